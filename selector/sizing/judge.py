"""One verdict for each joint."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from selector.engineering.life import EXPONENT, rated_life_h
from selector.sizing import limits, peaks, shafts, strength, wear
from selector.sizing.data import Joint, Likeness, Method, Shaft
from selector.sizing.demand import Demand, demand
from selector.sizing.duty import Duty
from selector.sizing.working import RANK, Check, Figure, Step, Text, Verdict, gettext_noop, text, within, worst

_ = gettext_noop


class Run(NamedTuple):
    """A joint in one phase, or in a duty that has no phases."""

    demand: Demand
    rating: Figure | None
    life: Figure | None

    @property
    def used(self) -> float | None:
        return self.demand.required_nm / self.rating.value if self.rating else None


class Judgement(NamedTuple):
    joint: Joint
    duty: Duty  # as this part sees it
    verdict: Verdict
    checks: tuple[Check, ...]
    runs: tuple[Run, ...]
    life: Figure | None
    build: shafts.Build | None
    is_long_shot: bool  # by an estimate, it would wear out too soon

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


class _Checked(NamedTuple):
    verdict: Verdict
    checks: tuple[Check, ...]


class _Loaded(NamedTuple):
    """A joint under its load and speed."""

    verdict: Verdict
    checks: tuple[Check, ...]
    runs: tuple[Run, ...]
    life: Figure | None
    is_long_shot: bool


class _Bench:
    """One series under one duty. Joints that agree in all that a check reads share its outcome."""

    def __init__(self, method: Method, duty: Duty) -> None:
        self.duty = duty
        self.whole = demand(duty, method)
        self.each = [demand(duty.in_phase(phase), method) for phase in duty.phases] or [self.whole]
        self.of_series = (
            _over_phases(duty, [limits.speed_angle_check(method, one.duty) for one in self.each]),
            limits.temperature_check(method, duty),
            limits.load_check(method, duty),
        )
        self.builder = shafts.Builder(duty)
        self.loads: dict[Likeness, _Loaded] = {}
        self.angles: dict[Likeness, _Checked] = {}
        self.builds: dict[Likeness, shafts.Build] = {}

    def judge(self, joint: Joint) -> Judgement:
        verdict, checks, runs, life, is_long_shot = self.loads.get(joint.like_in_load) or self._load(joint)
        bent = self.angles.get(joint.like_in_angle) or self._bend(joint)
        checks += bent.checks
        if RANK[bent.verdict] > RANK[verdict]:
            verdict = bent.verdict
        build = None
        if joint.shaft:
            build = self.builds.get(joint.like_in_build) or self._build(joint, joint.shaft)
            checks += build.checks
            verdict = worst([verdict, *[check.verdict for check in build.checks]])
        return Judgement(joint, self.duty, verdict, checks, runs, life, build, is_long_shot)

    def may_pass(self, joint: Joint) -> bool:
        """False as soon as one group of checks does not pass, the cheapest first."""
        return (self.angles.get(joint.like_in_angle) or self._bend(joint)).verdict is Verdict.PASS and (
            self.loads.get(joint.like_in_load) or self._load(joint)
        ).verdict is Verdict.PASS

    def _load(self, joint: Joint) -> _Loaded:
        duty, whole = self.duty, self.whole
        runs = tuple([_run(joint, one) for one in self.each])
        life = wear.cycle_life(duty.phases, [run.life for run in runs]) if duty.phases else runs[0].life
        life_check, is_long_shot = _life_check(joint, whole, life)
        verdict, checks = _checked(
            *_torque_checks(joint, duty, runs),
            peaks.peak_check("peak", joint, whole, duty.peak_torque_nm),
            peaks.peak_check("stall", joint, whole, duty.stall_torque_nm),
            life_check,
            _over_phases(duty, [limits.speed_check(joint, one.duty) for one in self.each]),
        )
        loaded = self.loads[joint.like_in_load] = _Loaded(verdict, checks, runs, life, is_long_shot)
        return loaded

    def _bend(self, joint: Joint) -> _Checked:
        angle = _over_phases(self.duty, [limits.angle_check(joint, one.duty) for one in self.each])
        bent = self.angles[joint.like_in_angle] = _Checked(*_checked(angle, *self.of_series))
        return bent

    def _build(self, joint: Joint, shaft: Shaft) -> shafts.Build:
        build = self.builds[joint.like_in_build] = self.builder.build(joint, shaft)
        return build


def _checked(*found: Check | None) -> tuple[Verdict, tuple[Check, ...]]:
    checks = tuple(filter(None, found))
    return worst([check.verdict for check in checks]), checks


def judge_all(joints: Iterable[Joint], duty: Duty) -> list[Judgement]:
    """Judge the joints of the duty's form."""
    return list(judge_each(joints, duty))


def judge_each(joints: Iterable[Joint], duty: Duty) -> Iterator[Judgement]:
    return (bench.judge(joint) for joint, bench in _on_benches(joints, duty))


def passing(joints: Iterable[Joint], duty: Duty) -> Iterator[Judgement]:
    """Those of `judge_each` that pass, for less work."""
    hopeful = (bench.judge(joint) for joint, bench in _on_benches(joints, duty) if bench.may_pass(joint))
    return (judgement for judgement in hopeful if judgement.verdict is Verdict.PASS)


def _on_benches(joints: Iterable[Joint], duty: Duty) -> Iterator[tuple[Joint, _Bench]]:
    benches: dict[object, _Bench] = {}
    form, by_hubs = duty.form, bool(duty.positions)  # given positions, each length of hub sees a duty of its own
    for joint in joints:
        if joint.form == form:
            key = (joint.method, joint.shaft.ends_mm) if by_hubs and joint.shaft else joint.method
            if key not in benches:
                benches[key] = _Bench(joint.method, shafts.own_duty(joint.shaft, duty) if joint.shaft else duty)
            yield joint, benches[key]


def _run(joint: Joint, demand: Demand) -> Run:
    rating = strength.rated(joint, demand.duty)
    return Run(demand, rating, wear.expected_life(joint, demand, rating))


def _torque_checks(joint: Joint, duty: Duty, runs: Sequence[Run]) -> tuple[Check | None, ...]:
    if duty.phases and wear.has_life_data(joint):
        # The combined life judges the wear, so a phase may exceed the rating as long as it breaks nothing.
        each = [peaks.peak_check("max_torque", joint, run.demand, run.demand.duty.service_torque_nm) for run in runs]
        return (_over_phases(duty, each),)
    maximum = peaks.max_torque_check(joint, duty)
    if wear.goes_by_life_torque(joint):
        return (maximum,)
    return _over_phases(duty, [strength.torque_check(joint, run.demand, run.rating) for run in runs]), maximum


def _life_check(joint: Joint, whole: Demand, life: Figure | None) -> tuple[Check | None, bool]:
    duty = whole.duty
    if estimate := wear.estimated_life_torque(joint):
        needed = wear.needed_life_torque(duty)
        return wear.life_torque_question(joint, duty, needed, estimate), not within(needed, estimate)
    life_decides = wear.goes_by_life_torque(joint) or (duty.phases and wear.has_life_data(joint))
    wanted = duty.life_h or (wear.USUAL_LIFE_H if life_decides else None)
    if wanted and duty.phases and joint.rating and whole.life_factor > 1:
        # No torque check applies D to a cycle, so the life that D stands for must be reached too.
        wanted = max(wanted, rated_life_h(joint.method.base_life_h or 0, whole.life_factor, 1))
    doubt = whole.life_doubt if joint.rating else None
    return wear.life_check(wanted, life, doubt) if wanted else None, False


def _over_phases(duty: Duty, checks: Sequence[Check | None]) -> Check | None:
    """One check from the same check of every phase: the worst decides, and all show in the working."""
    if not duty.phases or checks[0] is None:
        return checks[0]
    numbered = [(phase_name(number), check) for number, check in enumerate(checks, start=1) if check]
    phase, decisive = max(numbered, key=lambda pair: RANK[pair[1].verdict])
    message = text("{phase}: {message}", phase=phase, message=decisive.message)
    if decisive.verdict == Verdict.PASS:
        message = text(_("Every phase passes."))
    steps = tuple(step for label, check in numbered for step in (Step(label, check.message), *check.steps))
    return decisive._replace(message=message, steps=steps)


def phase_name(number: int) -> Text:
    return text(_("Phase {n}"), n=number)
