"""Everything that is worked out for one layout, as numbers, for the page and the API alike."""

import math
from dataclasses import dataclass
from functools import cached_property
from urllib.parse import urlencode

from django.urls import reverse

from catalog.figures import unambiguous
from selector.driveline import loads
from selector.driveline.draft import Draft
from selector.driveline.layout import Layout
from selector.driveline.vibration import Vibration
from selector.engineering import phasing, tilting
from selector.engineering.kinematics import SMOOTH_ANGLE_DEG
from selector.engineering.swing import Swing
from selector.sizing.working import within

LEAST_TILT_DEG = 0.01  # finer than anyone can set a shaft
LEAST_PEAK_NM = 1e-4  # that the selector takes


def is_smooth(swing: Swing) -> bool:
    return within(swing.equivalent_angle_deg, SMOOTH_ANGLE_DEG)


@dataclass(frozen=True)
class Variant:
    """The layout with something changed, and how its output then turns."""

    layout: Layout

    @cached_property
    def swing(self) -> Swing:
        return self.layout.line.swing(self.layout.phases_deg)

    @property
    def url(self) -> str:
        return Draft.of(self.layout).url()

    @property
    def can_be_typed(self) -> bool:
        """Whether the form would accept its link. Only a layout near some limit is really put to the form."""
        layout = self.layout
        is_plain = layout.slopes and max(abs(angle) for slope in layout.slopes for angle in slope) < 45
        return bool(is_plain and max(layout.line.angles_deg) < 45) or Draft.of(layout).form().is_valid()


@dataclass(frozen=True)
class Cure:
    shaft: int
    tilt_deg: float
    variant: Variant


@dataclass(frozen=True)
class Curves:
    """The output at each rotation of the input."""

    turn_deg: list[float]
    ratio: list[float]
    lead_deg: list[float]
    acceleration_ratio: list[float]
    acceleration_rad_s2: list[float] | None
    torque_nm: list[float] | None


@dataclass(frozen=True)
class Study:
    layout: Layout

    @cached_property
    def swings(self) -> list[Swing]:
        """The motion of the shaft after each joint."""
        return [one.swing for one in self.vibration.shafts]

    @cached_property
    def vibration(self) -> Vibration:
        return Vibration(self.layout)

    @property
    def output(self) -> Swing:
        return self.swings[-1]

    @cached_property
    def best_phases_deg(self) -> tuple[float, ...]:
        return phasing.best_phases_deg(self.layout.line)

    @cached_property
    def best(self) -> Swing:
        return self.layout.line.swing(self.best_phases_deg)

    @cached_property
    def spline_phases_deg(self) -> tuple[float, ...] | None:
        teeth = self.layout.extras.spline_teeth
        return phasing.spline_phases_deg(self.layout.line, self.best_phases_deg, teeth) if teeth else None

    @property
    def spline_shifts(self) -> list[int]:
        teeth = self.layout.extras.spline_teeth
        return [phasing.teeth_from_in_line(phase, teeth) for phase in self.spline_phases_deg or () if teeth]

    @cached_property
    def quarter_turns(self) -> list[tuple[float, ...]]:
        """The phases with each middle shaft in turn assembled a quarter turn out."""
        phases = self.layout.phases_deg
        return [
            (*phases[:index], phasing.yoke_phase(phase + 90), *phases[index + 1 :])
            for index, phase in enumerate(phases)
        ]

    @cached_property
    def cures(self) -> list[Cure]:
        """The tilts of one shaft that even the output.

        Each is solved again from the rounded figures in its link, so it promises what the link will show.
        """
        cures = [
            Cure(tilt.shaft, tilt.angle_deg, Variant(self.layout.tilted(tilt).phased(phases)))
            for tilt in tilting.tilts(self.layout.line)
            if tilt.angle_deg >= LEAST_TILT_DEG
            for phases in [phasing.best_phases_deg(tilt.line)]
        ]
        possible = (cure for cure in cures if cure.variant.can_be_typed)
        return [cure for cure in possible if cure.variant.swing.step < self.best.step]

    @cached_property
    def bearing_loads(self) -> loads.Loads | None:
        return None if loads.obstacle(self.layout) else loads.loads(self.layout)

    def acceleration_rad_s2(self, acceleration_ratio: float) -> float | None:
        speed = self.layout.extras.speed_rpm
        return None if speed is None else acceleration_ratio * (speed * math.pi / 30) ** 2

    @property
    def speed_range_rpm(self) -> tuple[float, float] | None:
        return self._range(self.layout.extras.speed_rpm)

    @property
    def torque_range_nm(self) -> tuple[float, float] | None:
        """The output torque's range over a turn.

        Power passes without loss, so the torque is highest where the speed is lowest.
        """
        return self._range(self.layout.extras.torque_nm)

    def _range(self, steady: float | None) -> tuple[float, float] | None:
        return None if steady is None else (steady * self.output.ratio_min, steady * self.output.ratio_max)

    def curves(self, turns_deg: list[float]) -> Curves:
        ratios, accelerations = self.output.ratios(turns_deg), self.output.accelerations(turns_deg)
        scale, torque = self.acceleration_rad_s2(1), self.layout.extras.torque_nm
        return Curves(
            turn_deg=turns_deg,
            ratio=ratios,
            lead_deg=self.output.leads_deg(turns_deg),
            acceleration_ratio=accelerations,
            acceleration_rad_s2=None if scale is None else [scale * one for one in accelerations],
            torque_nm=None if torque is None else [torque / ratio for ratio in ratios],
        )

    @property
    def url(self) -> str:
        return Draft.of(self.layout).url()

    @property
    def largest_angle_deg(self) -> float:
        return max(self.layout.line.angles_deg)

    @property
    def peak_torque_nm(self) -> float | None:
        """The input torque and every shaft's inertia torque, as if they all peaked at once. None if those are nil."""
        inertia = sum(self.vibration.inertia_torques_nm)
        if inertia < LEAST_PEAK_NM:
            return None
        return math.ceil(((self.layout.extras.torque_nm or 0) + inertia) / LEAST_PEAK_NM) / round(1 / LEAST_PEAK_NM)

    @property
    def selector_url(self) -> str:
        extras = self.layout.extras
        numbers = {
            "torque": extras.torque_nm,
            "speed_rpm": extras.speed_rpm,
            **self._bend(),
            "peak_torque_nm": self.peak_torque_nm,
        }
        values = {
            **{name: unambiguous(number) for name, number in numbers.items() if number is not None},
            "form": "shaft" if self.layout.joints > 1 else "double" if self.layout.doubles else "single",
        }
        return f"{reverse('select')}?{urlencode(values)}"

    def _bend(self) -> dict[str, float]:
        """Return the bend as the selector's fields: an offset and a distance if the longest middle shaft's length is
        known, or else an angle.
        """
        layout, angle = self.layout, math.radians(self.largest_angle_deg)
        length = max(filter(None, map(layout.span_mm, range(1, layout.joints))), default=None)
        if length is None:
            return {"angle_deg": round(self.largest_angle_deg, 6)}
        # Round the offset down and the distance up, so that an angle which is just at a limit does not end up over it.
        offset, distance = (round(100 * length * side, 6) for side in (math.sin(angle), math.cos(angle)))
        return {"offset_mm": math.floor(offset) / 100, "distance_mm": math.ceil(distance) / 100}
