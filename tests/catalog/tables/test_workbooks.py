import csv
import datetime
import io
import zipfile

import pytest
from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.management import call_command
from openpyxl import Workbook, load_workbook

from catalog.editing.importing import import_tables
from catalog.models import Note, Table
from catalog.sheets import size_limits
from catalog.tables.sheet import read_sheets
from catalog.tables.transfer import table_text, table_workbook

pytestmark = pytest.mark.django_db

HEADER = ["size [rotar-v/ratings]", 250, 500, 1000, 2000, 3000, 4000]
PLACE = "rotar-v/ratings 105V 105VR 127V, 2000 rpm"


def ratings(at_2000, at_3000=20):
    return [HEADER, ["105V 105VR 127V", 34, 29, 24, at_2000, at_3000, 18]]


def saved(book):
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def workbook(*sheets, merge=""):
    book = Workbook()
    for number, rows in enumerate(sheets):
        sheet = book.create_sheet() if number else book.active
        for row in rows:
            sheet.append(row)
    if merge:
        book.active.merge_cells(merge)
    return saved(book)


def table(name):
    series, slug = name.split("/")
    return Table.objects.get(series__slug=series, slug=slug)


def exported(name):
    return load_workbook(io.BytesIO(table_workbook(table(name))))


def rewritten(data, old, new):
    """The workbook with other XML in its first sheet."""
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as target:
        assert old in source.read("xl/worksheets/sheet1.xml")
        for name in source.namelist():
            content = source.read(name)
            target.writestr(name, content.replace(old, new, 1) if name.endswith("sheet1.xml") else content)
    return file.getvalue()


def test_every_shipped_table_survives_the_round_trip(tmp_path):
    call_command("export_tables", tmp_path, format="xlsx", verbosity=0)
    assert len(list(tmp_path.glob("*/*.xlsx"))) == len(list(settings.SHIPPED_TABLES_DIR.glob("*/*.csv")))
    report = import_tables([tmp_path])
    assert (report.errors, report.changes) == ([], [])


def test_codes_and_sizes_are_text_and_figures_are_numbers():
    sheet = exported("sitasa-cross/single-weld").active
    found = [(sheet[name].value, sheet[name].number_format) for name in ("B1", "A2", "B2", "G2")]
    assert found == [("00", "@"), ("42", "@"), ("306.00", "@"), (20, "General")]
    assert sheet.column_dimensions["B"].number_format == "@", "a code typed below stays text too"


@pytest.mark.parametrize("text", ["=1+1", "'=1+1", "@SUM(A1)", "#N/A", "Two\r\nlines, 5\u00a0mm", "007"])
def test_any_text_stays_text_and_comes_back_whole(load, text):
    notes = table("rotar-v/notes")
    Note.objects.filter(table=notes).update(text=text)
    assert exported("rotar-v/notes").active["B2"].data_type == "s"
    for content in (table_workbook(notes), table_text(notes)):
        report = load(content)
        assert (report.errors, report.changes) == ([], [])


@pytest.mark.parametrize(
    ("content", "torque"),
    [
        (workbook(ratings(21.5)), "21.5"),
        (workbook(ratings(21.125)), "21.125"),
        (workbook(ratings(21.499999999999996)), "21.5"),
        (workbook(ratings(" 21,5 ")), "21.5"),
        (workbook([["Torques [rotar-v/ratings]"], [], *ratings(21.5), [None, " "]], merge="A1:G1"), "21.5"),
        (workbook([[None, *row[::-1]] for row in ratings(21.5)]), "21.5"),
        (workbook([["Read me", datetime.date(2026, 1, 2), "=A1"]], ratings(21.5)), "21.5"),
        (rewritten(workbook(ratings("=43/2")), b"<v />", b"<v>21.5</v>"), "21.5"),
        (rewritten(workbook(ratings(21.5)), b'ref="A1:G2"', b'ref="A1:A1"'), "21.5"),
    ],
    ids=["plain", "decimals", "noise", "text", "title", "moved", "second sheet", "formula", "wrong area"],
)
def test_a_workbook_as_people_save_it_reads_the_same(load, content, torque):
    report = load(content)
    assert (report.errors, report.changes) == ([], [f"{PLACE}: 22 → {torque}"])


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (workbook(ratings("=43/2")), "This formula has no stored value"),
        (workbook(ratings("#DIV/0!")), "The cell holds the error #DIV/0!"),
        (workbook(ratings(datetime.date(2026, 5, 21))), "The cell holds a date or time, 2026-05-21"),
        (workbook(ratings(datetime.time(21, 5))), "The cell holds a date or time, 21:05"),
        (workbook(ratings(True)), "The cell holds True"),
        (workbook(ratings(22), merge="D2:E2"), "The cell is merged"),
        (workbook(ratings("21.500", 20.5)), "“21.500” can be read two ways"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_cell_without_a_sure_figure_is_named(load, content, message):
    (error,) = load(content).errors
    assert f"row 2 (105V 105VR 127V), column 2000: {message}" in error


def test_our_csv_saved_as_a_workbook_loses_its_guarding_apostrophes(load):
    report = load(workbook(csv.reader(io.StringIO(table_text(table("din-472/rings"))))))
    assert (report.errors, report.changes) == ([], [])


def test_each_worksheet_that_names_a_table_is_read():
    notes = [["topic [rotar-v/notes]", "text"], ["Year", 2026]]
    sheets = read_sheets("book", workbook(ratings(22), [["Scratch", 1]], notes))
    assert [(sheet.name, sheet.table) for sheet in sheets] == [
        ("book, sheet Sheet", "ratings"),
        ("book, sheet Sheet2", "notes"),
    ]


def test_codes_and_headings_turned_into_numbers_come_back(load):
    book = exported("sitasa-cross/single-clamp")
    for cell in (cell for row in book.active["A1:E4"] for cell in row if cell.value and cell.coordinate != "A1"):
        cell.value = float(cell.value)
    book.active["L2"] = 900
    report = load(saved(book))
    assert (report.errors, report.changes) == ([], ["sitasa-cross/single-clamp 0734.00, speed: 1000 → 900"])


def test_a_pair_turned_into_a_date_comes_back(load):
    book = exported("tecnopower-flanged/single")
    cell = next(cell for row in book.active for cell in row if cell.value == "10/8")
    cell.value, cell.number_format = datetime.date(2026, 8, 10), "d-mmm"
    report = load(saved(book))
    assert (report.errors, report.changes) == ([], [])
    cell.value = datetime.date(2026, 8, 12)
    assert "column H: The cell holds a date" in load(saved(book)).errors[0]


def test_a_new_code_is_taken_as_text_but_not_as_a_number(load):
    book = exported("sitasa-cross/single-weld")
    book.active.append([42, 999.5, None, "round", "C1", "Round bore, 20 mm", 20, 42, 31, 1000, 34, 220])
    assert "column 00: “999.5” may be text turned into a number" in load(saved(book)).errors[0]
    book.active.cell(book.active.max_row, 2, "999.5")
    assert load(saved(book)).changes == ["sitasa-cross/single-weld 999.5: added"]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (lambda: b"x" * (size_limits.MAX_BYTES + 1), "larger than 20 MB"),
        (lambda: b"size [a/b],1\r\n" + b"1,1\r\n" * size_limits.MAX_LINES, "more than 100,000 rows"),
        (lambda: b"size [a/b]" + b",1" * size_limits.MAX_COLUMNS, "more than 1,000 columns"),
        (lambda: rewritten(workbook(ratings(22)), b"<row", b"<row></row>" * 100_000 + b"<row"), "100,000 rows"),
        (lambda: rewritten(workbook(ratings(22)), b"<row", b" " * size_limits.MAX_UNPACKED_BYTES), "unpacks to more"),
        (lambda: rewritten(workbook(ratings(22)), b"<work", b'<!DOCTYPE a [<!ENTITY b "c">]><work'), "entities"),
        (lambda: b"\xd0\xcf\x11\xe0" + bytes(100), "or has a password"),
        (lambda: workbook(ratings(22))[:900], "damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_an_absurd_file_is_refused_before_it_is_parsed(monkeypatch, content, message):
    monkeypatch.setattr("openpyxl.load_workbook", lambda *args, **options: pytest.fail("parsed"))
    with pytest.raises(ValidationError, match=message):
        read_sheets("file", content())
