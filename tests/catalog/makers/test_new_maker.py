"""A maker's own workbook, from its upload to the verdicts."""

import copy

import pytest
from django.urls import reverse

from catalog import snapshot
from catalog.editing.importing import import_tables
from catalog.models import Change, Method, Series, SheetMapping, Table
from catalog.tables.transfer import export_tables
from tests.catalog.editing.pages import Page, grid
from tests.catalog.makers.workbooks import INCH, KG, RANGE, STATIC, answered, followed, take_in, upload


def sized(client, series, **duty):
    duty = {"torque_nm": 30, "speed_rpm": 500, "angle_deg": 10, "series": [series], **duty}
    answer = client.post("/api/v1/size", duty, content_type="application/json").json()
    return {one["code"]: one for one in answer["candidates"]}


def verdicts(client, series="kardex-kg", **duty):
    return {code: one["verdict"] for code, one in sized(client, series, **duty).items()}


def check(candidate, name):
    return next(one for one in candidate["checks"] if one["name"] == name)


def part(code):
    return snapshot.current().parts[code]


def edited(sheet, row, column, value, book=KG):
    book = copy.deepcopy(book)
    book[sheet][row][column] = value
    return book


@pytest.fixture
def kg(admin_client):
    return take_in(admin_client, KG, bearing="plain")


def test_a_workbook_becomes_a_series_in_one_change(admin_client, kg):
    found = verdicts(admin_client)
    assert (found["KG 16"], found["KG 12"], len(found)) == ("pass", "fail", 5)
    assert verdicts(admin_client, angle_deg=25)["KG 16"] == "fail"
    joint, method = part("KG 16"), Method.objects.get(series__slug="kardex-kg")
    assert (joint.row.size, joint.bore_mm, joint.outer_diameter_mm, joint.length_mm) == ("KG 16", 16, 32, 68)
    assert (joint.number("bore_depth"), joint.number("weight")) == (16, 0.3)
    assert (method.max_angle_deg, method.max_speed_rpm, method.speed_angle_limit) == (45, 1000, None)
    assert Change.objects.count() == 1
    assert "<svg" in kg.text
    assert "From Hoja1, row 10: “Ángulo máximo 45°" in kg.text


@pytest.mark.parametrize(("bearing", "verdict"), [("plain", "confirm"), ("unstated", "confirm"), ("needle", "pass")])
def test_our_guidance_stands_in_for_a_limit_that_the_maker_does_not_state(admin_client, bearing, verdict):
    take_in(admin_client, KG, bearing=bearing)
    heat = check(sized(admin_client, "kardex-kg", torque_nm=5, speed_rpm=800, angle_deg=20)["KG 16"], "speed_angle")
    assert heat["verdict"] == verdict
    assert "our general guidance" in heat["message"]
    assert "our general guidance" in admin_client.get(part("KG 16").url).text


def test_nothing_is_previewed_until_the_open_questions_are_answered(admin_client):
    page = upload(admin_client, edited("Hoja2", 0, 0, "Par admisible"))
    refused = page.type("maker", "Kardex").send(_save="Save", _seen="x")
    assert refused.review is None
    assert set(refused.response.context["form"].errors) == {"bearing", "confirmed"}
    assert "Choose the unit of the ratings" in refused.text
    assert answered(refused, bearing="plain").review is None
    assert answered(refused, bearing="plain", t1_unit="daNm").save().is_saved
    assert part("KG 16").row.rating.points[0] == (100, 850)


@pytest.mark.parametrize(
    ("answers", "cause"),
    [
        ({"t2_multiplies": "rating"}, "Check what the factor multiplies"),
        ({"t1_angle": "5"}, "The ratings hold at 5°"),
        ({"t0_role1": "outer_diameter", "t0_role2": "bore"}, "A bore must be below the outer diameter"),
        ({"t0_unit1": "kg"}, "does not convert"),
        ({"maker": "ROTAR", "name": "V"}, "There is already a series"),
    ],
)
def test_a_reading_that_cannot_be_right_names_its_cause(admin_client, answers, cause):
    page = answered(upload(admin_client, KG), **{"maker": "Kardex", "bearing": "plain", **answers})
    assert cause in page.text
    assert not page.save().is_saved
    assert not SheetMapping.objects.exists()


def test_a_table_given_another_use_is_proposed_anew_and_confirmed_again(admin_client):
    page = answered(upload(admin_client, KG), maker="Kardex", bearing="plain", t0_use="double")
    assert page.review is None
    assert "checked" not in page.field("confirmed")
    assert answered(page).save().is_saved
    assert part("KG 16").table.form == "double"


def test_all_that_is_passed_over_is_named(admin_client):
    book = copy.deepcopy(KG) | {"Vacía": [], "Tarifa": [["Ref", "PVP"], ["KG 10", 12.5], ["KG 12", 14]]}
    book["Hoja1"][2].append("Notas")
    book["Hoja1"][3].append("nuevo")
    book["Hoja2"] += [["KG 40", 900, 600, 400, "-"], ["Engrasar cada semana."]]
    named = " ".join(upload(admin_client, book).response.context["passed_over"])
    assert all(text in named for text in ("Vacía", "Tarifa", "Notas", "KG 40", "Engrasar cada semana"))


def test_it_is_undone_whole_and_can_then_be_read_another_way(admin_client, kg):
    undo = Page(admin_client, reverse("admin:catalog_change_undo", args=[Change.objects.get().pk]))
    assert undo.save("Wrong").is_saved
    assert part("KG 16").withdrawn
    assert not Method.objects.filter(series__slug="kardex-kg").exists()
    again = answered(upload(admin_client, KG), t0_role0="code:keyed", t0_role4="other")
    assert again.save("Again").is_saved
    assert (part("KG 16").hub, part("KG 16").number("bore_depth")) == ("keyed", None)
    assert verdicts(admin_client)["KG 16"] == "pass"


@pytest.mark.parametrize("address", ["admin:catalog_new_maker", "admin:catalog_table_import"])
def test_next_years_edition_goes_straight_to_its_preview(admin_client, address):
    take_in(admin_client, KG, bearing="plain", t0_role4="other", max_angle_deg="40")
    book = edited("Hoja2", 4, 3, 42)
    book["Hoja1"][0] = ["Juntas simples serie KG 2028"]
    book["Hoja1"].insert(8, ["KG 30", 30, 58, 122, 29, "1,80"])
    book["Hoja1"][2:9] = [[line[at] for at in (0, 5, 4, 3, 2, 1)] for line in book["Hoja1"][2:9]]
    book["Hoja1"][-1] = ["Ángulo máximo 45°. Velocidad máxima 900 rpm."]
    book["Hoja2"].append(["KG 30", 450, 300, 170, "-"])
    del book["Hoja2"][2]
    preview = upload(admin_client, book, address)
    assert preview.review.errors == []
    assert preview.save("New edition").is_saved
    series = part("KG 30").series
    assert (series.record.slug, len(series.tables), part("KG 30").bore_mm) == ("kardex-kg", 3, 30)
    assert (part("KG 30").number("bore_depth"), dict(part("KG 16").row.rating.points)[500]) == (None, 42)
    assert (series.method.max_angle_deg, series.method.max_speed_rpm) == (40, 900)
    assert part("KG 10").row.rating is None


def test_an_edition_in_another_unit_is_asked_about(admin_client, kg):
    page = upload(admin_client, edited("Hoja2", 0, 0, "Par admisible (kgm) a 10°"))
    assert page.review is None
    assert page.field("t1_unit")["value"] == "kgf·m"


def test_another_makers_workbook_with_the_same_headings_is_a_new_series(admin_client, kg):
    other = {name: [[str(cell).replace("KG", "ZR") for cell in line] for line in lines] for name, lines in KG.items()}
    take_in(admin_client, other, maker="Zorzal", bearing="plain")
    assert part("ZR 16").series.record.slug == "zorzal-zr"


@pytest.mark.parametrize("file_format", ["csv", "xlsx"])
def test_sizes_with_spaces_survive_an_export_and_the_grid(admin_client, kg, tmp_path, file_format):
    assert grid(admin_client, "kardex-kg/ratings").tick("remove", 4).send().save("Shared").is_saved
    assert grid(admin_client, "kardex-kg/ratings").type("Row 4, column size", "KG 20; KG 25").send().save("x").is_saved
    assert part("KG 25").row.rating.sizes == ("KG 20", "KG 25")
    export_tables(tmp_path, file_format)
    review = import_tables([tmp_path / "kardex-kg"], dry_run=True)
    assert (review.errors, review.cells) == ([], [])


def test_inches_with_speeds_down_the_side_and_a_factor_on_the_rating(admin_client):
    page = take_in(admin_client, INCH)
    joint = part("NB-8")
    assert (joint.bore_mm, joint.outer_diameter_mm, joint.length_mm) == (12.7, 25.4, 85.725)
    assert dict(joint.row.rating.points)[500] == pytest.approx(33.895, abs=0.001)
    assert (joint.series.record.bearing, joint.series.angle_factors.record.kind) == ("needle", "angle_f")
    assert "List price" in " ".join(page.response.context["passed_over"])
    assert [verdicts(admin_client, "kardex-nb", angle_deg=angle)["NB-8"] for angle in (5, 10)] == ["pass", "fail"]
    heat = [verdicts(admin_client, "kardex-nb", angle_deg=5, temperature_c=at)["NB-8"] for at in (-5, 90, 101)]
    assert heat == ["confirm", "pass", "fail"]


def test_a_range_with_several_hubs_and_forms_and_ratings_as_power(admin_client):
    page = take_in(admin_client, RANGE)
    assert [(part(code).hub, part(code).bore_mm) for code in ("TS14C", "TS14Q")] == [("keyed", 14), ("square", 14)]
    assert (part("TS14C").number("keyway_width"), part("TS14C").number("keyway_height")) == (5, 16.3)
    assert (part("TT20").table.form, part("TT20").row.stock_lengths) == ("shaft", [(270, 350)])
    assert dict(part("TD20").row.rating.points)[500] == pytest.approx(42.14, abs=0.01)
    assert "TD20 → 20" in page.text
    method = part("TD20").series.method
    assert (method.max_angle_deg, method.speed_angle_limit, method.double_factor) == (40, 12_000, 0.9)
    assert (method.temperature_min_c, method.temperature_max_c) == (-20, 80)
    # With no angle factor, the ratings' own angle is as far as a part passes.
    assert [verdicts(admin_client, "kardex-ts", angle_deg=angle)["TS20"] for angle in (10, 11)] == ["pass", "confirm"]
    assert upload(admin_client, RANGE).cells == []


DOUBLES = [["Juntas dobles"], ["Referencia", "d", "D", "L"], ["KGD 12", 12, 25, 88], ["KGD 16", 16, 32, 104]]


def doubles(client, **duty):
    return verdicts(client, form="double", angle_deg=20, **duty)


def test_a_double_of_unknown_share_never_passes_until_the_share_is_given(admin_client, tmp_path):
    book = KG | {"Dobles": DOUBLES}
    take_in(admin_client, book, bearing="plain")
    assert doubles(admin_client) == {"KGD 12": "fail", "KGD 16": "confirm"}
    assert verdicts(admin_client)["KG 16"] == "pass"
    assert "does not say how much of it a double carries" in admin_client.get(part("KGD 16").url).text
    export_tables(tmp_path, "csv")
    assert import_tables([tmp_path / "kardex-kg"], dry_run=True).cells == []
    again = upload(admin_client, book)
    assert again.cells == []
    assert answered(again, double_factor="0.8").save("Asked the maker").is_saved
    assert [doubles(admin_client, torque_nm=torque)["KGD 16"] for torque in (35, 36)] == ["pass", "fail"]


def test_doubles_that_a_later_edition_adds_have_an_unknown_share_too(admin_client, kg):
    page = answered(upload(admin_client, KG | {"Dobles": DOUBLES}))
    assert page.save("New edition").is_saved
    assert doubles(admin_client)["KGD 16"] == "confirm"


def test_a_double_with_a_rating_of_its_own_needs_no_share(admin_client):
    book = KG | {"Dobles": DOUBLES, "Hoja2": [*KG["Hoja2"], ["KGD 12", 30, 20, 12, 9], ["KGD 16", 70, 50, 35, 20]]}
    take_in(admin_client, book, bearing="plain")
    assert doubles(admin_client)["KGD 16"] == "pass"


def test_a_rating_with_a_footnote_is_unknown(admin_client):
    page = take_in(admin_client, edited("Hoja2", 4, 4, "28*"), bearing="plain")
    assert "“28*” holds only as its footnote says" in page.text
    assert verdicts(admin_client, torque_nm=20, speed_rpm=1000)["KG 16"] != "pass"


@pytest.mark.parametrize("remark", ["En servicio continuo, reducir un 40%.", "For intermittent duty only."])
def test_a_remark_that_lowers_the_ratings_is_a_warning(admin_client, remark):
    page = answered(upload(admin_client, KG | {"Hoja2": [*KG["Hoja2"], [remark]]}), maker="Kardex", bearing="plain")
    assert [remark in warning for warning in page.review.warnings] == [True]
    assert not page.save().is_saved


def test_a_static_torque_alone_never_passes(admin_client):
    take_in(admin_client, STATIC, bearing="unstated")
    joint = part("SB 2")
    assert (joint.bore_mm, joint.outer_diameter_mm, joint.length_mm, joint.max_angle_deg) == (16, 32, 70, 35)
    found = verdicts(admin_client, "kardex-sb", torque_nm=100)
    assert (found["SB 1"], found["SB 2"]) == ("fail", "confirm")


def test_a_figure_with_two_readings_is_asked_about(admin_client):
    page = answered(upload(admin_client, edited("Joints", 3, 4, "80.000", STATIC)), maker="K", bearing="plain")
    assert "can be read two ways" in page.text
    assert answered(page, mark=".").save("As printed").is_saved
    assert part("SB 3").breaking_torque_nm == pytest.approx(784.53)


def test_a_table_pasted_into_an_empty_grid_is_read_the_same_way(admin_client):
    series = Series.objects.create(slug="kg", name="KG", maker="Kardex", source="Invented")
    for sheet, settings in (("Hoja1", {"kind": "parts", "form": "single"}), ("Hoja2", {"kind": "ratings"})):
        Table.objects.create(series=series, slug=sheet.lower(), title=sheet, source="Invented", **settings)
        empty = grid(admin_client, f"kg/{sheet.lower()}")
        assert "paste-form" in empty.text
        text = "\r\n".join("\t".join(map(str, line)) for line in KG[sheet])
        page = followed(admin_client, admin_client.post(empty.address, {"_pasted": text}))
        assert ("as it is read" in page.text) == (sheet == "Hoja1")
        assert answered(page).save("From the maker").is_saved
        assert "paste-form" not in grid(admin_client, f"kg/{sheet.lower()}").text
    assert (part("KG 16").outer_diameter_mm, dict(part("KG 16").row.rating.points)[500]) == (32, 44)
    assert series.tables.count() == 2


@pytest.mark.parametrize(
    ("content", "cause"),
    [(b"%PDF-1.7", "This is a PDF"), (b"Hello", "No table"), (b"a;b\n" + b"x1;2\n" * 6000, "at most 5000 rows")],
    ids=["pdf", "prose", "long"],
)
def test_a_file_that_cannot_be_read_is_refused_with_its_cause(admin_client, content, cause):
    assert cause in upload(admin_client, content).text
