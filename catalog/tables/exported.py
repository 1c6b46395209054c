"""A table's lines as a file that survives a spreadsheet program."""

import re

from catalog import figures
from catalog.models import Table
from catalog.sheets.cells import Number, unguarded
from catalog.sheets.text import csv_text
from catalog.sheets.workbook import workbook_bytes
from catalog.terms import FACTOR_KINDS, ROW_KINDS, Kind

_THREE_DECIMALS = re.compile(r"(\.[0-9]{3})(?![0-9])")


def figure_columns(table: Table, width: int) -> set[int]:
    """Which columns of the table's lines hold figures."""
    if table.kind in ROW_KINDS:
        return {index for index, column in enumerate(table.columns.all(), start=1) if column.unit}
    if table.kind in FACTOR_KINDS:
        return {0, 1}
    return set(range(1, width)) if table.kind == Kind.RATINGS else set()


def as_csv(table: Table, lines: list[list[str]]) -> str:
    columns = figure_columns(table, len(lines[0]))
    body = [[padded(text) if index in columns else text for index, text in enumerate(line)] for line in lines[1:]]
    return csv_text([lines[0], *body])


def padded(figure: str) -> str:
    """Add a zero to a figure with exactly three decimals, which a Spanish spreadsheet would take for thousands.

    >>> padded("11.112"), padded("0.034"), padded("11.4")
    ('11.1120', '0.0340', '11.4')
    """
    return _THREE_DECIMALS.sub(r"\g<1>0", figure)


def as_workbook(table: Table, lines: list[list[str]]) -> bytes:
    columns = figure_columns(table, len(lines[0]))
    body = [[(_value if index in columns else _text)(text) for index, text in enumerate(line)] for line in lines[1:]]
    return workbook_bytes([lines[0], *body], table.slug)


def _text(text: str) -> str:
    """Return a text for a workbook's cell, doubling an apostrophe of its own that reading would take off."""
    return text if unguarded(text) == text else f"'{text}"


def _value(figure: str) -> str | float:
    """Return a figure as a number for a workbook.

    A pair such as 40/35 stays text, and so does a figure with more digits than a spreadsheet keeps.
    """
    number = figures.readings(figure).get(".")
    return number if number is not None and Number.of(number).value == number else padded(figure)
