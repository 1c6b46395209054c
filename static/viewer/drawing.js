// Draws a model's pieces with WebGL2, whole or cut open.

import { fan, outline } from "./section.js";
import { FRAGMENT, PAINTS, VERTEX } from "./shaders.js";
import { IDENTITY } from "./space.js";

const UNIFORMS = ["projection", "view", "model", "paint", "colour", "removed", "hatch"];
const NOTHING = [0, 0, 0, -1];
const HATCH_PIXELS = 9;

export class Drawing {
  constructor(canvas) {
    const gl = (this.gl = canvas.getContext("webgl2", { stencil: true, powerPreference: "low-power" }));
    const program = gl.createProgram();
    for (const [kind, source] of [[gl.VERTEX_SHADER, VERTEX], [gl.FRAGMENT_SHADER, FRAGMENT]]) {
      const shader = gl.createShader(kind);
      gl.shaderSource(shader, source);
      gl.compileShader(shader);
      gl.attachShader(program, shader);
    }
    gl.linkProgram(program);
    if (!gl.getProgramParameter(program, gl.LINK_STATUS)) throw new Error(gl.getProgramInfoLog(program));
    gl.useProgram(program);
    this.uniforms = Object.fromEntries(UNIFORMS.map((name) => [name, gl.getUniformLocation(program, name)]));
    gl.enable(gl.DEPTH_TEST);
    gl.depthFunc(gl.LEQUAL);
    // Set faces back a little, so that the edges on them are drawn whole.
    gl.enable(gl.POLYGON_OFFSET_FILL);
    gl.polygonOffset(1, 2);
    this.scratch = gl.createBuffer();
    this.pieces = [];
  }

  load(pieces) {
    for (const piece of this.pieces) Object.values(piece.buffers).forEach((buffer) => this.gl.deleteBuffer(buffer));
    const stored = (piece, name) => [name, this.#fill(this.gl.createBuffer(), piece[name], this.gl.STATIC_DRAW)];
    this.pieces = pieces.map((piece) => ({ ...piece, buffers: Object.fromEntries(["positions", "normals", "edges"].map((name) => stored(piece, name))) }));
  }

  // Browsers allow a page few contexts, and free a forgotten one late.
  release() {
    this.gl.getExtension("WEBGL_lose_context")?.loseContext();
  }

  draw(camera, matrices, isCut) {
    const { gl, uniforms } = this;
    const density = Math.min(devicePixelRatio, 2);
    const [width, height] = [gl.canvas.clientWidth, gl.canvas.clientHeight].map((size) => Math.round(size * density));
    if (gl.canvas.width !== width || gl.canvas.height !== height) Object.assign(gl.canvas, { width, height });
    gl.viewport(0, 0, width, height);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT | gl.STENCIL_BUFFER_BIT);
    gl.uniformMatrix4fv(uniforms.projection, false, camera.projection(width / height));
    gl.uniformMatrix3fv(uniforms.view, true, camera.axes.flat());

    // Every axis lies in the plane z = 0. Take away the camera's side, and a hair more, as mesh edges lie in that plane.
    const side = camera.axes[2][2] < 0 ? -1 : 1;
    const hair = camera.radius * 1e-5;
    gl.uniform4fv(uniforms.removed, isCut ? [0, 0, side, hair] : NOTHING);
    this.pieces.forEach((piece, n) => {
      gl.uniformMatrix4fv(uniforms.model, false, matrices[n]);
      gl.uniform3fv(uniforms.colour, piece.colour);
      const isShaft = piece.side && piece.side !== "cross";
      this.#paint(isShaft ? PAINTS.marked : PAINTS.face, gl.TRIANGLES, piece.positions.length, piece.buffers.positions, piece.buffers.normals);
      this.#paint(PAINTS.edge, gl.LINES, piece.edges.length, piece.buffers.edges);
    });
    if (isCut) this.#cap(this.pieces.map((piece, n) => outline(piece.positions, matrices[n], -side * hair)), density);
  }

  // Close each piece where it is cut, with neighbours hatched in opposite directions.
  #cap(outlines, density) {
    const { gl, uniforms } = this;
    gl.uniformMatrix4fv(uniforms.model, false, IDENTITY);
    gl.uniform4fv(uniforms.removed, NOTHING);
    gl.enable(gl.STENCIL_TEST);
    let slope = 1;
    outlines.forEach((ends, n) => {
      const triangles = new Float32Array(fan(ends));
      this.#fill(this.scratch, triangles, gl.STREAM_DRAW);
      // First count the windings, then paint where they do not cancel, which also clears the count.
      gl.colorMask(false, false, false, false);
      gl.depthMask(false);
      gl.stencilFunc(gl.ALWAYS, 0, 255);
      gl.stencilOpSeparate(gl.FRONT, gl.KEEP, gl.INCR_WRAP, gl.INCR_WRAP);
      gl.stencilOpSeparate(gl.BACK, gl.KEEP, gl.DECR_WRAP, gl.DECR_WRAP);
      this.#paint(PAINTS.edge, gl.TRIANGLES, triangles.length, this.scratch);
      gl.colorMask(true, true, true, true);
      gl.depthMask(true);
      gl.stencilFunc(gl.NOTEQUAL, 0, 255);
      gl.stencilOp(gl.ZERO, gl.ZERO, gl.ZERO);
      gl.uniform3fv(uniforms.colour, this.pieces[n].colour);
      if (this.pieces[n].side !== "cross") slope = -slope;
      gl.uniform2fv(uniforms.hatch, [1, slope].map((part) => part / (HATCH_PIXELS * density)));
      this.#paint(PAINTS.cut, gl.TRIANGLES, triangles.length, this.scratch);
    });
    gl.disable(gl.STENCIL_TEST);
    const lines = new Float32Array(outlines.flat(2));
    this.#paint(PAINTS.edge, gl.LINES, lines.length, this.#fill(this.scratch, lines, gl.STREAM_DRAW));
  }

  #fill(buffer, numbers, usage) {
    this.gl.bindBuffer(this.gl.ARRAY_BUFFER, buffer);
    this.gl.bufferData(this.gl.ARRAY_BUFFER, numbers, usage);
    return buffer;
  }

  // What has no normals is not lit, so its positions stand in for them.
  #paint(paint, mode, numbers, positions, normals = positions) {
    const { gl } = this;
    [positions, normals].forEach((buffer, slot) => {
      gl.bindBuffer(gl.ARRAY_BUFFER, buffer);
      gl.enableVertexAttribArray(slot);
      gl.vertexAttribPointer(slot, 3, gl.FLOAT, false, 0, 0);
    });
    gl.uniform1i(this.uniforms.paint, paint);
    gl.drawArrays(mode, 0, numbers / 3);
  }
}
