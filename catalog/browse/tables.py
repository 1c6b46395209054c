"""A series' printed tables as listings."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from django.utils.translation import gettext as _

from catalog.browse import markup
from catalog.browse.filters import CODE, Scope, filters_for, range_names
from catalog.browse.index import LineIndex, Listing
from catalog.browse.listing import (
    UNKNOWN,
    Cell,
    Footnotes,
    Heading,
    Holds,
    code_cell,
    number_cell,
    text_cell,
)
from catalog.browse.prepared import with_series
from catalog.browse.query import STATE
from catalog.figures import grouped
from catalog.models import Column
from catalog.snapshot import Catalog, PartData, RowData, SeriesData, TableData
from catalog.terms import ROW_KINDS, Hub, Kind, Role

SIZE = "size"
# The roles that a buyer is likely to know of the part that they are after, the likeliest first.
TELLING_ROLES = (
    Role.FITS_DIAMETER,
    Role.SHAFT_FROM,
    Role.SHAFT_TO,
    Role.BORE,
    Role.RELEASE_BORE,
    Role.THREAD,
    Role.HUB,
    Role.SPLINE_MINOR,
    Role.SPLINE_MAJOR,
    Role.FLANGE_DIAMETER,
    Role.OUTER_DIAMETER,
    Role.WIDTH,
    Role.HEIGHT,
    Role.LENGTH,
    Role.CLOSED_LENGTH,
    Role.MAX_TORQUE,
    Role.BREAKING_TORQUE,
    Role.STATIC_LOAD,
)


def offered(table: TableData) -> list[PartData]:
    return [part for row in table.rows for part in row.parts if not part.withdrawn]


def _has_offer(table: TableData) -> bool:
    return any(not part.withdrawn for row in table.rows for part in row.parts)


def listed_tables(series: SeriesData, *kinds: str) -> list[TableData]:
    """Return the series' tables of these kinds that have something to show."""
    tables = series.of_kind(*(kinds or ROW_KINDS))
    return [table for table in tables if (_has_offer(table) if table.record.kind == Kind.PARTS else table.rows)]


@with_series
def listing_of(catalog: Catalog, table: TableData, inches: bool) -> Listing:
    headings = [Heading(SIZE, _("Size")), *_headings(table, inches)]
    footnotes = Footnotes(table.record.slug)
    is_reference = table.record.kind == Kind.REFERENCE
    rows = (row for row in table.rows if is_reference or not all(part.withdrawn for part in row.parts))
    seen: dict[Cell, Cell] = {}
    lines = [markup.line(headings, _cells(row, headings, footnotes), seen) for row in rows]
    return Listing(table.record.slug, table.record.title, headings, LineIndex(lines))


@with_series
def scope_of(catalog: Catalog, series: SeriesData, table: TableData | None, inches: bool) -> Scope:
    """Return the scope of one table or, with None, of all the series' tables of parts."""
    tables = [table] if table else listed_tables(series, Kind.PARTS)
    listings = [listing_of(catalog, one, inches) for one in tables]
    headings = sorted(_shared(listings), key=_rank)
    # Accept the values of all the series' tables. One from a sister table is no mistake: it matches nothing here, and
    # the page says what to relax.
    lines = [line for one in listed_tables(series) for line in listing_of(catalog, one, inches).lines]
    filters = filters_for(headings, lines)
    if table and table.record.kind == Kind.REFERENCE:
        filters.pop(CODE, None)
    return Scope(listings, headings, filters)


def _headings(table: TableData, inches: bool) -> Iterator[Heading]:
    taken = {*STATE, SIZE, CODE}
    for column in (*table.variants, *table.dimensions):
        holds = Holds.CODE if column.role == Role.CODE else Holds.NUMBER if column.unit else Holds.TEXT
        name = CODE if holds is Holds.CODE and column.letter == CODE else _free_name(column.letter, taken)
        taken |= {name, *range_names(name)}
        yield Heading(
            name=name,
            label=_code_label(column) if holds is Holds.CODE else column.label,
            holds=holds,
            meaning=column.meaning,
            unit=column.shown_unit,
            inches=inches,
            tolerance=column.shown_tolerance,
            role=column.role,
            letter=column.letter,
            measures=column.role or column.stored("meaning"),
        )


def _free_name(letter: str, taken: set[str]) -> str:
    """Return a name for a column in the address, with underscores in front if its letter cannot serve.

    Staff may letter a column “sort”, or begin it with the sign that reverses a sort.
    """
    name = letter
    while name.startswith("-") or not taken.isdisjoint((name, *range_names(name))):
        name = f"_{name}"
    return name


def _code_label(column: Column) -> str:
    if column.letter == CODE:
        return _("Code")
    return str(Hub(column.hub).label) if column.letter == column.hub else column.label[:1].upper() + column.label[1:]


def _cells(row: RowData, headings: Sequence[Heading], footnotes: Footnotes) -> dict[str, Cell]:
    cells = {}
    for heading in headings:
        cell = _cell(row, heading)
        is_absent = heading.holds is Holds.CODE and cell is UNKNOWN
        if not is_absent:
            notes = footnotes.on(heading.letter, row.remarks, heading.label if heading.letter else "")
            cells[heading.name] = replace(cell, footnotes=notes) if notes else cell
    return cells


def _cell(row: RowData, heading: Heading) -> Cell:
    if heading.name == SIZE:
        return text_cell(row.shown_size, row.size)
    if heading.holds is Holds.CODE:
        parts = (part for part in row.parts if part.variant.letter == heading.letter and not part.withdrawn)
        return next(map(code_cell, parts), UNKNOWN)
    if (value := row.values.get(heading.letter)) is None:
        return UNKNOWN
    if heading.is_number:
        return number_cell(heading, (value.number, value.alt_number), grouped(value.text))
    column = next(column for column in row.table.columns if column.letter == heading.letter)
    return text_cell(column.shown(value.text), value.text)


def _shared(listings: Sequence[Listing]) -> Iterator[Heading]:
    """The columns that most of the tables have, and that measure the same thing in each."""
    by_name: dict[str, list[Heading]] = {}
    for heading in (one for listing in listings for one in listing.headings if one.holds is not Holds.CODE):
        by_name.setdefault(heading.name, []).append(heading)
    for alike in by_name.values():
        if 2 * len(alike) > len(listings) and len({(one.measures, one.unit) for one in alike}) == 1:
            same_words = len({one.meaning for one in alike}) == 1
            yield alike[0] if same_words else replace(alike[0], meaning=str(Role(alike[0].role).label))


def _rank(heading: Heading) -> int:
    if heading.role in TELLING_ROLES:
        return TELLING_ROLES.index(Role(heading.role))
    return len(TELLING_ROLES) + (heading.name != SIZE)
