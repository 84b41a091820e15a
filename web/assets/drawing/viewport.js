/** @import { Model } from "../data/model.js" */
/** @import { Direction, Pose } from "./camera.js" */
/** @import { Label } from "./overlay.js" */
/** @import { Hit } from "./pick.js" */
import { element } from "../panels/dom.js";
import { Player } from "../panels/player.js";
import { Camera, poseBetween, VIEWS } from "./camera.js";
import { attachControls } from "./controls.js";
import { Overlay } from "./overlay.js";
import { readPalette } from "./palette.js";
import { pick } from "./pick.js";
import { Renderer } from "./renderer.js";

/**
 * @typedef {object} Listener
 * @property {(hit: Hit | null) => void} picked
 * @property {() => void} doubleClicked
 * @property {(hit: Hit) => string} describe
 */

const FLIGHT_MS = 450;

/** The 3D view. It draws only when something has changed or a motion plays, and is marked busy until it has. */
export class Viewport {
  camera = new Camera();
  player = new Player(() => this.#redraw());
  /** @type {Label[]} */
  labels = [];
  /** @type {Model | null} */
  #model = null;
  /** @type {Renderer | null} */
  #renderer = null;
  /** @type {{ from: Pose, to: Pose, start: number } | null} */
  #flight = null;
  #canvas = element("canvas", HTMLCanvasElement);
  #overlay = new Overlay(element("overlay", HTMLCanvasElement));
  #tip = element("tip");
  #palette = readPalette(this.#canvas);
  #frame = 0;
  #hovering = 0;

  /** @param {Listener} listener */
  constructor(listener) {
    this.#connect();
    this.#canvas.addEventListener("webglcontextlost", (event) => {
      event.preventDefault(); // asks the browser to restore it
      this.#renderer = null;
    });
    this.#canvas.addEventListener("webglcontextrestored", () => this.#connect());
    new ResizeObserver(() => this.#redraw()).observe(this.#canvas);
    attachControls(this.#canvas, this.camera, {
      moved: () => {
        this.#flight = null;
        this.#hover(null, listener);
        this.#redraw();
      },
      pivotAt: (x, y) => this.#pick(x, y)?.point,
      clicked: (x, y) => listener.picked(this.#pick(x, y)),
      doubleClicked: listener.doubleClicked,
      hovered: (at) => this.#hover(at, listener),
    });
  }

  #connect() {
    const gl = this.#canvas.getContext("webgl2", { alpha: false });
    this.#renderer = gl && new Renderer(gl);
    element("stage").classList.toggle("flat", !gl);
    this.#redraw();
  }

  /** @param {Model} model with the styles of its drawings set */
  show(model) {
    this.#model = model;
    this.#redraw();
  }

  retheme() {
    this.#palette = readPalette(this.#canvas);
    this.#overlay.retheme();
    this.#redraw();
  }

  /**
   * @param {ArrayLike<number>} coordinates the points to show
   * @param {{ leastSpan: number, direction?: Direction, atOnce?: boolean }} how
   */
  flyTo(coordinates, { leastSpan, direction, atOnce }) {
    this.#measure();
    const to = this.camera.framing(coordinates, leastSpan, direction ?? this.#flight?.to);
    const still = atOnce || matchMedia("(prefers-reduced-motion: reduce)").matches;
    this.#flight = still ? null : { from: this.camera.pose, to, start: performance.now() };
    if (still) this.camera.pose = to;
    this.#redraw();
  }

  /** @param {number} x @param {number} y */
  #pick(x, y) {
    return this.#model && pick(this.#model.drawings, this.camera, this.#model.look, x, y);
  }

  /** @param {[number, number] | null} at @param {Listener} listener */
  #hover(at, listener) {
    cancelAnimationFrame(this.#hovering);
    this.#hovering = requestAnimationFrame(() => {
      const hit = at && this.#pick(...at);
      this.#tip.hidden = !hit;
      this.#canvas.classList.toggle("pointing", Boolean(hit));
      if (!at || !hit) return;
      this.#tip.textContent = listener.describe(hit);
      this.#tip.style.translate = `${Math.min(at[0] + 14, this.camera.width - this.#tip.offsetWidth - 8)}px ${at[1] + 18}px`;
    });
  }

  #measure() {
    this.camera.width = Math.max(this.#canvas.clientWidth, 1);
    this.camera.height = Math.max(this.#canvas.clientHeight, 1);
  }

  #redraw() {
    this.#canvas.ariaBusy = "true";
    if (!this.#frame) this.#frame = requestAnimationFrame(() => this.#draw());
  }

  #draw() {
    this.#frame = 0;
    this.#fly();
    this.#measure();
    const [width, height] = [this.camera.width, this.camera.height].map((size) => Math.round(size * devicePixelRatio));
    for (const canvas of [this.#canvas, this.#overlay.canvas]) {
      if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    }
    if (this.#model && this.#renderer) {
      const { drawings, look, findings } = this.#model;
      findings?.markers.arrange(this.camera);
      this.#renderer.draw([...drawings, ...this.player.drawings()], this.camera, look, this.#palette);
      this.#overlay.draw(this.camera, this.labels);
    }
    const { yaw, pitch } = this.camera.pose;
    for (const [name, view] of Object.entries(VIEWS)) element(`view-${name}`).ariaPressed = String(view.yaw === yaw && view.pitch === pitch);
    if (this.#flight) this.#redraw();
    else this.#canvas.ariaBusy = "false";
    if (this.player.isPlaying && this.#renderer) this.#frame ||= requestAnimationFrame(() => this.#draw());
  }

  #fly() {
    if (!this.#flight) return;
    const { from, to, start } = this.#flight;
    const time = (performance.now() - start) / FLIGHT_MS;
    this.camera.pose = time < 1 ? poseBetween(from, to, time * time * (3 - 2 * time)) : to;
    if (time >= 1) this.#flight = null;
  }
}
