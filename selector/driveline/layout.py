"""A driveline as its user gave it, once it is known to be valid.

Shafts count from 0, the input. Joint k is between shafts k − 1 and k. Point k is joint k; point 0 and the last
point lie on the input and output shafts.
"""

import math
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import accumulate, pairwise
from typing import NamedTuple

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
    tube_outer_mm: float | None = None
    tube_wall_mm: float | None = None
    output_limit_rad_s2: float | None = None
    middle_limit_rad_s2: float | None = None
    resonance_margin_percent: float | None = None


@dataclass(frozen=True)
class Body:
    """What is given of one shaft. A middle shaft takes the tube and length of `Extras` where it has none."""

    inertia_kgm2: float | None = None
    tube_outer_mm: float | None = None
    tube_wall_mm: float | None = None
    length_mm: float | None = None


class Tube(NamedTuple):
    outer_mm: float
    inner_mm: float
    length_mm: float


@dataclass(frozen=True)
class Layout:
    """A valid driveline, given either by its shafts' slopes or by points."""

    phases_deg: tuple[float, ...]
    slopes: tuple[Slope, ...] = ()
    points: tuple[Vector, ...] = ()
    extras: Extras = field(default_factory=Extras)
    doubles: frozenset[int] = frozenset()  # the joints that are double cardans
    bodies: tuple[Body, ...] = ()  # one for each shaft, or none

    @property
    def joints(self) -> int:
        return len(self.phases_deg) + 1

    @cached_property
    def line(self) -> Driveline:
        runs = [space.unit(space.add(end, start, -1)) for start, end in pairwise(self.points)]
        directions = runs or [space.direction(*slope) for slope in self.slopes]
        return Driveline(tuple(directions), frozenset(joint - 1 for joint in self.doubles))

    @property
    def length_mm(self) -> float | None:
        """The distance between the first two joints, if it is known."""
        return self.span_mm(1)

    def body(self, shaft: int) -> Body:
        return self.bodies[shaft] if self.bodies else Body()

    def span_mm(self, shaft: int) -> float | None:
        """The length of a middle shaft, from joint to joint."""
        if self.points:
            return math.dist(*self.points[shaft : shaft + 2])
        return self.body(shaft).length_mm or self.extras.length_mm

    def tube(self, shaft: int) -> Tube | None:
        body, extras = self.body(shaft), self.extras
        outer, wall = body.tube_outer_mm or extras.tube_outer_mm, body.tube_wall_mm or extras.tube_wall_mm
        if not (0 < shaft < self.joints and outer and wall and (length := self.span_mm(shaft))):
            return None
        return Tube(outer, outer - 2 * wall, length)

    def positions(self) -> tuple[Vector, ...]:
        """The points of the shafts' ends and joints. Slopes alone give no lengths, so those are then nominal."""
        if self.points:
            return self.points
        usual = self.length_mm or NOMINAL_LENGTH_MM
        lengths = [usual * 0.6, *(self.span_mm(shaft) or usual for shaft in range(1, self.joints)), usual * 0.6]
        runs = map(space.scaled, self.line.directions, lengths)
        return tuple(accumulate(runs, space.add, initial=(0.0, 0.0, 0.0)))

    def phased(self, phases_deg: tuple[float, ...]) -> "Layout":
        return replace(self, phases_deg=tuple(round(phase, 2) for phase in phases_deg))

    def by_points(self) -> "Layout":
        points = tuple(map(_rounded, self.positions()))
        bodies = tuple(replace(body, length_mm=None) for body in self.bodies)
        return replace(self, slopes=(), points=points, extras=replace(self.extras, length_mm=None), bodies=bodies)

    def by_slopes(self) -> "Layout":
        slopes = self.slopes or tuple(_slope(direction, 4) for direction in self.line.directions)
        length, bodies = self.extras.length_mm, self.bodies
        if self.points and self.joints == 2:
            length = round(self.length_mm or 0, 2)
        elif self.points and any(map(self.tube, range(self.joints))):
            spans = [None, *(round(self.span_mm(shaft) or 0, 2) for shaft in range(1, self.joints)), None]
            bodies = tuple(replace(self.body(shaft), length_mm=span) for shaft, span in enumerate(spans))
        return replace(self, slopes=slopes, points=(), extras=replace(self.extras, length_mm=length), bodies=bodies)

    def with_last_slope_flipped(self) -> "Layout":
        vertical, horizontal = self.slopes[-1]
        return replace(self, slopes=(*self.slopes[:-1], (-vertical, horizontal)))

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
