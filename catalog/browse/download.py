"""A filtered table as a CSV or XLSX file."""

from django.http import HttpResponse
from django.utils.translation import gettext as _

from catalog import figures
from catalog.browse.index import Listing
from catalog.browse.listing import Cell, Heading, Line, footnotes_of
from catalog.browse.query import Query
from catalog.sheets.workbook import Row
from catalog.web.downloads import spreadsheet


def download(query: Query, listing: Listing, name: str) -> HttpResponse:
    """Return a file of every matching row, whatever the page, with the remarks on its figures."""
    lines = [listing.lines[place] for place in query.in_order(listing.index, query.listed(listing.index))]
    has_remarks = bool(footnotes_of(lines))
    rows: list[Row] = [[*map(_title, listing.headings), *[_("Remarks")] * has_remarks]]
    rows += [[*(_value(line[one.name]) for one in listing.headings), *[_remarks(line)] * has_remarks] for line in lines]
    return spreadsheet(rows, name, query.format)


def _title(heading: Heading) -> str:
    title = f"{heading.label}: {heading.meaning}" if heading.meaning else heading.label
    measure = ", ".join(filter(None, (heading.shown_unit, heading.shown_tolerance)))
    return f"{title} ({measure})" if measure else title


def _value(cell: Cell) -> str | float:
    """Return a cell as a number if it is one figure and says nothing more, and otherwise as text."""
    mark = "," if figures.uses_comma() else "."
    return figures.readings(cell.text).get(mark, cell.text) if len(cell.numbers) == 1 else cell.text


def _remarks(line: Line) -> str:
    return " | ".join(
        f"{note.column or _('Whole row')}: {note.remark.kind.label}. {note.text}" for note in footnotes_of([line])
    )
