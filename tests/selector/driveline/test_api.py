import json
import math
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

import pytest
from pytest import approx

from tests.selector.driveline import simulation

CASES = json.loads((Path(__file__).parents[1] / "cases" / "drivelines.json").read_text())
SKEW = [{"vertical_deg": 8, "horizontal_deg": 6}, {}, {"vertical_deg": 8, "horizontal_deg": -6}]
SUPPORTS = {"torque_nm": 1000, "length_mm": 800, "bearing_span_mm": 200, "overhang_mm": 100}


def sloped(*angles):
    return [{"vertical_deg": angle} for angle in angles]


def placed(*points):
    return [dict(zip(("x_mm", "y_mm", "z_mm"), point, strict=True)) for point in points]


@pytest.mark.parametrize("case", CASES, ids=[case["what"] for case in CASES])
def test_the_reference_cases_agree(solve, case):
    result = solve(**case["request"])
    for name, expected in case["expect"].items():
        assert result[name] == approx(expected, abs=5e-4 if name == "joint_angles_deg" else 1e-5)


def test_speed_and_torque_give_figures_with_units(solve):
    result = solve(shafts=sloped(0, 30), speed_rpm=600, torque_nm=100, curves=True, working=True)
    assert result["output_speed_range_rpm"] == approx([519.615, 692.820], abs=1e-3)
    assert result["output_torque_range_nm"] == approx([86.603, 115.470], abs=1e-3)
    assert result["acceleration_max_rad_s2"] == approx(1162.9, abs=0.1)
    assert result["curves"]["torque_nm"][::90] == approx([86.603, 115.470, 86.603, 115.470, 86.603], abs=1e-3)
    assert "U = i max − i min = 0.2887" in [step["formula"] for step in result["working"]]


def test_what_is_not_known_is_null(solve):
    result = solve(shafts=sloped(0, 12, 0))
    unknown = {name for name, value in result.items() if value is None}
    assert unknown == {
        *("acceleration_max_rad_s2", "output_speed_range_rpm", "output_torque_range_nm"),
        *("spline", "bearing_loads", "curves", "working", "vibration"),
    }
    assert result["middle_shafts"][0]["equivalent_angle_deg"] == approx(12)


def test_coordinates_give_what_slopes_give(solve):
    points = placed((0, 0, 0), (400, 0, 0), (1400, 100, 200), (1800, 100, 240))
    middle = {"vertical_deg": math.degrees(math.atan(0.2)), "horizontal_deg": math.degrees(math.atan(0.1))}
    by_slopes = solve(shafts=[{}, {**middle, "phase_deg": 25}, {"vertical_deg": math.degrees(math.atan(0.1))}])
    by_points = solve(points=points, phases_deg=[25])
    for name in ("joint_angles_deg", "non_uniformity", "best_phases_deg"):
        assert by_points[name] == approx(by_slopes[name])


def test_coordinates_may_run_upright_and_backwards(solve):
    result = solve(points=placed((0, 0, 0), (0, 0, 100), (-100, 0, 200), (-200, 0, 200)))
    assert (result["joint_angles_deg"], result["non_uniformity"]) == (approx([45, 45]), 0)


def test_a_spline_gives_its_nearest_phase_and_what_remains(solve):
    spline = solve(shafts=SKEW, spline_teeth=16)["spline"]
    assert (spline["phases_deg"], spline["teeth_from_in_line"]) == ([67.5], [3])
    assert spline["non_uniformity"] == solve(shafts=[SKEW[0], {"phase_deg": 67.5}, SKEW[2]])["non_uniformity"]
    assert spline["non_uniformity"] == approx(0.00643, abs=1e-5)


def test_a_quarter_turn_out_doubles_the_swing_of_one_joint(solve):
    [wrong] = solve(shafts=sloped(0, 15, 0))["quarter_turn_out"]
    assert (wrong["phases_deg"], wrong["non_uniformity"]) == ([90], approx(0.13878, abs=1e-5))


def test_each_tilt_gives_what_it_promises(solve):
    tilts = solve(shafts=[{}, {"vertical_deg": 10, "horizontal_deg": 4}, {"vertical_deg": 3}])["tilts"]
    assert len(tilts) == 3
    for tilt in tilts:
        assert solve(shafts=tilt["shafts"])["equivalent_angle_deg"] == tilt["equivalent_angle_deg"] < 0.5


def test_tilts_of_coordinates_keep_the_lengths(solve):
    tilts = solve(points=placed((0, 0, 0), (400, 0, 0), (1400, 0, 200), (1800, 0, 230)))["tilts"]
    assert len(tilts) == 3
    for tilt in tilts:
        points = [list(point.values()) for point in tilt["points"]]
        assert math.dist(*points[1:3]) == approx(math.hypot(1000, 200), abs=0.02)
        assert solve(points=tilt["points"], phases_deg=tilt["phases_deg"])["equivalent_angle_deg"] < 0.2


@pytest.mark.parametrize(
    ("angles", "kind"),
    [((0, 10, 0), "Z"), ((0, 10, 20), "W"), ((0, 20, 14), "Z"), ((0, 8, 35), "W"), ((0, 30, 40), "W")],
)
def test_bearing_loads_agree_with_statics(solve, angles, kind):
    loads = solve(shafts=sloped(*angles), **SUPPORTS)["bearing_loads"]
    axes = simulation.axes_of([(angle, 0) for angle in angles])
    turn = [simulation.bearing_loads(axes, math.radians(step / 4), 1000, 0.8, 0.2, 0.1) for step in range(721)]
    assert loads["arrangement"] == kind
    assert [one["in_plane_n"] for one in loads["bearings"]] == approx(turn[0], abs=1e-6)
    assert [one["quarter_turn_n"] for one in loads["bearings"]] == approx(turn[360])
    assert [one["peak_n"] for one in loads["bearings"]] == approx(list(map(max, *turn)), rel=1e-5)


def test_the_output_may_have_bearings_of_its_own(solve):
    result = solve(shafts=sloped(0, 10, 20), **SUPPORTS, output_bearing_span_mm=100, output_overhang_mm=0)
    assert [one["in_plane_n"] for one in result["bearing_loads"]["bearings"]] == approx(
        [651.18, 217.06, 434.12, 0], abs=0.01
    )


@pytest.mark.parametrize(
    ("shafts", "reason"),
    [
        (SKEW, "not in one plane"),
        ([{}, {"vertical_deg": 10, "phase_deg": 90}, {}], "not in line"),
        (sloped(0, 10), "two joints only"),
    ],
)
def test_bearing_loads_are_withheld_where_the_formulas_do_not_hold(solve, shafts, reason):
    result = solve(shafts=shafts, **SUPPORTS)
    assert result["bearing_loads"] is None
    assert reason in result["bearing_loads_note"]


@pytest.mark.parametrize(("angles", "form", "angle"), [((0, 20), "single", "20"), ((0, 2.125, 1), "shaft", "2.1250")])
def test_the_selector_link_carries_the_largest_angle_and_the_duty(solve, angles, form, angle):
    url = solve(shafts=sloped(*angles), torque_nm=1.125, speed_rpm=1500)["selector_url"]
    expected = {"angle_deg": angle, "form": form, "torque": "1.1250", "speed_rpm": "1500"}
    assert dict(parse_qsl(urlsplit(url).query)) == expected


def test_a_phase_on_an_end_shaft_is_said_to_change_nothing(solve):
    result = solve(shafts=[{"phase_deg": 30}, {"vertical_deg": 20}])
    assert result["equivalent_angle_deg"] == approx(20)
    assert "changes nothing" in result["advice"][-1]


@pytest.mark.parametrize(
    "angles", [[0] * 7, [0, 1e-300, 0], [0, 1e-7, -1e-9, 1e-5], [0, 89.9999999] * 3 + [0], [0, 89.99, 0, 89.9, 1]]
)
def test_extreme_angles_give_finite_answers(post, angles):
    response = post(shafts=sloped(*angles), speed_rpm=1000, spline_teeth=7, curves=True, working=True, **SUPPORTS)
    assert response.status_code == 200
    json.loads(response.content, parse_constant=pytest.fail)


@pytest.mark.parametrize(
    ("request_", "field", "cause"),
    [
        ({}, "shafts", "Give the shafts"),
        ({"shafts": [{}]}, "shafts", "Too few joints"),
        ({"shafts": [{}] * 8}, "shafts", "Too many joints"),
        ({"points": [{}] * 9}, "points", "Too many joints"),
        ({"shafts": sloped(-45, 45)}, "shafts.1", "Joint 1 bends 90°"),
        ({"shafts": sloped(0, -50, 60)}, "shafts.2", "Joint 2 bends 110°"),
        ({"shafts": sloped(0, 90)}, "shafts.1.vertical_deg", "90° or more"),
        ({"shafts": [{}, {"phase_deg": 1e9}, {}]}, "shafts.1.phase_deg", "360"),
        ({"shafts": [{}, {"slope": 3}]}, "shafts.1.slope", "not permitted"),
        ({"shafts": sloped(0, "5")}, "shafts.1.vertical_deg", "valid number"),
        ({"shafts": sloped(0, 10**400)}, "shafts.1.vertical_deg", "number"),
        ({"shafts": sloped(0, math.nan)}, "shafts.1.vertical_deg", "finite"),
        ({"points": placed((0, 0, 0), (1, 0, 0), (1, 0, 0), (2, 0, 0))}, "points.2", "Joints 1 and 2 coincide"),
        ({"points": placed((0, 0, 0), (0, 0, 0), (1, 0, 0))}, "points.1", "coincide"),
        ({"points": placed((0, 0, 0), (1, 0, 0), (0, 0, 0))}, "points.1", "bends 180°"),
        ({"points": placed((0, 0, 0), (1, 0, 0), (2, 0, 0)), "phases_deg": [5]}, "phases_deg", "each middle shaft"),
        ({"points": placed((0, 0, 0), (1, 0, 0), (2, 0, 0)), "length_mm": 5}, "length_mm", "already give"),
        ({"shafts": [{}, {}], "points": []}, "points", "not both"),
        ({"shafts": [{}, {}], "phases_deg": []}, "phases_deg", "goes with points"),
        ({"shafts": [{}, {}], "spline_teeth": 10**400}, "spline_teeth", "number"),
        ({"shafts": [{}, {}], "torque_nm": -5}, "torque_nm", "above 0"),
    ],
)
def test_bad_input_names_the_field_and_the_cause(post, request_, field, cause):
    response = post(**request_)
    assert response.status_code == 422
    [problem] = response.json()["detail"]
    assert problem["field"] == field
    assert cause in problem["msg"]


def test_a_known_length_goes_to_the_selector_so_that_a_long_shaft_is_not_passed(client):
    points = [{"x_mm": x, "z_mm": z} for x, z in ((-100, 0), (0, 0), (2500, 100), (2600, 100))]
    body = {"points": points, "torque_nm": 20, "speed_rpm": 3000}
    url = client.post("/api/v1/driveline", body, "application/json").json()["selector_url"]
    assert "offset_mm=100&distance_mm=2500" in url
    assert client.get(url).context["results"].passing == 0
