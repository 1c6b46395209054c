"""The tables that a file holds, each as a header and lines of clean text."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from catalog import figures
from catalog.sheets import size_limits
from catalog.sheets.blocks import Block, find_blocks
from catalog.sheets.cells import Line, Number, Page, Unreadable
from catalog.sheets.lines import cell_at, text_of
from catalog.sheets.pages import pasted_page, read_pages
from catalog.sheets.size_limits import MAX_BYTES, MAX_LINES
from catalog.sheets.text import csv_text, decoded
from catalog.tables import damage
from catalog.values.units import unit_named

__all__ = ["MAX_BYTES", "MAX_LINES", "Line", "Sheet", "csv_text", "read_bytes", "read_sheets", "read_text"]

_DELIMITERS = ",;\t|"
_TABLE_NAME = re.compile(r"\[\s*([\w-]+)\s*/\s*([\w-]+)\s*\]")
_EXPORTED_KEY = re.compile(rf"(?:size|topic|row|angle_deg|life_h)\s*{_TABLE_NAME.pattern}", re.IGNORECASE)
_MOST_FAULTS = 20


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
    # What a file has, with its titles, totals and footnotes. `fitting.fitted` reads it once the table is known.
    block: Block | None = field(default=None, repr=False, compare=False)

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
    """The sheets of a file that name their table. The content tells the format."""
    sheets = [sheet for sheet in find_sheets(name, data) if sheet.table]
    if not sheets:
        raise ValidationError(_("No heading names the table, as “size [rotar-v/single]” does."))
    for sheet in sheets:
        if sheet.block:
            check_lined_up(sheet.block, sheet.block.lines)
    return sheets


def find_sheets(name: str, data: bytes) -> list[Sheet]:
    """All that a file holds: a sheet for each table, and one for each page that has none.

    `series` and `table` are empty where no heading names them.
    """
    pages, sheets = read_pages(data), []
    for page in pages:
        place = _("%(file)s, sheet %(title)s") % {"file": name, "title": page.title} if len(pages) > 1 else name
        blocks = _blocks(_split_as_its_header(page, data) if page.delimiter else page)
        for block in blocks:
            first = block.header or next(iter(block.lines), None)
            words = {"sheet": place, "row": first.number if first else 1}
            sheets.append(sheet_of(_("%(sheet)s, table at row %(row)s") % words if blocks[1:] else place, block))
    return sheets


def sheet_of(name: str, block: Block) -> Sheet:
    """A block as a sheet of its headed columns, with all the lines below its header."""
    headings = block.header.cells if block.header else []
    names = [table_named(heading) for heading in headings]
    key = next((index for index, found in enumerate(names) if found), None)
    order = sorted((index for index, heading in enumerate(headings) if heading), key=lambda index: index != key)
    size_limits.check_columns(len(order))
    lines = [Line(line.number, [cell_at(line, index) for index in order]) for line in body_of(block)]
    series, table = next(filter(None, names), ("", ""))
    delimiter = block.page.delimiter
    return Sheet(name, series, table, [headings[index] for index in order], lines, delimiter, bool(delimiter), block)


def body_of(block: Block) -> list[Line]:
    lines = [*filter(None, [block.units_line]), *block.lines, *block.totals, *block.notes]
    return sorted(lines, key=lambda line: line.number)


def table_named(cell: str) -> tuple[str, str] | None:
    """The series and table in a heading's brackets. A unit such as [kg/m] is none."""
    found = _TABLE_NAME.search(cell) if "[" in cell else None
    if not found or found[0].lower() in ("[n/a]", "[kg/1000]") or unit_named(f"{found[1]}/{found[2]}"):
        return None
    return found[1].lower(), found[2].lower()


def without_table_name(heading: str) -> str:
    return _TABLE_NAME.sub("", heading, count=1).strip() if table_named(heading) else heading


def _split_as_its_header(page: Page, data: bytes) -> Page:
    """Split a text again if the line that names its table has another delimiter than the other lines suggested."""
    # Look at the first few lines that name the table, since a title may name it too.
    naming = [line for line in page.lines[:50] if any(map(table_named, line.cells))][:5]
    counts = {mark: max((text_of(line).count(mark) for line in naming), default=0) for mark in _DELIMITERS}
    best = max(counts, key=counts.__getitem__)
    is_split = any(len(line.cells) > 1 for line in naming)
    return page if is_split or not counts[best] else pasted_page(decoded(data), delimiter=best)


def _blocks(page: Page) -> list[Block]:
    naming = [line for line in page.lines if any(map(table_named, line.cells))]
    # A cell that stands alone is a title, unless it is all that the export of an empty table has.
    headers = [line for line in naming if sum(map(bool, line.cells)) > 1 or len(page.lines) == 1]
    if headers:
        # A title or a note may name a table too, so only an export's own heading starts a further table.
        exported = [line for line in headers if any(map(_EXPORTED_KEY.fullmatch, line.cells))]
        numbers = {line.number for line in exported or headers[:1]}
        return find_blocks(page, lambda line: line.number in numbers)
    if naming and page.delimiter and all(len(line.cells) == 1 for line in page.lines):
        raise ValidationError(_("The header has only one column. Separate columns with commas, semicolons or tabs."))
    return find_blocks(page) or [Block(page)]


def check_lined_up(block: Block, lines: Sequence[Line], key: int | None = None) -> None:
    """Refuse the lines whose cells do not match the headings, as their figures would land in the wrong columns.

    The column at `key` needs no heading, since a corner cell is often left empty.
    """
    header = block.header.cells if block.header else []
    headed = {index for index, heading in enumerate(block.headings) if heading or index == key}
    last, shortest = max(headed, default=0), min((len(line.cells) for line in lines), default=0)

    def is_astray(line: Line) -> bool:
        # An unquoted decimal comma makes one line longer than the others, even where its last cell is empty.
        if len(line.cells) <= last or (block.page.delimiter == "," and len(line.cells) > max(len(header), shortest)):
            return True
        # Words under no heading are a remark in the margin, if the header's line reaches that far.
        strays = (index for index, cell in enumerate(line.cells) if cell and index not in headed)
        return any(index >= len(header) or line.cells[index][0].isdigit() for index in strays)

    message = _("Row %(row)s has %(found)s cells, which do not line up with the %(wanted)s headings.")
    if astray := list(filter(is_astray, lines))[:_MOST_FAULTS]:
        wanted = len(headed)
        raise ValidationError([message % {"row": x.number, "found": len(x.cells), "wanted": wanted} for x in astray])
