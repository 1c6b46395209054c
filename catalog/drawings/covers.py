"""The rubber cover of a joint."""

from typing import NamedTuple

from django.utils.translation import gettext as _

from catalog.drawings.geometry import Corner, Fill, Pen, axis, circle, crosshair, line, rails, turned
from catalog.drawings.model import Figure, Side, View
from catalog.drawings.reading import Reader, first_size
from catalog.terms import Feature, Role

_FOLDS = 3


class Cover(NamedTuple):
    outline: list[Corner]  # of the upper half
    bore: Figure
    outer: float  # radii
    inner: float
    cuff: float
    root: float
    length: float
    start: float  # of the first fold
    pitch: float


def read_cover(reader: Reader) -> Cover:
    diameter, overall, fits = map(reader.role, (Role.OUTER_DIAMETER, Role.LENGTH, Role.FITS_DIAMETER))
    bore = reader.either(Role.BORE, "B", about=Feature.COVER_BORE) or fits
    outer = reader.size(diameter, first_size(diameter.mm, 1.9 * bore.mm)) / 2
    inner = reader.size(bore, 1.05 * outer, below=2 * outer) / 2
    length = reader.size(overall, 2.3 * outer)
    reader.caveat(_("The number and shape of the folds, and the thickness of the wall, are schematic."))
    cuff, root = inner + 0.16 * (outer - inner), inner + 0.4 * (outer - inner)
    start, pitch = 0.15 * length, 0.7 * length / _FOLDS
    corners: list[Corner] = [(0, cuff), (start, cuff)]
    for fold in range(_FOLDS):
        x = start + fold * pitch
        corners += [(x + 0.22 * pitch, outer, pitch), (x + 0.78 * pitch, outer, pitch)]
        corners.append((x + pitch, cuff if fold == _FOLDS - 1 else root))
    return Cover([*corners, (length, cuff)], bore, outer, inner, cuff, root, length, start, pitch)


def cover(reader: Reader) -> list[View]:
    outline, bore, outer, inner, cuff, root, length, start, pitch = read_cover(reader)
    diameter, overall = reader.role(Role.OUTER_DIAMETER), reader.role(Role.LENGTH)
    side = View(pictured=True)
    side.add(turned(*outline))
    for fold in range(_FOLDS + 1):
        x, y = start + fold * pitch, root if 0 < fold < _FOLDS else cuff
        side.add(line((x, -y), (x, y), pen=Pen.THIN))
    side.add(*rails(0, start, inner, Pen.HIDDEN), *rails(length - start, length, inner, Pen.HIDDEN))
    side.add(axis(0, length, 0.12 * outer))
    side.diameter(bore, inner, Side.LEFT)
    side.diameter(diameter, outer, Side.RIGHT, length - start - pitch / 2)
    side.length(overall, 0, length, cuff, Side.BOTTOM)
    face = View()
    face.add(circle(outer, fill=Fill.BODY), circle(cuff), circle(inner, fill=Fill.HOLE), *crosshair(outer))
    return [side, face]
