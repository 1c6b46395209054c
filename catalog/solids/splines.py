"""Splined shafts, and the sleeves and flanged hubs that slide on them."""

from django.utils.translation import gettext as _

from catalog.drawings.geometry import Fill
from catalog.drawings.reading import Reader
from catalog.drawings.splines import read_flange_hub, read_sleeve, read_spline_shaft
from catalog.solids.model import Piece, Solid
from catalog.solids.shapes import cut, disc, extruded, revolved
from catalog.terms import Feature, Role


def spline_shaft(reader: Reader) -> Solid:
    spline, length = read_spline_shaft(reader)
    if not reader.letter("C", about=Feature.SPLINE_WIDTH):
        reader.assume(_("width of the teeth"))
    bar = extruded(spline.section(reader, Fill.NONE).vertices, 0, length)
    return Solid([Piece(_("spline"), bar)], reader.ordered.length_mm is not None)


def spline_sleeve(reader: Reader) -> Solid:
    spline, radius, length = read_sleeve(reader)
    body = extruded(disc(radius), 0, length, holes=[spline.bore(reader).vertices])
    return Solid([Piece(_("splined sleeve"), body)], bool(reader.role(Role.LENGTH).mm))


def spline_flange_hub(reader: Reader) -> Solid:
    spline, rim, radius, length, thick, bolts = read_flange_hub(reader)
    blank = revolved([(0, 0), (0, rim), (thick, rim), (thick, radius), (length, radius), (length, 0)])
    holes = (extruded(disc(bolts.hole_radius, centre), -1, thick) for centre in bolts.centres)
    body = cut(blank, extruded(spline.bore(reader).vertices, -1, length + 1), *holes)
    return Solid([Piece(_("splined sleeve"), body)], bool(reader.role(Role.LENGTH).mm))
