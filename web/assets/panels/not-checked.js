/** @import { RuleResult } from "../data/types.js" */
import { plural } from "../data/format.js";
import { h } from "./dom.js";
import { icon } from "./icons.js";

/** Says which rules could not look at all that they should, and why. @param {RuleResult[]} rules @returns {HTMLElement[]} */
export function blindSpots(rules) {
  const heldBack = rules.filter(({ reason }) => reason);
  if (heldBack.length === 0) return [];
  const reasons = [...Map.groupBy(heldBack, ({ reason }) => reason)].map(([reason, alike]) =>
    h("p", {}, `${reason} This holds back ${alike.map(({ rule }) => rule).join(", ")}.`));
  return [h("details", "note", h("summary", {}, icon("warning", "warning"), ` ${plural(heldBack.length, "rule")} not checked in full`), ...reasons)];
}
