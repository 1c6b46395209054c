"""The key calculator's second method, and the link by which a joint's connection opens it."""

from dataclasses import replace

import pytest
from django.http import QueryDict
from hypothesis import HealthCheck, example, given, settings
from hypothesis import strategies as st

from catalog import snapshot
from catalog.models import Cell, Part
from catalog.terms import Form, Role
from quotes.links.touched import Edit
from quotes.lists.judging import assess, fails
from quotes.lists.lines import Line
from selector.api.size import SizeRequest, duty_of
from selector.companions.calculators import KEY
from selector.duty.fittings import calculator_url
from selector.duty.kit import kit
from selector.joints import joints_of
from selector.sizing.connection import Connector
from selector.sizing.drives import drive_of
from selector.sizing.judge import judge_all
from selector.sizing.recommendation import recommend
from selector.sizing.selection import select

# 7.5 kW at 1450 rpm, started direct, on 38 mm: p = 296,400 / (38 × 3 × 40)
WORKED = {"method": "din6892", "shaft_mm": 38, "torque_nm": 148.2, "hub_length_mm": 50}
WORKED_KEY = "DIN 6885-A-10x8x50"


def drives(catalog, **request):
    """Every order code under a duty, whether it fits and holds or not."""
    duty = duty_of(SizeRequest(**request), catalog)
    connector = Connector(duty)
    judgements = judge_all(joints_of(catalog).all, duty)
    return {one.code: drive_of(judged, one, connector) for judged in judgements for one in judged.joint.variants}


@pytest.fixture
def agrees(client, ask):
    """Assert that the page, the API and a quote's line all give an end's key its own pressure and verdict."""

    def check(drive, end):
        url = calculator_url(drive, end)
        if not (end.key and end.key.code):
            assert url == ""
            return
        [verdict] = [check.verdict for check in end.checks if check.name == "key"]
        expected, query = (end.key.code, end.pressure_mpa, verdict), url.partition("?")[2]
        page = client.get(url).context
        assert page["unknown_names"] == []
        shown = page["sheet"].part
        assert (shown.code, shown.figures["pressure_mpa"], shown.verdict) == expected
        body = {
            name: float(value) if name.endswith(("_mm", "_nm", "_mpa")) else value == "true" or value
            for name, value in QueryDict(query).items()
        }
        first = ask("key", **body)["candidates"][0]
        assert (first["code"], first["figures"]["pressure_mpa"], first["verdict"]) == expected
        catalog, line = snapshot.current(), Line(end.key.code, duty=query, calculator=KEY.name)
        assert (assess(catalog, line).sizing.verdict, fails(catalog, line)) == (verdict, verdict == "fail")
        assert (end.key.code, query) in {(one.code, one.key_duty) for one in kit(catalog, drive)}

    return check


def test_the_worked_example(ask, shipped, agrees):
    report = ask("key", **WORKED)
    assert (report["code"], report["verdict"]) == (WORKED_KEY, "pass")
    assert report["candidates"][0]["figures"] == pytest.approx(
        {"length_mm": 50, "bearing_length_mm": 40, "pressure_mpa": 65.0}
    )
    assert (report["figures"]["yield_mpa"], report["figures"]["allowed_pressure_mpa"]) == (305, 274.5)
    assert "DIN 6892" in report["scope"]
    drive = drives(shipped, power_kw=7.5, speed_rpm=1450, angle_deg=8, motor="iec")["02.080.110"]
    end = drive.connection.ends[0]
    assert (end.key.code, round(end.pressure_mpa, 1)) == (WORKED_KEY, 65.0)
    agrees(drive, end)


def test_the_key_of_108a_k_fails_290_nm_by_both_methods(ask, shipped, agrees):
    drive = drives(shipped, torque_nm=290, speed_rpm=100, angle_deg=5)["108A-K"]
    end = drive.connection.ends[0]
    assert [check.verdict for check in end.checks] == ["fail", "fail"]
    agrees(drive, end)
    assert ask("key", shaft_mm=20, torque_nm=290, hub_length_mm=end.end.depth_mm)["verdict"] == "fail"


@pytest.mark.parametrize(
    ("asked", "strength", "allowed"),
    [
        ({"load": "light"}, 305, 274.5),
        ({"load": "heavy"}, 305, 137.25),
        ({"steel": "stainless"}, 200, 180),
        ({"stainless": True}, 200, 180),
        ({"yield_mpa": 235}, 235, 211.5),
        ({"yield_mpa": 900}, 305, 274.5),  # the key is still of C45
        ({"yield_mpa": 235, "steel": "stainless"}, 200, 180),
        ({"yield_mpa": 100, "stainless": True}, 100, 90),
    ],
)
def test_the_weakest_part_and_the_load_set_the_limits(ask, asked, strength, allowed):
    key = {"method": "din6892", "shaft_mm": 25, "hub_length_mm": 28} | asked  # p = T / 0.75, over 3 × 20 mm
    figures = ask("key", torque_nm=1, **key)["figures"]
    assert (figures["yield_mpa"], figures["allowed_pressure_mpa"]) == (strength, pytest.approx(allowed))
    pressures = (allowed, allowed + 0.01, 1.35 * strength, 1.35 * strength + 0.01)
    verdicts = [ask("key", torque_nm=0.75 * pressure, **key)["verdict"] for pressure in pressures]
    assert verdicts == ["pass", "confirm", "confirm", "fail"]


def test_with_no_hub_length_the_shortest_key_that_passes_leads(ask):
    report = ask("key", method="din6892", shaft_mm=25, torque_nm=200)  # 400,000 / (25 × 3 × 274.5) = 19.43, and 8
    assert (report["code"], round(report["figures"]["least_length_mm"], 2)) == ("DIN 6885-A-8x7x28", 27.43)


def test_no_more_than_1_3_diameters_bear(ask):
    report = ask("key", method="din6892", shaft_mm=25, torque_nm=400, hub_length_mm=100)
    assert (report["verdict"], report["figures"]["least_length_mm"]) == ("confirm", None)
    assert report["candidates"][0]["figures"]["bearing_length_mm"] == 32.5
    assert [way["label"][:19] for way in report["alternatives"]] == ["On a shaft of 28 mm"]


def test_a_shallow_keyway_bears_over_its_own_depth(ask):
    shallow = ask("key", **WORKED, keyway_depth_mm=0.6)
    best = shallow["candidates"][0]
    assert (best["verdict"], best["figures"]["pressure_mpa"]) == ("confirm", pytest.approx(325))
    assert "grind the key down to stand under 0.6 mm" in best["advice"][0]
    assert f"With a keyway of full depth, {WORKED_KEY} passes" in [way["label"] for way in shallow["alternatives"]]
    assert ask("key", **WORKED, keyway_depth_mm=3.3)["candidates"] == ask("key", **WORKED)["candidates"]


def test_a_key_that_is_not_listed_is_given_a_length_to_have_made(ask):
    report = ask("key", **WORKED, form="C")  # 296,400 / (38 × 3 × 274.5) = 9.47, and 5
    assert (report["verdict"], report["advice"]) == (None, ["Ask for it made to order, at least 15 mm long."])


def test_an_unknown_keyway_depth_never_passes(ask):
    Cell.objects.filter(row__table__kind="reference", column__letter="t1").delete()
    report = ask("key", **WORKED, keyway_depth_mm=2)
    assert (report["verdict"], report["candidates"][0]["figures"]["pressure_mpa"]) == ("confirm", None)


def test_the_ends_of_every_range_give_an_answer(ask):
    for name, field in KEY.form.base_fields.items():
        for value in (field.low, field.high) if hasattr(field, "low") else ():
            assert ask("key", **WORKED | {name: value})["message"]


@pytest.mark.parametrize(
    ("asked", "field", "cause"),
    [
        ({"kind": "woodruff"}, "method", "parallel keys only"),
        ({"kind": "locating", "torque_nm": None}, "method", "parallel keys only"),
        ({"method": None, "steel": "stainless"}, "steel", "Choose DIN 6892"),
        ({"method": None, "yield_mpa": 100}, "yield_mpa", "Choose DIN 6892"),
        ({"method": "cautious", "keyway_depth_mm": 1}, "keyway_depth_mm", "Choose DIN 6892"),
    ],
)
def test_what_a_method_cannot_judge_is_refused_by_name(client, asked, field, cause):
    response = client.post("/api/v1/key", WORKED | asked, content_type="application/json")
    assert [problem["field"] for problem in response.json()["detail"]] == [field]
    assert cause in response.text


def test_a_quote_line_states_only_what_its_method_reads(shipped):
    line = Line(WORKED_KEY, duty="shaft_mm=38&torque_nm=148.2", calculator="key")
    stated = "Shaft diameter 38 mm · Torque 148.2 Nm · %s · Parallel · Round (form A)"
    assert assess(shipped, line).sizing.summary == stated % "Steady (125 MPa)"
    summary = assess(shipped, replace(line, duty=f"{line.duty}&method=din6892")).sizing.summary
    assert summary == stated % "DIN 6892, method C, as the selector · Steady" + " · C45 steel"


def test_an_edit_of_the_rules_reaches_the_calculator_and_the_preview(ask, shipped):
    line = Line(WORKED_KEY, duty=KEY.address(WORKED).partition("?")[2], calculator="key")
    assert Cell.objects.filter(column__role=Role.SIZING_FIGURE, row__size="steel_yield_mpa").update(number=40) == 1
    after = snapshot.current()
    assert ask("key", **WORKED)["verdict"] == "fail"
    assert (fails(shipped, line), fails(after, line)) == (False, True)
    assert Edit(shipped, after).touches(shipped.parts[WORKED_KEY], after.parts[WORKED_KEY], "key", line.duty)


def test_every_kind_of_end_opens_with_its_own_key(shipped, agrees):
    kinds = {}
    for torque in (2, 30, 200):
        for drive in drives(shipped, torque_nm=torque, speed_rpm=100, angle_deg=5).values():
            for end in drive.connection.ends:
                if key := end.key:
                    traits = {
                        "no code": key.code is None,
                        "form B": key.code and key.form == "B",
                        "shallow": key.shallow_mm,
                        "stainless key": key.stainless,
                    }
                    kinds[frozenset(name for name in traits if traits[name]), end.verdict] = drive, end
    assert {name for names, _verdict in kinds for name in names} == set(traits)
    for drive, end in kinds.values():
        agrees(drive, end)


def listed_ends():
    every = drives(snapshot.current(), torque_nm=20, speed_rpm=100, angle_deg=5).values()
    return [(drive, end) for drive in every for end in drive.connection.ends if end.key and end.key.code]


def test_a_steel_key_in_a_stainless_hub_is_judged_as_stainless(client, agrees):
    Part.objects.filter(row__table__form=Form.PARALLEL_KEY, row__table__stainless=True).update(withdrawn=True)
    drive, end = next((drive, end) for drive, end in listed_ends() if end.end.stainless)
    assert not end.key.stainless
    assert client.get(calculator_url(drive, end)).context["sheet"].report.figures["yield_mpa"] == 200
    agrees(drive, end)


def test_a_key_of_a_special_length_opens_too(agrees):
    Cell.objects.filter(column__role=Role.BORE_DEPTH).update(number=100)  # no shipped bore is deep enough for one
    parts = snapshot.current().parts
    drive, end = next((drive, end) for drive, end in listed_ends() if parts[end.key.code].table.special_lengths)
    agrees(drive, end)


def test_a_torque_at_the_limit_keeps_its_verdict_through_the_link(shipped, agrees):
    def judged(torque):
        drive = drives(shipped, torque_nm=torque, speed_rpm=100, angle_deg=5)["108A-K"]
        return drive, drive.connection.ends[0]

    limit = 274.5 * 20 * 2.5 * 18 / 2000  # of the 6 × 6 × 18 key in form B, on 20 mm
    below, above = judged(limit), judged(limit * (1 + 1e-8))
    assert [end.checks[1].verdict for _drive, end in (below, above)] == ["pass", "confirm"]
    agrees(*below)
    agrees(*above)


def test_a_torque_below_the_calculators_range_still_opens(client, shipped):
    drive = drives(shipped, power_kw=0.001, speed_rpm=10000, angle_deg=5, gear_ratio=0.1)["108A-K"]
    assert client.get(calculator_url(drive, drive.connection.ends[0])).context["sheet"].part.verdict == "pass"


SHAFTS = st.sampled_from([6, 8, 10, 12, 12.7, 14, 16, 17, 19, 20, 22, 24.5, 25, 30, 35, 40, 50])
MOTORS = st.fixed_dictionaries(
    {
        "motor": st.just("iec"),
        "power_kw": st.sampled_from([0.18, 0.37, 0.75, 1.5, 2.2, 4, 7.5, 11, 18.5, 22]),
        "speed_rpm": st.sampled_from([960, 1450, 2900]),
        "start": st.sampled_from(["direct", "soft"]),
    }
)
TORQUES = st.fixed_dictionaries(
    {"torque_nm": st.floats(-0.5, 2.4).map(lambda power: 10**power), "speed_rpm": st.integers(20, 1500)},
    optional={"bore_mm": SHAFTS},
)
CONDITIONS = st.fixed_dictionaries(
    {"angle_deg": st.integers(2, 20), "load": st.sampled_from(["steady", "light", "medium", "heavy", "reversing"])},
    optional={"shaft_yield_mpa": st.floats(150, 900), "form": st.sampled_from(["single", "double"])},
)
FILTERS = st.sampled_from([{}, {}, {"stainless": True}, {"quick_release": True}, {"quick_release": False}])


def test_every_recommended_key_gets_the_same_pressure_and_verdict(shipped, agrees):
    listed = []

    @settings(derandomize=True, deadline=None, max_examples=120, suppress_health_check=[HealthCheck.too_slow])
    @given(MOTORS | TORQUES, CONDITIONS, FILTERS)
    @example({"torque_nm": 20, "speed_rpm": 500, "bore_mm": 24, "second_bore_mm": 19}, {"angle_deg": 8}, {})
    def check(drive, conditions, filters):
        duty = duty_of(SizeRequest(**drive, **conditions, **filters), shipped)
        best, others = recommend(select(joints_of(shipped).all, duty).judgements, Connector(duty))
        for choice in (best, *others) if best else ():
            for end in {end.end: end for end in choice.drive.connection.ends}.values():
                agrees(choice.drive, end)
                listed.extend([end] if end.key and end.key.code else [])

    check()
    assert len(listed) > 80
    assert {end.checks[1].verdict for end in listed} == {"pass", "confirm"}
    assert any(end.key.stainless for end in listed) and any(end.key.shallow_mm for end in listed)
