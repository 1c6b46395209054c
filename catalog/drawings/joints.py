"""Single and double joints and drive shafts. x runs from the left face, which is the one that releases."""

from dataclasses import dataclass, replace

from django.utils.translation import gettext as _

from catalog.drawings.ends import End, PlainHub, QuickRelease, read_ends
from catalog.drawings.geometry import Fill, Pen, axis, cylinder, line, rails, turned
from catalog.drawings.hubs import bore_figure
from catalog.drawings.model import Figure, Place, Side, View
from catalog.drawings.ordered_lengths import ordered_length
from catalog.drawings.reading import Reader, Stock, first_size, product
from catalog.drawings.splines import Spline, read_spline, spline_section
from catalog.drawings.yokes import Cross
from catalog.terms import Feature, Hub, Role

_SHAFT_FORKS = 0.24  # the share of the distance between a shaft's crosses that each inner fork may take


@dataclass(frozen=True)
class Joint:
    """What the three forms have in common."""

    reader: Reader
    release: bool
    slim: bool
    outer: float  # radius over the yokes
    to_end: Figure
    to_release: Figure

    @classmethod
    def read(cls, reader: Reader, release: bool, slim: bool) -> "Joint":
        roles = (Role.HUB_DIAMETER, Role.COLLAR_DIAMETER, Role.FLANGE_DIAMETER)
        outer = reader.role(Role.OUTER_DIAMETER)
        bores = 2 * bore_figure(reader).mm, 2 * reader.role(Role.RELEASE_BORE).mm
        diameter = reader.size(outer, first_size(outer.mm, *(reader.role(role).mm for role in roles), *bores))
        reader.caveat(_("The shapes of the yokes and the cross are schematic."))
        to_end = reader.either(Role.CROSS_TO_END, "b", about=Feature.CROSS_TO_END)
        release = release or reader.part.table.quick_release
        to_release = reader.role(Role.RELEASE_TO_CROSS) if release else Figure("")
        if slim:
            reader.caveat(_("Where a hub clamps, its slot and screw are not shown."))
        # A collar well under the swing of the yokes belongs to a forged joint, whose other hub is slim too.
        slim = slim or 0 < reader.role(Role.COLLAR_DIAMETER).mm < 0.9 * diameter
        return cls(reader, release, slim, diameter / 2, to_end, to_release)

    def usual_reach(self) -> float:
        depth = self.reader.role(Role.BORE_DEPTH).mm or self.reader.role(Role.RELEASE_DEPTH).mm
        return depth + 1.2 * self.outer if depth else 2.3 * self.outer

    def reaches(self, total: float) -> tuple[float, float]:
        """Return the distance from each cross to its face, adding up to `total` where that is known."""
        left, right = self.to_release.mm, self.to_end.mm
        if total and not self.release:
            return total / 2, total / 2
        if total:
            if not 0 < left < total:
                left = total - right if 0 < right < total else self.reader.size(self.to_release, total / 2, below=total)
            return left, total - left
        right = self.reader.size(self.to_end, self.usual_reach())
        return (self.reader.size(self.to_release, right) if self.release else right), right

    def ends(self, left: float, right: float) -> tuple[End, End]:
        return read_ends(self.reader, self.outer, left, right, release=self.release, slim=self.slim)

    def cross(self, x: float, *limits: float) -> Cross:
        return Cross(x, self.outer, min(0.84 * self.outer, *limits))

    def finish(self, view: View, ends: tuple[End, End], length: float, overall: Figure, fork: Cross) -> None:
        """Add the axis, and the dimensions that do not depend on what lies between the ends."""
        left, right = ends
        view.add(axis(0, length, 0.15 * self.outer))
        left.dimension(view, 0, -1)
        if isinstance(left, QuickRelease) and isinstance(right, PlainHub):
            right.dimension(view, length, 1)
            if right.bore is not left.bore and right.bore.hub != Hub.KEYED:
                view.diameter(right.bore.figure, right.bore.half, Side.RIGHT, length)
        outer = self.reader.role(Role.OUTER_DIAMETER)
        if type(left) is PlainHub and left.radius == self.outer:
            view.diameter(outer, self.outer, Side.LEFT)
        else:
            view.diameter(outer, self.outer, Side.RIGHT, length if right.radius == self.outer else fork.x)
        view.measure(self.to_release, (0, -left.rim), (left.reach, -self.outer), Side.BOTTOM)
        view.measure(self.to_end, (length - right.reach, -self.outer), (length, -right.rim), Side.BOTTOM)
        view.measure(overall, (0, -left.rim), (length, -right.rim), Side.BOTTOM)

    def end_views(self, ends: tuple[End, End], place: Place) -> list[View]:
        """One end view, or one of each end where the side view does not tell how their bores differ."""
        left, right = ends
        if (
            not (isinstance(left, PlainHub) and isinstance(right, PlainHub))
            or left.bore == right.bore
            or (isinstance(left, QuickRelease) and right.bore.hub != Hub.KEYED)
        ):
            return [left.end_view(place, self.outer)]
        views = [left.end_view(Place.APART, self.outer), right.end_view(Place.BESIDE, self.outer)]
        views[0].caption, views[1].caption = _("Left end"), _("Right end")
        return views

    def crosses(self, ends: tuple[End, End], length: float, share: float) -> tuple[Cross, Cross]:
        """The crosses of both ends. Each fork between them may take this share of the distance."""
        left, right = ends
        limits = left.room(self.outer), right.room(self.outer), share * (length - left.reach - right.reach)
        return self.cross(left.reach, *limits), self.cross(length - right.reach, *limits)

    def two_crosses(self, view: View, ends: tuple[End, End], length: float, share: float) -> tuple[Cross, Cross]:
        """Draw both ends with their crosses."""
        crosses = self.crosses(ends, length, share)
        for end, cross, way in zip(ends, crosses, (-1, 1), strict=True):
            view.add(*cross.trunnions(way))
            end.draw(view, cross, way, cross.ear(way, end.radius))
        return crosses


@dataclass(frozen=True)
class Span:
    """A joint or shaft from face to face."""

    joint: Joint
    ends: tuple[End, End]
    length: float
    overall: Figure


def read_single(reader: Reader, *, release: bool = False, slim: bool = False) -> Span:
    joint, overall = Joint.read(reader, release, slim), reader.role(Role.LENGTH)
    ends = left, right = joint.ends(*joint.reaches(overall.mm))
    return Span(joint, ends, left.reach + right.reach, overall)


def single(reader: Reader, *, release: bool = False, slim: bool = False) -> list[View]:
    span = read_single(reader, release=release, slim=slim)
    joint, (left, right) = span.joint, span.ends
    cross = joint.cross(left.reach, left.room(joint.outer), right.room(joint.outer))
    view = View(pictured=True)
    view.add(*cross.trunnions(-1))
    left.draw(view, cross, -1, cross.ear(-1, left.radius))
    right.draw(view, cross, 1, cross.fork(1, right.radius))
    view.add(*cross.pins())
    joint.finish(view, span.ends, span.length, span.overall, cross)
    return [view, *joint.end_views(span.ends, Place.BESIDE)]


def read_double(reader: Reader, *, slim: bool = False) -> tuple[Span, Figure]:
    """Return a double joint, and the figure of the distance between its crosses."""
    joint, overall = Joint.read(reader, False, slim), reader.role(Role.LENGTH)
    spacing = reader.either(Role.CROSS_SPACING, "X1", about=Feature.CROSS_SPACING)
    rest = overall.mm - joint.to_end.mm - (joint.to_release.mm or joint.to_end.mm)
    if not spacing and joint.to_end and rest > 0:
        between = rest
    else:
        usual = min(2.4 * joint.outer, 0.4 * overall.mm or 2.4 * joint.outer)
        between = reader.size(spacing, usual, below=overall.mm or float("inf"))
    ends = left, right = joint.ends(*joint.reaches(max(overall.mm - between, 0)))
    return Span(joint, ends, left.reach + between + right.reach, overall), spacing


def double(reader: Reader, *, slim: bool = False) -> list[View]:
    span, spacing = read_double(reader, slim=slim)
    joint, view = span.joint, View(pictured=True)
    first, second = joint.two_crosses(view, span.ends, span.length, 0.36)
    view.add(turned(*first.fork(1, joint.outer), *reversed(second.fork(-1, joint.outer))))
    view.add(*first.pins(), *second.pins())
    view.length(spacing, first.x, second.x, joint.outer, Side.BOTTOM)
    joint.finish(view, span.ends, span.length, span.overall, second)
    return [view, *joint.end_views(span.ends, Place.BESIDE)]


@dataclass(frozen=True)
class Middle:
    """What lies between the crosses of a shaft. Diameters are given as radii."""

    start: float  # this and `stop` are where the hubs of the two inner yokes end
    stop: float
    hub: float
    tube_figure: Figure
    tube: float  # 0 if a sleeve takes its place
    wall: float  # 0 if it is not known
    spline: Spline | None
    sleeve: float

    @classmethod
    def read(cls, span: Span, one_joint: Figure, *, slides: bool) -> "Middle":
        reader, outer, end = span.joint.reader, span.joint.outer, span.ends[1]
        first, second = span.joint.crosses(span.ends, span.length, _SHAFT_FORKS)
        figure = reader.role(Role.TUBE)
        tube, wall = product(figure)
        tube = tube / 2 if 0.4 * outer < tube <= 2 * outer else 0
        if "/" in figure.text:
            reader.caveat(_("Several tubes are offered, and the first is drawn."))
            figure = replace(figure, text=figure.text.partition("/")[0].strip())
        hub = outer if end.radius == outer and not tube else tube or 0.62 * outer
        start, stop = first.x + first.neck, second.x - second.neck
        # A solid yoke is as long as the hub that faces it; a forged one only needs a seat for the weld.
        stub = end.reach - first.neck if hub == outer else 0.2 * outer
        stub = min(stub, (0.38 if one_joint else 0.3) * (stop - start))
        start, stop, wall = start + stub, stop - stub, wall if 0 < wall < tube else 0
        if not slides:
            return cls(start, stop, hub, figure, tube or reader.size(figure, 0.6 * outer, below=hub), wall, None, 0)
        reader.caveat(_("The lengths of the sliding sleeve and of its spline are schematic."))
        spline = read_spline(reader, 0.55 * outer, below=hub)
        sleeve = (spline.major + hub) / 2 if tube or hub == outer else hub
        return cls(start, stop, hub, figure, tube, wall, spline, sleeve)


@dataclass(frozen=True)
class Shaft:
    span: Span
    middle: Middle
    stock: Stock
    one_joint: Figure

    @classmethod
    def read(cls, reader: Reader, *, slides: bool | None = None) -> "Shaft":
        """Read a shaft closed, at the ordered length or else at its first stock length.

        Unless `slides` says, a travel or a spline makes it telescopic.
        """
        joint, stock = Joint.read(reader, False, False), reader.stock_lengths()
        printed = stock or [Stock(reader.role(Role.LENGTH), Figure(""), False)]
        if slides is None:
            slides = bool(reader.role(Role.SPLINE) or reader.role(Role.SPLINE_MAJOR))
        slides = slides or bool(printed[0].extension)
        one_joint = Figure("") if joint.to_end else reader.role(Role.JOINT_LENGTH)
        left, right = joint.reaches(one_joint.mm)
        forks = max(2.3 * joint.outer, (left + right) / 8)
        drawn = ordered_length(reader, printed, left + right, forks, slides=slides)
        length = reader.size(drawn.closed, left + right + 9 * joint.outer)
        if left + right > 0.9 * length:
            left = right = length / 4
        span = Span(joint, joint.ends(left, right), length, drawn.closed)
        middle = Middle.read(span, one_joint, slides=slides)
        if len(stock) > 1 and reader.ordered.length_mm is None:
            reader.caveat(_("Of the standard lengths, only %s is drawn.") % drawn.closed.letter)
        return cls(span, middle, drawn, one_joint)


def shaft(reader: Reader, *, slides: bool | None = None) -> list[View]:
    read = Shaft.read(reader, slides=slides)
    span, joint, spline = read.span, read.span.joint, read.middle.spline
    view = View(pictured=True, breakable=reader.as_ordered)
    first, second = joint.two_crosses(view, span.ends, span.length, _SHAFT_FORKS)
    _middle(read, view, first, second)
    view.add(*first.pins(), *second.pins())
    joint.finish(view, span.ends, span.length, span.overall, second)
    _extended(view, span.ends[1], span.length, read.stock.extension, read.stock.is_travel)
    views = [view, *joint.end_views(span.ends, Place.APART)]
    if spline and reader.role(Role.SPLINE_MAJOR):
        views.append(spline_section(reader, spline, View(caption=_("Spline"))))
    return views


def _middle(read: Shaft, view: View, first: Cross, second: Cross) -> None:
    """Draw what lies between the crosses."""
    reader, outer, middle = read.span.joint.reader, read.span.joint.outer, read.middle
    start, stop, hub, tube, spline = middle.start, middle.stop, middle.hub, middle.tube, middle.spline
    view.add(turned(*first.fork(1, hub), (start, hub)), turned(*second.fork(-1, hub), (stop, hub)))
    view.length(read.one_joint, 0, start, hub, Side.TOP)
    if spline is None:
        tube_end = stop
        view.add(cylinder(start, stop, tube))
    else:
        tube_end, mouth = (start + share * (stop - start) for share in (0.42 if tube else 0, 0.8))
        inner = tube_end + 0.08 * (mouth - tube_end)
        if reader.as_ordered:
            # Size the spline by its travel, so that added length goes into one plain stretch, which a page can break.
            mouth = max(mouth, stop - 1.5 * outer)
            inner = max(inner, mouth - read.stock.travel_mm - outer)
            tube_end = max(tube_end, inner - 0.3 * outer) if tube else tube_end
        if tube:
            view.add(cylinder(start, tube_end, tube))
        view.add(turned((tube_end, middle.sleeve), (mouth, middle.sleeve, 0.12 * middle.sleeve)))
        view.add(cylinder(mouth, stop, spline.major, Fill.SHADE), *rails(mouth, stop, spline.minor, Pen.THIN))
        view.add(*rails(mouth, stop, 0.25 * spline.major, Pen.THIN))
        hidden = (mouth, spline.major), (inner, spline.major), (inner, -spline.major), (mouth, -spline.major)
        view.add(line(*hidden, pen=Pen.HIDDEN))
        view.point_out(reader.role(Role.SPLINE), ((mouth + stop) / 2, spline.major))
    if middle.wall:
        view.add(*rails(start, tube_end, tube - middle.wall, Pen.HIDDEN))
    if tube:
        view.point_out(middle.tube_figure, ((start + tube_end) / 2, -tube), Side.BOTTOM)


def _extended(view: View, end: End, length: float, figure: Figure, is_travel: bool) -> None:
    """Draw where the far face gets to when the shaft is extended, as a phantom outline."""
    opened = length + figure.mm if is_travel else figure.mm
    if opened > length:
        back = max(length, opened - 0.6 * end.reach)
        view.add(line((back, end.rim), (opened, end.rim), (opened, -end.rim), (back, -end.rim), pen=Pen.PHANTOM))
        start, side = (length, Side.TOP) if is_travel else (0, Side.BOTTOM)
        view.length(figure, start, opened, end.rim, side)
