"""What every calculator answers with, as data."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from catalog.snapshot import PartData, RowData
from selector.sizing.working import RANK, Check, Step, Text, Verdict, worst

Figures = Mapping[str, float | str | None]  # by a name that ends in its unit; None is unknown
Values = Mapping[str, float | str | bool | None]  # by the name of a form's field


@dataclass(frozen=True)
class Tolerance:
    fit: str  # empty where there is no choice
    grade: str
    limits_mm: str  # as printed; empty where the print has lost them


@dataclass(frozen=True)
class Dimension:
    letter: str
    meaning: str
    value_mm: float | None
    tolerances: tuple[Tolerance, ...] = ()


@dataclass(frozen=True)
class Seat:
    """The keyway or groove to machine, and the printed row that it comes from."""

    title: str
    dimensions: tuple[Dimension, ...]
    row: RowData


@dataclass(frozen=True)
class Offer:
    part: PartData
    message: Text  # what the part amounts to, unless a check has something worse to say
    checks: tuple[Check, ...]
    figures: Figures
    seat: Seat | None = None
    advice: tuple[Text, ...] = ()
    special: bool = False  # a length outside the standard's series

    @property
    def verdict(self) -> Verdict:
        return worst(check.verdict for check in self.checks)


@dataclass(frozen=True)
class Alternative:
    """A change to the inputs that gives a better answer."""

    label: Text
    changes: Values


@dataclass(frozen=True)
class Outcome:
    shortfall: Text  # what to say if no offer will do
    offers: tuple[Offer, ...] = ()
    steps: tuple[Step, ...] = ()  # the working that all offers share
    figures: Figures = field(default_factory=dict)
    seat: Seat | None = None  # where it does not depend on a part
    advice: tuple[Text, ...] = ()
    alternatives: tuple[Alternative, ...] = ()
    scope: Text | None = None  # what its verdict covers, where that is not what the calculator's usually does
    shows_failure: bool = False  # whether, if all offers fail, the page should still show the first in full

    @property
    def best(self) -> Offer | None:
        return next((offer for offer in self.offers if offer.verdict != Verdict.FAIL), None)

    @property
    def verdict(self) -> Verdict | None:
        """The verdict of the best offer, or None if there is no part to judge."""
        return self.offers[0].verdict if self.offers else None


def ranked(offers: Iterable[Offer]) -> tuple[Offer, ...]:
    """Sort offers as pass, confirm, fail, keeping the given order within each."""
    return tuple(sorted(offers, key=lambda offer: RANK[offer.verdict]))
