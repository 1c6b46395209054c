"""Ball joints. The centre of the ball is the origin, and the socket points to +x."""

from django.utils.translation import gettext as _

from catalog.drawings import ball_joints
from catalog.drawings.ball_joints import Angled
from catalog.drawings.geometry import Corner, Vertex, arc, leg, rounded
from catalog.drawings.reading import Reader
from catalog.drawings.threads import stud_outline
from catalog.solids.bearings import note_threads
from catalog.solids.model import Piece, Solid
from catalog.solids.shapes import Form, cut, flats, joined, revolved, rod
from catalog.terms import Role


def angle_ball_joint(reader: Reader) -> Solid:
    joint = ball_joints.read_angle_ball_joint(reader)
    top, bottom = (joint.crown, leg(joint.housing, joint.crown)), (-joint.mouth, leg(joint.housing, joint.mouth))
    head = revolved([(joint.crown, 0), arc(top, bottom), bottom, (-joint.mouth, 0)], "y")
    pieces = _angled(reader, joint, joined(head, rod(joint.shank, 0, joint.end)))
    return Solid(pieces, bool(reader.role(Role.LENGTH).mm or reader.letter("h").mm))


def spring_ball_joint(reader: Reader) -> Solid:
    joint = ball_joints.read_spring_ball_joint(reader)
    head, sleeve, shank = ball_joints.spring_socket(joint)
    socket = revolved(_blended([(head[0][0], 0), *head, *sleeve, *shank, (joint.end, 0)]))
    return Solid(_angled(reader, joint, socket), False)


def _angled(reader: Reader, joint: Angled, socket: Form) -> list[Piece]:
    """A socket with its seat and thread cut, and a stud that points to -y."""
    note_threads(reader)
    ball, below = joint.ball, -2 * joint.housing
    seat = revolved([arc((ball, 0), (0, ball)), (0, ball), (below, ball), (below, 0)], "y")
    collar = ball_joints.stud_collar(joint.mouth, joint.shoulder, joint.screw)
    outline = [(-corner[0], corner[1]) for corner in (*collar, *stud_outline(joint.shoulder, joint.tip, joint.screw))]
    neck = -leg(ball, outline[0][1]), outline[0][1]
    stud = revolved([arc((ball, 0), neck), neck, *outline, (-joint.tip, 0)], "y")
    return [
        Piece(_("socket"), cut(socket, seat, rod(joint.bore, joint.floor, joint.end + 1))),
        Piece(_("ball stud"), stud, finish="bronze"),
    ]


def straight_ball_joint(reader: Reader) -> Solid:
    joint = ball_joints.read_straight_ball_joint(reader)
    note_threads(reader)
    screw, shoulder, end = joint.screw, joint.shoulder, joint.end
    boot, rim = joint.seal_outline[0][0], joint.seal_outline[-1][0]
    ball = 0.95 * min(joint.ball, -boot)
    neck = min(0.6 * ball, screw)
    throat = -leg(ball, neck), neck
    collar = (boot, neck), (boot, joint.flange), (shoulder, joint.flange)
    stud = revolved(
        [arc((ball, 0), throat), throat, *collar, *stud_outline(shoulder, joint.tip, screw), (joint.tip, 0)]
    )
    stud = cut(stud, *_spanner_flats(reader, "S1", shoulder - 1, boot + 1, joint.flange, screw))
    # The seal closes on the stud's neck, and leaves the ball its room.
    inside = (rim, ball), (-ball, ball), (-ball, neck), (boot, neck)
    seal = revolved(rounded([*joint.seal_outline, *inside]))
    far = (joint.step, joint.collar), (end, joint.collar), (end, screw), (joint.floor, screw), (joint.floor, 0)
    socket = revolved([*_blended(joint.housing_outline), *far, arc((ball, 0), (0, ball)), (0, ball), (rim, ball)])
    socket = cut(socket, *_spanner_flats(reader, "S2", joint.step, end + 1, joint.collar, screw))
    pieces = [
        Piece(_("socket"), socket),
        Piece(_("seal"), seal, finish="rubber"),
        Piece(_("ball stud"), stud, finish="bronze"),
    ]
    return Solid(pieces, bool(reader.role(Role.LENGTH).mm))


def _blended(corners: list[Corner]) -> list[Vertex]:
    """Round the corners, but less where the torus would reach its own axis, which some programs cannot read."""
    return rounded([(c[0], c[1], min(c[2], 0.4 * c[1])) if len(c) == 3 else c for c in corners])


def _spanner_flats(reader: Reader, letter: str, start: float, end: float, radius: float, screw: float) -> list[Form]:
    across = reader.letter(letter).mm / 2
    return list(flats(start, end, across, radius)) if screw < across < radius else []
