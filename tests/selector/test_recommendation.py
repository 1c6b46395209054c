"""From a motor or two shafts to the part to order, through /api/v1/size."""

import pytest

IEC = {"speed_rpm": 1450, "angle_deg": 8, "motor": "iec"}
LIGHT = {"torque_nm": 2, "speed_rpm": 100, "angle_deg": 5}
SHAFTS = {
    **{0.12: 11, 0.18: 11, 0.25: 14, 0.37: 14, 0.55: 19, 0.75: 19, 1.1: 24, 1.5: 24, 2.2: 28, 3: 28, 4: 28, 5.5: 38},
    **{7.5: 38, 11: 42, 15: 42, 18.5: 48, 22: 48, 30: 55, 37: 60, 45: 60, 55: 65, 75: 75, 90: 75},
}


@pytest.fixture
def ask(client):
    def call(status=200, **request):
        response = client.post("/api/v1/size", request, content_type="application/json")
        assert response.status_code == status, response.json()
        return response.json()

    return call


def bores(drive):
    return [end["bore_mm"] for end in drive["ends"]]


@pytest.mark.parametrize(("power", "shaft"), SHAFTS.items())
def test_each_standard_motor_gets_a_drive_for_its_shaft(ask, power, shaft):
    drive = ask(power_kw=power, **IEC)["recommended"]
    assert (drive["verdict"], bores(drive)) == ("pass" if power <= 18.5 else "confirm", [shaft, shaft])
    assert {end["hub"] for end in drive["ends"]} == {"flange" if power >= 30 else "keyed"}
    assert (drive["question"] is None) == (drive["verdict"] == "pass")


def test_the_worked_example(ask):
    answer = ask(power_kw=7.5, **IEC)
    drive = answer["recommended"]
    assert answer["torque_nm"] == pytest.approx(49.39, abs=0.005)
    assert (drive["order_line"], drive["made_to_order"]) == ("02.080.110, both ends bored to 38 mm", True)
    assert drive["ends"][0] == {
        "bore_mm": 38,
        "hub": "keyed",
        "key": "DIN 6885-A-10x8x50",
        "shaft_stress_mpa": pytest.approx(4.58, abs=0.005),
        "pressure_mpa": pytest.approx(65.0, abs=0.05),
    }
    assert [(line["code"], line["quantity"]) for line in drive["lines"]] == [
        ("02.080.110", 1),
        ("DIN 6885-A-10x8x50", 2),
    ]


def test_a_flanged_drive_comes_with_companion_flanges_keys_bolts_and_a_question(ask):
    drive = ask(power_kw=75, **IEC)["recommended"]
    assert drive["order_line"] == "08.150.101, working angle 8°"
    assert [(line["code"], line["quantity"]) for line in drive["lines"][1:]] == [(None, 2), (None, 2), (None, 16)]
    said = [line["description"] for line in drive["lines"][1:]]
    assert ["20 × 12" in said[0], "bored to 75 mm" in said[1], "class 10.9" in said[2]] == [True] * 3
    assert "Has it a life torque TL of 1479 Nm or more, as a life of 5000 h needs?" in drive["question"]
    assert "maker" not in drive["question"]


@pytest.mark.parametrize(
    ("request_", "shaft"),
    [
        ({"power_kw": 45, "speed_rpm": 2950, "motor": "iec"}, 55),
        ({"power_kw": 45, "speed_rpm": 2399, "motor": "iec"}, 60),
        ({"power_kw": 2.2, "speed_rpm": 1199, "motor": "iec"}, 28),
        ({"power_kw": 7.5 * 1.03, "speed_rpm": 800, "motor": "iec"}, 42),
        ({"torque_nm": 49.4, "speed_rpm": 1450, "motor": "iec"}, 38),
        ({"power_kw": 1, "speed_rpm": 2950, "motor": "IEC 280"}, 65),
        ({"power_kw": 1, "speed_rpm": 700, "motor": "iec280"}, 75),
        ({"power_kw": 3.7, "speed_rpm": 1750, "motor": "NEMA 184T"}, 28.575),
        ({"power_kw": 7.5, "speed_rpm": 1450, "motor": "iec", "bore_mm": 38}, 38),
    ],
)
def test_the_motor_gives_the_first_shaft(ask, request_, shaft):
    assert bores(ask(**request_, angle_deg=3)["recommended"])[0] == pytest.approx(shaft)


def test_the_peak_follows_the_start_unless_it_is_typed(ask):
    def pressure(**more):
        return ask(power_kw=7.5, **IEC, **more)["recommended"]["ends"][0]["pressure_mpa"]

    assert [pressure(), pressure(start="soft"), pressure(peak_torque_nm=98.79)] == pytest.approx(
        [65, 32.5, 43.33], abs=0.02
    )


@pytest.mark.parametrize("load", [{"power_kw": 2.2}, {"torque_nm": 14.4886}])
def test_a_gearbox_multiplies_every_torque_and_frees_the_shaft(ask, load):
    geared = ask(**load, **IEC, gear_ratio=5, bore_mm=25, peak_torque_nm=30)
    direct = ask(torque_nm=5 * 14.4886, speed_rpm=290, angle_deg=8, bore_mm=25, peak_torque_nm=150)
    assert geared["torque_nm"] == pytest.approx(direct["torque_nm"], rel=1e-4)
    assert geared["recommended"]["code"] == direct["recommended"]["code"]
    for name in ("bore_mm", "shaft_stress_mpa", "pressure_mpa"):
        assert geared["recommended"]["ends"][0][name] == pytest.approx(direct["recommended"]["ends"][0][name], rel=1e-4)
    assert "speed_rpm=1450&angle_deg=8&peak_torque_nm=30" in geared["url"]


@pytest.mark.parametrize(
    ("changes", "field", "said"),
    [
        ({"power_kw": 6.5}, "motor", "6.5 kW is no standard motor's power at 1450 rpm. The nearest: 5.5, 7.5 kW."),
        ({"power_kw": 7.5 * 1.031}, "motor", "no standard motor's power"),
        ({"speed_rpm": 799}, "motor", "No standard motor runs at 799 rpm"),
        ({"motor": "IEC 133"}, "motor", "No motor frame has this name"),
        ({"driver": "diesel"}, "motor", "the driver is an engine"),
        ({"bore_mm": 35}, "bore_mm", "The motor IEC 132 has a 38 mm shaft, and not 35 mm."),
        ({"hub": "square"}, "hub", "round and keyed"),
        ({"gear_ratio": 0}, "gear_ratio", "above 0"),
        ({"gear_ratio": 0.001}, "gear_ratio", "which no joint is made for"),
        ({"shaft_yield_mpa": 0}, "shaft_yield_mpa", "from 10 to 3000"),
    ],
)
def test_bad_input_names_its_cause(ask, changes, field, said):
    (problem,) = ask(422, **{"power_kw": 7.5} | IEC | changes)["detail"]
    assert (problem["field"], said in problem["msg"]) == (field, True), problem


def test_a_shaft_that_nothing_takes_gives_the_range(ask):
    answer = ask(**LIGHT, bore_mm=122)
    assert (answer["recommended"], answer["alternatives"]) == (None, [])
    assert answer["why_none"] == "No part takes a 122 mm shaft. Within your filters, bores run from 4 to 121.3 mm."
    assert "No part takes a 2 mm shaft. Within your filters, bores run from 4" in ask(**LIGHT, bore_mm=2)["why_none"]
    assert bores(ask(**LIGHT, bore_mm=121)["recommended"]) == [121, 121]


def test_parts_made_to_order_are_candidates_only_on_request(ask):
    def codes(**more):
        return {one["code"] for one in ask(**LIGHT, bore_mm=38, **more)["candidates"]}

    assert codes() == codes(to_order=False) == set()
    # 02.070 has a 35 mm bore and is never opened. A 75 mm flange takes (62 − 12) / 1.5 = 33 mm, and one of 90 takes 39.
    wanted = {"02.080.110", "02.100.100", "02.070.110", "02.080.112", "113V-K", "07.075.100", "07.075.101"}
    assert codes(to_order=True) & wanted == {"02.080.110", "02.100.100", "07.075.101"}
    assert ask(**LIGHT, bore_mm=38)["recommended"]["made_to_order"]
    assert ask(**LIGHT, bore_mm=38, to_order=False)["recommended"] is None


@pytest.mark.parametrize(
    ("shafts", "fits"), [((20, 20), True), ((19.9, 20), False), ((20, 40), True), ((20, 40.1), False)]
)
def test_a_bore_is_made_from_half_the_standard_one_up_to_it(size, shafts, fits):
    assert ("02.080.110" in size(**LIGHT, bore_mm=shafts[0], second_bore_mm=shafts[1], to_order=True)) is fits


def test_a_bore_that_is_merely_near_is_not_offered(ask):
    drive = ask(**LIGHT, bore_mm=12.7)["recommended"]
    assert (bores(drive), drive["made_to_order"]) == ([12.7, 12.7], True)
    assert "1/2 in (12.7 mm)" in drive["order_line"]
    assert (drive["lines"][1]["code"], "Square key, 1/8 in" in drive["lines"][1]["description"]) == (None, True)


def test_a_quick_release_with_two_bores_takes_the_shafts_in_either_order(ask):
    for shafts in ([12, 14], [14, 12]):
        drive = ask(**LIGHT, bore_mm=shafts[0], second_bore_mm=shafts[1], quick_release=True)["recommended"]
        assert (drive["code"], bores(drive), drive["made_to_order"]) == ("01.026.112", shafts, False)


def test_one_shaft_and_a_flange_need_one_companion(ask):
    drive = ask(**LIGHT, bore_mm=30, flange_mm=75)["recommended"]
    assert bores(drive) == [30, None]
    assert [line["quantity"] for line in drive["lines"] if "companion" in line["description"]] == [1]


def test_reserve_comes_before_size_and_the_smallest_stands_beside_it(ask):
    answer = ask(power_kw=2.2, speed_rpm=1450, angle_deg=8, life_h=15_000)
    used = {one["code"]: one["required_torque_nm"] / (one["rated_torque_nm"] or 1e-9) for one in answer["candidates"]}
    best, smallest = answer["recommended"], answer["alternatives"][0]
    assert (best["code"], smallest["code"]) == ("02.032.110", "02.026.110")
    assert used[best["code"]] <= 0.8 < used[smallest["code"]] <= 1
    assert smallest["reason"] == "The smallest: 25 mm across, against 32 mm."


def test_another_hub_is_recommended_only_when_it_is_named(ask):
    assert [ask(**LIGHT, hub=hub)["recommended"]["ends"][0]["hub"] for hub in (None, "square")] == ["keyed", "square"]
    assert ask(**LIGHT, hub="round")["recommended"]["verdict"] == "confirm"
    assert "Name another hub" in ask(**LIGHT, series=["din808-eg"])["why_none"]


def test_a_shaft_with_no_printed_length_is_ordered_by_the_space_and_fails_in_one_that_is_too_small(ask, size):
    duty = LIGHT | {"form": "shaft", "bore_mm": 35, "series": ["rotar-a"]}
    drive = ask(**duty, length_min_mm=500, length_max_mm=560)["recommended"]
    assert drive["order_line"] == "134A, bore 35 mm, keyed hub, 500 to 560 mm long in service"
    assert size(**duty, length_min_mm=100, length_max_mm=200)["134A-K"]["verdict"] == "fail"


def test_a_stainless_part_on_request_keeps_a_reserve_on_the_steel_rating(ask):
    duty = {"torque_nm": 314, "speed_rpm": 50, "angle_deg": 20, "form": "double", "bore_mm": 40, "stainless": True}
    assert ask(**duty)["recommended"]["code"] == "01.070.210"


@pytest.mark.parametrize(("bore", "warned"), [(14, True), (20, False)])
def test_the_key_of_a_double_with_short_hubs_has_a_warning(ask, bore, warned):
    drive = ask(**LIGHT, form="double", bore_mm=bore, series=["tecnopower-02"])["recommended"]
    assert ("check that the key seats" in drive["lines"][1]["description"]) is warned


def test_a_square_bore_of_the_motors_size_is_no_candidate(size):
    assert size(power_kw=0.37, **IEC).keys() & {"105V", "105V-K", "105V-S", "105V-H"} == {"105V", "105V-K"}


def test_one_key_for_two_different_shafts_is_one_line(ask):
    drive = ask(**LIGHT, bore_mm=28, second_bore_mm=25)["recommended"]
    assert [line["quantity"] for line in drive["lines"] if line["code"].startswith("DIN 6885")] == [2]


def test_the_question_names_the_motors_speed_and_the_users_flange(ask):
    drive = ask(power_kw=7.5, **IEC, gear_ratio=10, flange_mm=100)["recommended"]
    assert "behind a gearbox of 10:1 from 1450 rpm · flange Ø 100" in drive["question"]
