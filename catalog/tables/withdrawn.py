"""Which parts are withdrawn, in and out: beside a code column `round`, a column `round [withdrawn]` of yes and no.

No column's letter can hold a bracket, so these headings clash with none. A file without them changes no part's state.
"""

from collections.abc import Iterable
from dataclasses import replace

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from catalog.models import Column, Part, Table
from catalog.sheets.cells import Line
from catalog.tables.report import Report
from catalog.tables.sheet import Sheet, matching
from catalog.terms import Role

Marks = dict[tuple[int, Column], bool]  # whether a part is withdrawn, by its line's number and its code column

_YES = ("yes", "sí", "si", "true", "verdadero", "1")
_NO = ("no", "false", "falso", "0")


def _headings(table: Table) -> dict[str, Column]:
    return {f"{column.letter} [withdrawn]": column for column in table.columns.filter(role=Role.CODE)}


def marked(table: Table, lines: list[list[str]]) -> list[list[str]]:
    """A table's lines for export. They gain the columns only if one of its parts is withdrawn."""
    codes = set(Part.objects.filter(row__table=table, withdrawn=True).values_list("code", flat=True))
    if not codes:
        return lines
    (header, *body), headings = lines, _headings(table)
    places = [header.index(column.letter) for column in headings.values()]
    rows = ([*line, *(line[at] and ("yes" if line[at] in codes else "no") for at in places)] for line in body)
    return [[*header, *headings], *rows]


def split(table: Table, sheet: Sheet, report: Report) -> tuple[Sheet, Marks]:
    """The sheet without these columns, and what they say. An empty cell says nothing."""
    headings, marks = _headings(table), {}
    places: dict[str, int] = {}
    for index, text in enumerate(sheet.header):
        if len(found := matching(text, list(headings))) == 1 and places.setdefault(found[0], index) != index:
            raise ValidationError(_("The column “%s” stands twice.") % found[0])
    for heading, index in places.items():
        for line in sheet.lines:
            if (word := line.cells[index].casefold()) in (*_YES, *_NO):
                marks[line.number, headings[heading]] = word in _YES
            elif word:
                report.error(sheet.place(line, heading), _("Write yes or no, and not “%s”.") % line.cells[index])

    def rest(cells: Iterable[str]) -> list[str]:
        return [cell for index, cell in enumerate(cells) if index not in places.values()]

    lines = [Line(line.number, rest(line.cells)) for line in sheet.lines]
    return replace(sheet, header=rest(sheet.header), lines=lines), marks


def store(table: Table, sheet: Sheet, places: dict[Column, int], marks: Marks, report: Report) -> None:
    """Withdraw parts and offer them again, once the sheet's rows are saved. `places` says where each column stands."""
    stored = dict(Part.objects.filter(row__table=table).values_list("code", "withdrawn"))
    lines = {line.number: line for line in sheet.lines}
    for (number, column), is_withdrawn in marks.items():
        code = lines[number].cells[places[column]]
        if not code and is_withdrawn:
            report.error(sheet.place(lines[number], column.letter), _("There is no order code here to withdraw."))
        elif code and stored[code] != is_withdrawn:
            report.changed(f"{table} {code}, withdrawn", stored[code], is_withdrawn)
            Part.objects.filter(code=code).update(withdrawn=is_withdrawn)
