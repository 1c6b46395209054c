"""The makers' own examples, and figures from a separate, model-written implementation of the rules."""

import json
from pathlib import Path

import pytest

FOLDER = Path(__file__).parent / "cases"
CASES = [case for name in ("sizing.json", "cycles.json") for case in json.loads((FOLDER / name).read_text())]


def smallest_passing(candidates):
    return next(code for code, candidate in candidates.items() if candidate["verdict"] == "pass")


@pytest.mark.parametrize("case", CASES, ids=[case.get("what", "a duty cycle") for case in CASES])
def test_agrees_with_the_separate_implementation(size, case):
    candidate = size(**case["request"])[case["code"]]
    for name, expected in case["expect"].items():
        assert candidate[name] == (expected if name == "verdict" else pytest.approx(expected, rel=1e-3)), name


def test_rotars_example_gives_105v(size):
    candidates = size(power_kw=3 * 0.73549875, speed_rpm=2000, angle_deg=20, series=["rotar-v"])
    assert smallest_passing(candidates) == "105V"
    assert candidates["105V"]["required_torque_nm"] == pytest.approx(14.05, abs=0.005)
    assert candidates["103V"]["verdict"] == "fail"


@pytest.mark.parametrize(
    ("duty", "series", "code"),
    [
        ({"power_kw": 0.65, "speed_rpm": 230, "angle_deg": 10}, "din808-eg", "DIN 808-25-EG"),
        ({"torque_nm": 27, "speed_rpm": 230, "angle_deg": 30}, "din808-eg", "DIN 808-36-EG"),
        ({"power_kw": 5.5, "speed_rpm": 2300, "angle_deg": 10}, "din808-ew", "DIN 808-28-EW"),
        ({"torque_nm": 23, "speed_rpm": 2300, "angle_deg": 18}, "din808-ew", "DIN 808-32-EW"),
    ],
)
def test_din_808_examples_give_their_sizes(size, duty, series, code):
    assert smallest_passing(size(**duty, series=[series])) == code


@pytest.mark.parametrize("lengths", [(510, 570), (530, 530)])
def test_tecnopowers_shaft_example_gives_its_order_line(size, lengths):
    duty = {"torque_nm": 50, "speed_rpm": 1000, "angle_deg": 5, "form": "shaft", "flange_mm": 58}
    shaft = size(**duty, length_min_mm=lengths[0], length_max_mm=lengths[1])["07.058.310"]
    assert (shaft["verdict"], shaft["made_to_order"]) == ("pass", True)
    assert shaft["order_line"] == "07.058.310 L = 510 + 60 mm, balanced at 1000 rpm, working angle 5°"
