"""Where the makers' tables alone would pass too much, or fail what the maker offers on request."""

import pytest

LIGHT = {"torque_nm": 1, "speed_rpm": 100, "angle_deg": 5}
SHAFT = {"form": "shaft", "speed_rpm": 10}


def between(shortest, longest):
    return SHAFT | {"length_min_mm": shortest, "length_max_mm": longest}


@pytest.mark.parametrize(
    ("code", "changes", "name", "verdict"),
    [
        # F is 1.25 at 5°, which would lift 108A's highest rating of 240 to 300, and its double's 216 to 270.
        ("108A", {"torque_nm": 240}, "torque", "pass"),
        ("108A", {"torque_nm": 290}, "torque", "confirm"),
        ("108A", {"torque_nm": 301}, "torque", "fail"),
        ("108AD", {"torque_nm": 216, "form": "double"}, "torque", "pass"),
        ("108AD", {"torque_nm": 217, "form": "double"}, "torque", "confirm"),
        # 68.5 · 0.9 · (25 / 29)³ = 39.5, and the rating is 61.65. K is 1 at a bend of 20°, and 0.8 at 10°.
        ("105AD", {"torque_nm": 76, "angle_deg": 10, "form": "double"}, "torque", "confirm"),
        ("105AD", {"torque_nm": 39.4, "angle_deg": 20, "form": "double"}, "torque", "pass"),
        ("105AD", {"torque_nm": 39.6, "angle_deg": 20, "form": "double"}, "torque", "confirm"),
        ("105AD", {"torque_nm": 61.7, "angle_deg": 20, "form": "double"}, "torque", "fail"),
        ("105AD", {"peak_torque_nm": 39.4, "form": "double"}, "peak", "pass"),
        ("105AD", {"peak_torque_nm": 39.6, "form": "double"}, "peak", "confirm"),
        ("108A", {"torque_nm": 145, "load": "heavy"}, "load", "confirm"),
        ("108AL", {"load": "medium"}, "load", "confirm"),
        ("108X", {"load": "reversing"}, "load", "confirm"),
        # 01.020.300 has no tube, and its longest stock length is 220 closed.
        ("01.020.300", between(9000, 9000), "length", "confirm"),
        ("07.058.504", between(3000, 3000), "length", "pass"),
        ("07.058.504", between(3001, 3001), "length", "confirm"),
        ("01.026.300", between(625, 625), "length", "pass"),
        ("01.026.300", between(626, 626), "length", "confirm"),
        ("02.040.100", {"angle_deg": 0, "life_h": 40_000}, "life", "confirm"),
        ("02.040.100", {"angle_deg": 1, "life_h": 40_000}, "life", "pass"),
        ("02.040.200", {"angle_deg": 1.9, "life_h": 40_000, "form": "double"}, "life", "confirm"),
        # 400 · cos 45° = 282.8.
        ("0244.00", {"torque_nm": 390, "angle_deg": 45}, "torque", "fail"),
        ("0244.00", {"torque_nm": 282, "angle_deg": 45}, "torque", "confirm"),
        ("0244.00", {"peak_torque_nm": 283, "angle_deg": 45}, "peak", "fail"),
        ("07.058.112.18", {"peak_torque_nm": 2000}, "peak", "fail"),
        ("07.058.112.18", {"peak_torque_nm": 219}, "peak", "confirm"),
        ("07.058.112.18", {"peak_torque_nm": 219, "angle_deg": 3}, "peak", "pass"),
        ("07.058.112.18", {"stall_torque_nm": 220}, "stall", "fail"),
        ("DIN 808-32-EW", {"torque_nm": 50, "speed_rpm": 250}, "torque", "confirm"),
        ("DIN 808-32-EW", {"torque_nm": 50, "speed_rpm": 2300}, "torque", "fail"),
    ],
)
def test_the_corrected_check(size, code, changes, name, verdict):
    checks = {check["name"]: check["verdict"] for check in size(**LIGHT | changes)[code]["checks"]}
    assert checks[name] == verdict


@pytest.mark.parametrize(
    ("code", "asked", "line", "too_much"),
    [
        ("07.075.104", {"angle_deg": 45}, "07.075.104, made for an angle of 45°", {"angle_deg": 45.1}),
        ("07.058.204", {"angle_deg": 90, "form": "double"}, "07.058.204, made for an angle of 90°", {"angle_deg": 91}),
        ("0734.00", {"angle_deg": 44}, "0734.00, made for an angle of 44°", {"angle_deg": 44.1}),
        ("07.058.304", between(400, 520), "07.058.304 L = 400 + 120 mm", {"length_max_mm": 521}),
        ("07.058.310", between(600, 720), "07.058.310 L = 600 + 120 mm, working angle 5°", {"length_max_mm": 721}),
        # Stocked as 220 + 75.
        ("01.026.300", between(200, 255), "01.026.300 L = 200 + 55 mm", {"length_max_mm": 256}),
        ("07.058.100", {"temperature_c": 100}, "07.058.100, working angle 5°, made for 100 °C", {"temperature_c": 101}),
        ("07.058.100", {"temperature_c": -45}, "07.058.100, working angle 5°, made for -45 °C", {"temperature_c": -46}),
        ("01.029.100", {"stainless": True}, "01.029.100, in stainless steel", {"torque_nm": 64}),
    ],
)
def test_what_is_made_on_request_is_to_confirm_and_stands_in_the_order_line(size, code, asked, line, too_much):
    part = size(**LIGHT | asked)[code]
    assert (part["verdict"], part["made_to_order"], part["order_line"]) == ("confirm", True, line)
    assert size(**LIGHT | asked | too_much)[code]["verdict"] == "fail"


def test_a_stainless_version_has_no_rating_and_passes_no_check_of_torque(size):
    part = size(**LIGHT, stainless=True, peak_torque_nm=2)["01.029.110"]
    verdicts = {check["name"]: check["verdict"] for check in part["checks"]}
    assert (part["rated_torque_nm"], verdicts["torque"], verdicts["peak"]) == (None, "confirm", "confirm")
    assert "01.029.110" not in size(**LIGHT, stainless=True, to_order=False)


def test_a_shaft_is_not_made_for_a_larger_angle(size):
    assert size(**LIGHT | SHAFT | {"angle_deg": 26})["07.075.304"]["verdict"] == "fail"


def test_parts_that_are_probably_too_weak_come_last_and_the_weakest_at_the_end(size):
    # Half the breaking torque is 110 Nm for Ø42, and 200 Nm for Ø55.
    diameters = [
        one["outer_diameter_mm"] for one in size(**LIGHT | {"torque_nm": 150}, series=["sitasa-cross"]).values()
    ]
    assert diameters == sorted(diameters, reverse=True) != sorted(diameters)
    # The highest ratings of 105V, 106V and 107V are under half of this peak, and that of 108V is not.
    found = size(**LIGHT, peak_torque_nm=250, series=["rotar-v"], hub="round", quick_release=False)
    assert [code for code in found if code in ("105V", "106V", "107V", "108V")] == ["108V", "107V", "106V", "105V"]


def test_a_reversing_load_triples_the_torque_and_heavy_shock_doubles_it(size):
    required = [size(**LIGHT, load=load)["02.040.100"]["required_torque_nm"] for load in ("heavy", "reversing")]
    assert required == [2, 3]


def test_only_a_fixed_length_shaft_advises_a_floating_end(size):
    shafts = size(**LIGHT | SHAFT)
    assert ["float" in " ".join(shafts[code]["advice"]) for code in ("07.058.504", "07.058.304")] == [True, False]
