"""An uploaded list as text, which is then read as if it had been pasted. So the file itself need not be kept."""

import csv
import io

from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext as _

from catalog.sheets import size_limits
from catalog.sheets.cells import Page
from catalog.sheets.pages import read_pages
from catalog.sheets.text import decoded
from catalog.snapshot import Catalog
from quotes.lists.codes import may_be_figure, resolve

LIMITS = size_limits.Limits(size=1_000_000, rows=2_000, cells=50_000, unpacked=3_000_000, elements=40_000)
LONGEST_TEXT = 200_000


def text_of(catalog: Catalog, file: UploadedFile) -> tuple[str, list[str], tuple[int, ...]]:
    """The text of a file, the titles of the worksheets that were not read, and the hidden rows that were."""
    size_limits.check_size(file.size or 0, LIMITS)
    data = file.read()
    pages = [page for page in read_pages(data, LIMITS) if page.lines]
    if not pages:
        raise ValidationError(_("The file is empty."))
    shown = [page for page in pages if not page.hidden] or pages
    page = next((page for page in shown if _has_code(catalog, page)), shown[0])
    is_long = sum(len(cell) for line in page.lines for cell in line.cells) > LONGEST_TEXT
    text = "" if is_long else decoded(data) if page.delimiter else _tabbed(page)
    if is_long or len(text) > LONGEST_TEXT:
        raise ValidationError(_("The file holds too much text for a list. Delete the columns that are not needed."))
    return text, [one.title for one in pages if one is not page], page.hidden_lines


def _has_code(catalog: Catalog, page: Page) -> bool:
    cells = (cell for line in page.lines for cell in line.cells)
    return any((part := resolve(catalog, cell)) and not may_be_figure(cell, part) for cell in cells)


def _tabbed(page: Page) -> str:
    """A worksheet as a spreadsheet copies it. Each line keeps its row's number."""
    width = max(at + 1 for line in page.lines for at, cell in enumerate(line.cells) if cell)
    text, rows = io.StringIO(), {line.number: line.cells for line in page.lines}
    writer = csv.writer(text, delimiter="\t", lineterminator="\n")
    for number in range(1, max(rows) + 1):
        writer.writerow(" ".join(cell.split()) for cell in rows.get(number, [])[:width])
    return text.getvalue()
