"""How large a file may be. Its size and its rows are counted on the bytes, before anything is parsed."""

import re
import zipfile

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

MAX_BYTES = 20_000_000
MAX_LINES = 100_000
MAX_UNPACKED_BYTES = 100_000_000
MAX_PARTS = 5_000
MAX_COLUMNS = 1_000
MAX_CELLS = 3_000_000
# Matches the end of a row in a worksheet's XML. Rows that only carry a format close themselves, and do not count.
_ROW_END = re.compile(rb"</(?:\w{1,20}:)?row>")


def check_size(size: int) -> None:
    if size > MAX_BYTES:
        raise ValidationError(_("The file is larger than 20 MB."))


def check_rows(count: int) -> None:
    if count > MAX_LINES:
        raise ValidationError(_("The file has more than 100,000 rows."))


def check_columns(count: int) -> None:
    if count > MAX_COLUMNS:
        raise ValidationError(_("The table has more than 1,000 columns."))


def check_cells(count: int) -> None:
    if count > MAX_CELLS:
        raise ValidationError(_("The file has more than 3,000,000 cells. Delete the unused columns and rows."))


def check_archive(archive: zipfile.ZipFile) -> None:
    # Check the sizes that the parts declare. zipfile never unpacks more, so they cannot understate.
    parts = archive.infolist()
    if len(parts) > MAX_PARTS or sum(part.file_size for part in parts) > MAX_UNPACKED_BYTES:
        raise ValidationError(_("The workbook unpacks to more than 100 MB or 5,000 parts."))
    rows = cells = 0
    for part in parts:
        content = archive.read(part).replace(b"\0", b"")  # XML may be in UTF-16
        # Refuse XML entities, which could swell past every limit. No spreadsheet program writes them.
        if b"<!ENTITY" in content and not part.filename.startswith("xl/media/"):
            raise ValidationError(_("The workbook declares XML entities. Save it again as XLSX."))
        rows += len(_ROW_END.findall(content))
        cells += content.count(b"<c ") + content.count(b"<c>")
        check_rows(rows)
        check_cells(cells)
