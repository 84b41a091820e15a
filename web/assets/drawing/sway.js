/** @import { Screw } from "../data/motion.js" */
/** @import { Condition, Scene } from "../data/scene.js" */
/** @import { Finding } from "../data/types.js" */
/** @import { Direction } from "./camera.js" */
/** @import { Label } from "./overlay.js" */
/** @import { Vec } from "./vec.js" */
import { FREEDOMS, Kind } from "../data/scene.js";
import { axesOf } from "./camera.js";
import { releasePlace } from "./draft.js";
import { Drawing, Emphasis } from "./drawing.js";
import { Category } from "./palette.js";
import { add, boxAround, cross, distance, dot, pointAt, scale, sub } from "./vec.js";

/** The full swing is this share of the size of what moves. */
const SWING = 0.14;
/** In radians. The motion is linear, so a member that turned further would be seen to grow. */
const MOST_TURN = 0.3;
/** Of a member about its own axis, which stretches only its vanes. */
const MOST_SPIN = 0.7;
/** Of links, and of supports: those that give way most. More would hide the motion. */
const MOST_MARKS = 150;
const MOST_LABELS = 4;

const Owner = Object.freeze({ members: 0, releases: 1 });

/** A motion, ready to be drawn at any point of its swing: copies of the members that move, and the releases that let them. */
export class Sway {
  /** @type {Label[]} what is free at the first few releases */
  labels = [];
  #still = new Drawing(2);
  /** @type {number[]} of each point of the drawing, at full swing */
  #shifts = [];

  /** @param {Scene} scene @param {Finding} finding @param {Map<number, Screw>} screws by member */
  constructor(scene, finding, screws) {
    this.members = [...screws.keys()];
    this.#still.style(Owner.members, Emphasis.chosen, finding.severity);
    this.#still.style(Owner.releases, Emphasis.chosen, "traced");
    this.#draftMembers(scene, screws);
    const box = boxAround(this.#still.points);
    const size = box ? distance(box.min, box.max) : 0;
    let mostTurn = 0;
    for (const [item, screw] of screws) mostTurn = Math.max(mostTurn, this.#draftSpin(scene, item, screw));
    const mostShift = this.#shifts.reduce((most, _, i) => (i % 3 ? most : Math.max(most, Math.hypot(...pointAt(this.#shifts, i / 3)))), 0);
    const factor = mostShift > 0 ? Math.min((SWING * size) / mostShift, 1 / mostTurn) : 0;
    this.#draftReleases(scene, finding, screws);
    this.#shifts = this.#shifts.map((shift) => shift * factor);
  }

  /** @param {number} share of the full swing, from -1 to 1 @returns {Drawing} */
  at(share) {
    const points = this.#still.points.map((coordinate, i) => coordinate + share * this.#shifts[i]);
    return Object.assign(new Drawing(0), this.#still, { points });
  }

  /** @returns {number[]} the coordinates that it reaches */
  reach() {
    return this.at(1).points.concat(this.at(-1).points);
  }

  /** @param {Direction} direction @returns {number} from 0 to 1: how much of the motion is across the line of sight */
  seenFrom(direction) {
    const eye = axesOf(direction)[2];
    let [all, hidden] = [0, 0];
    for (let i = 0; i < this.#shifts.length / 3; i++) {
      const shift = pointAt(this.#shifts, i);
      all += dot(shift, shift);
      hidden += dot(shift, eye) ** 2;
    }
    return Math.sqrt(Math.max(1 - hidden / (all || 1), 0));
  }

  /** @param {Vec} point @param {Screw} [screw] */
  #point(point, screw) {
    this.#shifts.push(...(screw?.shift(point) ?? [0, 0, 0]));
    return this.#still.point(point);
  }

  /** @param {Scene} scene @param {Map<number, Screw>} screws */
  #draftMembers(scene, screws) {
    const { segments, triangles, firstPoint } = scene;
    const copies = new Int32Array(scene.points.length / 3).fill(-1);
    for (const [item, screw] of screws) {
      for (let point = firstPoint[item]; point < firstPoint[item + 1]; point++) copies[point] = this.#point(pointAt(scene.points, point), screw);
    }
    for (let i = 0; i < segments.length; i += 2) {
      if (copies[segments[i]] >= 0) this.#still.line(Owner.members, Category.member, copies[segments[i]], copies[segments[i + 1]]);
    }
    for (let i = 0; i < triangles.length; i += 3) {
      const [a, b, c] = [0, 1, 2].map((corner) => copies[triangles[i + corner]]);
      if (a >= 0) this.#still.face(Owner.members, Category.surface, a, b, c);
    }
  }

  /**
   * A line that spins looks still, so it gets vanes.
   * @param {Scene} scene @param {number} item @param {Screw} screw
   * @returns {number} its turn, as a share of the most that may be shown
   */
  #draftSpin(scene, item, screw) {
    const coordinates = scene.coordinates(item);
    const turn = Math.hypot(...screw.turn);
    if (scene.kinds[item] !== Kind.curveMember || coordinates.length !== 6) return turn / MOST_TURN;
    const [start, end] = [pointAt(coordinates, 0), pointAt(coordinates, 1)];
    const [run, length] = [sub(end, start), distance(start, end)];
    const stray = Math.max(Math.hypot(...screw.shift(start)), Math.hypot(...screw.shift(end)));
    if (stray >= 0.02 * turn * length) return turn / MOST_TURN;
    const side = cross(run, Math.abs(run[2]) < 0.9 * length ? [0, 0, 1] : [1, 0, 0]);
    for (const across of [side, cross(run, side)]) {
      const vane = scale(across, (0.06 * length) / Math.hypot(...across));
      for (const share of [0.3, 0.7]) {
        const hub = scene.along(item, share);
        this.#still.line(Owner.members, Category.seam, this.#point(add(hub, vane), screw), this.#point(sub(hub, vane), screw));
      }
    }
    return turn / MOST_SPIN;
  }

  /** @param {Scene} scene @param {Finding} finding @param {Map<number, Screw>} screws */
  #draftReleases(scene, { motion }, screws) {
    const { ids, members, releases } = scene.links;
    const wanted = new Set(motion?.links?.slice(0, MOST_MARKS));
    for (const link of ids.keys()) {
      const place = wanted.has(ids[link]) && releasePlace(scene, link);
      if (place) this.#mark(place.at, place.toward, scene.header.conditions[releases[link]], screws.get(members[link]));
    }
    for (const support of motion?.supports?.slice(0, MOST_MARKS).map((id) => scene.indexOf(id)) ?? []) {
      const at = support >= 0 && scene.middle(support);
      if (at) this.#mark(at, at, scene.condition(support));
    }
    if (this.labels.length > MOST_LABELS) this.labels = [];
  }

  /** @param {Vec} at @param {Vec} toward @param {Condition} condition @param {Screw} [screw] of the member that it sits on */
  #mark(at, toward, condition, screw) {
    this.#still.symbol(Owner.releases, Category.hinge, "release", this.#point(at, screw), this.#point(toward, screw));
    const free = FREEDOMS.slice(0, 6).filter((_, i) => condition[i] === "free");
    if (free.length > 0) this.labels.push({ at, text: `${free.join(" ")} free` });
  }
}
