"""Shafts, flanged sizes and unequal bores. The expected figures are worked from the printed tables."""

import math

import pytest

from catalog.models import Part

SHAFT = {"torque_nm": 2, "speed_rpm": 200, "angle_deg": 5, "form": "shaft"}


def between(shortest, longest):
    return {"length_min_mm": shortest, "length_max_mm": longest}


def check(candidate, name):
    return next(check for check in candidate["checks"] if check["name"] == name)


@pytest.mark.parametrize(
    ("code", "lengths", "verdict", "line"),
    [
        # Stocked as 220 + 75, 260 + 100 and 300 + 150.
        ("01.026.300", (220, 295), "pass", "01.026.300 L = 220 + 75 mm"),
        ("01.026.300", (290, 294), "pass", "01.026.300 L = 260 + 100 mm"),
        ("01.026.300", (600, 640), "pass", "01.026.300 L = 595 + 75 mm"),
        ("01.026.300", (250, 320), "pass", "01.026.300 L = 250 + 75 mm"),
        ("01.026.300", (219, 230), "confirm", "01.026.300 L = 219 + 74 mm"),
        ("127V", (186, 200), "fail", "127V"),
        ("01.026.300", (230, 320), "fail", "01.026.300"),
        # Stocked as 187 to 217 and 237 to 307, and not said to be made to order.
        ("127V-K", (240, 300), "pass", "127V L = 237 + 70 mm, bore 14 mm, keyed hub"),
        ("127V", (210, 230), "confirm", "127V L = 210 + 30 mm"),
        ("134V", (400, 420), "confirm", "134V"),
        ("07.058.504", (400, 400), "pass", "07.058.504 L = 400 mm"),
        ("07.058.504", (400, 401), "fail", "07.058.504"),
        ("07.058.604", (270, 290), "pass", "07.058.604 L = 265 + 30 mm"),
        ("07.058.604", (400, 420), "confirm", "07.058.604 L = 400 + 30 mm"),
    ],
)
def test_a_length_is_stock_made_to_order_to_be_asked_for_or_impossible(size, code, lengths, verdict, line):
    shaft = size(**SHAFT, **between(*lengths))[code]
    assert (shaft["verdict"], check(shaft, "length")["verdict"], shaft["order_line"]) == (verdict, verdict, line)


@pytest.mark.parametrize(
    ("code", "lengths", "outer", "inner", "crosses"),
    [
        ("07.058.310", (1500, 1560), 32, 29, 1560 - 2 * 37),
        ("02.026.300", (250, 320), 13, 0, 320 - 2 * 37),
        ("127V", (240, 300), 13, 0, 307 - 74),
        ("08.150.620", (420, 460), 55 - 2.2 * 2.5, 0, 460 - 2 * 82),
    ],
)
def test_critical_speed_goes_by_the_section_between_the_crosses(size, code, lengths, outer, inner, crosses):
    shaft = size(**SHAFT, **between(*lengths))[code]["shaft"]
    assert shaft["critical_speed_rpm"] == pytest.approx(1.21e8 * math.hypot(outer, inner) / crosses**2)


def test_a_whirling_shaft_fails_and_its_larger_tube_is_offered(size):
    # The 32 × 1.5 tube has a critical speed of 2366 rpm here, and 65% of that is 1538.
    duty = SHAFT | between(1500, 1560)
    assert size(**duty | {"speed_rpm": 1530})["07.058.310"]["verdict"] == "pass"
    whirling = size(**duty | {"speed_rpm": 1545})["07.058.310"]
    assert whirling["verdict"] == "fail"
    assert "larger 40 × 2 tube would allow 1917 rpm" in check(whirling, "critical_speed")["message"]
    cured = size(**duty | {"speed_rpm": 1545, "larger_tubes": True})["07.058.310"]
    assert cured["verdict"] == "pass"
    assert cured["order_line"] == "07.058.310 L = 1500 + 60 mm, tube 40 × 2 mm, balanced at 1545 rpm, working angle 5°"


@pytest.mark.parametrize(("speed", "advised"), [(1050, False), (1100, True), (1290, True), (1320, False)])
def test_running_near_half_the_critical_speed_is_advised_against(size, speed, advised):
    shaft = size(**SHAFT | between(1500, 1560) | {"speed_rpm": speed})["07.058.310"]
    assert (shaft["verdict"], "half its critical speed" in " ".join(shaft["advice"])) == ("pass", advised)


def test_only_tube_shafts_above_400_rpm_are_balanced(size):
    slow, fast = (size(**SHAFT | {"speed_rpm": speed}) for speed in (400, 401))
    assert slow["07.058.304"]["shaft"]["balanced_at_rpm"] is None
    assert [fast[code]["shaft"]["balanced_at_rpm"] for code in ("07.058.304", "02.026.300")] == [401, None]


def test_sliding_force(size):
    shafts = size(**SHAFT | {"torque_nm": 100, "angle_deg": 10})
    assert shafts["07.058.304"]["shaft"]["sliding_force_n"] == pytest.approx([856.4, 1284.5], abs=0.1)
    assert shafts["07.058.504"]["shaft"]["sliding_force_n"] is None


MOVING = {"torque_nm": 10, "speed_rpm": 200, "form": "shaft", "offset_mm": 20, "distance_mm": 400}


def test_the_worst_position_is_judged(size):
    worst = size(**SHAFT | {"torque_nm": 10, "angle_deg": math.degrees(math.atan(100 / 400))})
    moving = size(**MOVING, second_offset_mm=100)
    assert moving["07.058.304"]["required_torque_nm"] == pytest.approx(worst["07.058.304"]["required_torque_nm"])


def test_hubs_that_bring_the_crosses_closer_raise_the_angle(size):
    # 420 mm overall leaves 300 mm between this shaft's crosses: asin(100 / 300) = 19.47°, and K = 1.754.
    shaft = size(**MOVING | {"offset_mm": 100} | between(420, 420))["07.058.304"]
    assert shaft["required_torque_nm"] == pytest.approx(17.54, abs=0.01)


def test_positions_without_lengths_still_set_length_travel_and_critical_speed(size):
    assert size(**MOVING)["07.058.304"]["order_line"] == "07.058.304 L = 500 + 60 mm"
    assert check(size(**MOVING, second_distance_mm=500)["07.058.504"], "length")["verdict"] == "fail"
    long = size(**MOVING | {"distance_mm": 2000, "speed_rpm": 2000})["02.020.300"]
    assert check(long, "critical_speed")["verdict"] == "fail"


def test_with_no_length_the_advice_says_how_long_it_may_be(size):
    # 0.65 · 1.21e8 · √(40² + 36²) / L² = 2000 gives L = 1455, and the hubs add 120.
    assert "longer than 1575 mm" in " ".join(size(**SHAFT | {"speed_rpm": 2000})["07.058.504"]["advice"])


@pytest.mark.parametrize(("length", "verdict"), [(700, "pass"), (1100, "confirm"), (2650, "fail")])
def test_a_shaft_with_no_printed_section_goes_by_those_of_its_size(size, length, verdict):
    shaft = size(**SHAFT | {"speed_rpm": 3000} | between(length, length))["07.058.604"]
    assert check(shaft, "critical_speed")["verdict"] == verdict


def test_lengths_must_cover_the_movement(client):
    body = MOVING | {"second_distance_mm": 450} | between(520, 540)
    (problem,) = client.post("/api/v1/size", body, "application/json").json()["detail"]
    assert (problem["field"], "changes by 50 mm" in problem["msg"]) == ("length_max_mm", True)


def test_a_small_flange_caps_the_rating(size):
    flanged = size(torque_nm=10, speed_rpm=60, angle_deg=3, hub="flange")
    assert [flanged[code]["rated_torque_nm"] for code in ("07.058.100", "07.058.101")] == [180, 220]


HEAVY = {"torque_nm": 600, "speed_rpm": 300, "angle_deg": 5, "hub": "flange"}


def test_an_estimate_orders_the_unrated_flanged_sizes_and_decides_nothing(size):
    # TL = 600 · (5000 · 5 · 300 / 1.5e6)^0.3 = 972 Nm, which 0.67 × 1500 reaches and 0.67 × 1300 does not.
    flanged = size(**HEAVY)
    assert next(iter(flanged)) == "08.108.100"
    assert [flanged[code]["verdict"] for code in ("07.090.100", "08.225.100")] == ["confirm", "confirm"]
    assert "life torque TL of 972.4 Nm" in check(flanged["07.090.100"], "life")["message"]


@pytest.mark.parametrize(("life_torque", "verdict", "life"), [(1000, "pass", 5489), (900, "fail", 3863)])
def test_a_life_torque_that_staff_enter_decides_for_the_whole_size(size, life_torque, verdict, life):
    Part.objects.filter(code="08.100.100").update(life_torque_nm=life_torque)
    shaft = size(**HEAVY, form="shaft")["08.100.301"]
    assert (shaft["verdict"], shaft["life_h"]) == (verdict, pytest.approx(life, abs=1))


def test_two_bores_are_stock_or_made_to_order_where_the_maker_offers_it(size):
    joints = size(torque_nm=1, speed_rpm=100, angle_deg=5, bore_mm=12, second_bore_mm=14)
    assert (joints["01.026.112"]["made_to_order"], joints["01.026.110"]["made_to_order"]) == (False, True)
    assert joints["01.026.110"]["order_line"] == "01.026.110, bores 12 and 14 mm"
    assert not joints.keys() & {"105V", "01.023.100", "01.026.120"}
    assert not size(torque_nm=1, speed_rpm=100, angle_deg=5, bore_mm=5, second_bore_mm=50)
    same = size(torque_nm=1, speed_rpm=100, angle_deg=5, bore_mm=14, second_bore_mm=14)
    assert same.keys() & {"105V", "105VR", "01.026.112"} == {"105V", "105VR"}
