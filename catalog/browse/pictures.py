"""The drawings that stand for a whole table."""

from dataclasses import dataclass

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from catalog.browse.prepared import prepared, with_series
from catalog.drawings import Drawing, draw, svg
from catalog.snapshot import Catalog, TableData

_MOST_TRIES = 5


@dataclass(frozen=True)
class Picture:
    code: str
    svg: SafeString
    caveats: tuple[str, ...]


@with_series
def pictures_of(catalog: Catalog, table: TableData) -> list[Picture]:
    """The fullest drawing of a typical row, then those of its other hubs that show further letters."""
    pictures: list[Picture] = []
    letters: set[str] = set()
    for drawing in _drawings(table):
        if not letters.issuperset(drawing.letters):
            letters.update(drawing.letters)
            title = _("Drawing of %s, with the letters of the table") % drawing.code
            pictures.append(
                Picture(drawing.code, SafeString(svg(drawing, labels="letters", title=title)), drawing.caveats)
            )
    return pictures


@prepared
def thumbnail_of(catalog: Catalog, table: TableData, variant: str = "") -> SafeString:
    """Return a small drawing for a table.

    `variant` is the letter of a code column, since a key of form B does not look like one of form A.
    """
    drawings = sorted(_drawings(table), key=lambda one: catalog.parts[one.code].variant.letter != variant)
    return SafeString(svg(drawings[0], labels="none", title=table.record.title) if drawings else "")


def _drawings(table: TableData) -> list[Drawing]:
    """Draw the parts of the most complete row near the table's middle, whose proportions are the least extreme."""
    middle = len(table.rows) // 2
    rows = [(index, row) for index, row in enumerate(table.rows) if not all(part.withdrawn for part in row.parts)]
    rows.sort(key=lambda entry: (-len(entry[1].values), abs(entry[0] - middle)))
    for _index, row in rows[:_MOST_TRIES]:
        if drawings := [drawing for part in row.parts if not part.withdrawn and (drawing := draw(part))]:
            return sorted(drawings, key=lambda drawing: -len(drawing.letters))
    return []
