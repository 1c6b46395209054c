"""Which of the catalogue's texts need Spanish, and which still lack it."""

import re
from collections.abc import Iterator

from catalog.models.worded import Worded
from catalog.rules.reading import has_role
from catalog.snapshot import Catalog, TableData
from catalog.terms import Role

# Matches a word that needs translating. Symbols such as d2, Lmax1, daN and M10×1.25 read the same in any language.
_WORD = re.compile(r"(?<![A-Za-z])(?!rpm\b)(?:[a-z]{3,}|[A-Z][a-z]{4,}|to)(?![A-Za-z0-9])")


def texts(catalog: Catalog) -> dict[str, str]:
    """Every stored text that a reader is shown, with the first series or table in which it stands."""
    found: dict[str, str] = {}
    for slug, series in catalog.series.items():
        places = [(slug, _prose(series.record, series.method))]
        places += [(str(table.record), _of_table(table)) for table in series.tables]
        for place, own in places:
            found |= {text: place for text in own if text and text not in found}
    return found


def lacking(catalog: Catalog) -> dict[str, str]:
    return {text: place for text, place in texts(catalog).items() if not catalog.wording.spanish(text)}


def _prose(*records: Worded | None) -> Iterator[str]:
    return (record.stored(name) for record in records if record for name in record.worded_fields)


def _of_table(table: TableData) -> Iterator[str]:
    yield from _prose(table.record, *table.columns, *table.notes)
    yield from (remark.stored_reason for row in table.rows for remark in row.remarks)
    yield from (remark.stored_reason for rating in table.ratings for remark in rating.remarks)
    yield from filter(_WORD.search, _labels(table))


def _labels(table: TableData) -> Iterator[str]:
    if not has_role(table, Role.SIZING_FIGURE):  # a figure's name is the same in any language
        yield from (row.size for row in table.rows)
    yield from (remark.letter for row in table.rows for remark in row.remarks)
    for column in table.columns:
        if column.role != Role.CODE or column.letter not in ("code", column.hub):
            yield from (column.letter, column.unit, column.tolerance)
        if not column.unit and column.role not in (Role.CODE, Role.COVER, Role.HUB):
            yield from (row.values[column.letter].text for row in table.rows if column.letter in row.values)
