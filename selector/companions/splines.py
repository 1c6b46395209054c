"""A spline shaft, and the hubs that slide on it."""

from collections.abc import Iterator
from dataclasses import dataclass

from django.utils.translation import gettext_noop

from catalog.figures import localised
from catalog.snapshot import Catalog, PartData
from catalog.terms import Form, Role
from selector.companions import stock
from selector.companions.outcome import Alternative, Offer, Outcome
from selector.sizing.working import Check, Text, Verdict, text

_UNRATED = Check(
    "torque",
    Verdict.CONFIRM,
    text(gettext_noop("No torque rating is published. Ask the maker, and say whether the hub slides under load.")),
)
_MISSING = {
    Form.SPLINE_SHAFT: gettext_noop("No such shaft is listed for these hubs."),
    Form.SPLINE_HUB: gettext_noop("No such hub is listed for this shaft."),
}


@dataclass(frozen=True)
class SplineNeed:
    profile: str
    stainless: bool = False


def solve(catalog: Catalog, need: SplineNeed) -> Outcome:
    matching = [part for part in _splined(catalog) if _profile(part) == need.profile]
    parts = [part for part in matching if part.table.stainless or not need.stainless]
    forms = {part.table.form for part in parts}
    any_steel = Alternative(text(gettext_noop("Show this profile in any material")), {"stainless": False})
    return Outcome(
        shortfall=text(gettext_noop("The {profile} profile is not listed in stainless steel."), profile=need.profile),
        offers=tuple(_offer(part, parts) for part in parts),
        advice=tuple(text(message) for form, message in _MISSING.items() if parts and form not in forms),
        alternatives=(any_steel,) if len(forms) < len({part.table.form for part in matching}) else (),
    )


def profiles(catalog: Catalog) -> list[str]:
    return list(dict.fromkeys(filter(None, map(_profile, _splined(catalog)))))


def _splined(catalog: Catalog) -> list[PartData]:
    return [*stock.offered(catalog, Form.SPLINE_SHAFT), *stock.offered(catalog, Form.SPLINE_HUB)]


def _profile(part: PartData) -> str:
    return stock.designation(stock.printed(part.row, Role.SPLINE))


def _offer(part: PartData, same_profile: list[PartData]) -> Offer:
    return Offer(
        part=part,
        message=_UNRATED.message,
        checks=(Check("fit", Verdict.PASS, _described(part), source=part.table.source), _UNRATED),
        figures={
            "outer_diameter_mm": part.outer_diameter_mm or part.number(Role.SPLINE_MAJOR),
            **({"length_mm": part.length_mm} if part.table.form == Form.SPLINE_HUB else {}),
        },
        advice=tuple(_advice(part, same_profile)),
    )


def _advice(part: PartData, same_profile: list[PartData]) -> Iterator[Text]:
    is_shaft = part.table.form == Form.SPLINE_SHAFT
    if mates := ", ".join(mate.code for mate in same_profile if mate.table.form != part.table.form):
        message = gettext_noop("Hubs for it: {mates}.") if is_shaft else gettext_noop("Shafts for it: {mates}.")
        yield text(message, mates=mates)
    if is_shaft:
        yield text(gettext_noop("State the length of bar when you order."))


def _described(part: PartData) -> Text:
    teeth, minor, major = (part.number(role) for role in (Role.TEETH, Role.SPLINE_MINOR, Role.SPLINE_MAJOR))
    if teeth and minor and major:
        message = gettext_noop(
            "It has {teeth} splines, and measures {minor} mm at their root and {major} mm over them."
        )
        return text(message, teeth=teeth, minor=minor, major=major)
    return text(gettext_noop("It is listed for the {profile} profile."), profile=localised(_profile(part)))
