/** @import { Drawing } from "../drawing/drawing.js" */
/** @import { Changes } from "./changes.js" */
/** @import { Findings } from "./findings.js" */
/** @import { Band } from "./levels.js" */
/** @import { Scene } from "./scene.js" */
/** @import { Details, DetailsSource, Item, Revision } from "./types.js" */
import { draftGround, draftScene } from "../drawing/draft.js";
import { Look } from "../drawing/look.js";
import { Category } from "../drawing/palette.js";
import { matcher, searchText } from "./findings.js";
import { Walker } from "./walk.js";

/** The open revision: all that is known of it, and its drawings. */
export class Model {
  /** @type {Findings | null} null until they arrive */
  findings = null;
  /** @type {Changes | null} */
  changes = null;
  /** @type {(() => Promise<Blob>) | null} fetches the repaired file, where there is a server */
  repaired = null;
  /** @type {Drawing | undefined} of the contacts and the gap that are shown */
  marks;
  /** @type {Walker | undefined} */
  #walker;
  #source;

  /** @param {Revision} revision @param {Scene} scene @param {DetailsSource} source */
  constructor(revision, scene, source) {
    this.revision = revision;
    this.scene = scene;
    this.#source = source;
    this.drawing = draftScene(scene, null);
    this.look = new Look(scene);
    this.ground = draftGround(this.look.box);
  }

  get walker() {
    return (this.#walker ??= new Walker(this.scene));
  }

  get drawings() {
    const { dots, badges } = this.findings?.markers ?? {};
    return [this.ground, this.drawing, this.changes?.drawing, this.marks, dots, badges].filter((drawing) => drawing !== undefined);
  }

  /** @param {Band | null} band the heights to show */
  cutTo(band) {
    if (band?.low === this.look.band?.low && band?.high === this.look.band?.high) return;
    this.look.band = band;
    if (this.drawing.categories.has(Category.wall)) this.drawing = draftScene(this.scene, band);
  }

  /** @param {number} id @returns {Promise<Details | undefined>} of an item, or of a link or joint, which the item it starts at holds */
  async details(id) {
    const { scene } = this;
    const link = scene.links.ids.indexOf(id);
    const holder = link >= 0 ? scene.ids[scene.links.members[link]] : scene.header.joints.find((joint) => joint.id === id)?.relating;
    if (holder === undefined) return this.#source(id);
    const properties = (await this.#source(holder))?.edges.find((edge) => edge.properties?.id === id)?.properties;
    return properties && { properties, edges: [] };
  }

  /** @param {number} id @returns {Item | undefined} as far as it is known without its details */
  identity(id) {
    const item = this.scene.indexOf(id);
    if (item >= 0) return this.scene.identity(item);
    return this.findings?.list[this.findings.of(id)[0]]?.items.find((named) => named.id === id);
  }

  /** @param {string} query @returns {number[]} the items that match, one with exactly that id or name first */
  search(query) {
    const { scene } = this;
    const wanted = query.trim();
    if (!wanted) return [];
    const matches = matcher(wanted);
    const found = [...scene.ids.keys()].filter((item) => matches(searchText(scene.identity(item))));
    const exact = found.filter((item) => scene.header.names[item] === wanted || String(scene.ids[item]) === wanted.replace("#", ""));
    return [...new Set([...exact, ...found])];
  }
}
