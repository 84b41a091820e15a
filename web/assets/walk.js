/** @import { Scene } from "./scene.js" */
import { Kind } from "./scene.js";

/** Walks a scene's links and joints. */
export class Walker {
  #scene;
  /** @type {number[][]} */
  #links = [];
  /** @type {number[][]} a varying member and its parts, which are joined with no link */
  #pieces = [];
  /** @type {number[][]} an element's joints, and a joint's elements */
  #joined = [];

  /** @param {Scene} scene */
  constructor(scene) {
    this.#scene = scene;
    this.#links = Array.from({ length: scene.size });
    for (let link = 0; link < scene.links.ids.length; link++) {
      (this.#links[scene.links.members[link]] ??= []).push(link);
      (this.#links[scene.links.connections[link]] ??= []).push(link);
    }
    /** @type {(lists: number[][], a: number, b: number) => void} */
    const connect = (lists, a, b) => {
      (lists[scene.indexOf(a)] ??= []).push(scene.indexOf(b));
      (lists[scene.indexOf(b)] ??= []).push(scene.indexOf(a));
    };
    for (const [part, whole] of scene.header.wholes) connect(this.#pieces, part, whole);
    for (const joint of scene.header.joints) {
      for (const element of new Set([joint.relating, joint.related])) connect(this.#joined, joint.id, element);
    }
  }

  /** @param {number} item */
  links(item) {
    return this.#links[item] ?? [];
  }

  /** @param {number} item @returns {number[]} an element's joints, or a joint's elements */
  joined(item) {
    return this.#joined[item] ?? [];
  }

  /** @param {number} link @param {number} item one end @returns {number} the other */
  across(link, item) {
    const { members, connections } = this.#scene.links;
    return members[link] === item ? connections[link] : members[link];
  }

  /** @param {number} item */
  #adjacent(item) {
    return [...this.links(item).map((link) => this.across(link, item)), ...(this.#pieces[item] ?? []), ...this.joined(item)];
  }

  /**
   * The neighbours of a member or wall lie beyond its connections or joints, which are included.
   * @param {number} item
   */
  neighbours(item) {
    const kind = this.#scene.kinds[item];
    const isMeeting = kind === Kind.joint || (kind >= Kind.pointConnection && kind <= Kind.surfaceConnection);
    const near = this.#adjacent(item);
    const found = new Set(isMeeting ? near : near.concat(near.flatMap((other) => this.#adjacent(other))));
    found.delete(item);
    return [...found];
  }

  /** @param {number} item @returns {number[]} a shortest way, from the item to the support; empty where there is none */
  pathToSupport(item) {
    const cameFrom = new Map([[item, -1]]);
    for (const here of cameFrom.keys()) {
      if (this.#scene.isSupport(here)) {
        const path = [];
        for (let step = here; step >= 0; step = cameFrom.get(step) ?? -1) path.push(step);
        return path.reverse();
      }
      for (const next of this.#adjacent(here)) {
        if (!cameFrom.has(next)) cameFrom.set(next, here);
      }
    }
    return [];
  }
}
