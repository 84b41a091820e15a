/**
 * A symbol, drawn in a box from -12 to 12 with y downwards. The drawing and the page's icons share these.
 * @typedef {object} Glyph
 * @property {number} size of the box in the drawing, in pixels
 * @property {number} [lift] of the box's centre above the point that it marks, in pixels
 * @property {string} [solid] filled with the symbol's colour
 * @property {string} [hollow] filled with the background and outlined
 * @property {string} [lines] stroked in the symbol's colour
 * @property {string} [mark] stroked in the background's colour
 * @property {number} [pen] the width of strokes
 */

/** @type {(radius: number, x?: number, y?: number) => string} */
const circle = (radius, x = 0, y = 0) => `M${x - radius} ${y}a${radius} ${radius} 0 1 0 ${2 * radius} 0a${radius} ${radius} 0 1 0 ${-2 * radius} 0z`;

const TAG = "M-5-10h10a5 5 0 0 1 5 5v10a5 5 0 0 1-5 5h-10a5 5 0 0 1-5-5v-10a5 5 0 0 1 5-5z";

/** @type {Record<string, Glyph>} */
export const GLYPHS = {
  node: { size: 7, solid: circle(10) },
  hinge: { size: 10, hollow: circle(8.5), pen: 3.6 },
  release: { size: 14, hollow: circle(8.5), pen: 5 },
  fixed: { size: 22, lift: -8, solid: "M-8-9h16v8h-16z", lines: "M-10.5-1h21M-5-1l-4 5M0-1l-4 5M5-1l-4 5M10-1l-4 5" },
  pinned: { size: 22, lift: -9, solid: "M0-10l7.5 12h-15z", lines: "M-10.5 2h21M-5 2l-4 5M0 2l-4 5M5 2l-4 5M10 2l-4 5" },
  sliding: { size: 22, lift: -9, hollow: "M0-10l7.5 11h-15z", lines: "M-10 6h20" },
  spring: { size: 22, lift: -9, lines: "M0-10v3l5 2l-10 3l10 3l-10 3l5 2v3M-8 9h16" },
  T: { size: 17, solid: TAG, mark: "M-5-5h10M0-5v11", pen: 2.4 },
  L: { size: 17, solid: TAG, mark: "M-4-6v11h9", pen: 2.4 },
  X: { size: 17, solid: TAG, mark: "M-4.5-5l9 10M4.5-5l-9 10", pen: 2.4 },
  straight: { size: 17, solid: TAG, mark: "M-6 0h12", pen: 2.4 },
  unknown: { size: 17, solid: TAG, mark: "M-3.5-3a3.5 3.5 0 1 1 3.5 3.5v1M0 6v.1", pen: 2.4 },
  ring: { size: 14, lines: circle(9.5), pen: 3.6 },
  dot: { size: 11, solid: circle(9), mark: circle(10), pen: 3 },
  error: { size: 19, lift: 16, solid: "M-4.5-11h9l6.5 6.5v9l-6.5 6.5h-9l-6.5-6.5v-9z", mark: "M-4-4l8 8M4-4l-8 8", pen: 2.4 },
  warning: { size: 19, lift: 16, solid: "M0-11.5l11.7 21.5h-23.4z", mark: "M0-3v5.5M0 6.5v.1", pen: 2.4 },
  info: { size: 17, lift: 15, solid: circle(10.5), mark: "M0-5v.1M0-.5v6", pen: 2.4 },
};

export const GLYPH_NAMES = Object.keys(GLYPHS);
export const DEFAULT_PEN = 1.7;

/** @returns {HTMLCanvasElement} the glyphs in a row: white for the symbol's colour, black for the background */
export function drawAtlas() {
  const cell = 128;
  const atlas = Object.assign(document.createElement("canvas"), { width: cell * GLYPH_NAMES.length, height: cell });
  const pen = /** @type {CanvasRenderingContext2D} */ (atlas.getContext("2d", { willReadFrequently: true }));
  pen.lineCap = pen.lineJoin = "round";
  for (const [i, glyph] of Object.values(GLYPHS).entries()) {
    pen.setTransform(cell / 24, 0, 0, cell / 24, cell * (i + 0.5), cell / 2);
    pen.lineWidth = glyph.pen ?? DEFAULT_PEN;
    pen.fillStyle = "#000";
    pen.fill(new Path2D(glyph.hollow));
    pen.fillStyle = pen.strokeStyle = "#fff";
    pen.fill(new Path2D(glyph.solid));
    pen.stroke(new Path2D(glyph.hollow));
    pen.stroke(new Path2D(glyph.lines));
    pen.strokeStyle = "#000";
    pen.stroke(new Path2D(glyph.mark));
  }
  return atlas;
}
