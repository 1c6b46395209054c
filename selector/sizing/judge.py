"""One verdict for each joint."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from selector.engineering.life import EXPONENT
from selector.sizing import shafts, wear
from selector.sizing.case import Case, Demands, Run
from selector.sizing.checks import CHECKS
from selector.sizing.data import Joint
from selector.sizing.duty import Duty
from selector.sizing.overload import overload
from selector.sizing.working import Check, Figure, Verdict, within, worst

__all__ = ["Judgement", "judge_all", "judge_each", "passing"]


class Judgement(NamedTuple):
    """A joint's verdict under a duty, with its checks and the figures behind them."""

    joint: Joint
    duty: Duty  # as this part sees it
    verdict: Verdict
    checks: tuple[Check, ...]
    runs: tuple[Run, ...]
    life: Figure | None
    build: shafts.Build | None
    is_long_shot: bool  # it is to be confirmed, and probably too weak
    overload: float = 0.0  # by how much: above 1 for a long shot

    @property
    def weakness(self) -> float:
        """A key that sorts long shots after the rest, the most overloaded last."""
        return self.overload if self.is_long_shot else 0

    @property
    def life_h(self) -> float | None:
        return self.life.value if self.life else None

    @property
    def damage(self) -> list[float] | None:
        """Each phase's share of the wear."""
        if not (self.duty.phases and self.life):
            return None
        pairs = zip(self.duty.phases, self.runs, strict=True)
        return [self.life.value * phase.share / run.life.value if run.life else 0.0 for phase, run in pairs]

    @property
    def hardest(self) -> Run:
        """The phase that does most damage, or else takes most of its rating."""
        if len(self.runs) == 1:
            return self.runs[0]
        if damage := self.damage:
            return self.runs[damage.index(max(damage))]
        return max(self.runs, key=lambda run: (run.rating is None, run.used or run.demand.required_nm))

    @property
    def required_torque_nm(self) -> float:
        return self.hardest.demand.required_nm

    @property
    def rated_torque_nm(self) -> float | None:
        rating = self.hardest.rating
        return rating.value if rating else None

    @property
    def used(self) -> float | None:
        """The share of its rating that the duty takes. Where life decides, that of a steady load with the same wear."""
        if self.life and (self.duty.phases or self.joint.rating is None):
            return float(((self.duty.life_h or wear.USUAL_LIFE_H) / self.life.value) ** (1 / EXPONENT))
        return self.hardest.used

    @property
    def deciding(self) -> list[Check]:
        """The checks that keep it from passing."""
        return [check for check in self.checks if check.verdict == self.verdict != Verdict.PASS]


def judge_all(joints: Iterable[Joint], duty: Duty) -> list[Judgement]:
    """Judge each joint of the duty's form, in the order given. `duty.fit` narrows nothing here: `select` does that.

    >>> from selector.sizing import Amount, Curve, Method, Variant
    >>> method = Method("demo", "Demo", "A maker", "Its catalogue", max_angle_deg=45)
    >>> rating = Curve("20", ((500, 40), (2000, 20)), "Its table")
    >>> joint = Joint(method, "20", "single", 40, (Variant("D20", ("round",), (20,)),), "Its table", rating=rating)
    >>> (judgement,) = judge_all([joint], Duty(Amount(30, "Nm"), speed_rpm=2000, angle_deg=10))
    >>> str(judgement.verdict), judgement.rated_torque_nm, [check.name for check in judgement.deciding]
    ('fail', 20, ['torque'])
    """
    return list(judge_each(joints, duty))


def judge_each(joints: Iterable[Joint], duty: Duty) -> Iterator[Judgement]:
    """As `judge_all`, one at a time."""
    for case in _cases(joints, duty):
        yield _judgement(case, [found for check in CHECKS if (found := check(case))])


def passing(joints: Iterable[Joint], duty: Duty) -> Iterator[Judgement]:
    """Those of `judge_each` that pass. It leaves a joint at its first check that does not."""
    for case in _cases(joints, duty):
        passed = []
        for check in CHECKS:
            if found := check(case):
                if found.verdict is not Verdict.PASS:
                    break
                passed.append(found)
        else:
            yield _judgement(case, passed)


def _cases(joints: Iterable[Joint], duty: Duty) -> Iterator[Case]:
    demands: dict[object, Demands] = {}
    for joint in joints:
        if joint.form == duty.form:
            own = shafts.own_duty(joint.shaft, duty) if joint.shaft else duty
            key = joint.method if own is duty else (joint.method, own)
            if key not in demands:
                demands[key] = Demands(joint.method, own)
            yield Case(joint, demands[key])


def _judgement(case: Case, checks: list[Check]) -> Judgement:
    verdict = worst([check.verdict for check in checks])
    ratio = overload(case) if verdict is Verdict.CONFIRM else 0.0
    return Judgement(
        case.joint, case.duty, verdict, tuple(checks), case.runs, case.life, case.build, not within(ratio, 1), ratio
    )
