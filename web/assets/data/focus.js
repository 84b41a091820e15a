/** @import { Label } from "../drawing/overlay.js" */
/** @import { Model } from "./model.js" */
/** @import { Choice } from "./types.js" */
import { Sway } from "../drawing/sway.js";
import { between, distance } from "../drawing/vec.js";
import { contactsOf, gapOf } from "./contacts.js";
import { itemsOf } from "./findings.js";
import { formatLength, itemName, shorten } from "./format.js";
import { screwsOf } from "./motion.js";

/** A choice, resolved against the open model. An index is -1 where nothing is chosen. */
export class Focus {
  /** @param {Model} model @param {Choice} choice */
  constructor(model, choice) {
    const { scene, findings, changes } = model;
    this.model = model;
    this.choice = choice;
    this.finding = findings?.keys.indexOf(choice.finding ?? "") ?? -1;
    this.change = changes?.list.findIndex(({ key }) => key === choice.change) ?? -1;
    /** The items of the finding or change. */
    this.lit = findings && this.finding >= 0 ? itemsOf(scene, findings.list[this.finding]) : changes && this.change >= 0 ? changes.items(this.change) : [];
    const finding = findings?.list[this.finding];
    const screws = finding && screwsOf(scene, finding);
    /** The finding's motion, if it has one. */
    this.sway = finding && screws?.size ? new Sway(scene, finding, screws) : null;
    this.chosen = choice.item === undefined ? [] : scene.itemsFor(choice.item);
    this.contacts = this.chosen.length === 1 ? contactsOf(scene, this.chosen[0]) : [];
    this.gap = gapOf(scene, finding);
    /** @type {number[]} */
    this.traced = [];
    if (choice.show && this.chosen.length > 0) {
      this.traced = choice.show === "path" ? model.walker.pathToSupport(this.chosen[0]) : model.walker.neighbours(this.chosen[0]);
    }
  }

  /** @returns {number[]} the coordinates of what stands out while the rest is dimmed */
  subject() {
    const { findings, changes } = this.model;
    const place = findings?.list[this.finding]?.location ?? (this.change >= 0 ? changes?.formerPlace(this.change) : null) ?? [];
    return [...place, ...(this.gap?.ends.flat() ?? []), ...this.coordinates([...this.lit, ...this.traced]), ...(this.sway?.reach() ?? [])];
  }

  /** @returns {number[]} the coordinates to fly to */
  destination() {
    if (this.chosen.length === 0) return this.subject();
    return this.coordinates([...this.chosen, ...this.traced]);
  }

  /** @param {number[]} items */
  coordinates(items) {
    return items.flatMap((item) => Array.from(this.model.scene.coordinates(item)));
  }

  /** @returns {Label[]} names, for as few items as leaves them readable */
  labels() {
    const { scene } = this.model;
    const most = 6;
    const support = this.choice.show === "path" ? this.traced.slice(-1) : [];
    const gaps = this.gap ? [this.gap.ends].map(([a, b]) => ({ at: between(a, b, 0.5), text: `Gap ${formatLength(distance(a, b))}` })) : [];
    return gaps.concat([...new Set([...this.chosen, ...support, ...(this.lit.length <= most ? this.lit : [])])].flatMap((item) => {
      const [at, identity] = [scene.middle(item), scene.identity(item)];
      return at ? [{ at, text: identity.name?.trim() ? shorten(identity.name, 32) : `${itemName(identity)} #${identity.id}` }] : [];
    }), this.sway?.labels ?? []);
  }
}
