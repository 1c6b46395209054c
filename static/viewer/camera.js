// A camera without perspective, as in a CAD program. It circles a target, and y stays up.

import { ORIGIN, X, Y, Z, add, clamp, cross, dot, length, placed, radians, scaled } from "./space.js";

const HOME = { yawDeg: -24, pitchDeg: 20 };
const [LEAST_ZOOM, MOST_ZOOM] = [0.5, 40];
const MARGIN = 1.14;

function axesAt({ yawDeg, pitchDeg }) {
  const [yaw, pitch] = [radians(yawDeg), radians(pitchDeg)];
  const right = [Math.cos(yaw), 0, -Math.sin(yaw)];
  const back = [Math.sin(yaw) * Math.cos(pitch), Math.sin(pitch), Math.cos(yaw) * Math.cos(pitch)];
  return [right, cross(back, right), back];
}

// The cylinder about x that a piece sweeps as it turns.
export function sweep({ positions }) {
  let [from, to, radius] = [Infinity, -Infinity, 0];
  for (let n = 0; n < positions.length; n += 3) {
    [from, to] = [Math.min(from, positions[n]), Math.max(to, positions[n])];
    radius = Math.max(radius, Math.hypot(positions[n + 1], positions[n + 2]));
  }
  return { from, to, radius };
}

export class Camera {
  constructor() {
    this.reset();
  }

  reset() {
    Object.assign(this, HOME, { zoom: 1, shift: ORIGIN });
  }

  // Frame these placed cylinders as the first view sees them, so that turning the view never changes the scale.
  fit(sweeps, matrices) {
    const axes = axesAt(HOME);
    const ranges = axes.map((axis) => {
      const reaches = sweeps.flatMap(({ from, to, radius }, n) => {
        const rim = radius * length(cross(axis, matrices[n].slice(0, 3)));
        return [from, to].map((x) => dot(axis, placed(matrices[n], [x, 0, 0]))).flatMap((at) => [at - rim, at + rim]);
      });
      return [Math.min(...reaches), Math.max(...reaches)];
    });
    this.centre = ranges.reduce((sum, [low, high], n) => add(sum, axes[n], (low + high) / 2), ORIGIN);
    this.halves = ranges.map(([low, high]) => (high - low) / 2);
  }

  get axes() {
    return axesAt(this);
  }

  get radius() {
    return length(this.halves);
  }

  // Half the height of the view, in the model's units.
  reach(aspect) {
    return (MARGIN * Math.max(this.halves[0] / aspect, this.halves[1])) / this.zoom;
  }

  turn(rightDeg, downDeg) {
    this.yawDeg -= rightDeg;
    this.pitchDeg = clamp(this.pitchDeg + downDeg, -90, 90);
  }

  // Move the model by so many half heights of the view, but never so far that it is lost.
  move(right, up, aspect) {
    const [across, upwards] = this.axes;
    const shift = add(this.shift, add(scaled(across, right), upwards, up), -this.reach(aspect));
    this.shift = scaled(shift, Math.min(1, this.radius / length(shift)));
  }

  // Zoom about a point of the view, in half heights from its middle. Returns false at the end of the range.
  magnify(factor, [right, up], aspect) {
    const zoom = clamp(this.zoom * factor, LEAST_ZOOM, MOST_ZOOM);
    if (zoom === this.zoom) return false;
    this.move(-right, -up, aspect);
    this.zoom = zoom;
    this.move(right, up, aspect);
    return true;
  }

  // The matrix from the model's space to WebGL's.
  projection(aspect) {
    const [reach, target] = [this.reach(aspect), add(this.centre, this.shift)];
    const scales = [1 / (reach * aspect), 1 / reach, -1 / (2.5 * this.radius)];
    const rows = this.axes.map((axis, n) => scaled(axis, scales[n]));
    const column = (a) => rows.map((row) => dot(row, a));
    return [...column(X), 0, ...column(Y), 0, ...column(Z), 0, ...column(scaled(target, -1)), 1];
  }
}
