import json

import pytest

from selector.forms.phases import PhasesField
from selector.sizing.duty import Phase


def cycle(*phases):
    return [dict(zip(Phase._fields, phase, strict=True)) for phase in phases]


THREE = cycle((0.5, 100, 1000, 5), (0.3, 150, 500, 5), (0.2, 200, 250, 5))


def checks(candidate):
    return {check["name"]: check for check in candidate["checks"]}


def test_each_phase_has_its_life_and_its_share_of_the_damage(client):
    answer = client.post("/api/v1/size", {"phases": THREE}, "application/json").json()
    phases = next(one for one in answer["candidates"] if one["code"] == "07.075.114")["phases"]
    lives = [5000 * (rated / (1.16 * torque)) ** (10 / 3) for rated, torque in ((186, 100), (230, 150), (280, 200))]
    assert [phase["life_h"] for phase in phases] == pytest.approx(lives)
    assert [phase["damage_share"] for phase in phases] == pytest.approx([0.315, 0.360, 0.325], abs=0.001)
    assert (answer["equivalent_speed_rpm"], answer["equivalent_torque_nm"]) == pytest.approx((700, 127.75), abs=0.01)


@pytest.mark.parametrize(("life", "verdict"), [(None, "pass"), (15_200, "pass"), (15_210, "fail")])
def test_the_combined_life_must_reach_the_life_asked_for(size, life, verdict):
    assert size(phases=THREE, life_h=life)["07.075.114"]["verdict"] == verdict


def test_a_cycle_is_held_to_the_life_factor_as_a_steady_load_is(size):
    asked = {"life_h": 31_000, "cautious": True}
    assert size(torque_nm=13.3, speed_rpm=1000, angle_deg=3, **asked)["02.026.100"]["verdict"] == "fail"
    assert size(phases=cycle((1, 13.3, 1000, 3)), **asked)["02.026.100"]["verdict"] == "fail"


def test_with_life_data_a_short_phase_may_exceed_the_rating_but_not_the_maximum(size):
    brief = size(phases=cycle((0.99, 50, 1000, 5), (0.01, 300, 1000, 5)))
    assert brief["07.075.114"]["verdict"] == "pass"
    assert checks(brief["07.058.104"])["max_torque"]["message"].startswith("Phase 2: 301.1 Nm is above its maximum")


def test_without_life_data_each_phase_must_pass_alone(size):
    joints = size(phases=cycle((0.99, 5, 1000, 10), (0.01, 25, 1000, 10)))
    assert (joints["105V"]["verdict"], joints["106V"]["verdict"], joints["106V"]["life_h"]) == ("fail", "pass", None)
    assert (joints["105V"]["required_torque_nm"], joints["105V"]["rated_torque_nm"]) == (25, 24)


def test_limits_go_by_phase_and_not_by_the_highest_of_each_figure(size):
    joint = size(phases=cycle((0.5, 10, 4000, 2), (0.5, 10, 100, 30)))["07.058.104"]
    assert joint["verdict"] == "pass"
    too_fast = size(phases=cycle((0.5, 10, 100, 2), (0.5, 0, 4001, 2)))["07.058.104"]
    assert (too_fast["verdict"], checks(too_fast)["speed"]["message"][:8]) == ("fail", "Phase 2:")


def test_a_phase_with_no_load_does_no_damage(size):
    steady = size(torque_nm=100, speed_rpm=1000, angle_deg=5)["07.075.114"]["life_h"]
    assert size(phases=cycle((0.5, 100, 1000, 5), (0.5, 0, 0, 0)))["07.075.114"]["life_h"] == pytest.approx(2 * steady)


@pytest.mark.parametrize(
    ("body", "field", "message"),
    [
        ({"phases": cycle((0.5, 1, 1, 1), (0.4, 1, 1, 1))}, "phases", "sum to 90%"),
        ({"phases": cycle((50, 1, 1, 1), (50, 1, 1, 1))}, "phases", "sum to 10000%"),
        ({"phases": cycle(*[(1 / 21, 1, 1, 1)] * 21)}, "phases", "1 to 20 phases, and this has 21"),
        ({"phases": []}, "phases", "this has 0"),
        ({"phases": cycle((1, -1, 1, 1))}, "phases", "Phase 1, torque"),
        ({"phases": cycle((1, 0, 1, 1))}, "phases", "needs a torque"),
        ({"phases": cycle((1, 1, 1, 90))}, "phases", "locks at a bend of 90°"),
        ({"phases": cycle((1, "x", 1, 1))}, "phases.0.torque_nm", "number"),
        ({"phases": THREE, "speed_rpm": 100}, "speed_rpm", "The phases give this"),
        ({"phases": THREE, "angle_deg": 5}, "angle_deg", "The phases give the angles"),
    ],
)
def test_a_bad_cycle_gets_its_cause(client, body, field, message):
    response = client.post("/api/v1/size", body, "application/json")
    (problem,) = response.json()["detail"]
    assert (response.status_code, problem["field"]) == (422, field)
    assert message in problem["msg"]


@pytest.mark.parametrize(
    "typed",
    [
        "60 1.5 1000 5\n40 150 500 8",
        "60%\t1,5\t1000\t5°\r\n40%\t150\t500\t8°\r\n\t\t\t\r\n",
        "0,6;1,5;1000;5\n\n0,4;150;500;8",
        "60, 1.5, 1 000, 5\n40,150,500,8",
        "Fase\tVelocidad (rpm)\tPar (Nm)\tÁngulo (grados)\tTiempo %\nA\t1000\t1,5\t5\t60\nB\t500\t150\t8\t40",
        json.dumps(cycle((0.6, 1.5, 1000, 5), (0.4, 150, 500, 8))),
    ],
)
def test_a_cycle_reads_the_same_however_it_is_typed_or_pasted(typed):
    assert PhasesField().clean(typed) == (Phase(0.6, 1.5, 1000, 5), Phase(0.4, 150, 500, 8))


@pytest.mark.parametrize(
    ("headings", "torque", "speed"),
    [
        ("torque kgf·m\tspeed", 49.03325, 900),
        ("torque (kpm)\tspeed", 49.03325, 900),
        ("torque\tspeed (rps)", 5, 54_000),
    ],
)
def test_the_unit_in_a_heading_is_converted(headings, torque, speed):
    assert PhasesField().clean(f"share\t{headings}\tangle\n100\t5\t900\t5") == (Phase(1, torque, speed, 5),)


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ("100 50 1.500 5", "Phase 1, speed: This can be read two ways"),
        ("60 50 900 5\n40 50 900", "Phase 2 has 3 values"),
        ("share\ttorque (kW)\tspeed\tangle\n100\t5\t900\t5", "nor a heading"),
        ("share\ttorque (slugs)\tspeed\tangle\n100\t5\t900\t5", "nor a heading"),
        ("share torque speed\n100 5 900", "must name share, torque, speed and angle"),
        ("1% 5 900 5", "sum to 1%"),
        ("[{}]", "As JSON"),
    ],
)
def test_a_badly_pasted_cycle_is_refused_with_its_cause(client, typed, message):
    assert message in client.get("/select/", {"phases": typed}).context["form"].errors["phases"][0]


def test_a_cycles_links_keep_the_duty_and_its_remedies_pass(client):
    query = {"phases": "33.3 900 1000 5\n33.3 1.5 500 8\n33.3 0 0 0", "form": "shaft", "length_min_mm": "700"}
    results = client.get("/select/", query).context["results"]
    again = client.get(results.all_url()).context["results"].duty
    assert (again.span, [*sum(again.phases, ())]) == (results.duty.span, pytest.approx([*sum(results.duty.phases, ())]))
    assert results.passing == 0
    assert [client.get(link.url).context["results"].passing > 0 for link in results.remedies()][:1] == [True]
