"""Finding and ordering lines without reading them all, so that a page costs much the same in a table of any length."""

from array import array
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from html import escape
from typing import NamedTuple

from catalog.bitsets import Bits, places, union
from catalog.browse.listing import Cell, Choice, Heading, Line, natural

Rows = Bits  # a set of lines


class Option(NamedTuple):
    """One of a column's choices, with its key and label also as HTML."""

    key: str
    key_html: str
    label_html: str
    rows: Rows


class ColumnIndex:
    def __init__(self, cells: Iterable[tuple[Cell, Rows]]) -> None:
        by_number: dict[float, Rows] = {}
        self.by_choice: dict[Choice, Rows] = {}
        for cell, rows in cells:
            for number in cell.numbers:
                by_number[number] = by_number.get(number, 0) | rows
            for choice in cell.choices:
                self.by_choice[choice] = self.by_choice.get(choice, 0) | rows
        self.numbers = sorted(by_number)
        self._rows = [by_number[number] for number in self.numbers]

    def between(self, low: float, high: float) -> Rows:
        return union(self._rows[bisect_left(self.numbers, low) : bisect_right(self.numbers, high)])

    def numbers_in(self, rows: Rows) -> list[float]:
        return [number for number, having in zip(self.numbers, self._rows, strict=True) if having & rows]

    def with_key(self, key: str) -> Rows:
        return union(rows for (own, _label), rows in self.by_choice.items() if own == key)

    @cached_property
    def options(self) -> list[Option]:
        """The column's choices in order: numbers by their value, and words as they read."""
        order = (lambda choice: [float(choice[0])]) if self.numbers else (lambda choice: natural(choice[1]))
        choices = sorted(self.by_choice, key=order)
        return [Option(key, escape(key), escape(label), self.by_choice[key, label]) for key, label in choices]


class LineIndex:
    """Finds and orders the lines of a listing. Each column and order is worked out when it is first asked for."""

    def __init__(self, lines: Sequence[Line]) -> None:
        self.lines = lines
        self.everything: Rows = (1 << len(lines)) - 1
        self._columns: dict[str, ColumnIndex] = {}
        self._orders: dict[tuple[str, bool], Sequence[int]] = {}

    def column(self, name: str) -> ColumnIndex:
        if name not in self._columns:
            self._columns[name] = ColumnIndex((line[name], 1 << place) for place, line in enumerate(self.lines))
        return self._columns[name]

    def with_code(self, piece: str) -> Rows:
        return int("0" + "".join(["1" if piece in codes else "0" for codes in self._codes_backwards]), 2)

    @cached_property
    def _codes_backwards(self) -> list[str]:
        return [" ".join(line.codes) for line in reversed(self.lines)]

    def order(self, name: str, descending: bool) -> Sequence[int]:
        if (name, descending) not in self._orders:
            self._orders[name, descending] = in_order([line[name] for line in self.lines], descending)
        return self._orders[name, descending]

    def walk(self, rows: Rows, sort: str = "", descending: bool = False) -> Iterator[int]:
        """The places of these lines, in order."""
        chosen = f"{rows:0{len(self.lines)}b}"[::-1]
        order = self.order(sort, descending) if sort else range(len(self.lines))
        return (place for place in order if chosen[place] == "1")


class ExtendedIndex(LineIndex):
    """A prepared index with one more column, whose cells hold for one request. Groups of lines share a cell."""

    def __init__(
        self, base: LineIndex, name: str, groups: Callable[[], Iterable[tuple[Cell, Rows]]], lines: Sequence[Line]
    ) -> None:
        super().__init__(lines)
        self._base, self._name, self._groups = base, name, groups

    def column(self, name: str) -> ColumnIndex:
        return self._own_column if name == self._name else self._base.column(name)

    @cached_property
    def _own_column(self) -> ColumnIndex:
        return ColumnIndex(self._groups())

    def with_code(self, piece: str) -> Rows:
        return self._base.with_code(piece)

    def order(self, name: str, descending: bool) -> Sequence[int]:
        if name != self._name:
            return self._base.order(name, descending)
        cells = {place: cell for cell, rows in self._groups() for place in places(rows)}
        return in_order([cells[place] for place in range(len(cells))], descending)


def in_order(cells: Sequence[Cell], descending: bool) -> Sequence[int]:
    """Return the cells' places in sorted order.

    Unknown comes last either way. Of two values in a cell, the one that would come first counts.
    """

    def key(place: int) -> list[str | float]:
        cell = cells[place]
        return [(max if descending else min)(cell.numbers)] if cell.numbers else natural(cell.text)

    known = sorted((place for place, cell in enumerate(cells) if cell.text), key=key, reverse=descending)
    return array("I", known + [place for place, cell in enumerate(cells) if not cell.text])


@dataclass(frozen=True, eq=False)
class Listing:
    slug: str
    title: str
    headings: Sequence[Heading]
    index: LineIndex

    @property
    def lines(self) -> Sequence[Line]:
        return self.index.lines

    @cached_property
    def names(self) -> set[str]:
        return {heading.name for heading in self.headings}
