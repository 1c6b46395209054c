"""What holds of every recommendation and connection, over seeded duties."""

from dataclasses import replace
from itertools import product

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from selector.joints import joints_of
from selector.sizing import Amount, Connector, Duty, Fit, Service, Verdict, drive_of, judge_all, recommend
from selector.sizing.selection import misfits
from selector.sizing.working import RANK

seeded = settings(derandomize=True, deadline=None, max_examples=120, database=None)

shafts = st.sampled_from([9, 11, 12, 12.7, 14, 19, 20, 24, 25, 28, 28.575, 30, 35, 38, 40, 55, 75]) | st.floats(3, 130)
fits = st.builds(
    Fit,
    bore_mm=shafts,
    second_bore_mm=st.none() | shafts,
    hub=st.sampled_from([None, None, None, "keyed", "round", "square", "flange"]),
    quick_release=st.sampled_from([None, None, None, True]),
    stainless=st.sampled_from([None, None, None, True]),
    to_order=st.sampled_from([None, None, True, False]),
)
duties = st.builds(
    Duty,
    amount=st.builds(Amount, st.floats(0.5, 60) | st.floats(60, 1500), st.just("Nm")),
    speed_rpm=st.floats(10, 3000),
    angle_deg=st.floats(0, 30),
    form=st.sampled_from(["single", "double", "shaft"]),
    stall_torque_nm=st.none() | st.floats(1, 500),
    service=st.builds(Service, load=st.sampled_from(["steady", "steady", "heavy"])),
    fit=fits | st.just(Fit()),
    shaft_yield_mpa=st.none() | st.floats(150, 900),
)


@pytest.fixture(scope="module")
def joints(shipped):
    return joints_of(shipped).all


def test_a_recommendation_fits_the_shafts_and_fails_no_check(joints):
    seen = []

    @seeded
    @given(duties)
    def holds(duty):
        best, others = recommend(judge_all(joints, duty), Connector(duty))
        fit = duty.fit
        for drive, _reason in [best, *others] if best else []:
            seen.append(fit.bore_mm)
            assert Verdict.FAIL not in [one.verdict for one in (*drive.judgement.checks, *drive.connection.checks)]
            assert misfits(drive.judgement.joint, drive.variant, fit.widened()) == []
            assert drive.verdict == best.drive.verdict
            if fit.bore_mm:
                assert [end.bore_mm for end in drive.ends] == [fit.bore_mm, fit.second_bore_mm or fit.bore_mm]
                assert drive.ends[0].hub == "flange" or max(end.bore_mm for end in drive.ends) <= max(
                    drive.variant.bores_mm
                )
        assert len({choice.drive.code for choice in others} - {best and best.drive.code}) == len(others) <= 2

    # What Hypothesis draws depends on the modules that a process has loaded, so shafts that parts take are named too.
    for form, bore in product(("single", "double", "shaft"), (12, 14, 19, 20, 25, 28.575)):
        holds = example(Duty(Amount(5, "Nm"), 500, 8, form=form, fit=Fit(bore_mm=bore)))(holds)
    holds()
    assert len(list(filter(None, seen))) > 15


def connections(joints, duty, **options):
    connector = Connector(duty, **options)
    return [
        drive_of(one, variant, connector).connection
        for one in judge_all(joints, duty)
        for variant in one.joint.variants
    ]


@settings(seeded, max_examples=60)
@given(duties, st.floats(1, 4))
def test_more_torque_never_improves_a_connection(joints, duty, times):
    harder = replace(duty, amount=Amount(duty.torque_nm * times, "Nm"))
    for before, after in zip(connections(joints, duty), connections(joints, harder), strict=True):
        assert RANK[after.verdict] >= RANK[before.verdict]


@settings(seeded, max_examples=20)
@given(duties)
def test_a_shared_connector_gives_what_each_part_gets_alone(joints, duty):
    alone = [drive_of(one, variant).connection for one in judge_all(joints, duty) for variant in one.joint.variants]
    assert connections(joints, duty, with_steps=True) == alone
    for plain, worked in zip(connections(joints, duty), alone, strict=True):
        assert [check[:3] for check in plain.checks] == [check[:3] for check in worked.checks]
