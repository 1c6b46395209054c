"""A CSV or XLSX file as people save it, turned into a header and lines of clean text."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from catalog import figures
from catalog.sheets import size_limits
from catalog.sheets.cells import Line, Number, Unreadable
from catalog.sheets.size_limits import MAX_BYTES, MAX_LINES
from catalog.sheets.text import csv_lines, csv_text, decoded
from catalog.sheets.workbook import read_workbook
from catalog.tables import damage

__all__ = ["MAX_BYTES", "MAX_LINES", "Line", "Sheet", "csv_text", "read_bytes", "read_sheets", "read_text"]

_DELIMITERS = ",;\t|"
_TABLE_NAME = re.compile(r"\[\s*([\w-]+)\s*/\s*([\w-]+)\s*\]")
_ZIP = b"PK\x03\x04"
_OLD_OR_LOCKED_WORKBOOK = b"\xd0\xcf\x11\xe0"


@dataclass(frozen=True)
class Sheet:
    """One table of a file. The column that names the table comes first, and every line is as long as the header."""

    name: str
    series: str
    table: str
    header: list[str]
    lines: list[Line]
    delimiter: str
    # Whether a spreadsheet may have rewritten even the cells that arrive as text, as it does in a CSV file.
    retyped: bool = False

    def place(self, line: Line, heading: str = "") -> str:
        row = _("%(file)s, row %(row)s (%(key)s)") % {"file": self.name, "row": line.number, "key": line.cells[0]}
        return _("%(row)s, column %(column)s") % {"row": row, "column": heading} if heading else row

    def decimal_marks(self, columns: Iterable[int]) -> set[str]:
        """The marks that the text in these columns proves. Numeric cells were spelt by us, and prove nothing."""
        cells = (line.cells[index] for index in columns for line in self.lines)
        texts = {cell for cell in cells if not isinstance(cell, Number | Unreadable)}
        return figures.decimal_marks(piece for text in texts for piece in text.split("/"))

    def decimal_mark(self, columns: Iterable[int]) -> str | None:
        """The mark that these columns prove. Without proof, a comma-separated file is in our own format."""
        columns = list(columns)
        marks = self.decimal_marks(columns)
        cells = (line.cells[index] for index in columns for line in self.lines)
        if not marks and self.delimiter == "," and not any("," in cell for cell in cells):
            return "."
        return marks.pop() if len(marks) == 1 else None

    def find(self, headings: Sequence[str]) -> list[int]:
        """Where each heading stands. Case counts only between headings that differ in nothing else."""
        places: dict[str, int] = {}
        for index, text in enumerate(self.header[1:], start=1):
            matches = matching(text, headings)
            if len(matches) != 1:
                message = _("The column “%(column)s” is not one of this table's: %(known)s.")
                raise ValidationError(message % {"column": text, "known": ", ".join(headings)})
            if places.setdefault(matches[0], index) != index:
                raise ValidationError(_("The column “%s” stands twice.") % matches[0])
        if missing := [heading for heading in headings if heading not in places]:
            raise ValidationError(_("These columns are missing: %s.") % ", ".join(missing))
        return [places[heading] for heading in headings]


def matching(text: str, headings: Sequence[str]) -> list[str]:
    """The headings that a header cell may stand for."""
    if text in headings:
        return [text]
    folded = text.casefold().split()
    return [name for name in headings if name.casefold().split() == folded or damage.could_become(name, text)]


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise ValidationError(_("The file cannot be read: %s.") % error.strerror) from error
    size_limits.check_size(len(data))
    return data


def read_text(path: Path) -> str:
    return decoded(read_bytes(path))


def read_sheets(name: str, data: bytes) -> list[Sheet]:
    """The table of a CSV file, or one for each worksheet that names a table. The content tells which it is."""
    size_limits.check_size(len(data))
    if data.startswith(_OLD_OR_LOCKED_WORKBOOK):
        raise ValidationError(_("This workbook is in the old XLS format, or has a password. Save it as plain XLSX."))
    sheets = _workbook_sheets(name, data) if data.startswith(_ZIP) else _text_sheets(name, decoded(data))
    if not sheets:
        raise ValidationError(_("No heading names the table, as “size [rotar-v/single]” does."))
    return sheets


def _text_sheets(name: str, text: str) -> list[Sheet]:
    size_limits.check_rows(text.count("\n") + text.count("\r") - text.count("\r\n") + (text[-1:] not in "\r\n"))
    naming = [line for line in text.splitlines() if _TABLE_NAME.search(line)]
    if not naming:
        return []
    # Count the delimiters in the first few lines that name the table, since a title may name it too.
    counts = {mark: max(line.count(mark) for line in naming[:5]) for mark in _DELIMITERS}
    delimiter = max(counts, key=counts.__getitem__)
    size_limits.check_cells(text.count(delimiter))
    if sheet := _sheet(name, list(csv_lines(text, delimiter)), delimiter):
        return [sheet]
    raise ValidationError(_("The header has only one column. Separate columns with commas, semicolons or tabs."))


def _workbook_sheets(name: str, data: bytes) -> list[Sheet]:
    worksheets, sheets = read_workbook(data), []
    for title, lines in worksheets.items():
        place = _("%(file)s, sheet %(title)s") % {"file": name, "title": title} if len(worksheets) > 1 else name
        try:
            if sheet := _sheet(place, lines, ""):
                sheets.append(sheet)
        except ValidationError as error:
            message = _("Sheet %(title)s: %(cause)s")
            raise ValidationError([message % {"title": title, "cause": cause} for cause in error.messages]) from error
    return sheets


def _sheet(name: str, lines: list[Line], delimiter: str) -> Sheet | None:
    for start, header in enumerate(lines, start=1):  # a title may stand above the header
        for key, heading in enumerate(header.cells):
            # A cell that stands alone is a title, unless it is all that the export of an empty table has.
            if (table := _TABLE_NAME.search(heading)) and (sum(map(bool, header.cells)) > 1 or len(lines) == 1):
                order = [key, *(index for index, cell in enumerate(header.cells) if cell and index != key)]
                size_limits.check_columns(len(order))
                _check_header(header)
                body = _arranged([line for line in lines[start:] if line.cells != header.cells], order)
                headings = [header.cells[index] for index in order]
                return Sheet(name, table[1].lower(), table[2].lower(), headings, body, delimiter, bool(delimiter))
    return None


def _check_header(header: Line) -> None:
    for number, cell in enumerate(header.cells, start=1):
        if cell and isinstance(cell, Unreadable):
            message = _("Row %(row)s, column %(column)s: %(cause)s")
            raise ValidationError(message % {"row": header.number, "column": number, "cause": cell.fault})


def _arranged(lines: list[Line], order: list[int]) -> list[Line]:
    # Refuse a line whose cells do not match the headings, as its figures would land in the wrong columns.
    headed, last = set(order), max(order)
    message = _("Row %(row)s has %(found)s cells, which do not line up with the %(wanted)s headings.")
    if faults := [
        message % {"row": line.number, "found": len(line.cells), "wanted": len(order)}
        for line in lines
        if len(line.cells) <= last or any(cell for index, cell in enumerate(line.cells) if index not in headed)
    ]:
        raise ValidationError(faults[:20])
    return [Line(line.number, [line.cells[index] for index in order]) for line in lines]
