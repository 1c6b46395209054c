"""Where one joint bends more than all the others can cancel: which shaft to tilt, and by how much."""

import math
from collections.abc import Callable
from typing import NamedTuple

from selector.engineering import space
from selector.engineering.driveline import ROUNDING, Driveline
from selector.engineering.phasing import least_step
from selector.engineering.space import Vector

__all__ = ["Tilt", "tilts"]


class Tilt(NamedTuple):
    shaft: int  # 0 is the input
    angle_deg: float
    line: Driveline  # after the tilt


def tilts(line: Driveline) -> list[Tilt]:
    """Tilts of one shaft each, after which the right phases make the output even. The smallest comes first.

    Either shaft of the sharpest joint can turn towards the other, or an end shaft can bend its own joint further.
    """
    if least_step(line.steps) <= ROUNDING * sum(line.steps):
        return []
    sharpest, last = line.steps.index(max(line.steps)), len(line.steps) - 1
    bend, normal = line.angles_deg[sharpest], line.normals[sharpest]
    ways = [(sharpest, normal, bend), (sharpest + 1, normal, -bend)]
    if sharpest != 0 and 0 not in line.doubles:
        ways.append((0, line.normals[0], line.angles_deg[0] - bend))
    if sharpest != last and last not in line.doubles:
        ways.append((last + 1, line.normals[last], bend - line.angles_deg[last]))
    found = [_balancing(line, sharpest, *way) for way in ways]
    return sorted(found, key=lambda tilt: (round(tilt.angle_deg, 6), round(max(tilt.line.angles_deg), 6), -tilt.shaft))


def _balancing(line: Driveline, sharpest: int, shaft: int, axis: Vector, enough_deg: float) -> Tilt:
    """The tilt at which the other joints' steps add up to the sharpest's."""

    def excess(by_deg: float) -> float:
        steps = _tilted(line, shaft, axis, by_deg).steps
        return 2 * steps[sharpest] - sum(steps)

    short = _last_above_zero(excess, enough_deg)
    # Stop just short of the balance, where there is one best phasing. Just past it there are two, a hair apart.
    return Tilt(shaft, abs(short), _tilted(line, shaft, axis, short))


def _last_above_zero(falling: Callable[[float], float], far: float) -> float:
    """Between 0 and `far`, the point just before a function's root, by Ridders' method.

    >>> round(_last_above_zero(lambda x: 2 - x * x, 5), 9)
    1.414213562
    """
    near, at_near, at_far = 0.0, falling(0.0), min(falling(far), 0.0)
    close = 1e-14 * abs(far)
    for _ in range(55):  # each round at least halves the gap
        middle = (near + far) / 2
        at_middle = falling(middle)
        spread = math.sqrt(max(at_middle**2 - at_near * at_far, 0))
        guess = middle + (middle - near) * at_middle / spread if spread else middle
        # Once the guess is good, points a hair to either side of it close the gap.
        for point in (middle, guess - math.copysign(close / 3, far), guess + math.copysign(close / 3, far)):
            if min(near, far) < point < max(near, far):
                if (value := at_middle if point == middle else falling(point)) > 0:
                    near, at_near = point, value
                else:
                    far, at_far = point, value
        if abs(far - near) <= close:
            break
    return near


def _tilted(line: Driveline, shaft: int, axis: Vector, by_deg: float) -> Driveline:
    directions = list(line.directions)
    directions[shaft] = space.turned(directions[shaft], axis, by_deg)
    return Driveline(tuple(directions), line.doubles)
