"""Narrowing the judged joints to those that fit, and putting them in order."""

import math
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from selector.sizing.data import Joint, Variant
from selector.sizing.duty import Duty, Fit
from selector.sizing.ends import fitted_ends, has_one_smaller_bore
from selector.sizing.judge import Judgement, judge_all, passing
from selector.sizing.motors import suits_motor
from selector.sizing.working import RANK, Verdict, within

__all__ = ["Candidate", "Selection", "misfits", "select", "select_passing"]


class Candidate(NamedTuple):
    """A judged joint, with those of its variants that fit."""

    judgement: Judgement
    variants: tuple[Variant, ...]

    @property
    def code(self) -> str:
        return self.variants[0].code


@dataclass(frozen=True, slots=True)
class Selection:
    duty: Duty
    candidates: list[Candidate]  # best first
    removed: Counter[str]  # for each field of `Fit`, the passing parts that it rules out
    judgements: list[Judgement]  # before narrowing

    @property
    def passing(self) -> list[Candidate]:
        return [candidate for candidate in self.candidates if candidate.judgement.verdict == Verdict.PASS]

    def count(self, verdict: Verdict) -> int:
        return sum([len(variants) for judgement, variants in self.candidates if judgement.verdict == verdict])

    def parts(self) -> list[tuple[str, Judgement]]:
        """Every order code by itself, best first."""
        parts = [(variant.code, one.judgement) for one in self.candidates for variant in one.variants]
        return sorted(parts, key=lambda part: _order(*part))


def _order(code: str, judgement: Judgement) -> tuple[int, float, float, str]:
    return RANK[judgement.verdict], judgement.weakness, judgement.joint.outer_diameter_mm, code


def _has_bore(variant: Variant, bore_mm: float) -> bool:
    return any(math.isclose(bore, bore_mm) for bore in variant.bores_mm)


def _has_both_bores(variant: Variant, first_mm: float, second_mm: float) -> bool:
    """As stocked: both ends alike, or the two ends of a quick-release joint."""
    ends = {variant.release_bore_mm or first_mm, *(variant.bores_mm if variant.release_bore_mm else ())}
    return ends == {first_mm, second_mm} and _has_bore(variant, first_mm)


def bores_to_order(joint: Joint, variant: Variant, fit: Fit) -> bool:
    """Whether the maker bores one end smaller to order. No hub is ever opened beyond its standard bore."""
    if fit.bore_mm is None or fit.second_bore_mm is None or _has_both_bores(variant, fit.bore_mm, fit.second_bore_mm):
        return False
    return has_one_smaller_bore(joint, variant.bores[0], (fit.bore_mm, fit.second_bore_mm))


def _bore_misfit(joint: Joint, variant: Variant, fit: Fit) -> list[str]:
    if fit.bore_mm is None or bores_to_order(joint, variant, fit):
        return []
    if fit.to_order and fitted_ends(joint, variant, fit):
        return []
    if not _has_bore(variant, fit.bore_mm):
        return ["bore_mm"]
    both = fit.second_bore_mm is None or _has_both_bores(variant, fit.bore_mm, fit.second_bore_mm)
    return [] if both else ["second_bore_mm"]


def misfits(joint: Joint, variant: Variant, fit: Fit) -> list[str]:
    """The fields of `Fit` that rule this part out."""
    return _variant_misfits(joint, variant, fit) + joint_misfits(joint, fit)


def _variant_misfits(joint: Joint, variant: Variant, fit: Fit) -> list[str]:
    return _bore_misfit(joint, variant, fit) + ([] if fit.hub is None or fit.hub in variant.hubs else ["hub"])


def joint_misfits(joint: Joint, fit: Fit) -> list[str]:
    """The fields of `Fit` that rule out a joint, whatever its hub and bores."""
    fits = {
        "flange_mm": fit.flange_mm in (None, joint.flange_mm),
        "max_diameter_mm": fit.max_diameter_mm is None or within(joint.outer_diameter_mm, fit.max_diameter_mm),
        "quick_release": fit.quick_release in (None, joint.quick_release),
        "stainless": not fit.stainless
        or joint.stainless
        or (joint.method.stainless_on_request and fit.to_order is not False),
        "makers": fit.makers is None or joint.method.maker in fit.makers,
        "series": fit.series is None or joint.method.slug in fit.series,
    }
    return [name for name, holds in fits.items() if not holds]


def select(joints: Iterable[Joint], duty: Duty, *, to_order: bool = False) -> Selection:
    """Judge the joints, keep those that suit `duty.fit`, and order them: by verdict, then the smallest first.

    Parts bored to order and companion flanges are kept if `duty.fit.to_order` says so, or else if `to_order` does.
    The catalogue's joints are `selector.joints.joints_of(snapshot.current()).all`. With two of one's own:

    >>> from selector.sizing import Amount, Curve, Method
    >>> method = Method("demo", "Demo", "A maker", "Its catalogue", max_angle_deg=45)
    >>> def joint(bore, torque):
    ...     variant, rating = Variant(f"D{bore}", ("round",), (bore,)), Curve("", ((2000, torque),), "Its table")
    ...     return Joint(method, str(bore), "single", 2 * bore, (variant,), "Its table", rating=rating)
    >>> selection = select([joint(10, 8), joint(20, 40)], Duty(Amount(30, "Nm"), speed_rpm=1000, angle_deg=10))
    >>> [(one.code, str(one.judgement.verdict)) for one in selection.candidates]  # the maker gives no angle factor
    [('D20', 'confirm'), ('D10', 'fail')]
    """
    return _narrowed(judge_all(joints, duty), duty, to_order)


def select_passing(joints: Iterable[Joint], duty: Duty, *, to_order: bool = False) -> Selection:
    """As `select`, but with only the joints that pass."""
    return _narrowed(list(passing(joints, duty)), duty, to_order)


def _narrowed(judgements: list[Judgement], duty: Duty, to_order: bool) -> Selection:
    removed: Counter[str] = Counter()
    fit = duty.fit.widened() if to_order else duty.fit
    if duty.fit == Fit():
        candidates = [Candidate(judgement, judgement.joint.variants) for judgement in judgements]
    else:
        candidates = [Candidate(one, fitting) for one in judgements if (fitting := _fitting(one, fit, removed))]
    candidates.sort(key=lambda candidate: _order(candidate.variants[0].code, candidate.judgement))
    return Selection(duty, candidates, removed, judgements)


def _fitting(judgement: Judgement, fit: Fit, removed: Counter[str]) -> tuple[Variant, ...]:
    joint, fitting = judgement.joint, []
    of_joint = joint_misfits(joint, fit)
    for variant in (one for one in joint.variants if suits_motor(one, judgement.duty)):
        reasons = _variant_misfits(joint, variant, fit) + of_joint
        if not reasons:
            fitting.append(variant)
        elif judgement.verdict is Verdict.PASS:
            for name in reasons:
                removed[name] += 1
    return tuple(fitting)
