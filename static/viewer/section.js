// Where a plane of constant z meets a placed mesh.

import { placed } from "./space.js";

// The outline of the cut, as pairs of points. Each pair runs the same way round the material.
export function outline(positions, matrix, z) {
  const height = (n) => matrix[2] * positions[n] + matrix[6] * positions[n + 1] + matrix[10] * positions[n + 2] + matrix[14] - z;
  const ends = [];
  for (let first = 0; first < positions.length; first += 9) {
    const heights = [height(first), height(first + 3), height(first + 6)];
    const pair = [];
    for (let from = 0; from < 3; from++) {
      const to = (from + 1) % 3;
      if (heights[from] > 0 === heights[to] > 0) continue;
      const share = heights[from] / (heights[from] - heights[to]);
      const point = [0, 1, 2].map((n) => positions[first + 3 * from + n] * (1 - share) + positions[first + 3 * to + n] * share);
      pair[heights[from] > 0 ? 0 : 1] = placed(matrix, point);
    }
    ends.push(...pair);
  }
  return ends;
}

// Triangles from one point to each piece of an outline. Counted by their winding, they cancel except on the material.
export const fan = (ends) => ends.flatMap((end, n) => (n % 2 ? end : [...ends[0], ...end]));
