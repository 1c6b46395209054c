"""Ball joints. The centre of the ball is the origin, and the socket points to the right."""

from typing import NamedTuple

from django.utils.translation import gettext as _

from catalog.drawings.geometry import (
    Corner,
    Fill,
    Pen,
    Shape,
    Vertex,
    arc,
    area,
    axis,
    circle,
    cylinder,
    leg,
    line,
    turned,
)
from catalog.drawings.model import Figure, Side, View
from catalog.drawings.reading import Reader, first_size
from catalog.drawings.threads import tapped_hole, threaded
from catalog.terms import Role


class Angled(NamedTuple):
    """A ball joint whose stud points down. Its sizes are radii, or distances from the centre of the ball."""

    ball: float
    screw: float  # of the stud
    bore: float  # of the socket's thread
    housing: float
    shank: float
    crown: float
    mouth: float
    shoulder: float
    tip: float
    floor: float
    end: float


def read_angle_ball_joint(reader: Reader) -> Angled:
    ball_figure, stud, to_shoulder, shank_figure, to_end, depth = map(reader.letter, "acdghk")
    thread, height, overall = reader.thread(), reader.role(Role.HEIGHT), reader.role(Role.LENGTH)
    ball = reader.size(ball_figure, first_size(ball_figure.mm, 1.6 * thread.mm)) / 2
    screw = reader.size(thread, 1.25 * ball, below=2 * ball) / 2
    end = reader.size(to_end, 5 * ball, above=2.5 * ball)
    housing = reader.size(overall, end + 1.5 * ball, end + 1.1 * ball, end + 2 * ball) - end
    shank = reader.size(shank_figure, ball + screw, 2 * screw, 1.7 * housing) / 2
    shoulder = reader.size(to_shoulder, 1.45 * housing, above=housing)
    tip = shoulder + reader.size(stud, 2.5 * ball)
    crown = reader.size(height, tip + 0.92 * housing, tip + max(ball, shank), tip + housing) - tip
    floor = end - reader.size(depth, 0.6 * (end - ball), below=end - ball)
    reader.caveat(_("The outlines of the socket and of the stud's collar are schematic. No safety clip is shown."))
    mouth = max(0.72 * housing, min(1.05 * shank, 0.9 * housing))
    return Angled(ball, screw, screw, housing, shank, crown, mouth, shoulder, tip, floor, end)


def angle_ball_joint(reader: Reader) -> list[View]:
    """Draw an angle ball joint to DIN 71802."""
    ball_figure, stud, to_shoulder, shank_figure, to_end, depth = map(reader.letter, "acdghk")
    thread, height, overall = reader.thread(), reader.role(Role.HEIGHT), reader.role(Role.LENGTH)
    ball, screw, _bore, housing, shank, crown, mouth, shoulder, tip, floor, end = read_angle_ball_joint(reader)
    view = View(pictured=True)
    view.add(_socket(housing, crown, mouth, shank, end), *_stud(mouth, shoulder, tip, screw))
    view.add(circle(ball, pen=Pen.HIDDEN), *tapped_hole(end, floor, screw), *_axes(housing, end, crown, tip))
    view.diameter(ball_figure, ball, Side.TOP)
    view.diameter(thread, screw, Side.BOTTOM, -tip)
    view.diameter(thread, screw, Side.RIGHT, end)
    view.diameter(shank_figure, shank, Side.RIGHT, end)
    view.measure(stud, (-screw, -tip), (-1.5 * screw, -shoulder), Side.LEFT)
    view.measure(to_shoulder, (-1.5 * screw, -shoulder), (-housing, 0), Side.LEFT)
    view.measure(height, (-screw, -tip), (0, crown), Side.LEFT)
    view.measure(depth, (floor, screw), (end, shank), Side.TOP)
    view.measure(to_end, (0, crown), (end, shank), Side.TOP)
    view.measure(overall, (-housing, 0), (end, shank), Side.TOP)
    view.point_out(reader.letter("CH"), (1.3 * screw, -shoulder), Side.BOTTOM)
    return [view]


def read_spring_ball_joint(reader: Reader) -> Angled:
    """Only the threads are defined in print, so they set every proportion."""
    thread, socket_thread = reader.thread(), reader.thread(reader.letter("socket thread"))
    screw = first_size(thread.mm, socket_thread.mm) / 2
    bore = reader.size(socket_thread, 2 * screw, screw, 4 * screw) / 2
    reader.caveat(_("Only the threads are to scale: the source does not say what its other letters measure."))
    body = 1.9 * max(screw, bore)
    shoulder = floor = 1.7 * body
    tip = shoulder + 3.2 * screw
    return Angled(0.75 * body, screw, bore, body, 0.85 * body, body, body, shoulder, tip, floor, 3.6 * body)


def spring_socket(joint: Angled) -> tuple[list[Corner], list[Corner], list[Corner]]:
    """The upper outlines of a spring ball joint's head, sleeve and shank."""
    body = joint.housing
    return (
        [(-1.3 * body, body, 0.5 * body), (1.1 * body, body)],
        [(1.1 * body, 1.1 * body), (2.5 * body, 1.1 * body)],
        [(2.5 * body, joint.shank), (joint.end, joint.shank, 0.1 * body)],
    )


def spring_ball_joint(reader: Reader) -> list[View]:
    joint = read_spring_ball_joint(reader)
    head, sleeve, shank = spring_socket(joint)
    view = View(pictured=True)
    view.add(turned(*head), turned(*sleeve, fill=Fill.SHADE), turned(*shank))
    view.add(*_stud(joint.mouth, joint.shoulder, joint.tip, joint.screw), circle(joint.ball, pen=Pen.HIDDEN))
    view.add(*tapped_hole(joint.end, joint.floor, joint.bore), *_axes(-head[0][0], joint.end, joint.crown, joint.tip))
    view.diameter(reader.thread(), joint.screw, Side.BOTTOM, -joint.tip)
    view.diameter(reader.thread(reader.letter("socket thread")), joint.bore, Side.RIGHT, joint.end)
    return [view]


def _socket(housing: float, crown: float, mouth: float, shank: float, end: float) -> Shape:
    """A sphere that is cut flat above and below, with its shank."""
    neck, top, bottom = leg(housing, shank), leg(housing, crown), leg(housing, mouth)
    return area(
        (
            *(Vertex(end, -shank), Vertex(end, shank), arc((neck, shank), (top, crown)), Vertex(top, crown)),
            *(arc((-top, crown), (-bottom, -mouth)), Vertex(-bottom, -mouth)),
            *(arc((bottom, -mouth), (neck, -shank)), Vertex(neck, -shank)),
        )
    )


def stud_collar(mouth: float, shoulder: float, screw: float) -> list[Corner]:
    """The outline of a stud's neck and collar, as (distance from the ball's centre, radius)."""
    collar = shoulder - 0.5 * (shoulder - mouth)
    return [(mouth, 0.8 * screw), (collar, screw), (collar, 1.5 * screw), (shoulder, 1.5 * screw)]


def _stud(mouth: float, shoulder: float, tip: float, screw: float) -> list[Shape]:
    """A stud that points down, from the mouth of its socket."""
    outline = stud_collar(mouth, shoulder, screw)
    shapes = [turned(*outline[:2], fill=Fill.SHADE), turned(*outline[2:])]
    shapes += threaded(shoulder, tip, screw)
    return [Shape(tuple(Vertex(v.y, -v.x, v.bulge) for v in s.vertices), s.closed, s.pen, s.fill) for s in shapes]


def _axes(back: float, end: float, top: float, tip: float) -> tuple[Shape, Shape]:
    return axis(-back, end, 0.2 * top), line((0, 1.2 * top), (0, -tip - 0.2 * top), pen=Pen.CENTRE)


class Straight(NamedTuple):
    """A ball joint whose stud and socket are in line, with a seal between them. Its sizes are radii, then x."""

    screw: float
    flange: float
    seal: float
    housing: float
    shank: float
    collar: float
    tip: float
    runout: float
    shoulder: float
    step: float
    floor: float
    end: float

    @property
    def ball(self) -> float:
        return min(0.62 * self.housing, self.floor)

    @property
    def seal_outline(self) -> list[Corner]:
        shoulder, seal = self.shoulder, self.seal
        bulge = (0.62 * shoulder, seal, 0.2 * seal), (0.12 * shoulder, seal, 0.06 * seal)
        return [(0.76 * shoulder, 0.9 * self.flange), *bulge]

    @property
    def housing_outline(self) -> list[Corner]:
        """From the seal to the collar."""
        housing, shank, waist = self.housing, self.shank, min(1.05 * self.housing, 0.6 * self.end)
        taper = (0.5 * waist, housing, 0.5 * housing), (waist, shank, 0.3 * shank)
        return [(self.seal_outline[-1][0], housing), *taper, (self.step, shank)]


def _straight_figures(reader: Reader) -> dict[str, Figure]:
    return {name: reader.letter(name) for name in ("d2", "l1", "l2", "L1", "L2", "L3", "D1", "D2", "D3")}


def read_straight_ball_joint(reader: Reader) -> Straight:
    thread, seal_figure, overall = reader.thread(), reader.role(Role.OUTER_DIAMETER), reader.role(Role.LENGTH)
    figures = _straight_figures(reader)
    screw = reader.size(thread, first_size(thread.mm, seal_figure.mm / 3)) / 2
    seal = reader.size(seal_figure, 6 * screw, above=2 * screw) / 2
    housing = reader.size(figures["D3"], 1.8 * seal, above=2 * screw) / 2
    shank = reader.size(figures["D1"], screw + housing, 2 * screw, 2 * housing) / 2
    collar = reader.size(figures["D2"], 2.5 * shank, above=2 * shank) / 2
    flange = reader.size(figures["d2"], screw + seal, 2 * screw, 2 * seal) / 2
    end, shoulder = (
        reader.size(figures["L1"], 2.6 * housing, above=1.5 * housing),
        -reader.size(figures["l2"], 1.3 * housing),
    )
    tip = end - reader.size(overall, end - shoulder + 4 * screw, above=end - shoulder)
    runout = tip + reader.size(figures["l1"], 0.8 * (shoulder - tip), below=shoulder - tip)
    step = end - reader.size(figures["L2"], 0.15 * end, below=0.3 * end)
    floor = end - reader.size(figures["L3"], 0.5 * end, below=0.8 * end)
    reader.caveat(_("The outlines of the housing and the seal, and the size of the ball, are schematic."))
    return Straight(screw, flange, seal, housing, shank, collar, tip, runout, shoulder, step, floor, end)


def straight_ball_joint(reader: Reader) -> list[View]:
    thread, seal_figure, overall = reader.thread(), reader.role(Role.OUTER_DIAMETER), reader.role(Role.LENGTH)
    figures, joint = _straight_figures(reader), read_straight_ball_joint(reader)
    screw, flange, seal, housing, shank, collar, tip, runout, shoulder, step, floor, end = joint
    boot, waist = joint.seal_outline[0][0], joint.housing_outline[2][0]
    view = View(pictured=True)
    view.add(*threaded(runout, tip, screw), cylinder(runout, shoulder, screw), cylinder(shoulder, boot, flange))
    view.add(turned(*joint.seal_outline, fill=Fill.SHADE), turned(*joint.housing_outline))
    view.add(cylinder(step, end, collar), circle(joint.ball, pen=Pen.HIDDEN))
    view.add(*tapped_hole(end, floor, screw), axis(tip, end, 0.15 * seal))
    view.add(line((0, -1.12 * seal), (0, 1.12 * seal), pen=Pen.CENTRE))
    view.diameter(thread, screw, Side.LEFT, tip)
    view.diameter(figures["d2"], flange, Side.LEFT, shoulder)
    view.diameter(seal_figure, seal, Side.LEFT, 0.4 * shoulder)
    for name, radius, x in (("D1", shank, step), ("D2", collar, end), ("D3", housing, 0.3 * waist)):
        view.diameter(figures[name], radius, Side.RIGHT, x)
    view.length(figures["l1"], tip, runout, screw, Side.TOP)
    view.length(figures["L2"], step, end, collar, Side.TOP)
    view.measure(figures["L3"], (floor, screw), (end, collar), Side.TOP)
    view.measure(figures["l2"], (shoulder, -flange), (0, -seal), Side.BOTTOM)
    view.measure(figures["L1"], (0, -seal), (end, -collar), Side.BOTTOM)
    view.measure(overall, (tip, -screw), (end, -collar), Side.BOTTOM)
    view.point_out(reader.letter("S1"), ((shoulder + boot) / 2, flange))
    view.point_out(reader.letter("S2"), ((step + end) / 2, collar))
    return [view]
