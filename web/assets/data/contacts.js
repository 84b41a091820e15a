/** @import { Vec } from "../drawing/vec.js" */
/** @import { Gap, Scene } from "./scene.js" */
/** @import { Finding } from "./types.js" */
import { pointAt } from "../drawing/vec.js";

/** @typedef {{ other: number, relation: "rests on" | "carries" | "beside", gap: number, location: Vec }} Contact */

/** @param {Scene} scene @param {number} item @returns {Contact[]} what it rests on first, and what it carries last */
export function contactsOf({ contacts }, item) {
  const { froms, tos, gaps, rests, locations } = contacts;
  /** @type {Contact[]} */
  const found = [];
  for (let i = 0; i < froms.length; i++) {
    if (froms[i] !== item && tos[i] !== item) continue;
    const relation = !rests[i] ? "beside" : froms[i] === item ? "rests on" : "carries";
    found.push({ other: froms[i] + tos[i] - item, relation, gap: gaps[i], location: pointAt(locations, i) });
  }
  const order = ["rests on", "beside", "carries"];
  return found.sort((a, b) => order.indexOf(a.relation) - order.indexOf(b.relation) || a.other - b.other);
}

/** As the query ground-path gives it. @param {Scene} scene @param {number} item @returns {number[]} empty where there is no way */
export function pathToGround(scene, item) {
  const path = scene.supportDistances[item] < 0 ? [] : [item];
  for (let at = item; scene.supportDistances[at] > 0; path.push(at)) at = scene.indexOf(scene.groundVias[at]);
  return path;
}

/** @param {Scene} scene @param {Finding | undefined} finding @returns {Gap | undefined} */
export function gapOf(scene, finding) {
  return finding && scene.header.gaps.find(({ rule, item }) => rule === finding.rule && item === finding.items[0]?.id);
}
