"""A chain of cardan joints in three dimensions, solved exactly. Every bend is below 90°.

The input's rotation is counted from where its yoke lies in the plane of the first joint's bend, or in the upright
plane if that joint is straight.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from selector.engineering import space
from selector.engineering.space import Vector
from selector.engineering.swing import PinMap, Swing, step_of

__all__ = ["MAX_JOINTS", "Driveline"]


MAX_JOINTS = 6
STRAIGHT_DEG = 1e-10  # below this, a bend and its plane are only rounding
ROUNDING = 1e-13  # of the sum of the steps: what is left when they cancel exactly


@dataclass(frozen=True)
class Driveline:
    """The shafts' unit directions, from input to output."""

    directions: tuple[Vector, ...]

    @cached_property
    def angles_deg(self) -> tuple[float, ...]:
        """Each joint's true bend."""
        angles = (space.angle_deg(before, after) for before, after in pairwise(self.directions))
        return tuple(angle if angle > STRAIGHT_DEG else 0.0 for angle in angles)

    @cached_property
    def steps(self) -> tuple[float, ...]:
        return tuple(map(step_of, self.angles_deg))

    @cached_property
    def normals(self) -> tuple[Vector, ...]:
        """The axis about which each joint bends. A straight joint has none, and takes the one before it."""
        x, y, _z = self.directions[0]
        normal = space.unit((y, -x, 0.0)) if math.hypot(x, y) > 1e-9 else (0.0, -1.0, 0.0)
        normals = []
        for angle, (before, after) in zip(self.angles_deg, pairwise(self.directions), strict=True):
            normal = space.unit(space.cross(before, after)) if angle else normal
            normals.append(normal)
        return tuple(normals)

    @cached_property
    def twists_deg(self) -> tuple[float, ...]:
        """For each middle shaft, the turn about it from one bend's plane to the next: 0° in a W, ±180° in a Z."""
        middle = self.directions[1:-1]
        return tuple(space.turn_deg(*pair, axis) for pair, axis in zip(pairwise(self.normals), middle, strict=True))

    def swings(self, phases_deg: Sequence[float]) -> list[Swing]:
        """Return the motion of the shaft after each joint, given each middle shaft's phase."""
        maps = [PinMap.of_joint(self.steps[0])]
        for phase, twist, step in zip(phases_deg, self.twists_deg, self.steps[1:], strict=True):
            # The cross puts a quarter turn between its pins, even in a straight joint.
            maps.append(maps[-1].then(math.radians(90 + phase - twist), PinMap.of_joint(step)))
        noise = ROUNDING * sum(self.steps)
        return [Swing(one.step, one.fastest_deg) if one.step > noise else Swing(0.0) for one in maps]

    def swing(self, phases_deg: Sequence[float]) -> Swing:
        """The output's motion.

        >>> z = Driveline(tuple(space.direction(slope, 0) for slope in (0, 15, 0)))
        >>> z.swing([0]).non_uniformity, round(z.swing([90]).non_uniformity, 5)
        (0.0, 0.13878)
        """
        return self.swings(phases_deg)[-1]
