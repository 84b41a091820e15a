/** @import { Model } from "./data/model.js" */
/** @import { Choice } from "./data/types.js" */
/** @import { Direction } from "./drawing/camera.js" */
/** @import { Hit } from "./drawing/pick.js" */
import { readChoice, readPlace, rewrite } from "./data/address.js";
import { layerOf } from "./data/findings.js";
import { Focus } from "./data/focus.js";
import { itemLabel, words } from "./data/format.js";
import { firstView, VIEWS } from "./drawing/camera.js";
import { Emphasis } from "./drawing/drawing.js";
import { paint } from "./drawing/paint.js";
import { Viewport } from "./drawing/viewport.js";
import { ChangesPanel } from "./panels/changes-panel.js";
import { element } from "./panels/dom.js";
import { FindingsPanel } from "./panels/findings-panel.js";
import { Inspector } from "./panels/inspector.js";
import { showLegend } from "./panels/legend.js";
import { LevelPicker } from "./panels/level-picker.js";
import { showModelPanel } from "./panels/model-panel.js";
import { hideNotice } from "./panels/notice.js";
import { attachShortcuts } from "./panels/shortcuts.js";
import { attachTabs, isTabOpen, openTab } from "./panels/tabs.js";
import { attachTheme } from "./panels/theme.js";

/** A choice is shown with at least this many usual members' lengths around it. */
const CONTEXT = 2.2;
/** In metres, for a model of short members, such as a truss. */
const LEAST_CONTEXT = 4;
/** The share of a motion that a view must show. */
const LEAST_SEEN = 0.5;

/** The view and the panels of one model, kept in step with what is chosen. */
export class Workspace {
  /** @type {Focus | null} */
  #focus = null;
  #search = element("search", HTMLInputElement);
  #colouring = element("colouring", HTMLSelectElement);
  #levels = new LevelPicker(() => this.#paint());
  #findings = new FindingsPanel((choice) => this.#choose(choice), () => this.#filter());
  #changes = new ChangesPanel((choice) => this.#choose(choice));
  #inspector = new Inspector((choice) => this.#choose(choice));
  #viewport = new Viewport({ picked: (hit) => this.#picked(hit), doubleClicked: () => this.#fly(), describe: (hit) => this.#describe(hit) });

  constructor() {
    attachTabs();
    attachTheme(() => this.#viewport.retheme());
    this.#search.oninput = () => this.#filter();
    this.#colouring.oninput = () => this.#recolour();
    element("fit").onclick = () => this.#fit();
    for (const [name, view] of Object.entries(VIEWS)) element(`view-${name}`).onclick = () => this.#fly(view);
    element("help").onclick = () => element("keys", HTMLDialogElement).showModal();
    /** @type {(direction: 1 | -1) => () => void} */
    const step = (direction) => () => (isTabOpen("changes") ? this.#changes : this.#findings).list.step(direction);
    attachShortcuts({
      ...Object.fromEntries(Object.values(VIEWS).map((view, i) => [i + 1, () => this.#fly(view)])),
      f: () => this.#fit(), j: step(1), k: step(-1), "?": () => element("help").click(),
      n: () => document.getElementById("show-neighbours")?.click(), p: () => document.getElementById("show-path")?.click(),
      m: () => this.#viewport.player.toggle(), Escape: () => this.#retreat(),
      "/": () => {
        if (isTabOpen("model")) openTab("findings");
        this.#search.select();
      },
    });
  }

  /** Shows a model, with what the address has chosen in it. @param {Model} model */
  open(model) {
    const before = this.#focus?.model.revision;
    const { box } = model.look;
    this.#focus = new Focus(model, {});
    document.title = `${model.revision.model}@${model.revision.revision} · loadpath`;
    element("stage").classList.toggle("bare", model.scene.points.length === 0);
    this.#levels.show(model.scene, box.min[2], box.max[2]);
    this.#findings.list.reset();
    hideNotice();
    this.#paint();
    // Revisions of one model are easier to compare from one viewpoint.
    if (before?.model !== model.revision.model) this.#fit(firstView(box), true);
    this.refresh();
  }

  /** Takes in the findings or changes that have arrived, and what the address has chosen. */
  refresh() {
    if (!this.#focus) return;
    const { model } = this.#focus;
    const byChange = element("colour-by-change", HTMLOptionElement);
    const compares = model.changes !== null;
    if (byChange.hidden === compares) {
      byChange.hidden = byChange.disabled = !compares;
      this.#colouring.value = compares ? "change" : "kind";
      this.#changes.list.reset();
      openTab(compares ? "changes" : "findings");
    }
    showModelPanel(model);
    showLegend(model, this.#colouring.value, () => this.#paint());
    this.#findings.filter(model, this.#search.value);
    const [was, choice] = [this.#focus.destination().join(), readChoice()];
    this.#choose(choice, false);
    if (this.#focus.destination().join() !== was && this.#focus.destination().length > 0) this.#fly();
  }

  /** @param {Choice} choice @param {boolean} fly */
  #choose(choice, fly = true) {
    if (!this.#focus) return;
    const { model, finding: was } = this.#focus;
    const focus = (this.#focus = new Focus(model, choice));
    rewrite(readPlace(), choice);
    if (focus.change >= 0) openTab("changes");
    if (model.findings && focus.finding >= 0 && focus.finding !== was) {
      openTab("findings");
      if (!this.#findings.shown.includes(focus.finding)) {
        this.#search.value = "";
        this.#findings.admit(layerOf(model.findings.list[focus.finding]));
        this.#findings.filter(model, "");
      }
    }
    // What is chosen is never left cut off by the filter of heights.
    const { band } = this.#levels;
    const heights = focus.subject().concat(fly ? focus.destination() : []).filter((_, i) => i % 3 === 2);
    if (band && heights.some((z) => z < band.low - band.slack || z > band.high + band.slack)) this.#levels.reset();
    this.#list();
    this.#inspector.show(focus);
    if (fly && focus.destination().length > 0) this.#fly();
  }

  /** Lets go of the item first, and then of the finding or change. */
  #retreat() {
    const { finding, change, item } = this.#focus?.choice ?? {};
    this.#choose(item === undefined ? {} : { finding, change }, false);
  }

  /** @param {Hit | null} hit */
  #picked(hit) {
    if (!this.#focus) return;
    const { model: { scene, findings, changes }, choice, lit } = this.#focus;
    if (!hit) this.#retreat();
    else if (findings?.markers.has(hit.drawing)) this.#choose({ finding: findings.keys[hit.owner] });
    else if (hit.drawing === changes?.drawing) this.#choose({ change: changes.list[hit.owner].key });
    else this.#choose({ ...(lit.length > 0 && { finding: choice.finding, change: choice.change }), item: scene.ids[hit.owner] }, false);
  }

  /** @param {Hit} hit */
  #describe({ drawing, owner }) {
    if (!this.#focus) return "";
    const { scene, findings, changes } = this.#focus.model;
    if (findings?.markers.has(drawing)) return `${words(layerOf(findings.list[owner]))}: ${words(findings.list[owner].rule)}`;
    if (drawing === changes?.drawing) return `Was here: ${itemLabel(changes.list[owner].object)}`;
    return itemLabel(scene.identity(owner));
  }

  #filter() {
    if (this.#focus) this.#findings.filter(this.#focus.model, this.#search.value);
    this.#list();
  }

  #list() {
    if (!this.#focus) return;
    this.#findings.show(this.#focus);
    this.#changes.show(this.#focus, this.#search.value);
    this.#paint();
  }

  #recolour() {
    if (this.#focus) showLegend(this.#focus.model, this.#colouring.value, () => this.#paint());
    this.#paint();
  }

  #paint() {
    if (!this.#focus) return;
    const { model } = this.#focus;
    model.cutTo(this.#levels.band);
    paint(this.#focus, this.#colouring.value, model.findings ? this.#findings.shown : []);
    this.#viewport.player.show(this.#focus.sway);
    this.#viewport.labels = this.#focus.labels();
    this.#viewport.show(model);
  }

  /** Flies to what is chosen, or to the whole. @param {Direction} [direction] */
  #fly(direction = this.#viewOfMotion()) {
    const destination = this.#focus?.destination() ?? [];
    if (this.#focus && destination.length > 0) this.#viewport.flyTo(destination, { leastSpan: Math.max(CONTEXT * this.#focus.model.look.grain, LEAST_CONTEXT), direction });
    else this.#fit(direction);
  }

  /** @returns {Direction | undefined} a better view, where the chosen motion runs along the line of sight */
  #viewOfMotion() {
    const sway = this.#focus?.sway;
    if (!sway || sway.seenFrom(this.#viewport.camera.pose) > LEAST_SEEN) return undefined;
    return Object.values(VIEWS).find((view) => sway.seenFrom(view) > LEAST_SEEN);
  }

  /** Shows all that the filter of heights leaves. @param {Direction} [direction] @param {boolean} [atOnce] */
  #fit(direction, atOnce) {
    if (!this.#focus) return;
    const { scene, drawing, look } = this.#focus.model;
    const shown = look.band && this.#focus.coordinates([...scene.ids.keys()].filter((item) => drawing.emphasis(item) !== Emphasis.hidden));
    this.#viewport.flyTo(shown ?? scene.points, { leastSpan: look.grain / 2, direction, atOnce });
  }
}
