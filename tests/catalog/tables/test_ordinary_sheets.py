"""Sheets as staff and makers write them: read rightly, with all that is passed over named, or refused."""

import random

import pytest
from django.conf import settings
from openpyxl import Workbook

from catalog.models import Cell, Part, Table
from catalog.tables.transfer import table_lines, table_text
from tests.catalog.tables.test_workbooks import saved, table, workbook

pytestmark = pytest.mark.django_db

L1 = "rotar-v/single 105V, l1: 74 → 74.5"
TORQUE = "rotar-v/ratings 105V 105VR 127V, 2000 rpm: 22 → 21"
FACTOR = "rotar-v/angle-factor 20: 0.75 → 0.7"
PARTS = "size [rotar-v/single];round;keyed;square;hexagon;d;D;l1;l2;b;t;s;W\n"
ROW = "105V;105V;105V-K;105V-S;105V-H;14;25;74,5;20;5;16,3;14;14\n"
SOME = "size [rotar-v/single];round;"
RATINGS, SIZES = "size [rotar-v/ratings];", "\n105V 105VR 127V;"
ANGLES = "angle_deg [rotar-v/angle-factor];F\n5;1,25\n10;1\n20;0,7\n30;0,45\n40;0,3\n"


def short(value):
    return value[-40:] if isinstance(value, str) else ""


def untidy_workbook():
    book = Workbook()
    book.active.title = "Juntas"
    sheets = {
        book.active: [
            ["Serie V"],
            ["size [rotar-v/single]", "round", "square", "Ø d H7", "l1", "Observaciones"],
            [None, None, None, "mm", "cm"],
            ["102V", "102V", "-", 8, 5.2],
            ["105V", "105V", "105V-S", "14 mm", 7.45, "revisado"],
            ["Total", None, None, 22, 12.65],
            [],
            ["* Sujeto a cambios."],
        ],
        book.create_sheet("Pares"): [["Tamaño", 1000, 2000], ["105V 105VR 127V", 24, 21]],
        book.create_sheet("Costes"): [["Pieza", "Coste"], ["105V", 12]],
        book.create_sheet("Hoja4"): [],
    }
    for sheet, rows in sheets.items():
        for row in rows:
            sheet.append(row)
    book["Costes"].sheet_state = "hidden"
    return saved(book)


def test_all_that_a_workbook_has_besides_is_named(load):
    review = load(untidy_workbook(), dry_run=True)
    assert (review.errors, review.changes) == ([], [L1])
    assert [text.partition(", sheet ")[2] for text in review.passed_over] == [
        "Pares: This sheet does not name its table: “Tamaño · 1000 · 2000”.",
        "Costes: This hidden sheet does not name its table: “Pieza · Coste”.",
        "Hoja4: This sheet is empty.",
        "Juntas: Row 1, above the headings: “Serie V”.",
        "Juntas: Row 6, a total: “Total · 22 · 12.65”.",
        "Juntas: Row 8, a remark: “* Sujeto a cambios.”.",
        "Juntas: The column “Observaciones”, which the table does not have.",
    ]
    assert [(sheet.likely, sheet.chosen) for sheet in review.unnamed] == [("rotar-v/ratings", ""), ("", "")]
    assert "“l1” is converted from cm to mm: “5.2” is 52 mm." in review.readings[0]


@pytest.mark.parametrize("choice", ["rotar-v/ratings", "1=rotar-v/ratings", "pares=ROTAR-V/ratings"])
def test_a_second_sheet_goes_into_the_chosen_table(load, choice):
    assert load(untidy_workbook(), tables=[choice]).changes == [L1, TORQUE]


@pytest.mark.parametrize(
    ("content", "change", "told"),
    [
        (PARTS.replace(";d;D;l1", ";Ø d (mm);ØD [mm];l1, mm") + ROW, L1, ""),
        (PARTS + ROW.replace("74,5", "74,5 mm"), L1, ""),
        (PARTS + "102V;102V;102V-K;–;n/a;8;16;52;15;2;9;-;N/A\n" + ROW, L1, ""),
        (PARTS + ROW + "Total;1\nCotas en mm; sujetas a cambios\n", L1, "Row 4, a remark"),
        (PARTS + ROW + PARTS, L1, "Row 3, the headings again"),
        (PARTS.replace("\n", ";\n") + ROW.replace("\n", ";nuevo\n"), L1, "Column 14, which has no heading"),
        (SOME + "L1*\n105V;105V;74,5", L1, "stay as they are: keyed, square"),
        ("size [rotar-v/single];l1\n105V;74,5", L1, ""),
        ("size [rotar-v/single];l1\n105V-K;74,5", L1, ""),
        ("keyed [rotar-v/single];l1\n105V-K;74,5", L1, ""),
        (SOME + "l1 (in);l1 (mm)\n105V;105V;2,93;74,5", L1, "“l1 (in)”"),
        (SOME + 'l1\n105V;105V;2 15/16"', L1.replace("74.5", "74.6125"), "from in to mm"),
        (SOME + "l2 (in)\n105V;105V;3/4", "rotar-v/single 105V, l2: 20 → 19.05", "from in to mm"),
        ("Dimensions in inches\n" + SOME + "l1\n105V;105V;3", L1.replace("74.5", "76.2"), "from in to mm"),
        (SOME + "l1\n105V;105V;7,45\n* Cotas en cm.", L1, "from cm to mm"),
        ("Inch series\n" + SOME + "l1 (mm)\n105V;105V;74,5", L1, "Inch series"),
        (RATINGS + "2000 rpm;Notas" + SIZES + "21 Nm;ok", TORQUE, "“Notas”"),
        (RATINGS + "n = 2.000 min-1\n;daNm" + SIZES + "2,1", TORQUE, "from daNm"),
        (RATINGS + "2000 rpm (daNm)" + SIZES + "2,1", TORQUE, "from daNm"),
        ("Par (daNm) [rotar-v/ratings];2000" + SIZES + "2,1", TORQUE, "from daNm"),
        ("Par en kgm a 10°\n" + RATINGS + "2000" + SIZES + "2,2", TORQUE + ".57463", "from kgf·m"),
        ("Par/daNm\n" + RATINGS + "Par a 2000 rpm" + SIZES + "2,1", TORQUE, "from daNm"),
        ("```\n" + RATINGS + "2000" + SIZES + "21\n1 kgm = 9,81 Nm.\n```", TORQUE, "Row 5, a remark"),
        (RATINGS + "2000" + SIZES + "21\nTotal;21", TORQUE, "a total"),
        (ANGLES.replace("20;", "20°;").replace(";F", ";Factor F") + "45;-\n", FACTOR, "It has no factor"),
        (
            "size [rod-ends/load-factors];Kf;Nota\nconstant;0,9;x\nTotal;0,9",
            "rod-ends/load-factors constant, Kf: 1 → 0.9",
            "a total",
        ),
        ("topic [rotar-v/notes];text;By\nTotal life;Ask us.;x", "rotar-v/notes Total life: added", "“By”"),
    ],
    ids=short,
)
def test_an_ordinary_sheet_changes_only_what_it_says(load, content, change, told):
    review = load(content, dry_run=True)
    assert (review.errors, review.changes) == ([], [change])
    assert told in " ".join(review.passed_over + review.readings)


@pytest.mark.parametrize(
    ("content", "name", "change"),
    [
        ("Serie V\n\nReferencia;Precio;l1\n105V-K;12;74,5\n", "rotar-v/single", L1),
        ("l1;Tamaño\n74,5;105V\n", "rotar-v/single", L1),
        (";1000;2000" + SIZES + "24;21", "rotar-v/ratings", TORQUE),
        (ANGLES.replace("angle_deg [rotar-v/angle-factor]", "Ángulo (°)"), "rotar-v/angle-factor", FACTOR),
        ("Ángulo;5°;10°;20°;30°;40°\nFactor F;1,25;1;0,7;0,45;0,3", "rotar-v/angle-factor", FACTOR),
        ("Tema;Texto\nColour;Black\n", "rotar-v/notes", "rotar-v/notes Colour: added"),
    ],
    ids=short,
)
def test_an_unnamed_sheet_is_read_only_into_a_chosen_table(load, content, name, change):
    assert "Say which table it is" in load(content).errors[0]
    review = load(content, tables=[name], dry_run=True)
    assert (review.errors, review.changes) == ([], [change])


@pytest.mark.parametrize(
    ("content", "choice", "message"),
    [
        (PARTS + ROW, "rotar-a/single", "names its own table keeps it"),
        ("size;l1\n105V;74,5", "rotar-v/nothing", "no such table"),
        ("Pieza;Coste\n105V;12", "rotar-v/single", "No heading is one of this table's columns"),
        ("Ángulo;K\n10;1\n20;1,3", "rotar-v/angle-factor", "No heading is one of this table's columns: F"),
        (workbook(*[[["size", "l1"], ["105V", 75]]] * 2), "rotar-v/single", "as in “1=rotar-v/single”"),
    ],
    ids=short,
)
def test_a_choice_that_does_not_suit_is_refused(load, content, choice, message):
    assert message in " ".join(load(content, tables=[choice]).errors)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (SOME + "l1 (kg)\n105V;105V;74", "is in mm, and “kg” cannot be converted"),
        (SOME + "l1\n105V;105V;74 Nm", "row 2 (105V), column l1: The column “l1” is in mm"),
        (SOME + "l1 (palmos);d\n105V;105V;3;14", "If it is l1, write that"),
        (SOME + "l1 (mm)\n;;in\n105V;105V;3", "has two units, mm and in"),
        (SOME + "d;l1\n;;mm;palmos\n105V;105V;14;3", "“palmos” cannot be converted"),
        (SOME + "l1 (in)\n105V;105V;2.933", "can be read two ways"),
        ("Bores in inches\n" + SOME + "l1\n105V;105V;74", "Write each column's unit in its heading"),
        ("Power in CV\n" + RATINGS + "2000" + SIZES + "6", "names CV"),
        (RATINGS + "2000;Unidad" + SIZES + "2,1;kgm", "names kgm"),
        (RATINGS + "2000;kgm" + SIZES + "2,1;", "names kgm"),
        ("Tabla 3 kgm\n" + RATINGS + "2000" + SIZES + "2,1", "names kgm"),
        (RATINGS + "2000" + SIZES + "22\nLarger sizes in kgm\n106V 106VR 128V;4", "names kgm"),
        (PARTS.swapcase() + ROW, "case has changed"),
        (RATINGS + "1000;2OOO" + SIZES + "24;21", "“2OOO” is not a speed"),
        (ANGLES.replace(";F", ";F (%)"), "has no unit"),
        (SOME + "I1;d\n105V;105V;74,5;14", "If it is l1, write that"),
        (SOME + "keyd;d\n105V;105V;105V-K;14", "If it is keyed, write that"),
        ("SIZE [ROTAR-V/SINGLE];ROUND;D\n105V;105V;15", "may be D or d"),
        ("size [rotar-v/double];round;D\n125V;125V;15", "is not one of this table's"),
        (SOME + "keyed\n105V;105V;-", "can be withdrawn, but not removed"),
        ("size [rotar-v/single];keyed\n107V;107V-K", "does not tell which row"),
        ("size [sitasa-cross/single-weld];breaking\n42;300", "does not tell which row"),
        ("keyed [rotar-v/single];l1\nNEW-K;74", "needs a column of sizes"),
        (PARTS.replace(";", ",") + "102V,102V,102V-K,,,8,16,52,5,15,2,9,,\n104V,104V,,,,,,,,,,,", "Row 2 has 14 cells"),
        (SOME + "l1;Notas\n105V;74,5;ok", "Row 2 has 3 cells"),
    ],
    ids=short,
)
def test_a_sheet_in_doubt_is_refused_with_its_cause(load, content, message):
    assert message in " ".join(load(content).errors)


def test_d_and_capital_d_stay_distinct(load):
    assert load(SOME + "Ø D\n105V;105V;26", dry_run=True).changes == ["rotar-v/single 105V, D: 25 → 26"]
    assert load(SOME + "Ø d\n105V;105V;13", dry_run=True).changes == ["rotar-v/single 105V, d: 14 → 13"]


def test_a_row_that_starts_like_a_total_is_a_row(load):
    assert load(SOME + "d;D\nTotal 9;T-9;14;25", reason="New").changes == ["rotar-v/single T-9: added"]
    assert load("size [rotar-v/single];l1\nTotal 9;70").changes == ["rotar-v/single T-9, l1: (empty) → 70"]


def test_withdrawing_missing_rows_leaves_absent_columns_alone(load):
    before = table_lines(table("rotar-v/single"))
    rows = "".join(f"{row[0]};{row[7]}\n" for row in before[2:])
    assert load("size [rotar-v/single];l1\n" + rows, withdraw_missing=True, reason="Gone").saved
    assert set(Part.objects.filter(withdrawn=True).values_list("code", flat=True)) == {"102V", "102V-K"}
    assert table_lines(table("rotar-v/single")) == before


def test_a_stored_dash_comes_back_from_an_export(load):
    Cell.objects.filter(column__letter="t1 tol").update(text="n/a")
    review = load(table_text(table("parallel-keys/keyways")))
    assert (review.errors, review.changes) == ([], [])


@pytest.mark.deep
def test_no_shipped_table_changes_or_loses_a_row_when_a_column_is_left_out(load):
    files = []
    for one in Table.objects.filter(kind__in=["parts", "reference", "ratings", "corrections"]).select_related("series"):
        lines = table_lines(one)
        if len(lines[0]) > 2:
            files.append(workbook([line[:-1] for line in lines]))
    review = load(*files, withdraw_missing=True)
    assert (review.errors, review.changes, review.passed_over) == ([], [], [])


EDITS = [
    ("rotar-v/single", ",25,74,", ",25,74.5,", L1),
    ("rotar-v/ratings", ",24,22,", ",24,21,", TORQUE),
    ("rotar-v/angle-factor", "0.75", "0.7", FACTOR),
]


@pytest.mark.parametrize("seed", [*range(9), *(pytest.param(seed, marks=pytest.mark.deep) for seed in range(9, 60))])
def test_a_table_saved_another_way_reads_the_same_or_names_the_cause(load, seed):
    chance = random.Random(seed)
    name, old, new, change = EDITS[seed % 3]
    text = (settings.SHIPPED_TABLES_DIR / f"{name}.csv").read_text().replace(old, new)
    header, *rows = (line.split(",") for line in text.splitlines())
    case, is_named = chance.choice([str, str, str.upper, str.lower]), chance.random() < 0.6
    header = [case(heading if is_named else heading.partition(" [")[0]) for heading in header]
    delimiter, mark, quote = chance.choice(",;\t|"), chance.choice(".,"), chance.choice(["", '"'])
    quote, unknown = '"' if mark == delimiter else quote, chance.choice(["", "-", "n/a"])
    rows = [[cell.replace(".", mark) or unknown for cell in row] for row in rows]
    lines = [delimiter.join(f"{quote}{cell}{quote}" for cell in row) for row in (header, *rows)]
    for _count in range(chance.randrange(3)):
        lines.insert(chance.randrange(len(lines) + 1), chance.choice(["", delimiter * (len(header) - 1)]))
    lines = [*chance.choice([[], ["Catálogo técnico"], ["Serie V, edición de 2027", ""]]), *lines]
    content = chance.choice(["\n", "\r\n", "\r"]).join(lines).encode(chance.choice(["utf-8-sig", "utf-16", "cp1252"]))
    review = load(content, dry_run=True, tables=[name])
    if case is not str and name == "rotar-v/single":
        assert "stands twice" in review.errors[0], "d and D can no longer be told apart"
    else:
        assert (review.errors, review.changes) == ([], [change])


def test_a_row_is_found_by_its_size_in_any_case(load):
    review = load(b"size [rotar-v/single];l1\n105v;74,5\n")
    assert (review.errors, review.changes) == ([], [L1])
