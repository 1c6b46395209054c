import pytest

from catalog import snapshot
from catalog.models import Part
from catalog.parts.accessories import cover_for, joints_for, keys_for, spline_mates


def codes(parts):
    return [part.code for part in parts]


@pytest.mark.parametrize(
    ("joint", "cover"),
    [
        ("02.032.110", "04.030"),
        ("01.023.100", "04.020"),
        ("01.060.300", "04.056"),
        ("105A", "105G"),
        ("105V-K", "104G"),  # 25 mm across, whatever its code suggests
        ("103V", "103G"),
    ],
)
def test_a_joint_takes_its_makers_cover_for_its_size(shipped, joint, cover):
    found = cover_for(shipped, shipped.parts[joint])
    assert (found.part.code, found.doubt) == (cover, "")


@pytest.mark.parametrize("code", ["01.100.100", "01.017.100", "07.058.114.25", "DIN 808-32-EW", "104V", "DIN 471-25"])
def test_no_cover_is_guessed(shipped, code):
    assert cover_for(shipped, shipped.parts[code]) is None


def test_a_shaft_takes_two_covers(shipped):
    assert cover_for(shipped, shipped.parts["130V"]).count == 2


@pytest.mark.parametrize("code", ["106DV", "106VR", "02.032.112"])
def test_the_cover_of_a_double_or_quick_release_joint_is_in_doubt(shipped, code):
    assert "ask" in cover_for(shipped, shipped.parts[code]).doubt


def test_a_keyed_hub_takes_standard_keys_up_to_its_bore_depth(shipped):
    keys = keys_for(shipped, shipped.parts["02.032.110"])
    assert (keys.section, keys.depth_mm, keys.longest_mm, keys.shallow) == ("5x5", 2.3, 24, False)
    assert (keys.parts[0].length_mm, keys.parts[-1].length_mm) == (10, 22)
    assert {"DIN 6885-A-5x5x20", "DIN 6885-B-5x5x20-INOX"} <= set(codes(keys.parts))


@pytest.mark.parametrize(("code", "standard", "lower"), [("106VR-K", "5x5", "5x4"), ("01.050.112", "8x7", "8x5")])
def test_a_quick_release_keyway_takes_only_a_lower_key(shipped, code, standard, lower):
    keys = keys_for(shipped, shipped.parts[code])
    assert (keys.shallow, keys.standard, keys.section) == (True, standard, lower)


def test_a_shallow_keyway_with_no_lower_key_gets_none(shipped):
    keys = keys_for(shipped, shipped.parts["01.026.112"])
    assert (keys.bore_mm, keys.depth_mm, keys.parts) == (12, 1.3, ())


def test_every_key_that_is_offered_goes_into_its_keyway(shipped):
    found = [keys for part in shipped.parts.values() if (keys := keys_for(shipped, part)) and keys.depth_mm]
    assert len(found) > 200
    for keys in found:
        for key in keys.parts:
            assert key.number("width") == keys.width_mm
            assert 0 < key.number("height") - keys.shaft_depth_mm < keys.depth_mm


def test_an_unpublished_keyway_is_taken_from_the_standard_and_says_so(shipped):
    keys = keys_for(shipped, shipped.parts["07.058.314"])
    assert (keys.bore_mm, keys.section, keys.depth_mm, keys.published) == (30, "8x7", None, False)


@pytest.mark.parametrize("code", ["02.032.100", "106V-H", "07.120.100", "DIN 6885-A-5x5x20"])
def test_a_part_without_a_keyway_takes_no_key(shipped, code):
    assert keys_for(shipped, shipped.parts[code]) is None


def test_covers_and_keys_lead_back_to_their_joints(shipped):
    assert {"02.032.110", "01.032.200"} <= set(codes(joints_for(shipped, shipped.parts["04.030"])))
    keyed = codes(joints_for(shipped, shipped.parts["DIN 6885-A-5x5x20"]))
    assert "106V-K" in keyed
    assert not {"106VR-K", "106A-K", "106V"} & set(keyed)  # too shallow, too short, and with no keyway


@pytest.mark.parametrize(
    ("code", "mates"),
    [
        ("SEE-20", ["SCBA-20", "SCB-20", "SCBX-20"]),
        ("SCB-38", ["SEE-38"]),
        ("130V", ["SEE-22", "SEEX-22", "SCB-22", "SCBX-22"]),
        ("07.120.630", []),
    ],
)
def test_splines_mate_by_profile(shipped, code, mates):
    assert codes(spline_mates(shipped, shipped.parts[code])) == mates


def test_withdrawn_parts_go_with_nothing(shipped):
    Part.objects.filter(code__in=["04.030", "DIN 6885-A-5x5x20", "SCB-20", "106V-K"]).update(withdrawn=True)
    catalog = snapshot.current()
    assert cover_for(catalog, catalog.parts["02.032.110"]) is None
    assert "DIN 6885-A-5x5x20" not in codes(keys_for(catalog, catalog.parts["02.032.110"]).parts)
    assert "SCB-20" not in codes(spline_mates(catalog, catalog.parts["SEE-20"]))
    assert "106V-K" not in codes(joints_for(catalog, catalog.parts["106G"]))
