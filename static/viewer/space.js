// Vectors as arrays of three, and rigid placements as WebGL's column-major matrices.

export const [X, Y, Z] = [[1, 0, 0], [0, 1, 0], [0, 0, 1]];
export const ORIGIN = [0, 0, 0];

export const radians = (deg) => (deg * Math.PI) / 180;
export const degrees = (rad) => (rad * 180) / Math.PI;
export const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

export const add = (a, b, times = 1) => a.map((part, axis) => part + times * b[axis]);
export const scaled = (a, factor) => a.map((part) => part * factor);
export const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
export const length = (a) => Math.hypot(...a);
export const unit = (a) => scaled(a, 1 / length(a));

// Turn a vector right-handed about a unit axis that is square to it.
export const turned = (a, axis, deg) => add(scaled(a, Math.cos(radians(deg))), cross(axis, a), Math.sin(radians(deg)));

// The right-handed turn about a unit axis from a to b, from −180° to 180°.
export const turnBetween = (a, b, axis) => degrees(Math.atan2(dot(axis, cross(a, b)), dot(a, b)));

// A frame is an origin and three square unit axes, of which the first two are given.
export const frame = (origin, first, second) => ({ origin, axes: [first, second, cross(first, second)] });

// The matrix that carries one frame onto another.
export function carrying(from, to) {
  const rotated = (a) => from.axes.reduce((sum, axis, n) => add(sum, to.axes[n], dot(a, axis)), ORIGIN);
  return [...rotated(X), 0, ...rotated(Y), 0, ...rotated(Z), 0, ...add(to.origin, rotated(from.origin), -1), 1];
}

export const IDENTITY = [...X, 0, ...Y, 0, ...Z, 0, ...ORIGIN, 1];

export const placed = (matrix, [x, y, z]) => [0, 1, 2].map((n) => matrix[n] * x + matrix[4 + n] * y + matrix[8 + n] * z + matrix[12 + n]);
