"""The catalogue's tables of rules, as sizing gets them."""

from dataclasses import fields

import pytest

from catalog import snapshot
from catalog.audit.rule_tables import FIGURE_RANGES
from catalog.models import Cell, Column, Row, Series, Table
from catalog.rules.reading import rows_with
from catalog.tables.format_2 import NEW_SETTINGS
from catalog.terms import Role
from selector.joints import joints_of
from selector.rule_tables import rules_of
from selector.sizing.rules import Frame, ListedKey, Rules

DEFAULTS = {field.name: field.default for field in fields(Rules) if field.type is float}


def test_the_shipped_figures_are_the_defaults(shipped):
    rows = rows_with(shipped, Role.SIZING_FIGURE)
    assert {row.size: row.value(Role.SIZING_FIGURE).number for row in rows} == DEFAULTS


def test_a_section_has_its_flank_and_every_key_on_offer_shortest_first(shipped):
    section = rules_of(shipped).key_section(38)
    assert section[:5] == (30, 38, 10, 8, 3)
    assert ListedKey("DIN 6885-A-10x8x50", "A", 50) in section.keys
    assert {(key.form, key.stainless) for key in section.keys} == {(f, s) for f in "AB" for s in (False, True)}
    assert [key.length_mm for key in section.keys] == sorted(key.length_mm for key in section.keys)
    assert any(shipped.parts[key.code].table.special_lengths for key in section.keys)


def test_every_iec_frame_stands_for_two_four_and_six_poles(shipped):
    frames = [frame for frame in rules_of(shipped).frames if frame.name.startswith("IEC")]
    assert [frame.poles for frame in frames] == [2, 4, 6] * 15
    assert Frame("IEC 56", 9, 20, 6, ()) in frames
    assert Frame("IEC 132", 38, 80, 4, (5.5, 7.5)) in frames
    assert [frame[1:3] for frame in frames if frame.name == "IEC 225"] == [(55, 110), (60, 140), (60, 140)]


@pytest.mark.parametrize(("name", "inches"), [("56", 5 / 8), ("145T", 7 / 8), ("184T", 9 / 8), ("447T", 27 / 8)])
def test_a_nema_frame_has_its_shaft_for_any_poles(shipped, name, inches):
    assert Frame(f"NEMA {name}", pytest.approx(inches * 25.4, abs=1e-9)) in rules_of(shipped).frames


@pytest.mark.parametrize(("shaft", "side"), [(7 / 16, 3 / 32), (1 / 2, 1 / 8), (9 / 8, 1 / 4), (15 / 4, 7 / 8)])
def test_an_inch_shaft_takes_its_square_key(shipped, shaft, side):
    assert rules_of(shipped).inch_key(shaft * 25.4).side_mm == pytest.approx(side * 25.4, abs=1e-9)


def test_sizing_gets_each_setting_for_what_a_maker_offers_on_request(shipped):
    for method in joints_of(shipped).methods:
        stored = shipped.series[method.slug].method
        assert [getattr(method, name) for name in NEW_SETTINGS] == [getattr(stored, name) for name in NEW_SETTINGS]


def test_the_audit_has_a_range_for_every_figure():
    assert FIGURE_RANGES.keys() == DEFAULTS.keys()


def test_an_edit_reaches_sizing_whatever_the_tables_are_called(shipped):
    before = rules_of(shipped)
    Cell.objects.filter(row__size="steel_yield_mpa", column__letter="value").update(text="250", number=250)
    Cell.objects.filter(row__size="IEC 132-4", column__letter="P").update(text="5,5; 7,5; 9,2")
    for column in Column.objects.filter(table__series__slug="sizing-rules"):
        Column.objects.filter(pk=column.pk).update(letter="t1" if column.position == 1 else column.pk, meaning="Other")
        Table.objects.filter(pk=column.table_id).update(slug=f"table-{column.table_id}", title="Keyways")
    Series.objects.filter(slug="sizing-rules").update(slug="other", name="Other")
    rules = rules_of(snapshot.current())
    assert (rules.steel_yield_mpa, rules.inch_keys, rules.key_sections) == (250, before.inch_keys, before.key_sections)
    assert set(rules.frames) - set(before.frames) == {Frame("IEC 132", 38, 80, 4, (5.5, 7.5, 9.2))}


def test_without_its_rows_a_figure_keeps_its_default_and_no_motor_is_known(shipped):
    Row.objects.filter(table__series__slug="sizing-rules").delete()
    rules = rules_of(snapshot.current())
    assert ({name: getattr(rules, name) for name in DEFAULTS}, rules.frames, rules.inch_keys) == (DEFAULTS, (), ())
