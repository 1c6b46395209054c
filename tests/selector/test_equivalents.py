import pytest

from catalog import snapshot
from catalog.lengths import Lengths
from catalog.models import Cell, Part
from selector.compare.capacity import Running, capacity
from selector.compare.equivalents import equivalents, rows
from selector.joints import joints_of
from selector.sizing.duty import Amount, Duty
from selector.sizing.judge import judge_all


def codes(catalog, code):
    return [part.code for part in equivalents(catalog, catalog.parts[code])]


def row(catalog, code, other, speed=1000, angle=20):
    found = rows(catalog, catalog.parts[code], Running(speed, angle), Lengths())
    return next(row for row in found if row.part.code == other)


@pytest.mark.parametrize(
    ("code", "speed", "angle", "torque"),
    [
        ("02.032.110", 1000, 20, 49 / 1.25),
        ("106V-K", 1000, 20, 45 * 0.75),
        ("106V-K", 1000, 15, 45 * 0.875),  # F is interpolated, not K
        ("106V-K", 0, 10, 65),
        ("106V-K", 500 * 2**0.5, 10, (55 * 45) ** 0.5),
        ("106DV", 1000, 40, 45 * 0.9 * 0.75),
        ("02.032.200", 1000, 40, 49 / 1.25),
        ("130V", 1000, 20, 100 * 0.75),  # a shaft's angle is that at one joint
    ],
)
def test_a_part_carries_its_rating_times_its_share_over_k(shipped, code, speed, angle, torque):
    assert capacity(shipped, shipped.parts[code], Running(speed, angle)).torque_nm == pytest.approx(torque)


def test_the_maximum_torque_caps_what_a_part_carries(shipped):
    Part.objects.filter(code="07.058.114.25").update(max_torque_nm=100)
    catalog = snapshot.current()
    assert capacity(catalog, catalog.parts["07.058.114.25"], Running(30, 3)).torque_nm == 100


@pytest.mark.parametrize(
    ("code", "speed", "angle", "why"),
    [
        ("106V", 4001, 5, "rated to 4000 rpm"),
        ("106V", 100, 41, "rated to 40°"),
        ("106V", 3000, 20, "rated to 40,000 rpm × °"),
        ("07.058.214", 100, 61, "rated to 60°"),
        ("01.020.100", 1000, 10, "rated to 5° at one cross at this speed"),
        ("DIN 808-25-EG", 300, 10, "rated to 230 rpm"),
        ("102V", 100, 10, "no rating"),
        ("0734.00", 100, 10, "no rating"),
        ("104V", 100, 10, "not sized"),
    ],
)
def test_the_torque_is_unknown_where_tables_or_limits_end(shipped, code, speed, angle, why):
    carried = capacity(shipped, shipped.parts[code], Running(speed, angle))
    assert (carried.torque_nm, carried.why_unknown) == (None, why)


def test_equivalents_share_form_hub_and_bore_and_the_likest_comes_first(shipped):
    assert codes(shipped, "02.032.110") == ["106V-K", "106A-K", "106AL-K", "106X-K"]
    assert codes(shipped, "106DV-S") == ["02.032.220", "01.029.220"]


def test_each_difference_in_size_and_rating_is_stated(shipped):
    assert [(cell.text, cell.note) for cell in row(shipped, "02.032.110", "106V-K").cells] == [
        ("32", "same"),
        ("86", "same"),
        ("23", "−1"),
        ("33.8", "−14%"),
        ("4000", "−1000"),
        ("45", "same"),
    ]
    stainless = row(shipped, "02.032.110", "106X-K")
    assert stainless.differences == ["Bore with keyway, made on request", "Plain bearings", "Stainless"]
    assert (stainless.cells[3].text, stainless.cells[3].note) == ("", "rated to 800 rpm")


def test_a_lower_bound_is_not_called_weaker(shipped):
    torque = row(shipped, "02.032.100", "DIN 808-32-EW", angle=10).cells[3]
    assert (torque.text, torque.note) == ("≥\u00a033", "")


def test_a_quick_release_joint_needs_both_ends_to_fit(shipped):
    assert codes(shipped, "02.032.112") == ["106VR-K", "106AR-K"]
    assert codes(shipped, "01.032.112") == []  # 18 mm at one end and 16 at the other


def test_a_keyway_on_request_and_a_second_bore_are_stated(shipped):
    assert "Keyway on request" in row(shipped, "110V-K", "07.058.114.25").differences
    assert "With the 35\u00a0mm bore" in row(shipped, "112V", "01.060.100").differences


def test_another_key_width_is_no_fit_and_another_depth_is_stated(shipped):
    Cell.objects.filter(row__parts__code="106V-K", column__letter="b").update(text="6", number=6)
    Cell.objects.filter(row__parts__code="106A-K", column__letter="t").update(text="18", number=18)
    catalog = snapshot.current()
    assert "106V-K" not in codes(catalog, "02.032.110")
    assert "Keyway 0.3\u00a0mm shallower" in row(catalog, "02.032.110", "106A-K").differences


@pytest.mark.parametrize("code", ["104V", "0265.00", "0309.00", "07.120.100", "DIN 471-25"])
def test_unknown_ends_fit_nothing(shipped, code):
    assert codes(shipped, code) == []


def test_a_withdrawn_part_has_equivalents_but_is_none(shipped):
    Part.objects.filter(code="106V-K").update(withdrawn=True)
    catalog = snapshot.current()
    assert "106V-K" not in codes(catalog, "02.032.110")
    assert codes(catalog, "106V-K")[0] == "02.032.110"


@pytest.mark.parametrize(("speed", "angle"), [(200, 10), (700, 4), (900, 12), (2000, 20), (100, 38)])
def test_the_torque_compared_is_the_most_that_sizing_passes(shipped, speed, angle):
    """The two state the limits of speed and angle separately, and must not drift apart."""
    for joint in (joint for joint in joints_of(shipped).all if joint.form != "shaft"):
        torque = capacity(shipped, shipped.parts[joint.variants[0].code], Running(speed, angle)).torque_nm
        loads = (0.999 * torque, 1.001 * torque) if torque else (0.001,)
        duties = [Duty(Amount(load, "Nm"), speed, angle, joint.form) for load in loads]
        passes = [judge_all([joint], duty)[0].verdict == "pass" for duty in duties]
        assert passes == ([True, False] if torque else [False]), joint.variants[0].code
