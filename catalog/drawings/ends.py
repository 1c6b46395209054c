"""The three kinds of end that a joint or shaft has: a plain hub, a quick release and a flange."""

from abc import ABC, abstractmethod
from dataclasses import dataclass

from django.utils.translation import gettext as _

from catalog.drawings.geometry import Corner, Fill, Pen, circle, crosshair, cylinder, line, turned
from catalog.drawings.hubs import BoltCircle, Bore, bore_figure, read_bore
from catalog.drawings.model import Figure, Place, Side, View
from catalog.drawings.ordered_bores import note_companion_flanges, other_bore, plain_bores
from catalog.drawings.reading import Reader
from catalog.drawings.yokes import Cross
from catalog.terms import Feature, Hub, Role


@dataclass(frozen=True)
class End(ABC):
    reach: float  # from the centre of the cross to the face
    radius: float  # where the yoke starts

    @abstractmethod
    def room(self, outer: float) -> float:
        """How much of the reach is left for the fork of a joint with this outer radius."""

    @abstractmethod
    def draw(self, view: View, cross: Cross, way: int, yoke: list[Corner]) -> None:
        """Add the end with its yoke, to the left (-1) or right (1) of the cross."""

    @abstractmethod
    def dimension(self, view: View, face: float, way: int) -> None: ...

    @abstractmethod
    def face_on(self, view: View) -> None: ...

    @property
    def rim(self) -> float:
        """Its largest radius."""
        return self.radius

    def end_view(self, place: Place, outer: float) -> View:
        view = View(place, _("End view") if place == Place.APART else "")
        if outer > self.rim:
            view.add(circle(outer, pen=Pen.PHANTOM))
        self.face_on(view)
        view.add(*crosshair(max(outer, self.rim)))
        return view


@dataclass(frozen=True)
class PlainHub(End):
    diameter: Figure
    bore: Bore
    depth_figure: Figure
    depth: float

    def room(self, outer: float) -> float:
        return min(max(self.reach - self.depth - 0.08 * outer, 0.6 * outer), 0.6 * self.reach)

    @property
    def chamfer(self) -> float:
        return min(0.06 * self.radius, 0.1 * self.reach)

    def draw(self, view: View, cross: Cross, way: int, yoke: list[Corner]) -> None:
        face, chamfer = cross.x + way * self.reach, self.chamfer
        view.add(turned(*yoke, (face - way * chamfer, self.radius), (face, self.radius - chamfer)))
        view.add(*self.bore.from_side(face, face - way * self.depth))

    def dimension(self, view: View, face: float, way: int) -> None:
        view.diameter(self.diameter, self.radius, _side(way), face)
        view.measure(self.depth_figure, (face, self.radius), (face - way * self.depth, self.bore.top), Side.TOP)

    def face_on(self, view: View) -> None:
        view.add(circle(self.radius, fill=Fill.BODY), self.bore.outline)
        self.bore.dimension(view)


@dataclass(frozen=True)
class QuickRelease(PlainHub):
    """An end with a quick release. `diameter` is that of the collar."""

    collar: float

    @property
    def rim(self) -> float:
        return self.collar

    @property
    def nose(self) -> float:
        return max(0.84 * self.radius, (self.bore.top + self.radius) / 2)

    def stations(self, neck: float) -> list[float]:
        """How far the collar's front and back, and the groove behind it, lie from the face."""
        return [share * (self.reach - neck) for share in (0.07, 0.76, 0.86)]

    def draw(self, view: View, cross: Cross, way: int, yoke: list[Corner]) -> None:
        face = cross.x + way * self.reach
        front, back, groove = (face - way * station for station in self.stations(cross.neck))
        view.add(turned(*yoke, (groove, self.radius), (groove, self.nose), (back, self.nose)))
        edge = 0.07 * self.collar
        view.add(cylinder(front, face, self.nose))
        view.add(turned((back, self.collar, edge), (front, self.collar, edge), fill=Fill.SHADE))
        for x in (front + (back - front) * share for share in (0.25, 0.35, 0.45)):
            view.add(line((x, -self.collar), (x, self.collar), pen=Pen.THIN))
        view.add(*self.bore.from_side(face, face - way * self.depth))

    def dimension(self, view: View, face: float, way: int) -> None:
        view.diameter(self.diameter, self.collar, _side(way), face - way * 0.08 * self.reach)
        view.measure(self.depth_figure, (face, self.nose), (face - way * self.depth, self.bore.top), Side.TOP)

    def face_on(self, view: View) -> None:
        view.caption = _("Release end")
        view.add(circle(self.collar, fill=Fill.SHADE), circle(self.nose, fill=Fill.BODY), self.bore.outline)
        self.bore.dimension(view)


@dataclass(frozen=True)
class Flange(End):
    figures: tuple[Figure, Figure, Figure, Figure]  # of the four sizes below
    disc: float
    thickness: float
    spigot: float
    spigot_depth: float
    bolts: BoltCircle

    @property
    def rim(self) -> float:
        return self.disc

    def room(self, outer: float) -> float:
        return 0.72 * (self.reach - self.thickness)

    def draw(self, view: View, cross: Cross, way: int, yoke: list[Corner]) -> None:
        face = cross.x + way * self.reach
        back, floor = face - way * self.thickness, face - way * self.spigot_depth
        view.add(turned(*yoke, (back, self.radius)), cylinder(back, face, self.disc))
        recess = (face, self.spigot), (floor, self.spigot), (floor, -self.spigot), (face, -self.spigot)
        view.add(line(*recess, pen=Pen.HIDDEN), *self.bolts.from_side(back, face))

    def dimension(self, view: View, face: float, way: int) -> None:
        disc, thickness, spigot, spigot_depth = self.figures
        view.diameter(disc, self.disc, _side(way), face)
        view.diameter(spigot, self.spigot, _side(way), face)
        view.length(thickness, face, face - way * self.thickness, self.disc, Side.TOP)
        view.measure(spigot_depth, (face, self.disc), (face - way * self.spigot_depth, self.spigot), Side.TOP)

    def face_on(self, view: View) -> None:
        view.add(circle(self.disc, fill=Fill.BODY), circle(self.spigot, fill=Fill.SHADE))
        self.bolts.draw(view)


def is_flanged(reader: Reader) -> bool:
    return reader.part.hub == Hub.FLANGE or bool(not reader.part.hub and reader.role(Role.FLANGE_DIAMETER))


def read_ends(reader: Reader, outer: float, left: float, right: float, *, release: bool, slim: bool) -> tuple[End, End]:
    """Both ends, given the outer radius and their reaches. `slim` hubs are thinner than the yokes by default."""
    hub = reader.part.hub
    if is_flanged(reader):
        flange = _flange(reader, outer, left)
        note_companion_flanges(reader, 2 * (flange.bolts.radius - flange.bolts.hole_radius))
        return flange, _flange(reader, outer, right)
    figure, diameter = bore_figure(reader), reader.role(Role.HUB_DIAMETER)
    radius = diameter.mm / 2 or outer
    if slim and not diameter:
        radius = reader.size(diameter, min(max(1.4 * outer, 1.25 * figure.mm), 2 * outer)) / 2
    if not release:
        first, second = (
            plain_bores(reader, figure, radius) if reader.as_ordered else 2 * (read_bore(reader, hub, figure, radius),)
        )
        return _plain(reader, outer, left, radius, first), _plain(reader, outer, right, radius, second)

    reader.caveat(_("The collar is schematic. The locking ball and the groove that it needs are not shown."))
    collar_figure, own = reader.role(Role.COLLAR_DIAMETER), reader.role(Role.RELEASE_BORE)
    collar = reader.size(collar_figure, 2 * radius) / 2
    bore = read_bore(reader, hub, own or figure, min(radius, collar))
    if own:
        # Give the other end a round bore: the keyway or hexagon is published for the quick-release end alone.
        plain = reader.role(Role.BORE)
        other = other_bore(reader, Hub.ROUND, plain, radius, bore) or read_bore(reader, Hub.ROUND, plain, radius)
    else:
        other = other_bore(reader, hub, figure, radius, bore) or bore
        if other.figure.mm == figure.mm:
            other = bore
            reader.caveat(_("One bore is published, and both ends are drawn with it."))
    depth_figure = reader.role(Role.RELEASE_DEPTH)
    depth = reader.size(depth_figure, _usual_depth(left, outer), below=left)
    released = QuickRelease(left, min(radius, collar), collar_figure, bore, depth_figure, depth, collar)
    return released, _plain(reader, outer, right, radius, other)


def _plain(reader: Reader, outer: float, reach: float, radius: float, bore: Bore) -> PlainHub:
    figure = reader.role(Role.BORE_DEPTH)
    depth = reader.size(figure, _usual_depth(reach, outer), below=reach)
    return PlainHub(reach, radius, reader.role(Role.HUB_DIAMETER), bore, figure, depth)


def _usual_depth(reach: float, outer: float) -> float:
    return max(reach - 1.2 * outer, 0.3 * reach)


def _flange(reader: Reader, outer: float, reach: float) -> Flange:
    roles = (Role.FLANGE_DIAMETER, Role.FLANGE_THICKNESS, Role.SPIGOT_DIAMETER)
    diameter, thickness, spigot = map(reader.role, roles)
    spigot_depth = reader.letter("F", about=Feature.SPIGOT_DEPTH)
    disc = reader.size(diameter, 2 * outer) / 2
    thick = reader.size(thickness, min(0.14 * disc, 0.2 * reach), below=0.6 * reach)
    bolts = BoltCircle.read(reader, disc, reader.role(Role.HOLE_DIAMETER))
    reader.caveat(_("The centring spigot is drawn as a recess, and the bolt holes as evenly spaced."))
    neck = min(bolts.radius - 1.6 * bolts.hole_radius, 0.85 * outer)
    recess = reader.size(spigot, 1.2 * bolts.radius, below=2 * bolts.radius) / 2
    depth = spigot_depth.mm if 0 < spigot_depth.mm < 0.6 * reach else thick / 3
    return Flange(reach, neck, (diameter, thickness, spigot, spigot_depth), disc, thick, recess, depth, bolts)


def _side(way: int) -> Side:
    return Side.LEFT if way < 0 else Side.RIGHT
