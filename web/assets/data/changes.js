/** @import { Scene } from "./scene.js" */
/** @import { Diff, Difference, DiffObject } from "./types.js" */
import { Drawing } from "../drawing/drawing.js";
import { Category } from "../drawing/palette.js";

/** @typedef {"added" | "removed" | "changed"} Verb */
/** @typedef {{ key: string, verb: Verb, object: DiffObject & Partial<Difference> }} Change */

export const VERBS = /** @type {const} */ (["added", "removed", "changed"]);

/** The differences from another revision, known by their index. */
export class Changes {
  /** @param {Diff} diff @param {Scene} scene of the later revision */
  constructor(diff, scene) {
    this.diff = diff;
    this.scene = scene;
    /** @type {Change[]} */
    this.list = VERBS.flatMap((verb) => diff[verb].map((object) => ({ key: `${verb}.${object.id}`, verb, object })));
    /** What is no longer there: removed objects, and the old places of those that moved. */
    this.drawing = new Drawing(this.list.length);
    /** @type {Map<number, Verb>} by item of the scene */
    this.verbs = new Map();
    for (const [index, change] of this.list.entries()) {
      const { verb, object } = change;
      const gone = formerShape(change);
      if (gone) this.#draft(index, gone);
      if (verb === "removed") continue;
      // A link is not drawn, so its member stands for it.
      const [item] = scene.itemsFor(object.id);
      if (item !== undefined && !(object.kind === "link" && this.verbs.has(item))) this.verbs.set(item, object.kind === "link" ? "changed" : verb);
    }
  }

  /** @param {number} owner @param {DiffObject} object */
  #draft(owner, { points, location, surface }) {
    const corners = (points?.length ? points : location ? [location] : []).map((point) => this.drawing.point(point));
    if (corners.length === 1) this.drawing.symbol(owner, Category.hinge, "ring", corners[0]);
    if (surface && corners.length > 2) corners.push(corners[0]);
    for (let i = 1; i < corners.length; i++) this.drawing.line(owner, Category.member, corners[i - 1], corners[i]);
  }

  /** @param {number} index @returns {number[]} the items of the scene that it is about */
  items(index) {
    const { verb, object } = this.list[index];
    return verb === "removed" ? [] : this.scene.itemsFor(object.id);
  }

  /** @param {number} index @returns {number[]} the coordinates of where it was */
  formerPlace(index) {
    const shape = formerShape(this.list[index]);
    return [...(shape?.points ?? []).flat(), ...(shape?.location ?? [])];
  }
}

/** @param {Change} change */
function formerShape({ verb, object }) {
  return verb === "removed" ? object : object.moved ? object.before : undefined;
}
