"""A parallel key judged as a joint's connection judges it: by DIN 6892, method C. Formula and limits are sizing's."""

import math
from dataclasses import dataclass

from django.utils.translation import gettext_noop

from catalog.snapshot import Catalog, PartData
from catalog.terms import Form
from selector.companions import key_checks, keyways, parallel_keys
from selector.companions.key_checks import KeyNeed
from selector.companions.outcome import Offer, Outcome, ranked
from selector.engineering import keys
from selector.rule_tables import rules_of
from selector.sizing import flanks
from selector.sizing.rules import Rules
from selector.sizing.working import Step, Text, Verdict, text, within

_SCOPE = gettext_noop(
    "Only the pressure on the key's flank is checked, by DIN 6892, method C, for a hub that is fixed on its shaft. "
    "The shaft may give way before the key does: the selector checks it with the joint. The hub's wall is not checked."
)


@dataclass(frozen=True)
class _Keyed:
    """A shaft and its hub under the need's torque, with the section of key between them."""

    need: KeyNeed
    section: keyways.Section
    rules: Rules

    @property
    def load(self) -> flanks.Load:
        torque = self.need.torque_nm or 0
        return flanks.Load(torque, torque, self.need.yield_mpa, is_severe=self.need.load == "heavy")

    @property
    def yield_mpa(self) -> float:
        stainless = self.need.stainless or self.need.steel == "stainless"
        return flanks.weakest_yield_mpa(self.load, self.rules, stainless=stainless)

    @property
    def allowed_mpa(self) -> float:
        return flanks.allowed_pressure_mpa(self.load, self.rules, self.yield_mpa)

    @property
    def shallow_mm(self) -> float | None:
        """The depth of the hub's keyway, if the key stands further than that out of the shaft."""
        depth, flank = self.need.keyway_depth_mm, self.section.flank_mm
        return depth if depth and flank and depth < flank else None

    @property
    def flank_mm(self) -> float:
        """The height that bears, or 0 if the table does not give it."""
        return self.shallow_mm or self.section.flank_mm or 0

    @property
    def idle_mm(self) -> float:
        return keys.idle_length_mm(self.section.width_mm, self.need.form)

    @property
    def least_mm(self) -> float | None:
        """The least length of key that passes. None if it is unknown, or if even an endless key would not pass."""
        if not self.flank_mm or self.judge(math.inf).check.verdict != Verdict.PASS:
            return None
        return self.bearing_mm(self.allowed_mpa) + self.idle_mm

    def bearing_mm(self, pressure_mpa: float) -> float:
        """The length over which the torque makes this pressure."""
        return keys.bearing_length_mm(self.load.highest_nm, self.need.shaft_mm, self.flank_mm, pressure_mpa)

    def judge(self, length_mm: float) -> flanks.Flank:
        if length_mm <= self.idle_mm or not self.flank_mm:
            return flanks.Flank(key_checks.without_pressure(length_mm - self.idle_mm))
        key = flanks.Key(self.section.width_mm, self.section.height_mm, length_mm, self.need.form)
        return flanks.key_pressure(self.load, self.rules, self.yield_mpa, self.need.shaft_mm, key, self.flank_mm)


def choose(catalog: Catalog, need: KeyNeed) -> Outcome:
    """Lead with the longest key that the hub takes, as a connection does. With no hub length, with the shortest."""
    section = keyways.section_for(catalog, Form.PARALLEL_KEY, need.shaft_mm)
    if section is None:
        return Outcome(key_checks.no_section(need), scope=text(_SCOPE))
    keyed, listed = _Keyed(need, section, rules_of(catalog)), parallel_keys.listed(catalog, need, section)
    least = keyed.least_mm
    # Offer keys up to the hub's length, and up to the first that passes or, if none can, that bears all it can.
    enough = least or keyed.rules.bearing_diameters * need.shaft_mm + keyed.idle_mm
    first_enough = next((length for length, _key in listed if within(enough, length)), math.inf)
    longest = max(first_enough, need.hub_length_mm or keys.useful_length_mm(need.shaft_mm))
    fitting = [(length, key) for length, key in listed if within(length, need.hub_length_mm or 0)]
    order = [*reversed(fitting), *listed[len(fitting) :]]
    return Outcome(
        shortfall=_shortfall(keyed) if listed else parallel_keys.not_listed(need, section),
        offers=ranked(_offer(catalog, keyed, key, length) for length, key in order if within(length, longest)),
        steps=(section.step, *_steps(keyed)),
        figures={
            **key_checks.section_figures(need, section),
            "allowed_pressure_mpa": keyed.allowed_mpa,
            "least_length_mm": least,
            "yield_mpa": keyed.yield_mpa,
        },
        seat=keyways.keyway(section, need.shaft_mm),
        advice=parallel_keys.made_to_order(need, least) if least and not listed else (),
        scope=text(_SCOPE),
        shows_failure=bool(fitting),
    )


def may_pass(catalog: Catalog, need: KeyNeed) -> bool:
    """Tell quickly whether any length of key could pass, so that a search over shafts need not judge every key."""
    section = keyways.section_for(catalog, Form.PARALLEL_KEY, need.shaft_mm)
    return section is not None and _Keyed(need, section, rules_of(catalog)).least_mm is not None


def _steps(keyed: _Keyed) -> tuple[Step, ...]:
    weakest = text(gettext_noop("Re = {re} MPa, the lowest of shaft, hub and key"), re=keyed.yield_mpa)
    strength = Step(gettext_noop("Yield strength"), weakest)
    if keyed.shallow_mm:
        shallow = text(gettext_noop("{depth} mm, since its keyway is only that deep"), depth=keyed.shallow_mm)
        return strength, Step(gettext_noop("Flank height"), shallow)
    return (strength, parallel_keys.height_step(keyed.section)) if keyed.flank_mm else (strength,)


def _offer(catalog: Catalog, keyed: _Keyed, key: PartData, length: float) -> Offer:
    need, judged = keyed.need, keyed.judge(length)
    pressure = judged.pressure_mpa
    bearing = round(keyed.bearing_mm(pressure), 6) if pressure else max(length - keyed.idle_mm, 0)
    grind = gettext_noop("The hub's keyway is shallow: grind the key down to stand under {depth} mm out of the shaft.")
    grinding = (text(grind, depth=keyed.shallow_mm),) if keyed.shallow_mm else ()
    return Offer(
        part=key,
        message=judged.check.message,
        checks=(judged.check._replace(name="pressure"), *key_checks.hub_checks(need, length)),
        figures={"length_mm": length, "bearing_length_mm": bearing, "pressure_mpa": pressure},
        seat=keyways.keyway(keyed.section, need.shaft_mm, keyways.keyway_length(catalog, length)),
        advice=(*key_checks.hub_advice(need, length), *grinding),
        special=key.table.special_lengths,
    )


def _shortfall(keyed: _Keyed) -> Text:
    name, hub = keyed.section.name, keyed.need.hub_length_mm
    if hub is None:
        return text(gettext_noop("No listed {section} key carries this torque."), section=name)
    message = gettext_noop("No listed {section} key both lies within the {hub} mm hub and carries this torque.")
    return text(message, section=name, hub=hub)
