"""Spherical bearings, with their bore along x, and rod ends, with their shank along x and their bore along z."""

from django.utils.translation import gettext as _

from catalog.drawings.bearings import Ball, read_rod_end, read_socket, read_spherical_bearing, read_stud
from catalog.drawings.geometry import arc, leg
from catalog.drawings.reading import Reader
from catalog.drawings.threads import stud_outline
from catalog.solids.model import Piece, Solid
from catalog.solids.shapes import Axis, Form, cut, flats, joined, revolved, rod
from catalog.terms import Role


def note_threads(reader: Reader) -> None:
    reader.caveat(_("Threads are plain cylinders of their major diameter."))


def spherical_bearing(reader: Reader) -> Solid:
    ball, chamfer = read_spherical_bearing(reader)
    pieces = [Piece(_("outer ring"), _ring(ball, chamfer, "x")), _ball(ball, "x")]
    return Solid(pieces, bool(reader.role(Role.WIDTH).mm))


def rod_end(reader: Reader, *, female: bool) -> Solid:
    ball, to_end, end, screw = read_rod_end(reader, female=female)
    note_threads(reader)
    tools: list[Form] = []
    if female:
        neck, rim, across, _start, cone, step, floor = read_socket(reader, ball.outer, screw, end)
        if across > 1.01 * neck:
            shank, flats_from = [(cone, neck), (step, rim), (end, rim)], cone
        else:
            # Flats that are no wider than the shank would graze it, so a groove gives them a clean start.
            shank, flats_from = [(cone, neck), (step, 0.7 * across + 0.3 * screw), (step, rim), (end, rim)], step
        tools = [rod(screw, floor, end + 1), *flats(flats_from, end + 1, across, rim)]
    else:
        neck, shank = screw, stud_outline(read_stud(reader, ball.outer, end)[0], end, screw)
    # The shank starts as a cone inside the head, clear of the ball.
    root = 0.75 * ball.radius + 0.25 * ball.outer
    # One that is just as thick as the head would graze its faces, so it reaches its full size only outside.
    full = 1.05 * ball.outer if abs(neck / ball.ring - 1) < 0.03 else (root + ball.outer) / 2
    body = revolved([(root, 0), (root, min(0.9 * ball.ring, neck)), (full, neck), *shank, (end, 0)])
    housing = joined(_ring(ball, 0, "z"), cut(body, *tools))
    pieces = [Piece(_("housing"), housing), _ball(ball, "z")]
    return Solid(pieces, bool(reader.role(Role.LENGTH).mm or to_end.mm))


def _ring(ball: Ball, chamfer: float, axis: Axis) -> Form:
    half, outer, seat = ball.ring, ball.outer, leg(ball.radius, ball.ring)
    top = (half, outer - chamfer), (half - chamfer, outer), (chamfer - half, outer), (-half, outer - chamfer)
    return revolved([arc((-half, seat), (half, seat), clockwise=True), (half, seat), *top], axis)


def _ball(ball: Ball, axis: Axis) -> Piece:
    # The face follows from the sphere and the width, where the printed one is rounded.
    half, face = ball.half, max(leg(ball.radius, ball.half), ball.bore)
    profile = (-half, ball.bore), (half, ball.bore), arc((half, face), (-half, face)), (-half, face)
    return Piece(_("ball"), revolved(profile, axis), finish="bronze")
