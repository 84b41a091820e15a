/** @import { Drawing } from "./drawing.js" */
/** @import { Vec } from "./vec.js" */
import { PIECE } from "./drawing.js";
import { cross, pointAt, scale, sub } from "./vec.js";

/** The floats in a vertex: the three attributes of the shaders. */
export const VERTEX_SIZE = 9;

/** Lays a drawing's pieces out for the GPU, measured from an origin near them, since it counts in 32 bits. */
class Vertices {
  #filled = 0;

  /** @param {Drawing} drawing @param {Vec} origin @param {number} count */
  constructor(drawing, origin, count) {
    this.points = drawing.points;
    this.origin = origin;
    this.data = new Float32Array(count * VERTEX_SIZE);
  }

  /** @param {number} index */
  point(index) {
    const { points, origin } = this;
    this.triple(points[3 * index] - origin[0], points[3 * index + 1] - origin[1], points[3 * index + 2] - origin[2]);
  }

  /** @param {number} a @param {number} b @param {number} c */
  triple(a, b, c) {
    this.data[this.#filled++] = a;
    this.data[this.#filled++] = b;
    this.data[this.#filled++] = c;
  }
}

/** Each line is a strip of four corners. @param {Drawing} drawing @param {Vec} origin */
export function lineVertices(drawing, origin) {
  const { lines } = drawing;
  const out = new Vertices(drawing, origin, (4 * lines.length) / PIECE);
  const sides = [1, -1, -2, 2];
  for (let i = 0; i < lines.length; i += PIECE) {
    for (let corner = 0; corner < 4; corner++) {
      out.point(lines[i + (corner >> 1)]);
      out.point(lines[i + 1 - (corner >> 1)]);
      out.triple(lines[i + 3], lines[i + 4], sides[corner]);
    }
  }
  return out.data;
}

/** @param {number} corners of all lines @returns {Uint32Array} two triangles for each line */
export function lineIndexes(corners) {
  const strip = [0, 1, 2, 2, 1, 3];
  return new Uint32Array((corners / 4) * 6).map((_, i) => 4 * Math.floor(i / 6) + strip[i % 6]);
}

/** @param {Drawing} drawing @param {Vec} origin */
export function faceVertices(drawing, origin) {
  const { faces, points } = drawing;
  const out = new Vertices(drawing, origin, (3 * faces.length) / PIECE);
  for (let i = 0; i < faces.length; i += PIECE) {
    const first = pointAt(points, faces[i]);
    const area = cross(sub(pointAt(points, faces[i + 1]), first), sub(pointAt(points, faces[i + 2]), first));
    const normal = scale(area, 1 / (Math.hypot(...area) || 1));
    for (let corner = 0; corner < 3; corner++) {
      out.point(faces[i + corner]);
      out.triple(...normal);
      out.triple(faces[i + 3], faces[i + 4], 0);
    }
  }
  return out.data;
}

/** @param {Drawing} drawing @param {Vec} origin */
export function symbolVertices(drawing, origin) {
  const { symbols } = drawing;
  const out = new Vertices(drawing, origin, symbols.length / PIECE);
  for (let i = 0; i < symbols.length; i += PIECE) {
    out.point(symbols[i]);
    out.point(symbols[i + 1]);
    out.triple(symbols[i + 3], symbols[i + 4], symbols[i + 5]);
  }
  return out.data;
}
