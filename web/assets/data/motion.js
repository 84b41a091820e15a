/** @import { Vec } from "../drawing/vec.js" */
/** @import { Scene } from "./scene.js" */
/** @import { Finding } from "./types.js" */
import { add, cross, pointAt, sub } from "../drawing/vec.js";
import { Kind } from "./scene.js";

/** @typedef {{ turn: Vec, shift: (point: Vec) => Vec }} Screw a small motion of a rigid body */

/** @param {Scene} scene @param {Finding} finding @returns {Map<number, Screw>} how each member that is drawn moves in the finding's motion */
export function screwsOf(scene, { items, location, motion }) {
  /** @type {Map<number, Screw>} */
  const screws = new Map();
  if (!motion || !location) return screws;
  /** @type {(index: number) => Screw} */
  const screwAt = (index) => {
    const [slide, turn] = [pointAt(motion.shape, 2 * index), pointAt(motion.shape, 2 * index + 1)];
    return { turn, shift: (point) => add(slide, cross(turn, sub(point, location))) };
  };
  if (motion.wholePart) {
    const [part, screw] = [scene.parts[scene.indexOf(items[0].id)], screwAt(0)];
    for (let item = 0; item < scene.size; item++) {
      if (scene.parts[item] === part && scene.kinds[item] <= Kind.surfaceMember) screws.set(item, screw);
    }
    return screws;
  }
  for (let index = 0; index < motion.shape.length / 6; index++) {
    const item = scene.indexOf(items[index].id);
    if (item >= 0) screws.set(item, screwAt(index));
  }
  // The parts of a varying member go with it. A map's loop also visits what is added on the way.
  const pieces = Map.groupBy(scene.header.wholes, ([, whole]) => scene.indexOf(whole));
  for (const [item, screw] of screws) {
    for (const [piece] of pieces.get(item) ?? []) screws.set(scene.indexOf(piece), screw);
  }
  return screws;
}
