/** @import { Sway } from "../drawing/sway.js" */
import { element, fill } from "./dom.js";
import { icon } from "./icons.js";

const PERIOD_MS = 2400;

/** Plays the chosen finding's motion. Paused, it shows the full swing, which is all that is shown where the user wants reduced motion. */
export class Player {
  /** @type {Sway | null} */
  #sway = null;
  /** @type {number | null} when it began to play; null while it is paused */
  #since = null;
  #button = element("play");
  #changed;

  /** @param {() => void} changed */
  constructor(changed) {
    this.#changed = changed;
    const reduced = matchMedia("(prefers-reduced-motion: reduce)");
    reduced.onchange = () => this.#play(!reduced.matches);
    this.#button.onclick = () => this.toggle();
    fill(element("motion-key"), icon("release", "traced"), "Releases that allow it");
    this.#since = reduced.matches ? null : 0;
    this.#label();
  }

  get isPlaying() {
    return this.#sway !== null && this.#since !== null;
  }

  /** @param {Sway | null} sway */
  show(sway) {
    if (sway !== this.#sway && this.#since !== null) this.#since = performance.now();
    this.#sway = sway;
    element("motion").hidden = !sway;
  }

  toggle() {
    if (this.#sway) this.#play(this.#since === null);
  }

  /** What to draw over the model now. */
  drawings() {
    const share = this.#since === null ? 1 : Math.cos((2 * Math.PI * (performance.now() - this.#since)) / PERIOD_MS);
    return this.#sway ? [this.#sway.at(share)] : [];
  }

  /** @param {boolean} plays */
  #play(plays) {
    this.#since = plays ? performance.now() : null;
    this.#label();
    this.#changed();
  }

  #label() {
    fill(this.#button, ...(this.#since === null ? [icon("play"), "Play"] : [icon("pause"), "Pause"]));
  }
}
