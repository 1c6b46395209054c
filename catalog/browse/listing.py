"""The headings, cells and lines of a table, ready to be filtered, sorted, shown and downloaded."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from enum import Enum, auto

from django.utils.translation import gettext as _

from catalog import figures
from catalog.snapshot import PartData, Remark, loose
from catalog.terms import Finding
from catalog.values.units import MM_PER_INCH

INCH_DECIMALS = 3
INCH_SLACK = 0.5 * 10**-INCH_DECIMALS
# The sign that marks each kind of remark. Colour must not be all that tells the kinds apart, and a letter would read as
# a dimension such as d1.
_SIGNS = {Finding.CORRECTED: "*", Finding.DOUBTFUL: "?", Finding.INFERRED: "†"}

Choice = tuple[str, str]  # as in the address, and as shown


class Holds(Enum):
    CODE = auto()
    NUMBER = auto()
    TEXT = auto()


@dataclass(frozen=True)
class Heading:
    name: str  # in the address
    label: str
    holds: Holds = Holds.TEXT
    meaning: str = ""
    unit: str = ""  # as published
    inches: bool = False  # whether the reader wants them
    tolerance: str = ""
    role: str = ""
    letter: str = ""  # in the drawing
    measures: str = ""  # its role or its stored meaning, by which the columns of two tables are the same
    shown: bool = True  # a hidden column still filters and downloads

    @property
    def is_number(self) -> bool:
        return self.holds is Holds.NUMBER

    @property
    def converted(self) -> bool:
        return self.inches and self.unit == "mm"

    @property
    def shown_unit(self) -> str:
        return _("in") if self.converted else self.unit

    @property
    def shown_tolerance(self) -> str:
        """The tolerance, with its unit where needed.

        A class such as H7 reads the same in inches, but limits such as ±0.1 stay in mm.
        """
        has_limits = self.tolerance and not any(map(str.isalpha, self.tolerance))
        return f"{self.tolerance} mm" if self.converted and has_limits else self.tolerance

    @property
    def slack(self) -> float:
        """How far a figure may lie from a typed one. 20 mm shows as 0.787 in, so 0.787 must find it."""
        return (INCH_SLACK if self.converted else 0) + 1e-9


@dataclass(frozen=True)
class Footnote:
    """A remark, which every cell of a column with the same printed value and reason shares."""

    number: int
    anchor: str
    column: str
    remark: Remark

    @property
    def sign(self) -> str:
        return f"{_SIGNS[self.remark.kind]}{self.number}"

    @property
    def text(self) -> str:
        printed = _("Printed as “%s”.") % self.remark.printed if self.remark.printed else ""
        return " ".join(filter(None, (printed, self.remark.reason)))


class Footnotes:
    """Numbers one table's remarks as they come."""

    def __init__(self, table: str, first: int = 1) -> None:
        self._table, self._first = table, first
        self._seen: dict[Remark, Footnote] = {}

    def on(self, letter: str, remarks: Iterable[Remark], column: str = "") -> tuple[Footnote, ...]:
        return tuple(self._footnote(remark, column or letter) for remark in remarks if remark.letter == letter)

    def _footnote(self, remark: Remark, column: str) -> Footnote:
        number = self._first + len(self._seen)
        return self._seen.setdefault(remark, Footnote(number, f"remark-{self._table}-{number}", column, remark))


@dataclass(frozen=True, slots=True)
class Cell:
    """An unknown cell has no text. Numbers are in the unit shown, and not rounded."""

    text: str = ""
    numbers: tuple[float, ...] = ()
    choices: tuple[Choice, ...] = ()
    url: str = ""
    footnotes: tuple[Footnote, ...] = ()


UNKNOWN = Cell()


@dataclass(eq=False, slots=True)
class Line:
    cells: tuple[Cell, ...]
    places: Mapping[str, int]  # of the cells, by the name of their heading; like lines share it
    footnotes: tuple[Footnote, ...]
    headings: Sequence[Heading]
    html: bytes = b""  # written when the line is first shown, as most lines of a long table never are

    def __getitem__(self, name: str) -> Cell:
        return self.cells[self.places[name]] if name in self.places else UNKNOWN

    @property
    def codes(self) -> list[str]:
        """The line's order codes, without case and punctuation."""
        names = (heading.name for heading in self.headings if heading.holds is Holds.CODE)
        return [loose(self[name].text) for name in names if name in self.places]


def number_choice(heading: Heading, number: float) -> Choice:
    if heading.converted:
        inches = f"{number:.{INCH_DECIMALS}f}"
        return inches, figures.grouped(inches)
    return figures.unambiguous(number), figures.written(number)


def number_cell(heading: Heading, published: Iterable[float | None], text: str = "") -> Cell:
    """Build a cell of numbers in the reader's unit.

    `text` is how the published figures read, where that is more than their digits.
    """
    numbers = tuple(n / MM_PER_INCH if heading.converted else n for n in published if n is not None)
    choices = [number_choice(heading, number) for number in numbers]
    shown = text if text and not heading.converted else "/".join(label for _key, label in choices)
    return Cell(shown, numbers, tuple(dict.fromkeys(choices)))


def text_cell(text: str, key: str = "") -> Cell:
    return Cell(text, choices=((key or text, text),)) if text else UNKNOWN


def code_cell(part: PartData) -> Cell:
    return Cell(part.code)


def natural(text: str) -> list[str | float]:
    """A key that sorts the numbers within a text by value.

    >>> sorted(["M12", "M8", "M10×1.25"], key=natural)
    ['M8', 'M10×1.25', 'M12']
    """
    pieces = re.split(r"([0-9]+(?:[.,][0-9]+)?)", text.casefold())
    return [float(piece.replace(",", ".")) if index % 2 else piece for index, piece in enumerate(pieces)]


def footnotes_of(lines: Iterable[Line]) -> list[Footnote]:
    return sorted({footnote for line in lines for footnote in line.footnotes}, key=lambda footnote: footnote.number)
