import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from catalog import snapshot
from catalog.editing.importing import import_tables
from catalog.models import Part
from catalog.search import Found, near_codes, search
from catalog.search.index import index_of
from catalog.search.vocabulary import SYNONYMS

NEW_SERIES = """
slug = "nortek-hd"
name = "Nortek Titán HD"
maker = "Nortek"
summary = "Heavy joints."
source = "Nortek, catalogue"

[tables.double]
title = "Double joints"
kind = "parts"
source = "Nortek, page 1"
form = "double"
material = "Nitrided steel"
columns = [
  { letter = "code", role = "code", hub = "hexagon", meaning = "Sealed" },
  { letter = "SW", role = "across_flats", unit = "mm", meaning = "Across flats" },
]
"""


def codes(parts):
    return [part.code for part in parts]


def slugs(found):
    return [series.record.slug for series in found.series]


@pytest.mark.parametrize(
    ("query", "code"),
    [
        ("01,020,120", "01.020.120"),
        ("01020120", "01.020.120"),
        ("01 020120", "01.020.120"),
        ("105 v", "105V"),
        ("１０５ｖ", "105V"),
        ("١٠٥V", "105V"),
        ("27.075.214.25", "07.075.214.25"),
        ("cf10m10x1.25", "CF10M10×1,25"),
        ("111/1a", "111/1A"),
        ("din 6799 15", "DIN 6799-15"),
        ("din 6799 1,5", "DIN 6799-1.5"),
    ],
)
def test_a_code_is_found_however_it_is_typed(shipped, query, code):
    found = search(shipped, query)
    assert (found.exact.code, found.parts[0].code, found.near, found.reading) == (code, code, False, "")


def test_every_part_comes_first_for_its_own_code(shipped):
    assert [code for code, part in shipped.parts.items() if search(shipped, code.lower()).parts[0] is not part] == []


def test_a_decimal_point_is_not_mere_punctuation(shipped):
    assert search(shipped, "DIN 471-2.5").exact is None
    assert search(shipped, "DIN 6799-23").exact is None


@pytest.mark.parametrize(
    ("query", "first"),
    [
        ("circlip 25", "DIN 471-25"),
        ("circlip25", "DIN 471-25"),
        ("circlip 10", "DIN 471-10"),
        ("circlip for a 25 mm shaft", "DIN 471-25"),
        ("circlip bore 25", "DIN 472-25"),
        ("anillo elástico interior 25", "DIN 472-25"),
        ("ANILLOS ELASTICOS EXTERIORES Ø25", "DIN 471-25"),
        ("din 471 25x1,2", "DIN 471-25"),
        ("e-clip 10", "DIN 6799-10"),
        ("chaveta 8x7x40", "DIN 6885-A-8x7x40"),
        ("stainless 8×7×40 key", "DIN 6885-A-8x7x40-INOX"),
        ("chaveta inox 8 x 7 x 40", "DIN 6885-A-8x7x40-INOX"),
        ("key form B 8*7*40", "DIN 6885-B-8x7x40"),
        ("key for 25 mm shaft", "DIN 6885-A-8x7x18"),
        ("key 25 mm shaft 40 long", "DIN 6885-A-8x7x40"),
        ("chaveta media luna 6x9", "DIN 6888-6x9"),
        ("rotula M12", "CF12M12"),
        ("left-hand M12 rod end", "CFL12M12"),
        ("rótula M12 izquierda", "CFL12M12"),
        ("rotula macho m 10", "CM10M10"),
        ("rótula esférica 12", "G12"),
        ("double joint bore 20", "01.035.200"),
        ("junta doble agujero 20", "01.035.200"),
        ("junta con chaveta 20", "01.035.110"),
        ("cardan inoxidable 14", "105X"),
        ("horquilla inoxidable 14", "105X"),
        ("stainless yokes 14", "105X"),
        ("telescopic shaft 20", "01.035.300"),
        ("fuelle 25", "104G"),
        ("eje estriado 21x25", "SEE-25"),
        ("rotar al 20", "108AL"),
        ("105V keyed", "105V-K"),
    ],
)
def test_trade_words_put_the_right_part_first(shipped, query, first):
    found = search(shipped, query)
    assert (found.parts[0].code, found.near, found.reading, found.exact) == (first, False, "", None)


@pytest.mark.parametrize("query", ["circlip 25", "circlip for a 25 mm shaft"])
def test_a_circlip_size_also_finds_the_bore_ring_and_the_e_clips_in_range(shipped, query):
    assert set(codes(search(shipped, query).parts[1:])) == {"DIN 472-25", "DIN 6799-19", "DIN 6799-24"}


def test_a_shaft_on_a_boundary_takes_the_smaller_key(shipped):
    assert {part.row.size for part in search(shipped, "parallel key for 22 mm shaft").parts} == {"6x6"}


def test_a_named_measure_matches_no_other_dimension(shipped):
    parts = search(shipped, "double joint bore 20").parts
    assert all(part.table.form == "double" and 20 in part.bores_mm for part in parts)


def test_without_excludes(shipped):
    assert {part.hub for part in search(shipped, "rotar v without keyway").parts} == {"round", "square", "hexagon"}
    assert {"0839.00", "0839.90"} & set(codes(search(shipped, "junta 20 sin tornillos").parts)) == {"0839.00"}


@pytest.mark.parametrize(("query", "slug"), [("rotar v", "rotar-v"), ("rotar a", "rotar-a"), ("din 471", "din-471")])
def test_a_series_is_found_by_its_name(shipped, query, slug):
    found = search(shipped, query)
    assert slugs(found) == [slug]
    assert {part.series.record.slug for part in found.parts} == {slug}


def test_series_are_found_by_their_family(shipped):
    assert slugs(search(shipped, "fuelles")) == ["tecnopower-covers", "rotar-covers"]


@pytest.mark.parametrize(
    ("query", "start"),
    [("02.032", "02.032."), ("02,03", "02.032."), ("02 032", "02.032."), ("105", "105"), ("din 47", "DIN 471")],
)
def test_the_start_of_a_code_lists_its_parts_first(shipped, query, start):
    expected = [code for code in shipped.parts if code.startswith(start)]
    assert codes(search(shipped, query).parts)[: len(expected)] == expected


@pytest.mark.parametrize(
    ("query", "first"),
    [
        ("25 circ", "DIN 471-25"),
        ("circlip 25 fo", "DIN 471-25"),
        ("junta do", "01.020.200"),
        ("rótula M12 izq", "CFL12M12"),
        ("chaveta media lu", "DIN 6888-2x3.7"),
        ("chaveta 8x7x4", "DIN 6885-A-8x7x40"),
    ],
)
def test_the_last_word_may_be_half_typed(shipped, query, first):
    found = search(shipped, query)
    assert (found.parts[0].code, found.near) == (first, False)


@pytest.mark.parametrize(
    ("query", "reading", "first"),
    [
        ("circlp 25", "circlip 25", "DIN 471-25"),
        ("rotual M12", "rótula M12", "CF12M12"),
        ("kye 8x7x40", "key 8×7×40", "DIN 6885-A-8x7x40"),
        ("tecnopwer 07", "tecnopower 07", "07.058.104"),
        ("rotar 105W", "rotar 105V", "105V"),
        ("chaveta 8x7x41", "chaveta 8×7×40", "DIN 6885-A-8x7x40"),
        ("DIN 471-43", "DIN 471 44", "DIN 471-44"),
        ("circlip xyzzy 25", "circlip 25", "DIN 471-25"),
        ("circlip 25 键", "circlip 25", "DIN 471-25"),
        ("stainless rod end M12", "rod end M12", "CF12M12"),
        ("fuelle 2500", "fuelle", "04.016"),
        ("double joint for 20 Nm", "double joint", "01.020.200"),
    ],
)
def test_a_near_match_says_how_the_query_was_read(shipped, query, reading, first):
    found = search(shipped, query)
    assert (found.near, found.reading, found.parts[0].code) == (True, reading, first)


def test_a_mistyped_code_offers_its_neighbours(shipped):
    found = search(shipped, "105W")
    assert (found.near, found.exact) == (True, None)
    assert codes(found.parts[:3]) == ["105V", "105A", "105X"]


def test_a_query_that_was_cut_short_says_so(shipped):
    found = search(shipped, "circlip 25 " * 1000 + "inox")
    assert found.parts and found.reading == " ".join(["circlip 25"] * 8)


@pytest.mark.parametrize("query", ["", "   ", "\0", ".*+?[(\\", "xyzzy"])
def test_nonsense_finds_nothing(shipped, query):
    assert search(shipped, query) == Found()
    assert near_codes(shipped, query) == []


PIECES = ["key", "bore", "sin", "a", "de", "mm", "M", "x", "×", "8", "0", "25", "1,5", "²", "٣", "Ø", "105", " ", "-"]


def test_any_text_is_safe(shipped):
    pieces = st.lists(st.sampled_from(PIECES))

    @settings(deadline=None, database=None)
    @given(st.text() | pieces.map("".join) | pieces.map(" ".join))
    @example("9" * 10_000)
    @example("1x" * 5_000)
    @example("ﷺ" * 10_000)
    @example("\ud800 ½ ① 1e999 nan")
    def check(query):
        found = search(shipped, query)
        assert len(found.parts) == len(set(found.parts))
        assert len(near_codes(shipped, query)) <= 6

    check()


@pytest.mark.parametrize(
    ("code", "first"),
    [
        ("105W", "105V"),
        ("01.020.125", "01.020.120"),
        ("10.020.120", "01.020.120"),
        ("CF12M13", "CF12M12"),
        ("DIN 6885-A-8x7x41", "DIN 6885-A-8x7x40"),
        ("circlip-25", "DIN 471-25"),
    ],
)
def test_an_unknown_code_gets_suggestions(shipped, code, first):
    assert near_codes(shipped, code)[0].code == first
    assert len(near_codes(shipped, code, limit=2)) == 2


def test_every_word_of_the_vocabulary_leads_to_a_part(shipped):
    index = index_of(shipped)
    assert [phrase for phrase, keys in SYNONYMS.items() if not any(map(index.tiers, keys))] == []


@pytest.mark.django_db
def test_a_withdrawn_part_is_found_only_by_its_code():
    part = Part.objects.get(code="DIN 471-25")
    part.withdrawn = True
    part.save()
    catalog = snapshot.current()
    assert search(catalog, "din 471-25").parts[0].withdrawn
    others = [*search(catalog, "circlip 25").parts, *search(catalog, "din 471").parts]
    assert "DIN 471-25" not in codes([*others, *near_codes(catalog, "DIN 471-255")])


@pytest.mark.django_db
def test_a_series_that_staff_add_is_found_by_its_own_words(tmp_path):
    (tmp_path / "series.toml").write_text(NEW_SERIES, encoding="utf-8")
    (tmp_path / "double.csv").write_text("size [nortek-hd/double],code,SW\nA,NK-900,19\n", encoding="utf-8")
    assert import_tables([tmp_path]).errors == []
    catalog = snapshot.current()
    for query in ("nortek", "titan", "nitrided sealed", "junta doble hexagonal 19", "nk9", "nortec 19"):
        assert codes(search(catalog, query).parts) == ["NK-900"], query
    assert slugs(search(catalog, "nortek")) == ["nortek-hd"]


def test_an_inch_fraction_is_not_taken_for_a_mistyped_code(shipped):
    found = search(shipped, "u-joint 3/4")
    assert (found.near, found.converted) == (False, [("3/4", 19.05)])
