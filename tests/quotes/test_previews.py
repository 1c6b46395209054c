"""A preview judges only the lines that an edit touches, and finds what judging every line would."""

from dataclasses import replace
from random import Random

import pytest
from django.core.exceptions import ValidationError
from django.db import connection
from django.db.models import F
from django.http import QueryDict

from benchmarks import crowded_preview
from catalog import snapshot
from catalog.editing import effects
from catalog.editing.review import Intent, reviewing
from catalog.models import Cell, FactorPoint, Method, Part, RatingPoint, Row, Series, Table, Way
from catalog.terms import Role
from quotes.links import drift
from quotes.links.drift import newly_failing, todays_part
from quotes.links.touched import HARMLESS_RULES
from quotes.lists.judging import assess, fails
from quotes.lists.kits import with_kit
from quotes.lists.lines import Line
from quotes.lists.stored_duty import StoredDutyForm
from quotes.models import Quote
from selector.companions import report
from selector.companions.calculators import CALCULATORS
from selector.duty import links
from selector.joints import joints_of
from tests.quotes.conftest import ROTAR

RATING = RatingPoint.objects.filter(rating__sizes__startswith="105V ", speed_rpm=2000)


def fails_in_full(catalog, pk, line):
    part = todays_part(catalog, {"id": pk, "code": line.code})
    try:
        judged = assess(catalog, replace(line, code=part.code), even_if_withdrawn=True)
    except ValidationError:
        return True
    return judged.sizing.verdict == "fail"


def offers(calculator, catalog):
    form = calculator.form({name: str(value) for name, value in calculator.example.items()}, catalog)
    assert form.is_valid()
    return report.report(calculator, catalog, form.cleaned_data)


def keyed_lines(catalog, random):
    """Keyed joints on their own bores, on named and typed ones and on motors, each under the most that it stands."""
    shafts = ["", "&bore_mm=19", "&bore_mm=20&second_bore_mm=24", "&bore_mm=0.75+in", "&motor=IEC+90"]
    shafts += ["&motor=IEC+90&gear_ratio=2", "&bore_mm=38&to_order=false"]
    codes = [one.code for joint in joints_of(catalog).all for one in joint.variants if "keyed" in one.hubs]
    for code in ["01.050.110", "02.080.110", *random.sample(codes, 10)]:
        for rest, typed in [*((one, None) for one in shafts), ("", 19)]:
            duties = (f"torque={1.5**power:.2f}&speed_rpm=10&angle_deg=3{rest}" for power in range(18, 0, -1))
            tried = (Line(code, bore_mm=typed, duty=duty) for duty in duties)
            yield next((line for line in tried if not fails(catalog, line)), None)
    for code, power in (("02.080.110", 7.5), ("02.080.110", 7.6), ("02.080.110", 3), ("02.050.110", 1.5)):
        yield Line(code, duty=f"power={power}&speed_rpm=1450&angle_deg=8&motor=iec")


@pytest.fixture(scope="module")
def lines(shipped):
    """Each joint under the heaviest of some duties that it stands, so that most edits for the worse fail a line."""
    random, found = Random(0), []
    for joint in joints_of(shipped).all:
        rest = f"speed_rpm={random.choice([200, 1000])}&angle_deg={random.choice([5, 20])}&form={joint.form}"
        rest += random.choice(["", "&life_h=5000", f"&series={joint.method.slug}", "&makers=ROTAR"])
        tried = (Line(joint.variants[0].code, duty=f"torque={2**power}&{rest}") for power in range(14, -2, -1))
        found.append(next((line for line in tried if not fails(shipped, line)), None))
    keyed = [line for line in keyed_lines(shipped, random) if line]
    found += keyed + [key for line in keyed[::3] for key in with_kit(shipped, line) if key.calculator]
    for calculator in CALCULATORS:
        duty = calculator.example_url.partition("?")[2]
        found += [
            Line(one.code, duty=duty, calculator=calculator.name) for one in offers(calculator, shipped).candidates[:4]
        ]
    return [(shipped.parts[line.code].pk, line) for line in found if line]


def scale(records, name, by):
    return lambda: records.all().update(**{name: F(name) * by})


def cells(form, **more):
    return Cell.objects.filter(row__table__form=form, **more)


def reference(form, letter):
    series = Series.objects.filter(tables__form=form)
    return Cell.objects.filter(row__table__series__in=series, row__table__kind="reference", column__letter=letter)


def rule(table, size, letter):
    return Cell.objects.filter(row__table__slug=table, row__size=size, column__letter=letter)


EDITS = {
    "a rating": scale(RatingPoint.objects.filter(rating__sizes__startswith="105V "), "torque_nm", 0.3),
    "a series' ratings": scale(
        RatingPoint.objects.filter(rating__table__series__slug="tecnopower-01"), "torque_nm", 0.2
    ),
    "a method's share": scale(Method.objects.filter(series__slug="rotar-v"), "double_factor", 0.3),
    "a method's angle": lambda: Method.objects.filter(series__slug="tecnopower-02").update(max_angle_deg=3),
    "a method gone": lambda: Method.objects.filter(series__slug="rotar-x").delete(),
    "a factor table": scale(FactorPoint.objects.filter(table__series__slug="tecnopower-01"), "factor", 3),
    "a part's limit": lambda: Part.objects.filter(code__startswith="105V").update(max_torque_nm=1),
    "the life torque of kin": lambda: Part.objects.filter(row__table__form="single").update(life_torque_nm=0.01),
    "the angle of kin": lambda: Part.objects.filter(row__table__form="single").update(max_angle_deg=2),
    "a row's size": lambda: Row.objects.filter(size="106V").update(size="103V"),
    "a part's diameter gone": lambda: Part.objects.filter(code="105V").update(outer_diameter_mm=None),
    "a renamed part": lambda: Part.objects.filter(code="105V").update(code="105W", max_speed_rpm=10),
    "a withdrawn joint": lambda: Part.objects.filter(code="105V").update(withdrawn=True, max_speed_rpm=10),
    "a renamed maker": lambda: Series.objects.filter(maker="ROTAR").update(maker="Other"),
    "a renamed series": lambda: Series.objects.filter(slug="rotar-a").update(slug="other"),
    "a table's form": lambda: Table.objects.filter(series__slug="rotar-v", form="single").update(form="cover"),
    "withdrawn circlips": lambda: Part.objects.filter(row__table__form="circlip").update(withdrawn=True),
    "a rod end's load": scale(cells("rod_end", column__role=Role.STATIC_LOAD), "number", 0.01),
    "the rod ends' factors": scale(reference("rod_end", "Kf"), "number", 0.001),
    "the keyways' depth": scale(reference("parallel_key", "t1"), "number", 1.7),
    "one keyway's depth": scale(rule("keyways", "6x6", "t1"), "number", 1.6),
    "one keyway's range": lambda: rule("keyways", "6x6", "d to").update(number=30),
    "one section's longer keys": lambda: Part.objects.filter(row__size="6x6", length_mm__gt=16).update(withdrawn=True),
    "one key": lambda: Part.objects.filter(code="DIN 6885-A-10x8x50").update(length_mm=11),
    "an inch key": scale(rule("inch-keys", "3/16 in", "b"), "number", 0.1),
    "a frame's shaft": scale(Cell.objects.filter(row__size__startswith="IEC 90", column__letter="D"), "number", 0.65),
    "a frame's powers": lambda: rule("iec-frames", "IEC 132-4", "P").update(text="5.5"),
    "a frame gone": lambda: Row.objects.filter(size__startswith="IEC 90").delete(),
    "the yield strength": scale(rule("figures", "steel_yield_mpa", "value"), "number", 0.3),
    "a motor's peak": scale(rule("figures", "direct_start_ratio", "value"), "number", 3),
    "a motor's tolerance": scale(rule("figures", "motor_power_share", "value"), "number", 0.1),
    "withdrawn hubs": lambda: Part.objects.filter(row__table__form__startswith="spline").update(withdrawn=True),
}


@pytest.mark.parametrize("edit", EDITS.values(), ids=list(EDITS))
@pytest.mark.deep
def test_it_finds_what_judging_every_line_finds(db, lines, edit):
    def stored(pk, line):
        return {"parts": {line.code: {"id": pk}}, "lines": [vars(line) | {"sizing": {"verdict": "pass"}}]}

    quotes = Quote.objects.bulk_create(Quote(snapshot=stored(*one), submission=n) for n, one in enumerate(lines))
    before = snapshot.current()
    edit()
    after = snapshot.private()
    expected = {
        quote
        for quote, one in zip(quotes, lines, strict=True)
        if fails_in_full(after, *one) and not fails_in_full(before, *one)
    }
    assert expected
    assert set(newly_failing(before, after)) == expected


@pytest.mark.parametrize("by", [0.01, 100])
def test_the_figures_that_a_preview_passes_over_fail_no_joint(db, lines, by):
    before, figures = snapshot.current(), Cell.objects.filter(row__size__in=HARMLESS_RULES, column__letter="value")
    assert scale(figures, "number", by)() == len(HARMLESS_RULES)
    after = snapshot.private()
    joints = [(pk, line) for pk, line in lines if not line.calculator]
    assert [one for one in joints if fails_in_full(after, *one) != fails_in_full(before, *one)] == []


@pytest.mark.parametrize("calculator", CALCULATORS, ids=lambda one: one.name)
def test_a_calculator_needs_only_the_series_that_it_says_it_reads(shipped, calculator):
    read = calculator.series_read(shipped)
    parts = {code: part for code, part in shipped.parts.items() if part.series in read}
    alone = snapshot.Catalog(None, {one.record.slug: one for one in read}, parts, shipped.wording)
    assert len(read) < 4
    assert offers(calculator, alone) == offers(calculator, shipped)


@pytest.mark.parametrize(
    "query",
    [
        "torque=5&speed_rpm=100&angle_deg=5",
        "power_kw=2&speed_rpm=100&angle_deg=5&makers=ROTAR&cautious=true&bore_mm=16",
        "phases=50+1+100+5%0A50+2+200+6&form=shaft",
        "torque=5&torque=6&second_bore_mm=10&makers=Nobody",
        "",
    ],
)
def test_a_stored_duty_reads_as_a_typed_one(shipped, query):
    typed, stored = (links.form_from_query(QueryDict(query), shipped, *kind) for kind in ((), [StoredDutyForm]))
    assert (stored.errors, stored.cleaned_data) == (typed.errors, typed.cleaned_data)


def test_untouched_lines_are_not_judged_and_equal_ones_once(make, monkeypatch):
    for _ in range(3):
        make({"code": "105V", "duty": ROTAR}, {"code": "106V", "duty": ROTAR}, {"code": "07.058.104", "duty": ROTAR})
    key = Line("DIN 471-25", duty="diameter_mm=25", calculator="circlip")
    stored = {"parts": {key.code: {"id": 0}}, "lines": [vars(key) | {"sizing": {"verdict": "pass"}}]}
    Quote.objects.create(snapshot=stored)
    judged, before = [], snapshot.current()
    monkeypatch.setattr(drift, "fails", lambda catalog, line: judged.append(line.code))
    RATING.update(torque_nm=21)
    newly_failing(before, snapshot.private())
    assert judged == ["105V"]


@pytest.mark.parametrize(
    ("edit", "expected"),
    [
        (lambda: Part.objects.filter(code="DIN 6885-A-10x8x50").update(withdrawn=True), {"bore_mm=38", "power=7.5"}),
        (scale(rule("iec-frames", "IEC 132-4", "E"), "number", 2), {"power=7.5"}),
        (scale(rule("figures", "soft_start_ratio", "value"), "number", 2), {"power=7.5", "power=3"}),
    ],
    ids=["a key", "a frame", "a motor's figure"],
)
def test_an_edit_of_the_rules_touches_only_the_lines_that_read_it(make, monkeypatch, edit, expected):
    motor = {"speed_rpm": 1450, "angle_deg": 8, "motor": "iec"}
    duties = [ROTAR, ROTAR | {"bore_mm": 38}, motor | {"power_kw": 7.5}, motor | {"power_kw": 3}]
    make({"code": "105V", "duty": ROTAR}, *({"code": "02.080.110", "duty": duty} for duty in duties))
    judged, before = [], snapshot.current()
    monkeypatch.setattr(drift, "fails", lambda catalog, line: judged.append(line.duty.split("&")))
    edit()
    newly_failing(before, snapshot.private())
    assert len(judged) == len(expected)
    assert all(any(pair in duty for duty in judged) for pair in expected)


def test_an_edit_of_one_key_or_frame_passes_over_the_keys_of_other_shafts(shipped, db, monkeypatch):
    for power in (7.5, 3):
        key = with_kit(shipped, Line("02.080.110", duty=f"power={power}&speed_rpm=1450&angle_deg=8&motor=iec"))[1]
        stored = {"parts": {key.code: {"id": 0}}, "lines": [vars(key) | {"sizing": {"verdict": "pass"}}]}
        Quote.objects.create(snapshot=stored, submission=power)
    judged, before = [], snapshot.current()
    monkeypatch.setattr(drift, "fails", lambda catalog, line: judged.append(line.code))
    Part.objects.filter(code="DIN 6885-B-10x8x50").update(withdrawn=True)
    rule("iec-frames", "IEC 100-4", "E").update(number=70)
    newly_failing(before, snapshot.private())
    assert judged == ["DIN 6885-A-10x8x50"]


def test_a_preview_judges_quotes_after_its_transaction_and_a_save_inside_it(db, monkeypatch):
    depths, outside = [], len(connection.atomic_blocks)
    monkeypatch.setattr(effects, "FURTHER_EFFECTS", [lambda *sides: depths.append(len(connection.atomic_blocks)) or ()])
    for dry_run in (True, False):
        with reviewing(Intent(Way.GRID, dry_run=dry_run)):
            RATING.update(torque_nm=21)
    assert depths[0] == outside < depths[1]


def test_the_benchmark_previews_an_edit_that_fails_quotes(db, tmp_path):
    crowded_preview.measure(tmp_path, holding=100, count=200, turns=1)
    assert [len(lines) for lines in Quote.objects.values_list("sized_lines", flat=True)] == [10] * 200
