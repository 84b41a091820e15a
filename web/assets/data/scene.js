/** @import { Vec } from "../drawing/vec.js" */
import { between, boxAround, centre, distance, pointAt } from "../drawing/vec.js";

/** @typedef {("rigid" | "free" | number | null)[]} Condition a number is a spring's stiffness */
/** @typedef {{ id: number, relating: number, related: number, relatingAt: string, relatedAt: string, shape: string }} Joint */
/** @typedef {{ name: string, elevation: number }} Storey */

/** @typedef {{ rule: string, item: number, nearest: number, ends: Vec[] }} Gap what the finding that starts with an item misses; by ids */

/**
 * @typedef {object} Header
 * @property {string[]} names
 * @property {string[]} globalIds
 * @property {string[]} classes
 * @property {Condition[]} conditions
 * @property {Joint[]} joints
 * @property {[number, number][]} wholes
 * @property {Storey[]} storeys
 * @property {Gap[]} gaps
 * @property {number} boxed how many bodies are drawn as boxes
 * @property {Record<string, { type: keyof typeof ARRAY_TYPES, offset: number, length: number }>} arrays
 */

const ARRAY_TYPES = { uint8: Uint8Array, uint32: Uint32Array, float32: Float32Array, float64: Float64Array };

export const Kind = Object.freeze({
  curveMember: 0, surfaceMember: 1, pointConnection: 2, curveConnection: 3, surfaceConnection: 4, wall: 5, element: 6, joint: 7, body: 8,
});

export const FREEDOMS = ["ux", "uy", "uz", "rx", "ry", "rz", "warping"];
export const PLACES = ["", "start", "end", "along"];

/** @type {(state: Condition[number]) => boolean} */
export const holds = (state) => state !== null && state !== "free";

/** A revision as internal/answer/scene encodes it. Items and links are known by their index in its columns. */
export class Scene {
  /** @param {ArrayBuffer} block */
  constructor(block) {
    const headerEnd = 4 + new DataView(block).getUint32(0, true);
    /** @type {Header} */
    const header = JSON.parse(new TextDecoder().decode(new Uint8Array(block, 4, headerEnd - 4)));
    /** @param {string} name */
    const column = (name) => {
      const { type, offset, length } = header.arrays[name];
      return new ARRAY_TYPES[type](block, headerEnd + offset, length);
    };
    this.header = header;
    this.ids = column("id");
    this.size = this.ids.length;
    this.kinds = column("kind");
    this.classes = column("class");
    this.parts = column("part");
    this.supportDistances = column("supportDistance");
    this.levels = column("level");
    this.conditions = column("condition");
    this.firstPoint = column("firstPoint");
    this.points = column("points");
    this.segments = column("segments");
    this.triangles = column("triangles");
    this.groundVias = column("groundVia");
    this.contacts = {
      froms: column("contactFrom"), tos: column("contactTo"), gaps: column("contactGap"), rests: column("contactRests"), locations: column("contactLocation"),
    };
    this.links = {
      ids: column("linkId"), members: column("linkMember"), connections: column("linkConnection"),
      places: column("linkAt"), releases: column("linkRelease"), eccentricities: column("linkEccentricity"),
    };
  }

  /** @param {number} id @returns {number} -1 for what is not drawn, such as a group */
  indexOf(id) {
    return search(this.ids, id);
  }

  /** @param {number} id of an item or a link @returns {number[]} the items that stand for it */
  itemsFor(id) {
    const item = this.indexOf(id);
    if (item >= 0) return [item];
    const link = search(this.links.ids, id);
    return link < 0 ? [] : [this.links.members[link], this.links.connections[link]];
  }

  /** @param {number} item */
  identity(item) {
    const { names, globalIds, classes } = this.header;
    return { id: this.ids[item], name: names[item], globalId: globalIds[item], class: classes[this.classes[item]] };
  }

  /** @param {number} item */
  condition(item) {
    return this.header.conditions[this.conditions[item]];
  }

  /** @param {number} item */
  isSupport(item) {
    return this.condition(item).some(holds);
  }

  /** @param {number} item */
  isStructural(item) {
    return this.kinds[item] <= Kind.surfaceConnection;
  }

  /** Whether contacts can lead from it to the ground. @param {number} item */
  isPhysical(item) {
    return this.kinds[item] === Kind.body || (this.kinds[item] === Kind.wall && this.contacts.froms.length > 0);
  }

  /** @param {number} item @returns {ArrayLike<number>} x, y and z of each of its points */
  coordinates(item) {
    return this.points.subarray(3 * this.firstPoint[item], 3 * this.firstPoint[item + 1]);
  }

  /** @param {number} item @returns {Vec | null} */
  middle(item) {
    const kind = this.kinds[item];
    const box = boxAround(this.coordinates(item));
    if (!box) return null;
    return kind === Kind.curveMember || kind === Kind.curveConnection ? this.along(item, 0.5) : centre(box);
  }

  /** @param {number} item a curve with points @param {number} share of its length @returns {Vec} */
  along(item, share) {
    const coordinates = this.coordinates(item);
    const points = Array.from({ length: coordinates.length / 3 }, (_, i) => pointAt(coordinates, i));
    const steps = points.slice(1).map((point, i) => distance(points[i], point));
    let rest = share * steps.reduce((sum, step) => sum + step, 0);
    for (const [i, step] of steps.entries()) {
      if (step > 0 && rest <= step) return between(points[i], points[i + 1], rest / step);
      rest -= step;
    }
    return points[points.length - 1];
  }

  /** @param {number} item @returns {[number, number]} the lowest and highest z; NaN where it has no geometry */
  heights(item) {
    const [first, end] = [this.firstPoint[item], this.firstPoint[item + 1]];
    let low = first < end ? Infinity : NaN;
    let high = -low;
    for (let point = first; point < end; point++) {
      low = Math.min(low, this.points[3 * point + 2]);
      high = Math.max(high, this.points[3 * point + 2]);
    }
    return [low, high];
  }
}

/** @param {ArrayLike<number>} sorted @param {number} value */
function search(sorted, value) {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return sorted[low] === value ? low : -1;
}
