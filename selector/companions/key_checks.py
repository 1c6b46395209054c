"""What is asked of a key, and the checks that parallel and Woodruff keys share."""

from dataclasses import dataclass

from django.utils.translation import gettext, gettext_noop

from selector.companions.keyways import Section
from selector.engineering import keys
from selector.sizing.working import Check, Step, Text, Verdict, text, within

DIN_6892 = "din6892"
LOADS = {
    "steady": gettext_noop("a steady load"),
    "light": gettext_noop("light shock"),
    "heavy": gettext_noop("heavy shock"),
}


@dataclass(frozen=True)
class KeyNeed:
    shaft_mm: float
    torque_nm: float | None  # None for a key that only locates, or for the keyway alone
    load: str = "steady"
    kind: str = "parallel"
    form: str = "A"
    stainless: bool = False
    hub_length_mm: float | None = None
    method: str | None = None  # DIN_6892, which alone reads the fields below, or else the cautious pressures
    steel: str | None = None  # of the shaft and hub: "stainless", or else C45
    yield_mpa: float | None = None  # of the weaker of those two
    keyway_depth_mm: float | None = None  # in the hub

    @property
    def allowed_mpa(self) -> float:
        return keys.ALLOWED_PRESSURE_MPA[self.load]


def allowed_step(need: KeyNeed) -> Step:
    formula = text(gettext_noop("{p} MPa for {load}"), p=need.allowed_mpa, load=text(LOADS[need.load]))
    return Step(gettext_noop("Allowed pressure"), formula, gettext("General guidance for steel hubs, not the maker's"))


def no_section(need: KeyNeed) -> Text:
    return text(gettext_noop("The keyway table has no such key for a shaft of {d} mm."), d=need.shaft_mm)


def without_pressure(bearing_mm: float, *steps: Step) -> Check:
    """The check of a key whose pressure cannot be worked out: it has no flank, or one of unknown height."""
    if bearing_mm <= 0:
        return Check("pressure", Verdict.FAIL, text(gettext_noop("The round ends leave no flank.")), steps)
    unknown = gettext_noop("The table gives no usable keyway depth, so the pressure is unknown. Ask the maker.")
    return Check("pressure", Verdict.CONFIRM, text(unknown))


def flank_pressure(need: KeyNeed, section: Section, bearing_mm: float, *steps: Step) -> tuple[float | None, Check]:
    """The pressure over a bearing length, which `steps` have worked out, and whether it is within the guidance."""
    if bearing_mm <= 0 or section.flank_mm is None or need.torque_nm is None:
        return None, without_pressure(bearing_mm, *steps)
    pressure = keys.pressure_mpa(need.torque_nm, need.shaft_mm, section.flank_mm, bearing_mm)
    formula = text(
        "p = 2T / (d · (h − t1) · ℓ) = 2 × {torque} N·mm / ({d} × {flank} × {l}) = {p} MPa",
        torque=1000 * need.torque_nm,
        d=need.shaft_mm,
        flank=section.flank_mm,
        l=bearing_mm,
        p=pressure,
    )
    verdict, message = (
        (Verdict.PASS, gettext_noop("The flank takes {p} MPa, within the {allowed} MPa allowed for {load}."))
        if within(pressure, need.allowed_mpa)
        else (Verdict.FAIL, gettext_noop("The flank takes {p} MPa, above the {allowed} MPa allowed for {load}."))
    )
    said = text(message, p=pressure, allowed=need.allowed_mpa, load=text(LOADS[need.load]))
    return pressure, Check("pressure", verdict, said, (*steps, Step(gettext_noop("Pressure"), formula)))


def hub_checks(need: KeyNeed, length_mm: float) -> tuple[Check, ...]:
    if need.hub_length_mm is None:
        return ()
    verdict, message = (
        (Verdict.PASS, gettext_noop("The {length} mm key lies within the {hub} mm hub."))
        if within(length_mm, need.hub_length_mm)
        else (Verdict.FAIL, gettext_noop("The {length} mm key is longer than the {hub} mm hub."))
    )
    return (Check("hub", verdict, text(message, length=length_mm, hub=need.hub_length_mm)),)


def hub_advice(need: KeyNeed, length_mm: float) -> tuple[Text, ...]:
    """Say how long the hub must be, if its length was not given. The verdict assumes that it covers the key."""
    if need.hub_length_mm is not None:
        return ()
    return (text(gettext_noop("The hub must cover the whole key: {length} mm or more."), length=length_mm),)


def section_figures(need: KeyNeed, section: Section) -> dict[str, float | None]:
    allowed = None if need.torque_nm is None else need.allowed_mpa
    return {"width_mm": section.width_mm, "height_mm": section.height_mm, "allowed_pressure_mpa": allowed}
