/** @import { Band } from "../data/levels.js" */
/** @import { Condition, Scene } from "../data/scene.js" */
/** @import { Box, Vec } from "./vec.js" */
import { holds, Kind, PLACES } from "../data/scene.js";
import { Drawing, Emphasis } from "./drawing.js";
import { GLYPHS } from "./glyphs.js";
import { Category } from "./palette.js";
import { add, clamp, distance, pointAt } from "./vec.js";

/** The category of each kind of item, in the order of the kinds. */
const CATEGORIES = [
  Category.member, Category.surface, Category.node, Category.seam, Category.seam, Category.wall, Category.element, Category.joint,
  Category.body,
];

/** @param {Scene} scene @param {Band | null} band @returns {Drawing} owned by the scene's items */
export function draftScene(scene, band) {
  const drawing = new Drawing(scene.size, scene.points);
  const owners = new Uint32Array(scene.points.length / 3);
  const categories = new Uint8Array(scene.size);
  for (let item = 0; item < scene.size; item++) {
    const [first, end] = [scene.firstPoint[item], scene.firstPoint[item + 1]];
    owners.fill(item, first, end);
    categories[item] = scene.isSupport(item) ? Category.support : CATEGORIES[scene.kinds[item]];
    if (first === end) continue;
    if (scene.kinds[item] === Kind.pointConnection) drawing.symbol(item, Category.node, "node", first);
    if (scene.isSupport(item)) draftSupport(drawing, scene, item);
    // The shaders cut everything to the band, but would leave a wall open at the top.
    if (band && scene.kinds[item] === Kind.wall) {
      for (let z = 3 * first + 2; z < 3 * end; z += 3) drawing.points[z] = within(band, drawing.points[z]);
    }
  }
  const { segments, triangles } = scene;
  for (let i = 0; i < segments.length; i += 2) {
    const item = owners[segments[i]];
    drawing.line(item, categories[item], segments[i], segments[i + 1]);
  }
  for (let i = 0; i < triangles.length; i += 3) {
    const item = owners[triangles[i]];
    drawing.face(item, categories[item], triangles[i], triangles[i + 1], triangles[i + 2]);
  }
  draftLinks(drawing, scene);
  draftJoints(drawing, scene, band);
  return drawing;
}

/** @type {(band: Band, z: number) => number} */
const within = ({ low, high }, z) => clamp(z, low + 0.0005, high - 0.0005);

/** @param {Condition} condition of a support */
export function supportGlyph(condition) {
  const [moves, turns] = [condition.slice(0, 3), condition.slice(3, 6)];
  if ([...moves, ...turns].some((state) => typeof state === "number")) return "spring";
  // Models in a plane leave the freedoms out of it unknown, and hold only one turn.
  if (moves.includes("free") || !moves.some(holds)) return "sliding";
  return turns.some(holds) && !turns.includes("free") ? "fixed" : "pinned";
}

/** @param {Drawing} drawing @param {Scene} scene @param {number} item */
function draftSupport(drawing, scene, item) {
  const glyph = supportGlyph(scene.condition(item));
  const places = scene.kinds[item] === Kind.curveConnection ? [0.2, 0.5, 0.8].map((share) => scene.along(item, share)) : [scene.middle(item)];
  for (const place of places) {
    if (place) drawing.symbol(item, Category.support, glyph, drawing.point(place));
  }
}

/** Hinges and offsets belong to the member. @param {Drawing} drawing @param {Scene} scene */
function draftLinks(drawing, scene) {
  const { members, releases, eccentricities } = scene.links;
  const released = scene.header.conditions.map((condition) => condition.slice(0, 6).some((state) => state !== null && state !== "rigid"));
  for (let link = 0; link < members.length; link++) {
    const offset = pointAt(eccentricities, link);
    const isOffset = offset.some((component) => component !== 0);
    if (!isOffset && !released[releases[link]]) continue;
    const [member, place] = [members[link], releasePlace(scene, link)];
    if (!place) continue;
    if (isOffset) drawing.line(member, Category.offset, drawing.point(place.onConnection), drawing.point(add(place.onConnection, offset)));
    if (released[releases[link]]) drawing.symbol(member, Category.hinge, "hinge", drawing.point(place.at), drawing.point(place.toward));
  }
}

/** @param {Scene} scene @param {number} link @returns {{ onConnection: Vec, at: Vec, toward: Vec } | null} its symbol stands a little way from `at` to `toward` */
export function releasePlace(scene, link) {
  const { members, connections, places, eccentricities } = scene.links;
  const member = members[link];
  const [onConnection, inside] = [scene.middle(connections[link]), scene.middle(member)];
  if (!onConnection || !inside) return null;
  const [at, place] = [add(onConnection, pointAt(eccentricities, link)), PLACES[places[link]]];
  if (scene.kinds[member] !== Kind.curveMember) return { onConnection, at, toward: inside };
  if (place !== "start" && place !== "end") return { onConnection, at, toward: at };
  const [end, inward] = place === "start" ? [0, 0.25] : [1, 0.75];
  return { onConnection, at: scene.along(member, end), toward: scene.along(member, inward) };
}

/** A joint's tag is on top of the lower of its walls. @param {Drawing} drawing @param {Scene} scene @param {Band | null} band */
function draftJoints(drawing, scene, band) {
  for (const joint of scene.header.joints) {
    const item = scene.indexOf(joint.id);
    const place = scene.middle(item);
    if (!place) continue;
    const top = Math.min(...[joint.relating, joint.related].map((id) => scene.heights(scene.indexOf(id))[1]));
    if (top > place[2]) place[2] = band ? within(band, top) : top;
    drawing.symbol(item, Category.joint, jointGlyph(joint.shape), drawing.point(place));
  }
}

/** @type {(shape: string) => string} */
export const jointGlyph = (shape) => (shape in GLYPHS ? shape : "unknown");

/** @param {number} length @returns {number} the largest of 1, 2 and 5 times a power of ten that is no longer */
export function roundLength(length) {
  const power = 10 ** Math.floor(Math.log10(length));
  return power * ([5, 2].find((step) => step * power <= length) ?? 1);
}

/** @param {Box} box @returns {Drawing} a grid under it */
export function draftGround({ min, max }) {
  const drawing = new Drawing(1);
  drawing.style(0, Emphasis.normal);
  const step = roundLength(clamp(distance(min, max) / 10, 0.1, Number.MAX_VALUE));
  const [x0, y0] = [0, 1].map((axis) => step * Math.floor(min[axis] / step - 0.9));
  const [x1, y1] = [0, 1].map((axis) => step * Math.ceil(max[axis] / step + 0.9));
  /** @type {(x: number, y: number) => number} */
  const at = (x, y) => drawing.point([x, y, min[2]]);
  const most = 40;
  for (let i = 0; i <= Math.min(Math.round((x1 - x0) / step), most); i++) drawing.line(0, Category.grid, at(x0 + i * step, y0), at(x0 + i * step, y1));
  for (let i = 0; i <= Math.min(Math.round((y1 - y0) / step), most); i++) drawing.line(0, Category.grid, at(x0, y0 + i * step), at(x1, y0 + i * step));
  return drawing;
}
