import shutil
from io import StringIO

import pytest
from django.conf import settings
from django.core.management import CommandError, call_command

from catalog import snapshot
from catalog.editing.importing import import_tables
from catalog.models import Change, Part, Revision, Series
from catalog.tables.seeding import seed_tables
from catalog.tables.transfer import export_tables

pytestmark = pytest.mark.django_db

FIXTURES = settings.SHIPPED_TABLES_DIR
RATINGS = "size [rotar-v/ratings],250,500,1000,2000,3000,4000\n105V 105VR 127V,34,29,24,21.5,20,18\n"
CHANGE = "rotar-v/ratings 105V 105VR 127V, 2000 rpm: 22 → 21.5"


def shipped_text(name, old="", new=""):
    text = (FIXTURES / name).read_text()
    assert old in text
    return text.replace(old, new, 1)


def rating_at_2000():
    return dict(snapshot.current().parts["105V"].row.rating.points)[2000]


def test_importing_the_shipped_tables_again_changes_nothing():
    report = import_tables([FIXTURES])
    assert (report.errors, report.changes) == ([], [])


def test_export_then_import_changes_nothing(tmp_path):
    assert export_tables(tmp_path) == len(list(FIXTURES.glob("*/*.csv")))
    assert (tmp_path / "rotar-v" / "single.csv").read_text() == shipped_text("rotar-v/single.csv")
    report = import_tables([tmp_path])
    assert (report.errors, report.changes) == ([], [])


@pytest.mark.parametrize("file_format", ["csv", "xlsx"])
def test_tables_that_are_still_empty_come_back_from_an_export(load, tmp_path, file_format):
    kinds = ("ratings", "reference", "life_d", "notes", "corrections")
    tables = "".join(f'[tables.{kind}]\ntitle = "T"\nkind = "{kind}"\nsource = "S"\n' for kind in kinds)
    assert load(f'slug = "new"\nname = "N"\nmaker = "M"\nsource = "S"\n{tables}', suffix=".toml").saved
    export_tables(tmp_path / "export", file_format)
    review = import_tables([tmp_path / "export" / "new"])
    assert (review.errors, review.changes) == ([], [])


def test_a_change_is_saved_and_recorded_with_its_reason(load):
    assert load(RATINGS, reason="New edition").changes == [CHANGE]
    assert rating_at_2000() == 21.5
    assert list(Change.objects.values_list("reason", "cells")) == [
        ("New edition", [["rotar-v/ratings", "105V 105VR 127V", "2000 rpm", "22", "21.5"]])
    ]
    assert snapshot.current().parts["106V"].row.rating, "a row that the file lacks is kept"


def test_a_dry_run_saves_nothing(load):
    revision = Revision.objects.get().number
    assert load(RATINGS, dry_run=True).changes == [CHANGE]
    assert (rating_at_2000(), Revision.objects.get().number) == (22, revision)


def test_one_bad_file_saves_none_and_every_error_names_its_place(load):
    bad = shipped_text("rotar-a/single.csv", ",14,29,56,", ",14,wide,-56,")
    errors = load(RATINGS, bad).errors
    assert [error.partition(".csv, ")[2] for error in errors] == [
        "row 6 (105A), column D: “wide” is not a number.",
        "row 6 (105A), column l1: Enter a number above 0.",
    ]
    assert rating_at_2000() == 22


SEMICOLONS = RATINGS.replace(",", ";").replace("21.5", "21,5")


@pytest.mark.parametrize(
    "content",
    [
        SEMICOLONS,
        SEMICOLONS.replace("1000", "1.000"),
        RATINGS.replace(",", "\t"),
        RATINGS.replace("21.5", '"21,5"'),
        RATINGS.encode("utf-8-sig"),
        RATINGS.encode("utf-16"),
        ("Pares máximos\r\n\r\n" + SEMICOLONS.replace("\n", "\r\n")).encode("cp1252"),
        RATINGS.replace("\n", "\r").replace(",", " , ") + ",,,\r",
        "2000,SIZE [ROTAR-V/RATINGS],250,500,1000,3000,4000\n21.5,105V 105VR 127V,34,29,24,20,18\n",
    ],
)
def test_a_file_as_people_save_it_reads_the_same(load, content):
    report = load(content)
    assert (report.errors, report.changes) == ([], [CHANGE])


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "No heading names the table"),
        (b"PK\x03\x04\x00\x00", "not an XLSX workbook"),
        (b"%PDF\x00\x00", "This is a PDF"),
        (b"\x89PNG\x00\x00", "not a text file"),
        (RATINGS.replace("rotar-v", "nobody"), "There is no table nobody/ratings"),
        (RATINGS.replace("21.5", "nan"), "column 2000: “nan” is not a number"),
        (RATINGS.replace("21.5", "21,5"), "Row 2 has 8 cells"),
        (RATINGS.replace("21.5,", ""), "Row 2 has 6 cells"),
        (RATINGS.replace("3000", "2000"), "“2000” stands twice"),
        (RATINGS.replace("3000", "fast"), "“fast” is not a speed"),
        (RATINGS.replace("127V", "999V"), "No row of this series has the size 999V"),
        (RATINGS + RATINGS.splitlines()[1], "105V also stands in row 2"),
        (SEMICOLONS.replace("21,5", "1.000"), "“1.000” can be read two ways"),
        (shipped_text("rotar-v/single.csv", ",l2,", ",l9,"), "“l9” is not one of this table's"),
        (shipped_text("rotar-v/single.csv", "105V-K", ""), "can be withdrawn, but not removed"),
        (shipped_text("rotar-v/single.csv", "107V,,", "107V,105a,"), "Another part already has the code 105a"),
        (shipped_text("rotar-v/single.csv", ",14,25,", ",26,25,"), "must be below the outer diameter"),
        (shipped_text("tecnopower-01/single.csv", "\n01.020,", "\n1.0200,"), "turned into a number"),
        (shipped_text("rotar-v/angle-factor.csv", "0.45", "4.5"), "asks less of a joint"),
        (shipped_text("rotar-v/corrections.csv", "114V,single", "999V,single"), "has no row 999V"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 50 else "file",
)
def test_a_bad_table_is_refused_with_its_cause(load, content, message):
    assert message in " ".join(load(content).errors)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("[method]", "[method", "line"),
        ("double_factor = 0.9", "double_factor = 9", "double_factor"),
        ("double_factor = 0.9", "double_factor = nan", "double_factor"),
        ("double_factor = 0.9", 'double_factor = "0,9"', "wrong kind of value"),
        ("double_factor", "doble_factor", "Unknown settings: doble_factor"),
        ('role = "bore", unit = "mm"', 'role = "bore", unit = "in"', "needs the unit mm"),
    ],
)
def test_a_bad_definition_is_refused_with_its_cause(load, old, new, message):
    assert message in " ".join(load(shipped_text("rotar-v/series.toml", old, new), suffix=".toml").errors)


def test_text_that_looks_like_a_formula_is_exported_inert_and_comes_back_whole(load, tmp_path):
    load("topic [rotar-v/notes],text\nSum,=1+1\n")
    export_tables(tmp_path / "out")
    assert "Sum,'=1+1" in (tmp_path / "out/rotar-v/notes.csv").read_text()
    assert import_tables([tmp_path / "out/rotar-v"]).changes == []


def test_the_command_fails_on_errors(tmp_path):
    errors = StringIO()
    with pytest.raises(CommandError, match="Nothing was saved"):
        call_command("import_tables", tmp_path / "missing.csv", stderr=errors)
    assert "missing.csv: The file cannot be read" in errors.getvalue()


def test_seeding_adds_a_new_table_and_overwrites_no_edit(load, tmp_path):
    load(RATINGS)
    Series.objects.filter(slug="rotar-v").update(name="Renamed")
    Part.objects.filter(code="106V").update(withdrawn=True)
    release = shutil.copytree(FIXTURES / "rotar-v", tmp_path / "release" / "rotar-v")
    with (release / "series.toml").open("a") as definition:
        definition.write('\n[tables.more]\ntitle = "More"\nkind = "notes"\nsource = "Test"\n')
    (release / "more.csv").write_text("topic [rotar-v/more],text\nNew,A new note.\n")
    assert seed_tables(release.parent).changes == ["rotar-v/more: added", "rotar-v/more New: added"]
    assert seed_tables(release.parent).changes == []
    part = snapshot.current().parts["106V"]
    assert (rating_at_2000(), part.withdrawn, part.series.record.name) == (21.5, True, "Renamed")


def test_two_tables_of_one_import_cannot_add_the_same_code(tmp_path):
    (tmp_path / "a.csv").write_text(shipped_text("rotar-x/single.csv", "100X,100X,,", "100X,100X,NEW-1,"))
    (tmp_path / "b.csv").write_text(shipped_text("rotar-v/single.csv", "107V,,", "107V,new-1,"))
    (error,) = import_tables([tmp_path]).errors
    assert "Another part already has the code new-1" in error
    assert not Part.objects.filter(code__iexact="new-1").exists()
