/** @import { Change } from "../data/changes.js" */
/** @import { Focus } from "../data/focus.js" */
/** @import { Choice, DiffObject, Finding } from "../data/types.js" */
import { matcher, searchText } from "../data/findings.js";
import { formatCount, formatLength, formatPoint, formatProperty, itemName, plural, propertyName, words } from "../data/format.js";
import { element, fill, h, pagedList } from "./dom.js";
import { GroupList } from "./group-list.js";
import { icon } from "./icons.js";
import { factTable } from "./properties.js";

/** What was added, removed and changed since another revision, and the findings that came and went with it. */
export class ChangesPanel {
  /** @type {Change[]} */
  #changes = [];
  /** @type {unknown} the one whose findings are listed */
  #diff;

  /** @param {(choice: Choice) => void} choose */
  constructor(choose) {
    this.list = new GroupList(element("change-groups"), {
      summary: (index) => summary(this.#changes[index]),
      detail: (index) => detail(this.#changes[index]),
      choose: (index) => choose({ change: this.#changes[index ?? -1]?.key }),
    });
  }

  /** @param {Focus} focus @param {string} query */
  show({ model: { changes }, change }, query) {
    element("tab-changes").hidden = !changes;
    if (!changes) return;
    const { list, diff } = changes;
    this.#changes = list;
    const matches = matcher(query);
    const shown = [...list.keys()].filter((index) => matches([list[index].object, ...(list[index].object.ends ?? [])].map(searchText).join(" ")));
    const groups = Map.groupBy(shown, (index) => `${list[index].object.kind}s ${list[index].verb}`);
    this.list.show([...groups].map(([key, entries]) => {
      const { verb } = list[entries[0]];
      return { key, entries, heading: [icon(verb, verb), h("span", "name", words(key))] };
    }), change);
    element("change-count").textContent = formatCount(list.length);
    element("changes-state").textContent =
      list.length === 0 ? `The structure is the same as in ${diff.from}.` : shown.length === 0 ? "No change matches." : `Compared with ${diff.from}`;

    if (this.#diff !== diff) {
      fill(element("changed-findings"), ...diff.lost.map(({ message }) => h("p", "told", icon("warning", "warning"), h("span", {}, message))),
        findingList(diff.findings.new, "new finding"), findingList(diff.findings.fixed, "fixed finding"), findingList(diff.findings.unchecked, "unchecked finding"));
    }
    this.#diff = diff;
  }
}

/** @param {Finding[]} findings @param {string} noun */
function findingList(findings, noun) {
  return findings.length > 0 && h("details", "group", h("summary", {}, h("span", "name", plural(findings.length, noun))),
    pagedList(findings, ({ severity, message }) => h("li", "told", icon(severity, severity), h("span", {}, message))));
}

/** @type {(object: DiffObject) => string} */
const title = (object) => (object.ends ? object.ends.map(itemName).join(" – ") : itemName(object));

/** @param {Change} change */
function summary({ object }) {
  const what = [object.moved && `moved ${formatLength(object.distance ?? 0)}`, ...(object.properties ?? []).map(({ name }) => name)].filter(Boolean);
  return [h("span", "message", h("bdi", {}, title(object)), " ", h("span", "id", [`#${object.id}`, what.join(", ")].filter(Boolean).join(" · ")))];
}

/** @param {Change} change */
function detail({ object }) {
  const rows = (object.properties ?? []).map(({ name, from, to }) => [propertyName(name), `${formatProperty(name, from)} → ${formatProperty(name, to)}`]);
  return [rows.length > 0 && factTable(rows), h("p", "where", object.location ? `${object.class} at ${formatPoint(object.location)} m` : object.class)];
}
