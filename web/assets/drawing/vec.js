/** @typedef {[number, number, number]} Vec */
/** @typedef {{ min: Vec, max: Vec }} Box */

/** @type {(a: Vec, b: Vec) => Vec} */
export const add = (a, b) => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];

/** @type {(a: Vec, b: Vec) => Vec} */
export const sub = (a, b) => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];

/** @type {(a: Vec, factor: number) => Vec} */
export const scale = (a, factor) => [a[0] * factor, a[1] * factor, a[2] * factor];

/** @type {(a: Vec, b: Vec) => number} */
export const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** @type {(a: Vec, b: Vec) => Vec} */
export const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];

/** @type {(a: Vec, b: Vec) => number} */
export const distance = (a, b) => Math.hypot(...sub(a, b));

/** @type {(a: Vec, b: Vec, share: number) => Vec} */
export const between = (a, b, share) => add(a, scale(sub(b, a), share));

/** @type {(value: number, low: number, high: number) => number} */
export const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

/** @type {(coordinates: ArrayLike<number>, index: number) => Vec} */
export const pointAt = (coordinates, index) => [coordinates[3 * index], coordinates[3 * index + 1], coordinates[3 * index + 2]];

/** @type {(box: Box) => Vec} */
export const centre = (box) => between(box.min, box.max, 0.5);

/**
 * @param {ArrayLike<number>} coordinates x, y and z of each point
 * @returns {Box | null} null for no points
 */
export function boxAround(coordinates) {
  if (coordinates.length === 0) return null;
  const box = { min: pointAt(coordinates, 0), max: pointAt(coordinates, 0) };
  for (let i = 0; i < coordinates.length; i++) {
    box.min[i % 3] = Math.min(box.min[i % 3], coordinates[i]);
    box.max[i % 3] = Math.max(box.max[i % 3], coordinates[i]);
  }
  return box;
}
