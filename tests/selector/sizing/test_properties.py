from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from selector.engineering import units
from selector.joints import joints_of
from selector.sizing import shafts
from selector.sizing.duty import Amount, Duty, Fit, Phase, Position, Service, Span
from selector.sizing.judge import judge_all, passing
from selector.sizing.remedies import remedies
from selector.sizing.selection import select
from selector.sizing.working import RANK, Verdict

seeded = settings(derandomize=True, deadline=None, max_examples=150, database=None)

# Printed values are mixed in, since the edges of a table are where a verdict can flip.
torques = st.floats(0.1, 2000) | st.sampled_from([5.8, 22, 27, 61, 220])
duties = st.builds(
    Duty,
    amount=st.builds(Amount, torques, st.just("Nm")),
    speed_rpm=st.floats(1, 5500) | st.sampled_from([100, 230, 1000, 2000, 4000]),
    angle_deg=st.floats(0, 50) | st.sampled_from([0, 5, 10, 20, 45]),
    form=st.sampled_from(["single", "double", "shaft"]),
    service=st.builds(Service, st.sampled_from(["electric", "diesel"]), st.sampled_from(["steady", "heavy"])),
    life_h=st.none() | st.floats(100, 150_000),
    temperature_c=st.none() | st.floats(-40, 200),
    cautious=st.booleans(),
)


@pytest.fixture(scope="module")
def joints(shipped):
    return joints_of(shipped).all


def ranks(joints, duty, **changes):
    return [RANK[judgement.verdict] for judgement in judge_all(joints, replace(duty, **changes))]


def never_better(changed, before):
    return all(new >= old for new, old in zip(changed, before, strict=True))


@seeded
@given(duties, st.floats(1, 5))
def test_more_torque_never_improves_a_verdict(joints, duty, times):
    assert never_better(ranks(joints, duty, amount=Amount(duty.torque_nm * times, "Nm")), ranks(joints, duty))


@seeded
@given(duties, st.floats(0, 30), st.floats(1, 3))
def test_more_angle_or_speed_never_improves_a_verdict(joints, duty, more, times):
    if duty.life_h:  # needles that stand straight do not roll, so there a little more angle does help
        duty = replace(duty, angle_deg=max(duty.angle_deg, 2))
    harder = ranks(joints, duty, angle_deg=duty.angle_deg + more, speed_rpm=duty.speed_rpm * times)
    assert never_better(harder, ranks(joints, duty))


@seeded
@given(duties)
def test_a_cautious_reading_never_improves_a_verdict(joints, duty):
    assert never_better(ranks(joints, duty, cautious=True), ranks(joints, duty, cautious=False))


@seeded
@given(duties, st.sampled_from([*units.WATTS, *units.NEWTON_METRES]))
def test_the_unit_never_changes_a_verdict(joints, duty, unit):
    if unit in units.WATTS:
        value = units.power_w(duty.torque_nm, duty.speed_rpm) / units.WATTS[unit]
    else:
        value = duty.torque_nm / units.NEWTON_METRES[unit]
    assert ranks(joints, duty, amount=Amount(value, unit)) == ranks(joints, duty)


@seeded
@given(duties)
def test_a_part_without_a_rating_never_passes(joints, duty):
    verdicts = [one.verdict for one in judge_all(joints, duty) if one.rated_torque_nm is None]
    assert verdicts
    assert Verdict.PASS not in verdicts


@seeded
@given(duties)
def test_a_cycle_of_one_phase_has_that_phases_life(joints, duty):
    cycle = duty.with_phases([Phase(1, duty.torque_nm, duty.speed_rpm, duty.angle_deg)])
    for steady, cycled in zip(judge_all(joints, duty), judge_all(joints, cycle), strict=True):
        assert cycled.life_h == (steady.life_h and pytest.approx(steady.life_h))


@settings(seeded, max_examples=40)
@given(duties, st.builds(Fit, st.none() | st.sampled_from([7, 14, 60]), stainless=st.none() | st.just(True)))
def test_a_duty_that_nothing_passes_has_a_remedy_that_does(joints, duty, fit):
    duty = replace(duty, fit=fit)
    if not select(joints, duty).passing:
        found = remedies(joints, duty)
        assert found
        assert all(select(joints, remedy.duty).passing for remedy in found)


cycles = st.lists(st.builds(Phase, st.just(0.5), torques, st.floats(1, 3000), st.floats(0, 30)), min_size=2, max_size=2)
spans = st.builds(lambda shortest, more: Span(shortest, shortest + more), st.floats(100, 2500), st.floats(0, 200))


@st.composite
def whole_duties(draw):
    duty = draw(duties)
    duty = replace(duty, peak_torque_nm=draw(st.none() | st.just(3 * duty.torque_nm)))
    if duty.form == "shaft":
        duty = replace(duty, span=draw(st.none() | spans), larger_tubes=draw(st.booleans()))
        if draw(st.booleans()):
            return duty.with_positions([Position(draw(st.floats(0, 200)), draw(st.floats(300, 1500)))])
    return duty.with_phases(draw(cycles)) if draw(st.booleans()) else duty


@seeded
@given(whole_duties())
def test_sharing_checks_between_like_joints_changes_nothing(joints, duty):
    together = judge_all(joints, duty)
    assert together == [one for joint in joints for one in judge_all([joint], duty)]
    assert list(passing(joints, duty)) == [one for one in together if one.verdict == Verdict.PASS]
    for one in together:
        assert one.build == (one.joint.shaft and shafts.build(one.joint, one.joint.shaft, one.duty))
