"""Solids as the kernel builds them, measured against their rows and their orders."""

import math
import random

import pytest

from catalog.drawings import DRAWING_NAMES, Ordered
from catalog.solids import Fitted, Model, describe
from tests.catalog.solids.tabled import Tabled, X, Y, Z, tabled

_QUARTER_TURN = [0, 22.5, 45, 67.5, 90]  # the rest of a turn mirrors it
_NO_VOLUME_MM3 = 1e-3


def faults(kernel, model, expected):
    return expected.faults(kernel("measure", model, expected.rays))


@pytest.mark.parametrize("name", DRAWING_NAMES)
def test_a_seeded_sample_is_valid_and_measures_what_its_rows_say(shipped, kernel, name):
    parts = [part for part in shipped.parts.values() if part.table.drawing == name and part.row.values]
    random.Random(name).shuffle(parts)
    for part in {part.hub: part for part in parts}.values():
        expected = tabled(part)
        assert expected.gaps or any(expected.box)
        assert faults(kernel, describe(part), expected) == [], part.code


def test_the_measuring_finds_a_wrong_figure(shipped, edited, kernel):
    part = shipped.parts["G5"]
    bore, outer = (next(c.letter for c in part.row.table.dimensions if c.role == r) for r in ("bore", "outer_diameter"))
    assert faults(kernel, describe(edited("G5", {bore: "5.02", outer: "13.02"})), tabled(part)) == [
        "size along y is 13.020, not 13",
        "size along z is 13.020, not 13",
        "bore is 5.020, not 5",
    ]


def test_a_shaft_is_bored_keyed_and_cut_to_length_as_ordered(shipped, kernel):
    expected = Tabled((1234.5, 58, 58))
    # The keyways are those of DIN 6885: 6 wide and 2.8 deep for 20 mm, and 8 wide and 3.3 deep for 24 mm.
    for x, bore, width, depth in ((1, 20, 6, 2.8), (1233.5, 24, 8, 3.3)):
        expected.across("bore", bore, (x, 0, 0), Z)
        expected.across("height of the keyway", bore + depth, (x, 0, 0), Y)
        expected.across("width of the keyway", width, (x, bore / 2 + 1, 0), Z)
    expected.across("inside of the tube", 36, (200, 0, 0), Y)
    model = describe(shipped.parts["07.058.304"], Ordered(20, 24, 1234.5, 200, keyed=True))
    assert model.travel_mm == 200
    assert faults(kernel, model, expected) == []


@pytest.mark.parametrize(("arrangement", "output_deg"), [("Z", 0), ("W", 40)])
def test_a_fitted_shaft_has_its_output_where_the_layout_puts_it(shipped, kernel, arrangement, output_deg):
    # It is 240 long, with each cross 60 from its face, and bores of 25 that are 30 deep.
    middle, output = math.radians(20), math.radians(output_deg)
    x, y = 60 + 120 * math.cos(middle) + 60 * math.cos(output), 120 * math.sin(middle) + 60 * math.sin(output)
    expected = Tabled()
    expected.along("depth of the input's bore", 30, (0, 0, 0), X)
    expected.along("depth of the output's bore", 30, (x, y, 0), (-math.cos(output), -math.sin(output), 0))
    expected.across("bore", 25, (x - math.cos(output), y - math.sin(output), 0), Z)
    assert faults(kernel, describe(shipped.parts["07.058.504"], None, Fitted(20, arrangement, 35)), expected) == []


@pytest.mark.parametrize(
    ("code", "bore", "outer", "length"),
    [("105V", 19.05, 38.1, 95.25), ("105V", 30, 36, 40), ("105V", 2, 5, 60), ("103DV", 22, 45, 130)],
)
def test_a_bore_a_diameter_and_a_length_are_enough(shipped, edited, kernel, code, bore, outer, length):
    given = {"bore": str(bore), "outer_diameter": str(outer), "length": str(length)}
    cells = {column.letter: given.get(column.role) for column in shipped.parts[code].row.table.dimensions}
    expected = Tabled((length, outer, outer))
    for x in (0.1, length - 0.1):
        expected.across("bore", bore, (x, 0, 0), Z)
    assert faults(kernel, describe(edited(code, cells, drawing="")), expected) == []


def test_each_kind_of_shape_is_built_as_it_is_described(kernel):
    described = (
        b'{"code":"A","maker":"B","name":"A","form":"single","notes":[],"pieces":[["hub",["place",50,1,1,'
        b'["cut",["join",["revolve","x",[[0,0],[0,10],[20,10],[20,0]]],["extrude","y",0,15,[[12,0,1],[8,0,1]]]],'
        b'["extrude","x",-1,5,[[3,0,1],[-3,0,1]]]]],"body","steel"]]}'
    )
    expected = Tabled((20, 20, 25))
    expected.along("depth of the bore", 5, (50, 0, 0), (-1, 0, 0))
    expected.along("way to the pin", 5, (40, 0, -20), Z)
    assert faults(kernel, Model.from_bytes(described), expected) == []


def _overlap(kernel, part, phases):
    """The most that two pieces share at the angle up to which the model says that they are clear."""
    shares = 2 if part.table.form == "double" else 1
    model = describe(part, None, Fitted(0, "W", shares * (part.max_angle_deg or part.series.method.max_angle_deg)))
    return kernel("overlap", model, model.clear_angle_deg / shares, phases)


@pytest.mark.parametrize("code", ["105V", "114A-K", "07.058.100"])
def test_yokes_do_not_overlap_through_a_turn(shipped, kernel, code):
    assert _overlap(kernel, shipped.parts[code], _QUARTER_TURN) < _NO_VOLUME_MM3


@pytest.mark.deep
@pytest.mark.parametrize("name", DRAWING_NAMES[:10])
def test_the_yokes_of_a_seeded_sample_do_not_overlap(shipped, kernel, name):
    parts = [part for part in shipped.parts.values() if part.table.drawing == name and part.row.values]
    part = random.Random(name).choice(parts)
    assert _overlap(kernel, part, _QUARTER_TURN) < _NO_VOLUME_MM3, part.code


def test_yokes_do_overlap_where_the_model_says_so(shipped, kernel):
    assert kernel("overlap", describe(shipped.parts["114A"]), 45, [0]) > 1


@pytest.mark.parametrize("code", ["A8M5", "ATM720M5", "SQZ5C", "CF05M04", "CM05M05", "CM12M12", "G5"])
def test_a_ball_fits_its_seat(shipped, kernel, code):
    assert kernel("overlap", describe(shipped.parts[code]), 0, [0]) < _NO_VOLUME_MM3
