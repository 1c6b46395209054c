"""Retaining rings in their free state: the drawing's face, as thick as its edge. The gap points to +y."""

from django.utils.translation import gettext as _

from catalog.drawings import circlips
from catalog.drawings.geometry import Fill
from catalog.drawings.model import View
from catalog.drawings.reading import Reader
from catalog.solids.model import Piece, Solid
from catalog.solids.shapes import cut, extruded
from catalog.terms import Role


def shaft_circlip(reader: Reader) -> Solid:
    return _ring(reader, circlips.shaft_circlip(reader))


def bore_circlip(reader: Reader) -> Solid:
    return _ring(reader, circlips.bore_circlip(reader))


def e_clip(reader: Reader) -> Solid:
    return _ring(reader, circlips.e_clip(reader))


def _ring(reader: Reader, views: list[View]) -> Solid:
    face, edge, _groove = views
    reader.caveat(_("The ring is shown free, and not as it sits in its groove."))
    thickness = edge.box.width
    holes = (extruded(shape.vertices, -1, thickness + 1) for shape in face.shapes if shape.fill == Fill.HOLE)
    body = cut(extruded(face.body.vertices, 0, thickness), *holes)
    return Solid([Piece(_("ring"), body, finish="dark")], bool(reader.role(Role.WIDTH).mm))
