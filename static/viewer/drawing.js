// Draws a model's pieces with WebGL2, whole or cut open.

import { fan, outline } from "./section.js";
import { FRAGMENT, PAINTS, VERTEX } from "./shaders.js";
import { IDENTITY } from "./space.js";

const UNIFORMS = ["projection", "view", "model", "paint", "colour", "removed", "hatch", "pen"];
const NOTHING = [0, 0, 0, -1];
const [HATCH_PIXELS, PEN_PIXELS] = [9, 1.15];

// Pairs of points as ribbons of two triangles, which the shader widens. WebGL's own lines have one width, and their
// depth is unreliable.
function ribbons(ends) {
  const [positions, normals] = [new Float32Array(3 * ends.length), new Float32Array(3 * ends.length)];
  for (let first = 0; first < ends.length; first += 6) {
    [0, 0, 3, 3, 0, 3].forEach((end, corner) => {
      for (let n = 0; n < 3; n++) {
        positions[3 * (first + corner) + n] = ends[first + end + n];
        normals[3 * (first + corner) + n] = ends[first + 3 + n] - ends[first + n];
      }
    });
  }
  return { positions, normals };
}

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
    gl.enable(gl.POLYGON_OFFSET_FILL);
    gl.cullFace(gl.FRONT);
    this.pieces = [];
  }

  load(pieces) {
    for (const { faces, lines } of this.pieces) this.#free(faces, lines);
    this.pieces = pieces.map((piece) => ({ ...piece, faces: this.#stored(piece), lines: this.#stored(ribbons(piece.edges)) }));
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
    gl.uniform2fv(uniforms.pen, [width, height].map((size) => (2 * PEN_PIXELS * density) / size));

    // Every axis lies in the plane z = 0. Take away the camera's side, and a hair more, as mesh edges lie in that plane.
    const side = camera.axes[2][2] < 0 ? -1 : 1;
    const hair = camera.radius * 1e-5;
    gl.uniform4fv(uniforms.removed, isCut ? [0, 0, side, hair] : NOTHING);
    this.pieces.forEach((piece, n) => {
      gl.uniformMatrix4fv(uniforms.model, false, matrices[n]);
      gl.uniform3fv(uniforms.colour, piece.colour);
      const isShaft = piece.side && piece.side !== "cross";
      this.#paint(isShaft ? PAINTS.marked : PAINTS.face, piece.faces);
      this.#paint(PAINTS.edge, piece.lines);
      // A round face has no edge at its outline. Its far side, swollen a little, shows round it as one.
      gl.enable(gl.CULL_FACE);
      this.#paint(PAINTS.silhouette, piece.faces);
      gl.disable(gl.CULL_FACE);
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
      const positions = new Float32Array(fan(ends));
      const face = this.#stored({ positions, normals: positions }); // it is not lit, so any normals do
      // First count the windings, then paint where they do not cancel, which also clears the count.
      gl.colorMask(false, false, false, false);
      gl.depthMask(false);
      gl.stencilFunc(gl.ALWAYS, 0, 255);
      gl.stencilOpSeparate(gl.FRONT, gl.KEEP, gl.INCR_WRAP, gl.INCR_WRAP);
      gl.stencilOpSeparate(gl.BACK, gl.KEEP, gl.DECR_WRAP, gl.DECR_WRAP);
      this.#paint(PAINTS.cut, face);
      gl.colorMask(true, true, true, true);
      gl.depthMask(true);
      gl.stencilFunc(gl.NOTEQUAL, 0, 255);
      gl.stencilOp(gl.ZERO, gl.ZERO, gl.ZERO);
      gl.uniform3fv(uniforms.colour, this.pieces[n].colour);
      if (this.pieces[n].side !== "cross") slope = -slope;
      gl.uniform2fv(uniforms.hatch, [1, slope].map((part) => part / (HATCH_PIXELS * density)));
      this.#paint(PAINTS.cut, face);
      this.#free(face);
    });
    gl.disable(gl.STENCIL_TEST);
    const lines = this.#stored(ribbons(outlines.flat(2)));
    this.#paint(PAINTS.edge, lines);
    this.#free(lines);
  }

  #stored({ positions, normals }) {
    const { gl } = this;
    const buffers = [positions, normals].map((numbers) => {
      const buffer = gl.createBuffer();
      gl.bindBuffer(gl.ARRAY_BUFFER, buffer);
      gl.bufferData(gl.ARRAY_BUFFER, numbers, gl.STATIC_DRAW);
      return buffer;
    });
    return { buffers, corners: positions.length / 3 };
  }

  #free(...meshes) {
    for (const buffer of meshes.flatMap((mesh) => mesh.buffers)) this.gl.deleteBuffer(buffer);
  }

  #paint(paint, { buffers, corners }) {
    const { gl } = this;
    buffers.forEach((buffer, slot) => {
      gl.bindBuffer(gl.ARRAY_BUFFER, buffer);
      gl.enableVertexAttribArray(slot);
      gl.vertexAttribPointer(slot, 3, gl.FLOAT, false, 0, 0);
    });
    // Set faces back a little, so that the edges on them are drawn whole.
    gl.polygonOffset(...(paint === PAINTS.edge ? [0, 0] : [1.5, 64]));
    gl.uniform1i(this.uniforms.paint, paint);
    gl.drawArrays(gl.TRIANGLES, 0, corners);
  }
}
