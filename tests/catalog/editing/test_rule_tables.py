"""Editing and showing the tables that sizing reads, and the settings that older files and databases lack."""

import tomllib
from importlib import import_module

import pytest
import tomli_w
from django.apps import apps

from catalog import snapshot
from catalog.editing.importing import import_tables
from catalog.editing.review import Intent, reviewing
from catalog.editing.undo import undo
from catalog.editing.upgrades import offered
from catalog.models import Change, Column, Correction, Method, Revision, Row, Series, Shipped, Way
from catalog.search import search
from catalog.search.index import index_of
from catalog.tables.definitions import definition_text
from catalog.tables.format_2 import GAINED, NEW_SETTINGS
from catalog.tables.transfer import table_lines
from tests.catalog.editing.pages import grid, table

pytestmark = pytest.mark.django_db

migration = import_module("catalog.migrations.0006_shipped_offers_and_shock")


@pytest.fixture
def typed(tmp_path):
    """Preview a table with one cell changed, or one row copied under another size."""

    def preview(slug, size, letter, text):
        header, *lines = table_lines(table(f"sizing-rules/{slug}"))
        line = next(line for line in lines if line[0] == size)
        line[0 if letter == "size" else header.index(letter)] = text
        (path := tmp_path / "table.csv").write_text("\n".join("\t".join(cells) for cells in (header, line)))
        return import_tables([path], dry_run=True)

    return preview


@pytest.mark.parametrize(
    ("slug", "size", "letter", "text", "cause"),
    [
        ("figures", "shaft_share", "value", "0", "above 0"),
        ("figures", "shaft_share", "value", "-0.3", "above 0"),
        ("figures", "shaft_share", "value", "high", "not a number"),
        ("figures", "shaft_share", "value", "", "one number, from 0.05 to 0.57"),
        ("figures", "shaft_share", "value", "30", "one number, from 0.05 to 0.57"),
        ("figures", "pressure_share", "value", "1.4", "above failing_pressure_share, which is 1.35"),
        ("figures", "keyed_shaft_share", "value", "0.4", "above shaft_share"),
        ("iec-frames", "IEC 132-4", "D", "", "needs one number"),
        ("iec-frames", "IEC 132-4", "E", "8", "from 38 to 190"),
        ("iec-frames", "IEC 132-4", "poles", "3", "even number"),
        ("iec-frames", "IEC 132-4", "poles", "", "needs one number"),
        ("iec-frames", "IEC 132-4", "P", "5.5, 7.5", "semicolons"),
        ("iec-frames", "IEC 132-4", "P", "5.5; -7.5", "semicolons"),
        ("iec-frames", "IEC 132-4", "frame", "IEC 112", "IEC 112-4 has the same frame and poles"),
        ("nema-frames", "NEMA 143T", "U", "7/8", "needs one number"),
        ("nema-frames", "NEMA 184T", "U", "1.13", "from 4 to 300"),
        ("inch-keys", "1/4 in", "b", "16", "needs one number"),
        ("inch-keys", "1/4 in", "d to", "", "needs one number"),
    ],
)
def test_nonsense_is_refused_by_row_and_column(typed, slug, size, letter, text, cause):
    errors = typed(slug, size, letter, text).errors
    assert [error for error in errors if size in error and f"column {letter}:" in error and cause in error], errors


def test_a_misspelt_figure_is_refused_with_the_name_that_was_meant(typed):
    assert typed("figures", "steel_yield_mpa", "size", "steel_yeild_mpa").errors == [
        "sizing-rules/figures, row steel_yeild_mpa, column size: "
        "Sizing has no figure of this name. The nearest is steel_yield_mpa."
    ]


def test_a_doubtful_remark_does_not_excuse_an_emptied_cell(typed):
    row = Row.objects.get(size="NEMA 56")
    remark = {"column": row.table.columns.get(), "kind": "doubtful", "printed": "15.875", "reason": "Test"}
    Correction.objects.create(table=table("rotar-v/corrections"), row=row, **remark)
    assert "needs one number" in typed("nema-frames", "NEMA 56", "U", "").errors[0]


@pytest.mark.parametrize(
    ("cell", "warning"),
    [
        (
            ("figures", "steel_yield_mpa", "value", "320"),
            "value of steel_yield_mpa in {} rises by 4.9%, from 305 to 320.",
        ),
        (("iec-frames", "IEC 132-4", "D", "42"), "D of IEC 132-4 in {} rises by 11%, from 38 to 42."),
        (("iec-frames", "IEC 132-4", "P", "5.5; 9.2"), "P of IEC 132-4 in {} goes from 5.5; 7.5 to 5.5; 9.2."),
        (("inch-keys", "1/4 in", "size", "Other"), "Sizing gains Other in {}: d to = 31.75; b = 6.35."),
    ],
)
def test_any_change_that_sizing_reads_is_described_and_warned_of(typed, cell, warning):
    review = typed(*cell)
    assert (review.errors, review.warnings) == ([], [warning.format(f"sizing-rules/{cell[0]}")])


def test_rewording_a_figure_warns_of_nothing(typed):
    review = typed("figures", "shaft_share", "meaning", "Other words")
    assert (review.can_save, review.warnings, review.effects) == (True, [], [])


def test_a_power_in_two_frames_is_warned_of(typed):
    assert "IEC 112-4 has 4 kW with these poles too" in typed("iec-frames", "IEC 132-4", "P", "4; 5.5").warnings[0]


def test_taking_a_row_or_a_role_away_warns_and_half_a_pair_is_refused():
    with reviewing(Intent(Way.FORM, dry_run=True)) as review:
        Row.objects.filter(size="steel_yield_mpa").delete()
        Column.objects.filter(role="inch_key").update(role="")
    assert "Sizing loses steel_yield_mpa in sizing-rules/figures, and uses its built-in value." in review.warnings
    assert "Sizing loses 1/4 in in sizing-rules/inch-keys." in review.warnings
    with reviewing(Intent(Way.FORM, dry_run=True)) as review:
        Row.objects.filter(size="failing_pressure_share").delete()
    assert "goes with failing_pressure_share" in review.errors[0]


def test_the_grid_saves_a_figure_once_it_has_a_reason(admin_client):
    page = grid(admin_client, "sizing-rules/figures").type("Row 1, column value", "280").send()
    assert page.cells == ["sizing-rules/figures steel_yield_mpa, value: 305 → 280"]
    assert not page.save().is_saved
    assert page.save("Our shafts are softer").is_saved


def test_the_tables_have_a_page_but_are_no_product(client, shipped):
    assert 'href="/catalog/sizing-rules/"' in client.get("/catalog/").text
    page = client.get("/catalog/sizing-rules/").text
    assert all(text in page for text in ("IEC 132", "5.5; 7.5", "NEMA 449T", "2.38125", "Our own guidance"))
    assert "No parts are on offer" not in page
    assert "5,5; 7,5" in client.get("/catalog/sizing-rules/", headers={"Accept-Language": "es"}).text
    found = [series for query in ("cruceta", "keys", "motors") for series in search(shipped, query).series]
    assert shipped.series["sizing-rules"] not in found
    assert not [maker for maker in index_of(shipped).makers if maker.startswith("crucet")]


@pytest.mark.parametrize(
    ("slug", "offers"),
    [
        ("tecnopower-01", ["Smaller round or keyed bores", "Shorter shafts", "Stainless steel, with no published"]),
        ("tecnopower-07", ["up to 2 times the longest printed", "up to 20° more, and 45° at most"]),
        ("tecnopower-flanged", ["Companion flanges bored", "up to 20 K outside"]),
        ("sitasa-cross", ["by our guidance, up to 10° more"]),
        ("rotar-v", []),
    ],
)
def test_a_series_page_lists_what_is_offered_on_request(client, slug, offers):
    page = client.get(f"/catalog/{slug}/").text
    assert ([offer for offer in offers if offer in page], "<dt>On request</dt>" in page) == (offers, bool(offers))


def without_gains(slug, method):
    return {name: value for name, value in method.items() if name not in GAINED[slug]}


@pytest.mark.parametrize("slug", GAINED)
def test_only_a_current_file_clears_a_new_setting_by_leaving_it_out(tmp_path, slug):
    definition = tomllib.loads(definition_text(Series.objects.get(slug=slug)))
    definition["method"] = without_gains(slug, definition["method"])
    (path := tmp_path / "series.toml").write_text(tomli_w.dumps(definition | {"format": 2}))
    assert (review := import_tables([path], reason="Test")).errors + review.changes == []
    path.write_text(tomli_w.dumps(definition))
    assert len(import_tables([path], dry_run=True).warnings) == len(GAINED[slug])


def test_the_migration_sets_what_staff_took_back_and_survives_the_undoing_of_an_old_upgrade():
    for slug, gained in GAINED.items():
        Method.objects.filter(series__slug=slug).update(**{name: NEW_SETTINGS.get(name, False) for name in gained})
        record = Shipped.objects.get(name=f"{slug}:method")
        record.text = tomli_w.dumps(without_gains(slug, tomllib.loads(record.text)))
        record.save()
    with reviewing(Intent(Way.FORM, reason="Test")) as edit:
        Method.objects.filter(series__slug="rotar-a").update(ask_on_shock=True)
    with reviewing(Intent(Way.UNDO, reason="Test")) as review:
        undo(Change.objects.get(pk=edit.saved.pk), review)
    record = Shipped.objects.filter(name="rotar-x:method")
    text = record.get().text
    record.update(text=text.replace("0.9", "0.8"))
    with reviewing(Intent(Way.UPGRADE)) as declined:
        record.update(text=text)
    assert offered().keys() == GAINED.keys()

    stamp = Revision.current_stamp()
    migration.give_settings(apps, None)
    assert (offered(), snapshot.current().series["rotar-a"].method.ask_on_shock) == ({}, True)
    assert Revision.current_stamp() != stamp
    with reviewing(Intent(Way.UNDO)) as review:
        undo(Change.objects.get(pk=declined.saved.pk), review)
    old, new = map(tomllib.loads, offered()["rotar-x"]["rotar-x:method"])
    assert old == new | {"double_factor": 0.8}
