"""Tells a table's rows from the titles, units, totals and footnotes around them, and names each of those."""

import re
from collections.abc import Callable, Collection
from dataclasses import dataclass, field

from django.utils.text import Truncator
from django.utils.translation import gettext as _

from catalog import figures
from catalog.models import Table
from catalog.sheets.blocks import Block
from catalog.sheets.cells import Line, as_text, is_unknown
from catalog.sheets.lines import cell_at, text_of
from catalog.tables.sheet import body_of
from catalog.terms import Kind
from catalog.values.units import unit_named

_FOOTNOTE = re.compile(r"[*†¹²#]|\([0-9*]\)|(?:notas?|notes?|fuente|source)\b|.*:$", re.IGNORECASE)
_SURE_TOTAL = re.compile(r"total|^sum(?:as?)?\W*$", re.IGNORECASE)
_CODE = re.compile(r"(?![0-9]{1,3}$)\S*[0-9]\S*")
_PROSE_KINDS = (Kind.NOTES, Kind.CORRECTIONS)
_SHOWN = 120  # characters


@dataclass
class Margins:
    rows: list[Line] = field(default_factory=list)
    units: Line | None = None
    captions: list[str] = field(default_factory=list)  # the texts that may name a unit
    subtitles: list[str] = field(default_factory=list)  # between the rows, so they may speak of only some
    passed_over: list[str] = field(default_factory=list)


def shown(line: Line) -> str:
    return Truncator(text_of(line)).chars(_SHOWN)


def margins_of(table: Table, block: Block, key: int, codes: Collection[int], names: Callable[[], set[str]]) -> Margins:
    """Sort a block's lines. `key` and `codes` are the places of those columns, and `names` gives the stored ones.

    A line that names a stored row is always a row, whatever it looks like.
    """
    found = Margins(captions=[block.page.title, *map(text_of, block.titles)])
    named = [(line, _("Row %(row)s, above the headings: “%(text)s”.")) for line in block.titles]
    named += [(line, _("Row %(row)s, the headings again.")) for line in block.repeats]
    totals, notes = ({line.number for line in lines} for lines in (block.totals, block.notes))
    remarks = []
    for index, line in enumerate(body_of(block)):
        is_units = index == 0 and table.kind not in _PROSE_KINDS and (line is block.units_line or _is_units(line, key))
        is_total = line.number in totals and _is_total(table, line, codes)
        is_note = line.number in notes or _is_footnote(table, line)
        is_blank = is_unknown(cell_at(line, key)) and all(map(is_unknown, line.cells))
        is_aside = is_units or is_total or is_note or is_blank
        if not is_aside or any(as_text(cell_at(line, place)) in names() for place in (key, *codes)):
            found.rows.append(line)
        elif is_units:
            found.units = line
        elif is_total:
            named.append((line, _("Row %(row)s, a total: “%(text)s”.")))
        else:
            named.append((line, _("Row %(row)s, a remark: “%(text)s”.")))
            remarks.append(line)
    for line in remarks:
        is_between = bool(found.rows) and found.rows[0].number < line.number < found.rows[-1].number
        (found.subtitles if is_between else found.captions).append(text_of(line))
    named.sort(key=lambda item: item[0].number)
    found.passed_over = [message % {"row": line.number, "text": shown(line)} for line, message in named]
    return found


def _is_units(line: Line, key: int) -> bool:
    """Whether a line holds units, among them some that only its table knows, such as kg/1000."""
    if not is_unknown(cell_at(line, key)) or any(cell[:1].isdigit() and not unit_named(cell) for cell in line.cells):
        return False
    return any(unit_named(cell.strip("()[] ")) for cell in line.cells if cell)


def _is_total(table: Table, line: Line, codes: Collection[int]) -> bool:
    """Whether a line that starts like a total is one, and not a new row such as the size “SUM 20”."""
    label, *others = filter(None, line.cells)
    if table.kind in _PROSE_KINDS:
        return all(map(figures.readings, others))
    if table.kind == Kind.PARTS:
        return not any(_CODE.fullmatch(cell_at(line, index)) for index in codes)
    return table.kind != Kind.REFERENCE or bool(_SURE_TOTAL.search(label))


def _is_footnote(table: Table, line: Line) -> bool:
    """Whether a line is a remark of one word, or of several cells, as one with an unquoted comma becomes."""
    first, *others = filter(None, line.cells)
    if not others:
        return not any(map(str.isalnum, first)) or (table.kind != Kind.REFERENCE and first.isalpha())
    if table.kind in _PROSE_KINDS or any(cell[0].isdigit() for cell in (first, *others)):
        return False
    return bool(_FOOTNOTE.match(first)) or (table.kind != Kind.REFERENCE and len(first.split()) > 2)
