/** @import { Band } from "../data/levels.js" */
/** @import { Scene } from "../data/scene.js" */
import { bandBetween, levelsOf } from "../data/levels.js";
import { element, setOptions } from "./dom.js";

/** The filter by storey or height. */
export class LevelPicker {
  #select = element("level", HTMLSelectElement);
  #low = element("height-low", HTMLInputElement);
  #high = element("height-high", HTMLInputElement);
  /** @type {Band[]} */
  #bands = [];

  /** @param {() => void} changed */
  constructor(changed) {
    for (const control of [this.#select, this.#low, this.#high]) {
      control.addEventListener("input", () => {
        element("heights").hidden = this.#select.value !== "heights";
        changed();
      });
    }
  }

  /** @param {Scene} scene @param {number} low @param {number} high of the model */
  show(scene, low, high) {
    const levels = levelsOf(scene);
    this.#bands = levels.map(({ band }) => band);
    /** @type {[string, string][]} */
    const options = levels.map(({ label }, i) => [String(i), label]);
    setOptions(this.#select, [["all", "All levels"], ...options, ["heights", "Between heights…"]], "all");
    this.#low.valueAsNumber = Math.floor(low * 10) / 10;
    this.#high.valueAsNumber = Math.ceil(high * 10) / 10;
    this.reset();
  }

  reset() {
    this.#select.value = "all";
    element("heights").hidden = true;
  }

  /** @returns {Band | null} */
  get band() {
    if (this.#select.value === "heights") return bandBetween(this.#low.valueAsNumber, this.#high.valueAsNumber);
    return this.#bands[Number(this.#select.value)] ?? null;
  }
}
