/** @import { Scene } from "./scene.js" */
import { contactsOf, pathToGround } from "./contacts.js";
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

  /** Whether a link is free in all six directions. A surface's condition has no turns. @param {number} link */
  #isFree(link) {
    const { header, links, kinds } = this.#scene;
    const overSurface = kinds[links.connections[link]] === Kind.surfaceConnection;
    return header.conditions[links.releases[link]].slice(0, 6).every((state, i) => state === "free" || (state === null && overSurface && i > 2));
  }

  /** @param {number} item */
  #adjacent(item) {
    return [...this.links(item).map((link) => this.across(link, item)), ...(this.#pieces[item] ?? []), ...this.joined(item)];
  }

  /**
   * The neighbours of a member or wall lie beyond its connections or joints, which are included, as are its contacts.
   * @param {number} item
   */
  neighbours(item) {
    const kind = this.#scene.kinds[item];
    const isMeeting = kind === Kind.joint || (kind >= Kind.pointConnection && kind <= Kind.surfaceConnection);
    const near = this.#adjacent(item);
    const found = new Set(isMeeting ? near : near.concat(near.flatMap((other) => this.#adjacent(other))));
    for (const { other } of contactsOf(this.#scene, item)) found.add(other);
    found.delete(item);
    return [...found];
  }

  /**
   * Takes the steps that the query load-path takes: each a link nearer to a support, the lowest where several are.
   * @param {number} item @returns {number[]} from the item to the support; empty where there is no way
   */
  pathToSupport(item) {
    if (!this.#scene.isStructural(item)) return pathToGround(this.#scene, item);
    const { supportDistances, levels } = this.#scene;
    const path = supportDistances[item] < 0 ? [] : [item];
    for (let distance = supportDistances[item] - 1; distance >= 0; distance--) {
      const pieces = new Set(path.slice(-1));
      for (const piece of pieces) this.#pieces[piece]?.forEach((other) => pieces.add(other));
      const steps = [...pieces].flatMap((piece) => this.links(piece).filter((link) => !this.#isFree(link)).map((link) => this.across(link, piece)));
      path.push(...steps.filter((next) => supportDistances[next] === distance).sort((a, b) => levels[a] - levels[b] || a - b).slice(0, 1));
    }
    return path;
  }
}
