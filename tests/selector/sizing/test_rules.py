"""Each rule at its edges, on the shipped parts. The expected figures are worked from the printed tables."""

import pytest

from catalog.models import Part

LIGHT = {"torque_nm": 1, "speed_rpm": 100, "angle_deg": 5}


def check(candidate, name):
    return next(check["verdict"] for check in candidate["checks"] if check["name"] == name)


@pytest.mark.parametrize(
    ("code", "changes", "name", "verdict"),
    [
        # A rating holds up to and including its value and its last speed.
        ("105V", {"torque_nm": 22, "speed_rpm": 2000, "angle_deg": 10}, "torque", "pass"),
        ("105V", {"torque_nm": 22.001, "speed_rpm": 2000, "angle_deg": 10}, "torque", "fail"),
        ("105V", {"speed_rpm": 4000}, "speed", "pass"),
        ("105V", {"speed_rpm": 4001}, "speed", "fail"),
        ("103V", {"speed_rpm": 2001}, "speed", "fail"),
        ("105V", {"speed_rpm": 2000, "angle_deg": 20.01}, "speed_angle", "confirm"),
        ("105V", {"angle_deg": 40}, "torque", "pass"),
        ("105V", {"angle_deg": 45}, "torque", "confirm"),
        ("105V", {"angle_deg": 45.1}, "angle", "fail"),
        # A size with no rating follows the next larger one, but never to a pass.
        ("102V", {}, "torque", "confirm"),
        ("102V", {"torque_nm": 5.9, "angle_deg": 10}, "torque", "fail"),
        ("102V", {"speed_rpm": 2500}, "speed", "fail"),
        ("101A", {"torque_nm": 25, "angle_deg": 10}, "torque", "confirm"),
        ("111/1A", {"torque_nm": 450, "angle_deg": 10}, "torque", "confirm"),
        ("111/1A", {"torque_nm": 457, "angle_deg": 10}, "torque", "fail"),
        ("111/1AD", {"torque_nm": 420, "angle_deg": 20, "form": "double"}, "torque", "fail"),
        # Series 01 near its top speed.
        ("01.029.100", {"speed_rpm": 750, "angle_deg": 10}, "speed", "pass"),
        ("01.029.100", {"speed_rpm": 1000, "angle_deg": 5}, "speed", "pass"),
        ("01.080.100", {"speed_rpm": 301, "angle_deg": 6}, "speed", "confirm"),
        # Series 07's limits go by part.
        ("07.058.204", {"angle_deg": 60, "form": "double"}, "angle", "pass"),
        ("07.058.204", {"angle_deg": 62, "form": "double"}, "angle", "confirm"),
        ("07.075.204", {"angle_deg": 52, "form": "double"}, "angle", "confirm"),
        ("07.075.114", {"angle_deg": 40}, "torque", "confirm"),
        ("07.075.112.25", {"angle_deg": 25}, "angle", "pass"),
        ("07.075.112.25", {"angle_deg": 26}, "angle", "confirm"),
        ("07.058.104", {"torque_nm": 111, "service_factor": 2}, "max_torque", "fail"),
        # DIN 808 has only proven points.
        ("DIN 808-25-EG", {"torque_nm": 27.1}, "torque", "confirm"),
        ("DIN 808-25-EG", {"torque_nm": 37.8, "speed_rpm": 230}, "torque", "confirm"),
        ("DIN 808-25-EG", {"torque_nm": 37.9, "speed_rpm": 230}, "torque", "fail"),
        ("DIN 808-25-EG", {"torque_nm": 37.9, "speed_rpm": 500}, "torque", "fail"),
        ("DIN 808-25-EG", {"speed_rpm": 231}, "speed", "confirm"),
        ("DIN 808-25-EG", {"speed_rpm": 1001}, "speed", "fail"),
        ("DIN 808-28-EW", {"angle_deg": 19}, "torque", "confirm"),
        # Sitasa has only a breaking torque.
        ("0734.00", {"torque_nm": 219}, "torque", "confirm"),
        ("0734.00", {"torque_nm": 220}, "torque", "fail"),
        ("0734.00", {"speed_rpm": 1001}, "speed", "fail"),
        ("0734.00", {"angle_deg": 45}, "angle", "fail"),
        ("0947.00", {"angle_deg": 50, "speed_rpm": 1500}, "torque", "confirm"),
        # At 30,000 h the printed D of 1.7 is below the formula's 1.712, so the formula decides.
        ("02.040.100", {"torque_nm": 88, "life_h": 30_000}, "life", "fail"),
        ("02.040.100", {"torque_nm": 87, "life_h": 30_000}, "life", "pass"),
        ("01.029.100", {"temperature_c": 40}, "temperature", "pass"),
        ("01.029.100", {"temperature_c": 60}, "temperature", "confirm"),
        ("01.029.100", {"temperature_c": 61}, "temperature", "fail"),
        ("01.029.100", {"temperature_c": -1}, "temperature", "fail"),
        ("105V", {"temperature_c": 0}, "temperature", "pass"),
        ("105V", {"temperature_c": 41}, "temperature", "confirm"),
        ("02.040.100", {"load": "medium"}, "load", "confirm"),
        ("07.058.100", {"driver": "diesel"}, "load", "confirm"),
        # A peak is held against a maximum torque, 220 · cos 20° = 206.7, or else the highest rating, 34 · 0.75 = 25.5.
        ("07.058.104", {"peak_torque_nm": 206, "angle_deg": 20}, "peak", "pass"),
        ("07.058.104", {"peak_torque_nm": 207, "angle_deg": 20}, "peak", "fail"),
        ("07.058.104", {"stall_torque_nm": 207, "angle_deg": 20}, "stall", "fail"),
        ("105V", {"peak_torque_nm": 25.5, "angle_deg": 20}, "peak", "pass"),
        ("105V", {"peak_torque_nm": 25.6, "angle_deg": 20}, "peak", "confirm"),
        ("105V", {"peak_torque_nm": 34.1}, "peak", "confirm"),
        ("105DV", {"peak_torque_nm": 31, "form": "double"}, "peak", "confirm"),
        ("0734.00", {"peak_torque_nm": 220}, "peak", "fail"),
        # The larger flanged sizes have only a maximum torque.
        ("07.090.100", {"torque_nm": 750}, "life", "confirm"),
        ("07.090.100", {"torque_nm": 751}, "max_torque", "fail"),
        ("DIN 808-36-EG", {"load": "heavy"}, "load", "confirm"),
    ],
)
def test_the_named_check_decides(size, code, changes, name, verdict):
    candidate = size(**LIGHT | changes)[code]
    assert (check(candidate, name), candidate["verdict"]) == (verdict, verdict)


def test_presets_multiply_and_a_typed_factor_is_the_users_own(size):
    preset = size(**LIGHT, driver="diesel", load="heavy")
    typed = size(**LIGHT, service_factor=2.6)
    assert preset["02.040.100"]["required_torque_nm"] == pytest.approx(2.6)
    assert (preset["02.040.100"]["verdict"], typed["02.040.100"]["verdict"]) == ("confirm", "pass")
    assert preset["07.058.104"]["verdict"] == "pass"


def test_a_cautious_reading_takes_the_next_speed_angle_and_life_up(size):
    candidate = size(torque_nm=10, speed_rpm=1450, angle_deg=12, life_h=12_000, cautious=True)["02.040.100"]
    assert candidate["required_torque_nm"] == pytest.approx(10 * 1.14 * 1.39)
    assert candidate["rated_torque_nm"] == 81


def test_angles_in_two_planes_make_one_bend(size):
    planes = size(torque_nm=10, speed_rpm=100, angle_vertical_deg=8, angle_horizontal_deg=6)
    assert planes["01.029.100"]["required_torque_nm"] == pytest.approx(10.4954, abs=1e-4)


def test_a_shaft_at_rest_takes_the_first_printed_rating(size):
    assert size(torque_nm=30, speed_rpm=0, angle_deg=0)["105V"]["rated_torque_nm"] == 34


def test_unknown_figures_are_null(size):
    candidates = size(**LIGHT | {"speed_rpm": 900})
    assert [candidates[code]["rated_torque_nm"] for code in ("102V", "0734.00", "114A", "DIN 808-25-EG")] == [None] * 4
    assert candidates["105V"]["life_h"] is None


def test_candidates_go_by_verdict_then_diameter_then_code(size):
    # None of these is probably too weak, which would put it last among those to confirm.
    candidates = size(torque_nm=50, speed_rpm=400, angle_deg=10, makers=["Tecnopower", "ROTAR", "Sitasa"]).values()
    keys = [(["pass", "confirm", "fail"].index(c["verdict"]), c["outer_diameter_mm"], c["code"]) for c in candidates]
    assert keys == sorted(keys)
    assert {key[0] for key in keys} == {0, 1, 2}


def test_parts_without_dimensions_or_withdrawn_are_never_candidates(size):
    Part.objects.filter(code="105V-K").update(withdrawn=True)
    assert size(**LIGHT).keys() & {"104V", "104VR", "105V-K", "105V", "105DV"} == {"105V"}


@pytest.mark.parametrize(
    ("filters", "kept", "dropped"),
    [
        ({"bore_mm": 35}, "01.060.100", "01.050.100"),
        ({"bore_mm": 17, "hub": "square"}, "107A-S", "107A"),
        ({"bore_mm": 12, "quick_release": True}, "01.026.112", "01.023.100"),
        ({"hub": "keyed"}, "07.058.104", "105V"),
        ({"max_diameter_mm": 57}, "110V", "07.058.112.18"),
        ({"quick_release": False}, "105V", "105VR"),
        ({"stainless": True}, "105X", "02.032.100"),
        ({"makers": ["ROTAR"]}, "105A", "01.029.100"),
    ],
)
def test_filters_narrow_the_list(size, filters, kept, dropped):
    assert size(**LIGHT, **filters).keys() & {kept, dropped} == {kept}
