import math
import random
from urllib.parse import parse_qs, urlsplit

import pytest
from pytest import approx

from selector.engineering import space, vibration
from selector.engineering.driveline import Driveline

Z = [{}, {"vertical_deg": 12}, {}]
TUBE = {"tube_outer_mm": 50, "tube_wall_mm": 2, "length_mm": 1000}
SPRUNG = [{"inertia_kgm2": 0.05}, {"vertical_deg": 2, **TUBE}, {"inertia_kgm2": 0.2}]


def verdicts(answer):
    return {check["name"]: check["verdict"] for check in answer["vibration"]["checks"]}


def test_without_a_speed_there_is_no_verdict(solve):
    assert solve(shafts=SPRUNG)["vibration"] is None


def test_an_even_z_shakes_its_middle_shaft_at_speed(solve):
    answer = solve(shafts=Z, speed_rpm=5000)
    assert answer["smooth"] is True
    assert answer["middle_shafts"][0]["acceleration_max_rad_s2"] == approx(12_122, abs=0.5)
    assert answer["vibration"]["verdict"] == "confirm"
    assert verdicts(answer) == {"middle_acceleration": "confirm", "output_acceleration": "pass"}
    assert answer["vibration"]["inertia_torque_nm"] is None


@pytest.mark.parametrize("slopes", [(0, 12, 0), (0, 2), (0, 10, 2), (0, 5, 1, 4), (0, 1, 0)])
def test_the_highest_speed_and_the_largest_angle_are_just_within_the_limits(solve, slopes):
    def verdict(scale, speed):
        shafts = [{"vertical_deg": scale * slope} for slope in slopes]
        return solve(shafts=shafts, speed_rpm=speed)["vibration"]["verdict"]

    answer = solve(shafts=[{"vertical_deg": slope} for slope in slopes], speed_rpm=5000)
    speed = answer["vibration"]["highest_speed_rpm"]
    scale = answer["vibration"]["largest_angle_deg"] / max(answer["joint_angles_deg"])
    assert [verdict(1, speed), verdict(1, speed * 1.001)] == ["pass", "confirm"]
    assert [verdict(scale, 5000), verdict(scale * 1.001, 5000)] == ["pass", "confirm"]


def test_the_limits_can_be_changed(solve):
    assert solve(shafts=Z, speed_rpm=5000, middle_limit_rad_s2=13_000)["vibration"]["verdict"] == "pass"
    assert solve(shafts=Z[:2], speed_rpm=250, output_limit_rad_s2=30)["vibration"]["verdict"] == "confirm"
    assert solve(shafts=SPRUNG, speed_rpm=2400, resonance_margin_percent=10)["vibration"]["verdict"] == "pass"


def test_the_inertia_torque_of_a_published_example_goes_to_the_selector_as_a_peak(solve, client, db):
    answer = solve(shafts=[{}, {"vertical_deg": 10, "inertia_kgm2": 0.002633}], speed_rpm=250, torque_nm=2)
    assert answer["acceleration_max_rad_s2"] == approx(21.0, abs=0.05)
    assert answer["vibration"]["inertia_torque_nm"] == approx(0.0553, abs=0.00005)
    assert parse_qs(urlsplit(answer["selector_url"]).query)["peak_torque_nm"] == ["2.0553"]
    assert "data-recommended" in client.get(answer["selector_url"]).text


def test_the_peak_adds_every_shaft_and_a_tube_gives_its_own_inertia(solve):
    answer = solve(
        shafts=[{}, {"vertical_deg": 10, **TUBE}, {"vertical_deg": 2, "inertia_kgm2": 0.01}],
        speed_rpm=1000,
        torque_nm=50,
    )
    tube = 7850 * math.pi / 4 * (0.05**2 - 0.046**2) * (0.025**2 + 0.023**2) / 2
    torques = [tube * answer["middle_shafts"][0]["acceleration_max_rad_s2"], 0.01 * answer["acceleration_max_rad_s2"]]
    assert answer["vibration"]["inertia_torque_nm"] == approx(max(torques))
    assert float(parse_qs(urlsplit(answer["selector_url"]).query)["peak_torque_nm"][0]) == approx(
        50 + sum(torques), abs=1e-4
    )


@pytest.mark.parametrize("on_the_shaft", [True, False])
def test_an_inch_tube_whirls_at_the_published_speed(solve, on_the_shaft):
    tube = {"tube_outer_mm": 3.5 * 25.4, "tube_wall_mm": 0.083 * 25.4, "length_mm": 45 * 25.4}
    request = (
        {"shafts": [{}, {"vertical_deg": 1, **tube}, {}]}
        if on_the_shaft
        else {"shafts": [{}, {"vertical_deg": 1}, {}], **tube}
    )
    assert solve(**request, speed_rpm=7300)["vibration"]["critical_speed_rpm"] == approx(11_380, rel=0.001)
    assert [verdicts(solve(**request, speed_rpm=speed))["critical_speed"] for speed in (7300, 7500)] == [
        "pass",
        "confirm",
    ]
    assert "half its critical speed" in solve(**request, speed_rpm=5700)["vibration"]["advice"][0]


def test_resonance_is_met_at_twice_the_shaft_speed(solve):
    found = solve(shafts=SPRUNG, speed_rpm=1000)["vibration"]
    assert (found["torsional_frequency_hz"], found["resonant_speed_rpm"]) == approx((93.9, 2817), rel=0.0005)
    speeds = (2250, 2260, 3375, 3385)
    assert [verdicts(solve(shafts=SPRUNG, speed_rpm=speed))["resonance"] for speed in speeds] == [
        "pass",
        "confirm",
        "confirm",
        "pass",
    ]


def simulated_frequency_hz(stiffnesses, first, second):
    """Twist two inertias against each other, let go, and time twenty swings in small steps."""
    give, step = sum(1 / one for one in stiffnesses), 2e-6
    angles, speeds, crossings, time = [0.01, 0.0], [0.0, 0.0], [], 0.0
    while len(crossings) <= 20:
        twist = angles[0] - angles[1]
        speeds = [speeds[0] - twist / give / first * step, speeds[1] + twist / give / second * step]
        angles, time = [angle + speed * step for angle, speed in zip(angles, speeds, strict=True)], time + step
        if twist > 0 >= angles[0] - angles[1]:
            crossings.append(time)
    return 20 / (crossings[-1] - crossings[0])


def test_the_natural_frequency_agrees_with_a_simulation(solve):
    assert solve(shafts=SPRUNG, speed_rpm=1)["vibration"]["torsional_frequency_hz"] == approx(
        simulated_frequency_hz([13_922], 0.05, 0.2), rel=1e-4
    )
    two = [SPRUNG[0], SPRUNG[1], {**SPRUNG[1], "length_mm": 500}, SPRUNG[2]]
    assert solve(shafts=two, speed_rpm=1)["vibration"]["torsional_frequency_hz"] == approx(
        simulated_frequency_hz([13_922, 27_844], 0.05, 0.2), rel=1e-4
    )


def test_resonance_is_not_guessed_where_a_tube_or_an_inertia_is_missing(solve):
    for shafts in ([SPRUNG[0], SPRUNG[1], {}], [SPRUNG[0], SPRUNG[1], {}, SPRUNG[2]]):
        found = solve(shafts=shafts, speed_rpm=2817)["vibration"]
        assert found["torsional_frequency_hz"] is None
        assert "Resonance is not checked" in found["advice"][-1]


def test_points_take_inertias_and_give_the_tube_its_length(solve):
    points = [{"x_mm": x} for x in (0, 300, 1300, 1600)]
    found = solve(points=points, inertias_kgm2=[0.05, None, 0.2], tube_outer_mm=50, tube_wall_mm=2, speed_rpm=100)
    assert found["vibration"]["resonant_speed_rpm"] == approx(2817, abs=1)


def test_a_double_cardan_splits_its_bend(solve):
    shafts = [{"vertical_deg": slope} for slope in (0, -15, -14)]
    answer = solve(shafts=shafts, double_joints=[1], speed_rpm=3000)
    assert (answer["smooth"], answer["vibration"]["verdict"]) == (True, "pass")
    assert answer["equivalent_angle_deg"] == approx(1)
    assert solve(shafts=shafts)["smooth"] is False


@pytest.mark.parametrize("seed", range(30))
def test_a_double_cardan_turns_as_two_joints_with_the_bend_split_between_them(solve, seed):
    chance = random.Random(seed)
    joints = chance.randint(1, 5)
    slopes = [(chance.uniform(-20, 20), chance.uniform(-20, 20)) for _ in range(joints + 1)]
    phases, double = [chance.uniform(-90, 90) for _ in range(joints - 1)], chance.randrange(joints)
    directions = [space.direction(*slope) for slope in slopes]
    halfway = space.unit(space.add(*directions[double : double + 2]))
    split = Driveline((*directions[: double + 1], halfway, *directions[double + 1 :]))
    shafts = [
        {"vertical_deg": vertical, "horizontal_deg": side, "phase_deg": phase}
        for (vertical, side), phase in zip(slopes, [0, *phases, 0], strict=True)
    ]
    answer = solve(shafts=shafts, double_joints=[double + 1])
    for given, found in ((phases, answer), (answer["best_phases_deg"], answer["best"])):
        swing = split.swing([*given[:double], 0, *given[double:]])
        assert found["non_uniformity"] == approx(swing.non_uniformity, abs=1e-12)
    steps = Driveline(tuple(directions), frozenset({double})).steps
    assert answer["best"]["non_uniformity"] == approx(2 * math.sinh(max(2 * max(steps) - sum(steps), 0)), abs=1e-9)
    assert all(tilt["equivalent_angle_deg"] < 1 for tilt in answer["tilts"])


@pytest.mark.parametrize(
    ("request_", "place"),
    [
        ({"shafts": [{}, {**TUBE, "tube_wall_mm": 25}, {}]}, ["shafts", 1, "tube_wall_mm"]),
        ({"shafts": Z, **TUBE, "tube_wall_mm": 30}, ["tube_wall_mm"]),
        ({"shafts": [{}, {"inertia_kgm2": -1}]}, ["shafts", 1, "inertia_kgm2"]),
        ({"shafts": [{}, {"tube_outer_mm": 50, "tube_wall_mm": 2}, {}]}, ["shafts", 1, "length_mm"]),
        ({"shafts": Z, "tube_outer_mm": 50, "tube_wall_mm": 2}, ["length_mm"]),
        ({"shafts": [{}, {"tube_outer_mm": 50, "length_mm": 900}, {}]}, ["shafts", 1, "tube_wall_mm"]),
        ({"shafts": [{}, TUBE]}, ["shafts", 1, "tube_outer_mm"]),
        ({"shafts": Z, "double_joints": [3]}, ["double_joints"]),
        ({"shafts": Z, "inertias_kgm2": [1, 1, 1]}, ["inertias_kgm2"]),
    ],
)
def test_an_impossible_body_is_refused_at_its_field(post, request_, place):
    response = post(**request_)
    assert response.status_code == 422
    assert [problem["loc"] for problem in response.json()["detail"]] == [["body", *place]]


def test_danas_table_of_largest_angles_is_within_the_limit():
    assert 3.2 < vibration.largest_angle_deg(5000, vibration.MIDDLE_LIMIT_RAD_S2) < 3.5
