import pytest

from catalog.sheets.blocks import find_blocks
from catalog.sheets.lines import text_of
from catalog.sheets.pages import pasted_page

PARTS = "Referencia;Ø d H7;Ø D;Peso (kg)\nKG 10;10;22;0,10\nKG 12;12;25;0,16\n"
RATINGS = "Tamaño;100 rpm;250 rpm\nKG 10;22;15\nKG 12;38;-\n"
BARE_RATINGS = "Tamaño;100;250\nKG 10;22;15\nKG 12;38;-\n"
FACTORS = "Ángulo;10°;20°\nFactor K;1;1,35\n"


def blocks(text, is_header=None):
    page = pasted_page(text)
    found = find_blocks(page, is_header)
    kept = [
        line.number
        for block in found
        for line in (
            *block.titles,
            block.header,
            block.units_line,
            *block.lines,
            *block.totals,
            *block.notes,
            *block.repeats,
        )
        if line
    ]
    assert sorted(kept) == [line.number for line in page.lines]
    return found


def shapes(text):
    return [(block.headings[0], [line.cells[0] for line in block.lines]) for block in blocks(text)]


def texts(lines):
    return [text_of(line) for line in lines]


def test_titles_units_totals_and_footnotes_are_told_from_the_data():
    [block] = blocks(
        "Juntas serie KG\nFecha:;1/5/2026\n\nRef;d;Peso (kg)\n;(in);\nKG 10;1;0,1\n\nSerie pesada\nKG 12;2;0,2\n"
        "Ref;d;Peso (kg)\nKG 14;3;0,3\nTOTAL;;0,6\n* Bajo pedido\n"
    )
    assert texts(block.titles) == ["Juntas serie KG", "Fecha: · 1/5/2026"]
    assert block.headings == ["Ref", "d", "Peso (kg)"]
    assert [unit and unit.symbol for unit in block.units] == [None, "in", "kg"]
    assert block.column(0) == ["KG 10", "KG 12", "KG 14"]
    assert texts(block.totals) == ["TOTAL · 0,6"]
    assert texts(block.notes) == ["Serie pesada", "* Bajo pedido"]
    assert len(block.repeats) == 1


@pytest.mark.parametrize("ratings", [RATINGS, BARE_RATINGS])
@pytest.mark.parametrize("between", ["\n", "\n\n\n", "Otra tabla\n", "\nOtra tabla\n\n"])
def test_tables_under_each_other_are_split(ratings, between):
    codes = ["KG 10", "KG 12"]
    found = shapes(between.join([PARTS, ratings, FACTORS]))
    assert found == [("Referencia", codes), ("Tamaño", codes), ("Ángulo", ["Factor K"])]


def test_a_footnote_stays_with_its_table_and_a_title_goes_with_the_next():
    first, second = blocks(f"{PARTS}\nÁngulo máximo 45°.\n\nPar admisible (Nm) a 10°\n{RATINGS}")
    assert (texts(first.notes), texts(second.titles)) == (["Ángulo máximo 45°."], ["Par admisible (Nm) a 10°"])


def test_the_same_headings_under_a_new_title_are_another_table():
    found = blocks(f"Par a 10 grados\n{RATINGS}\nPar a 20 grados\n{RATINGS}")
    assert [texts(block.titles) for block in found] == [["Par a 10 grados"], ["Par a 20 grados"]]


@pytest.mark.parametrize(
    "row",
    [
        "KG 14;consultar;consultar;-",
        "KG 14;-;-;-",
        "KG 14",
        "KG 14;14 mm;30 mm;1 kg",
        "\nKG 14;14;30;1",
        "\nXL;14;30;1",
    ],
)
def test_an_odd_row_or_an_empty_one_does_not_split_a_table(row):
    [block] = blocks(f"{PARTS}{row}\nKG 16;16;32;0,3\n")
    assert len(block.lines) == 4


@pytest.mark.parametrize(
    "text",
    ["105V\t4\n106V\t2", "4\t105V\n2\t106V", "105V\tJunta simple\n106V\tOtra", "105V\n106V", "Tornillo;4\nTuerca;2"],
)
def test_a_first_row_of_data_is_not_taken_for_headings(text):
    [block] = blocks(text)
    assert (block.header, len(block.lines)) == (None, 2)


def test_a_first_row_that_lacks_its_first_cell_is_data():
    [block] = blocks("Artículo;Referencia;PVP\n;105V;34,50\n40012;106V;41,20\n")
    assert (block.headings[0], block.column(1)) == ("Artículo", ["105V", "106V"])


def test_headings_in_two_rows_and_an_empty_corner():
    [block] = blocks("Referencia;Par (Nm);\n;100 rpm;250 rpm\nKG 10;22;15\n")
    assert (block.headings, block.column(0)) == (["Referencia", "100 rpm", "250 rpm"], ["KG 10"])
    [block] = blocks(";100;250\nKG 10;22;15\n")
    assert block.headings == ["", "100", "250"]


def test_a_letterhead_in_two_columns_is_titles():
    [block] = blocks("Cliente;Talleres Norte\nPedido;4711\n\nRef;Cant\n105V;4\n106V;1\n")
    assert (block.headings, block.column(0)) == (["Ref", "Cant"], ["105V", "106V"])


def test_a_caller_can_say_which_lines_are_headers():
    [block] = blocks(f"{PARTS}\n{RATINGS}", lambda line: line.cells[0] == "Tamaño")
    assert (len(block.titles), len(block.lines)) == (3, 2)
