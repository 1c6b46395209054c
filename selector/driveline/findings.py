"""A study in words and rounded figures, for the page."""

import math
from dataclasses import dataclass
from functools import cached_property

from django.utils.translation import gettext as _

from catalog.figures import listed, percent, rounded, written
from selector.driveline import drawing, loads, plots, working
from selector.driveline.layout import shaft_name
from selector.driveline.study import Cure, Study, Variant, is_smooth
from selector.engineering.kinematics import SMOOTH_ANGLE_DEG
from selector.engineering.swing import Swing
from selector.report import WorkedStep, worked_steps

SAME_ANGLE_DEG = 0.01
WORTH_CHANGING_DEG = 0.5  # of equivalent angle: far below what is felt, and above what rounded figures leave


def places(number: float, count: int = 2) -> str:
    """
    >>> places(-73.5823), places(-1e-14), places(12.0)
    ('−73.58', '0', '12')
    """
    return written(round(number, count)).replace("-", "−")


def degrees(*angles: float) -> str:
    return listed(f"{places(angle)}°" for angle in angles)


def _equivalent(swing: Swing) -> str:
    """Write the equivalent angle. One that is over the smooth limit is never rounded down onto it."""
    angle = swing.equivalent_angle_deg
    return degrees(angle if is_smooth(swing) else max(angle, SMOOTH_ANGLE_DEG + 0.01))


def _percent(swing: Swing) -> str:
    return percent(rounded(round(100 * swing.non_uniformity, 3), 3))


def _between(ends: tuple[float, float], unit: str) -> str:
    low, high = (rounded(end, 5) for end in ends)
    span = low if low == high else _("%(low)s to %(high)s") % {"low": low, "high": high}
    return f"{span}\u00a0{unit}".strip()


@dataclass(frozen=True)
class Option:
    """A row of a table of alternatives."""

    title: str
    detail: str
    phases: str
    swing: Swing
    url: str = ""

    @property
    def non_uniformity(self) -> str:
        return _percent(self.swing)

    @property
    def equivalent_angle(self) -> str:
        return _equivalent(self.swing)

    @property
    def smooth(self) -> bool:
        return is_smooth(self.swing)


@dataclass(frozen=True)
class Findings:
    study: Study

    @property
    def smooth(self) -> bool:
        return is_smooth(self.study.output)

    @property
    def headline(self) -> str:
        output = self.study.output
        if output.equivalent_angle_deg < SAME_ANGLE_DEG:
            return _("The output turns evenly.")
        values = {"swing": _percent(output), "angle": _equivalent(output)}
        return _("The output's speed swings by %(swing)s, like one joint at %(angle)s.") % values

    @property
    def next_step(self) -> str:
        if self.smooth:
            return _("An equivalent angle of up to 3° counts as smooth.")
        if self.study.layout.joints == 1:
            return _("That is over the 3° that counts as smooth. A second joint at the same angle can cancel it.")
        if is_smooth(self.study.best):
            return _("That is over the 3° that counts as smooth. Turning the yokes cures it.")
        return _("That is over the 3° that counts as smooth, and no phase cures it: a shaft must be tilted.")

    @property
    def key_figures(self) -> list[tuple[str, str]]:
        study, output = self.study, self.study.output
        angles = study.layout.line.angles_deg
        figures = [
            (_("Joint angles") if len(angles) > 1 else _("Joint angle"), degrees(*angles)),
            (_("Equivalent angle"), _equivalent(output)),
            (_("Non-uniformity"), _percent(output)),
            (_("Speed ratio"), _between((output.ratio_min, output.ratio_max), "")),
            (_("Lead and lag"), f"±{places(output.largest_lead_deg, 3)}°"),
            (_("Peak acceleration"), self._acceleration(output)),
        ]
        if study.speed_range_rpm:
            figures.append((_("Output speed"), _between(study.speed_range_rpm, "rpm")))
        if study.torque_range_nm:
            figures.append((_("Output torque"), _between(study.torque_range_nm, "Nm")))
        return figures

    def _acceleration(self, swing: Swing) -> str:
        peak = self.study.acceleration_rad_s2(swing.largest_acceleration)
        if peak is not None:
            return f"{rounded(round(peak, 2))} rad/s²"
        return f"{rounded(round(swing.largest_acceleration, 5))} · ω²"

    @property
    def shafts(self) -> list[tuple[str, ...]]:
        layout = self.study.layout
        return [
            (
                shaft_name(shaft, layout.joints),
                degrees(angle),
                _percent(swing),
                _equivalent(swing),
                self._acceleration(swing),
            )
            for shaft, (angle, swing) in enumerate(zip(layout.line.angles_deg, self.study.swings, strict=True), 1)
        ]

    def _phased(self, title: str, phases: tuple[float, ...], detail: str = "") -> Option:
        layout = self.study.layout
        pairs = zip(phases, layout.phases_deg, strict=True)
        entered = all(abs(math.remainder(one - other, 180)) < SAME_ANGLE_DEG for one, other in pairs)
        url = "" if entered else Variant(layout.phased(phases)).url
        return Option(title, detail, degrees(*phases), layout.line.swing(phases), url)

    @cached_property
    def phasings(self) -> list[Option]:
        study = self.study
        if not study.layout.phases_deg:
            return []
        options = [
            self._phased(_("As entered"), study.layout.phases_deg),
            self._phased(_("Best"), study.best_phases_deg),
        ]
        if study.spline_phases_deg:
            shifts = _("Teeth from in line: %s") % listed(map(places, study.spline_shifts))
            title = _("Nearest with %s teeth") % study.layout.extras.spline_teeth
            options.append(self._phased(title, study.spline_phases_deg, shifts))
        for shaft, phases in enumerate(study.quarter_turns, 1):
            name = shaft_name(shaft, study.layout.joints) if study.layout.joints > 2 else ""
            options.append(self._phased(_("A quarter turn out"), phases, name))
        return options

    @property
    def phase_remedy(self) -> Option | None:
        """The best phases, where they alone make an uneven output smooth."""
        return self.phasings[1] if self.phasings and not self.smooth and self.phasings[1].smooth else None

    @cached_property
    def cures(self) -> list[Option]:
        if self.study.best.equivalent_angle_deg < WORTH_CHANGING_DEG:
            return []
        return [self._cure(cure) for cure in self.study.cures]

    def _cure(self, cure: Cure) -> Option:
        layout = cure.variant.layout
        title = _("%(shaft)s, by %(angle)s") % {
            "shaft": shaft_name(cure.shaft, layout.joints),
            "angle": degrees(cure.tilt_deg),
        }
        if layout.points:
            point = layout.points[cure.shaft + 1 if cure.shaft else 0]
            where = _("Its far end goes to (%s) mm.") if cure.shaft else _("Its point goes to (%s) mm.")
            where %= listed(map(places, point))
        else:
            slope, side = map(degrees, layout.slopes[cure.shaft])
            where = _("To a slope of %(slope)s and a side angle of %(side)s.") % {"slope": slope, "side": side}
        angles = _("Joint angles: %s.") % degrees(*layout.line.angles_deg)
        return Option(title, f"{where} {angles}", degrees(*layout.phases_deg), cure.variant.swing, cure.variant.url)

    @property
    def sharpest_joint(self) -> int:
        return self.study.layout.line.angles_deg.index(self.study.largest_angle_deg) + 1

    @property
    def views(self) -> list[plots.Picture]:
        return drawing.views(self.study.layout)

    @property
    def charts(self) -> list[plots.Picture]:
        return plots.over_a_turn(self.study)

    @property
    def loads_obstacle(self) -> str:
        return loads.obstacle(self.study.layout)

    @property
    def bearings(self) -> list[tuple[str, ...]]:
        found = self.study.bearing_loads.bearings if self.study.bearing_loads else []
        return [
            (
                _(loads.TITLES[one.name]),
                *(rounded(round(load, 3)) for load in (one.in_plane_n, one.quarter_turn_n, one.peak_n)),
            )
            for one in found
        ]

    @property
    def bearing_steps(self) -> list[WorkedStep]:
        return worked_steps(self.study.bearing_loads.steps) if self.study.bearing_loads else []

    @property
    def steps(self) -> list[WorkedStep]:
        return worked_steps(working.steps(self.study))

    @property
    def advice(self) -> list[str]:
        return working.advice(self.study)
