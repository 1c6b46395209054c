"""Single and double joints and drive shafts. x runs from the input's face, and both keyways point to +y."""

import math
from collections.abc import Sequence
from dataclasses import replace

from django.utils.translation import gettext as _

from catalog.drawings.ends import End, Flange, PlainHub, QuickRelease
from catalog.drawings.geometry import Fill, Point
from catalog.drawings.joints import Shaft, Span, read_double, read_single
from catalog.drawings.model import Origin
from catalog.drawings.reading import Reader
from catalog.drawings.splines import Spline
from catalog.solids.model import Link, Piece, Solid
from catalog.solids.shapes import Form, cut, disc, extruded, joined, placed, revolved, rod
from catalog.solids.yokes import Yoke


def single(reader: Reader, *, release: bool = False, slim: bool = False) -> Solid:
    span = read_single(reader, release=release, slim=slim)
    (left, right), outer = span.ends, span.joint.outer
    first, second = _matched(_end_yoke(left, outer), _end_yoke(right, outer))
    pieces = [
        *_end(reader, left, first, left.reach, "input"),
        Piece(_("cross"), placed(first.cross(), left.reach), "cross", "bronze"),
        *_end(reader, right, second, left.reach, "output", roll=True),
    ]
    return Solid(pieces, bool(span.overall.mm or _reaches_known(span)), (left.reach,), yokes=((first, second),))


def double(reader: Reader, *, slim: bool = False) -> Solid:
    span, spacing = read_double(reader, slim=slim)
    (first, second), outer = _crosses(span), span.joint.outer
    half = (second - first) / 2
    yokes = _three_yokes(span, replace(_yoke(outer, outer, half, 0.94 * half), shared=True))
    halves = (placed(yokes[1].blank(), x, reverse=x == first, roll=True) for x in (first, second))
    middle = Piece(_("centre yoke"), joined(*halves), "middle", "dark")
    return _two_crosses(span, yokes, [middle], bool(span.overall.mm or (spacing.mm and _reaches_known(span))))


def shaft(reader: Reader, *, slides: bool | None = None) -> Solid:
    read = Shaft.read(reader, slides=slides)
    span, middle, (first, second) = read.span, read.middle, _crosses(read.span)
    stub = middle.start - first
    yokes = _three_yokes(span, _yoke(span.joint.outer, middle.hub, stub, 0.85 * stub))
    blank = yokes[1].blank()
    pieces = [Piece(_("inner yoke, input side"), placed(blank, first, reverse=True, roll=True), "middle", "dark")]
    if middle.spline:
        pieces += _sliding(read, middle.spline)
    else:
        bore = [disc(middle.tube - middle.wall)] if middle.wall else []
        tube = extruded(disc(middle.tube), middle.start, middle.stop, holes=bore)
        pieces.append(Piece(_("tube"), tube, "middle", "dark"))
    last = Piece(_("inner yoke, output side"), placed(blank, second, roll=True), "middle", "dark")
    pieces.append(last._replace(link="slider", finish="bright") if middle.spline else last)
    solid = _two_crosses(span, yokes, pieces, bool(span.overall.mm))
    return solid._replace(travel_mm=read.stock.travel_mm if middle.spline else 0)


def _sliding(read: Shaft, spline: Spline) -> list[Piece]:
    """The tube, the sleeve, and a spline that is long enough for the travel if there is room."""
    middle, reader, outer, travel = read.middle, read.span.joint.reader, read.span.joint.outer, read.stock.travel_mm
    room = middle.stop - middle.start
    mouth = middle.stop - max(min(0.5 * (room - travel - 1.5 * outer), outer), 0.02 * room)
    tip = max(mouth - travel - 2 * outer, middle.start + 0.02 * room)
    if mouth - tip <= travel:
        reader.caveat(_("The schematic spline is shorter than the travel."))
    reader.caveat(_("The teeth of the spline are schematic."))
    teeth = spline.section(reader, Fill.NONE).vertices
    pieces, back = [], middle.start
    if middle.tube:
        inside, hole = middle.tube - middle.wall, (spline.major + min(middle.sleeve, middle.tube)) / 2
        if middle.wall and hole < inside:
            # The spline runs on into the tube, whose end is closed down to the sleeve.
            back = max(tip, middle.start + 0.4 * (mouth - middle.start))
            lip = back - min(middle.wall, 0.2 * (back - middle.start))
            wall = [(middle.start, inside), (lip, inside), (lip, hole), (back, hole)]
        else:
            back, inside = tip - 0.01 * room, inside if middle.wall else 0
            wall = [(middle.start, inside), (back, inside)]
        tube = revolved([*wall, (back, middle.tube), (middle.start, middle.tube)])
        pieces.append(Piece(_("tube"), tube, "middle", "dark"))
    return [
        *pieces,
        Piece(_("splined sleeve"), extruded(disc(middle.sleeve), back, mouth, holes=[teeth]), "middle", "dark"),
        Piece(_("spline"), extruded(teeth, tip, middle.stop), "slider", "bright"),
    ]


def _crosses(span: Span) -> tuple[float, float]:
    return span.ends[0].reach, span.length - span.ends[1].reach


def _reaches_known(span: Span) -> bool:
    return bool(span.joint.to_end.mm and (span.joint.to_release.mm or not span.joint.release))


def _three_yokes(span: Span, inner: Yoke) -> list[Yoke]:
    left, right = (_end_yoke(end, span.joint.outer) for end in span.ends)
    return _matched(left, inner, right)


def _two_crosses(span: Span, yokes: Sequence[Yoke], between: list[Piece], length_known: bool) -> Solid:
    reader, (first, second), (left, inner, right) = span.joint.reader, _crosses(span), yokes
    pieces = [
        *_end(reader, span.ends[0], left, first, "input"),
        Piece(_("input cross"), placed(inner.cross(), first), "cross", "bronze"),
        *between,
        Piece(_("output cross"), placed(inner.cross(), second), "cross2", "bronze"),
        *_end(reader, span.ends[1], right, second, "output"),
    ]
    return Solid(pieces, length_known, (first, second), yokes=((left, inner), (inner, right)))


def _yoke(outer: float, radius: float, length: float, room: float, bore: float = 0) -> Yoke:
    """A yoke that ends in a plain hub. Its slot is at most `room` deep, and its flanks stay outside the `bore`."""
    root = min(outer, room)
    neck = min(1.35 * root, root + 0.9 * (length - root))
    shoulder = min(max(0.6 * outer, bore + 0.04 * outer), max(outer, radius))
    return Yoke(outer, min(0.36 * outer, 0.45 * root), root, neck, ((-neck, radius), (-length, radius)), shoulder)


def _matched(*yokes: Yoke) -> list[Yoke]:
    """Give all the yokes the same ears, so that one cross fits them."""
    return [replace(yoke, ear=min(one.ear for one in yokes)) for yoke in yokes]


def _end_yoke(end: End, outer: float) -> Yoke:
    face = -end.reach
    hub: list[Point]
    if isinstance(end, Flange):
        # A recess that is deeper than the flange needs a wall round it.
        is_deep = end.spigot_depth >= end.thickness
        radius, stem = max(end.radius, 1.05 * end.spigot) if is_deep else end.radius, end.reach - end.thickness
        yoke = _yoke(outer, radius, stem, 0.88 * min(stem, end.reach - end.spigot_depth))
        return replace(yoke, hub=(*yoke.hub, (-stem, end.disc), (face, end.disc)))
    assert isinstance(end, PlainHub)
    # The slot stops short of the bore, unless that leaves no room for the cross.
    room = min(max(end.reach - end.depth - 0.03 * outer, 0.4 * outer), 0.72 * end.reach)
    bore = max(math.hypot(x, y) for x, y, _bulge in end.bore.outline.vertices)
    yoke = _yoke(outer, end.radius, end.reach, room, bore)
    if isinstance(end, QuickRelease):
        groove = end.stations(yoke.neck)[2] + face
        hub = [(groove, end.radius), (groove, end.nose), (face, end.nose)]
    else:
        chamfer = min(end.chamfer, max(0.5 * (end.radius - bore), 0), 0.5 * (end.reach - yoke.neck))
        hub = [(face + chamfer, end.radius), (face, end.radius - chamfer)]
    return replace(yoke, hub=(yoke.hub[0], *hub))


def _end(reader: Reader, end: End, yoke: Yoke, cross: float, link: Link, *, roll: bool = False) -> list[Piece]:
    """The yoke of an end with its bore or its bolt holes, and its collar if it has one."""
    is_output = link == "output"
    way = -1 if is_output else 1  # from the face into the part
    face = cross - way * end.reach
    tools: list[Form]
    if isinstance(end, Flange):
        holes = (disc(end.bolts.hole_radius, centre) for centre in end.bolts.centres)
        tools = [rod(end.spigot, face - way, face + way * end.spigot_depth)]
        tools += [extruded(hole, face - way, face + way * end.thickness) for hole in holes]
    else:
        assert isinstance(end, PlainHub)
        tools = [extruded(end.bore.outline.vertices, face - way, face + way * end.depth)]
        if Origin.STANDARD in (figure.origin for figure in end.bore.keyway):
            reader.caveat(_("The keyway for Ø%s mm is that of DIN 6885.") % end.bore.figure.reading())
    body = cut(placed(yoke.blank(), cross, reverse=is_output, roll=roll), *tools)
    pieces = [Piece(_("output yoke") if is_output else _("input yoke"), body, link)]
    if isinstance(end, QuickRelease):
        front, back, _groove = (face + way * station for station in end.stations(yoke.neck))
        edge = way * min(0.3 * (end.collar - end.nose), 0.2 * abs(back - front))
        rim = end.collar - abs(edge)
        ring = (front, rim), (front + edge, end.collar), (back - edge, end.collar), (back, rim)
        pieces.append(Piece(_("release collar"), revolved([(front, end.nose), *ring, (back, end.nose)]), link, "dark"))
    return pieces
