/** @import { Glyph } from "../drawing/glyphs.js" */
import { DEFAULT_PEN, GLYPHS } from "../drawing/glyphs.js";
import { cssColour } from "../drawing/palette.js";

/** @type {Record<string, Omit<Glyph, "size">>} */
const ICONS = {
  ...GLYPHS,
  node: { solid: "M-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0z" },
  hinge: { hollow: "M-6 0a6 6 0 1 0 12 0a6 6 0 1 0-12 0z", pen: 2.4 },
  line: { lines: "M-9 6l18-12", pen: 3 },
  thin: { lines: "M-9 6l18-12" },
  surface: { hollow: "M-11 5l7-10h15l-7 10z" },
  wall: { hollow: "M-9 9v-13l14-5l4 2v13l-14 5zM-9-4l4 2l14-5M-5-2v13" },
  swatch: { solid: "M-5-8h10a3 3 0 0 1 3 3v10a3 3 0 0 1-3 3h-10a3 3 0 0 1-3-3v-10a3 3 0 0 1 3-3z" },
  added: { solid: GLYPHS.T.solid, mark: "M-5 0h10M0-5v10", pen: 2.4 },
  removed: { solid: GLYPHS.T.solid, mark: "M-5 0h10", pen: 2.4 },
  changed: { solid: GLYPHS.T.solid, mark: "M-6 1.5q3-6 6-1.5t6-1.5", pen: 2.4 },
  repairable: { hollow: "M-6 0a6 6 0 1 0 12 0a6 6 0 1 0-12 0z", solid: "M-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0z" },
  passed: { lines: "M-7 1l5 5l9-11", pen: 2.6 },
  release: { hollow: "M-6 0a6 6 0 1 0 12 0a6 6 0 1 0-12 0z", pen: 3.4 },
  play: { solid: "M-5-8l13 8l-13 8z" },
  pause: { solid: "M-7-7h5v14h-5zM2-7h5v14h-5z" },
  close: { lines: "M-6-6l12 12M6-6l-12 12", pen: 2.2 },
  other: { hollow: "M0-8l8 8l-8 8l-8-8z" },
};

/** @param {string} name @param {string} [colour] of the palette; the text's if absent */
export function icon(name, colour) {
  const namespace = "http://www.w3.org/2000/svg";
  const { pen = DEFAULT_PEN, solid, hollow, lines, mark } = ICONS[name];
  const svg = document.createElementNS(namespace, "svg");
  svg.setAttribute("viewBox", "-12 -12 24 24");
  svg.setAttribute("stroke-width", String(pen));
  svg.classList.add("icon");
  svg.ariaHidden = "true";
  if (colour) svg.style.color = cssColour(colour);
  for (const [role, outline] of Object.entries({ solid, hollow, lines, mark })) {
    if (!outline) continue;
    const path = svg.appendChild(document.createElementNS(namespace, "path"));
    path.setAttribute("d", outline);
    path.classList.add(role);
  }
  return svg;
}
