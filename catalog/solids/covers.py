"""The rubber cover of a joint."""

from itertools import pairwise

from django.utils.translation import gettext as _

from catalog.drawings.covers import read_cover
from catalog.drawings.geometry import rounded
from catalog.drawings.reading import Reader
from catalog.solids.model import Piece, Solid
from catalog.solids.shapes import revolved
from catalog.terms import Role


def cover(reader: Reader) -> Solid:
    read = read_cover(reader)
    outside, wall = rounded(read.outline), read.cuff - read.inner
    # The inside is the outside moved in by the wall. It runs backwards, so each bulge belongs to the vertex before.
    inside = [(b.x, b.y - wall, -a.bulge) for a, b in reversed(list(pairwise(outside)))]
    body = revolved([*outside, *inside, (0, read.inner)])
    return Solid([Piece(_("cover"), body, finish="rubber")], bool(reader.role(Role.LENGTH).mm))
