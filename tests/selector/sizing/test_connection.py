"""Shafts, keys and faces. The expected figures are worked from the formulas in docs/sizing.md."""

import math
import weakref
from dataclasses import replace

import pytest

from catalog.models import Cell
from selector.joints import joints_of
from selector.rule_tables import rules_of
from selector.sizing import Amount, Connector, Duty, Fit, Service, drive_of, judge_all
from selector.sizing.ends import End

SLOW = {"speed_rpm": 100, "angle_deg": 5}


@pytest.fixture
def connect(shipped):
    """The connection of one code under a torque, with any other fields of `Fit` or `Duty`."""

    def judge(code, torque, load="steady", **more):
        joint = joints_of(shipped).by_code[code]
        fit = Fit(**{name: more.pop(name) for name in list(more) if hasattr(Fit, name)})
        duty = Duty(Amount(torque, "Nm"), 100, 5, joint.form, service=Service(load=load), fit=fit, **more)
        variant = next(one for one in joint.variants if one.code == code)
        return drive_of(judge_all([joint], duty)[0], variant).connection

    return judge


def verdicts(connection):
    return {check.name: check.verdict for check in connection.checks}


def test_a_part_within_its_rating_can_fail_its_connection(size):
    keyed = size(torque_nm=290, **SLOW)["108A-K"]["connection"]
    bored = size(torque_nm=310, **SLOW, bore_mm=30, second_bore_mm=15)["01.050.110"]
    assert (keyed["verdict"], bored["verdict"], bored["connection"]["verdict"]) == ("fail", "pass", "fail")
    assert "184.6 MPa" in keyed["checks"][0]["message"]
    assert any("15 mm shaft would yield: it takes 467.8" in one["message"] for one in bored["connection"]["checks"])


# On 20 mm, 1 Nm gives 0.6366 MPa. With a keyway 68.6 MPa pass, twice that at the peak, and 176.1 MPa yield.
@pytest.mark.parametrize(
    ("code", "torque", "more", "verdict"),
    [
        ("108V-K", 107.7, {}, "pass"),
        ("108V-K", 107.9, {}, "confirm"),
        ("108V-K", 10, {"peak_torque_nm": 215.5}, "pass"),
        ("108V-K", 10, {"peak_torque_nm": 215.7}, "confirm"),
        ("108V-K", 10, {"stall_torque_nm": 276.5}, "confirm"),
        ("108V-K", 10, {"stall_torque_nm": 276.7}, "fail"),
        ("108V-K", 72, {"load": "medium"}, "confirm"),
        ("108V-K", 150, {"shaft_yield_mpa": 600}, "pass"),
        ("108V", 143.7, {}, "pass"),
        ("108V", 143.8, {}, "confirm"),
        ("108V-S", 152.2, {}, "pass"),
        ("108V-S", 152.3, {}, "confirm"),
        ("108V-H", 138.3, {}, "pass"),
        ("108V-H", 138.4, {}, "confirm"),
    ],
)
def test_the_shaft(connect, code, torque, more, verdict):
    assert verdicts(connect(code, torque, **more))["shaft"] == verdict


# 108V-K takes 6 × 6 × 30. Form A bears over 24 mm, at 1.667 MPa a Nm, and form B over 1.3 d = 26 mm, at 1.538.
@pytest.mark.parametrize(
    ("peak", "more", "key", "verdict"),
    [
        (164.6, {}, "DIN 6885-A-6x6x30", "pass"),
        (164.8, {}, "DIN 6885-B-6x6x30", "pass"),
        (178.5, {}, "DIN 6885-A-6x6x30", "confirm"),
        (247.1, {}, "DIN 6885-B-6x6x30", "confirm"),
        (267.7, {}, "DIN 6885-A-6x6x30", "fail"),
        (82.3, {"load": "heavy"}, "DIN 6885-A-6x6x30", "pass"),
        (89.3, {"load": "reversing"}, "DIN 6885-A-6x6x30", "confirm"),
        (164.6, {"shaft_yield_mpa": 900}, "DIN 6885-A-6x6x30", "pass"),
        (178.5, {"shaft_yield_mpa": 900}, "DIN 6885-A-6x6x30", "confirm"),
        (140, {"shaft_yield_mpa": 235}, "DIN 6885-A-6x6x30", "confirm"),
    ],
)
def test_the_key(connect, peak, more, key, verdict):
    connection = connect("108V-K", 1, peak_torque_nm=peak, **more)
    end = connection.ends[0]
    assert (end.key.code, verdicts(connection)["key"]) == (key, verdict)
    assert end.pressure_mpa == pytest.approx(2000 * peak / (20 * 2.5 * (24 if "-A-" in key else 26)))


def test_a_stainless_hub_takes_a_stainless_key_and_less_pressure(connect):
    (first, _second) = connect("108X-K", 50).ends
    assert first.key.code.endswith("-INOX")
    assert first.pressure_used == pytest.approx(first.pressure_mpa / (0.9 * 200))


@pytest.mark.parametrize(("code", "factor"), [("108V-S", 6), ("108V-H", 12)])
def test_the_faces_of_a_square_or_hexagon(connect, code, factor):
    limit = 0.9 * 305 * 20**2 * 30 / (1000 * factor)
    found = [verdicts(connect(code, 1, peak_torque_nm=limit * times))["faces"] for times in (1, 1.01, 1.5, 1.51)]
    assert found == ["pass", "confirm", "confirm", "fail"]


@pytest.mark.parametrize("code", ["105V", "103AR", "0309.00", "0265.00", "DIN 808-25-EG"])
def test_a_round_flat_or_serrated_bore_never_passes(connect, code):
    assert connect(code, 0.01).verdict == "confirm"


def test_a_shallow_keyway_bears_over_its_own_height(connect):
    plain, release = connect("02.040.112", 50).ends
    assert (plain.key.shallow_mm, release.key.shallow_mm) == (None, 1.8)
    assert release.pressure_mpa == pytest.approx(2000 * 50 / (20 * 1.8 * (release.key.length_mm - 6)))


def test_a_hub_that_is_keyed_on_request_is_judged_and_ordered_as_keyed(size):
    duty = {"torque_nm": 10, **SLOW}
    assert size(**duty)["07.058.104"]["connection"]["verdict"] == "pass"
    assert size(**duty, bore_mm=25)["07.058.104"]["order_line"] == "07.058.104, with keyway"
    plain = size(**duty, hub="round")["07.058.104"]
    assert (plain["connection"]["verdict"], plain["order_line"]) == ("confirm", "07.058.104")


@pytest.mark.parametrize(("inches", "side"), [(7 / 16, 3 / 32), (1 / 2, 1 / 8), (9 / 16, 1 / 8), (5 / 8, 3 / 16)])
def test_an_inch_shaft_takes_a_square_key_with_no_code(connect, inches, side):
    shaft = inches * 25.4
    (end, _second) = connect("02.040.110", 5, bore_mm=shaft).ends
    assert (end.key.code, end.key.width_mm) == (None, pytest.approx(side * 25.4))
    assert end.pressure_mpa == pytest.approx(2000 * 5 / (shaft * side * 12.7 * min(30, 1.3 * shaft)))


def test_the_second_standard_bore_takes_its_own_key(connect):
    assert [connect("01.060.110", 5, bore_mm=bore).ends[0].key.width_mm for bore in (None, 40, 35)] == [12, 12, 10]


def test_what_is_unknown_is_to_confirm(connect):
    assert verdicts(connect("103AD-K", 0.1))["key"] == "confirm"  # no depth of bore is printed
    assert verdicts(connect("02.017.110", 0.1))["key"] == "confirm"  # no 2 × 2 key is listed


@pytest.mark.parametrize("letter", ["B", "C"])
def test_a_stock_keyway_that_is_not_printed_is_to_confirm(size, letter):
    Cell.objects.filter(row__parts__code="02.040.110", column__letter=letter).delete()
    assert size(torque_nm=1, **SLOW)["02.040.110"]["connection"]["verdict"] == "confirm"


def test_a_flange_passes_unless_it_needs_a_companion(connect):
    assert connect("07.075.100", 50).verdict == connect("07.075.100", 50, flange_mm=75).verdict == "pass"
    assert verdicts(connect("07.075.100", 50, bore_mm=30)) == {"shaft": "pass", "flange": "confirm"}
    thin = connect("07.075.100", 50, bore_mm=10)
    assert (thin.verdict, thin.ends[0].shaft_stress_mpa) == ("fail", pytest.approx(16 * 50 / math.pi))


def test_a_smaller_second_shaft_is_judged_even_if_nothing_may_be_made_to_order(size):
    part = size(torque_nm=60, **SLOW, bore_mm=18, second_bore_mm=10, to_order=False)["01.032.110"]
    assert (part["connection"]["verdict"], part["order_line"]) == ("fail", "01.032.110, bores 18 and 10 mm")


def test_a_part_that_takes_the_shaft_at_only_one_end_does_not_pass(size):
    connection = size(torque_nm=5, **SLOW, bore_mm=14)["01.029.112"]["connection"]
    assert (connection["verdict"], connection["checks"][0]["name"]) == ("confirm", "fit")


def test_a_companion_flange_fails_where_no_key_could_hold(connect):
    # Over 1.3 d = 52 mm, a 12 × 8 key takes 0.3205 MPa a Nm, and fails above 411.75 MPa.
    found = [connect("08.119.100", 100, bore_mm=40, peak_torque_nm=peak).verdict for peak in (1284, 1286)]
    assert found == ["confirm", "fail"]


def test_judging_keeps_no_rules_alive_after_an_edit_has_replaced_them(shipped):
    rules = replace(rules_of(shipped))
    end = End("keyed", 20, depth_mm=30)
    assert Connector(Duty(Amount(5, "Nm"), 100, 5)).judge(rules, (end, end)).ends[0].key.code
    kept = weakref.ref(rules)
    del rules
    assert kept() is None
