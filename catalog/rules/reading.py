"""Finding the tables of rules, and reading their cells."""

from collections.abc import Iterator

from catalog.rows import read_number
from catalog.snapshot import Catalog, RowData, TableData
from catalog.terms import Kind


def has_role(table: TableData, role: str) -> bool:
    return table.record.kind == Kind.REFERENCE and any(column.role == role for column in table.columns)


def rows_with(catalog: Catalog, role: str) -> Iterator[RowData]:
    """The rows of every reference table that has a column with this role."""
    tables = (table for series in catalog.series.values() for table in series.tables)
    return (row for table in tables if has_role(table, role) for row in table.rows)


def powers_kw(text: str) -> tuple[float, ...]:
    """The powers in a cell, with either decimal mark. Raises ValidationError if one is no number.

    >>> powers_kw("5.5; 7,5"), powers_kw("")
    ((5.5, 7.5), ())
    """
    return tuple(read_number(piece.strip()) for piece in text.split(";") if piece.strip())
