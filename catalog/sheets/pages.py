"""Any file or pasted text as pages of cells. The content tells the format, whatever the file is called."""

import re
import unicodedata

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from catalog.sheets import size_limits
from catalog.sheets.cells import Page
from catalog.sheets.other_workbooks import ods_pages, xls_pages
from catalog.sheets.size_limits import STAFF, Limits
from catalog.sheets.text import csv_lines, decoded
from catalog.sheets.workbook import xlsx_pages

__all__ = ["Page", "pasted_page", "read_pages"]

_ZIP = b"PK\x03\x04"
_ODS = b"mimetypeapplication/vnd.oasis.opendocument.spreadsheet"
_XLS_OR_LOCKED = b"\xd0\xcf\x11\xe0"
_MARKUP = re.compile(r"\s*<(?:\?xml|!doctype|html|table|meta|head)\b", re.IGNORECASE)
_DECLARED = re.compile(r'"?sep=(.)"?(?=[\r\n])', re.IGNORECASE)  # Excel's own first line
_QUOTED = re.compile(r'(?:^|(?<=[,;|\t\r\n])) ?"(?:[^"]|"")*+"')
_SAMPLE = 50_000  # characters


def read_pages(data: bytes, limits: Limits = STAFF) -> list[Page]:
    """Each worksheet of an XLSX, XLS or ODS workbook, empty and hidden ones too, or the one page of a text file."""
    size_limits.check_size(len(data), limits)
    if data.startswith(_XLS_OR_LOCKED):
        return xls_pages(data, limits)
    if data.startswith(_ZIP):
        return ods_pages(data, limits) if _ODS in data[:200] else xlsx_pages(data, limits)
    if data.startswith(b"%PDF"):
        raise ValidationError(_("This is a PDF. Copy its table into a spreadsheet, and save it as XLSX or CSV."))
    text = decoded(data)
    if _MARKUP.match(text):
        raise ValidationError(_("This is a web page or XML. Open it in a spreadsheet, and save it as XLSX or CSV."))
    return [pasted_page(text, limits)]


def pasted_page(text: str, limits: Limits = STAFF, delimiter: str | None = None) -> Page:
    """The cells of a text. Its lines may differ in length.

    >>> [line.cells for line in pasted_page("Tarifa, 2027\\n\\nRef;PVP\\n105V;34,50").lines]
    [['Tarifa, 2027'], ['Ref', 'PVP'], ['105V', '34,50']]
    """
    size_limits.check_size(len(text), limits)
    breaks = text.count("\n") + text.count("\r") - text.count("\r\n")
    size_limits.check_rows(breaks + (text[-1:] not in "\r\n"), limits)
    if declared := _DECLARED.match(text):
        text, delimiter = text[declared.end() :], delimiter or (declared[1] if declared[1] in ",;|\t" else None)
    delimiter = delimiter or delimiter_of(text)
    size_limits.check_cells(text.count(delimiter), limits)
    return Page("", list(csv_lines(unicodedata.normalize("NFC", text), delimiter)), delimiter)


def delimiter_of(text: str) -> str:
    """What separates a text's cells; a tab if nothing does. Commas come last, as they also stand in figures and prose.

    >>> delimiter_of("105V;4,00"), delimiter_of('105V,"a;b",4'), delimiter_of("code,note,n\\n105V,a;b,4")
    (';', ',', ',')
    """
    lines = [line for line in _QUOTED.sub("x", text[:_SAMPLE]).splitlines() if any(mark in line for mark in "\t;|,")]
    found = {mark: [line for line in lines if mark in line] for mark in "\t;|"}
    mark = max(found, key=lambda mark: len(found[mark]))
    commas = {line.count(",") for line in found[mark]}
    others = [line.count(",") for line in lines if mark not in line]
    if len(commas) == 1 and min(commas) > 1 and min(commas) in others:  # the mark is only within a comma's cells
        return ","
    # Lines that have only commas are titles and footnotes if they are few, or if the mark's lines agree in length.
    lengths = {line.count(mark) for line in found[mark]}
    is_regular = len(found[mark]) > 1 and len(lengths) == 1 and (len(commas) > 1 or min(commas) not in others)
    return mark if len(found[mark]) >= len(others) or is_regular else ","
