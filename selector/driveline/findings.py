"""A study in words and rounded figures, for the page."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

from django.utils.translation import gettext as _

from catalog.figures import listed, rounded
from selector.driveline import drawing, loads, plots, vibration_checks, vibration_plots, working
from selector.driveline.layout import Layout, shaft_name
from selector.driveline.scene import scene
from selector.driveline.study import Cure, Study, Variant, is_smooth
from selector.driveline.summary import SAME_ANGLE_DEG, Runs, Summary, is_felt, runs
from selector.driveline.vibration import Vibration
from selector.driveline.wording import between, degrees, equivalent, places, swing_percent
from selector.engineering.swing import Swing
from selector.report import WorkedCheck, WorkedStep, worked_steps


@dataclass(frozen=True)
class Option:
    """A row of a table of alternatives."""

    title: str
    detail: str
    phases: str
    swing: Swing
    url: str = ""
    runs: Runs = Runs.SMOOTH

    @property
    def non_uniformity(self) -> str:
        return swing_percent(self.swing)

    @property
    def equivalent_angle(self) -> str:
        return equivalent(self.swing)

    @property
    def smooth(self) -> bool:
        return is_smooth(self.swing)


@dataclass(frozen=True)
class Findings:
    study: Study

    @property
    def smooth(self) -> bool:
        return is_smooth(self.study.output)

    @cached_property
    def summary(self) -> Summary:
        return Summary(self.study)

    @property
    def headline(self) -> str:
        return self.summary.headline

    @property
    def next_step(self) -> str:
        return self.summary.next_step

    @property
    def key_figures(self) -> list[tuple[str, str]]:
        study, output = self.study, self.study.output
        angles = study.layout.line.angles_deg
        figures = [
            (_("Joint angles") if len(angles) > 1 else _("Joint angle"), degrees(*angles)),
            (_("Equivalent angle"), equivalent(output)),
            (_("Non-uniformity"), swing_percent(output)),
            (_("Speed ratio"), between((output.ratio_min, output.ratio_max), "")),
            (_("Lead and lag"), f"±{places(output.largest_lead_deg, 3)}°"),
            (_("Output acceleration"), self._acceleration(output)),
        ]
        if study.speed_range_rpm:
            figures.append((_("Output speed"), between(study.speed_range_rpm, "rpm")))
        if study.torque_range_nm:
            figures.append((_("Output torque"), between(study.torque_range_nm, "Nm")))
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
                swing_percent(swing),
                equivalent(swing),
                self._acceleration(swing),
            )
            for shaft, (angle, swing) in enumerate(zip(layout.line.angles_deg, self.study.swings, strict=True), 1)
        ]

    def _phased(self, title: str, phases: tuple[float, ...], detail: str = "", *, is_offer: bool = False) -> Option:
        layout = self.study.layout
        pairs = zip(phases, layout.phases_deg, strict=True)
        entered = all(abs(math.remainder(one - other, 180)) < SAME_ANGLE_DEG for one, other in pairs)
        phased = replace(layout, phases_deg=phases)
        url = "" if entered or (is_offer and not is_felt(layout, phased)) else Variant(layout.phased(phases)).url
        return Option(title, detail, degrees(*phases), layout.line.swing(phases), url, runs(Vibration(phased)))

    @cached_property
    def _at_best_phases(self) -> Layout:
        return replace(self.study.layout, phases_deg=self.study.best_phases_deg)

    @cached_property
    def better_phasing(self) -> Option | None:
        """The best phases, if anyone could feel the gain."""
        is_better = is_felt(self.study.layout, self._at_best_phases)
        return self._phased(_("Best"), self.study.best_phases_deg) if is_better else None

    @cached_property
    def phasings(self) -> list[Option]:
        study = self.study
        if not study.layout.phases_deg:
            return []
        options = [self._phased(_("As entered"), study.layout.phases_deg), *filter(None, [self.better_phasing])]
        if study.spline_phases_deg:
            shifts = _("Teeth from in line: %s") % listed(map(places, study.spline_shifts))
            title = _("Nearest with %s teeth") % study.layout.extras.spline_teeth
            options.append(self._phased(title, study.spline_phases_deg, shifts, is_offer=True))
        for shaft, phases in enumerate(study.quarter_turns, 1):
            name = shaft_name(shaft, study.layout.joints) if study.layout.joints > 2 else ""
            options.append(self._phased(_("A quarter turn out"), phases, name))
        return options

    @property
    def phase_remedy(self) -> Option | None:
        """The best phases, where they alone change the verdict for the better."""
        best = self.better_phasing
        return best if best and best.smooth and self.summary.runs not in (Runs.SMOOTH, best.runs) else None

    @cached_property
    def cures(self) -> list[Option]:
        if plots.is_flat(self.study.best) and Vibration(self._at_best_phases).shafts[-1].holds:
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
        phases, variant = degrees(*layout.phases_deg), cure.variant
        return Option(title, f"{where} {angles}", phases, variant.swing, variant.url, runs(Vibration(layout)))

    @property
    def sharpest_joint(self) -> int:
        steps = self.study.layout.line.steps
        return steps.index(max(steps)) + 1

    @property
    def views(self) -> list[plots.Picture]:
        return drawing.views(self.study.layout)

    @property
    def scene(self) -> str:
        return scene(self.study.layout)

    @property
    def charts(self) -> list[plots.Picture]:
        return plots.over_a_turn(self.study)

    @property
    def is_steady(self) -> bool:
        return plots.is_flat(self.study.output)

    @cached_property
    def vibration_checks(self) -> list[WorkedCheck]:
        return vibration_checks.checks(self.study.vibration)

    @cached_property
    def vibration_figures(self) -> list[tuple[str, str]]:
        return vibration_checks.figures(self.study.vibration)

    @property
    def vibration_advice(self) -> list[str]:
        return vibration_checks.advice(self.study.vibration)

    @property
    def resonance_chart(self) -> list[plots.Picture]:
        return vibration_plots.resonance(self.study.vibration)

    @property
    def inertia_charts(self) -> list[plots.Picture]:
        return vibration_plots.inertia_torques(self.study.vibration)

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
    def plain_steps(self) -> list[WorkedStep]:
        return worked_steps((*working.plain_steps(self.study), *vibration_checks.steps(self.study.vibration)))

    @property
    def steps(self) -> list[WorkedStep]:
        return worked_steps(working.steps(self.study))

    @property
    def advice(self) -> list[str]:
        return working.advice(self.study)
