"""Draws the first part of a table that is not stored yet, so that a wrong role shows at a glance."""

from contextlib import suppress
from copy import copy

from django.core.exceptions import ValidationError

from catalog import drawings, rows
from catalog.makers.drafts import Draft
from catalog.models import Series, Table
from catalog.snapshot import PartData, RowData, SeriesData, TableData
from catalog.terms import Role


def first_part(draft: Draft, record: Table | None = None) -> PartData | None:
    """The first part of a draft, as the catalogue would hold it in its own table or in `record`."""
    if not draft.lines:
        return None
    columns, values = [copy(column) for column in draft.columns], {}
    for number, (column, text) in enumerate(zip(columns, draft.lines[0].cells[1:], strict=True), start=1):
        column.pk = column.position = number  # columns go by these, though they are never saved
        if text:
            with suppress(ValidationError):  # the preview names a cell that does not fit
                values[column] = rows.read_value(column, text, ".")
    code = next((column for column in values if column.role == Role.CODE), None)
    if code is None:
        return None
    table = TableData(record or draft.record, SeriesData(Series(), None), columns)
    figures = {column.letter: value for column, value in values.items() if column.role != Role.CODE}
    row = RowData(0, table, draft.lines[0].cells[0], figures, stock_lengths=rows.stock_lengths(values))
    row.parts.append(PartData(row, code, 0, values[code].text, False, **rows.part_figures(values, code)))
    return row.parts[0]


def drawn(part: PartData | None) -> str:
    """Its drawing as SVG, or nothing if it has too few figures for one."""
    drawing = drawings.draw(part) if part else None
    return drawings.svg(drawing) if drawing else ""
