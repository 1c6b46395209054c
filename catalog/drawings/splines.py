"""Straight-sided splines: the shafts, and the sleeves and flanged hubs that slide on them."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from django.utils.translation import gettext as _

from catalog.drawings.geometry import (
    Fill,
    Pen,
    Shape,
    Vertex,
    arc,
    area,
    axis,
    both,
    circle,
    crosshair,
    cylinder,
    leg,
    line,
    polar,
    polygon,
    rails,
)
from catalog.drawings.hubs import BoltCircle
from catalog.drawings.model import Figure, Origin, Side, View
from catalog.drawings.ordered import check_range, restated
from catalog.drawings.reading import Reader, first_size, product
from catalog.models.checks import LARGEST
from catalog.parts.tubes_and_splines import products
from catalog.terms import Feature, Role

_FLANGE_HUB_ROLES = (Role.FLANGE_DIAMETER, Role.HUB_DIAMETER, Role.LENGTH, Role.FLANGE_THICKNESS)


@dataclass(frozen=True, slots=True)
class Spline:
    minor: float  # radii
    major: float

    def teeth(self, reader: Reader) -> int:
        """The count in the part's column or designation, or else the usual one of a straight-sided spline."""
        named = next((teeth for *_sizes, teeth in products(reader.role(Role.SPLINE).text)), None)
        return reader.count(Role.TEETH, 6 if self.minor < 15 else 8, stated=named)

    def half_tooth(self, teeth: int, figure: Figure) -> float:
        widest = self.minor * math.sin(math.pi / max(teeth, 2))
        return figure.mm / 2 if 0 < figure.mm < 2 * widest else 0.5 * widest

    def section(self, reader: Reader, fill: Fill) -> Shape:
        """The cross-section of a shaft, with the part's own number and width of teeth where it has them."""
        teeth = self.teeth(reader)
        return self.outline(teeth, self.half_tooth(teeth, reader.letter("C", about=Feature.SPLINE_WIDTH)), fill)

    def bore(self, reader: Reader) -> Shape:
        """The cross-section of a hub's bore."""
        teeth = self.teeth(reader)
        reader.assume(_("width of the teeth"))
        return self.outline(teeth, self.half_tooth(teeth, Figure("")), Fill.HOLE)

    def outline(self, teeth: int, half: float, fill: Fill) -> Shape:
        """The spline's cross-section, with one tooth pointing up."""
        tip, root = math.asin(half / self.major), math.asin(half / self.minor)
        vertices = []
        for index in range(teeth):
            angle, step = math.pi / 2 + math.tau * index / teeth, math.tau / teeth
            top, bottom = polar(self.major, angle + tip), polar(self.minor, angle + root)
            vertices += [Vertex(*polar(self.minor, angle - root)), arc(polar(self.major, angle - tip), top)]
            vertices += [Vertex(*top), arc(bottom, polar(self.minor, angle + step - root))]
        return area(vertices, fill)


def read_spline(reader: Reader, default: float, below: float = math.inf) -> Spline:
    """Read a spline from its own columns, or else from a designation such as 21×25, 25×22 or 55×2.5 (diameter ×
    module).
    """
    small, large = sorted(product(reader.role(Role.SPLINE)))
    major = (reader.role(Role.SPLINE_MAJOR).mm or large) / 2
    minor = (reader.role(Role.SPLINE_MINOR).mm or (small if small > large / 2 else large - 2.2 * small)) / 2
    if not 0 < major < below:
        major = min(first_size(default), 0.8 * below)
        reader.assume(str(Role.SPLINE.label).lower())
    return Spline(minor if 0.3 * major < minor < major else 0.82 * major, major)


def spline_section(reader: Reader, spline: Spline, view: View) -> View:
    teeth, width = spline.teeth(reader), reader.letter("C", about=Feature.SPLINE_WIDTH)
    half = spline.half_tooth(teeth, width)
    if not width:
        reader.assume(_("width of the teeth"))
    view.add(spline.outline(teeth, half, Fill.SECTION), circle(spline.minor, pen=Pen.CENTRE), *crosshair(spline.major))
    view.diameter(reader.role(Role.SPLINE_MAJOR), spline.major, Side.RIGHT)
    view.diameter(reader.role(Role.SPLINE_MINOR), spline.minor, Side.BOTTOM)
    view.width(width, half, Side.TOP, leg(spline.major, half))
    view.point_out(reader.role(Role.TEETH), polar(spline.major, math.pi / 2 + math.tau / teeth))
    return view


def read_spline_shaft(reader: Reader) -> tuple[Spline, float]:
    """Return the spline, and the ordered length or else that of a piece that stands for a bar of it."""
    spline = read_spline(reader, 0)
    if (length := reader.ordered.length_mm) is not None:
        check_range("length_mm", length, 1, LARGEST)
        return spline, length
    reader.caveat(_("A short piece is drawn: no length is published."))
    return spline, 3.2 * spline.major


def spline_shaft(reader: Reader) -> list[View]:
    spline, length = read_spline_shaft(reader)
    is_cut = reader.ordered.length_mm is not None
    radius, wave = spline.major, 0 if is_cut else 0.18
    side = View(pictured=True, breakable=is_cut)
    broken = Vertex(length, -radius, wave), Vertex(length, 0, -wave), Vertex(length, radius)
    side.add(area((Vertex(0, radius), Vertex(0, -radius), *broken)))
    # The edges of the teeth that face the reader, each running as far as the break.
    for vertex in spline.section(reader, Fill.NONE).vertices:
        if vertex.x < 0 and abs(vertex.y) < 0.97 * radius and math.hypot(vertex.x, vertex.y) > 0.999 * radius:
            share = abs(vertex.y) / radius
            end = length - math.copysign(2 * wave * radius * share * (1 - share), vertex.y)
            side.add(line((0, vertex.y), (end, vertex.y), pen=Pen.THIN))
    side.add(axis(0, length, 0.2 * radius))
    side.point_out(reader.role(Role.SPLINE), (length / (2 if is_cut else 4), radius))  # clear of a break
    if is_cut:
        side.length(restated(Figure(""), length, Origin.ORDER, "L"), 0, length, radius, Side.BOTTOM)
    return [side, spline_section(reader, spline, View(pictured=True))]


def read_sleeve(reader: Reader) -> tuple[Spline, float, float]:
    """Return a sleeve's spline, its radius and its length."""
    diameter, overall = reader.role(Role.OUTER_DIAMETER), reader.role(Role.LENGTH)
    spline = read_spline(reader, 0.3 * diameter.mm, below=diameter.mm / 2 or math.inf)
    radius = reader.size(diameter, 3.4 * spline.major) / 2
    return spline, radius, reader.size(overall, 2 * radius)


def spline_sleeve(reader: Reader) -> list[View]:
    diameter, overall = reader.role(Role.OUTER_DIAMETER), reader.role(Role.LENGTH)
    spline, radius, length = read_sleeve(reader)
    side = View(pictured=True)
    wall = polygon((0, spline.major), (0, radius), (length, radius), (length, spline.major), fill=Fill.SECTION)
    side.add(*both(wall), *_bore_section(spline, length))
    side.diameter(diameter, radius, Side.LEFT)
    side.length(overall, 0, length, radius, Side.BOTTOM)
    side.point_out(reader.role(Role.SPLINE), (0.3 * length, spline.major))
    return [side, _hub_face(reader, spline, radius)]


class FlangeHub(NamedTuple):
    spline: Spline
    rim: float  # radii
    radius: float
    length: float
    thickness: float
    bolts: BoltCircle


def read_flange_hub(reader: Reader) -> FlangeHub:
    flange, body, overall, thickness = map(reader.role, _FLANGE_HUB_ROLES)
    rim = reader.size(flange, first_size(flange.mm, 1.6 * body.mm)) / 2
    radius = reader.size(body, 1.25 * rim, below=2 * rim) / 2
    spline = read_spline(reader, 0.4 * radius, below=radius)
    length = reader.size(overall, rim)
    thick = reader.size(thickness, 0.3 * length, below=length)
    bolts = BoltCircle.read(reader, rim, reader.role(Role.HOLE_DIAMETER) or reader.thread())
    reader.caveat(_("The flange is drawn at one end, with plain, evenly spaced holes."))
    return FlangeHub(spline, rim, radius, length, thick, bolts)


def spline_flange_hub(reader: Reader) -> list[View]:
    flange, body, overall, thickness = map(reader.role, _FLANGE_HUB_ROLES)
    spline, rim, radius, length, thick, bolts = read_flange_hub(reader)
    side = View(pictured=True)
    corners = (0, spline.major), (0, rim), (thick, rim), (thick, radius), (length, radius), (length, spline.major)
    side.add(*both(polygon(*corners, fill=Fill.SECTION)), *_bore_section(spline, length), *bolts.from_side(0, thick))
    side.diameter(flange, rim, Side.LEFT)
    side.diameter(body, radius, Side.RIGHT, length)
    side.length(thickness, 0, thick, rim, Side.TOP)
    side.measure(overall, (0, -rim), (length, -radius), Side.BOTTOM)
    side.point_out(reader.role(Role.SPLINE), ((thick + length) / 2, spline.major))
    face = _hub_face(reader, spline, rim)
    face.add(circle(radius))
    bolts.draw(face)
    return [side, face]


def _bore_section(spline: Spline, length: float) -> list[Shape]:
    bore = cylinder(0, length, spline.major, Fill.HOLE)
    return [bore, *rails(0, length, spline.minor, Pen.THIN), axis(0, length, 0.3 * spline.major)]


def _hub_face(reader: Reader, spline: Spline, radius: float) -> View:
    face = View(pictured=True)
    face.add(circle(radius, fill=Fill.BODY), spline.bore(reader), *crosshair(radius))
    return face
