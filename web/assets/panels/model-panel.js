/** @import { Model } from "../data/model.js" */
/** @import { RuleResult } from "../data/types.js" */
import { formatCount, formatLength, formatTime, words } from "../data/format.js";
import { element, fill, h } from "./dom.js";
import { icon } from "./icons.js";
import { factTable, section } from "./properties.js";

/** Shows what the revision is, and the rules that found nothing in it. @param {Model} model */
export function showModelPanel({ revision, findings, scene }) {
  const { file, schema, application, loadedAt, counts, notes, tolerances } = revision;
  /** @type {(title: string, status: RuleResult["status"], glyph: string, colour: string) => HTMLElement | false} */
  const rules = (title, status, glyph, colour) => {
    const results = findings?.rules.filter((result) => result.status === status) ?? [];
    return results.length > 0 && section(title, results.length, h("ul", "rows", ...results.map(({ rule, summary, reason }) =>
      h("li", { className: "told", title: reason ?? summary }, icon(glyph, colour), words(rule)))));
  };
  fill(element("panel-model"),
    section("File", null, factTable([
      ["Name", file], ["Schema", schema], ["Exported by", application ?? "not stated"], ["Loaded", formatTime(loadedAt)],
      ["Touching", `within ${formatLength(tolerances.touch)}`], ["Near", `within ${formatLength(tolerances.near)}`],
    ])),
    notes.length > 0 && section("Notes on reading it", notes.length, h("ul", "rows", ...notes.map((note) => h("li", "told", note)))),
    section("Contents", null, factTable(Object.entries(counts).filter(([, count]) => count > 0).map(([name, count]) => [words(name), formatCount(count)]))),
    scene.header.boxed > 0 && section("Drawing", null, h("p", "note",
      `${formatCount(scene.header.boxed)} bodies are drawn as boxes, to keep the view smooth. Their contacts come from their true shapes.`)),
    rules("Rules not checked", "not-checked", "warning", "warning"),
    rules("Rules passed", "passed", "passed", "added"),
    rules("Rules with nothing to look at", "not-applicable", "other", "faint"));
}
