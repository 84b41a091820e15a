/** @import { Drawing } from "./drawing.js" */
/** @import { Vec } from "./vec.js" */
import { STYLES_PER_ROW } from "./shaders.js";
import { faceVertices, lineIndexes, lineVertices, symbolVertices, VERTEX_SIZE } from "./vertices.js";

export class Program {
  /** @param {WebGL2RenderingContext} gl @param {string[]} sources of the vertex and the fragment shader */
  constructor(gl, sources) {
    this.gl = gl;
    this.program = gl.createProgram();
    const logs = [gl.VERTEX_SHADER, gl.FRAGMENT_SHADER].map((type, i) => {
      const shader = /** @type {WebGLShader} */ (gl.createShader(type));
      gl.shaderSource(shader, sources[i]);
      gl.compileShader(shader);
      gl.attachShader(this.program, shader);
      return gl.getShaderInfoLog(shader);
    });
    gl.linkProgram(this.program);
    if (!gl.getProgramParameter(this.program, gl.LINK_STATUS)) {
      throw new Error(`A shader did not compile: ${logs.join("")}${gl.getProgramInfoLog(this.program)}`);
    }
    this.uniforms = Array.from({ length: gl.getProgramParameter(this.program, gl.ACTIVE_UNIFORMS) }, (_, i) => {
      const { name, type } = /** @type {WebGLActiveInfo} */ (gl.getActiveUniform(this.program, i));
      return { name: name.replace("[0]", ""), type, location: gl.getUniformLocation(this.program, name) };
    });
  }

  /** @param {Record<string, number[]>} values of the uniforms; a sampler's is its texture unit */
  use(values) {
    const { gl } = this;
    gl.useProgram(this.program);
    for (const { name, type, location } of this.uniforms) {
      const value = values[name];
      if (type === gl.FLOAT) gl.uniform1fv(location, value);
      else if (type === gl.FLOAT_VEC2) gl.uniform2fv(location, value);
      else if (type === gl.FLOAT_VEC3) gl.uniform3fv(location, value);
      else if (type === gl.FLOAT_VEC4) gl.uniform4fv(location, value);
      else if (type === gl.FLOAT_MAT3) gl.uniformMatrix3fv(location, false, value);
      else gl.uniform1iv(location, value);
    }
  }
}

/** A drawing on the GPU. Each of its three kinds of piece is one call. */
export class Batch {
  /** @type {WebGLBuffer[]} */
  #buffers = [];

  /** @param {WebGL2RenderingContext} gl @param {Drawing} drawing @param {Vec} origin */
  constructor(gl, drawing, origin) {
    this.gl = gl;
    this.drawing = drawing;
    const faces = this.#array(faceVertices(drawing, origin));
    const symbols = this.#array(symbolVertices(drawing, origin));
    const lines = this.#array(lineVertices(drawing, origin));
    this.#buffer(gl.ELEMENT_ARRAY_BUFFER, lineIndexes(lines.count));
    this.arrays = { faces, symbols, lines };
    this.styles = gl.createTexture();
  }

  /** @param {number} target @param {Float32Array | Uint32Array} data */
  #buffer(target, data) {
    const buffer = this.gl.createBuffer();
    this.gl.bindBuffer(target, buffer);
    this.gl.bufferData(target, data, this.gl.STATIC_DRAW);
    this.#buffers.push(buffer);
  }

  /** @param {Float32Array} vertices */
  #array(vertices) {
    const { gl } = this;
    const array = gl.createVertexArray();
    gl.bindVertexArray(array);
    this.#buffer(gl.ARRAY_BUFFER, vertices);
    for (let attribute = 0; attribute < 3; attribute++) {
      gl.enableVertexAttribArray(attribute);
      gl.vertexAttribPointer(attribute, 3, gl.FLOAT, false, 4 * VERTEX_SIZE, 12 * attribute);
    }
    return { array, count: vertices.length / VERTEX_SIZE };
  }

  restyle() {
    const { gl } = this;
    const rows = Math.floor(this.drawing.styles.length / 2 / STYLES_PER_ROW) + 1;
    const texels = new Uint8Array(2 * rows * STYLES_PER_ROW);
    texels.set(this.drawing.styles);
    gl.bindTexture(gl.TEXTURE_2D, this.styles);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RG8UI, STYLES_PER_ROW, rows, 0, gl.RG_INTEGER, gl.UNSIGNED_BYTE, texels);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
  }

  /** @param {"lines" | "faces" | "symbols"} pieces */
  draw(pieces) {
    const { gl } = this;
    const { array, count } = this.arrays[pieces];
    if (count === 0) return;
    gl.bindTexture(gl.TEXTURE_2D, this.styles);
    gl.bindVertexArray(array);
    if (pieces === "lines") gl.drawElements(gl.TRIANGLES, (count / 4) * 6, gl.UNSIGNED_INT, 0);
    else gl.drawArrays(pieces === "faces" ? gl.TRIANGLES : gl.POINTS, 0, count);
  }

  release() {
    for (const buffer of this.#buffers) this.gl.deleteBuffer(buffer);
    for (const { array } of Object.values(this.arrays)) this.gl.deleteVertexArray(array);
    this.gl.deleteTexture(this.styles);
  }
}
