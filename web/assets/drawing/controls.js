/** @import { Camera } from "./camera.js" */
/** @import { Vec } from "./vec.js" */

/**
 * @typedef {object} Listener
 * @property {() => void} moved the camera has been moved
 * @property {(x: number, y: number) => Vec | undefined} pivotAt
 * @property {(x: number, y: number) => void} clicked
 * @property {() => void} doubleClicked
 * @property {(at: [number, number] | null) => void} hovered
 */

/** A press that moves less than this many pixels is a click. */
const SLACK = 4;

/** @type {Record<string, [number, number] | undefined>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
/** @type {Record<string, number | undefined>} */
const ZOOM_KEYS = { "+": 1.25, "=": 1.25, "-": 0.8 };

/** Moves a camera by mouse, touch and keyboard. @param {HTMLElement} surface @param {Camera} camera @param {Listener} listener */
export function attachControls(surface, camera, listener) {
  attachPointers(surface, camera, listener);
  surface.addEventListener("contextmenu", (event) => event.preventDefault());
  surface.addEventListener("dblclick", listener.doubleClicked);
  surface.addEventListener("wheel", (event) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    // A pinch on a touchpad arrives as a slow wheel with Ctrl held.
    camera.zoomBy(Math.exp(-pixels * (event.ctrlKey ? 0.01 : 0.0016)), event.offsetX, event.offsetY);
    listener.moved();
  }, { passive: false });
  surface.addEventListener("keydown", (event) => {
    const [arrow, factor] = [ARROWS[event.key], ZOOM_KEYS[event.key]];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (arrow && event.shiftKey) camera.pan(40 * arrow[0], 40 * arrow[1]);
    else if (arrow) camera.orbit(25 * arrow[0], 25 * arrow[1]);
    else if (factor) camera.zoomBy(factor);
    else return;
    event.preventDefault();
    listener.moved();
  });
}

/** @param {HTMLElement} surface @param {Camera} camera @param {Listener} listener */
function attachPointers(surface, camera, listener) {
  /** @type {Map<number, [number, number]>} */
  const pressed = new Map();
  let dragging = false;
  /** @type {Vec | undefined} */
  let pivot;

  surface.addEventListener("pointerdown", (event) => {
    surface.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, [event.offsetX, event.offsetY]);
    dragging = pressed.size > 1;
    pivot = listener.pivotAt(event.offsetX, event.offsetY);
  });
  surface.addEventListener("pointermove", (event) => {
    const [x, y] = [event.offsetX, event.offsetY];
    const last = pressed.get(event.pointerId);
    if (!last) {
      listener.hovered([x, y]);
      return;
    }
    const [dx, dy] = [x - last[0], y - last[1]];
    if (!dragging && Math.hypot(dx, dy) < SLACK) return;
    dragging = true;
    const other = [...pressed.values()].find((place) => place !== last);
    pressed.set(event.pointerId, [x, y]);
    if (other) {
      camera.pan(dx / 2, dy / 2);
      const spread = Math.hypot(x - other[0], y - other[1]) / Math.max(Math.hypot(last[0] - other[0], last[1] - other[1]), 1);
      camera.zoomBy(spread, (x + other[0]) / 2, (y + other[1]) / 2);
    } else if (event.buttons !== 1 || event.shiftKey) {
      camera.pan(dx, dy);
    } else {
      camera.orbit(dx, dy, pivot);
    }
    listener.moved();
  });
  surface.addEventListener("pointerup", (event) => {
    if (pressed.delete(event.pointerId) && !dragging && event.button === 0) listener.clicked(event.offsetX, event.offsetY);
  });
  surface.addEventListener("pointercancel", (event) => pressed.delete(event.pointerId));
  surface.addEventListener("pointerleave", () => listener.hovered(null));
}
