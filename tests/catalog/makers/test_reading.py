"""How workbooks of many shapes are read. Nothing here is stored."""

import random

import pytest
from django.core.exceptions import ValidationError

from catalog.makers.intake import opened
from catalog.snapshot import Catalog
from tests.catalog.makers.workbooks import INCH, KG, STATIC, as_csv, xlsx

PARTS = [["Code", "d1", "d2", "l1", "l2", "l3"], ["UJ-10", 10, 22, 48, 24, 12], ["UJ-12", 12, 25, 56, 28, 13]]
RATINGS = [["Torque (Nm)"], ["Size", 100, 500], [10, 22, 11], [12, 38, 16]]


def intake_of(content):
    return opened([("sheet", content if isinstance(content, bytes) else xlsx(content))], Catalog(None, {}, {}))


def read(content):
    """All that would be stored, whatever its letters' case, or else the errors."""
    intake = intake_of(content)
    drafts = intake.drafts()
    tables = {
        draft.record.form or draft.record.kind: draft.points
        or [[*(f"{one.role} {one.unit}".strip() for one in draft.columns), *draft.speeds]]
        + [[cell.upper() for cell in line.cells] for line in draft.lines]
        for draft in drafts.tables
    }
    limits = {name: one.value for name, one in intake.limits.items()}
    return drafts.report.errors or {**tables, **limits, "at": [one.angle for one in intake.readings if one.angle]}


def resaved(book, chance):
    """The workbook as a person or another program might have saved it."""
    case = chance.choice([str, str.upper, str.lower])
    mark, pad, indent = chance.choice(".,"), chance.choice(["", " "]), [""] * chance.randrange(3)

    def cell(value):
        text = str(value)
        is_figure = text.replace(",", "").replace(".", "").isdigit()
        return text.replace(",", ".").replace(".", mark) if is_figure else case(text) + pad

    sheets = {}
    for title, lines in book.items():
        sheets[title] = [["Catálogo general 2027"], []] if chance.random() < 0.5 else []
        for line in lines:
            sheets[title] += [[*indent, *map(cell, line)], *[[]] * (chance.random() < 0.15)]
    if chance.random() < 0.3:
        return xlsx(sheets)
    encoding = chance.choice(["utf-8", "utf-8-sig", "utf-16", "cp1252"])
    return as_csv(sheets, chance.choice(",;\t"), encoding, chance.choice(["\n", "\r\n"]))


@pytest.mark.parametrize("book", [KG, INCH, STATIC], ids=["kg", "inch", "static"])
def test_a_sheet_saved_another_way_reads_the_same(book):
    expected = read(book)
    assert isinstance(expected, dict)
    for seed in range(25):
        assert read(resaved(book, random.Random(seed))) == expected, seed


def test_tables_stacked_on_one_sheet_are_told_apart():
    factors = [["Angle β (°)", 10, 20], ["F", 1, 0.75], [], ["Life (h)", 5000, 10000], ["Factor", 1, 0.8]]
    found = read({"All": [*PARTS, [], *RATINGS, ["Ratings apply at 10°."], [], *factors]})
    assert found["single"][0] == [
        "code",
        "bore mm",
        "outer_diameter mm",
        "length mm",
        "cross_to_end mm",
        "bore_depth mm",
    ]
    assert found["ratings"] == [[100, 500], ["UJ-10", "22", "11"], ["UJ-12", "38", "16"]]
    assert (found["angle_f"], found["life_d"]) == ([(10, 1), (20, 0.75)], [(5000, 1), (10000, 1.25)])
    assert found["at"] == ["10"]


def test_tables_side_by_side_are_told_apart():
    lines = [
        ["Joints", *[""] * 6, "Torque (Nm)"],
        *([*left, "", *right] for left, right in zip(PARTS, RATINGS[1:], strict=True)),
    ]
    assert read({"All": lines}) == read({"Parts": PARTS, "Ratings": RATINGS})


def test_ratings_may_stand_among_the_dimensions():
    header = ["Referencia", "Diámetro interior", "Diámetro exterior", "Longitud", "Par a 100 rpm (daNm)"]
    assert read({"A": [header, ["A 1", 10, 22, 48, 2.2], ["A 2", 12, 25, 56, 3.8]]})["ratings"][1] == ["A 1", "22"]


def test_one_table_may_hold_single_and_double_joints():
    lines = [["Ref. simple", "Ref. doble", "d", "D", "L simple", "L doble"], ["S10", "D10", 10, 22, 48, 74]]
    found = read({"A": lines})
    assert (found["single"][1][1:], found["double"][1][1:]) == (["S10", "10", "22", "48"], ["D10", "10", "22", "74"])


def test_a_subheading_starts_another_table():
    found = read({"A": [*PARTS, ["Double joints"], ["UD-10", 10, 22, 74, 24, 12]]})
    assert [line[1] for line in found["single"][1:]] == ["UJ-10", "UJ-12"]
    assert [line[1] for line in found["double"][1:]] == ["UD-10"]


def test_ratings_may_be_a_list():
    listed = [["Size", "Speed (rpm)", "Torque (Nm)"], [10, 100, 22], [10, 500, 11], [12, 100, 38], [12, 500, 16]]
    assert read({"A": PARTS, "B": listed}) == read({"A": PARTS, "B": RATINGS})


def test_a_factor_for_a_range_holds_over_all_of_it():
    found = read({"A": PARTS, "B": [["Ángulo", "Coeficiente"], ["0-10°", 1], ["10-20°", 1.3]]})
    assert found["angle_k"] == [(10, 1), (10.01, 1.3), (20, 1.3)]


def test_a_like_joint_of_the_same_form_does_not_take_anothers_rating():
    stainless = [["Stainless joints"], PARTS[0], ["UX-10", 10, 22, 48, 24, 12], ["UX-12", 12, 25, 56, 28, 13]]
    for names in (["UJ-10", "UJ-12"], [10, 12]):
        ratings = [*RATINGS[:2], [names[0], 22, 11], [names[1], 38, 16]]
        assert intake_of({"A": PARTS, "B": stainless, "C": ratings}).drafts().unrated == ["UX-10", "UX-12"]


def sized_table(title, prefix):
    return [[title], ["Size", *PARTS[0]], *([line[1], f"{prefix}-{line[1]}", *line[1:]] for line in PARTS[1:])]


@pytest.mark.parametrize(
    ("first", "second", "ratings"),
    [("Joints", "Plastic joints", "plastic"), ("Juntas reforzadas", "Juntas ligeras", "serie ligera")],
)
def test_another_material_or_grade_of_the_same_size_takes_only_its_own_ratings(first, second, ratings):
    book = {"A": sized_table(first, "UJ"), "B": sized_table(second, "UP"), "C": RATINGS}
    assert intake_of(book).drafts().unrated == ["UP-10", "UP-12"]
    own = [[f"Torque (Nm), {ratings}"], RATINGS[1], [10, 4, 2], [12, 6, 3]]
    tables = intake_of(book | {"D": own}).drafts().of_kind("ratings")
    assert [draft.lines[0].cells for draft in tables] == [["10", "22", "11"], ["UP-10", "4", "2"]]


def test_another_hub_of_the_same_size_shares_its_ratings():
    book = {"A": sized_table("Joints", "UJ"), "B": sized_table("Joints with keyway", "UK"), "C": RATINGS}
    assert intake_of(book).drafts().unrated == []


def test_breaking_torques_under_speeds_are_no_ratings():
    assert "ratings" not in read({"A": PARTS, "B": [["Par de rotura (Nm)"], *RATINGS[1:]]})


@pytest.mark.parametrize(
    ("text", "limits"),
    [
        ("Max. speed: 1,200 rpm; max. angle: 45 deg", {"max_speed_rpm": 1200, "max_angle_deg": 45}),
        ("Ángulo máximo: 45° las simples y 90° las dobles", {"max_angle_deg": 45, "max_bend_deg": 90}),
        ("Not recommended above 1750 RPM or 35°.", {"max_speed_rpm": 1750, "max_angle_deg": 35}),
        ("RPM x angle should not exceed 15,000.", {"speed_angle_limit": 15000}),
        ("Temperatura: -30 °C a +100 °C", {"temperature_min_c": -30, "temperature_max_c": 100}),
        ("Double joints: reduce the torque by 10%.", {"double_factor": 0.9}),
        ("Double joints carry 40% of the torque.", {"double_factor": 0.4}),
        ("Las dobles transmiten un 60% menos.", {"double_factor": 0.4}),
        ("For doubles, reduce the torque to 75%.", {"double_factor": 0.75}),
        ("Max. speed: 1000 rpm (UJ-10), 400 rpm (UJ-12)", {"max_speed_rpm": 400}),
        ("Max. speed 1000 rpm with a boot, 500 rpm without", {"max_speed_rpm": 500}),
        ("Max. speed 1000 rpm, min. 30 rpm, rating at 100 rpm", {"max_speed_rpm": 1000}),
        ("Par máximo a 10° y 100 rpm.", {}),
        ("Available with plain bearings or needle bearings.", {}),
    ],
)
def test_limits_are_found_in_footnotes(text, limits):
    assert {name: one.value for name, one in intake_of({"A": [*PARTS, [text]]}).limits.items()} == limits


def test_a_footnote_with_a_cell_beside_it_is_no_part():
    found = read({"A": [*PARTS, ["Maximum working angle is 45°.", "", "new"]]})
    assert (len(found["single"]), found["max_angle_deg"]) == (3, 45)


@pytest.mark.parametrize(("cell", "cause"), [("abc", "is not a number"), ("5 kg", "does not convert")])
def test_a_bad_cell_is_named(cell, cause):
    (error,) = read({"A": [*PARTS, ["UJ-16", 16, 32, cell, 34, 16]]})
    assert error.startswith("A, row 4, column l1:")
    assert cause in error


def test_any_jumble_of_cells_is_read_or_refused():
    cells = [cell for book in (KG, INCH) for lines in book.values() for line in lines for cell in line]
    cells += ["", "", 0, -1, "0-10°", "Life (h)", "Ref. doble", "Carrera", "1.000", "40/35", "Ø"]
    read_some = 0
    for seed in range(100):
        chance = random.Random(seed)
        lines = [
            [chance.choice(cells) if chance.random() < 0.3 else cell for cell in line]
            for lines in chance.choice([KG, INCH]).values()
            for line in lines
        ]
        try:
            read_some += bool(read(as_csv({"A": lines})))
        except ValidationError as error:
            assert "No table" in error.messages[0]
    assert read_some > 80
