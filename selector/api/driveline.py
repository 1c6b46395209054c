"""POST /api/v1/driveline"""

from collections.abc import Iterator
from dataclasses import asdict
from typing import Any, Literal

from django.http import HttpRequest
from django.utils.translation import gettext as _
from ninja import Router
from ninja.errors import ValidationError
from pydantic import BaseModel, Field

from catalog.web.schemas import Input, Problems, refusal
from selector.driveline import loads, vibration_checks, working
from selector.driveline.body_fields import BODY_COLUMNS, TUBE_COLUMNS
from selector.driveline.forms import ANGLES, COLUMNS, EXTRAS, POINTS, LayoutForm, count_problem, row_count
from selector.driveline.layout import Layout
from selector.driveline.study import Curves, Study, is_smooth
from selector.driveline.vibration import Vibration
from selector.engineering.swing import Swing
from selector.report import WorkedCheck, WorkedStep, worked_steps

router = Router()


class Shaft(Input):
    vertical_deg: float = Field(0, description="The slope seen from the side; up is positive.")
    horizontal_deg: float = Field(0, description="The angle seen from above; left is positive.")
    phase_deg: float = Field(0, description="A middle shaft's output yoke from its input yoke, right-handed.")


class GivenShaft(Shaft):
    inertia_kgm2: float | None = Field(None, description="Of all that turns with it. A tube's follows from its size.")
    tube_outer_mm: float | None = Field(None, description="Of a middle shaft.")
    tube_wall_mm: float | None = None
    length_mm: float | None = Field(None, description="Of a middle shaft, from joint to joint.")


class Point(Input):
    x_mm: float = Field(0, description="Forward.")
    y_mm: float = Field(0, description="Left.")
    z_mm: float = Field(0, description="Up.")


class DrivelineRequest(Input):
    shafts: list[GivenShaft] | None = Field(None, description="Two to seven, from the input on. Or give `points`.")
    points: list[Point] | None = Field(None, description="A point on the input, each joint, a point on the output.")
    phases_deg: list[float] | None = Field(None, description="With `points`: one for each middle shaft.")
    inertias_kgm2: list[float | None] | None = Field(None, description="With `points`: one for each shaft.")
    double_joints: list[int] | None = Field(None, description="The joints, counted from 1, that are double cardans.")
    speed_rpm: float | None = Field(None, description="Of the input.")
    torque_nm: float | None = Field(None, description="Of the input.")
    spline_teeth: int | None = None
    length_mm: float | None = Field(None, description="With `shafts`: between the joints of a middle shaft.")
    tube_outer_mm: float | None = Field(None, description="For each middle shaft that gives none of its own.")
    tube_wall_mm: float | None = None
    output_limit_rad_s2: float | None = Field(None, description="300 unless given.")
    middle_limit_rad_s2: float | None = Field(None, description="1000 unless given.")
    resonance_margin_percent: float | None = Field(None, description="20 unless given.")
    bearing_span_mm: float | None = Field(None, description="Between the input shaft's bearings.")
    overhang_mm: float | None = Field(None, description="From the input's near bearing to the joint.")
    output_bearing_span_mm: float | None = Field(None, description="As the input's, unless given.")
    output_overhang_mm: float | None = Field(None, description="As the input's, unless given.")
    curves: bool = Field(False, description="Add the output at every degree of one turn.")
    working: bool = Field(False, description="Add the formulas with their numbers.")

    model_config = {"json_schema_extra": {"examples": [{"shafts": [{}, {"vertical_deg": 10}, {"vertical_deg": 2}]}]}}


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


def layout_of(request: DrivelineRequest) -> Layout:
    if request.shafts is None and request.points is None:
        raise refusal("body", "shafts", _("Give the shafts, or the points."))
    if request.shafts is not None and request.points is not None:
        raise refusal("body", "points", _("Give the shafts or the points, not both."))
    entry, listed = (ANGLES, "shafts") if request.points is None else (POINTS, "points")
    rows, unit = getattr(request, listed), "deg" if entry == ANGLES else "mm"
    joints = len(rows) - row_count(entry, 0)
    if problem := count_problem(joints):
        raise refusal("body", listed, problem)
    data: dict[str, Any] = {name: getattr(request, name) for name in EXTRAS}
    if request.spline_teeth is not None:
        data["spline_teeth"] = str(request.spline_teeth)  # as text, because a JSON integer may be too large for a float
    places: dict[str, list[str | int]] = {}
    for index, row in enumerate(rows):
        for column in COLUMNS[entry]:
            data[f"{column}_{index}"] = getattr(row, f"{column}_{unit}")
            places[f"{column}_{index}"] = [listed, index, f"{column}_{unit}"]
    for index, phase in enumerate(_phases(request, joints), 1):
        data[f"phase_{index}"] = phase
        places[f"phase_{index}"] = ["shafts", index, "phase_deg"] if entry == ANGLES else ["phases_deg", index - 1]
    for name, value, place in _further_values(request, joints):
        data[name], places[name] = value, place
    form = LayoutForm(data, entry, joints)
    if not form.is_valid():
        raise _refusal(form, places)
    return form.layout()


def _further_values(request: DrivelineRequest, joints: int) -> Iterator[tuple[str, Any, list[str | int]]]:
    """The kinds of joint and the shafts' bodies: each form field's name, its value, and its place in the request."""
    for index, joint in enumerate(request.double_joints or ()):
        if not 1 <= joint <= joints:
            raise refusal("body", "double_joints", _("Give joints from 1 to %s.") % joints)
        yield f"double_{joint}", "true", ["double_joints", index]
    for index, shaft in enumerate(request.shafts or ()):
        for column, name in BODY_COLUMNS.items():
            place: list[str | int] = ["shafts", index, name]
            if column in TUBE_COLUMNS and index in (0, joints) and getattr(shaft, name) is not None:
                message = _("Only a middle shaft, between two joints, has a tube and a length.")
                raise ValidationError([{"loc": ["body", *place], "msg": message, "type": "invalid"}])
            yield f"{column}_{index}", getattr(shaft, name), place
    if request.inertias_kgm2 is not None and (request.shafts or len(request.inertias_kgm2) != joints + 1):
        raise refusal("body", "inertias_kgm2", _("This goes with points, and has one for each shaft."))
    for index, inertia in enumerate(request.inertias_kgm2 or ()):
        yield f"inertia_{index}", inertia, ["inertias_kgm2", index]


def _phases(request: DrivelineRequest, joints: int) -> list[float]:
    if request.phases_deg is None:
        return [shaft.phase_deg for shaft in (request.shafts or [])[1:-1]]
    if request.shafts:
        raise refusal("body", "phases_deg", _("This goes with points. Give each shaft its own phase_deg."))
    if len(request.phases_deg) != joints - 1:
        raise refusal("body", "phases_deg", _("Give one phase for each middle shaft: %s here.") % (joints - 1))
    return request.phases_deg


def _refusal(form: LayoutForm, places: dict[str, list[str | int]]) -> ValidationError:
    """Turn the form's errors into the API's.

    An error of a bend or a coincidence is placed on the whole shaft or point, and not on one of its figures.
    """
    return ValidationError(
        [
            {
                "loc": ["body", *places.get(name, [name])[: 2 if error.code in ("bend", "coincident") else None]],
                "msg": message,
                "type": error.code or "invalid",
            }
            for name, errors in form.errors.as_data().items()
            for error in errors
            for message in error.messages
        ]
    )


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
