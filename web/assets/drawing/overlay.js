/** @import { Camera } from "./camera.js" */
/** @import { Vec } from "./vec.js" */
import { formatLength } from "../data/format.js";
import { axesOf } from "./camera.js";
import { roundLength } from "./draft.js";
import { resolveColour } from "./palette.js";

/** @typedef {{ text: string, at: Vec }} Label */

/** The flat layer over the model: the axis triad, a scale bar, and the names of what is lit. */
export class Overlay {
  /** @type {Record<string, string>} */
  #colours = {};

  /** @param {HTMLCanvasElement} canvas */
  constructor(canvas) {
    this.canvas = canvas;
    this.pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    this.retheme();
  }

  retheme() {
    for (const name of ["axis-x", "axis-y", "axis-z", "text", "faint", "panel", "border"]) this.#colours[name] = resolveColour(this.canvas, name);
  }

  /** @param {Camera} camera @param {Label[]} labels */
  draw(camera, labels) {
    const { pen, canvas } = this;
    pen.reset();
    pen.scale(canvas.width / camera.width, canvas.height / camera.height);
    pen.font = `600 11px ${getComputedStyle(canvas).fontFamily}`;
    pen.textBaseline = "middle";
    pen.lineCap = "round";
    this.#labels(camera, labels);
    this.#triad(camera, camera.width - 58, camera.height - 84);
    this.#scaleBar(camera, camera.width - 18, camera.height - 16);
  }

  /** @param {Camera} camera @param {number} x @param {number} y */
  #triad(camera, x, y) {
    const { pen } = this;
    const [right, up, eye] = axesOf(camera.pose);
    pen.textAlign = "center";
    pen.lineWidth = 2;
    for (const axis of [0, 1, 2].filter((a) => Math.abs(eye[a]) < 0.98).sort((a, b) => eye[a] - eye[b])) {
      pen.strokeStyle = pen.fillStyle = this.#colours[`axis-${"xyz"[axis]}`];
      pen.stroke(new Path2D(`M${x} ${y}l${28 * right[axis]} ${-28 * up[axis]}`));
      const reach = 28 + 9 / Math.hypot(right[axis], up[axis]);
      pen.fillText("XYZ"[axis], x + reach * right[axis], y - reach * up[axis]);
    }
  }

  /** @param {Camera} camera @param {number} x of its right end @param {number} y */
  #scaleBar({ pose }, x, y) {
    const { pen } = this;
    const metres = roundLength(92 / pose.zoom);
    const pixels = metres * pose.zoom;
    pen.strokeStyle = pen.fillStyle = this.#colours.faint;
    pen.lineWidth = 1;
    pen.stroke(new Path2D(`M${x + 0.5} ${y - 3.5}v4h${-Math.round(pixels)}v-4`));
    pen.fillText(formatLength(metres), x - pixels / 2, y - 9);
  }

  /** @param {Camera} camera @param {Label[]} labels */
  #labels(camera, labels) {
    const { pen } = this;
    const height = 20;
    /** @type {{ left: number, top: number, width: number }[]} */
    const taken = [];
    for (const { text, at } of labels) {
      const [x, y] = camera.project(at);
      const box = { left: Math.round(x) + 16.5, top: Math.round(y) - 4.5, width: Math.ceil(pen.measureText(text).width) + 12 };
      const collides = () => taken.some((other) =>
        Math.abs(other.top - box.top) <= height && other.left < box.left + box.width && box.left < other.left + other.width);
      while (collides()) box.top += 4;
      taken.push(box);
      pen.beginPath();
      pen.roundRect(box.left, box.top, box.width, height, 5);
      pen.fillStyle = this.#colours.panel;
      pen.strokeStyle = this.#colours.border;
      pen.fill();
      pen.stroke();
      pen.fillStyle = this.#colours.text;
      pen.fillText(text, box.left + 6.5, box.top + height / 2 + 0.5);
    }
  }
}
