/** @import { Vec } from "./vec.js" */
import { GLYPH_NAMES } from "./glyphs.js";
import { COLOURS } from "./palette.js";

/** How an owner's pieces are drawn. From `lit` upwards they show through everything else. */
export const Emphasis = Object.freeze({ hidden: 0, dim: 1, normal: 2, lit: 3, chosen: 4 });

/** The numbers in a piece: three points (as many as it needs), its owner, its category and its glyph. */
export const PIECE = 6;

/** Lines, faces and symbols in world coordinates. Each belongs to an owner, an item or a finding, which styles it. */
export class Drawing {
  /** @type {number[]} */
  lines = [];
  /** @type {number[]} */
  faces = [];
  /** @type {number[]} */
  symbols = [];
  /** @type {Set<number>} */
  categories = new Set();
  /** @type {Set<string>} */
  glyphs = new Set();

  /** @param {number} owners how many @param {ArrayLike<number>} [points] */
  constructor(owners, points = []) {
    this.points = Array.from(points);
    /** Two bytes for each owner: its emphasis, and its colour plus one, or zero for its pieces' own colours. */
    this.styles = new Uint8Array(2 * owners);
  }

  /** @param {Vec} point @returns {number} its index */
  point(point) {
    return this.points.push(...point) / 3 - 1;
  }

  /** @param {number} owner @param {number} category @param {number} a @param {number} b */
  line(owner, category, a, b) {
    this.lines.push(a, b, b, owner, category, 0);
    this.categories.add(category);
  }

  /** @param {number} owner @param {number} category @param {number} a @param {number} b @param {number} c */
  face(owner, category, a, b, c) {
    this.faces.push(a, b, c, owner, category, 0);
  }

  /** @param {number} owner @param {number} category @param {string} glyph @param {number} at @param {number} toward it stands a little way to this point */
  symbol(owner, category, glyph, at, toward = at) {
    this.symbols.push(at, toward, toward, owner, category, GLYPH_NAMES.indexOf(glyph));
    this.categories.add(category);
    this.glyphs.add(glyph);
  }

  /** @param {number} owner */
  emphasis(owner) {
    return this.styles[2 * owner];
  }

  /** @param {number} owner @param {number} emphasis @param {string} [colour] */
  style(owner, emphasis, colour = "") {
    this.styles[2 * owner] = emphasis;
    this.styles[2 * owner + 1] = colour ? COLOURS.indexOf(colour) + 1 : 0;
  }
}
