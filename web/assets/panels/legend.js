/** @import { Model } from "../data/model.js" */
import { VERBS } from "../data/changes.js";
import { LAYERS } from "../data/findings.js";
import { formatCount, words } from "../data/format.js";
import { partColour, rankParts } from "../drawing/paint.js";
import { Category } from "../drawing/palette.js";
import { button, element, fill, h } from "./dom.js";
import { icon } from "./icons.js";

/** @type {[category: keyof typeof Category, label: string, icons: Record<string, string>][]} */
const ENTRIES = [
  ["member", "Members", { line: "" }],
  ["surface", "Surfaces", { surface: "" }],
  ["node", "Nodes", { node: "" }],
  ["seam", "Line or area connections", { thin: "" }],
  ["support", "Supports", { fixed: "Fixed", pinned: "Pinned", sliding: "Sliding", spring: "Spring" }],
  ["hinge", "Releases", { hinge: "" }],
  ["offset", "Offsets", { line: "" }],
  ["wall", "Walls", { wall: "" }],
  ["body", "Bodies", { wall: "" }],
  ["joint", "Joints", { T: "T joint", L: "L joint", X: "X joint", straight: "Straight", unknown: "Unknown" }],
  ["element", "Element axes", { thin: "" }],
];

/**
 * Lists what the model has. A click on an entry hides or shows it.
 * @param {Model} model @param {string} colouring @param {() => void} changed
 */
export function showLegend(model, colouring, changed) {
  const { drawing, look } = model;
  const entries = ENTRIES.filter(([name]) => drawing.categories.has(Category[name])).map(([name, label, icons]) => {
    const kinds = Object.entries(icons).filter(([glyph, kind]) => !kind || drawing.glyphs.has(glyph));
    const toggle = button(`entry ${name}`, () => {
      if (!look.hidden.delete(Category[name])) look.hidden.add(Category[name]);
      toggle.ariaPressed = String(!look.hidden.has(Category[name]));
      changed();
    }, ...kinds.map(([glyph, kind]) => h("span", "key", icon(glyph, name), kind || label)));
    return Object.assign(toggle, { ariaPressed: String(!look.hidden.has(Category[name])), title: `Show or hide ${label.toLowerCase()}` });
  });
  const keys = colourKeys(model, colouring).map(([glyph, colour, label]) => h("span", "key", icon(glyph, colour), label));
  fill(element("legend"), h("div", {}, ...entries), keys.length > 0 && h("div", "colours", ...keys));
  element("legend").hidden = entries.length === 0;
}

/** @param {Model} model @param {string} colouring @returns {string[][]} an icon, a colour and a label for each */
function colourKeys(model, colouring) {
  if (colouring === "severity") return LAYERS.map((layer) => [layer, layer, words(layer)]);
  if (colouring === "change") return VERBS.map((verb) => [verb, verb, verb === "removed" ? "Removed, or moved from" : words(verb)]);
  if (colouring !== "part") return [];
  const parts = rankParts(model.scene.parts);
  const listed = 4;
  const keys = parts.slice(0, listed).map((part, rank) => ["swatch", partColour(rank), `Part ${part}${rank ? "" : parts.length > 1 ? ", the largest" : ", the only one"}`]);
  if (parts.length > listed) keys.push(["swatch", partColour(listed), `and ${formatCount(parts.length - listed)} more`]);
  return keys;
}
