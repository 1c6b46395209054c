"""The parts that the results list, each with its connection, and their order within a series."""

from collections import Counter
from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import NamedTuple

from catalog.parts.price_list import PublicPrice, public_prices
from catalog.snapshot import Catalog
from selector.sizing.connection import Connector
from selector.sizing.data import Joint, Variant
from selector.sizing.drives import ends_of
from selector.sizing.duty import Duty
from selector.sizing.ends import fitted_ends, own_ends
from selector.sizing.judge import Judgement
from selector.sizing.motors import suits_motor
from selector.sizing.selection import Selection, misfits
from selector.sizing.working import RANK, Verdict


class Size(NamedTuple):
    """A judged joint with those of its codes that take the user's shafts, the hub that holds first."""

    judgement: Judgement
    variants: tuple[Variant, ...]
    verdicts: tuple[Verdict, ...]  # of each code: the worse of part and connection

    @property
    def code(self) -> str:
        return self.variants[0].code

    @property
    def verdict(self) -> Verdict:
        return self.verdicts[0]

    @property
    def diameter_mm(self) -> float:
        return self.judgement.joint.outer_diameter_mm


def takes_shafts(joint: Joint, variant: Variant, duty: Duty) -> bool:
    return suits_motor(variant, duty) and fitted_ends(joint, variant, duty.fit) is not None


def sizes(selection: Selection, connector: Connector) -> list[Size]:
    """Best first. The connection of a joint that fails by itself decides nothing, and is not judged here."""
    duty, found = selection.duty, []
    for judgement, variants in selection.candidates:
        if duty.fit.bore_mm is not None:
            variants = tuple(one for one in variants if takes_shafts(judgement.joint, one, duty))
        if variants and judgement.verdict is Verdict.FAIL:
            found.append(Size(judgement, variants, (Verdict.FAIL,) * len(variants)))
        elif variants:
            found.append(_by_hub(judgement, variants, connector))
    return sorted(found, key=_order)


def _by_hub(judgement: Judgement, variants: tuple[Variant, ...], connector: Connector) -> Size:
    """Order a joint's codes by their connections, and a keyed one first among equals."""
    joint, fit, own = judgement.joint, judgement.duty.fit, judgement.verdict
    judged = [(connector.judge(joint.method.rules, ends_of(joint, one, fit)).verdict, one) for one in variants]
    judged.sort(key=lambda pair: (RANK[pair[0]], "keyed" not in pair[1].hubs))
    verdicts = [own if verdict is Verdict.PASS else verdict for verdict, _variant in judged]  # `own` is no fail
    return Size(judgement, tuple([one for _verdict, one in judged]), tuple(verdicts))


def _order(size: Size) -> tuple[int, float, float, bool]:
    judgement = size.judgement
    return RANK[size.verdict], judgement.weakness, size.diameter_mm, judgement.joint.quick_release


def ruled_out(judgements: Iterable[Judgement], duty: Duty, connector: Connector) -> Counter[str]:
    """For each field of `Fit`, the parts that it rules out though they pass both verdicts."""
    counts: Counter[str] = Counter()
    fit = duty.fit.widened()
    for judgement in (one for one in judgements if one.verdict is Verdict.PASS):
        joint = judgement.joint
        for variant in joint.variants:
            names = misfits(joint, variant, fit)
            if not names and fit.bore_mm is not None and not takes_shafts(joint, variant, duty):
                names = ["bore_mm"]
            if names:
                ends = fitted_ends(joint, variant, fit) or own_ends(joint, variant, fit)
                counts.update(names if connector.judge(joint.method.rules, ends).verdict is Verdict.PASS else ())
    return counts


def nearest_to_passing(failing: Iterable[Size]) -> Size:
    return min(failing, key=_distance)


def _distance(size: Size) -> tuple[int, bool, float]:
    judgement = size.judgement
    rating, used = judgement.joint.rating, judgement.used
    if used is None and rating:
        # Compare with its highest rating. Past its top speed a part has none, but that still tells whether it is far
        # too small.
        used = judgement.required_torque_nm / max(torque for _speed, torque in rating.points)
    return len(judgement.deciding), rating is None, max(used or 1, 1)


def next_smaller(best: Size, series: Iterable[Size]) -> Size | None:
    """The largest size below the best that has a worse verdict."""
    smaller = [
        one
        for one in series
        if one.diameter_mm < best.diameter_mm
        and one.judgement.joint.quick_release == best.judgement.joint.quick_release
        and RANK[one.verdict] > RANK[best.verdict]
    ]
    return max(smaller, key=lambda one: one.diameter_mm, default=None)


def prices_of(catalog: Catalog, selection: Selection) -> Mapping[str, PublicPrice]:
    """The public prices of the parts that do not fail."""
    joints = (one.joint for one in selection.judgements if one.verdict is not Verdict.FAIL)
    return public_prices(catalog, (variant.code for joint in joints for variant in joint.variants))


def unit_prices(prices: Mapping[str, PublicPrice]) -> dict[str, Decimal]:
    return {code: price.unit_price for code, price in prices.items() if price.unit_price is not None}
