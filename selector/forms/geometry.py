"""The duty form's second step: the bend, and a shaft's lengths."""

import math

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from catalog import figures
from catalog.terms import JOINT_FORMS, Form
from catalog.web.fields import NumberField, SwitchField
from selector.engineering import kinematics
from selector.forms.base import StepForm
from selector.forms.value_fields import OffsetField
from selector.sizing.duty import Position, Span, highest

PLANES = ("angle_vertical_deg", "angle_horizontal_deg")
POSITIONS = (("offset_mm", "distance_mm"), ("second_offset_mm", "second_distance_mm"))
LENGTHS = ("length_min_mm", "length_max_mm")
LONGEST_MM = 20_000


class GeometryForm(StepForm):
    form = forms.ChoiceField(
        label=_("Joint"), choices=[(form.value, form.label) for form in JOINT_FORMS], widget=forms.RadioSelect
    )
    angle_deg = NumberField(
        0, 180, unit="°", label=_("Angle"), help_text=_("The whole bend; for a drive shaft, its larger joint angle.")
    )
    angle_vertical_deg = NumberField(0, 90, unit="°", label=_("Seen from the side"))
    angle_horizontal_deg = NumberField(0, 90, unit="°", label=_("Seen from above"))
    length_min_mm = NumberField(1, LONGEST_MM, unit="mm", label=_("Shortest length"))
    length_max_mm = NumberField(1, LONGEST_MM, unit="mm", label=_("Longest length"))
    larger_tubes = SwitchField(label=_("Take a larger tube where the speed needs one"))
    offset_mm = OffsetField(LONGEST_MM, label=_("Offset"))
    distance_mm = NumberField(1, LONGEST_MM, unit="mm", label=_("Distance"))
    second_offset_mm = OffsetField(LONGEST_MM, label=_("Offset, moved"))
    second_distance_mm = NumberField(1, LONGEST_MM, unit="mm", label=_("Distance, moved"))

    def check_geometry(self) -> None:
        self._check_one_way()
        self._check_bend()
        if self.cleaned_data.get("form") == Form.SHAFT:
            self._check_shaft()
        elif "form" not in self.errors:
            names = [name for name in (*LENGTHS, *POSITIONS[0], *POSITIONS[1]) if self.given(name)]
            for name in names + ["larger_tubes"] * bool(self.cleaned_data.get("larger_tubes")):
                self.refuse(name, gettext("This is for a drive shaft. Choose that, or clear it."))

    def _check_one_way(self) -> None:
        ways = [("phases",), PLANES, (*POSITIONS[0], *POSITIONS[1]), ("angle_deg",)]
        used = [names for way in ways if (names := list(filter(self.given, way)))]
        if not used:
            self.refuse("angle_deg", gettext("Enter the angle; 0 if the shafts are in line."), "required")
        for names in used[1:]:
            if self.given("phases"):
                self.refuse(names[0], gettext("The phases give the angles. Leave this empty, or remove them."))
            else:
                self.refuse(names[0], gettext("Give the angle in one way only: whole, in two planes, or by an offset."))

    def _check_bend(self) -> None:
        for name in PLANES:
            if self.cleaned_data.get(name) == 90:
                self.refuse(name, gettext("Enter an angle below 90°."))
        phases, form = self.cleaned_data.get("phases"), self.cleaned_data.get("form")
        name, angle = (
            ("phases", highest(phases).angle_deg) if phases else ("angle_deg", self.cleaned_data.get("angle_deg"))
        )
        if form == Form.DOUBLE and (angle or 0) >= 180:
            self.refuse(name, gettext("A double joint locks at 180°. Enter a smaller angle."))
        elif form in (Form.SINGLE, Form.SHAFT) and (angle or 0) >= 90:
            self.refuse(name, gettext("A joint locks at a bend of 90°. Lower the angle, or choose a double joint."))

    def _check_shaft(self) -> None:
        for name in POSITIONS[0]:
            if not self.given(name) and any(map(self.given, (*POSITIONS[0], *POSITIONS[1]))):
                self.refuse(name, gettext("An angle by offset needs both the offset and the distance."))
        if self.errors.keys() & {*LENGTHS, *POSITIONS[0], *POSITIONS[1]} or (span := self.span()) is None:
            return
        centres = [position.length_mm for position in self.positions()]
        if span.shortest_mm > span.longest_mm:
            self.refuse("length_min_mm", gettext("The shortest length is above the longest."))
        elif centres and min(centres) > span.shortest_mm:
            message = gettext("The joint centres alone are %s mm apart, and the overall length includes both hubs.")
            self.refuse("length_min_mm", message % figures.rounded(min(centres)))
        elif centres and (stroke := max(centres) - min(centres)) > span.longest_mm - span.shortest_mm + 1e-6:
            message = gettext("Between the two positions the length changes by %s mm, so allow at least that.")
            self.refuse("length_max_mm", message % figures.to_type(math.ceil(10 * stroke) / 10))

    def span(self) -> Span | None:
        """Return the shaft's shortest and longest length, if either is given. One length alone stands for both."""
        shortest, longest = (self.cleaned_data[name] for name in LENGTHS)
        return Span(shortest or longest, longest or shortest) if shortest or longest else None

    def positions(self) -> tuple[Position, ...]:
        """Return the positions of the shaft's ends, with the first offset to the positive side.

        A figure that the second leaves empty is that of the first. Ends that change sides pass through a third
        position, in line, where the shaft is at its shortest.
        """
        first, second = ([self.cleaned_data[name] for name in names] for names in POSITIONS)
        if first[0] is None:
            return ()
        moved = [now if then is None else then for now, then in zip(first, second, strict=True)]
        side = -1 if (first[0] or moved[0]) < 0 else 1
        ends = [Position(side * offset + 0.0, distance) for offset, distance in (first, moved)]
        in_line = [Position(0.0, min(first[1], moved[1]))] if ends[1].offset_mm < 0 else []
        return tuple(dict.fromkeys((*ends, *in_line)))

    def planes(self) -> tuple[float, float] | None:
        vertical, horizontal = (self.cleaned_data[name] for name in PLANES)
        return None if vertical is None and horizontal is None else (vertical or 0.0, horizontal or 0.0)

    def bend_deg(self) -> float:
        if phases := self.cleaned_data["phases"]:
            return highest(phases).angle_deg
        if planes := self.planes():
            return kinematics.compound_angle(*planes)
        return max((position.angle_deg for position in self.positions()), default=self.cleaned_data["angle_deg"])
