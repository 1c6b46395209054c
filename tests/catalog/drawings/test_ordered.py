import io
import math
from xml.etree import ElementTree

import ezdxf
import pytest

from catalog.drawings import BadOrder, Ordered, draw, dxf, svg
from catalog.terms import JOINT_FORMS, Form, Hub, Role


@pytest.fixture
def ordered(shipped):
    return lambda code, *figures, **named: draw(shipped.parts[code], Ordered(*figures, **named))


def labels(drawing):
    return {dimension.label() for dimension in drawing.dimensions}


def spans(drawing):
    return {round(dimension.span, 4) for dimension in drawing.dimensions}


@pytest.mark.parametrize(
    ("code", "order", "shown"),
    [
        ("02.080.110", Ordered(38), {"D* = Ø38", "B** = 10", "C** = 41.3"}),
        ("02.080.110", Ordered(40), {"D = Ø40", "B = 12", "C = 43.3"}),
        ("01.060.110", Ordered(40), {"D = Ø40", "B = 12", "C = 43.3"}),
        ("01.060.110", Ordered(35), {"D = Ø35", "B** = 10", "C** = 38.3"}),
        ("02.050.210", Ordered(24, 19), {"D* = Ø24", "B** = 8", "C** = 27.3", "D* = Ø19", "B** = 6", "C** = 21.8"}),
        ("02.050.110", Ordered(25, 22), {"D = Ø25", "B = 8", "C = 28.3", "D* = Ø22", "B** = 6", "C** = 24.8"}),
        ("02.050.100", Ordered(24), {"D* = Ø24"}),
        ("02.080.110", Ordered(38.1), {"D* = Ø38.1"}),
        ("07.058.104", Ordered(), {"D = Ø25"}),
        ("07.058.104", Ordered(keyed=True), {"D = Ø25", "B = 8", "C = 28.3"}),
        ("07.075.314", Ordered(30, keyed=True), {"D = Ø30", "b** = 8", "t** = 33.3"}),
    ],
)
def test_each_end_has_its_own_bore_and_keyway(shipped, code, order, shown):
    end_views = draw(shipped.parts[code], order).views[1:]
    assert {dimension.label() for view in end_views for dimension in view.dimensions} == shown


def test_the_first_bore_is_on_the_left(ordered):
    _side, left, right = ordered("02.050.100", 19, 24).views
    assert [(view.caption, view.dimensions[0].span) for view in (left, right)] == [("Left end", 19), ("Right end", 24)]


@pytest.mark.parametrize(("code", "bore"), [("02.080.110", 38.1), ("105V-K", 12.7)])
def test_a_keyway_that_is_not_known_is_said_to_be_schematic_on_the_picture(ordered, code, bore):
    drawing = ordered(code, bore)
    assert not {"B", "C"} & set(drawing.letters)
    assert f"The keyway for Ø{bore} mm is schematic" in svg(drawing)


def test_a_bore_below_the_keyway_table_gets_no_keyway_figures(edited):
    drawing = draw(edited("02.080.110", {"D": "8"}), Ordered(5))
    assert (drawing.views[1].dimensions[0].span, len(drawing.views[1].dimensions)) == (5, 1)


def test_a_quick_release_takes_its_bores_in_either_order(ordered):
    one, other = ordered("01.060.132", 40, 30), ordered("01.060.132", 30, 40)
    assert svg(one) == svg(other)
    assert {"SW = 30", "D = Ø40"} <= labels(one)


def test_a_bore_that_the_maker_does_not_offer_is_a_caveat(ordered):
    doubt = "The maker does not list this bore: ask."
    assert (doubt in ordered("105V", 12).caveats, doubt in ordered("02.080.110", 38).caveats) == (True, False)


def test_a_flanged_part_names_its_companion_flanges(shipped, ordered):
    drawing = ordered("08.225.101", 55, 60, keyed=True)
    assert drawing.views == draw(shipped.parts["08.225.101"]).views
    assert drawing.notes == ("Not shown: companion flanges, bored to 55 and 60 mm.",)


@pytest.mark.parametrize(
    ("code", "length", "travel", "shown"),
    [
        ("07.075.314", 1500, None, {"L* = 1500", "All = 80"}),
        ("07.075.314", 450, 120, {"L = 450", "All* = 120"}),
        ("07.075.604.28", 300, 35, {"L2 = 300", "All2 = 35"}),
        ("07.075.604.28", 310, None, {"L2* = 310", "All2 = 35"}),
        ("07.075.514", 2000, 0, {"L* = 2000"}),
        ("136A", 900, 200, {"L* = 900", "travel* = 200"}),
    ],
)
def test_a_shaft_has_the_ordered_length_and_travel(ordered, code, length, travel, shown):
    assert shown <= labels(ordered(code, length_mm=length, travel_mm=travel))


def test_a_shortened_shaft_does_not_claim_the_printed_travel(ordered):
    drawing = ordered("02.100.310", length_mm=500)
    assert "All1" not in drawing.letters
    assert "It is shorter than any standard length, so its travel is not known." in drawing.caveats


def test_a_long_shaft_is_broken_on_the_page_and_whole_in_cad(ordered):
    def scale(drawing):
        return float(ElementTree.fromstring(svg(drawing)).find("*[@class='view']").get("data-scale"))

    long = ordered("02.080.310", 38, length_mm=6000)
    assert scale(long) == pytest.approx(scale(ordered("02.080.310", 38, length_mm=1500)), rel=0.05)
    document = ezdxf.read(io.StringIO(dxf(long).decode()))
    measured = {one.dxf.text: math.dist(one.dxf.defpoint2, one.dxf.defpoint3) for one in document.query("DIMENSION")}
    assert (measured["L1* = <>"], measured["D* = Ø<>"]) == pytest.approx((6000, 38))


@pytest.mark.parametrize(
    ("code", "order", "message"),
    [
        ("02.080.110", Ordered(41), "bore_mm: this part takes 20 to 40 mm."),
        ("02.080.110", Ordered(40, 19), "second_bore_mm: this part takes 20 to 40 mm."),
        ("02.080.110", Ordered(math.nan), "bore_mm: this part takes 20 to 40 mm."),
        ("02.080.110", Ordered(second_bore_mm=38), "second_bore_mm: give bore_mm"),
        ("114V-H", Ordered(30), "bore_mm: this part takes only 35 mm."),
        ("01.060.132", Ordered(40), "bore_mm: the quick-release end takes only 30 mm."),
        ("01.060.132", Ordered(45, 30), "bore_mm: this part takes 20 to 40 mm."),
        ("5104.91", Ordered(20), "bore_mm: no bore is published"),
        ("08.225.101", Ordered(55, 240), "second_bore_mm: this part takes 1 to 200 mm."),
        ("DIN 471-25", Ordered(25), "bore_mm: only a joint"),
        ("02.080.110", Ordered(length_mm=500), "length_mm: only a drive shaft"),
        ("02.080.110", Ordered(travel_mm=0), "travel_mm: only a drive shaft"),
        ("07.075.314", Ordered(length_mm=200), "length_mm: this part takes at least 259 mm."),
        ("07.075.314", Ordered(length_mm=math.inf), "length_mm: this part takes 259 to"),
        ("07.075.314", Ordered(travel_mm=400), "travel_mm: this part takes 0 to 286 mm."),
        ("07.075.514", Ordered(travel_mm=50), "travel_mm: this part does not slide."),
        ("136A", Ordered(travel_mm=50), "length_mm: no length is published"),
        ("105V", Ordered(keyed=True), "keyed: this part has no keyway"),
    ],
)
def test_a_figure_that_the_part_cannot_have_is_refused(shipped, code, order, message):
    with pytest.raises(BadOrder) as refusal:
        draw(shipped.parts[code], order)
    assert str(refusal.value).startswith(message)


def orders(part):
    """Orders at the limits of what a part is made in, each with the sizes that its drawing must measure."""
    keyed, bore = Hub.KEYED in part.hubs, part.bore_mm
    if part.hub == Hub.FLANGE:
        yield Ordered(20, 19), set()
    elif own := part.release_bore_mm:
        yield Ordered(bore or own, own, keyed=keyed), {bore or own, own}
    elif bore:
        second = bore / 2 if part.hub in (Hub.ROUND, Hub.KEYED) else bore
        yield Ordered(bore, second, keyed=keyed), {bore, second}
    if part.table.form == Form.SHAFT:
        yield Ordered(length_mm=2999), {2999}
    for closed, opened in part.row.stock_lengths:
        if travel := opened - closed:
            yield Ordered(length_mm=closed + travel, travel_mm=2 * travel), {closed + travel, 2 * travel}
            if part.series.record.slug in ("tecnopower-01", "tecnopower-02"):
                yield Ordered(length_mm=closed - travel + 1, travel_mm=1), {closed - travel + 1, 1}


def test_every_joint_and_shaft_measures_what_is_ordered(drawn):
    faults, seen, count = [], set(), 0
    for part, printed in drawn:
        for index, (order, sizes) in enumerate(orders(part) if part.table.form in JOINT_FORMS else ()):
            try:
                drawing = draw(part, order)
            except BadOrder as error:
                faults.append((part.code, order, str(error)))
                continue
            count += 1
            if not sizes <= spans(drawing):
                faults.append((part.code, order, labels(drawing)))
            if (kind := (part.table.pk, part.hub, printed.letters, index)) not in seen:
                seen.add(kind)
                assert labels(drawing) <= set(ElementTree.fromstring(svg(drawing)).itertext()), part.code
    assert faults == []
    assert count > 1000


def test_a_printed_keyway_belongs_to_the_first_of_two_standard_bores(shipped):
    parts = [part for part in shipped.parts.values() if part.alt_bore_mm and part.hub == Hub.KEYED]
    assert parts
    assert [part.code for part in parts if not 3 < part.number(Role.KEYWAY_HEIGHT) - part.bore_mm < 5] == []
