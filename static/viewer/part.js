// A catalogue part's GLB as a model that bends and slides.

import { readGlb } from "./glb.js";
import { straight } from "./kinematics.js";
import { X, Z, turned } from "./space.js";

const USUAL_DEG = 45; // how far the site lets one cross bend where its largest angle is not published

export function partModel(buffer, limitDeg) {
  const { pieces, facts } = readGlb(buffer);
  const crosses = facts.crosses_mm;
  if (!crosses.length) return { pieces, facts, chain: () => null };

  // The slider goes with the second cross, so it is drawn out as the crosses move apart.
  const holds = {
    input: { side: "driving", joint: 0 },
    cross: { side: "cross", joint: 0 },
    middle: { side: "driven", joint: 0 },
    slider: { side: "driving", joint: 1 },
    cross2: { side: "cross", joint: 1 },
    output: { side: "driven", joint: crosses.length - 1 },
  };
  const rest = straight(crosses, crosses.slice(1).map(() => 0));
  // A double joint's angle is its whole bend, and a shaft's is that at each cross.
  const shares = facts.form === "double" ? 2 : 1;

  function chain({ angle_deg, arrangement, extension_mm }) {
    const bend = angle_deg / shares;
    const slopes = [0, bend, arrangement === "W" ? 2 * bend : 0].slice(0, crosses.length + 1);
    return { ...rest, directions: slopes.map((slope) => turned(X, Z, slope)), spans: rest.spans.map((span) => span + extension_mm) };
  }

  return {
    pieces: pieces.map((piece) => ({ ...piece, ...holds[piece.link] })),
    facts,
    straight: rest,
    chain,
    mostDeg: Math.min(facts.largest_angle_deg ?? shares * USUAL_DEG, limitDeg),
  };
}
