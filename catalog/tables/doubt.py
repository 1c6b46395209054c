"""Figures that can be read two ways: settled by sure evidence, or refused."""

import math
from collections.abc import Collection, Iterable
from dataclasses import dataclass

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from catalog import figures
from catalog.tables import damage
from catalog.tables.exported import padded

# How far a believable figure may lie from its neighbours: tenfold. The two readings lie a thousandfold apart.
_BELIEVABLE = math.log(10)


@dataclass(frozen=True)
class Evidence:
    mark: str | None  # the file's decimal mark
    proven: bool  # by other figures in the file, and not only presumed from its commas
    stored: Collection[float]
    neighbours: Collection[float]


def is_doubtful(text: str) -> bool:
    return len(set(figures.readings(text).values())) > 1


def sure_numbers(cells: Iterable[str]) -> set[float]:
    found = (set(figures.readings(piece).values()) for cell in cells if cell for piece in cell.split("/"))
    return {numbers.pop() for numbers in found if len(numbers) == 1}


def stored_numbers(cells: Iterable[str]) -> set[float]:
    return {float(piece) for cell in cells if cell for piece in cell.split("/")}


def settled(text: str, evidence: Evidence) -> str:
    """Respell a figure such as 1.000 so that it reads one way, as far as the evidence settles it."""
    found = figures.readings(text)
    low, high = sorted(found.values(), key=abs)
    unchanged = [number for number in (low, high) if number in evidence.stored]
    if len(unchanged) == 1 and not evidence.proven:
        return figures.unambiguous(unchanged[0])
    if evidence.mark and not _contradicted(found[evidence.mark], low, high, evidence.stored or evidence.neighbours):
        return figures.unambiguous(found[evidence.mark])
    message = _("“%(text)s” can be read two ways. Write %(high)s or %(low)s.")
    raise ValidationError(message % {"text": text, "low": figures.to_type(low), "high": figures.exact(high)})


def _contradicted(chosen: float, low: float, high: float, references: Collection[float]) -> bool:
    to_low, to_high = _distance(low, references), _distance(high, references)
    if chosen == high:
        return to_high > max(to_low, _BELIEVABLE)
    # Three decimals are rarer than thousands, so they stand only where the thousands would be absurd.
    return to_high < max(to_low, _BELIEVABLE)


def _distance(number: float, references: Collection[float]) -> float:
    return min((abs(math.log(abs(number)) - math.log(abs(other))) for other in references if other), default=math.inf)


def check_point_kept(cell: str, stored: str) -> None:
    """Raise if a cell looks like the stored figure without its point.

    A Spanish spreadsheet makes 34 of 0.034. That is also how a change to grams looks, so neither is assumed.
    """
    if "." in stored:
        lost = (damage.numbers_from(stored) | damage.numbers_from(padded(stored))) - stored_numbers([stored])
        found = damage.numbers_in(cell)
        if found & lost and not damage.numbers_from(cell) & stored_numbers([stored]):
            message = _("“%(text)s” looks like %(was)s without its point. Write %(was)s or %(new)s.0, as text.")
            raise ValidationError(message % {"text": cell, "was": padded(stored), "new": figures.exact(max(found))})
