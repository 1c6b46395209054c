"""How large a file may be. Its size and its rows are counted on the bytes, before anything is parsed."""

import re
import zipfile
from dataclasses import dataclass

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from catalog import figures

MAX_BYTES = 20_000_000
MAX_LINES = 100_000
MAX_UNPACKED_BYTES = 100_000_000
MAX_PARTS = 5_000
MAX_COLUMNS = 1_000
MAX_CELLS = 3_000_000
# Matches the end of a row in XLSX and in ODS. Rows that only carry a format close themselves in XLSX, and do not count.
_ROW_END = re.compile(rb"</(?:\w{1,20}:)?(?:table-)?row>")
_FILLED_CELL = (b"<c ", b"<c>", b"</table:table-cell>")
_PICTURES = ("xl/media/", "Pictures/", "Thumbnails/")


@dataclass(frozen=True)
class Limits:
    """The defaults are for the files of staff. A page that anyone can use passes smaller ones."""

    size: int = MAX_BYTES
    rows: int = MAX_LINES
    cells: int = MAX_CELLS
    unpacked: int = MAX_UNPACKED_BYTES
    elements: int | None = None  # of XML. A reader makes an object of each, even of a style that no cell uses.


STAFF = Limits()


def check_size(size: int, limits: Limits = STAFF) -> None:
    if size > limits.size:
        raise ValidationError(_("The file is larger than %s MB.") % figures.written(limits.size / 1e6))


def check_rows(count: int, limits: Limits = STAFF) -> None:
    if count > limits.rows:
        raise ValidationError(_("The file has more than %s rows.") % figures.rounded(limits.rows))


def check_columns(count: int) -> None:
    if count > MAX_COLUMNS:
        raise ValidationError(_("The table has more than 1,000 columns."))


def check_cells(count: int, limits: Limits = STAFF) -> None:
    if count > limits.cells:
        message = _("The file has more than %s cells. Delete the unused columns and rows.")
        raise ValidationError(message % figures.rounded(limits.cells))


def check_archive(archive: zipfile.ZipFile, limits: Limits = STAFF) -> None:
    # Check the sizes that the parts declare. zipfile never unpacks more, so they cannot understate.
    parts = archive.infolist()
    if len(parts) > MAX_PARTS or sum(part.file_size for part in parts) > limits.unpacked:
        message = _("The workbook unpacks to more than %s MB or 5,000 parts.")
        raise ValidationError(message % figures.written(limits.unpacked / 1e6))
    rows = cells = elements = 0
    for part in parts:
        content = archive.read(part).replace(b"\0", b"")  # XML may be in UTF-16
        # Refuse XML entities, which could swell past every limit. No spreadsheet program writes them.
        if b"<!ENTITY" in content and not part.filename.startswith(_PICTURES):
            raise ValidationError(_("The workbook declares XML entities. Save it again as XLSX."))
        rows += len(_ROW_END.findall(content))
        cells += sum(map(content.count, _FILLED_CELL))
        check_rows(rows, limits)
        check_cells(cells, limits)
        if limits.elements and not part.filename.startswith(_PICTURES):
            elements += content.count(b"<") - content.count(b"</")
            if elements > limits.elements:
                raise ValidationError(_("The workbook holds too many cells and formats. Copy the rows to a new one."))
