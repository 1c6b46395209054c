"""Parallel and Woodruff keys. Their length lies along x, their height along y and their width along z."""

from django.utils.translation import gettext as _

from catalog.drawings import keys
from catalog.drawings.reading import Reader
from catalog.solids.model import Piece, Solid
from catalog.solids.shapes import extruded
from catalog.terms import Role


def parallel_key(reader: Reader) -> Solid:
    outline, _half, tall, _length, _end = keys.read_parallel_key(reader)
    return Solid([Piece(_("key"), extruded(outline.vertices, 0, tall, "y"))], bool(reader.role(Role.LENGTH).mm))


def woodruff_key(reader: Reader) -> Solid:
    face, edge = keys.woodruff_key(reader)
    body = extruded(face.body.vertices, edge.box.left, edge.box.right, "z")
    # Its length follows from the disc and the height.
    length, disc, height = (reader.role(role).mm for role in (Role.LENGTH, Role.OUTER_DIAMETER, Role.HEIGHT))
    return Solid([Piece(_("key"), body)], bool(length or (disc and height)))
