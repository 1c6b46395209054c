"""The shortest listed parallel key that carries a torque."""

import math
from dataclasses import dataclass

from django.utils.translation import gettext_noop

from catalog.snapshot import Catalog, PartData
from catalog.terms import Form
from selector.companions import key_checks, keyways
from selector.companions.key_checks import KeyNeed
from selector.companions.outcome import Offer, Outcome, ranked
from selector.engineering import keys
from selector.sizing.working import Check, Step, Text, Verdict, text, within

_BEARING = {
    "A": "ℓ = L − b = {length} − {idle} = {l} mm",
    "B": "ℓ = L = {l} mm",
    "C": "ℓ = L − b/2 = {length} − {idle} = {l} mm",
}
_LEAST = {
    "A": "L ≥ ℓ + b = {l} + {idle} = {length} mm",
    "B": "L ≥ ℓ = {length} mm",
    "C": "L ≥ ℓ + b/2 = {l} + {idle} = {length} mm",
}


@dataclass(frozen=True)
class _Demand:
    """What the need asks of a key of one section.

    The lengths are None where the table does not give the flank's height.
    """

    need: KeyNeed
    section: keyways.Section

    @property
    def idle_mm(self) -> float:
        return keys.idle_length_mm(self.section.width_mm, self.need.form)

    @property
    def useful_mm(self) -> float:
        return keys.useful_length_mm(self.need.shaft_mm)

    @property
    def bearing_mm(self) -> float | None:
        need, flank = self.need, self.section.flank_mm
        if flank is None or need.torque_nm is None:
            return None
        return keys.bearing_length_mm(need.torque_nm, need.shaft_mm, flank, need.allowed_mpa)

    @property
    def least_mm(self) -> float | None:
        return self.bearing_mm and self.bearing_mm + self.idle_mm


def choose(catalog: Catalog, need: KeyNeed) -> Outcome:
    section = keyways.section_for(catalog, Form.PARALLEL_KEY, need.shaft_mm)
    if section is None:
        return Outcome(key_checks.no_section(need))
    demand, stocked = _Demand(need, section), listed(catalog, need, section)
    holding = next((length for length, _key in stocked if within(demand.least_mm or 0, length)), math.inf)
    longest = max(holding, need.hub_length_mm or demand.useful_mm)  # longer keys hold too, and add nothing
    return Outcome(
        shortfall=_shortfall(demand, [length for length, _key in stocked], holding),
        offers=ranked(_offer(catalog, demand, key, length) for length, key in stocked if length <= longest),
        steps=(section.step, key_checks.allowed_step(need), *_length_steps(demand)),
        figures={**key_checks.section_figures(need, section), "least_length_mm": demand.least_mm},
        seat=keyways.keyway(section, need.shaft_mm),
        advice=() if stocked else _made_to_order(demand),
    )


def may_pass(catalog: Catalog, need: KeyNeed) -> bool:
    """Tell quickly whether any length of key could pass, so that a search over shafts need not judge every key."""
    section = keyways.section_for(catalog, Form.PARALLEL_KEY, need.shaft_mm)
    return section is not None and not _overlong_checks(_Demand(need, section))


def listed(catalog: Catalog, need: KeyNeed, section: keyways.Section) -> list[tuple[float, PartData]]:
    """The keys of the form and material asked for, each after its length, the shortest first."""
    matching = [
        (key.length_mm, key)
        for key in section.offered(catalog, Form.PARALLEL_KEY)
        if key.length_mm and key.table.stainless == need.stainless and form_of(key) == need.form
    ]
    return sorted(matching, key=lambda entry: entry[0])


def form_of(key: PartData) -> str:
    """Return a key's DIN 6885 form.

    A table with one column of codes lists form A, which is also the form that bears least.
    """
    return key.variant.letter if key.variant.letter in keys.ROUND_ENDS else "A"


def height_step(section: keyways.Section) -> Step:
    values = {"h": section.height_mm, "t1": section.shaft_depth_mm or 0, "flank": section.flank_mm or 0}
    return Step(gettext_noop("Flank height"), text("h − t1 = {h} − {t1} = {flank} mm", **values))


def _length_steps(demand: _Demand) -> tuple[Step, ...]:
    need, section = demand.need, demand.section
    flank, bearing, depth = section.flank_mm, demand.bearing_mm, section.shaft_depth_mm
    if not (flank and bearing and depth and need.torque_nm):
        return ()
    needed = text(
        "ℓ = 2T / (d · (h − t1) · p) = 2 × {torque} N·mm / ({d} × {flank} × {p}) = {l} mm",
        torque=1000 * need.torque_nm,
        d=need.shaft_mm,
        flank=flank,
        p=need.allowed_mpa,
        l=bearing,
    )
    least = text(_LEAST[need.form], l=bearing, idle=demand.idle_mm, length=bearing + demand.idle_mm)
    return (
        height_step(section),
        Step(gettext_noop("Flank needed"), needed),
        Step(gettext_noop("Key length"), least),
    )


def _offer(catalog: Catalog, demand: _Demand, key: PartData, length: float) -> Offer:
    need, bearing = demand.need, length - demand.idle_mm
    formula = text(_BEARING[need.form], length=length, idle=demand.idle_mm, l=bearing)
    pressure, check = key_checks.flank_pressure(need, demand.section, bearing, Step(gettext_noop("Flank"), formula))
    return Offer(
        part=key,
        message=check.message,
        checks=(check, *key_checks.hub_checks(need, length), *_overlong_checks(demand)),
        figures={"length_mm": length, "bearing_length_mm": max(bearing, 0), "pressure_mpa": pressure},
        seat=keyways.keyway(demand.section, need.shaft_mm, keyways.keyway_length(catalog, length)),
        advice=(*key_checks.hub_advice(need, length), *_overlong_advice(demand, length)),
        special=key.table.special_lengths,
    )


def _overlong_checks(demand: _Demand) -> tuple[Check, ...]:
    """Flag a torque that needs more flank than can be counted on.

    By the formula alone, a long enough key would pass a torque that twists its shaft off.
    """
    if demand.bearing_mm is None or within(demand.bearing_mm, demand.useful_mm):
        return ()
    message = gettext_noop(
        "The torque needs {l} mm of flank, but only about {useful} mm (1.5 d) can be counted on. "
        "Have the key and the shaft checked in full, to DIN 6892."
    )
    return (Check("length", Verdict.CONFIRM, text(message, l=demand.bearing_mm, useful=demand.useful_mm)),)


def _overlong_advice(demand: _Demand, length: float) -> tuple[Text, ...]:
    if within(length, demand.useful_mm):
        return ()
    message = gettext_noop(
        "At {length} mm the key is longer than 1.5 d = {useful} mm. The shaft twists under load, "
        "so the far end of a long key carries little."
    )
    return (text(message, length=length, useful=demand.useful_mm),)


def not_listed(need: KeyNeed, section: keyways.Section) -> Text:
    material = text(gettext_noop("stainless steel") if need.stainless else gettext_noop("steel"))
    message = gettext_noop("This shaft takes a key of {section} mm, which is not listed in form {form} in {material}.")
    return text(message, section=section.name, form=need.form, material=material)


def _shortfall(demand: _Demand, lengths: list[float], holding: float) -> Text:
    need, name = demand.need, demand.section.name
    if not lengths:
        return not_listed(need, demand.section)
    if math.isinf(holding):
        message = gettext_noop(
            "No listed {section} key holds: it would be {least} mm long, and the longest is {most} mm."
        )
        return text(message, section=name, least=demand.least_mm or 0, most=lengths[-1])
    message = gettext_noop(
        "The shortest listed {section} key that holds is {length} mm long, and the hub only {hub} mm."
    )
    return text(message, section=name, length=holding, hub=need.hub_length_mm or 0)


def _made_to_order(demand: _Demand) -> tuple[Text, ...]:
    if demand.least_mm is None:
        return ()
    return (*made_to_order(demand.need, demand.least_mm), *(check.message for check in _overlong_checks(demand)))


def made_to_order(need: KeyNeed, least_mm: float) -> tuple[Text, ...]:
    """The length to have made, and whether the hub is too short for it."""
    length = math.ceil(round(least_mm, 9))
    ask = text(gettext_noop("Ask for it made to order, at least {length} mm long."), length=length)
    problems = [check for check in key_checks.hub_checks(need, length) if check.verdict != Verdict.PASS]
    return (ask, *(check.message for check in problems))
