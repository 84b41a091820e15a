/** @import { Child } from "./dom.js" */
import { formatCount } from "../data/format.js";
import { button, h, pagedList } from "./dom.js";

/**
 * @typedef {object} Group
 * @property {string} key
 * @property {Child[]} heading
 * @property {string} [note]
 * @property {boolean} [isQuiet] it is faint, and folded at first
 * @property {number[]} entries
 */

/**
 * @typedef {object} Rows
 * @property {(entry: number) => Child[]} summary
 * @property {(entry: number) => Child[]} detail shown under the chosen entry
 * @property {(entry: number | undefined) => void} choose
 */

/** Groups are open at first, from the top, until they pass this many entries. */
const FEW = 12;
const FIRST_ROWS = 50;

/** Entries in groups that fold. It keeps its scroll position, focus and folds when it is drawn again. */
export class GroupList {
  /** @type {Map<string, boolean>} */
  #open = new Map();
  /** @type {number[]} */
  #order = [];
  #chosen = -1;

  /** @param {HTMLElement} container @param {Rows} rows */
  constructor(container, rows) {
    this.container = container;
    this.rows = rows;
  }

  /** @param {Group[]} groups @param {number} chosen */
  show(groups, chosen) {
    const hadFocus = this.container.contains(document.activeElement);
    const isNewChoice = chosen !== this.#chosen;
    const anchor = chosen < 0 ? this.#chosen : chosen;
    this.#order = groups.flatMap(({ entries }) => entries);
    this.#chosen = chosen;
    let listed = 0;
    this.container.replaceChildren(...groups.map((group) => {
      listed += group.entries.length;
      const position = group.entries.indexOf(anchor);
      if (position >= 0 && isNewChoice) this.#open.set(group.key, true);
      const open = this.#open.get(group.key) ?? (!group.isQuiet && (listed <= FEW || groups.length === 1));
      const summary = h("summary", { title: group.note ?? "" }, ...group.heading, h("span", "count", formatCount(group.entries.length)));
      const fold = h("details", { className: group.isQuiet ? "group quiet" : "group", open }, summary, this.#list(group.entries, position, anchor));
      summary.onclick = () => this.#open.set(group.key, !fold.open);
      return fold;
    }));
    const current = this.container.querySelector(".anchor > button");
    if (!(current instanceof HTMLElement)) return;
    if (isNewChoice) current.parentElement?.scrollIntoView({ block: "nearest" });
    if (hadFocus) current.focus({ preventScroll: true });
  }

  /** Far down a long group, the rows start near the chosen one. @param {number[]} entries @param {number} position @param {number} anchor */
  #list(entries, position, anchor) {
    const skipped = position > 10 * FIRST_ROWS ? position - FIRST_ROWS : 0;
    const list = pagedList(entries.slice(skipped), (entry) => this.#row(entry, anchor), Math.max(position - skipped, 0) + FIRST_ROWS);
    if (skipped > 0) list.prepend(button("more", () => this.rows.choose(entries[0]), `Back to the first (${formatCount(skipped)} above)`));
    return list;
  }

  /** @param {number} entry @param {number} anchor */
  #row(entry, anchor) {
    const isChosen = entry === this.#chosen;
    const row = button("row", () => this.rows.choose(isChosen ? undefined : entry), ...this.rows.summary(entry));
    row.ariaExpanded = String(isChosen);
    const className = `${isChosen ? "chosen " : ""}${entry === anchor ? "anchor" : ""}`;
    return h("li", className, row, isChosen && h("div", "detail", ...this.rows.detail(entry)));
  }

  /** Chooses the next entry, or the one before. @param {1 | -1} direction */
  step(direction) {
    const position = this.#order.indexOf(this.#chosen);
    const next = position < 0 ? this.#order.at(direction > 0 ? 0 : -1) : this.#order[position + direction];
    if (next !== undefined) this.rows.choose(next);
  }

  reset() {
    this.#open.clear();
    this.#chosen = -1;
  }
}
