"""The Woodruff key for a shaft. Its size comes from the shaft alone, and no torque is published for it."""

from django.utils.translation import gettext, gettext_noop

from catalog.snapshot import Catalog, PartData
from catalog.terms import Form, Role
from selector.companions import key_checks, keyways, stock
from selector.companions.key_checks import KeyNeed
from selector.companions.outcome import Dimension, Offer, Outcome, Seat, ranked
from selector.sizing.working import Check, Step, Text, Verdict, text

_METHOD = gettext_noop(
    "A Woodruff key is chosen by the shaft's diameter, and no torque is published for it. Its pressure is "
    "estimated as for a parallel key, over the flat edge. That can fail it, but never pass it."
)


def choose(catalog: Catalog, need: KeyNeed) -> Outcome:
    locating = need.kind == "locating"
    section = keyways.section_for(catalog, Form.WOODRUFF_KEY, need.shaft_mm, locating=locating)
    if section is None:
        return Outcome(key_checks.no_section(need))
    seat = seat_of(section, need)
    offers = ranked(
        _offer(need, section, seat, key, key.length_mm)
        for key in section.offered(catalog, Form.WOODRUFF_KEY)
        if key.length_mm and key.table.stainless == need.stainless
    )
    return Outcome(
        shortfall=_shortfall(need, section, offers),
        offers=offers,
        steps=(section.step,) if locating else (section.step, key_checks.allowed_step(need)),
        figures=key_checks.section_figures(need, section),
        seat=seat,
        advice=() if locating else (text(_METHOD),),
    )


def seat_of(section: keyways.Section, need: KeyNeed) -> Seat:
    cutter = Dimension("D", gettext("Diameter of the seat"), stock.number(section.row, Role.OUTER_DIAMETER))
    return keyways.keyway(section, need.shaft_mm, cutter)


def _offer(need: KeyNeed, section: keyways.Section, seat: Seat, key: PartData, length: float) -> Offer:
    pressure, check = _locating_check(need) if need.kind == "locating" else _driving_check(need, section, length)
    return Offer(
        part=key,
        message=check.message,
        checks=(check, *key_checks.hub_checks(need, length)),
        figures={"length_mm": length, "pressure_mpa": pressure},
        seat=seat,
        advice=key_checks.hub_advice(need, length),
    )


def _locating_check(need: KeyNeed) -> tuple[None, Check]:
    message = gettext_noop(
        "It locates a hub on a shaft of {d} mm. A taper, clamp or press fit must carry all the torque."
    )
    return None, Check("fit", Verdict.PASS, text(message, d=need.shaft_mm))


def _driving_check(need: KeyNeed, section: keyways.Section, length: float) -> tuple[float | None, Check]:
    edge = Step(gettext_noop("Flank"), text("ℓ = L = {l} mm", l=length))
    pressure, check = key_checks.flank_pressure(need, section, length, edge)
    if check.verdict != Verdict.PASS:
        return pressure, check
    message = gettext_noop("{estimate} That is only an estimate: have the maker confirm it.")
    return pressure, check._replace(verdict=Verdict.CONFIRM, message=text(message, estimate=check.message))


def _shortfall(need: KeyNeed, section: keyways.Section, offers: tuple[Offer, ...]) -> Text:
    if offers:
        message = gettext_noop("This shaft takes a Woodruff key of {section} mm, which will not do here.")
    elif need.stainless:
        message = gettext_noop("This shaft takes a Woodruff key of {section} mm, which is not listed in stainless.")
    else:
        message = gettext_noop("This shaft takes a Woodruff key of {section} mm, which is not listed.")
    return text(message, section=section.name)
