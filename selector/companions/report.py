"""A calculator's outcome as plain text and numbers, the same for its page and for the API."""

from dataclasses import dataclass

from django.utils.translation import gettext_noop

from catalog.snapshot import Catalog, RowData
from catalog.terms import Finding
from selector.companions.calculators import Calculator
from selector.companions.outcome import Dimension, Offer, Outcome, Seat, Values
from selector.report import WorkedCheck, WorkedStep, worked_checks, worked_steps
from selector.sizing.working import Verdict
from selector.wording import say

_CHECK_TITLES = {
    "pressure": gettext_noop("Pressure"),
    "hub": gettext_noop("Hub length"),
    "length": gettext_noop("Useful length"),
    "fit": gettext_noop("Fit"),
    "groove": gettext_noop("Groove"),
    "load": gettext_noop("Load"),
    "tilt": gettext_noop("Tilt"),
    "torque": gettext_noop("Torque"),
}


@dataclass(frozen=True)
class Doubt:
    letter: str  # empty for a whole row
    reason: str
    label: str  # the letter as a reader is shown it


@dataclass(frozen=True)
class Machining:
    title: str
    dimensions: tuple[Dimension, ...]
    source: str
    doubts: list[Doubt]


@dataclass(frozen=True)
class CompanionPart:
    code: str
    url: str
    series: str
    description: str
    special_length: bool
    verdict: Verdict
    message: str
    figures: dict[str, float | str | None]
    checks: list[WorkedCheck]  # the worst first
    machining: Machining | None
    advice: list[str]
    doubts: list[Doubt]


@dataclass(frozen=True)
class OtherWay:
    label: str
    url: str


@dataclass(frozen=True)
class CompanionReport:
    code: str | None  # of the best part, unless all fail
    verdict: Verdict | None  # None if there is no part to judge
    message: str
    scope: str
    url: str
    figures: dict[str, float | str | None]
    steps: list[WorkedStep]
    machining: Machining | None
    advice: list[str]
    alternatives: list[OtherWay]
    candidates: list[CompanionPart]


def report(calculator: Calculator, catalog: Catalog, values: Values) -> CompanionReport:
    """Solve a calculator's problem and put the outcome into words. `values` are the cleaned data of its form."""
    return in_words(calculator, values, calculator.solve(catalog, calculator.need(**values)))


def in_words(calculator: Calculator, values: Values, outcome: Outcome) -> CompanionReport:
    best = outcome.best
    return CompanionReport(
        code=best.part.code if best else None,
        verdict=outcome.verdict,
        message=_message(best) if best else say(outcome.shortfall),
        scope=say(outcome.scope) if outcome.scope else str(calculator.scope),
        url=calculator.address(values),
        figures=dict(outcome.figures),
        steps=worked_steps(outcome.steps),
        machining=_machining(best.seat if best else outcome.seat),
        advice=[say(text) for text in outcome.advice],
        alternatives=[
            OtherWay(say(way.label), calculator.address({**values, **way.changes})) for way in outcome.alternatives
        ],
        candidates=[_part(offer) for offer in outcome.offers],
    )


def _part(offer: Offer) -> CompanionPart:
    part = offer.part
    variant = part.variant.meaning if len(part.row.table.variants) > 1 else ""
    return CompanionPart(
        code=part.code,
        url=part.url,
        series=part.series.record.slug,
        description=" · ".join(filter(None, (part.table.title, variant))),
        special_length=offer.special,
        verdict=offer.verdict,
        message=_message(offer),
        figures=dict(offer.figures),
        checks=worked_checks(offer.checks, _CHECK_TITLES),
        machining=_machining(offer.seat),
        advice=[say(text) for text in offer.advice],
        doubts=_doubts(part.row),
    )


def _message(offer: Offer) -> str:
    if offer.verdict == Verdict.PASS:
        return say(offer.message)
    return " ".join(say(check.message) for check in offer.checks if check.verdict == offer.verdict)


def _machining(seat: Seat | None) -> Machining | None:
    if seat is None:
        return None
    letters = {word for dimension in seat.dimensions for word in (dimension.letter, f"{dimension.letter} tol")}
    # Keep only the doubts on the seat's own dimensions. A part's row also holds other figures, such as its weight.
    doubts = [doubt for doubt in _doubts(seat.row) if not seat.row.parts or doubt.letter in letters]
    return Machining(seat.title, seat.dimensions, seat.row.table.record.source, doubts)


def _doubts(row: RowData) -> list[Doubt]:
    return [Doubt(one.letter, one.reason, one.label) for one in row.remarks if one.kind == Finding.DOUBTFUL]
