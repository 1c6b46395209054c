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
    """The shafts' unit directions, from input to output.

    `doubles` are the joints, counted from 0, that are double cardans: two crosses that share the bend equally, with
    the yokes between them in line. Such a joint passes motion on unchanged, and leaves its two outer yokes in line.

    >>> slopes = tuple(space.direction(slope, 0) for slope in (0, -15, -14))
    >>> round(Driveline(slopes, doubles=frozenset({0})).swing([0]).equivalent_angle_deg, 6)
    1.0
    """

    directions: tuple[Vector, ...]
    doubles: frozenset[int] = frozenset()

    @cached_property
    def angles_deg(self) -> tuple[float, ...]:
        """Each joint's true bend."""
        angles = (space.angle_deg(before, after) for before, after in pairwise(self.directions))
        return tuple(angle if angle > STRAIGHT_DEG else 0.0 for angle in angles)

    @cached_property
    def steps(self) -> tuple[float, ...]:
        return self._steps(1)

    def _steps(self, scale: float) -> tuple[float, ...]:
        return tuple(
            0.0 if joint in self.doubles else step_of(scale * bend) for joint, bend in enumerate(self.angles_deg)
        )

    @property
    def cross_angles_deg(self) -> tuple[float, ...]:
        """The bend at each joint's cross, or at either of a double's."""
        return tuple(bend / 2 if joint in self.doubles else bend for joint, bend in enumerate(self.angles_deg))

    @property
    def sharpest_single_deg(self) -> float:
        return max((bend for joint, bend in enumerate(self.angles_deg) if joint not in self.doubles), default=0.0)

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

    def pin_turn_deg(self, joint: int) -> float:
        """The turn between a joint's driving and driven pins. A cross makes a quarter turn, even when straight."""
        return 0 if joint in self.doubles else 90

    def swings(self, phases_deg: Sequence[float]) -> list[Swing]:
        """Return the motion of the shaft after each joint, given each middle shaft's phase."""
        return self._chain(phases_deg, self.steps)

    def scaled_swings(self, phases_deg: Sequence[float], scale: float) -> list[Swing]:
        """As `swings`, with every bend so many times as large, in the same planes."""
        return self._chain(phases_deg, self._steps(scale))

    def _chain(self, phases_deg: Sequence[float], steps: Sequence[float]) -> list[Swing]:
        maps = [PinMap.of_joint(steps[0])]
        for joint, (phase, twist, step) in enumerate(zip(phases_deg, self.twists_deg, steps[1:], strict=True)):
            maps.append(maps[-1].then(math.radians(self.pin_turn_deg(joint) + phase - twist), PinMap.of_joint(step)))
        noise = ROUNDING * sum(steps)
        return [Swing(one.step, one.fastest_deg) if one.step > noise else Swing(0.0) for one in maps]

    def swing(self, phases_deg: Sequence[float]) -> Swing:
        """The output's motion.

        >>> z = Driveline(tuple(space.direction(slope, 0) for slope in (0, 15, 0)))
        >>> z.swing([0]).non_uniformity, round(z.swing([90]).non_uniformity, 5)
        (0.0, 0.13878)
        """
        return self.swings(phases_deg)[-1]
