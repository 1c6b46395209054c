// A driveline's layout as a model of plain yokes, crosses and tubes. Their sizes are in radii of a yoke.

import { solve, straight } from "./kinematics.js";
import { X, add, cross, dot, length, radians, scaled, unit } from "./space.js";

const YOKE_DEPTH = 1.4; // from a cross to the back of its yoke
const DOUBLE_SPAN = 2.5; // between the crosses of a double cardan
const COLOURS = { end: [0.42, 0.48, 0.55], middle: [0.2, 0.36, 0.58], centre: [0.3, 0.45, 0.42], cross: [0.72, 0.52, 0.2] };

// The page's z is up and its y is left; the viewer's y is up.
const upright = ([x, y, z]) => [x, z, -y];

export function drivelineModel(layout) {
  const points = layout.points.map(upright);
  const lengths = points.slice(1).map((point, k) => length(add(point, points[k], -1)));
  const middles = lengths.slice(1, -1);
  const whole = middles.reduce((sum, one) => sum + one, 0);
  const radius = middles.length ? Math.min(Math.min(...middles) / 7, whole / 16) : 1;
  const chain = chainOf(layout, points, radius);
  const crossesX = chain.spans.reduce((all, span) => [...all, all.at(-1) + span], [0]);
  const rest = straight(crossesX, chain.phases);
  return { pieces: piecesOf(solve(rest, 0).crosses, radius), straight: rest, chain: () => chain };
}

// A double cardan becomes two crosses, one on each shaft's axis, with a short shaft along the mean of the two.
function chainOf(layout, points, radius) {
  const shafts = layout.directions.map(upright);
  const [centres, directions, phases] = [[], [shafts[0]], []];
  points.slice(1, -1).forEach((point, joint) => {
    const [before, after] = [shafts[joint], shafts[joint + 1]];
    if (layout.doubles.includes(joint + 1)) {
      const mean = unit(add(before, after));
      const setBack = (DOUBLE_SPAN * radius) / 2 / dot(mean, before);
      centres.push(add(point, before, -setBack), add(point, after, setBack));
      directions.push(mean);
      phases.push(0);
    } else {
      centres.push(point);
    }
    directions.push(after);
    phases.push(...layout.phases_deg.slice(joint, joint + 1));
  });
  const spans = centres.slice(1).map((centre, k) => length(add(centre, centres[k], -1)));
  return { start: centres[0], directions, spans, phases, pin: upright(layout.pin) };
}

function piecesOf(crosses, radius) {
  const piece = (side, joint, colour, prisms) => ({ side, joint, colour, ...meshOf(prisms, crosses[joint].centre, radius) });
  const pieces = [piece("driving", 0, COLOURS.end, [...yoke(0, -1, crosses[0].driving), rod(-4.5, -YOKE_DEPTH, 0.45)])];
  crosses.forEach(({ centre, driving, driven }, joint) => {
    pieces.push(piece("cross", joint, COLOURS.cross, spider(driving, driven)));
    const next = crosses[joint + 1];
    if (!next) return pieces.push(piece("driven", joint, COLOURS.end, [...yoke(0, 1, driven), rod(YOKE_DEPTH, 4.5, 0.45)]));
    const span = (next.centre[0] - centre[0]) / radius;
    const tube = span > 2 * YOKE_DEPTH ? [rod(YOKE_DEPTH, span - YOKE_DEPTH, 0.58)] : [];
    const colour = tube.length ? COLOURS.middle : COLOURS.centre;
    pieces.push(piece("driven", joint, colour, [...yoke(0, 1, driven), ...tube, ...yoke(span, -1, next.driving)]));
  });
  return pieces;
}

// A prism is a convex, anticlockwise outline in the plane of `across` and axis × across, drawn out along its axis.
// Each point of the outline has the normal of the side there. Two points at one place make a corner.

function arc(size, fromDeg, toDeg) {
  const steps = (toDeg - fromDeg) / 10;
  return Array.from({ length: steps + 1 }, (_, n) => {
    const normal = [Math.cos(radians(fromDeg + 10 * n)), Math.sin(radians(fromDeg + 10 * n))];
    return { at: scaled(normal, size), normal };
  });
}

const sharp = (at, before, after) => [{ at, normal: before, isCorner: true }, { at, normal: after }];
const rod = (from, to, size) => ({ outline: arc(size, 0, 360), axis: X, across: [0, 1, 0], from, to });

// A yoke with its pin at x. Its back lies on the side of +x or −x, as `way` says.
function yoke(x, way, pin) {
  const [half, reach] = [0.36, 1.1];
  const nose = arc(half, 90, 270);
  const outline = [...nose, ...sharp([reach, -half], [0, -1], [1, 0]), ...sharp([reach, half], [1, 0], [0, 1]), nose[0]];
  const ear = (axis) => ({ outline, axis, across: scaled(X, way), from: 0.66, to: 0.92, origin: [x, 0, 0] });
  const back = [x + way * reach, x + way * YOKE_DEPTH].sort((a, b) => a - b);
  return [ear(pin), ear(scaled(pin, -1)), rod(...back, 1)];
}

function spider(driving, driven) {
  const arm = (axis) => ({ outline: arc(0.19, 0, 360), axis, across: X, from: -1, to: 1 });
  return [arm(driving), arm(driven), rod(-0.24, 0.24, 0.4)];
}

function meshOf(prisms, centre, radius) {
  const [positions, normals, edges] = [[], [], []];
  for (const { outline, axis, across, from, to, origin = [0, 0, 0] } of prisms) {
    const inPlane = ([u, v]) => add(scaled(across, u), cross(axis, across), v);
    const point = ({ at }, along) => add(centre, add(add(origin, inPlane(at)), axis, along), radius);
    const corner = (one, along, normal = inPlane(one.normal)) => {
      positions.push(...point(one, along));
      normals.push(...normal);
    };
    outline.slice(1).forEach((next, n) => {
      const one = outline[n];
      for (const [at, along] of [[one, from], [next, from], [next, to], [one, from], [next, to], [one, to]]) corner(at, along);
      for (const at of [outline[0], one, next]) corner(at, to, axis);
      for (const at of [outline[0], next, one]) corner(at, from, scaled(axis, -1));
      for (const along of [from, to]) edges.push(...point(one, along), ...point(next, along));
      if (one.isCorner) edges.push(...point(one, from), ...point(one, to));
    });
  }
  return { positions: new Float32Array(positions), normals: new Float32Array(normals), edges: new Float32Array(edges) };
}
