"""XLSX files, in and out. openpyxl brings in NumPy, so only a worker that needs it loads it."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator, Sequence
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from catalog import figures
from catalog.sheets import size_limits
from catalog.sheets.cells import Line, Page, Unreadable, error_cell, merged_cell, typed_cell
from catalog.sheets.size_limits import STAFF, Limits

CONTENT_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
_WIDEST = 40
_LONGEST_TITLE = 31
_MERGED = re.compile(rb'<(?:\w{1,20}:)?mergeCell ref="([A-Z]{1,3}[0-9]{1,7}:[A-Z]{1,3}[0-9]{1,7})"')
_ROW = re.compile(rb"<(?:\w{1,20}:)?row [^<>]{1,500}>")

Row = Sequence[str | float]


def workbook_bytes(rows: Sequence[Row], title: str) -> bytes:
    """Write rows as a workbook of one worksheet, whose first row is its header. A string stays text."""
    from openpyxl import Workbook
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    book = Workbook()
    sheet = book.worksheets[0]
    sheet.title, sheet.freeze_panes = title[:_LONGEST_TITLE], "A2"
    for row_number, row in enumerate(rows, start=1):
        for column_number, value in enumerate(row, start=1):
            if not isinstance(value, str):
                sheet.cell(row_number, column_number, value)
            elif value:
                cell = sheet.cell(row_number, column_number, ILLEGAL_CHARACTERS_RE.sub(" ", value))
                # Mark the cell as text: openpyxl would take “=…” for a formula, and Excel would turn 0734.00 into 734
                # at the first edit.
                cell.data_type, cell.number_format = "s", "@"
    for number, column in enumerate(zip(*rows, strict=True), start=1):
        sheet.cell(1, number).font = Font(bold=True)
        widest = max(len(value if isinstance(value, str) else figures.exact(value)) for value in column)
        dimension = sheet.column_dimensions[get_column_letter(number)]
        dimension.width = min(widest + 2, _WIDEST)
        if all(isinstance(value, str) for value in column) and any(column[1:]):
            dimension.number_format = "@"  # for the codes that staff add below
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def read_workbook(data: bytes) -> dict[str, list[Line]]:
    """The filled rows of each worksheet, by its title."""
    return {page.title: page.lines for page in xlsx_pages(data)}


def xlsx_pages(data: bytes, limits: Limits = STAFF) -> list[Page]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            size_limits.check_archive(archive, limits)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which are not read
            return _worksheets(data, limits)
    except ValidationError:
        raise
    except Exception as error:  # zipfile, zlib, the XML parser and openpyxl each fail in many ways of their own
        raise ValidationError(_("This is not an XLSX workbook, or it is damaged. Save it as XLSX or CSV.")) from error


def _worksheets(data: bytes, limits: Limits) -> list[Page]:
    from openpyxl import load_workbook

    # Load the workbook twice, for its values and for its formulas. Only both together show a formula with no stored
    # value.
    values, formulas = (
        load_workbook(io.BytesIO(data), read_only=True, data_only=data_only, keep_links=False)
        for data_only in (True, False)
    )
    found, cells = [], 0
    for sheet, written in zip(values.worksheets, formulas.worksheets, strict=True):
        lines = []
        for number, (row, sources) in enumerate(zip(_rows(sheet), _rows(written), strict=True), start=1):
            size_limits.check_cells(cells := cells + max(len(row), 1), limits)
            if any(texts := [_cell(cell, source) for cell, source in zip(row, sources, strict=True)]):
                lines.append(Line(number, texts))
        width = max((len(line.cells) for line in lines), default=0)
        size_limits.check_cells(cells := cells + sum(width - len(line.cells) for line in lines), limits)
        lines = [Line(line.number, line.cells + [""] * (width - len(line.cells))) for line in lines]
        _mark_merged(xml := _source(sheet), lines, limits)
        unseen = _hidden_rows(xml) & {line.number for line in lines}
        found.append(Page(sheet.title, lines, "", sheet.sheet_state != "visible", tuple(sorted(unseen))))
    return found


def _rows(sheet: Any) -> Iterator[Sequence[Any]]:
    sheet.reset_dimensions()  # some programs declare too small an area, which would hide rows
    yield from sheet.iter_rows()


def _cell(cell: Any, source: Any) -> str:
    value = cell.value
    if value is None:
        if source.data_type == "f" and cell.data_type != "str":
            fault = _("This formula has no stored value. Type the value, or save the file from a spreadsheet program.")
            return Unreadable.of("=", fault)
        return ""
    return error_cell(value) if cell.data_type == "e" else typed_cell(value)


def _source(sheet: Any) -> bytes:
    """A worksheet's XML. openpyxl tells what is merged or hidden only when it loads a whole workbook."""
    with sheet._get_source() as source:
        return bytes(source.read())


def _hidden_rows(xml: bytes) -> set[int]:
    tags = (tag for tag in _ROW.findall(xml) if b' hidden="1"' in tag or b' hidden="true"' in tag)
    return {int(number) for tag in tags for number in re.findall(rb' r="([0-9]{1,7})"', tag)}


def _mark_merged(xml: bytes, lines: list[Line], limits: Limits) -> None:
    """Mark the cells that a merged cell covers as unreadable."""
    from openpyxl.utils import range_boundaries

    covered = merged_cell()
    by_number, count = {line.number: line.cells for line in lines}, 0
    for area in _MERGED.findall(xml):
        left, top, right, bottom = (bound or 1 for bound in range_boundaries(area.decode()))
        size_limits.check_cells(count := count + abs((right - left + 1) * (bottom - top + 1)), limits)
        if not any(by_number.get(top, [])[left - 1 : left]):
            continue
        for number in by_number.keys() & range(top, bottom + 1):
            cells = by_number[number]
            for index in range(left - (number != top), min(right, len(cells))):
                cells[index] = covered
