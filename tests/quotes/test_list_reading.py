"""What a pasted list reads as. The pages are in `test_list_upload`."""

import csv
import io
from random import Random

import pytest
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils.translation import override

from catalog.sheets.workbook import workbook_bytes
from quotes.lists.codes import resolve
from quotes.lists.lines import Line
from quotes.lists.pasting import read_list
from quotes.lists.reading import headings, uploads
from quotes.lists.reading.headings import Meaning
from tests.quotes.buyers_lists import ASKED, CERTAIN, REFUSED


def read(catalog, text, answers=None):
    return read_list(catalog, text.replace("⇥", "\t"), answers)


def written(reading):
    return ", ".join(f"{line.quantity} {line.name}" for line in reading.lines)


@pytest.mark.parametrize(("text", "lines"), CERTAIN)
def test_an_ordinary_list_reads_with_no_question(shipped, text, lines):
    reading = read(shipped, text)
    assert (written(reading), reading.faults, reading.is_certain) == (lines, [], True)


@pytest.mark.parametrize(("text", "proposed"), ASKED)
def test_columns_that_could_be_something_else_are_asked_about(shipped, text, proposed):
    reading = read(shipped, text)
    assert (written(reading), reading.is_certain) == (proposed, False)


@pytest.mark.parametrize(("text", "cause"), REFUSED)
def test_a_fault_names_its_line_and_cause(shipped, text, cause):
    reading = read(shipped, text)
    (fault,) = reading.faults
    assert fault.startswith(f"Line {len(text.splitlines())},")
    assert cause in fault
    assert reading.is_certain


def test_a_code_above_a_bare_number_is_not_taken_for_one_piece(shipped):
    reading = read(shipped, "105V\n4\n106V\n2")
    assert (reading.lines, reading.left_over) == ([], "105V\n4\n106V\n2")


def test_words_beside_a_code_are_its_note(shipped):
    assert read(shipped, "105V⇥Junta simple⇥4\n2 x 106V (urgente)").lines == [
        Line("105V", 4, "Junta simple"),
        Line("106V", 2, "urgente"),
    ]


def test_a_size_that_is_not_the_parts_own_is_pointed_out(shipped):
    reading = read(shipped, 'Ref;Bore;Largo (cm);Qty\n105V;14 H7;7,4;1\n105V;5/8";;1\n105V;-;9;1')
    assert reading.remarks == [
        'Line 3: Your list gives a bore of 5/8", but that of 105V is 14 mm.',
        "Line 4: Your list gives a length of 9, but that of 105V is 74 mm.",
    ]
    assert "single pieces" in read(shipped, "2 cajas de DIN 471-25").remarks[0]
    assert "also a size of 105V" in read(shipped, "105V 14").remarks[0]
    assert read(shipped, "1020110;2").remarks == ["Line 1: 1020110 was read as 01.020.110."]


@pytest.mark.parametrize("language", ["en", "es"])
def test_the_menus_words_read_back_as_headings(language):
    with override(language):
        assert [headings.meaning_of(str(one.label)) for one in Meaning] == list(Meaning)


def test_a_code_that_a_spreadsheet_made_a_number_is_its_own_part_or_none(shipped):
    numeric = [part for code, part in shipped.parts.items() if code.replace(".", "").isdigit()]
    for part in numeric:
        damaged = f"{float(part.code):g}" if part.code.count(".") == 1 else part.code.replace(".", "").lstrip("0")
        assert resolve(shipped, damaged) in ((part,) if part.code.count(".") < 3 else (part, None)), part.code
    assert len(numeric) > 500


def test_codes_read_in_every_style_of_line(shipped):
    random, styles = Random(1), ("{n}x{c}", "{c} x {n}", "{n} pcs {c}", "{c} {n} uds", "{n} {c}", "{c} {n}", "{c},{n}")
    for code in random.sample(sorted(shipped.parts), 250):
        for style in styles:
            reading = read(shipped, text := style.format(c=code, n=137))
            assert (reading.lines, reading.is_certain) == ([Line(code, 137)], True), text


def test_too_much_is_refused_before_it_is_read(shipped):
    for text, cause in (("105V 1\n" * 5000, "200 lines"), ("105V" + ";1" * 60, "40 columns")):
        with pytest.raises(ValidationError, match=cause):
            read(shipped, text)


HEADINGS = {
    "code": ("Referencia", "Código", "Part no.", "Ref.", "Item code", "Artículo"),
    "quantity": ("Cant.", "Qty", "Uds", "Cantidad", "Quantity"),
    "position": ("Pos", "Item", "Nº"),
    "note": ("Observaciones", "Descripción", "Remarks"),
    "bore": ("Ø agujero", "Bore (mm)"),
    "price": ("Precio", "Unit price"),
}


def saved(random, rows):
    if random.random() < 0.1:
        width = max(map(len, rows))
        return workbook_bytes([[*row, *[""] * (width - len(row))] for row in rows], "List")
    text, quoting = io.StringIO(), random.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
    ending = random.choice(["\n", "\r\n", "\r"])
    csv.writer(text, delimiter=random.choice(",;\t|"), quoting=quoting, lineterminator=ending).writerows(rows)
    return text.getvalue().encode(random.choice(["utf-8", "utf-8-sig", "utf-16", "cp1252"]))


@pytest.mark.parametrize("seed", range(4))
def test_a_list_saved_in_another_way_reads_the_same_or_asks(shipped, seed):
    random, codes = Random(seed), sorted(shipped.parts)
    for _ in range(60):
        parts = [shipped.parts[code] for code in random.sample(codes, random.randint(1, 6))]
        counts = [random.choice([1, 2, 3, 4, 10, 25, 150]) for _ in parts]
        columns = ["code", "quantity", *random.sample(list(HEADINGS)[2:], random.randint(0, 4))]
        random.shuffle(columns)
        case, has_headings = random.choice([str, str.lower, str.upper]), random.random() < 0.7
        rows = [[case(random.choice(HEADINGS[name])) for name in columns]] * has_headings
        for number, (part, count) in enumerate(zip(parts, counts, strict=True), start=1):
            cells = {
                "code": case(part.code),
                "quantity": random.choice(["{}", "{},00", "{}.0"]).format(count),
                "position": str(10 * number),
                "note": random.choice(["", "Línea de envasado", "urgent; by air, please"]),
                "bore": f"{part.bore_mm or 20:g}",
                "price": random.choice(["34,50", "306,00", "12"]),
            }
            rows += [[cells[name] for name in columns], *random.choice([[], [], [[]], [[""] * len(columns)]])]
        rows = random.choice([[], [["Pedido 2026/14"], []], [["Spares for the packing line"]]]) + rows
        data = saved(random, rows + random.choice([[], [["Total", str(sum(counts))]]]))
        reading = read_list(shipped, uploads.text_of(shipped, SimpleUploadedFile("list", data))[0])
        assert reading.is_certain or not has_headings, rows
        if reading.is_certain:
            found = [(line.code, line.quantity) for line in reading.lines]
            assert (found, reading.faults) == ([(p.code, n) for p, n in zip(parts, counts, strict=True)], []), data


@pytest.mark.parametrize(
    ("text", "lines", "is_certain"),
    [
        ("(4) 105V\n(2) 106V", "4 105V, 2 106V", True),
        ("(1) 105V x 4\n(2) 106V 6", "4 105V, 6 106V", True),
        ("(1) 105V\n(2) 106V\n(3) 107V", "1 105V, 2 106V, 3 107V", False),
        ("DIN 472 Ø47; 20", "20 DIN 472-47", True),
    ],
)
def test_brackets_and_diameter_signs_are_read(shipped, text, lines, is_certain):
    reading = read(shipped, text)
    assert (written(reading), reading.is_certain) == (lines, is_certain)


@pytest.mark.parametrize("text", ["105V 2 docenas", "Ref;Cant;Unidad\n105V;2;cajas", "Part,Qty,UOM\n105V,2,bag of 100"])
def test_a_count_of_packs_is_warned_of(shipped, text):
    assert "single pieces" in read(shipped, text).remarks[0]


@pytest.mark.parametrize(
    ("size", "is_other"), [('3/4"', True), ("Ø20", True), ("20 mm", True), ('2"', True), ("Ø14", False)]
)
def test_a_size_beside_a_code_is_compared_with_the_part(shipped, size, is_other):
    warning = f"Line 1: Your list gives a size of {size}, but the bore of 105V is 14 mm."
    assert read(shipped, f"2 x 105V {size}").remarks == [warning] * is_other
