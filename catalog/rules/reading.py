"""Finding the tables of rules, and reading their cells."""

from collections.abc import Iterator

from django.core.exceptions import ValidationError

from catalog.rows import read_number
from catalog.snapshot import Catalog, RowData, SeriesData, TableData
from catalog.terms import Kind, Role

_MARKING_ROLES = (Role.MOTOR_SHAFT, Role.INCH_KEY, Role.SIZING_FIGURE)


def has_role(table: TableData, *roles: str) -> bool:
    return table.record.kind == Kind.REFERENCE and any(column.role in roles for column in table.columns)


def is_rule_table(table: TableData) -> bool:
    return has_role(table, *_MARKING_ROLES)


def holds_only_rules(series: SeriesData) -> bool:
    """Whether a series has tables of rules and none of parts. It is then no product, and its maker no maker."""
    return any(map(is_rule_table, series.tables)) and not series.of_kind(Kind.PARTS)


def rows_with(catalog: Catalog, *roles: str) -> Iterator[RowData]:
    """The rows of every reference table that has a column with one of these roles."""
    tables = (table for series in catalog.series.values() for table in series.tables)
    return (row for table in tables if has_role(table, *roles) for row in table.rows)


def rule_rows(catalog: Catalog) -> Iterator[RowData]:
    return rows_with(catalog, *_MARKING_ROLES)


def frame_name(row: RowData) -> str:
    """A motor frame's name, which is its row's size unless a column gives it."""
    return name.text if (name := row.value(Role.MOTOR_FRAME)) else row.size


def powers_kw(row: RowData) -> tuple[float, ...]:
    """A frame's powers, written as “5.5; 7.5” with either decimal mark. There are none if one is unreadable."""
    pieces = cell.text.split(";") if (cell := row.value(Role.MOTOR_POWERS)) else []
    try:
        return tuple(read_number(piece.strip()) for piece in pieces if piece.strip())
    except ValidationError:
        return ()
