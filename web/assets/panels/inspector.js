/** @import { Focus } from "../data/focus.js" */
/** @import { Model } from "../data/model.js" */
/** @import { Choice, Details, Item } from "../data/types.js" */
import { layerOf } from "../data/findings.js";
import { formatLength, formatPoint, itemName, plural, words } from "../data/format.js";
import { FREEDOMS, Kind, PLACES } from "../data/scene.js";
import { pointAt } from "../drawing/vec.js";
import { button, element, fill, h, messageOf, pagedList } from "./dom.js";
import { icon } from "./icons.js";
import { itemIcon, itemRow } from "./item-row.js";
import { conditionTable, factTable, propertyRows, section } from "./properties.js";

const FIRST_ROWS = 12;

/** @type {Record<string, string | undefined>} */
const WHERE = { start: "at the start", end: "at the end", along: "along the member", ATSTART: "at its start", ATEND: "at its end", ATPATH: "along its path" };

/** The panel that tells all about the chosen item. */
export class Inspector {
  #panel = element("inspector");
  #choose;
  /** @type {number | undefined} */
  #shown;

  /** @param {(choice: Choice) => void} choose */
  constructor(choose) {
    this.#choose = choose;
  }

  /** @param {Focus} focus */
  show(focus) {
    const { model, choice } = focus;
    const id = choice.item;
    const focused = this.#panel.contains(document.activeElement) ? document.activeElement?.id : undefined;
    this.#panel.hidden = id === undefined;
    if (id !== this.#shown) this.#panel.scrollTop = 0;
    this.#shown = id;
    if (id === undefined) return;

    const item = model.scene.indexOf(id);
    const heading = h("div", "title", ...title(model, model.identity(id) ?? { id, class: "" }));
    const close = button("quiet", () => this.#choose({ ...choice, item: undefined, show: undefined }), icon("close"));
    const attributes = h("div", { id: "attributes", ariaBusy: "true" });
    fill(this.#panel,
      h("header", {}, heading, Object.assign(close, { id: "inspector-close", ariaLabel: "Close" })),
      ...(item < 0 ? [this.#ends(focus)] : [this.#actions(focus, item), this.#trace(focus)]),
      this.#findings(model, id),
      ...(item < 0 ? [] : [this.#support(model, item), this.#links(focus, item), this.#joints(focus, item), this.#contacts(focus, item)]),
      attributes);
    if (focused !== undefined) (document.getElementById(focused) ?? this.#panel).focus();

    model.details(id).then((details) => {
      if (details) fill(heading, ...title(model, /** @type {Item} */ (details.properties)));
      fill(attributes, ...(details ? this.#attributes(focus, details) : [h("p", "state", `This revision keeps no attributes of #${id}. Look it up in the file.`)]));
    }, (error) => {
      fill(attributes, h("p", "state", `Its attributes could not be read: ${messageOf(error)}`), button("more", () => this.show(focus), "Try again"));
    }).finally(() => attributes.removeAttribute("aria-busy"));
  }

  /** @param {Focus} focus @param {Item} item @param {...(HTMLElement | false)} notes */
  #row({ model, choice }, item, ...notes) {
    return itemRow(model.scene, item, (id) => this.#choose({ finding: choice.finding, item: id }), ...notes);
  }

  /** @param {Focus} focus @param {number[]} items */
  #rows(focus, items) {
    return pagedList(items, (item) => this.#row(focus, focus.model.scene.identity(item)), FIRST_ROWS);
  }

  /** @param {Focus} focus of a link */
  #ends(focus) {
    return focus.chosen.length > 0 && section("Links", null, this.#rows(focus, focus.chosen));
  }

  /** @param {Focus} focus @param {number} item */
  #actions({ model, choice }, item) {
    /** @type {(show: NonNullable<Choice["show"]>, label: string) => HTMLElement} */
    const toggle = (show, label) => Object.assign(
      button("", () => this.#choose({ item: choice.item, show: choice.show === show ? undefined : show }), label),
      { id: `show-${show}`, ariaPressed: String(choice.show === show) });
    return h("div", "actions",
      Object.assign(button("", () => this.#choose(choice), "Zoom"), { id: "zoom" }),
      toggle("neighbours", "Neighbours"),
      model.scene.isStructural(item) && toggle("path", "Path to support"),
      model.scene.isPhysical(item) && toggle("path", "Path to ground"));
  }

  /** @param {Focus} focus */
  #trace(focus) {
    const { traced, choice: { show }, model: { scene } } = focus;
    if (!show) return null;
    if (show === "path" && !scene.isStructural(focus.chosen[0])) return this.#groundPath(focus);
    const members = traced.filter((item) => scene.kinds[item] <= Kind.surfaceMember).length;
    const note = show === "neighbours" ? traced.length === 0 && (scene.isPhysical(focus.chosen[0]) ? "Nothing touches it." : "Nothing is linked or joined to it.")
      : traced.length === 0 ? "No chain of links leads from it to a support."
      : traced.length === 1 ? "It is a support."
      : `Through ${plural(members, "member")}: the fewest links, not the way forces go.`;
    const made = section(show === "path" ? "Path to support" : "Neighbours", show === "path" ? null : traced.length, note && h("p", "note", note), this.#rows(focus, traced));
    return Object.assign(made, { id: "trace" });
  }

  /** @param {Focus} focus */
  #groundPath(focus) {
    const steps = focus.traced.length - 1;
    const note = steps < 0 ? "No chain of contacts leads from it to the ground."
      : steps === 0 ? "It is a foundation, or stands on the ground."
      : `Through ${plural(steps, "contact")}: what touches, not the way forces go.`;
    return Object.assign(section("Path to ground", null, h("p", "note", note), this.#rows(focus, focus.traced)), { id: "trace" });
  }

  /** @param {Focus} focus @param {number} item */
  #contacts(focus, item) {
    const { contacts, model: { scene } } = focus;
    if (!scene.isPhysical(item)) return null;
    const rows = pagedList(contacts, ({ other, relation, gap }) =>
      this.#row(focus, scene.identity(other), h("p", "where", gap > 0 ? `${relation} · gap ${formatLength(gap)}` : relation)), FIRST_ROWS);
    return Object.assign(section("Contacts", contacts.length, contacts.length === 0 && h("p", "note", "It touches nothing."), rows), { id: "contacts" });
  }

  /** @param {Model} model @param {number} id */
  #findings({ findings }, id) {
    const own = findings?.of(id) ?? [];
    return findings && own.length > 0 && section("Findings", own.length, pagedList(own, (index) => {
      const [{ rule, message }, layer] = [findings.list[index], layerOf(findings.list[index])];
      const row = button("item", () => this.#choose({ finding: findings.keys[index] }),
        icon(layer, layer), h("span", "name", words(rule)), h("span", "id", layer));
      return h("li", { title: message }, row);
    }, FIRST_ROWS));
  }

  /** @param {Model} model @param {number} item */
  #support({ scene }, item) {
    return scene.isSupport(item) && section("Support", null, conditionTable(scene.condition(item), scene.kinds[item]));
  }

  /** @param {Focus} focus @param {number} item */
  #links(focus, item) {
    const { scene, walker } = focus.model;
    if (!scene.isStructural(item)) return null;
    const links = walker.links(item);
    return section("Links", links.length, links.length === 0 && h("p", "note", "It is linked to nothing."), pagedList(links, (link) => {
      const { ids, places, releases, eccentricities, connections } = scene.links;
      const offset = pointAt(eccentricities, link);
      const notes = [WHERE[PLACES[places[link]]], Math.hypot(...offset) > 0 && `offset ${formatLength(Math.hypot(...offset))} ${formatPoint(offset)}`];
      const release = scene.header.conditions[releases[link]];
      const isReleased = release.some((state) => state !== null && state !== "rigid");
      const own = button("link", () => this.#choose({ item: ids[link] }), `link #${ids[link]}`);
      return this.#row(focus, scene.identity(walker.across(link, item)),
        h("p", "where", ...notes.map((note) => note && `${note} · `), own),
        isReleased && conditionTable(release, scene.kinds[connections[link]]));
    }, FIRST_ROWS));
  }

  /** @param {Focus} focus @param {number} item */
  #joints(focus, item) {
    const { scene, walker } = focus.model;
    const id = scene.ids[item];
    if (walker.joined(item).length === 0) return scene.kinds[item] === Kind.wall ? section("Joints", 0, h("p", "note", "It is joined to nothing.")) : null;
    const joints = scene.header.joints.filter((joint) => [joint.id, joint.relating, joint.related].includes(id));
    const sides = joints.flatMap((joint) => [
      { joint, other: joint.relating, at: joint.relatingAt }, { joint, other: joint.related, at: joint.relatedAt },
    ].filter(({ other }, i) => other !== id || (i === 1 && joint.relating === id)));
    return section(scene.kinds[item] === Kind.joint ? "Joins" : "Joints", sides.length, pagedList(sides, ({ joint, other, at }) =>
      this.#row(focus, scene.identity(scene.indexOf(other)), h("p", "where", `${WHERE[at] ?? "place not declared"} · `,
        button("link", () => this.#choose({ item: joint.id }), `${joint.shape} joint #${joint.id}`))), FIRST_ROWS));
  }

  /** @param {Focus} focus @param {Details} details */
  #attributes(focus, { properties, edges }) {
    const relations = edges.filter(({ type }) => type !== "CONNECTS" && type !== "JOINS");
    const stated = FREEDOMS.filter((name) => name in properties).map((name) => `${name} ${properties[name]}`);
    const item = focus.model.scene.indexOf(Number(properties.id));
    const isTold = stated.length === 0 || (item >= 0 && focus.model.scene.isSupport(item));
    const sets = [...propertyRows(isTold ? properties : { ...properties, condition: stated })];
    return [
      ...sets.slice(0, 1).map(([name, rows]) => section(name || "Attributes", null, factTable(rows))),
      relations.length > 0 && section("Relations", relations.length, pagedList(relations, (edge) =>
        this.#row(focus, { ...edge, id: edge.to }, h("p", "where", `${words(edge.type)} · ${edge.class}`)), FIRST_ROWS)),
      ...sets.slice(1).map(([name, rows]) => section(name, null, factTable(rows))),
    ];
  }
}

/** @param {Model} model @param {Item} item */
function title({ scene }, item) {
  return [itemIcon(scene, item.id), h("div", {}, h("h2", {}, h("bdi", {}, itemName(item))), h("p", "id", `${item.class} #${item.id}`))];
}
