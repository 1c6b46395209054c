import copy
import dataclasses
from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from catalog import figures, snapshot
from catalog.audit import audit, audit_series
from catalog.audit.findings import row_name
from catalog.rows import Value
from catalog.snapshot import RatingData, Remark
from catalog.tables.transfer import all_or_nothing, load_files, read_files
from catalog.terms import Finding

# Where the print runs several figures together, the one that belongs in the cell.
OWN_FIGURE = {"6x28,3": "6", "10x13x22": "22"}

# Misprints that no rule can tell from a true figure.
NOT_CAUGHT = {
    ("din808-eg", "36", "230"),  # 60 Nm for 61
    ("sitasa-cross", "0310.00", "description"),  # jumbled words
    ("sitasa-cross", "0109.00", "description"),
    ("din-471", "DIN 471-85", "d5"),  # a 3 mm plier hole, as on the size before
}

NEW_MAKER = """
slug = "nortek"
name = "Nortek"
maker = "Nortek"
summary = "Joints."
source = "Nortek, catalogue"

[tables.single]
title = "Single joints"
kind = "parts"
source = "Nortek, page 1"
form = "single"
columns = [
  { letter = "code", role = "code", hub = "keyed", meaning = "Order code" },
  { letter = "x", role = "bore", unit = "mm", meaning = "Bore" },
  { letter = "y", role = "keyway_width", unit = "mm", meaning = "Keyway width" },
  { letter = "z", role = "length", unit = "mm", meaning = "Length" },
]
"""
NEW_ROWS = """size [nortek/single],code,x,y,z
10,NK-10,10,3,50
12,NK-12,12,5,55
16,MK-16,16,5,70
20,NK-20,20,6,850
25,NK-25,25,8,100
30,NK-30,30,8,120
8,NK-8,8,2,40
"""


def rows_of(series):
    return [(table, row) for table in series.tables for row in (*table.rows, *table.ratings)]


def write(row, letter, text):
    number = figures.readings(text).get(",", figures.readings(text).get("."))
    if isinstance(row, RatingData):
        row.points[:] = [(speed, number if str(speed) == letter else torque) for speed, torque in row.points]
    elif letter in (part.variant.letter for part in row.parts):
        row.parts[:] = [dataclasses.replace(p, code=text) if p.variant.letter == letter else p for p in row.parts]
    else:
        row.values[letter] = Value(text if number is None else figures.exact(number), number)


def findings_after(shipped, path, name, letter, text, remark=None):
    """The findings on one cell of a copy of its series, once it holds this text."""
    slug, table_slug = path.split("/")
    series = copy.deepcopy(shipped.series[slug])
    row = next(row for table, row in rows_of(series) if (table.record.slug, row_name(row)) == (table_slug, name))
    write(row, letter, text)
    row.remarks.extend([remark] if remark else [])
    return [
        one for one in audit_series(series) if (one.table, one.row, one.letter) == (table_slug, row_name(row), letter)
    ]


def open_rules(findings):
    return {finding.rule for finding in findings if not finding.explanation}


def test_the_shipped_data_has_no_unexplained_finding(shipped):
    assert [finding for finding in audit(shipped) if not finding.explanation] == []


def test_misprints_are_caught_when_they_are_put_back(shipped):
    caught, missed = [], set()
    for slug, series in shipped.series.items():
        for table, row in rows_of(series):
            for remark in (remark for remark in row.remarks if remark.kind == Finding.CORRECTED):
                printed = OWN_FIGURE.get(remark.printed, remark.printed)
                place = (slug, row_name(row), remark.letter)
                if open_rules(findings_after(shipped, str(table.record), *place[1:], printed)):
                    caught.append(place)
                else:
                    missed.add(place)
    assert missed == NOT_CAUGHT
    assert len(caught) == 33


@pytest.mark.parametrize(
    ("path", "name", "letter", "text", "rule"),
    [
        ("rotar-v/single", "105V", "d", "25", "nesting"),
        ("rotar-v/single", "105V", "t", "26", "nesting"),
        ("tecnopower-flanged/single", "07.058.100", "I", "54", "nesting"),
        ("tecnopower-flanged/single", "07.058.100", "β", "80", "angle"),
        ("tecnopower-flanged/single", "07.058.100", "L", "76", "length-sum"),
        ("tecnopower-07/double", "07.058.204", "LD", "189", "length-sum"),
        ("tecnopower-07/quick-release", "07.058.112.18", "LR", "120", "length-sum"),
        ("tecnopower-07/fixed", "07.058.504", "L", "120", "length-sum"),
        ("tecnopower-01/double", "01.035.200", "LD", "140", "double-length"),
        ("tecnopower-01/telescopic", "01.020.300", "All2", "140", "travel"),
        ("rotar-a/extensible", "125A", "Lmax1", "250", "travel"),
        ("spline-shafts/steel", "SEE-38", "Z", "6", "spline"),
        ("rotar-v/single", "105V", "b", "6", "keyway"),
        ("rotar-v/single", "105V", "t", "15.3", "keyway"),
        ("rotar-v/quick-release", "105VR", "t", "16.8", "keyway"),
        ("tecnopower-01/quick-release", "01.026.112", "B", "5", "keyway"),
        ("parallel-keys/non-standard", "KEY-A-5x4x10", "t1", "3.5", "key-depth"),
        ("parallel-keys/steel", "DIN 6885-A-8x7x40", "L", "45", "code-figure"),
        ("woodruff-keys/keys", "DIN 6888-6x9", "L", "21.36", "woodruff"),
        ("din-471/rings", "DIN 471-25", "m", "1.1", "circlip-width"),
        ("din-472/rings", "DIN 472-25", "d3", "25.9", "circlip-seat"),
        ("din-6799/rings", "DIN 6799-10", "d2", "11", "circlip-seat"),
        ("tecnopower-01/single", "01.026.100", "keyed", "01.026.101", "code"),
        ("tecnopower-01/single", "01.026.100", "round", "01.062.100", "code"),
        ("rotar-v/ratings", "106V", "1000", "56", "rating-speed"),
        ("rotar-v/ratings", "106V", "4000", "23", "rating-power"),
        ("rotar-v/ratings", "108V", "4000", "35", "rating-size"),
        ("tecnopower-07/ratings", "07.075", "30", "600", "rating-limit"),
    ],
)
def test_a_small_slip_breaks_its_rule(shipped, path, name, letter, text, rule):
    assert rule in open_rules(findings_after(shipped, path, name, letter, text))


@pytest.mark.parametrize("times", [10, 0.1])
def test_a_tenfold_slip_is_caught_in_every_cell_of_a_series(shipped, times):
    series = copy.deepcopy(shipped.series["rotar-x"])
    for table, row in rows_of(series):
        cells = row.points if isinstance(row, RatingData) else [(key, one.number) for key, one in row.values.items()]
        for letter, number in list(cells):
            write(row, str(letter), figures.unambiguous(round(number * times, 6)))
            found = {(one.table, one.row) for one in audit_series(series) if not one.explanation}
            assert (table.record.slug, row_name(row)) in found, (row_name(row), letter)
            write(row, str(letter), figures.unambiguous(number))


def test_a_tenfold_factor_is_caught(shipped):
    series = copy.deepcopy(shipped.series["rotar-x"])
    series.angle_factors.factors[-1] = (40, 0.03)
    assert open_rules(audit_series(series)) == {"factor-step"}


def test_the_order_of_the_rows_does_not_matter(shipped):
    series = copy.deepcopy(shipped.series["tecnopower-01"])
    for table in series.tables:
        for rows in (table.rows, table.ratings):
            rows[:] = [*rows[1::2], *rows[::2]]
    assert open_rules(audit_series(series)) == set()


@pytest.mark.parametrize(
    ("remark", "explanation"),
    [
        (Remark("t", Finding.DOUBTFUL, "16,80", "Why"), "Why"),
        (Remark("t", Finding.DOUBTFUL, "16,5", "Why"), ""),
        (Remark("t", Finding.DOUBTFUL, "1,68", "Why"), ""),
        (Remark("t", Finding.DOUBTFUL, "", "Why"), ""),
        (Remark("b", Finding.DOUBTFUL, "16,8", "Why"), ""),
        (Remark("", Finding.DOUBTFUL, "16,8", "Why"), ""),
        (Remark("t", Finding.CORRECTED, "16,8", "Why"), ""),
    ],
)
def test_a_doubt_explains_its_own_cell_while_that_holds_the_printed_value(shipped, remark, explanation):
    (finding,) = findings_after(shipped, "rotar-v/single", "105V", "t", "16.8", remark)
    assert finding.explanation == explanation
    assert (finding.series, finding.severity) == ("rotar-v", "error")
    assert finding.message == "DIN 6885 gives 16.3 mm, not 16.8 mm."


def test_an_inferred_figure_may_be_unlikely_but_not_impossible(shipped):
    place = (shipped, "tecnopower-flanged/extensible", "08.119.400", "All")
    assert [bool(finding.explanation) for finding in findings_after(*place, "450")] == [True]
    assert open_rules(findings_after(*place, "4500")) == {"travel", "outlier"}


@pytest.mark.django_db
def test_the_command_passes_the_shipped_data_and_lists_explanations_on_request():
    brief, full = StringIO(), StringIO()
    call_command("audit_catalog", stdout=brief)
    call_command("audit_catalog", stdout=full, verbosity=2)
    assert brief.getvalue().startswith("Unexplained findings: 0.")
    assert "din-471/rings, DIN 471-27, n: warning [circlip-edge]" in full.getvalue()
    assert "Explained: The other sizes with a groove this deep" in full.getvalue()


@pytest.mark.django_db
def test_the_command_fails_on_the_slips_of_a_new_maker(tmp_path):
    (tmp_path / "series.toml").write_text(NEW_MAKER)
    (tmp_path / "single.csv").write_text(NEW_ROWS)
    with all_or_nothing() as report:  # as shipped tables are loaded, since an import would refuse the slips
        load_files(read_files(tmp_path.iterdir(), report), report)
    assert report.errors == []
    out = StringIO()
    with pytest.raises(CommandError, match=r"Unexplained findings: 3\."):
        call_command("audit_catalog", stdout=out)
    assert [line.partition("]")[0] for line in out.getvalue().splitlines()] == [
        "nortek/single, NK-12, y: error [keyway",
        "nortek/single, MK-16, code: warning [code",
        "nortek/single, NK-20, z: error [outlier",
    ]


def test_an_extrapolated_range_is_rounded(shipped):
    found = findings_after(shipped, "rotar-v/ratings", "104V", "250", "2")
    assert any(finding.message.endswith("suggest 17.78 to 65.") for finding in found)


@pytest.mark.django_db
def test_the_command_does_not_pass_an_empty_catalogue(monkeypatch):
    monkeypatch.setattr(snapshot, "current", lambda: snapshot.Catalog(None, {}, {}))
    with pytest.raises(CommandError, match="The catalogue is empty"):
        call_command("audit_catalog")
