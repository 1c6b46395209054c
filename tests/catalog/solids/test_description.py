"""What `describe` says of a part. None of this needs the kernel."""

import math
import subprocess
import sys

import pytest
from django.utils import translation

from catalog.drawings import DRAWING_NAMES, BadOrder, Ordered, draw
from catalog.solids import Fitted, Model, describe
from catalog.solids.families import SOLIDS
from tests.catalog.solids.tabled import tabled


def test_every_drawing_has_a_solid():
    assert tuple(SOLIDS) == DRAWING_NAMES


@pytest.fixture(scope="module")
def kinds(shipped):
    """A part and its model for each table, hub and set of known figures."""
    parts = {(part.table.pk, part.hub, *part.row.values): part for part in shipped.parts.values()}
    return [(part, describe(part)) for part in parts.values()]


def test_a_part_has_a_solid_if_and_only_if_it_has_a_drawing(shipped, kinds):
    assert {(model is None, draw(part) is None) for part, model in kinds} == {(True, True), (False, False)}


def test_a_length_is_called_known_only_where_the_row_gives_it(shipped, kinds):
    assert [part.code for part, model in kinds if model and model.length_known != bool(tabled(part).box[0])] == []


def test_a_model_reads_back_whole(shipped):
    model = describe(shipped.parts["07.058.304"], Ordered(20, 25, 500, keyed=True), Fitted(12.5, "W", 35))
    assert Model.from_bytes(model.to_bytes()) == model
    assert len(model.to_bytes()) < 8000


def test_the_tasks_load_neither_django_nor_the_kernel():
    code = "import sys, catalog.solids.files; print([name for name in ('django', 'OCP') if name in sys.modules])"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "[]"


@pytest.mark.parametrize("code", ["SEE-14", "DIN 808-25-EG", "07.058.312.18", "ATM720M5"])
def test_an_unknown_length_is_not_presented_as_real(shipped, code):
    model = describe(shipped.parts[code])
    assert model.name == f"{code} (length not published)"
    assert "not real" in model.notes[0]


def test_a_length_that_is_printed_or_ordered_is_real(shipped):
    for model in describe(shipped.parts["105V"]), describe(shipped.parts["07.058.312.18"], Ordered(length_mm=400)):
        assert model.name == model.code
        assert not any("not real" in note for note in model.notes)


def test_the_notes_keep_the_drawings_caveats_and_name_a_standard_keyway(shipped):
    notes = describe(shipped.parts["105V-K"], Ordered(11)).notes
    assert "The shapes of the yokes and the cross are schematic." in notes
    assert "The keyway for Ø11 mm is that of DIN 6885." in notes
    assert not any("*" in note for note in notes)


def test_names_and_notes_are_in_the_readers_language(shipped):
    with translation.override("es"):
        model = describe(shipped.parts["DIN 808-25-EG"])
    assert model.name.endswith("(longitud no publicada)")
    assert [piece.name for piece in model.pieces] == ["horquilla de entrada", "cruceta", "horquilla de salida"]


@pytest.mark.parametrize(
    ("code", "ordered", "fitted", "parameter"),
    [
        ("105V", None, Fitted(46, "Z", 45), "angle_deg"),
        ("105V", None, Fitted(-1, "Z", 45), "angle_deg"),
        ("105V", None, Fitted(math.nan, "Z", 45), "angle_deg"),
        ("105V", None, Fitted(60), "angle_deg"),
        ("G5", None, Fitted(5, "Z", 13), "angle_deg"),
        ("125A", None, Fitted(5, "S", 45), "arrangement"),
        ("105V", Ordered(200), None, "bore_mm"),
        ("125A", Ordered(length_mm=20), None, "length_mm"),
    ],
)
def test_what_is_impossible_is_refused(shipped, code, ordered, fitted, parameter):
    with pytest.raises(BadOrder) as refusal:
        describe(shipped.parts[code], ordered, fitted)
    assert refusal.value.parameter == parameter


@pytest.mark.parametrize(
    ("code", "arrangement", "middle_deg", "output_deg"),
    [("103DV", "Z", 10, 20), ("125A", "Z", 20, 0), ("125A", "W", 20, 40)],
)
def test_the_bend_is_shared_between_the_crosses(shipped, code, arrangement, middle_deg, output_deg):
    model = describe(shipped.parts[code], None, Fitted(20, arrangement, 45))
    angles = [math.degrees(model.pose(link).angle_rad) for link in ("input", "middle", "output")]
    assert angles == pytest.approx([0, middle_deg, output_deg])


def test_yokes_that_cannot_clear_their_largest_angle_say_so(shipped):
    roomy, cramped = (describe(shipped.parts[code], None, Fitted(0, "Z", 45)) for code in ("105V", "114A"))
    assert (roomy.clear_angle_deg, cramped.clear_angle_deg) == (45, 38)
    assert not any("overlap" in note for note in roomy.notes)
    assert "Beyond 38° the schematic yokes overlap, so the shape is schematic there." in cramped.notes
