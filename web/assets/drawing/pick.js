/** @import { Camera } from "./camera.js" */
/** @import { Drawing } from "./drawing.js" */
/** @import { Look } from "./look.js" */
/** @import { Vec } from "./vec.js" */
import { Emphasis, PIECE } from "./drawing.js";
import { GLYPHS } from "./glyphs.js";
import { Category } from "./palette.js";
import { STAND_OFF } from "./shaders.js";
import { add, between, clamp, distance, pointAt, scale } from "./vec.js";

/** @typedef {{ drawing: Drawing, owner: number, point: Vec }} Hit */

/** How far from a line a click may land, in pixels. */
const REACH = 6;

/** Small things win over large ones, which can be clicked elsewhere, and a node over the dot that marks it. */
const Rank = Object.freeze({ badge: 0, symbol: 1, dot: 2, line: 3, outline: 4, face: 5 });

/**
 * Finds what is drawn at a pixel, without the GPU, so that hovering costs no frame.
 * @param {Drawing[]} drawings @param {Camera} camera @param {Look} look @param {number} x @param {number} y
 * @returns {Hit | null}
 */
export function pick(drawings, camera, look, x, y) {
  /** @type {Hit | null} */
  let best = null;
  let least = Infinity;
  const depthSpan = distance(look.box.min, look.box.max) + 1;
  for (const drawing of drawings) {
    const screen = camera.project(drawing.points);
    /** @type {Offer} */
    const offer = (pieces, i, rank, miss, point) => {
      const [owner, category] = [pieces[i + 3], pieces[i + 4]];
      const emphasis = drawing.emphasis(owner);
      if (!isSeen(look, emphasis, category, point)) return;
      // Of two that are equally near the pointer, the one nearer the eye wins.
      const cost = 100 * rank + miss - (emphasis >= Emphasis.lit ? 3 : 0) - (REACH * camera.project(point)[2]) / depthSpan;
      if (cost < least) [least, best] = [cost, { drawing, owner, point }];
    };
    pickSymbols(drawing, screen, x, y, offer, look.symbolScales(camera.pose.zoom));
    pickLines(drawing, screen, x, y, offer);
    pickFaces(drawing, screen, x, y, offer);
  }
  return best;
}

/** @typedef {(pieces: number[], i: number, rank: number, miss: number, point: Vec) => void} Offer */

/** @param {Look} look @param {number} emphasis @param {number} category @param {Vec} point */
function isSeen({ hidden, band, spotlight }, emphasis, category, point) {
  if (emphasis === Emphasis.hidden || category === Category.grid) return false;
  if (band && (point[2] < band.low || point[2] > band.high)) return false;
  if (emphasis >= Emphasis.lit) return true;
  const faded = emphasis === Emphasis.dim && spotlight && distance(point, spotlight.centre) > 2.6 * spotlight.radius;
  return !faded && !hidden.has(category);
}

/** @param {Drawing} drawing @param {Float64Array} screen @param {number} x @param {number} y @param {Offer} offer @param {number[]} scales */
function pickSymbols(drawing, screen, x, y, offer, scales) {
  const { symbols, points } = drawing;
  const glyphs = Object.values(GLYPHS);
  for (let i = 0; i < symbols.length; i += PIECE) {
    const [at, toward, category] = [3 * symbols[i], 3 * symbols[i + 1], symbols[i + 4]];
    const factor = drawing.emphasis(symbols[i + 3]) >= Emphasis.lit ? 1 : scales[category];
    const { size, lift = 0 } = glyphs[symbols[i + 5]];
    if (factor === 0) continue;
    const [leanX, leanY] = [screen[toward] - screen[at], screen[toward + 1] - screen[at + 1]];
    const lean = at === toward ? 0 : Math.min(1, STAND_OFF / Math.hypot(leanX, leanY));
    const miss = Math.hypot(screen[at] + lean * leanX - x, screen[at + 1] + lean * leanY - lift * factor - y);
    if (miss <= Math.max((size * factor) / 2, REACH)) {
      offer(symbols, i, category === Category.badge ? Rank.badge : category === Category.dot ? Rank.dot : Rank.symbol, miss, pointAt(points, symbols[i]));
    }
  }
}

/** @param {Drawing} drawing @param {Float64Array} screen @param {number} x @param {number} y @param {Offer} offer */
function pickLines({ lines, points }, screen, x, y, offer) {
  for (let i = 0; i < lines.length; i += PIECE) {
    const a = 3 * lines[i];
    const b = 3 * lines[i + 1];
    const runX = screen[b] - screen[a];
    const runY = screen[b + 1] - screen[a + 1];
    const share = clamp(((x - screen[a]) * runX + (y - screen[a + 1]) * runY) / (runX * runX + runY * runY || 1), 0, 1);
    const miss = Math.sqrt((screen[a] + share * runX - x) ** 2 + (screen[a + 1] + share * runY - y) ** 2);
    if (miss > REACH) continue;
    const category = lines[i + 4];
    const point = between(pointAt(points, lines[i]), pointAt(points, lines[i + 1]), share);
    // An outline counts as its face, or a click on a wall would choose the edge of one behind it.
    if (category === Category.surface || category === Category.wall || category === Category.body) offer(lines, i, Rank.face, REACH + miss, point);
    else offer(lines, i, category === Category.seam ? Rank.outline : Rank.line, miss, point);
  }
}

/** @param {Drawing} drawing @param {Float64Array} screen @param {number} x @param {number} y @param {Offer} offer */
function pickFaces({ faces, points }, screen, x, y, offer) {
  /** @type {(a: number, b: number) => number} twice the signed area that the pointer spans with two points */
  const span = (a, b) => (screen[3 * a] - x) * (screen[3 * b + 1] - y) - (screen[3 * b] - x) * (screen[3 * a + 1] - y);
  for (let i = 0; i < faces.length; i += PIECE) {
    const u = span(faces[i + 1], faces[i + 2]);
    const v = span(faces[i + 2], faces[i]);
    const w = span(faces[i], faces[i + 1]);
    const total = u + v + w;
    if (Math.abs(total) < 1e-9 || u * total < 0 || v * total < 0 || w * total < 0) continue;
    offer(faces, i, Rank.face, 0, [u, v, w].map((weight, corner) => scale(pointAt(points, faces[i + corner]), weight / total)).reduce(add));
  }
}
