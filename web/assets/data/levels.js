/** @import { Scene } from "./scene.js" */
import { formatLevel } from "./format.js";
import { Kind } from "./scene.js";

/**
 * The heights that are shown, in metres.
 * @typedef {object} Band
 * @property {number} low
 * @property {number} high
 * @property {number} slack how far an item from below may reach into the band, and still be left out
 */

/** A storey's structure lies a little below its finished floor. */
const FLOOR_DEPTH = 0.5;
const FAR = 1e9;

/** @param {Scene} scene @returns {{ label: string, band: Band }[]} its storeys or else its floors, from the top down */
export function levelsOf(scene) {
  const named = scene.header.storeys.filter((storey, i, all) => i === 0 || storey.elevation - all[i - 1].elevation > 0.01);
  const floors = named.length > 1 ? named : floorHeights(scene).map((elevation) => ({ name: "", elevation }));
  if (floors.length < 2) return [];
  const depths = floors.map(({ elevation }, i) => (i === 0 ? FLOOR_DEPTH : Math.min(FLOOR_DEPTH, (elevation - floors[i - 1].elevation) / 4)));
  return floors.map(({ name, elevation }, i) => ({
    label: `${name || "Level"}  ${formatLevel(elevation)}`,
    band: {
      low: i === 0 ? -FAR : elevation - depths[i],
      high: i + 1 < floors.length ? floors[i + 1].elevation - depths[i + 1] : FAR,
      slack: 2 * depths[i],
    },
  })).reverse();
}

/** @param {number} low @param {number} high either may be NaN, for no bound @returns {Band} */
export function bandBetween(low, high) {
  const touching = 0.001;
  return { low: Number.isNaN(low) ? -FAR : low - touching, high: Number.isNaN(high) ? FAR : high + touching, slack: 2 * touching };
}

/** @param {Band} band @param {[number, number]} heights of an item */
export function inBand({ low, high, slack }, [bottom, top]) {
  return bottom <= high && (bottom >= low || top > low + slack);
}

/** @param {Scene} scene @returns {number[]} the heights at which most level members lie and walls stand, ascending */
function floorHeights(scene) {
  /** @type {Map<number, number>} */
  const counts = new Map();
  for (let item = 0; item < scene.size; item++) {
    const [low, high] = scene.heights(item);
    const isLevel = high - low < 0.01 && (scene.kinds[item] <= Kind.surfaceMember || scene.isSupport(item));
    if (!isLevel && (scene.kinds[item] !== Kind.wall || Number.isNaN(low))) continue;
    const height = Math.round(low * 100) / 100;
    counts.set(height, (counts.get(height) ?? 0) + 1);
  }
  const [leastGap, most] = [1.5, 300];
  /** @type {number[]} */
  const floors = [];
  for (const [height] of [...counts].sort((a, b) => b[1] - a[1])) {
    if (floors.length < most && floors.every((floor) => Math.abs(floor - height) >= leastGap)) floors.push(height);
  }
  return floors.sort((a, b) => a - b);
}
