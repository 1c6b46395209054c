"""Finding a part's figures for its drawing, and keeping account of what had to be assumed."""

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from django.utils.translation import gettext as _

from catalog.drawings.model import Drawing, Figure, Origin, View
from catalog.drawings.ordered import Ordered
from catalog.models import Column
from catalog.models.checks import LARGEST, SMALLEST
from catalog.parts.tubes_and_splines import products
from catalog.snapshot import PartData
from catalog.tables.format_1 import LETTERED_FEATURES
from catalog.terms import Role

_NUMBER = r"([0-9]{1,5}(?:[.,][0-9]{1,4})?)"
_MOST_REPEATS = 120  # teeth or holes; more cannot be told apart on a page


class TooFewFigures(Exception):
    """Raised when no figure gives the part a size, so that it cannot be drawn."""


class Stock(NamedTuple):
    """A shaft's closed length, and the travel or the extended length that goes with it."""

    closed: Figure
    extension: Figure
    is_travel: bool

    @property
    def travel_mm(self) -> float:
        return self.extension.mm if self.is_travel else max(self.extension.mm - self.closed.mm, 0)


class Reader:
    def __init__(self, part: PartData, ordered: Ordered | None = None) -> None:
        self.part = part
        self.as_ordered, self.ordered = ordered is not None, ordered or Ordered()
        self._notes: list[str] = []
        self.columns = [column for column in part.row.table.dimensions if column.hub in ("", part.hub)]
        self._caveats: list[str] = []
        self._assumed: list[str] = []

    def role(self, role: Role) -> Figure:
        return self._first((column for column in self.columns if column.role == role), str(role.label).lower())

    def letter(self, letter: str, about: str = "") -> Figure:
        """Return the figure of a column that has no role, by its letter.

        With `about`, it is the column that is set to that `Feature`, because makers reuse letters.
        """
        columns = (column for column in self.columns if not column.role)
        if not about:
            return self._first((column for column in columns if column.letter == letter), letter)
        feature = LETTERED_FEATURES.get((letter, about), about)  # earlier releases' callers name it in words
        return self._first((column for column in columns if column.feature == feature), letter)

    def either(self, role: Role, letter: str, about: str) -> Figure:
        """Return a figure by its role, or else by its feature, where its meaning is too unsure for the role."""
        by_role = self.role(role)
        return by_role or self.letter(letter, about) or by_role

    def stock_lengths(self) -> list[Stock]:
        """Each closed length, the travel or extended length that follows it, and whether that is a travel."""
        found: list[tuple[Figure, Figure, bool]] = []
        for column in self.columns:
            if column.role == Role.CLOSED_LENGTH:
                found.append((self._first([column], ""), Figure(""), False))
            elif column.role in (Role.TRAVEL, Role.OPEN_LENGTH) and found and not found[-1][1]:
                found[-1] = (found[-1][0], self._first([column], ""), column.role == Role.TRAVEL)
        return [Stock(*stock) for stock in found if stock[0].mm]

    def thread(self, figure: Figure | None = None) -> Figure:
        """Return a thread's figure. A metric one has its major diameter as its size, and any other has no size."""
        figure = self.role(Role.THREAD) if figure is None else figure
        match = re.match(rf"M\.?\s*{_NUMBER}", figure.text)
        return replace(figure, mm=_float(match[1])) if match else figure

    def count(self, role: Role, default: int, stated: float | None = None) -> int:
        """Return the count in a role's column, or the one `stated` elsewhere in the row, or else `default`."""
        figure = self.role(role)
        number = self.part.row.values[figure.letter].number if figure else stated
        if number and 1 <= number <= _MOST_REPEATS and number == int(number):
            return int(number)
        self.assume(figure.name)
        return default

    def size(self, figure: Figure, default: float, above: float = 0, below: float = math.inf) -> float:
        """Return the figure if it lies between these bounds, or else `default`.

        A missing figure is noted for the caveats.
        """
        if above < figure.mm < below:
            return figure.mm
        if not figure:
            self.assume(figure.name)
        return default

    def assume(self, name: str) -> None:
        self._assumed.append(name)

    def caveat(self, sentence: str) -> None:
        self._caveats.append(sentence)

    def note(self, sentence: str) -> None:
        """Add a caveat that is also written on the picture."""
        self._notes.append(sentence)

    def caveats(self, views: Sequence[View]) -> tuple[str, ...]:
        """What was assumed in reading, and what is unsure among the figures that these views show."""
        shown = [dimension.figure for view in views for dimension in view.dimensions]
        lists = (
            (_("Not published, so drawn in proportion: %s."), self._assumed),
            (_("Not defined by the source, so placed by inference: %s."), [f.label for f in shown if f.probable]),
            (_("Two values are published, and the first is drawn: %s."), [f.label for f in shown if f.alt_mm]),
            (
                _("Not dimensioned, for not fitting the other figures: %s."),
                [figure.label for view in views for figure in view.misfits],
            ),
        )
        listed = [sentence % ", ".join(dict.fromkeys(names)) for sentence, names in lists if names]
        return tuple(dict.fromkeys((*self._notes, *self._caveats, *listed)))

    def drawing(self, views: list[View]) -> Drawing:
        origins = {dimension.figure.origin for view in views for dimension in view.dimensions}
        marks = ((Origin.ORDER, _("As ordered.")), (Origin.STANDARD, _("DIN 6885 for that bore.")))
        legend = " ".join(f"{mark.value}\u00a0{says}" for mark, says in marks if mark in origins)
        notes = tuple(dict.fromkeys(filter(None, (legend, *self._notes))))
        caveats = tuple(dict.fromkeys((*notes, *self.caveats(views))))
        return Drawing(self.part.code, tuple(views), caveats, self.as_ordered, notes)

    def _first(self, columns: Iterable[Column], name: str) -> Figure:
        for column in columns:
            if value := self.part.row.values.get(column.letter):
                is_length = column.unit == "mm"
                mm, alt_mm = (_real(number) if is_length else 0.0 for number in (value.number, value.alt_number))
                if mm or not is_length:
                    return Figure(
                        name, column.letter, value.text, mm, alt_mm, not is_length, column.inferred, column.label
                    )
        return Figure(name)


def first_size(*candidates: float) -> float:
    """The first size that is known. A drawing takes its proportions from it."""
    for candidate in candidates:
        if candidate > 0:
            return candidate
    raise TooFewFigures


def product(figure: Figure) -> tuple[float, float]:
    """The first two numbers of a designation, or zeros.

    >>> product(Figure("tube", "T", "32×1.5 / 40×2")), product(Figure("tube", "T", "ask"))
    ((32.0, 1.5), (0.0, 0.0))
    """
    return next((found[:2] for found in products(figure.text)), (0.0, 0.0))


def _float(text: str) -> float:
    return float(text.replace(",", "."))


def _real(number: float | None) -> float:
    return number if number is not None and SMALLEST <= number <= LARGEST else 0.0
