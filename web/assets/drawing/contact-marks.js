/** @import { Focus } from "../data/focus.js" */
import { Drawing, Emphasis } from "./drawing.js";
import { Category } from "./palette.js";

/** Marks where the chosen element touches others, and the gap of a finding. Like the grid, they cannot be picked. @param {Focus} focus */
export function draftContactMarks({ contacts, gap }) {
  const drawing = new Drawing(1);
  drawing.style(0, Emphasis.chosen, "traced");
  for (const { location } of contacts) drawing.symbol(0, Category.grid, "node", drawing.point(location));
  if (gap) {
    const [from, to] = gap.ends.map((end) => drawing.point(end));
    drawing.line(0, Category.grid, from, to);
    drawing.symbol(0, Category.grid, "node", to);
  }
  return drawing;
}
