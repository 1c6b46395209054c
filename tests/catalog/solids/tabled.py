"""What a part's row says that its solid must measure. It reads the cells itself, and uses no code of the drawings."""

import math
import re
from dataclasses import dataclass, field

TOLERANCE_MM = 0.01
X, Y, Z = (1, 0, 0), (0, 1, 0), (0, 0, 1)
_INSIDE = 0.05  # how far behind a face a bore is measured


@dataclass
class Tabled:
    box: tuple = (None, None, None)  # its size along x, y and z; None where the row does not give it
    gaps: list = field(default_factory=list)  # a name, its size, and the rays whose lengths add up to that

    def across(self, name, mm, point, axis):
        if mm:
            self.gaps.append((name, mm, [(point, axis), (point, tuple(-part for part in axis))]))

    def along(self, name, mm, point, direction):
        if mm:
            self.gaps.append((name, mm, [(point, direction)]))

    @property
    def rays(self):
        return [ray for _name, _mm, rays in self.gaps for ray in rays]

    def faults(self, found):
        sizes = [
            (f"size along {axis}", mm, high - low)
            for axis, mm, low, high in zip("xyz", self.box, found["low"], found["high"], strict=True)
            if mm
        ]
        reached = iter(found["reached"])
        sizes += [(name, mm, sum(next(reached) for _ray in rays)) for name, mm, rays in self.gaps]
        faults = [f"{name} is {real:.3f}, not {mm:g}" for name, mm, real in sizes if abs(real - mm) > TOLERANCE_MM]
        return faults if found["valid"] and all(found["valid"]) else [*faults, "a solid is not valid"]


def tabled(part):
    def cell(name):
        """A figure by its role, or else by its letter."""
        value = part.value(name) or part.row.values.get(name)
        return value and value.number

    def thread(name="thread"):
        value = part.value(name) or part.row.values.get(name)
        return value and float(re.match(r"M\.?\s*([\d.]+)", value.text)[1])

    form, drawing = part.table.form, part.table.drawing
    outer, length, width = cell("outer_diameter"), cell("length"), cell("width")
    if form in ("single", "double", "shaft"):
        return _joint(part, cell)
    found = Tabled()
    if form == "cover":
        found.box = length, outer, outer
        found.across("bore", cell("bore") or cell("B"), (_INSIDE, 0, 0), Z)
    elif form == "spline_shaft":
        found.box = None, cell("spline_major"), None
        found.across("tooth", cell("C"), (1, cell("spline_minor") / 2 + _INSIDE, 0), Z)
    elif form == "spline_hub":
        outer = cell("flange_diameter") or outer
        found.box = length, outer, outer
        found.across("spline", float(part.value("spline").text.split("×")[1]), (_INSIDE, 0, 0), Y)
        _bolt_holes(found, cell, thread(), _INSIDE)
    elif drawing == "angle-ball-joint":
        found.box = length, cell("height"), None
        found.across("thread", thread(), (cell("h") - _INSIDE, 0, 0), Z)
        found.along("depth of the thread", cell("k"), (cell("h"), 0, 0), (-1, 0, 0))
    elif drawing == "spring-ball-joint":
        # No length is defined, so look for the thread well inside the socket.
        found.across("thread", thread("socket thread"), (2.5 * max(thread(), thread("socket thread")), 0, 0), Z)
    elif drawing == "straight-ball-joint":
        found.box = length, max(outer, cell("D3")), max(outer, cell("D3"))
        found.across("thread", thread(), (cell("L1") - _INSIDE, 0, 0), Z)
    elif form == "rod_end":
        found.box = length, outer, max(width, cell("W") or 0, cell("d4") or 0, thread())
        found.across("bore", cell("bore"), (0, 0, 0), Y)
    elif form == "spherical_bearing":
        found.box = width, outer, outer
        found.across("bore", cell("bore"), (0, 0, 0), Y)
    elif form == "circlip":
        found.box = width, None, outer
        if drawing == "shaft-circlip":
            found.across("bore", cell("d3"), (width / 2, 0, 0), Z)
        if drawing == "e-clip":
            found.along("half the bore", cell("d2") / 2, (width / 2, 0, 0), (0, -1, 0))
    else:
        assert form in ("parallel_key", "woodruff_key"), f"Say what a {form} must measure."
        found.box = length, cell("height"), width
    return found


def _joint(part, cell):
    length = cell("length")
    if part.table.form == "shaft":
        length = cell("closed_length") or length
    elif not length and (to_end := cell("cross_to_end") or cell("b")):
        between = cell("cross_spacing") or cell("X1") if part.table.form == "double" else 0
        length = None if between is None else to_end + (cell("release_to_cross") or to_end) + between
    outer = max(cell(f"{name}_diameter") or 0 for name in ("outer", "hub", "collar", "flange"))
    found = Tabled((length, outer, outer))
    releases = part.table.quick_release
    for face, way in ((0, 1), (length, -1)) if length else ((0, 1),):
        x, inwards = face + way * _INSIDE, (way, 0, 0)
        if part.hub == "flange":
            found.across("spigot", cell("spigot_diameter"), (x, 0, 0), Z)
            found.along("depth of the spigot", cell("F"), (face, 0, 0), inwards)
            _bolt_holes(found, cell, cell("hole_diameter"), x)
            continue
        hub = "round" if releases and face and cell("release_bore") else part.hub
        bore = cell("across_flats" if hub in ("square", "hexagon") else "bore")
        if releases and not face:
            bore = cell("release_bore") or bore
        found.across("bore", bore, (x, 0, 0), Y if hub == "flats" else Z)
        depth = cell("release_depth" if releases and not face else "bore_depth")
        found.along("depth of the bore", depth, (face, 0, 0), inwards)
        if hub == "keyed" and bore and (height := cell("keyway_height")):
            found.across("height of the keyway", height, (x, 0, 0), Y)
            found.across("width of the keyway", cell("keyway_width"), (x, height - bore / 2 - _INSIDE, 0), Z)
    return found


def _bolt_holes(found, cell, diameter, x):
    count = int(cell("hole_count") or 0)
    for hole in range(count):
        angle, radius = math.tau * (hole + 0.5) / count, cell("bolt_circle") / 2
        found.across("bolt hole", diameter, (x, radius * math.cos(angle), radius * math.sin(angle)), Y)
