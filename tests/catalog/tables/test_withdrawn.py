import pytest

from catalog.editing.importing import import_tables
from catalog.editing.review import Intent, reviewing
from catalog.editing.undo import undo
from catalog.models import Part, Series, Table, Way
from catalog.tables.definitions import definition_text
from catalog.tables.transfer import export_tables, table_text, table_workbook

pytestmark = pytest.mark.django_db

# A part whose row stays on offer, and one whose code a spreadsheet would take for a number.
CODES = {"105V-K", "01.010.100"}


def withdrawn():
    return set(Part.objects.filter(withdrawn=True).values_list("code", flat=True))


def single():
    return Table.objects.get(series__slug="rotar-v", slug="single")


@pytest.mark.parametrize("file_format", ["csv", "xlsx"])
def test_an_export_withdraws_the_same_parts_on_a_seeded_site(tmp_path, file_format):
    Part.objects.filter(code__in=CODES).update(withdrawn=True)
    export_tables(tmp_path, file_format)
    Part.objects.update(withdrawn=False)
    review = import_tables([tmp_path / "rotar-v", tmp_path / "tecnopower-01"])
    assert (review.errors, withdrawn(), {cell.row for cell in review.cells}) == ([], CODES, CODES)
    with reviewing(Intent(Way.UNDO)) as undoing:
        undo(review.saved, undoing)
    assert withdrawn() == set()


def test_a_part_that_is_new_to_a_site_arrives_withdrawn(load):
    Part.objects.filter(code="105V-K").update(withdrawn=True)
    definition = definition_text(Series.objects.get(slug="rotar-v")).replace('"rotar-v"', '"copy"')
    header, *lines = table_text(single()).replace("rotar-v/", "copy/").replace("105V", "905V").splitlines()
    assert load(definition, suffix=".toml", reason="A copy").saved
    review = load("\n".join([header, *(line for line in lines if "905V" in line)]), reason="A copy")
    assert (review.errors, withdrawn()) == ([], {"105V-K", "905V-K"})
    assert "copy/single 905V-K: (empty) → withdrawn" in map(str, review.cells)


def test_a_file_without_the_columns_withdraws_and_offers_nothing(load):
    plain, workbook = table_text(single()), table_workbook(single())
    assert "withdrawn" not in plain
    Part.objects.filter(code="105V-K").update(withdrawn=True)
    assert (load(plain).changes, load(workbook, suffix=".xlsx").changes, withdrawn()) == ([], [], {"105V-K"})


@pytest.mark.parametrize(("word", "left"), [("No", set()), ("FALSO", set()), ("", {"105V-K"}), ("Sí", {"105V-K"})])
def test_only_a_no_offers_a_part_again(load, word, left):
    Part.objects.filter(code="105V-K").update(withdrawn=True)
    assert (load(table_text(single()).replace(",yes", f",{word}")).errors, withdrawn()) == ([], left)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (",yes", ",maybe", "column keyed [withdrawn]: Write yes or no, and not “maybe”."),
        ("round [withdrawn]", "KEYED [withdrawn]", "The column “keyed [withdrawn]” stands twice."),
        ("round [withdrawn]", "d [withdrawn]", "The column “d [withdrawn]” is not one of this table's"),
    ],
)
def test_a_bad_mark_is_refused_with_its_place(load, old, new, message):
    Part.objects.filter(code="105V-K").update(withdrawn=True)
    text = table_text(single()).replace(old, new)
    Part.objects.update(withdrawn=False)
    assert (message in load(text).errors[0], withdrawn()) == (True, set())
