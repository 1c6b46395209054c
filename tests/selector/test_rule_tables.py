"""The catalogue's tables of rules, as sizing gets them."""

from dataclasses import fields

import pytest

from catalog.rules.reading import rows_with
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


@pytest.mark.parametrize(
    ("setting", "expected"),
    [
        ("extra_angle_deg", {"tecnopower-07": 20, "sitasa-cross": 10}),
        ("extra_temperature_k", {"tecnopower-flanged": 20}),
        ("travel_ratio", {"tecnopower-07": 2, "tecnopower-flanged": 2}),
        ("shorter_on_request", {"tecnopower-01": True, "tecnopower-02": True}),
        ("bores_to_order", {"tecnopower-01": True, "tecnopower-02": True}),
        ("companion_flanges", {"tecnopower-flanged": True}),
    ],
)
def test_sizing_knows_what_each_maker_offers_on_request(shipped, setting, expected):
    methods = joints_of(shipped).methods
    assert {method.slug: value for method in methods if (value := getattr(method, setting))} == expected
