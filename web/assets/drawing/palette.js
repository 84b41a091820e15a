/** What a piece of a drawing shows. It sets the piece's own colour, and the legend hides pieces by it. */
export const Category = Object.freeze({
  member: 0, surface: 1, node: 2, support: 3, hinge: 4, offset: 5, seam: 6, wall: 7, element: 8, joint: 9, body: 10,
  grid: 11, dot: 12, badge: 13,
});

export const PART_COLOURS = 8;

/** Each is a custom property of the style sheet, so that the page and the drawing agree in both themes. */
export const COLOURS = [
  ...Object.keys(Category), "stage", "chosen", "traced", "error", "warning", "info", "repairable", "added", "removed", "changed", "plain",
  ...Array.from({ length: PART_COLOURS }, (_, i) => `part-${i}`),
];

/** @type {(name: string) => string} */
export const cssColour = (name) => `var(--${name})`;

/** @param {HTMLElement} probe an element whose colour nothing shows @param {string} name */
export function resolveColour(probe, name) {
  probe.style.color = cssColour(name);
  return getComputedStyle(probe).color;
}

/** @param {HTMLElement} probe @returns {number[]} red, green and blue of each of the colours, from 0 to 1 */
export function readPalette(probe) {
  return COLOURS.flatMap((name) => (resolveColour(probe, name).match(/[\d.]+/g) ?? []).slice(0, 3).map((level) => Number(level) / 255));
}
