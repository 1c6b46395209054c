"""Fitting a part to the user's shafts: from stock, bored to order, or through companion flanges."""

import functools
import math
from typing import NamedTuple

from selector.sizing.data import Bore, Joint, Variant
from selector.sizing.duty import Fit, is_inch_size
from selector.sizing.on_request import in_stainless
from selector.sizing.working import within

__all__ = ["End", "fitted_ends", "own_ends", "shaft_range_mm"]

STOCK, BORED, COMPANION = "stock", "bored", "companion"


class End(NamedTuple):
    """One end of a part on its shaft: all that the checks of a connection read. None is unknown."""

    hub: str  # as it is ordered
    bore_mm: float | None  # at a flange, that of its companion flange
    made: str = STOCK
    is_inch: bool = False
    depth_mm: float | None = None
    printed_keyway: tuple[float | None, float | None] | None = None  # width and depth; None where it is cut to suit
    stainless: bool = False
    is_depth_inferred: bool = False
    takes_shafts: bool = True  # if not, it is an end as stocked, of a part that cannot be had for the user's shafts


Ends = tuple[End, End]


class _Finish(NamedTuple):
    """What the user's choices make of any end of a part."""

    stays_round: bool  # a keyway that is cut on request is not wanted
    stainless: bool


def _finish(joint: Joint, fit: Fit) -> _Finish:
    return _Finish(fit.hub == "round", joint.stainless or in_stainless(joint, fit))


def own_ends(joint: Joint, variant: Variant, fit: Fit) -> Ends:
    """The ends as stocked. Of two standard bores, each has the one that the user named, or else the first."""
    return _own_ends(variant.bores, _finish(joint, fit), fit.bore_mm)


@functools.lru_cache(maxsize=2048)  # they are the same for most duties, and /size takes a fifth longer without
def _own_ends(bores: tuple[Bore, Bore], finish: _Finish, named_mm: float | None) -> Ends:
    first, second = (_end(bore, finish, _standard(bore, named_mm) or next(iter(bore.sizes_mm), None)) for bore in bores)
    return first, second


def fitted_ends(joint: Joint, variant: Variant, fit: Fit) -> Ends | None:
    """The ends on the user's shafts, the first shaft first. None if the part cannot be had to take both."""
    if fit.bore_mm is None:
        return own_ends(joint, variant, fit)
    shafts = (fit.bore_mm, fit.second_bore_mm or fit.bore_mm)
    if joint.flange_mm:
        return _with_companions(joint, fit, *shafts)
    stocked = _as_stocked(joint, variant, shafts)
    if stocked is None and (fit.to_order is False or not _can_be_bored(joint, variant.bores[0], shafts)):
        return None
    pairs, finish = zip(stocked or variant.bores, shafts, strict=True), _finish(joint, fit)
    first, second = (_end(bore, finish, shaft, is_inch=fit.is_inch(shaft)) for bore, shaft in pairs)
    if stocked is None and first.made == STOCK == second.made:  # two different standard bores are no stock item
        second = second._replace(made=BORED)
    return first, second


def _as_stocked(joint: Joint, variant: Variant, shafts: tuple[float, float]) -> tuple[Bore, Bore] | None:
    """Its ends in the order of the shafts, if a stock part takes both. Only a quick release has two different bores."""
    one, other = variant.bores
    if not joint.quick_release:
        return (one, other) if math.isclose(*shafts) and _standard(one, shafts[0]) else None
    return next((bores for bores in ((one, other), (other, one)) if all(map(_standard, bores, shafts))), None)


def _standard(bore: Bore, shaft_mm: float | None) -> float | None:
    """The standard bore that is this shaft's own. One that is merely near it is not."""
    return next((size for size in bore.sizes_mm if shaft_mm and math.isclose(size, shaft_mm)), None)


def _can_be_bored(joint: Joint, bore: Bore, shafts: tuple[float, float]) -> bool:
    """No hub is ever opened beyond its standard bore, or bored below a share of it."""
    if has_one_smaller_bore(joint, bore, shafts):
        return True
    if not (_has_other_bores(joint) and _is_borable(bore)):
        return False
    largest = max(bore.sizes_mm)
    return within(joint.method.rules.least_bore_share * largest, min(shafts)) and within(max(shafts), largest)


def has_one_smaller_bore(joint: Joint, bore: Bore, shafts: tuple[float, float]) -> bool:
    """Whether the larger shaft takes a standard bore, and the maker bores the other end smaller to order."""
    small, large = sorted(shafts)
    is_offered = joint.mixed_bores_to_order and not joint.quick_release and _is_borable(bore)
    return is_offered and bool(_standard(bore, large)) and within(joint.method.rules.least_bore_share * large, small)


def _is_borable(bore: Bore) -> bool:
    return bore.hub in ("round", "keyed") and bool(bore.sizes_mm)


def _has_other_bores(joint: Joint) -> bool:
    return joint.method.bores_to_order and not joint.quick_release


def _end(bore: Bore, finish: _Finish, shaft_mm: float | None, *, is_inch: bool = False) -> End:
    is_stock = shaft_mm is None or _standard(bore, shaft_mm) is not None
    # The printed keyway belongs to the first standard bore. Any other is cut to suit the shaft.
    is_printed = is_stock and not bore.keyed_on_request and shaft_mm == next(iter(bore.sizes_mm), None)
    hub = "keyed" if bore.keyed_on_request and not finish.stays_round else bore.hub
    return End(
        hub=hub,
        bore_mm=shaft_mm,
        made=STOCK if is_stock else BORED,
        is_inch=is_inch or (shaft_mm is not None and is_inch_size(shaft_mm)),
        depth_mm=bore.depth_mm,
        printed_keyway=bore.keyway if is_printed and hub == "keyed" else None,
        stainless=finish.stainless,
        is_depth_inferred=bore.is_depth_inferred,
    )


def _with_companions(joint: Joint, fit: Fit, first_mm: float, second_mm: float) -> Ends | None:
    """A user who names one shaft and a flange has that flange at the other end."""
    bores, (small, large) = companion_bores_mm(joint), sorted((first_mm, second_mm))
    if fit.to_order is False or bores is None or not (within(bores[0], small) and within(large, bores[1])):
        return None
    first, second = (End("flange", shaft, COMPANION, fit.is_inch(shaft)) for shaft in (first_mm, second_mm))
    return first, End("flange", None) if fit.flange_mm and fit.second_bore_mm is None else second


def companion_bores_mm(joint: Joint) -> tuple[float, float] | None:
    """From the thinnest shaft that has a key to (bolt circle − 2 × hole) / 1.5, which leaves room for a hub. Ours."""
    drilling, rules = joint.drilling, joint.method.rules
    if drilling is None or not joint.method.companion_flanges:
        return None
    least = rules.key_sections[0].shaft_from_mm if rules.key_sections else 0
    return least, (drilling.circle_mm - 2 * drilling.hole_mm) / rules.companion_hub_ratio


def shaft_range_mm(joint: Joint, variant: Variant, fit: Fit) -> tuple[float, float] | None:
    """The smallest and the largest shaft that the part can be had for."""
    rules, sizes = joint.method.rules, variant.bores_mm
    if fit.to_order is not False and (bores := companion_bores_mm(joint)):
        return bores
    if not sizes:
        return None
    is_bored = fit.to_order is not False and _has_other_bores(joint) and variant.hubs[0] in ("round", "keyed")
    return rules.least_bore_share * max(sizes) if is_bored else min(sizes), max(sizes)
