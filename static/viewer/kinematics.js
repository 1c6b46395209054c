// A chain of shafts and crosses, solved exactly. Cross k is between shafts k and k + 1.
//
// A chain has the first cross's `start`, each shaft's unit direction in `directions`, each middle shaft's length and
// phase in `spans` and `phases`, and the direction of the input yoke's `pin` before it turns.

import { IDENTITY, X, Y, add, carrying, cross, dot, frame, turnBetween, turned, unit } from "./space.js";

// Each cross's centre and two pins, and the output's speed over the input's, with the input turned so far.
export function solve({ start, directions, spans, phases, pin }, turnDeg) {
  const crosses = [];
  let [centre, driving, ratio] = [start, turned(pin, directions[0], turnDeg), 1];
  for (let k = 0; k < directions.length - 1; k++) {
    const [before, after] = [directions[k], directions[k + 1]];
    // The driven pin is square to its own shaft and to the driving pin.
    const driven = unit(cross(after, driving));
    // Neither pin lets the cross turn about its normal, so both shafts turn about that at one rate.
    const normal = cross(driving, driven);
    ratio *= dot(normal, before) / dot(normal, after);
    crosses.push({ centre, driving, driven, before, after });
    if (k < spans.length) [centre, driving] = [add(centre, after, spans[k]), turned(driven, after, phases[k])];
  }
  return { crosses, ratio };
}

// How far the output has turned since the input stood at 0°. It is never half a turn from the input.
export function outputDeg(chain, turnDeg) {
  const [first, now] = [0, turnDeg].map((turn) => solve(chain, turn).crosses.at(-1));
  return turnDeg + turnBetween(turned(first.driven, now.after, turnDeg), now.driven, now.after);
}

// The same shafts in a line along x, with the input's pin along y: the pose in which every mesh is given.
export function straight(crossesX, phases) {
  const spans = crossesX.slice(1).map((x, k) => x - crossesX[k]);
  return { start: [crossesX[0], 0, 0], directions: [X, ...crossesX.map(() => X)], spans, phases, pin: Y };
}

// A piece is a cross, or is held to one by its driving or its driven pin.
const FRAMES = {
  driving: (at) => frame(at.centre, at.before, at.driving),
  cross: (at) => frame(at.centre, at.driving, at.driven),
  driven: (at) => frame(at.centre, at.after, at.driven),
};

// The matrix of each of a model's pieces, from the straight pose to this one. A part that does not bend has no chain.
export function matrices(model, chain, turnDeg) {
  if (!chain) return model.pieces.map(() => IDENTITY);
  const [from, to] = [solve(model.straight, 0).crosses, solve(chain, turnDeg).crosses];
  return model.pieces.map(({ side, joint }) => carrying(FRAMES[side](from[joint]), FRAMES[side](to[joint])));
}
