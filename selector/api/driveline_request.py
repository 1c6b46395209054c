"""The body of POST /api/v1/driveline, and the layout that it gives."""

from collections.abc import Iterator
from typing import Any

from django.utils.translation import gettext as _
from ninja.errors import ValidationError
from pydantic import Field

from catalog.web.schemas import Input, refusal
from selector.driveline.body_fields import BODY_COLUMNS, TUBE_COLUMNS
from selector.driveline.forms import ANGLES, COLUMNS, EXTRAS, POINTS, LayoutForm, count_problem, row_count
from selector.driveline.layout import Layout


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
