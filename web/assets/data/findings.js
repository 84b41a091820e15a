/** @import { Scene } from "./scene.js" */
/** @import { Finding, Item, Layer, Report } from "./types.js" */
import { Markers } from "../drawing/markers.js";

export const LAYERS = /** @type {const} */ (["error", "warning", "info", "repairable"]);

/** The rules that say why a frame does not stand. Among errors they are the worst. */
const COLLAPSES = ["no-supports", "floating-part", "unstable-supports", "mechanism", "release-mechanism"];

/** @type {(finding: Finding) => Layer} */
export const layerOf = ({ repairable, severity }) => (repairable ? "repairable" : severity);

/** @param {Finding} finding */
function rank(finding) {
  return 2 * LAYERS.indexOf(layerOf(finding)) + Number(!COLLAPSES.includes(finding.rule));
}

/** @param {string} query @returns {(text: string) => boolean} whether a text has every word of the query */
export function matcher(query) {
  const terms = query.toLowerCase().split(/\s+/).filter(Boolean);
  return (text) => {
    const lower = text.toLowerCase();
    return terms.every((term) => lower.includes(term));
  };
}

/** @type {(item: Item) => string} */
export const searchText = (item) => `#${item.id} ${item.name ?? ""} ${item.globalId ?? ""} ${item.class}`;

/** A report's findings, known by their index. */
export class Findings {
  /** @type {Map<number, number[]>} */
  #byItem = new Map();
  /** @type {string[]} */
  #texts = [];

  /** @param {Report} report */
  constructor({ findings: gravestFirst, rules, answer }) {
    const findings = gravestFirst.toSorted((a, b) => rank(a) - rank(b));
    /** What needs an engineer, worst first; then what repair mends. */
    this.list = findings;
    this.answer = answer;
    this.rules = rules;
    this.markers = new Markers(findings);
    /** @type {Map<string, number>} */
    const seen = new Map();
    /** A key names the rule and its items, so that a link survives other rules being added or left out. */
    this.keys = findings.map(({ rule, items }) => {
      const key = [rule, ...items.slice(0, 2).map(({ id }) => id)].join(".");
      seen.set(key, (seen.get(key) ?? 0) + 1);
      return seen.get(key) === 1 ? key : `${key}_${seen.get(key)}`;
    });
    for (const [index, { items }] of findings.entries()) {
      for (const id of new Set(items.map((item) => item.id))) {
        if (!this.#byItem.get(id)?.push(index)) this.#byItem.set(id, [index]);
      }
    }
  }

  /** @param {number} id @returns {number[]} the findings that name it, gravest first */
  of(id) {
    return this.#byItem.get(id) ?? [];
  }

  /** @param {string} query @returns {number[]} */
  matching(query) {
    const all = [...this.list.keys()];
    if (!query.trim()) return all;
    if (this.#texts.length === 0) {
      this.#texts = this.list.map((each) => [each.rule, layerOf(each), each.message, ...each.items.map(searchText)].join(" "));
    }
    const matches = matcher(query);
    return all.filter((index) => matches(this.#texts[index]));
  }
}

/** @param {Scene} scene @param {Finding} finding @returns {number[]} what is drawn of its items */
export function itemsOf(scene, finding) {
  return [...new Set(finding.items.flatMap(({ id }) => scene.itemsFor(id)))];
}
