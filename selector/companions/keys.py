"""A key for a shaft and torque, and what to change when none passes."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from django.utils.translation import gettext_noop

from catalog.snapshot import Catalog
from catalog.terms import Form, Role
from selector.companions import din_6892, key_checks, keyways, parallel_keys, stock, woodruff_keys
from selector.companions.key_checks import DIN_6892, KeyNeed
from selector.companions.outcome import Alternative, Outcome
from selector.rule_tables import rules_of
from selector.sizing.duty import is_inch_size
from selector.sizing.working import Text, Verdict, text
from selector.wording import shaft_size

_CHANGES: tuple[tuple[str, dict[str, Any]], ...] = (
    (gettext_noop("A parallel key passes: {code}"), {"kind": "parallel"}),
    (gettext_noop("Form A passes: {code}"), {"form": "A"}),
    (gettext_noop("Form B bears over its whole length, and passes: {code}"), {"form": "B"}),
    (gettext_noop("A steel key passes: {code}"), {"stainless": False}),
    (gettext_noop("With a longer hub, {code} passes"), {"hub_length_mm": None}),
    (gettext_noop("With a keyway of full depth, {code} passes"), {"keyway_depth_mm": None}),
)
_OTHER_WAYS = gettext_noop(
    "If the shaft and hub cannot grow, use a spline or a clamping hub. Two keys never share the load evenly, "
    "so have such a joint calculated in full."
)


def solve(catalog: Catalog, need: KeyNeed) -> Outcome:
    if need.torque_nm is None and need.kind != "locating":
        return _keyway_alone(catalog, need)
    outcome = _choose(catalog, need)
    if outcome.verdict == Verdict.PASS:
        return outcome
    overloaded = outcome.verdict == Verdict.FAIL and need.torque_nm is not None
    return replace(
        outcome,
        advice=(*outcome.advice, text(_OTHER_WAYS)) if overloaded else outcome.advice,
        alternatives=tuple(_alternatives(catalog, need)),
    )


def _keyway_alone(catalog: Catalog, need: KeyNeed) -> Outcome:
    """The section and keyway, which follow from the shaft. No key is offered, since none has been checked."""
    is_parallel = need.kind == "parallel"
    section = keyways.section_for(catalog, Form.PARALLEL_KEY if is_parallel else Form.WOODRUFF_KEY, need.shaft_mm)
    if section is None:
        return Outcome(key_checks.no_section(need))
    message = gettext_noop("A shaft of {d} mm takes a key of {section} mm. Enter the torque to choose and check one.")
    return Outcome(
        shortfall=text(message, d=need.shaft_mm, section=section.name),
        steps=(section.step,),
        figures=key_checks.section_figures(need, section),
        seat=keyways.keyway(section, need.shaft_mm) if is_parallel else woodruff_keys.seat_of(section, need),
        advice=_inch_advice(catalog, need) if is_parallel else (),
        scope=text(gettext_noop("Without a torque, no strength is checked.")),
    )


def _inch_advice(catalog: Catalog, need: KeyNeed) -> tuple[Text, ...]:
    if not is_inch_size(need.shaft_mm) or (key := rules_of(catalog).inch_key(need.shaft_mm)) is None:
        return ()
    message = gettext_noop("This is the metric keyway. An inch shaft usually has a square key of {side} instead.")
    return (text(message, side=shaft_size(key.side_mm, inch=True)),)


def _choose(catalog: Catalog, need: KeyNeed) -> Outcome:
    if need.kind != "parallel":
        return woodruff_keys.choose(catalog, need)
    choose = din_6892.choose if need.method == DIN_6892 else parallel_keys.choose
    return choose(catalog, need)


def _passing_code(catalog: Catalog, need: KeyNeed, **changes: Any) -> str:
    changed = replace(need, **changes)
    may_pass = din_6892.may_pass if need.method == DIN_6892 else parallel_keys.may_pass
    if changed.kind == "parallel" and not may_pass(catalog, changed):
        return ""
    best = _choose(catalog, changed).best
    return best.part.code if best and best.verdict == Verdict.PASS else ""


def _alternatives(catalog: Catalog, need: KeyNeed) -> Iterator[Alternative]:
    """Yield single changes to the need with which some key passes. Each has been tried."""
    for label, changes in _CHANGES:
        if replace(need, **changes) != need and (code := _passing_code(catalog, need, **changes)):
            yield Alternative(text(label, code=code), changes)
    if need.kind == "parallel" and (shaft := _larger_shaft(catalog, need)):
        code = _passing_code(catalog, need, shaft_mm=shaft)
        larger = text(gettext_noop("On a shaft of {d} mm, {code} passes"), d=shaft, code=code)
        yield Alternative(larger, {"shaft_mm": shaft})


def _larger_shaft(catalog: Catalog, need: KeyNeed) -> int | None:
    """Return the smallest larger shaft, in whole mm, on which a key passes.

    A section does best at the top of its range, so the tops are tried first.
    """
    tops = (stock.number(row, Role.SHAFT_TO) or 0 for row in keyways.keyway_rows(catalog, Form.PARALLEL_KEY))
    low = need.shaft_mm
    for top in sorted(top for top in tops if top > need.shaft_mm):
        if _passing_code(catalog, need, shaft_mm=top):
            shafts = range(math.floor(low) + 1, math.floor(top) + 1)
            return next((shaft for shaft in shafts if _passing_code(catalog, need, shaft_mm=shaft)), None)
        low = top
    return None
