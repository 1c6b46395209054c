"""Which part to recommend, what else is worth choosing, and why there may be none."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from decimal import Decimal
from typing import NamedTuple

from selector.sizing.connection import Connector
from selector.sizing.drives import Drive, orderable, suitable
from selector.sizing.duty import Duty
from selector.sizing.ends import fitted_ends, shaft_range_mm
from selector.sizing.judge import Judgement
from selector.sizing.working import LONGEST_LIFE_H, RANK, Text, Verdict, gettext_noop, hours, text

__all__ = ["Choice", "Recommendation", "recommend", "shortfall"]

_ = gettext_noop

MOST_ALTERNATIVES = 2
_LONGER_LIFE = 1.5  # a life is worth choosing for at this many times the recommended part's


class Choice(NamedTuple):
    drive: Drive
    reason: Text


class Recommendation(NamedTuple):
    best: Choice | None
    alternatives: tuple[Choice, ...] = ()


def preference(drive: Drive) -> tuple[int, float, bool, bool, bool, float, str]:
    """A key that sorts the part to recommend first."""
    judgement = drive.judgement
    return (
        RANK[drive.verdict],
        judgement.weakness,
        not drive.has_reserve,
        judgement.joint.quick_release,
        drive.made_to_order,
        judgement.joint.outer_diameter_mm,
        drive.code,
    )


def recommend(
    judgements: Iterable[Judgement], connector: Connector, prices: Mapping[str, Decimal] | None = None
) -> Recommendation:
    """The part to order, and up to two that differ from it in a way worth choosing.

    The order is: pass before confirm; not probably too weak; with reserve in its rating; an ordinary hub before a
    quick release; from stock before made to order; the smallest. With `prices` by order code, the cheapest part that
    passes is always among them.
    """
    ranked = sorted(orderable(judgements, connector), key=preference)
    if not ranked:
        return Recommendation(None)
    best = ranked[0]
    rivals = [one for one in ranked[1:] if one.verdict == best.verdict and not one.judgement.is_long_shot]
    others: list[Choice] = []
    for way in _WAYS:
        rest = [one for one in rivals if all(one is not other.drive for other in others)]
        if len(others) < MOST_ALTERNATIVES and (choice := way(best, rest)):
            others.append(choice)
    choices = [Choice(best, _reason(best)), *others]
    if prices and (cheapest := _cheapest([best, *rivals], prices)):
        choices = _with_cheapest(choices, cheapest)
    return Recommendation(choices[0], tuple(choices[1:]))


def _reason(best: Drive) -> Text:
    if best.judgement.is_long_shot:
        return text(_("Nothing that fits passes. This comes nearest, but it is probably too weak: ask the maker."))
    if best.verdict is Verdict.CONFIRM:
        return text(_("Nothing that fits passes on published figures alone. This is the best to have confirmed."))
    used = round(100 * (best.judgement.used or 0))
    if not best.has_reserve:
        template = _("It passes every check, but uses {used}% of its rating. None passes with the reserve we advise.")
    elif best.made_to_order:
        template = _("No stock part does as well. This one passes every check, and runs at {used}% of its rating.")
    else:
        template = _("The smallest stock part that passes every check and runs well within its rating, at {used}%.")
    return text(template, used=used)


def _smallest(best: Drive, others: Sequence[Drive]) -> Choice | None:
    def diameter(drive: Drive) -> float:
        return drive.judgement.joint.outer_diameter_mm

    found = min(others, key=diameter, default=None)
    if found is None or diameter(found) >= diameter(best):
        return None
    template = _("The smallest: {own} mm across, against {best} mm.")
    return Choice(found, text(template, own=diameter(found), best=diameter(best)))


def _longest_life(best: Drive, others: Sequence[Drive]) -> Choice | None:
    """Lives past the longest that we state count as equal, so the choice is not simply the largest part."""

    def life(drive: Drive) -> float:
        figure = drive.judgement.life
        return min(figure.value, LONGEST_LIFE_H) if figure and not figure.doubt else 0

    found = max(others, key=life, default=None)
    if found is None or life(found) <= _LONGER_LIFE * life(best):
        return None
    template = _("The longest life that can be worked out: {life}.")
    return Choice(found, text(template, life=hours(found.judgement.life_h or 0)))


def _another_maker(best: Drive, others: Sequence[Drive]) -> Choice | None:
    maker = best.judgement.joint.method.maker
    found = next((one for one in others if one.judgement.joint.method.maker != maker), None)
    if found is None:
        return None
    return Choice(found, text(_("From another maker: {maker}."), maker=found.judgement.joint.method.maker))


def _cheapest(drives: Sequence[Drive], prices: Mapping[str, Decimal]) -> Drive | None:
    """Of equal prices, the first. A list price does not hold for a part made to order."""
    priced = (one for one in drives if one.verdict is Verdict.PASS and not one.made_to_order and one.code in prices)
    return min(priced, key=lambda one: prices[one.code], default=None)


def _with_cheapest(choices: list[Choice], cheapest: Drive) -> list[Choice]:
    """Say so of the choice that is the cheapest. If none is, it takes the last place."""
    if all(drive is not cheapest for drive, _why in choices):
        return [*choices[:MOST_ALTERNATIVES], Choice(cheapest, text(_("The cheapest that passes, by list price.")))]
    also = _("{reason} It is also the cheapest that passes, by list price.")
    return [Choice(drive, text(also, reason=why) if drive is cheapest else why) for drive, why in choices]


_WAYS: tuple[Callable[[Drive, Sequence[Drive]], Choice | None], ...] = (_smallest, _longest_life, _another_maker)


def shortfall(judgements: Sequence[Judgement], duty: Duty) -> Text:
    """Why there is nothing to recommend."""
    fit = duty.fit
    parts = [(one.joint, variant) for one in judgements for variant in suitable(one.joint, fit)]
    if not parts and fit.hub is None:
        return text(_("No part with a keyway or a flange suits your filters. Name another hub, or lift a filter."))
    if not parts:
        return text(_("No part suits your filters."))
    if fit.bore_mm is None or any(fitted_ends(*part, fit) for part in parts):
        return text(_("Every part that fits fails a check of its own or of its connection."))
    ranges = [found for part in parts if (found := shaft_range_mm(*part, fit))]
    if not ranges:
        return text(_("No part that suits your filters can be had with a bore."))
    reach = {"least": min(low for low, _high in ranges), "most": max(high for _low, high in ranges)}
    if fit.second_bore_mm in (None, fit.bore_mm):
        template = _("No part takes a {shaft} mm shaft. Within your filters, bores run from {least} to {most} mm.")
        return text(template, shaft=fit.bore_mm, **reach)
    template = _(
        "No part takes both a {shaft} mm and a {other} mm shaft. "
        "Within your filters, bores run from {least} to {most} mm."
    )
    return text(template, shaft=fit.bore_mm, other=fit.second_bore_mm or 0, **reach)
