/** @import { Band } from "../data/levels.js" */
/** @import { Scene } from "../data/scene.js" */
/** @import { Box, Vec } from "./vec.js" */
import { Kind } from "../data/scene.js";
import { Category } from "./palette.js";
import { boxAround, clamp, distance } from "./vec.js";

/** What, beside the camera and the items' styles, decides how a model looks. Detail thins out as it gets crowded. */
export class Look {
  /** @type {Set<number>} categories */
  hidden = new Set();
  /** @type {Band | null} */
  band = null;
  /** @type {{ centre: Vec, radius: number } | null} what is dim fades out beyond it */
  spotlight = null;
  #members;

  /** @param {Scene} scene */
  constructor(scene) {
    /** @type {Box} */
    this.box = boxAround(scene.points) ?? { min: [0, 0, 0], max: [0, 0, 0] };
    /** The size of a usual member or wall, in metres. */
    this.grain = medianSize(scene) ?? 3;
    /** How much a wall hides of what lies behind it: less where that is a frame. */
    this.wallOpacity = scene.kinds.some((kind) => kind <= Kind.surfaceMember) ? 0.5 : 0.86;
    // Bodies would hide the members that stand for them.
    if (scene.kinds.some((kind) => kind <= Kind.surfaceMember)) this.hidden.add(Category.body);
    this.#members = scene.kinds.filter((kind) => kind === Kind.curveMember).length;
  }

  /** From 0 to 1: how far the members, all at full strength, would be a block of ink. */
  get crowding() {
    const height = this.box.max[2] - this.box.min[2];
    const shown = this.band ? (Math.min(this.band.high, this.box.max[2]) - Math.max(this.band.low, this.box.min[2])) / (height || 1) : 1;
    return clamp((this.#members * shown - 4000) / 30000, 0, 1);
  }

  /** @param {number} zoom @returns {number[]} in pixels, by category */
  lineWidths(zoom) {
    const member = clamp((this.grain * zoom) / 32, 0.35, 2.2);
    const outline = Math.min(member, 1);
    return this.#byCategory(outline, { member, wall: clamp(member, 0.6, 1), offset: Math.max(member * 1.2, 1), support: member * 1.3, seam: outline * 1.3, grid: 1,
      body: clamp(member / 3, 0.1, 1) });
  }

  /** @param {number} zoom @returns {number[]} by category */
  symbolScales(zoom) {
    const room = this.grain * zoom;
    /** @type {(full: number, least: number) => number} */
    const optional = (full, least) => (room / full < least ? 0 : Math.min(room / full, 1));
    return this.#byCategory(1, {
      node: optional(80, 0.35), hinge: optional(70, 0.35), support: clamp(room / 70, 0.3, 1), joint: clamp(room / 130, 0.3, 1),
      dot: clamp(room / 120, 0.45, 0.9),
    });
  }

  /** @param {number} usual @param {Partial<Record<keyof typeof Category, number>>} values */
  #byCategory(usual, values) {
    return Object.entries(Category).map(([name, category]) =>
      this.hidden.has(category) ? 0 : (values[/** @type {keyof typeof Category} */ (name)] ?? usual));
  }
}

/** @param {Scene} scene @returns {number | undefined} */
function medianSize(scene) {
  /** @type {number[]} */
  const kinds = [Kind.curveMember, Kind.surfaceMember, Kind.wall, Kind.body];
  const sized = [...scene.kinds.keys()].filter((item) => kinds.includes(scene.kinds[item]));
  const stride = Math.ceil(sized.length / 1000);
  const sizes = sized
    .filter((_, i) => i % stride === 0)
    .map((item) => boxAround(scene.coordinates(item)))
    .map((box) => (box ? distance(box.min, box.max) : 0))
    .filter((size) => size > 0);
  return sizes.sort((a, b) => a - b)[sizes.length >> 1];
}
