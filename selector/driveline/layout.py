"""A driveline as its user gave it, once it is known to be valid.

Shafts count from 0, the input. Joint k is between shafts k − 1 and k. Point k is joint k; point 0 and the last
point lie on the input and output shafts.
"""

import math
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import accumulate, pairwise

from django.utils.translation import gettext as _

from selector.engineering import space
from selector.engineering.driveline import Driveline
from selector.engineering.space import Vector
from selector.engineering.tilting import Tilt

Slope = tuple[float, float]  # vertical and horizontal, in degrees

NOMINAL_LENGTH_MM = 1000.0


@dataclass(frozen=True)
class Extras:
    """A driveline's optional figures. The names are those of the form, the address and the API."""

    speed_rpm: float | None = None
    torque_nm: float | None = None
    spline_teeth: int | None = None
    length_mm: float | None = None
    bearing_span_mm: float | None = None
    overhang_mm: float | None = None
    output_bearing_span_mm: float | None = None
    output_overhang_mm: float | None = None


@dataclass(frozen=True)
class Layout:
    """A valid driveline, given either by its shafts' slopes or by points."""

    phases_deg: tuple[float, ...]
    slopes: tuple[Slope, ...] = ()
    points: tuple[Vector, ...] = ()
    extras: Extras = field(default_factory=Extras)

    @property
    def joints(self) -> int:
        return len(self.phases_deg) + 1

    @cached_property
    def line(self) -> Driveline:
        if self.points:
            return Driveline(tuple(space.unit(space.add(end, start, -1)) for start, end in pairwise(self.points)))
        return Driveline(tuple(space.direction(*slope) for slope in self.slopes))

    @property
    def length_mm(self) -> float | None:
        """The distance between the first two joints, if it is known."""
        return math.dist(*self.points[1:3]) if self.points else self.extras.length_mm

    def positions(self) -> tuple[Vector, ...]:
        """The points of the shafts' ends and joints. Slopes alone give no lengths, so those are then nominal."""
        if self.points:
            return self.points
        middle = self.extras.length_mm or NOMINAL_LENGTH_MM
        lengths = [middle * 0.6, *[middle] * (self.joints - 1), middle * 0.6]
        runs = map(space.scaled, self.line.directions, lengths)
        return tuple(accumulate(runs, space.add, initial=(0.0, 0.0, 0.0)))

    def phased(self, phases_deg: tuple[float, ...]) -> "Layout":
        return replace(self, phases_deg=tuple(round(phase, 2) for phase in phases_deg))

    def by_points(self) -> "Layout":
        points = tuple(map(_rounded, self.positions()))
        return replace(self, slopes=(), points=points, extras=replace(self.extras, length_mm=None))

    def by_slopes(self) -> "Layout":
        slopes = self.slopes or tuple(_slope(direction, 4) for direction in self.line.directions)
        length = round(self.length_mm, 2) if self.length_mm and self.joints == 2 else self.extras.length_mm
        return replace(self, slopes=slopes, points=(), extras=replace(self.extras, length_mm=length))

    def tilted(self, tilt: Tilt) -> "Layout":
        """Return the layout with one shaft turned, rounded to figures that a person can set.

        Shafts after it move with its far end.
        """
        shaft, direction = tilt.shaft, tilt.line.directions[tilt.shaft]
        if not self.points:
            return replace(self, slopes=(*self.slopes[:shaft], _slope(direction, 2), *self.slopes[shaft + 1 :]))
        start, end = self.points[shaft : shaft + 2]
        run = space.scaled(direction, math.dist(start, end))
        if shaft == 0:
            return replace(self, points=(_rounded(space.add(end, run, -1)), *self.points[1:]))
        shift = space.add(space.add(start, run), end, -1)
        moved = (_rounded(space.add(point, shift)) for point in self.points[shaft + 1 :])
        return replace(self, points=(*self.points[: shaft + 1], *moved))


def _slope(direction: Vector, places: int) -> Slope:
    vertical, horizontal = space.slopes_deg(direction)
    return round(vertical, places), round(horizontal, places)


def _rounded(point: Vector) -> Vector:
    return round(point[0], 2), round(point[1], 2), round(point[2], 2)


def shaft_name(shaft: int, joints: int) -> str:
    if shaft in (0, joints):
        return _("Output shaft") if shaft else _("Input shaft")
    return _("Middle shaft") if joints == 2 else _("Middle shaft %s") % shaft


def point_name(point: int, joints: int) -> str:
    if point in (0, joints + 1):
        return _("A point on the output shaft") if point else _("A point on the input shaft")
    return _("Joint %s") % point
