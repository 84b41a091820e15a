/** @import { Focus } from "../data/focus.js" */
/** @import { Model } from "../data/model.js" */
import { itemsOf, layerOf } from "../data/findings.js";
import { inBand } from "../data/levels.js";
import { draftContactMarks } from "./contact-marks.js";
import { Emphasis } from "./drawing.js";
import { PART_COLOURS } from "./palette.js";
import { boxAround, centre, distance } from "./vec.js";

/** The colours of what there is nothing to tell about. */
const BACKGROUND = ["", "plain", "part-0", "repairable"];

/**
 * Sets the style of every item, finding and change.
 * @param {Focus} focus
 * @param {string} colouring "kind", "part", "severity" or "change"
 * @param {number[]} marked the findings that the list shows
 */
export function paint(focus, colouring, marked) {
  const { model } = focus;
  const { scene, drawing, look, findings, changes } = model;
  const subject = boxAround(focus.subject());
  look.spotlight = subject && { centre: centre(subject), radius: Math.max(distance(subject.min, subject.max) / 2, 1.2 * look.grain) };
  const rest = subject ? Emphasis.dim : Emphasis.normal;

  const colourOf = colours(model, colouring, marked);
  const notable = subject ? [] : [...scene.ids.keys()].filter((item) => !BACKGROUND.includes(colourOf(item)));
  /** @type {(item: number, emphasis: number) => void} */
  const style = (item, emphasis) => drawing.style(item, look.band && !inBand(look.band, scene.heights(item)) ? Emphasis.hidden : emphasis, colourOf(item));
  for (let item = 0; item < scene.size; item++) style(item, rest);
  // A few coloured items would be lost inside the model.
  if (notable.length < scene.size / 5) notable.forEach((item) => style(item, Emphasis.lit));
  const litColour = findings?.list[focus.finding]?.severity ?? changes?.list[focus.change]?.verb;
  paintContacts(focus, subject !== null);
  for (const item of focus.lit) drawing.style(item, Emphasis.lit, litColour);
  paintAtRest(focus);
  for (const item of focus.traced) drawing.style(item, Emphasis.lit, "traced");
  for (const item of focus.chosen) drawing.style(item, Emphasis.chosen, "chosen");

  findings?.markers.mark(subject || colouring === "change" || colouring === "part" ? [] : marked, focus.finding, look.band);
  paintRemoved(focus, colouring === "change" ? rest : Emphasis.hidden);
}

/** @param {Focus} focus @param {boolean} hasSubject */
function paintContacts(focus, hasSubject) {
  const { model } = focus;
  const { scene, drawing } = model;
  if (!hasSubject) for (const { other } of focus.contacts) drawing.style(other, drawing.emphasis(other), "traced");
  if (focus.gap) drawing.style(scene.indexOf(focus.gap.nearest), Emphasis.lit, "traced");
  model.marks = draftContactMarks(focus);
}

/** A motion is drawn over its members at rest. @param {Focus} focus */
function paintAtRest({ model, sway }) {
  for (const item of sway?.members ?? []) model.drawing.style(item, Emphasis.lit, "plain");
}

/** @param {Focus} focus @param {number} emphasis of those that are not chosen */
function paintRemoved({ model: { changes }, change }, emphasis) {
  if (!changes) return;
  for (const [index, { verb }] of changes.list.entries()) {
    const standsOut = index === change || (verb === "removed" && emphasis === Emphasis.normal);
    changes.drawing.style(index, standsOut ? Emphasis.lit : emphasis, "removed");
  }
}

/** @param {Model} model @param {string} colouring @param {number[]} marked @returns {(item: number) => string} */
function colours({ scene, findings, changes }, colouring, marked) {
  if (colouring === "part") {
    const ranks = new Map(rankParts(scene.parts).map((part, rank) => [part, rank]));
    return (item) => partColour(ranks.get(scene.parts[item]));
  }
  if (colouring === "severity" && findings) {
    const gravestLast = marked.toReversed().map((index) => findings.list[index]);
    const severities = new Map(gravestLast.flatMap((finding) => itemsOf(scene, finding).map((item) => [item, layerOf(finding)])));
    return (item) => severities.get(item) ?? "plain";
  }
  if (colouring === "change") return (item) => changes?.verbs.get(item) ?? "plain";
  return () => "";
}

/** The largest part has a colour of its own, so that nothing apart from it can be taken for it. @param {number | undefined} rank */
export function partColour(rank) {
  return rank === undefined ? "plain" : `part-${rank && 1 + ((rank - 1) % (PART_COLOURS - 1))}`;
}

/** @param {Iterable<number>} parts of each item @returns {number[]} the parts, largest first */
export function rankParts(parts) {
  /** @type {Map<number, number>} */
  const sizes = new Map();
  for (const part of parts) {
    if (part > 0) sizes.set(part, (sizes.get(part) ?? 0) + 1);
  }
  return [...sizes].sort((a, b) => b[1] - a[1]).map(([part]) => part);
}
