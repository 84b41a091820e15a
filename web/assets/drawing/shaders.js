import { Emphasis } from "./drawing.js";
import { GLYPH_NAMES, GLYPHS } from "./glyphs.js";
import { Category, COLOURS } from "./palette.js";

export const STYLES_PER_ROW = 2048;

/** How far a hinge stands from the end of its member, in pixels. */
export const STAND_OFF = 11;

/** Faces are drawn in these layers, in this order. */
export const Layer = Object.freeze({ surfaces: 0, walls: 1, lit: 2 });

const constants = [
  ...Object.entries({ ...Category, ...Emphasis }).map(([name, value]) => `const int ${name.toUpperCase()} = ${value};`),
  `const int STAGE = ${COLOURS.indexOf("stage")};`,
].join("\n");

const VERTEX = `#version 300 es
${constants}
layout(location = 0) in vec3 position;
layout(location = 1) in vec3 other; // a line's other end, a face's normal, or where a symbol leans
layout(location = 2) in vec3 piece; // owner, category, and a line's side or a symbol's glyph

uniform highp usampler2D styles;
uniform vec3 palette[${COLOURS.length}];
uniform mat3 axes;
uniform vec3 target;
uniform vec2 halfSize;
uniform float zoom, depthRange, crowding;
uniform vec2 haze; // the depths of the nearest and farthest point
uniform vec4 spotlight; // centre and radius
uniform float sizes[${Object.keys(Category).length}]; // of each category; zero hides it

out vec4 colour;
out float height;

int category, emphasis;

vec3 view(vec3 point) { return (point - target) * axes; }

// Sets the piece's colour, and tells whether it is drawn at all.
bool begin() {
  int owner = int(piece.x);
  uvec2 style = texelFetch(styles, ivec2(owner % ${STYLES_PER_ROW}, owner / ${STYLES_PER_ROW}), 0).rg;
  category = int(piece.y);
  emphasis = int(style.r);
  colour = vec4(palette[style.g == 0u ? category : int(style.g) - 1], 1);
  height = position.z;
  if (emphasis == DIM) {
    colour.a = mix(0.34, 0.0, smoothstep(1.0, 3.0, distance(position, spotlight.xyz) / spotlight.w));
  } else if (emphasis == NORMAL && category < GRID) {
    float far = smoothstep(0.0, 1.0, (haze.x - view(position).z) / (haze.x - haze.y));
    colour.rgb = mix(colour.rgb, palette[STAGE], mix(0.4 * far, min(0.15 + 0.9 * sqrt(far), 0.85), category == MEMBER ? crowding : 0.0));
  }
  gl_Position = vec4(2, 2, 2, 1);
  return emphasis != HIDDEN && (sizes[category] > 0.0 || emphasis >= LIT);
}

// What is lit lies in front of the whole model, in the order of its rank.
void place(vec2 pixel, float depth, float rank) {
  float z = emphasis >= LIT ? -0.9 - 0.02 * float(emphasis - LIT) - 0.001 * rank : clamp(-0.8 * depth / depthRange, -0.85, 0.95);
  gl_Position = vec4(pixel / halfSize, z, 1);
}
`;

const FRAGMENT = `#version 300 es
precision highp float;
uniform vec2 band;
in vec4 colour;
in float height;
out vec4 pixel;
bool unseen() { return height < band.x || height > band.y || colour.a < 0.01; }
`;

const FLAT = `${FRAGMENT}
void main() {
  if (unseen()) discard;
  pixel = vec4(colour.rgb, 1) * colour.a;
}`;

const LINES = `${VERTEX}
void main() {
  if (!begin()) return;
  vec3 here = view(position);
  vec2 run = view(other).xy - here.xy;
  // A line seen end on is a dot.
  vec2 along = length(run) * zoom > 0.001 ? normalize(run) : vec2(abs(piece.z) > 1.5 ? -1 : 1, 0);
  float width = emphasis >= LIT ? (category == MEMBER || category == OFFSET || category == SUPPORT ? 3.4 : 2.0) : sizes[category];
  if (emphasis == DIM) width = min(width, 1.2);
  float nearer = category == GRID ? -2.0 : category == SURFACE || category == SEAM ? 1.0 : 2.0;
  place(here.xy * zoom + (vec2(-along.y, along.x) * sign(piece.z) - along) * width / 2.0, here.z + nearer / zoom, 1.0);
}`;

const FACES = `${VERTEX}
uniform float wallOpacity;
uniform int layer;
invariant gl_Position;
void main() {
  bool solid = int(piece.y) == WALL || int(piece.y) == BODY;
  if (!begin() || layer != (emphasis >= LIT ? ${Layer.lit} : solid ? ${Layer.walls} : ${Layer.surfaces})) return;
  float light = abs(dot(other * axes, normalize(vec3(-0.75, 0.2, 0.6))));
  // The top of a wall is dark, as a cut is on a plan.
  float pale = emphasis >= LIT ? 0.3 * light : category == WALL ? mix(0.5 + 0.34 * light, 0.15, abs(other.z)) : solid ? 0.3 + 0.55 * light : 0.2 + 0.4 * light;
  float opacity = solid ? wallOpacity : 0.3;
  colour = vec4(mix(colour.rgb, palette[STAGE], pale), emphasis >= LIT ? 0.22 : emphasis == DIM ? 0.6 * colour.a * opacity : opacity);
  vec3 here = view(position);
  place(here.xy * zoom, here.z, 0.0);
}`;

const glyphBoxes = Object.values(GLYPHS).map(({ size, lift }) => `vec2(${size}, ${lift ?? 0})`);

const SYMBOLS = `${VERTEX}
const vec2 BOXES[] = vec2[](${glyphBoxes.join(", ")});
uniform float pixelRatio;
uniform float scales[${Object.keys(Category).length}];
flat out float glyph;
flat out vec3 paper;
void main() {
  gl_PointSize = 1.0;
  if (!begin()) return;
  float scale = emphasis < LIT ? scales[category] : category == NODE ? 1.5 : emphasis == CHOSEN ? 1.2 : 1.0;
  if (scale == 0.0) return;
  glyph = piece.z;
  paper = palette[STAGE];
  vec2 box = BOXES[int(glyph)] * scale;
  vec3 here = view(position);
  vec3 lean = view(other) - here;
  here += lean * min(1.0, ${STAND_OFF}.0 / max(length(lean.xy) * zoom, 0.001));
  float nearer = (category == DOT ? 30.0 : box.x) / zoom + (category == JOINT ? 0.5 : 0.0);
  place(here.xy * zoom + vec2(0, box.y), here.z + nearer, 2.0 + float(category));
  gl_PointSize = box.x * pixelRatio;
}`;

const GLYPH = `${FRAGMENT}
uniform sampler2D atlas;
flat in float glyph;
flat in vec3 paper;
void main() {
  vec4 cover = texture(atlas, vec2((glyph + gl_PointCoord.x) / ${GLYPH_NAMES.length}.0, gl_PointCoord.y), -0.5);
  if (unseen() || cover.a < 0.1) discard;
  pixel = vec4(colour.rgb * cover.r + paper * (cover.a - cover.r), cover.a) * colour.a;
}`;

export const SHADERS = { lines: [LINES, FLAT], symbols: [SYMBOLS, GLYPH], faces: [FACES, FLAT] };
