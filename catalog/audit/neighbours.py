"""Figures far out of line with those of the next smaller and the next larger size."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from statistics import median
from typing import TypeVar

from django.utils.translation import gettext as _

from catalog import figures
from catalog.audit.findings import ERROR, WARNING, Fault, fill
from catalog.snapshot import RatingData, RowData, TableData
from catalog.terms import Role

Row = TypeVar("Row", RowData, RatingData)

# How many times larger or smaller than its neighbours a figure is when it is unlikely, and when it is wrong.
_UNLIKELY = 2.5
_WRONG = 5
_UNLIKELY_IN_A_PAIR = 4  # two rows alone show no step between sizes
_UNRELATED_TO_SIZE = (Role.SIZING_FIGURE, Role.MOTOR_POLES)


def dimensions(table: TableData) -> Iterator[Fault]:
    sized = {column.letter for column in table.columns if column.role not in _UNRELATED_TO_SIZE}
    numbers = {row: {letter: value.number or 0 for letter, value in row.values.items()} for row in table.rows}
    held = {
        row: {letter: number for letter, number in own.items() if number > 0 and letter in sized}
        for row, own in numbers.items()
    }
    lengths = {column.letter for column in table.columns if column.unit == "mm"}
    yield from _outliers(held, lengths)
    for row in table.rows:
        yield from _second_values(row)


def ratings(table: TableData) -> Iterator[Fault]:
    held = {rating: {figures.exact(speed): torque for speed, torque in rating.points} for rating in table.ratings}
    yield from _outliers(held, {speed for torques in held.values() for speed in torques})


def _second_values(row: RowData) -> Iterator[Fault]:
    for letter, value in row.values.items():
        if value.number and value.alt_number and not 1 / _WRONG < abs(value.alt_number / value.number) < _WRONG:
            yield Fault(row, letter, "outlier", fill(_("The two values of %(held)s lie far apart."), held=value.text))


def _outliers(held: Mapping[Row, dict[str, float]], sizing: set[str]) -> Iterator[Fault]:
    columns: dict[str, list[Row]] = defaultdict(list)
    for row in _by_size(held, sizing):
        for letter in held[row]:
            columns[letter].append(row)
    for letter, rows in columns.items():
        numbers = [held[row][letter] for row in rows]
        for at, row in enumerate(rows if len(rows) > 1 else ()):
            near = _neighbours(numbers, at)
            times = max(numbers[at] / max(near), min(near) / numbers[at])
            if times > (_UNLIKELY if len(rows) > 2 else _UNLIKELY_IN_A_PAIR):
                message = _("%(held)s is far out of line with the sizes next to it, which suggest %(low)s to %(high)s.")
                low, high = figures.rounded(min(near)), figures.rounded(max(near))
                message = fill(message, held=numbers[at], low=low, high=high)
                yield Fault(row, letter, "outlier", message, ERROR if times > _WRONG else WARNING)


def _by_size(held: Mapping[Row, dict[str, float]], sizing: set[str]) -> list[Row]:
    """Sort rows by size. A row's size is the median over its columns, which one slip hardly moves."""
    known = {letter: [numbers[letter] for numbers in held.values() if letter in numbers] for letter in sizing}
    usual = {letter: median(numbers) for letter, numbers in known.items() if numbers}

    def size(row: Row) -> float:
        return median([number / usual[letter] for letter, number in held[row].items() if letter in usual] or [1])

    return sorted(held, key=size)


def _neighbours(numbers: Sequence[float], at: int) -> list[float]:
    """The figure on each side. At an end of the table, the next two, and where their step leads.

    >>> _neighbours([1, 2, 4, 8], 1), _neighbours([1, 2, 4, 8], 3)
    ([1, 4], [4, 2, 8.0])
    """
    if 0 < at < len(numbers) - 1:
        return [numbers[at - 1], numbers[at + 1]]
    near = list(numbers[1:3] if at == 0 else numbers[-2:-4:-1])
    return [*near, near[0] ** 2 / near[-1]]
