"""The one validation of a driveline, for the page and the API alike."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, fields
from itertools import pairwise
from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from catalog.figures import rounded
from catalog.web import unit_choice
from catalog.web.fields import NumberField, SwitchField, show_inches
from selector.driveline.body_fields import TUBE_COLUMNS, BodyFields, body_field
from selector.driveline.layout import Extras, Layout, point_name, shaft_name
from selector.engineering.driveline import MAX_JOINTS

ANGLES, POINTS = "angles", "points"
COLUMNS = {ANGLES: ("vertical", "horizontal"), POINTS: ("x", "y", "z")}
EXTRAS = tuple(field.name for field in fields(Extras))

LOCKED_DEG = 90 - 1e-9  # a right angle may come out a hair under 90°
NEAREST_MM = 0.001
FARTHEST_MM = 1e6

_LABELS = {"vertical": _("Slope"), "horizontal": _("Side angle"), "phase": _("Phase")}


def is_length(name: str) -> bool:
    return unit_choice.is_length(name) or name.rpartition("_")[0] in (*COLUMNS[POINTS], *TUBE_COLUMNS)


def row_count(entry: str, joints: int) -> int:
    return joints + (2 if entry == POINTS else 1)


def row_columns(entry: str, joints: int, row: int) -> tuple[str, ...]:
    """Return the names of a row's fields.

    Row k is shaft k, or the point where it starts. Only a middle shaft has two yokes, and so a phase.
    """
    return (*COLUMNS[entry], "phase") if 0 < row < joints else COLUMNS[entry]


def further_columns(entry: str, joints: int, row: int) -> tuple[str, ...]:
    """The names of a row's fields that say nothing of its direction: the kind of joint k, and the body of shaft k."""
    tube = [column for column in TUBE_COLUMNS if 0 < row < joints and (entry == ANGLES or column != "length")]
    return (*["double"] * (0 < row <= joints), *["inertia"] * (row <= joints), *tube)


def count_problem(joints: float) -> str:
    if joints > MAX_JOINTS:
        return gettext("Too many joints: a driveline can have %s at most.") % MAX_JOINTS
    if joints < 1:
        return gettext("Too few joints: a driveline needs at least one, with a shaft on each side.")
    return ""


@dataclass(frozen=True)
class Row:
    number: int
    title: str
    fields: list[forms.BoundField]
    removable: bool
    double: forms.BoundField | None = None  # whether the joint at its start is a double cardan
    incline: str = ""  # which of its ends is the higher


class LayoutForm(BodyFields):
    """The form of a driveline. Row fields are named `vertical_0`, `x_2`, `phase_1` and so on. A blank one is 0."""

    speed_rpm = NumberField(0, 100_000, unit="rpm", label=_("Input speed"))
    torque_nm = NumberField(1e-4, 1e7, unit="Nm", label=_("Input torque"))
    spline_teeth = NumberField(2, 200, label=_("Spline teeth"), help_text=_("To find the phases that they allow."))
    bearing_span_mm = NumberField(1, 100_000, unit="mm", label=_("Input span, a"))
    overhang_mm = NumberField(0, 100_000, unit="mm", label=_("Input overhang, b"))
    output_bearing_span_mm = NumberField(1, 100_000, unit="mm", label=_("Output span"))
    output_overhang_mm = NumberField(0, 100_000, unit="mm", label=_("Output overhang"))

    def __init__(self, data: Mapping[str, Any], entry: str, joints: int, *, inches: bool = False) -> None:
        super().__init__(dict(data), use_required_attribute=False, label_suffix="")
        self.entry, self.joints = entry, joints
        for row in range(row_count(entry, joints)):
            for column in row_columns(entry, joints, row):
                limit, unit = (FARTHEST_MM, "mm") if column in COLUMNS[POINTS] else (360, "°")
                field = NumberField(-limit, limit, unit=unit, label=_LABELS.get(column, column))
                field.widget.attrs["placeholder"] = "0"
                self.fields[f"{column}_{row}"] = field
            for column in further_columns(entry, joints, row):
                is_switch = column == "double"
                self.fields[f"{column}_{row}"] = _double_field(row, entry) if is_switch else body_field(column)
        if inches:
            show_inches(self.fields)

    def rows(self) -> list[Row]:
        name = point_name if self.entry == POINTS else shaft_name
        self.is_valid()
        read = self.cleaned_data
        return [
            Row(
                row,
                name(row, self.joints),
                [self[f"{column}_{row}"] for column in row_columns(self.entry, self.joints, row)],
                removable=self.joints > 1 and (self.entry == ANGLES or 0 < row <= self.joints),
                double=self[f"double_{row}"] if 0 < row <= self.joints else None,
                incline=_incline(read.get(f"vertical_{row}")),
            )
            for row in range(row_count(self.entry, self.joints))
        ]

    def bodies(self) -> list[Row]:
        """Each shaft's inertia. A lone middle shaft needs no tube of its own, so those fields show only if filled."""
        rows = []
        for row in range(self.joints + 1):
            tube = [self[name] for column in TUBE_COLUMNS if (name := f"{column}_{row}") in self.fields]
            shown = tube if self.joints > 2 or any(field.data for field in tube) else []
            rows.append(Row(row, shaft_name(row, self.joints), [self[f"inertia_{row}"], *shown], removable=False))
        return rows

    def clean_spline_teeth(self) -> int | None:
        teeth = self.cleaned_data["spline_teeth"]
        if teeth is not None and not teeth.is_integer():
            raise forms.ValidationError(gettext("Enter a whole number of teeth."), code="invalid")
        return None if teeth is None else int(teeth)

    def clean(self) -> None:
        if self.entry == POINTS and self.cleaned_data.get("length_mm") is not None:
            self._refuse("length_mm", gettext("The coordinates already give the length. Leave this blank."), "invalid")
        self._clean_tubes(self.joints, has_lengths=self.entry == POINTS)
        if self.entry == ANGLES:
            self._clean_slopes()
        elif self._rows_are_read():
            self._clean_points()
        if self._rows_are_read():
            self._clean_bends()

    def _rows_are_read(self) -> bool:
        return not any(name.rpartition("_")[0] in COLUMNS[self.entry] for name in self.errors)

    def _clean_slopes(self) -> None:
        message = gettext(
            "Enter an angle between −90° and 90°. A joint locks at a bend of 90° or more; "
            "for a shaft that is upright or runs backwards, use coordinates."
        )
        for name, value in list(self.cleaned_data.items()):
            if name.rpartition("_")[0] in COLUMNS[ANGLES] and abs(value or 0) >= 90:
                self._refuse(name, message, "range")

    def _clean_points(self) -> None:
        for row, (start, end) in enumerate(pairwise(self._read().points), 1):
            if math.dist(start, end) >= NEAREST_MM:
                continue
            if 1 < row <= self.joints:
                message = gettext("Joints %(one)s and %(other)s coincide, so the shaft between them has no direction.")
            else:
                message = gettext("Joint %(joint)s and the point on its end shaft coincide. Move that point along it.")
            names = {"one": row - 1, "other": row, "joint": min(row, self.joints)}
            self._refuse(f"x_{row}", message % names, "coincident")

    def _clean_bends(self) -> None:
        message = gettext("Joint %(joint)s bends %(angle)s°. A joint locks at 90° or more: make the bend smaller.")
        for joint, angle in enumerate(self._read().line.angles_deg, 1):
            if angle >= LOCKED_DEG:
                name = f"{COLUMNS[self.entry][0]}_{joint}"
                self._refuse(name, message % {"joint": joint, "angle": rounded(angle)}, "bend")

    def _read(self) -> Layout:
        data = self.cleaned_data
        rows: Any = tuple(
            tuple(data.get(f"{column}_{row}") or 0.0 for column in COLUMNS[self.entry])
            for row in range(row_count(self.entry, self.joints))
        )
        return Layout(
            phases_deg=tuple(data.get(f"phase_{row}") or 0.0 for row in range(1, self.joints)),
            slopes=rows if self.entry == ANGLES else (),
            points=rows if self.entry == POINTS else (),
            extras=Extras(**{name: data.get(name) for name in EXTRAS}),
            doubles=frozenset(joint for joint in range(1, self.joints + 1) if data.get(f"double_{joint}")),
            bodies=tuple(map(self._body, range(self.joints + 1))),
        )

    def layout(self) -> Layout:
        """The layout of a valid form."""
        assert self.is_valid()
        return self._read()


def _double_field(joint: int, entry: str) -> SwitchField:
    if entry == POINTS:
        return SwitchField(label=gettext("A double cardan"))
    return SwitchField(label=gettext("Joint %s, before it, is a double cardan") % joint)


def _incline(slope_deg: float | None) -> str:
    if not slope_deg:
        return ""
    if slope_deg > 0:
        return gettext("Rises: its output end is the higher.")
    return gettext("Falls: its input end is the higher.")
