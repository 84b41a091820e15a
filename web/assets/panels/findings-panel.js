/** @import { Findings } from "../data/findings.js" */
/** @import { Focus } from "../data/focus.js" */
/** @import { Model } from "../data/model.js" */
/** @import { Choice, Layer } from "../data/types.js" */
import { layerOf, LAYERS } from "../data/findings.js";
import { formatCount, formatPoint, plural, words } from "../data/format.js";
import { showAnswer } from "./answer.js";
import { button, element, fill, h, pagedList } from "./dom.js";
import { GroupList } from "./group-list.js";
import { icon } from "./icons.js";
import { itemRow } from "./item-row.js";
import { blindSpots } from "./not-checked.js";

/** The findings by layer and rule, and under them the items that a search finds. */
export class FindingsPanel {
  /** @type {number[]} the findings that pass the search and the filter */
  shown = [];
  /** @type {Set<Layer>} */
  #off = new Set();
  /** @type {Focus | undefined} */
  #focus;
  #choose;
  #chips;

  /** @param {(choice: Choice) => void} choose @param {() => void} filtered */
  constructor(choose, filtered) {
    this.#choose = choose;
    this.list = new GroupList(element("finding-groups"), {
      summary: (index) => [h("span", "message", this.#focus?.model.findings?.list[index].message)],
      detail: (index) => (this.#focus ? this.#detail(this.#focus, index) : []),
      choose: (index) => choose({ finding: this.#focus?.model.findings?.keys[index ?? -1] }),
    });
    this.#chips = LAYERS.map((layer) => button(`chip ${layer}`, () => {
      if (!this.#off.delete(layer)) this.#off.add(layer);
      filtered();
    }));
    fill(element("severities"), ...this.#chips);
  }

  /** @param {Model} model @param {string} query */
  filter(model, query) {
    const { findings, scene } = model;
    const matching = findings?.matching(query) ?? [];
    /** @type {(index: number) => Layer} */
    const layerAt = (index) => (findings ? layerOf(findings.list[index]) : "info");
    this.shown = matching.filter((index) => !this.#off.has(layerAt(index)));
    for (const [i, layer] of LAYERS.entries()) {
      const count = matching.filter((index) => layerAt(index) === layer).length;
      fill(this.#chips[i], icon(layer, layer), layer === "error" || layer === "warning" ? plural(count, layer) : `${formatCount(count)} ${layer}`);
      Object.assign(this.#chips[i], { ariaPressed: String(!this.#off.has(layer)), disabled: count === 0, title: "Show or hide" });
      this.#chips[i].hidden = layer === "repairable" && count === 0;
    }
    showAnswer(model);
    element("severities").hidden = !findings?.list.length;
    element("finding-count").textContent = findings ? formatCount(findings.list.length) : "";
    fill(element("not-checked"), ...blindSpots(findings?.rules ?? []));
    fill(element("findings-state"), findings && this.shown.length === 0 && emptyState(findings, matching.length, model.revision.counts));

    const items = model.search(query);
    fill(element("item-matches"), ...(items.length === 0 ? [] : [
      h("h3", {}, "Items", h("span", "count", formatCount(items.length))),
      pagedList(items, (item) => itemRow(scene, scene.identity(item), (id) => this.#choose({ item: id })), 20),
    ]));
  }

  /** @param {Focus} focus */
  show(focus) {
    this.#focus = focus;
    const { findings } = focus.model;
    element("finding-gone").hidden = !findings || focus.choice.finding === undefined || focus.finding >= 0;
    this.list.show(findings ? groups(findings, this.shown) : [], focus.finding);
  }

  /** Lets a finding be seen that the filter would hide. @param {Layer} layer */
  admit(layer) {
    this.#off.delete(layer);
  }

  /** @param {Focus} focus @param {number} index */
  #detail({ model, choice }, index) {
    const finding = model.findings?.list[index];
    if (!finding) return [];
    const where = [finding.location && `At ${formatPoint(finding.location)} m`, finding.line && `Line ${finding.line} of the file`].filter(Boolean);
    return [
      pagedList(finding.items, (item) => itemRow(model.scene, item, (id) => this.#choose({ finding: choice.finding, item: id })), 8),
      h("p", "where", [...(where.length > 0 ? where : ["It has no place in the model"]), `rule ${finding.rule}`].join(" · ")),
    ];
  }
}

/** @param {Findings} findings @param {number[]} shown */
function groups({ list, rules }, shown) {
  return [...Map.groupBy(shown, (index) => `${layerOf(list[index])} ${list[index].rule}`)].map(([key, entries]) => {
    const [{ rule, repairable }, layer] = [list[entries[0]], layerOf(list[entries[0]])];
    const heading = [icon(layer, layer), h("span", "unseen", `${words(layer)}: `), h("span", { className: "name", title: rule }, words(rule))];
    return { key, entries, heading, isQuiet: repairable, note: rules.find((result) => result.rule === rule)?.summary };
  });
}

/** @param {Findings} findings @param {number} matching @param {Record<string, number>} counts */
function emptyState({ list, rules }, matching, counts) {
  if (matching > 0) return h("p", "state", "These findings are hidden. Switch them on above.");
  if (list.length > 0) return h("p", "state", "No finding matches. Try a rule, a name, a #number or a GlobalId.");
  const unchecked = rules.filter(({ status }) => status === "not-checked").length;
  if (unchecked > 0) return h("p", "state", `Nothing was found, but ${plural(unchecked, "rule")} could not be checked.`);
  const passed = rules.filter(({ status }) => status === "passed").length;
  if (passed === 0 || (counts.members + counts.connections + counts.joints === 0 && (counts.bodies ?? 0) < 2)) {
    return h("div", "state clean", icon("info", "info"), h("strong", {}, "Nothing to check"),
      h("p", {}, passed === 0 ? "No rule had anything to look at." : "The file has no analysis model and no wall joints, so this says nothing of its structure."));
  }
  return h("div", "state clean", icon("passed", "added"), h("strong", {}, "No findings"),
    h("p", {}, `${plural(passed, "rule")} passed, and ${rules.length - passed} had nothing to look at. The Model tab lists them.`));
}
