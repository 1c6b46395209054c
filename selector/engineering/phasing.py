"""The yoke phases at which a driveline runs smoothest. A yoke looks the same after half a turn."""

import math
from collections.abc import Sequence
from itertools import count, pairwise, product

from selector.engineering.driveline import ROUNDING, Driveline
from selector.engineering.kinematics import SMOOTH_ANGLE_DEG
from selector.engineering.polygon import Polygon
from selector.engineering.swing import step_of

__all__ = ["best_phases_deg", "least_step", "spline_phases_deg", "spline_pitch_deg", "teeth_from_in_line", "yoke_phase"]


MOST_SPLINE_CHOICES = 1300  # keeps the answer quick enough to follow typing


def yoke_phase(phase_deg: float) -> float:
    """The same phase within (−90°, 90°].

    >>> yoke_phase(135), yoke_phase(-90), yoke_phase(180)
    (-45.0, 90.0, 0.0)
    """
    phase = math.remainder(phase_deg, 180)
    # Snap to 90° and 0°, so that rounding does not turn a quarter turn into −89.999…°, nor yokes in line into 1e-14°.
    return 90.0 if abs(phase) > 90 - 1e-11 else 0.0 if abs(phase) < 1e-11 else phase


def least_step(steps: Sequence[float]) -> float:
    """What no phasing can cancel: the longest step less all the others, and not below zero.

    >>> least_step([5, 1, 2]), least_step([3, 2, 2])
    (2, 0.0)
    """
    return max(2 * max(steps) - sum(steps), 0.0)


def best_phases_deg(line: Driveline) -> tuple[float, ...]:
    """Each middle shaft's phase for the least non-uniformity; of equals, the least sum of squared phases."""
    bent = [index for index, step in enumerate(line.steps) if step > ROUNDING * max(line.steps)]
    phases = [0.0] * len(line.twists_deg)
    if len(bent) < 2:
        return tuple(phases)
    # Across straight joints only the sum of the phases counts, so the shafts there share it.
    spans = [range(start, end) for start, end in pairwise(bent)]
    polygon = Polygon(
        steps=tuple(line.steps[index] for index in bent),
        offsets=tuple(math.radians(sum(line.pin_turn_deg(k) - line.twists_deg[k] for k in span)) for span in spans),
        shafts=tuple(map(len, spans)),
    )
    for span, phase in zip(spans, polygon.best_phases(), strict=True):
        phases[span.start : span.stop] = [yoke_phase(math.degrees(phase)) / len(span)] * len(span)
    return tuple(phases)


def spline_pitch_deg(teeth: int) -> float:
    """The spacing of the phases that a spline allows: 360° / z, halved for odd z because a yoke repeats at 180°.

    >>> spline_pitch_deg(6), spline_pitch_deg(9)
    (60.0, 20.0)
    """
    return (180 if teeth % 2 else 360) / teeth


def spline_phases_deg(line: Driveline, best_deg: Sequence[float], teeth: int) -> tuple[float, ...]:
    """The smoothest choice among the positions on either side of each best phase, and yokes in line.

    With several shafts, positions further off may make up for each other, so those are tried until one is smooth.
    One position of the spline is taken to put the yokes in line.
    """
    pitch, smooth = spline_pitch_deg(teeth), step_of(SMOOTH_ANGLE_DEG)
    could_be_smooth = len(best_deg) > 1 and least_step(line.steps) <= smooth
    steps: dict[tuple[float, ...], float] = {}
    for reach in count(1):
        around = [
            range(math.floor(phase / pitch) - reach + 1, math.floor(phase / pitch) + reach + 1) for phase in best_deg
        ]
        choices = product(*([yoke_phase(position * pitch) for position in positions] for positions in around))
        steps |= {one: line.swing(one).step for one in [(0.0,) * len(best_deg), *choices] if one not in steps}
        exhausted = 2 * reach * pitch >= 180 or (2 * reach + 2) ** len(best_deg) > MOST_SPLINE_CHOICES
        if exhausted or not could_be_smooth or min(steps.values()) <= smooth:
            break
    good_enough = min(steps.values()) + ROUNDING * sum(line.steps)
    return min((phases for phases in steps if steps[phases] <= good_enough), key=lambda phases: math.hypot(*phases))


def teeth_from_in_line(phase_deg: float, teeth: int) -> int:
    """By how many teeth to turn the output yoke from in line, the shortest way, to reach a phase that they allow.

    >>> teeth_from_in_line(-60, 6), teeth_from_in_line(20, 9)
    (-1, -4)
    """
    shifts = sorted(range(-teeth, teeth + 1), key=lambda shift: (abs(shift), -shift))
    return min(shifts, key=lambda shift: round(abs(math.remainder(shift * 360 / teeth - phase_deg, 180)), 6))
