"""Reading a row's figures for the rules."""

from typing import NamedTuple

from catalog.snapshot import RowData


class Figure(NamedTuple):
    letter: str
    number: float
    largest: float  # of a cell with two values; else the number again


def with_role(row: RowData, *roles: str) -> list[Figure]:
    """The known figures with these roles, whatever hub they apply to, in the order of the roles."""
    columns = (column for role in roles for column in row.table.columns if column.role == role)
    return [figure for column in columns if (figure := with_letter(row, column.letter))]


def first(row: RowData, *roles: str) -> Figure | None:
    return next(iter(with_role(row, *roles)), None)


def with_letter(row: RowData, letter: str) -> Figure | None:
    """Return a row's figure by its letter, or None.

    It is for figures with no role but a standard symbol, such as t1 and t2 in DIN 6885.
    """
    value = row.values.get(letter)
    if value is None or value.number is None:
        return None
    return Figure(letter, value.number, max(value.number, value.alt_number or value.number))


def differs(one: float, other: float, tolerance: float = 0.0) -> bool:
    return abs(one - other) > tolerance + 1e-9
