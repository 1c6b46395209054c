import io
import zipfile

import pytest
from django.core.exceptions import ValidationError

from catalog.sheets.cells import Number, Unreadable
from catalog.sheets.pages import pasted_page, read_pages
from catalog.sheets.size_limits import Limits


def ods(rows):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        archive.writestr(
            "content.xml",
            f'<office:document-content><table:table table:name="Hoja1">{rows}</table:table></office:document-content>',
        )
    return file.getvalue()


def row(*cells, repeated=1):
    return f'<table:table-row table:number-rows-repeated="{repeated}">{"".join(cells)}</table:table-row>'


def text(words):
    return f'<table:table-cell office:value-type="string"><text:p>{words}</text:p></table:table-cell>'


def number(value, repeated=1):
    typed = f'office:value-type="float" office:value="{value}"'
    return f'<table:table-cell {typed} table:number-columns-repeated="{repeated}"/>'


def test_an_ods_workbook_keeps_numbers_dates_errors_and_merged_cells_apart():
    error = (
        '<table:table-cell office:value-type="string" office:string-value="" calcext:value-type="error">'
        "<text:p>#DIV/0!</text:p></table:table-cell>"
    )
    day = '<table:table-cell office:value-type="date" office:date-value="2020-01-02"/>'
    cells = row(text("105V"), "<table:covered-table-cell/>", number(1.125), error, day)
    [page] = read_pages(ods(row("<table:table-cell/>") + cells))
    [line] = page.lines
    assert (page.title, line.number, line.cells) == ("Hoja1", 2, ["105V", "", "1.1250", "#DIV/0!", "2020-01-02"])
    assert [type(cell) for cell in line.cells] == [str, Unreadable, Number, Unreadable, Unreadable]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (ods(row(number(1), repeated=11)), "more than 10 rows"),
        (ods(row(number(1, repeated=101))), "more than 100 cells"),
        (ods(row(number(1, repeated=16_000), repeated=1_000_000)), "too large|more than"),
        (ods(row(text("a")))[:-30], "damaged"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), "damaged"),
        (b"a\n" * 11, "more than 10 rows"),
        (b"%PDF-1.7", "This is a PDF"),
        (b"<html><table>", "web page"),
    ],
    ids=range(8),
)
def test_a_file_that_cannot_be_read_names_the_cause(data, cause):
    with pytest.raises(ValidationError, match=cause):
        read_pages(data, Limits(rows=10, cells=100))


@pytest.mark.parametrize(
    ("pasted", "last"),
    [
        ("105V;4,00\n106V;2,00;nota", ["106V", "2,00", "nota"]),
        ("105V\tJunta, simple; corta\t4", ["105V", "Junta, simple; corta", "4"]),
        ('Lista; mayo\ncode,qty\n105V,4\n"106V","2"', ["106V", "2"]),
        ("Tarifa, 2027\nEn euros, sin IVA\nA, B\nRef;PVP\n105V;34,50", ["105V", "34,50"]),
        ("sep=|\na,b|c", ["a,b", "c"]),
        ('105V;1/2";4', ["105V", '1/2"', "4"]),
        ("105V", ["105V"]),
    ],
)
def test_the_delimiter_is_found(pasted, last):
    assert pasted_page(pasted).lines[-1].cells == last
