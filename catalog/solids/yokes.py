"""The schematic shape of a yoke and its cross, and the angle up to which two yokes clear each other.

A yoke has the centre of its cross at the origin, its pin along y, and its hub towards -x.
"""

import math
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

from catalog.drawings.geometry import Corner, Point, leg, rounded
from catalog.solids.shapes import Form, cut, extruded, joined, revolved, rod

_SLOT = 0.66  # half the gap between the ears, as a share of the outer radius
_MARGIN = 0.012  # of the outer radius: the least gap that counts as clear, since only sample points are tried
_PHASES = 8  # in a quarter turn, after which the positions repeat in mirror image


@dataclass(frozen=True, slots=True)
class Yoke:
    outer: float  # radius over the ears
    ear: float  # half the width of an ear
    root: float  # from the centre to the root of the slot
    neck: float  # from the centre to where it has become a plain hub
    hub: tuple[Point, ...]  # its outline from there to its far end, as (x, radius)
    shoulder: float  # half its width at the root of the slot
    shared: bool = False  # its far end is the middle of a double joint, which the next yoke's space begins at

    @property
    def pin(self) -> float:
        return 0.56 * self.ear

    @property
    def outline(self) -> list[Point]:
        """(x, radius) from the tip to the far end. The tips are chamfered, to swing further into the other slot."""
        tip = (1.05 * self.ear, self.outer - 0.42 * self.ear), (0.66 * self.ear, self.outer)
        return [*tip, (-0.8 * self.root, self.outer), *self.hub]

    @property
    def flank(self) -> list[Point]:
        """(x, half width) from the pin to where the ear has widened into the hub."""
        widest = 1.03 * max(self.outer, self.hub[0][1])
        return [(0, self.ear), (-0.62 * self.root, self.ear), (-self.root, self.shoulder), (-0.99 * self.neck, widest)]

    @property
    def fillet(self) -> float:
        return 0.3 * self.root

    def blank(self) -> Form:
        """The yoke before its hub is bored."""
        outline, slot = self.outline, _SLOT * self.outer
        far = 2 * max(radius for _x, radius in outline)
        body = revolved([(outline[0][0], 0), *outline, (outline[-1][0], 0)])
        _start, knee, _shoulder, end = self.flank
        side = rounded([(0, self.ear), (*knee, self.root), (-self.root, self.shoulder), end, (end[0], far), (far, far)])
        # The other side runs backwards, so each of its bulges belongs to the vertex before.
        other = [(b.x, -b.y, a.bulge) for a, b in reversed(list(pairwise(side)))]
        around = extruded([*side, *other, (0, -self.ear, 1)], -far, far, "y")
        gap: list[Corner] = [(far, slot), (-self.root, slot, self.fillet), (-self.root, -slot, self.fillet)]
        between = extruded(rounded([*gap, (far, -slot)]), -far, far, "z")
        return cut(cut(cut(body, around), between), rod(self.pin, -far, far, "y"))

    def cross(self) -> Form:
        """A cross with its pins along y and z. They end just under the outer surface of the ears."""
        arm, half, end = 0.98 * _SLOT * self.outer, 1.25 * self.pin, 0.99 * leg(self.outer, self.pin)
        quarter = [(arm, -half, 0.0), (arm, half, -0.3)]
        block = []
        for _turn in range(4):
            block += quarter
            quarter = [(-v, u, bulge) for u, v, bulge in quarter]
        pins = (rod(self.pin, way * arm, way * end, axis) for axis in ("y", "z") for way in (1, -1))
        return joined(extruded(block, -half, half), *pins)

    def section(self, x: float) -> tuple[float, float, float]:
        """Its radius, half its width, and half the gap between its ears, at `x`."""
        width = leg(self.ear, x) if x > 0 else _along(self.flank, x, math.inf)
        into_corner = self.fillet - self.root - x
        gap = _SLOT * self.outer - (self.fillet - leg(self.fillet, into_corner) if into_corner > 0 else 0)
        return _along(self.outline, x, 0), width, gap if x > -self.root else 0

    def holds(self, x: float, y: float, z: float) -> bool:
        """Whether a point is inside it, or within the margin of it."""
        margin = _MARGIN * self.outer
        if x > self.ear + margin:
            return False
        if self.shared and x - margin < self.hub[-1][0]:
            return True
        if x - margin > -self.root + self.fillet and abs(y) < _SLOT * self.outer - margin:
            return False
        radius, width, gap = self.section(x - margin)
        return abs(z) < width + margin and abs(y) > gap - margin and math.hypot(y, z) < radius + margin

    def edge_points(self) -> list[tuple[float, float, float]]:
        """Points along the edges and ridges of the quarter where y and z are positive."""
        steps = [self.ear - (self.ear + self.neck) * step / 28 for step in range(29)]
        points = []
        for x in {*steps, -1.0001 * self.root, *(x for x, _y in self.outline[1:3])}:
            radius, width, gap = self.section(x)
            top = min(width, leg(radius, gap))
            points += [(x, gap, top), (x, leg(radius, top / 2), top / 2), (x, leg(radius, top), top), (x, radius, 0)]
            if not gap:
                points += [(x, share * leg(radius, top), top) for share in (0.25, 0.5, 0.75)]
        rims = [(x, radius) for x, radius in self.hub[1:] if radius > self.hub[0][1]]
        return points + [(x, r * math.cos(a / 8), r * math.sin(a / 8)) for x, r in rims for a in range(13)]


@lru_cache(maxsize=512)
def clear_angle(one: Yoke, other: Yoke, largest_deg: float) -> float:
    """The angle up to which two yokes on one cross turn without touching: `largest_deg`, or whole degrees below it."""
    pairs = [(a.edge_points(), b) for a, b in dict.fromkeys(((one, other), (other, one)))]

    def touch(angle_deg: float) -> bool:
        return any(_touches(points, yoke, math.radians(angle_deg)) for points, yoke in pairs)

    if not touch(largest_deg):
        return largest_deg
    low, high = 0, math.ceil(largest_deg)
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if touch(middle) else (middle, high)
    return low


def _touches(points: list[tuple[float, float, float]], yoke: Yoke, angle: float) -> bool:
    """Whether a point of one yoke enters the other. They swing by a and b on their pins, and cos a cos b = cos β."""
    for step in range(_PHASES + 1):
        a = math.atan(math.tan(angle) * math.sin(step * math.pi / 2 / _PHASES))
        b = math.acos(min(math.cos(angle) / math.cos(a), 1))
        cos_a, sin_a, cos_b, sin_b = math.cos(a), math.sin(a), math.cos(b), math.sin(b)
        for x, y, z in points:
            # Only the inside of the bend can touch, and there y is positive.
            for side in (z, -z) if z else (z,):
                along, across = x * cos_a + side * sin_a, side * cos_a - x * sin_a
                if yoke.holds(-along * cos_b - y * sin_b, across, y * cos_b - along * sin_b):
                    return True
    return False


def _along(outline: list[Point], x: float, beyond: float) -> float:
    """The height at `x` of an outline that runs towards -x."""
    for (x1, y1), (x2, y2) in pairwise(outline):
        if x >= x2 and x1 > x2:
            return y1 + (y2 - y1) * (x1 - x) / (x1 - x2)
    return beyond
