"""The rod ends that carry a load at a tilt."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from django.utils.translation import gettext_noop

from catalog.snapshot import Catalog, PartData, RowData
from catalog.terms import Form, Role
from selector.companions import stock
from selector.companions.outcome import Alternative, Offer, Outcome, ranked
from selector.engineering.rod_ends import NEWTONS, permissible_load_n
from selector.sizing.working import Check, Step, Text, Verdict, text, within

_LOADS = {
    "constant": gettext_noop("a constant load"),
    "pulsating": gettext_noop("a pulsating load"),
    "alternating": gettext_noop("an alternating load"),
}
_RELAXED: tuple[tuple[str, dict[str, Any]], ...] = (
    (gettext_noop("With any bore, {code} passes"), {"bore_mm": None}),
    (gettext_noop("With any thread, {code} passes"), {"thread": ""}),
    (gettext_noop("With either shank, {code} passes"), {"shank": ""}),
)
_UNNARROWED: dict[str, Any] = {"bore_mm": None, "thread": "", "shank": ""}


@dataclass(frozen=True)
class RodEndNeed:
    load_n: float
    load: str
    tilt_deg: float
    shank: str = ""
    hand: str = "right"
    bore_mm: float | None = None
    thread: str = ""


def solve(catalog: Catalog, need: RodEndNeed) -> Outcome:
    offers = _offers(catalog, need)
    outcome = Outcome(_shortfall(offers), offers)
    return outcome if outcome.best else replace(outcome, alternatives=_alternatives(catalog, need))


def threads(catalog: Catalog) -> list[str]:
    """Return the threads on offer, from the smallest rod end up."""
    return list(dict.fromkeys(filter(None, map(_thread, _by_size(catalog)))))


def _by_size(catalog: Catalog) -> list[PartData]:
    ends = stock.offered(catalog, Form.ROD_END)
    return sorted(ends, key=lambda end: (end.outer_diameter_mm or math.inf, end.code))


def _thread(end: PartData) -> str:
    return stock.designation(stock.printed(end.row, Role.THREAD))


def _matches(end: PartData, need: RodEndNeed) -> bool:
    shank = end.table.shank or end.table.drawing.removeprefix("rod-end-")
    return (
        end.variant.letter == need.hand
        and need.shank in ("", shank)
        and need.thread in ("", _thread(end))
        and (need.bore_mm is None or need.bore_mm in end.bores_mm)
    )


def _offers(catalog: Catalog, need: RodEndNeed) -> tuple[Offer, ...]:
    factors = [row for row in stock.reference_rows(catalog, Form.ROD_END, "Kf") if row.size == need.load]
    return ranked(_offer(need, end, factors) for end in _by_size(catalog) if _matches(end, need))


def _offer(need: RodEndNeed, end: PartData, factors: list[RowData]) -> Offer:
    own_factor = next((row for row in factors if row.table.series is end.series), None)
    (permissible, load), tilt = _load_check(need, end, own_factor), _tilt_check(need, end)
    return Offer(
        part=end,
        message=text("{load} {tilt}", load=load.message, tilt=tilt.message),
        checks=(load, tilt),
        figures={
            "bore_mm": end.bore_mm,
            "thread": _thread(end) or None,
            "permissible_load_n": permissible,
            "max_tilt_deg": end.max_angle_deg,
        },
    )


def _load_check(need: RodEndNeed, end: PartData, factor_row: RowData | None) -> tuple[float | None, Check]:
    rating, unit = end.number(Role.STATIC_LOAD), stock.unit(end.row, Role.STATIC_LOAD)
    factor = stock.number(factor_row, "Kf") if factor_row else None
    if rating is None or unit not in NEWTONS or factor_row is None or factor is None:
        unknown = gettext_noop("Its load rating, or the factor for this kind of load, is not published. Ask the maker.")
        return None, Check("load", Verdict.CONFIRM, text(unknown))
    permissible, rating_n, kind = (
        permissible_load_n(rating, unit, factor),
        rating * NEWTONS[unit],
        text(_LOADS[need.load]),
    )
    steps = (
        Step(
            gettext_noop("Static rating"),
            text("C0 = {c} {unit} = {n} N", c=rating, unit=unit, n=rating_n),
            end.table.source,
        ),
        Step(
            gettext_noop("Load factor"),
            text(gettext_noop("Kf = {k} for {kind}"), k=factor, kind=kind),
            factor_row.table.record.source,
        ),
        Step(
            gettext_noop("Permissible load"), text("C0 · Kf = {n} × {k} = {f} N", n=rating_n, k=factor, f=permissible)
        ),
    )
    verdict, message = (
        (Verdict.PASS, gettext_noop("{load} N is within the {limit} N permitted for {kind}."))
        if within(need.load_n, permissible)
        else (Verdict.FAIL, gettext_noop("{load} N is above the {limit} N permitted for {kind}."))
    )
    return permissible, Check("load", verdict, text(message, load=need.load_n, limit=permissible, kind=kind), steps)


def _tilt_check(need: RodEndNeed, end: PartData) -> Check:
    if end.max_angle_deg is None:
        return Check("tilt", Verdict.CONFIRM, text(gettext_noop("Its largest tilt is not published. Ask the maker.")))
    verdict, message = (
        (Verdict.PASS, gettext_noop("The tilt of {tilt}° is within its {limit}°."))
        if within(need.tilt_deg, end.max_angle_deg)
        else (Verdict.FAIL, gettext_noop("The tilt of {tilt}° is beyond its {limit}°."))
    )
    return Check("tilt", verdict, text(message, tilt=need.tilt_deg, limit=end.max_angle_deg), source=end.table.source)


def _shortfall(offers: tuple[Offer, ...]) -> Text:
    if not offers:
        return text(gettext_noop("No listed rod end has that shank, hand, bore and thread."))
    load, tilt = (
        max((limit for offer in offers if isinstance(limit := offer.figures[name], float)), default=0.0)
        for name in ("permissible_load_n", "max_tilt_deg")
    )
    message = gettext_noop("None of these rod ends will do. They reach {load} N under this kind of load, and {tilt}°.")
    return text(message, load=load, tilt=tilt)


def _alternatives(catalog: Catalog, need: RodEndNeed) -> tuple[Alternative, ...]:
    """Find rod ends that pass when one condition is dropped, or else when all of them are."""
    everything = ((gettext_noop("With any shank, bore and thread, {code} passes"), _UNNARROWED),)
    return tuple(_tried(catalog, need, _RELAXED)) or tuple(_tried(catalog, need, everything))


def _tried(catalog: Catalog, need: RodEndNeed, ways: tuple[tuple[str, dict[str, Any]], ...]) -> Iterator[Alternative]:
    for label, changes in ways:
        offers = _offers(catalog, replace(need, **changes))
        if offers and offers[0].verdict == Verdict.PASS:
            yield Alternative(text(label, code=offers[0].part.code), changes)
