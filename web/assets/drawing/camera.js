/** @import { Box, Vec } from "./vec.js" */
import { add, between, boxAround, centre, clamp, dot, pointAt, scale, sub } from "./vec.js";

/** @typedef {{ yaw: number, pitch: number }} Direction in radians; both zero looks along +Y */
/** @typedef {Direction & { target: Vec, zoom: number }} Pose zoom is in pixels per metre */

/** @type {Record<string, Direction>} */
export const VIEWS = {
  "3d": { yaw: -0.98, pitch: 0.52 },
  plan: { yaw: 0, pitch: Math.PI / 2 },
  front: { yaw: 0, pitch: 0 },
  side: { yaw: Math.PI / 2, pitch: 0 },
};

/** @param {Box} box @returns {Direction} square on, for a model in one plane */
export function firstView({ min, max }) {
  const [x, y, z] = sub(max, min).map((span) => span < 0.001);
  return y && !x ? VIEWS.front : x && !y ? VIEWS.side : z && !x ? VIEWS.plan : VIEWS["3d"];
}

const [LEAST_ZOOM, MOST_ZOOM] = [1e-7, 1e5];

/** @param {Direction} direction @returns {[Vec, Vec, Vec]} right, up, and towards the eye */
export function axesOf({ yaw, pitch }) {
  const [sinYaw, cosYaw, sinPitch, cosPitch] = [Math.sin(yaw), Math.cos(yaw), Math.sin(pitch), Math.cos(pitch)];
  return [
    [cosYaw, sinYaw, 0],
    [-sinYaw * sinPitch, cosYaw * sinPitch, cosPitch],
    [sinYaw * cosPitch, -cosYaw * cosPitch, sinPitch],
  ];
}

/** A parallel projection with Z up, so that lengths can be compared anywhere in the view. */
export class Camera {
  /** @type {Pose} */
  pose = { ...VIEWS["3d"], target: [0, 0, 0], zoom: 50 };
  width = 1;
  height = 1;

  /** @param {ArrayLike<number>} coordinates @returns {Float64Array} pixels from the left and the top, and metres towards the eye */
  project(coordinates) {
    const [right, up, eye] = axesOf(this.pose);
    const { target, zoom } = this.pose;
    const screen = new Float64Array(coordinates.length);
    for (let i = 0; i < coordinates.length; i += 3) {
      const x = coordinates[i] - target[0];
      const y = coordinates[i + 1] - target[1];
      const z = coordinates[i + 2] - target[2];
      screen[i] = this.width / 2 + zoom * (x * right[0] + y * right[1]);
      screen[i + 1] = this.height / 2 - zoom * (x * up[0] + y * up[1] + z * up[2]);
      screen[i + 2] = x * eye[0] + y * eye[1] + z * eye[2];
    }
    return screen;
  }

  /** Moves the model. @param {number} dx @param {number} dy in pixels */
  pan(dx, dy) {
    const [right, up] = axesOf(this.pose);
    this.pose.target = add(this.pose.target, scale(add(scale(right, -dx), scale(up, dy)), 1 / this.pose.zoom));
  }

  /** @param {number} factor @param {number} x @param {number} y the pixel that stays put */
  zoomBy(factor, x = this.width / 2, y = this.height / 2) {
    const [dx, dy] = [x - this.width / 2, y - this.height / 2];
    this.pan(-dx, -dy);
    this.pose.zoom = clamp(this.pose.zoom * factor, LEAST_ZOOM, MOST_ZOOM);
    this.pan(dx, dy);
  }

  /** @param {number} dx @param {number} dy in pixels @param {Vec} pivot the point that stays put */
  orbit(dx, dy, pivot = this.pose.target) {
    const radiansPerPixel = 0.007;
    const [x, y] = this.project(pivot);
    this.pose.yaw -= dx * radiansPerPixel;
    this.pose.pitch = clamp(this.pose.pitch + dy * radiansPerPixel, -Math.PI / 2, Math.PI / 2);
    this.pose.target = pivot;
    this.pan(x - this.width / 2, y - this.height / 2);
  }

  /**
   * @param {ArrayLike<number>} coordinates the points to show
   * @param {number} leastSpan in metres, so that a single point is shown with what is around it
   * @param {Direction} direction
   * @returns {Pose}
   */
  framing(coordinates, leastSpan, { yaw, pitch } = this.pose) {
    const axes = axesOf({ yaw, pitch });
    const seen = new Float64Array(coordinates.length);
    for (let i = 0; i < coordinates.length / 3; i++) {
      const point = pointAt(coordinates, i);
      for (let axis = 0; axis < 3; axis++) seen[3 * i + axis] = dot(point, axes[axis]);
    }
    const box = boxAround(seen);
    if (!box) return { ...this.pose, yaw, pitch };
    const [width, height] = sub(box.max, box.min).map((span) => Math.max(span, leastSpan));
    const margin = 0.78;
    const zoom = clamp(margin * Math.min(this.width / width, this.height / height), LEAST_ZOOM, MOST_ZOOM);
    return { yaw, pitch, zoom, target: centre(box).map((share, axis) => scale(axes[axis], share)).reduce(add) };
  }
}

/** @param {Pose} from @param {Pose} to @param {number} share @returns {Pose} */
export function poseBetween(from, to, share) {
  const turn = Math.atan2(Math.sin(to.yaw - from.yaw), Math.cos(to.yaw - from.yaw));
  return {
    yaw: from.yaw + turn * share,
    pitch: from.pitch + (to.pitch - from.pitch) * share,
    // The span of the view changes in step with the target, which keeps the destination in sight.
    zoom: 1 / ((1 - share) / from.zoom + share / to.zoom),
    target: between(from.target, to.target, share),
  };
}
