"""POST /api/v1/driveline"""

from dataclasses import asdict
from typing import Any, Literal

from django.http import HttpRequest
from django.utils.translation import gettext as _
from ninja import Router
from pydantic import BaseModel, Field

from catalog.web.schemas import Problems
from selector.api.driveline_request import DrivelineRequest, Point, Shaft, layout_of
from selector.driveline import loads, vibration_checks, working
from selector.driveline.layout import Layout
from selector.driveline.study import Curves, Study, is_smooth
from selector.driveline.vibration import Vibration
from selector.engineering.swing import Swing
from selector.report import WorkedCheck, WorkedStep, worked_steps

router = Router()


class Evenness(BaseModel):
    non_uniformity: float
    equivalent_angle_deg: float


class Motion(Evenness):
    ratio_min: float
    ratio_max: float
    lead_max_deg: float = Field(description="The largest lead, and lag, against an evenly turning shaft.")
    acceleration_ratio_max: float = Field(description="Peak acceleration over the square of the input's rad/s.")
    acceleration_max_rad_s2: float | None


class Phasing(Evenness):
    phases_deg: list[float]


class SplinePhasing(Phasing):
    teeth_from_in_line: list[int]


class TiltResult(Phasing):
    shaft: int = Field(description="0 is the input.")
    tilt_deg: float
    shafts: list[Shaft] | None = Field(description="The layout after the tilt, to 0.01°, if it was given so.")
    points: list[Point] | None = Field(description="The layout after the tilt, to 0.01 mm, if it was given so.")
    joint_angles_deg: list[float]
    url: str


class BearingLoads(BaseModel):
    arrangement: Literal["Z", "W"]
    side_force_n: float
    bearings: list[loads.BearingLoad]


class VibrationResult(BaseModel):
    verdict: Literal["pass", "confirm"] = Field(description="The limits are guidance, so nothing fails.")
    checks: list[WorkedCheck]
    inertia_torque_nm: float | None = Field(description="The largest J · α of any shaft.")
    critical_speed_rpm: float | None = Field(description="The lowest at which a tube whirls.")
    torsional_frequency_hz: float | None
    resonant_speed_rpm: float | None
    highest_speed_rpm: float | None = Field(description="The highest that is within every limit; null for any.")
    largest_angle_deg: float | None = Field(description="Of the sharpest single joint, the others in proportion.")
    advice: list[str]


class DrivelineResult(Motion):
    joint_angles_deg: list[float]
    smooth: bool = Field(description="Whether the equivalent angle is 3° or less.")
    best_phases_deg: list[float] = Field(description="One in (−90, 90] for each middle shaft.")
    best: Evenness = Field(description="What is left at the best phases.")
    spline: SplinePhasing | None
    quarter_turn_out: list[Phasing] = Field(description="With each middle shaft in turn assembled 90° out.")
    tilts: list[TiltResult] = Field(description="Where phase cannot cure it. Any one will do; the smallest is first.")
    middle_shafts: list[Motion]
    output_speed_range_rpm: tuple[float, float] | None
    output_torque_range_nm: tuple[float, float] | None
    bearing_loads: BearingLoads | None
    bearing_loads_note: str | None = Field(description="Why there are no bearing loads.")
    advice: list[str]
    curves: Curves | None
    working: list[WorkedStep] | None
    url: str
    selector_url: str
    vibration: VibrationResult | None = Field(None, description="Null without a speed.")


@router.post("/driveline", response={200: DrivelineResult, 422: Problems}, summary="Solve a chain of one to six joints")
def driveline(request: HttpRequest, payload: DrivelineRequest) -> dict[str, Any]:
    """A shaft points along (1, tan horizontal, tan vertical): x forward, y left, z up. What is unknown is null."""
    study = Study(layout_of(payload))
    found, spline = study.bearing_loads, study.spline_phases_deg
    steps = (*working.steps(study), *(found.steps if found else ()))
    return {
        **_motion(study, study.output),
        "joint_angles_deg": study.layout.line.angles_deg,
        "smooth": is_smooth(study.output),
        "best_phases_deg": study.best_phases_deg,
        "best": _evenness(study.best),
        "spline": None if spline is None else _phasing(study.layout, spline, teeth_from_in_line=study.spline_shifts),
        "quarter_turn_out": [_phasing(study.layout, phases) for phases in study.quarter_turns],
        "tilts": _tilts(study),
        "middle_shafts": [_motion(study, swing) for swing in study.swings[:-1]],
        "output_speed_range_rpm": study.speed_range_rpm,
        "output_torque_range_nm": study.torque_range_nm,
        "bearing_loads": vars(found) if found else None,
        "bearing_loads_note": loads.obstacle(study.layout) or None,
        "advice": [*working.advice(study), *_idle_phases(payload)],
        "curves": asdict(study.curves([float(turn) for turn in range(361)])) if payload.curves else None,
        "working": worked_steps(steps) if payload.working else None,
        "url": study.url,
        "selector_url": study.selector_url,
        "vibration": _vibration(study.vibration),
    }


def _vibration(found: Vibration) -> dict[str, Any] | None:
    if found.speed_rpm is None:
        return None
    whirling, torsion = found.first_to_whirl, found.torsion
    return {
        "verdict": "pass" if found.holds else "confirm",
        "checks": vibration_checks.checks(found),
        "inertia_torque_nm": max(found.inertia_torques_nm, default=None),
        "critical_speed_rpm": whirling.critical_rpm if whirling else None,
        "torsional_frequency_hz": torsion.frequency_hz if torsion else None,
        "resonant_speed_rpm": torsion.resonant_rpm if torsion else None,
        "highest_speed_rpm": found.highest_speed_rpm,
        "largest_angle_deg": found.largest_angle_deg,
        "advice": vibration_checks.advice(found),
    }


def _evenness(swing: Swing) -> dict[str, float]:
    return {"non_uniformity": swing.non_uniformity, "equivalent_angle_deg": swing.equivalent_angle_deg}


def _motion(study: Study, swing: Swing) -> dict[str, float | None]:
    return {
        **_evenness(swing),
        "ratio_min": swing.ratio_min,
        "ratio_max": swing.ratio_max,
        "lead_max_deg": swing.largest_lead_deg,
        "acceleration_ratio_max": swing.largest_acceleration,
        "acceleration_max_rad_s2": study.acceleration_rad_s2(swing.largest_acceleration),
    }


def _phasing(layout: Layout, phases_deg: tuple[float, ...], **more: Any) -> dict[str, Any]:
    return {"phases_deg": phases_deg, **_evenness(layout.line.swing(phases_deg)), **more}


def _tilts(study: Study) -> list[dict[str, Any]]:
    return [
        _phasing(
            layout,
            layout.phases_deg,
            shaft=cure.shaft,
            tilt_deg=cure.tilt_deg,
            shafts=[
                Shaft(vertical_deg=vertical, horizontal_deg=horizontal, phase_deg=phase)
                for (vertical, horizontal), phase in zip(layout.slopes, (0, *layout.phases_deg, 0), strict=False)
            ]
            or None,
            points=[Point(x_mm=x, y_mm=y, z_mm=z) for x, y, z in layout.points] or None,
            joint_angles_deg=layout.line.angles_deg,
            url=cure.variant.url,
        )
        for cure in study.cures
        for layout in [cure.variant.layout]
    ]


def _idle_phases(request: DrivelineRequest) -> list[str]:
    if request.shafts and (request.shafts[0].phase_deg or request.shafts[-1].phase_deg):
        return [_("The input and output shafts have one yoke each, so their phase_deg changes nothing.")]
    return []
