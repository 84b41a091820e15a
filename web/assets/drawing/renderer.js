/** @import { Camera } from "./camera.js" */
/** @import { Drawing } from "./drawing.js" */
/** @import { Look } from "./look.js" */
/** @import { Vec } from "./vec.js" */
import { axesOf } from "./camera.js";
import { drawAtlas } from "./glyphs.js";
import { Batch, Program } from "./gpu.js";
import { COLOURS } from "./palette.js";
import { Layer, SHADERS } from "./shaders.js";
import { centre, distance, dot, sub } from "./vec.js";

/** How far the view may stray from the origin, in pixels, before 32 bits would show. */
const FARTHEST = 1e6;

export class Renderer {
  /** @type {Batch[]} */
  #batches = [];
  /** @type {Vec} */
  #origin = [0, 0, 0];

  /** @param {WebGL2RenderingContext} gl */
  constructor(gl) {
    this.gl = gl;
    this.programs = { lines: new Program(gl, SHADERS.lines), symbols: new Program(gl, SHADERS.symbols), faces: new Program(gl, SHADERS.faces) };
    gl.activeTexture(gl.TEXTURE1);
    gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
    gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, true);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, drawAtlas());
    gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, false);
    gl.generateMipmap(gl.TEXTURE_2D);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR_MIPMAP_LINEAR);
    gl.activeTexture(gl.TEXTURE0);
    gl.enable(gl.DEPTH_TEST);
    gl.depthFunc(gl.LEQUAL);
    gl.enable(gl.BLEND);
    gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
  }

  /** @param {Drawing[]} drawings @param {Camera} camera */
  #upload(drawings, { pose }) {
    const near = distance(pose.target, this.#origin) * pose.zoom < FARTHEST;
    const kept = this.#batches.filter(({ drawing }) => near && drawings.includes(drawing));
    for (const batch of this.#batches) {
      if (!kept.includes(batch)) batch.release();
    }
    if (kept.length === 0) this.#origin = pose.target;
    this.#batches = drawings.map((drawing) => kept.find((batch) => batch.drawing === drawing) ?? new Batch(this.gl, drawing, this.#origin));
    for (const batch of this.#batches) batch.restyle();
  }

  /** @param {Drawing[]} drawings @param {Camera} camera @param {Look} look @param {number[]} palette */
  draw(drawings, camera, look, palette) {
    const { gl } = this;
    this.#upload(drawings, camera);
    const stage = 3 * COLOURS.indexOf("stage");
    gl.viewport(0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight);
    gl.clearColor(palette[stage], palette[stage + 1], palette[stage + 2], 1);
    gl.depthMask(true);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    const uniforms = { ...this.#uniforms(camera, look), palette };
    /** @type {(pieces: keyof typeof SHADERS, layer?: number) => void} */
    const pass = (pieces, layer = 0) => {
      this.programs[pieces].use({ ...uniforms, layer: [layer] });
      for (const batch of this.#batches) batch.draw(pieces);
    };
    pass("lines");
    pass("symbols");
    // Each surface veils what lies behind it, which gives the picture its depth.
    gl.depthMask(false);
    pass("faces", Layer.surfaces);
    // Of walls and bodies only the nearest face shows, found by a first pass, or a building would be a smudge.
    gl.depthMask(true);
    gl.colorMask(false, false, false, false);
    pass("faces", Layer.walls);
    gl.depthMask(false);
    gl.colorMask(true, true, true, true);
    pass("faces", Layer.walls);
    pass("faces", Layer.lit);
  }

  /** @param {Camera} camera @param {Look} look @returns {Record<string, number[]>} */
  #uniforms({ pose, width, height }, look) {
    const axes = axesOf(pose);
    const { box, band, spotlight } = look;
    const middle = dot(sub(centre(box), pose.target), axes[2]);
    const halfDepth = sub(box.max, box.min).reduce((sum, span, axis) => sum + Math.abs(span * axes[2][axis]) / 2, 0.5);
    const far = 1e30;
    return {
      styles: [0], atlas: [1],
      axes: axes.flat(), target: sub(pose.target, this.#origin), zoom: [pose.zoom],
      halfSize: [width / 2, height / 2], pixelRatio: [this.gl.drawingBufferWidth / width],
      depthRange: [Math.abs(middle) + distance(box.min, box.max) + 1], haze: [middle + halfDepth, middle - halfDepth],
      band: band ? [band.low - this.#origin[2], band.high - this.#origin[2]] : [-far, far],
      spotlight: spotlight ? [...sub(spotlight.centre, this.#origin), spotlight.radius] : [0, 0, 0, far],
      sizes: look.lineWidths(pose.zoom), scales: look.symbolScales(pose.zoom), wallOpacity: [look.wallOpacity], crowding: [look.crowding],
    };
  }
}
