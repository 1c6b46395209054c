"""How a layout shakes, as numbers: accelerations against their limits, inertia, whirling and resonance."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from selector.driveline.layout import Layout, Tube
from selector.engineering import vibration
from selector.engineering.shafts import critical_speed_rpm
from selector.engineering.swing import Swing
from selector.sizing.data import CRITICAL_SPEED_SHARE
from selector.sizing.working import within


class Shaken(NamedTuple):
    """A shaft that the joints before it speed up and slow down."""

    shaft: int
    swing: Swing
    limit_rad_s2: float
    inertia_kgm2: float | None
    peak_rad_s2: float | None  # None without a speed

    @property
    def holds(self) -> bool:
        return within(self.peak_rad_s2 or 0, self.limit_rad_s2)

    @property
    def torque_nm(self) -> float | None:
        return None if self.inertia_kgm2 is None or self.peak_rad_s2 is None else self.inertia_kgm2 * self.peak_rad_s2


class Whirling(NamedTuple):
    shaft: int
    tube: Tube
    critical_rpm: float

    @property
    def limit_rpm(self) -> float:
        return CRITICAL_SPEED_SHARE * self.critical_rpm


class Torsion(NamedTuple):
    stiffness_nm_rad: float
    frequency_hz: float
    resonant_rpm: float
    band_rpm: tuple[float, float]  # the speeds to keep out of

    def is_met_at(self, speed_rpm: float) -> bool:
        return not (within(speed_rpm, self.band_rpm[0]) or within(self.band_rpm[1], speed_rpm))


@dataclass(frozen=True)
class Vibration:
    layout: Layout

    @property
    def speed_rpm(self) -> float | None:
        return self.layout.extras.speed_rpm

    @cached_property
    def shafts(self) -> list[Shaken]:
        """Each shaft after the input."""
        return self._shaken(self.layout.line.swings(self.layout.phases_deg))

    def _shaken(self, swings: Sequence[Swing]) -> list[Shaken]:
        extras, speed = self.layout.extras, self.speed_rpm
        output = extras.output_limit_rad_s2 or vibration.OUTPUT_LIMIT_RAD_S2
        middle = extras.middle_limit_rad_s2 or vibration.MIDDLE_LIMIT_RAD_S2
        return [
            Shaken(
                shaft,
                swing,
                output if shaft == len(swings) else middle,
                self._inertia_kgm2(shaft),
                None if speed is None else vibration.acceleration_rad_s2(swing, speed),
            )
            for shaft, swing in enumerate(swings, 1)
        ]

    def _inertia_kgm2(self, shaft: int) -> float | None:
        given, tube = self.layout.body(shaft).inertia_kgm2, self.layout.tube(shaft)
        return vibration.tube_inertia_kgm2(*tube) if given is None and tube else given

    @property
    def accelerates_gently(self) -> bool:
        return all(one.holds for one in self.shafts)

    @property
    def inertia_torques_nm(self) -> list[float]:
        """The peak of each shaft whose inertia is known."""
        return [one.torque_nm for one in self.shafts if one.torque_nm is not None]

    @cached_property
    def whirlings(self) -> list[Whirling]:
        tubes = ((shaft, self.layout.tube(shaft)) for shaft in range(1, self.layout.joints))
        return [Whirling(shaft, tube, critical_speed_rpm(*tube)) for shaft, tube in tubes if tube]

    @property
    def first_to_whirl(self) -> Whirling | None:
        return min(self.whirlings, key=lambda one: one.critical_rpm, default=None)

    @cached_property
    def torsion(self) -> Torsion | None:
        """The two ends' inertias on the middle shafts' tubes, which are springs in series. All must be known."""
        layout, margin = self.layout, self.layout.extras.resonance_margin_percent
        first, last = layout.body(0).inertia_kgm2, layout.body(layout.joints).inertia_kgm2
        if not (first and last and self.whirlings) or len(self.whirlings) < layout.joints - 1:
            return None
        stiffness = 1 / sum(1 / vibration.torsional_stiffness_nm_rad(*one.tube) for one in self.whirlings)
        frequency = vibration.natural_frequency_hz(stiffness, first, last)
        speed, share = vibration.resonant_speed_rpm(frequency), margin / 100 if margin else vibration.RESONANCE_MARGIN
        return Torsion(stiffness, frequency, speed, (speed * (1 - share), speed * (1 + share)))

    @property
    def whirls(self) -> bool:
        return not all(within(self.speed_rpm or 0, one.limit_rpm) for one in self.whirlings)

    @property
    def resonates(self) -> bool:
        return bool(self.torsion and self.torsion.is_met_at(self.speed_rpm or 0))

    @property
    def holds(self) -> bool:
        """Whether it is within every limit at its speed. With no speed, nothing is over one."""
        return self.accelerates_gently and not self.whirls and not self.resonates

    @cached_property
    def highest_speed_rpm(self) -> float | None:
        """The highest speed that is within every limit, or None if nothing limits it."""
        accelerating = (vibration.highest_speed_rpm(one.swing, one.limit_rad_s2) for one in self.shafts)
        highest = min(*accelerating, *(one.limit_rpm for one in self.whirlings), math.inf)
        if self.torsion and self.torsion.is_met_at(highest):
            return self.torsion.band_rpm[0]
        return None if math.isinf(highest) else highest

    @cached_property
    def largest_angle_deg(self) -> float | None:
        """What the limits of acceleration allow the sharpest single joint."""
        return self.largest_angle_where(lambda shafts: all(one.holds for one in shafts))

    def largest_angle_where(self, is_good: Callable[[list[Shaken]], bool]) -> float | None:
        """What the sharpest single joint may bend at this speed, with the others in proportion and the same phases."""
        line = self.layout.line
        sharpest = line.sharpest_single_deg
        if not self.speed_rpm or not sharpest:
            return None

        def holds(angle_deg: float) -> bool:
            return is_good(self._shaken(line.scaled_swings(self.layout.phases_deg, angle_deg / sharpest)))

        if is_good(self.shafts):
            return vibration.last_angle_deg(holds, low=sharpest)
        return vibration.last_angle_deg(holds, high=sharpest)
