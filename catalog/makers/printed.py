"""The tables of a workbook as its maker laid them out, before anything is known of what they mean."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from itertools import groupby

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from catalog.makers import words
from catalog.sheets.blocks import Block, find_blocks
from catalog.sheets.cells import Line, Page, as_text, is_unknown
from catalog.sheets.lines import cell_at, text_of
from catalog.values.reading import read
from catalog.values.units import UNITS, Unit, split_heading

# One form shows a menu or two for each column, and a request takes only so many fields.
MOST_TABLES, MOST_COLUMNS, MOST_ROWS = 40, 600, 5000
_SUBHEADING_WORDS = 6
_KEYS = (words.SIZE, words.CODE, words.ANGLE, words.SPEED, words.LIFE)  # what heads a table's first column
_LIMIT_LABEL = words.Words(r"max|limit|temp|bearing|cojinete|rodamiento")


@dataclass(frozen=True)
class Printed:
    """One table. Every line has a cell under each heading."""

    place: str
    context: list[str]  # its titles, the nearest first, and then the name of its worksheet
    headings: list[str]
    units: list[Unit | None]
    lines: list[Line]
    sheet: str = ""
    header_number: int = 0
    is_hidden: bool = False
    is_turned: bool = False  # its lines are the sheet's columns, and keep the number of the header

    def column(self, index: int) -> list[str]:
        """A column's cells, without the unknown ones."""
        return [line.cells[index] for line in self.lines if not is_unknown(line.cells[index])]

    def turned(self) -> "Printed":
        """The same table with rows and columns swapped."""
        headings, *lines = zip(self.headings, *(line.cells for line in self.lines), strict=True)
        names = [as_text(heading) for heading in headings]
        return replace(
            self,
            headings=names,
            units=[split_heading(name)[1] for name in names],
            lines=[Line(self.header_number, list(cells)) for cells in lines],
            is_turned=not self.is_turned,
        )

    def name(self, index: int) -> str:
        return self.headings[index] or _("column %s") % (index + 1)

    def cell_place(self, line: Line, index: int) -> str:
        if self.is_turned:
            return f"{self.place}, {self.name(index)}, {as_text(line.cells[0])}"
        message = _("%(table)s, row %(row)s, column %(column)s")
        return message % {"table": self.sheet, "row": line.number, "column": self.headings[index] or index + 1}


@dataclass(frozen=True)
class Sentence:
    """A title, footnote or other text that stands outside the rows."""

    place: str
    text: str
    table: Printed | None = None


@dataclass
class Workbook:
    tables: list[Printed] = field(default_factory=list)
    sentences: list[Sentence] = field(default_factory=list)
    empty_pages: list[str] = field(default_factory=list)


def workbook_of(pages: Iterable[Page]) -> Workbook:
    book = Workbook()
    for page in pages:
        if not page.lines and page.title:
            book.empty_pages.append(page.title)
        if len(page.lines) > MOST_ROWS:
            raise ValidationError(_("A sheet of a maker's workbook has at most %s rows.") % MOST_ROWS)
        _check_width(max((len(line.cells) for line in page.lines), default=0))
        for part in _side_by_side(page):
            for block in find_blocks(replace(part, lines=[_as_sentence(line) for line in part.lines])):
                for piece in _stacked(block):
                    _add(book, piece)
    if not book.tables:
        raise ValidationError(_("No table with headings was found."))
    if len(book.tables) > MOST_TABLES:
        raise ValidationError(_("There are more than %s tables. Keep those of one series.") % MOST_TABLES)
    _check_width(sum(len(table.headings) for table in book.tables))
    return book


def _check_width(columns: int) -> None:
    if columns > MOST_COLUMNS:
        raise ValidationError(_("There are more than %s columns. Keep the tables of one series.") % MOST_COLUMNS)


def _side_by_side(page: Page) -> Iterator[Page]:
    """Cut a page at each empty column after which another table starts, with sizes, angles or speeds of its own."""
    filled = {index for line in page.lines for index, cell in enumerate(line.cells) if cell}
    starts = [0]
    for index in sorted(filled)[1:]:
        if index - 1 not in filled and index + 1 in filled:
            heads = [cell for line in page.lines if cell_at(line, index + 1) and (cell := cell_at(line, index))][:2]
            if any(key(head) and not words.MOST(head) for key in _KEYS for head in heads):
                starts.append(index)
    for start, end in zip(starts, [*starts[1:], None], strict=True):
        lines = [Line(line.number, line.cells[start:end]) for line in page.lines]
        yield replace(page, lines=[line for line in lines if any(line.cells)])


def _as_sentence(line: Line) -> Line:
    """Join a limit and its value, such as “Max. angle | 45°”, so that they are not taken for a table's row."""
    label, *rest = [as_text(cell) for cell in line.cells if cell]
    if len(rest) == 1 and len(label.split()) > 3 and re.search(r"[0-9]|\.$", label) and not read(rest[0]):
        return Line(line.number, [f"{label} {rest[0]}"])  # a footnote, with a stray cell beside it
    if not rest or len(rest) > 2 or not _LIMIT_LABEL(label) or words.TORQUE(label) or all(map(read, [label, *rest])):
        return line
    is_value = re.match(r"[-+−±]?[0-9]", rest[0]) and not (len(rest) == 2 and read(rest[1]))
    return Line(line.number, [f"{label.rstrip(':')}: {' '.join(rest)}."]) if is_value or words.BEARING(label) else line


def _stacked(block: Block) -> list[Block]:
    """Split a block at headers that look like rows, such as “Angle | 10 | 20”. One with no header starts with it."""
    lines = sorted(
        [*block.titles, *filter(None, [block.header, block.units_line]), *block.lines, *block.totals, *block.notes],
        key=lambda line: line.number,
    )
    rows = [line for line in block.lines if sum(map(bool, line.cells)) > 1]
    labels = [next(filter(None, line.cells)) for line in rows]
    starts = set() if block.header or not rows else {rows[0].number}
    for before, (line, label, below) in zip(rows, zip(rows[1:], labels[1:], labels[2:], strict=False), strict=False):
        is_key = not re.search(r"[0-9]{2}", label) and not words.MOST(label) and any(key(label) for key in _KEYS)
        if is_key and (line.number > before.number + 1 or words.FACTOR(below)):
            starts.add(line.number)
    if not starts:
        return [block]
    starts |= {block.header.number} if block.header else set()
    return find_blocks(replace(block.page, lines=lines), lambda line: line.number in starts)


def _add(book: Workbook, block: Block) -> None:
    rows = [line for line in block.lines if block.header and sum(map(bool, line.cells)) > 1]
    used = {line.number for line in rows}
    loose = [*(line for line in block.lines if line.number not in used), *block.notes]
    tables = {}
    if block.header and rows:
        # A subheading such as “Double joints” starts another table under the same headings.
        tops = {line.number: line for line in loose if line.number < rows[-1].number and _is_subheading(text_of(line))}
        for top, own in groupby(rows, lambda line: max((top for top in tops if top < line.number), default=0)):
            titles = [*block.titles, *([tops[top]] if top else [])]
            tables[top] = _pivoted(_printed(replace(block, titles=titles), block.header, list(own)))
    elif block.header:
        loose.append(block.header)
    book.tables += tables.values()
    for line in sorted([*block.titles, *loose, *block.totals], key=lambda line: line.number):
        table = tables.get(max((top for top in tables if top <= line.number), default=min(tables, default=0)))
        book.sentences.append(Sentence(_place(block.page, _("row %s") % line.number), text_of(line), table))


def _is_subheading(text: str) -> bool:
    return len(text.split()) <= _SUBHEADING_WORDS and (len(words.forms_named(text)) == 1 or words.STAINLESS(text))


def _pivoted(table: Printed) -> Printed:
    """Turn a list of size, speed and torque into a table with a row for each size. Any other stays as it is."""
    if len(table.headings) != 3 or not words.SPEED(table.headings[1]) or re.search("[0-9]{2}", table.headings[1]):
        return table
    cells = {(line.cells[0], as_text(line.cells[1])): line.cells[2] for line in table.lines}
    sizes = {line.cells[0]: line.number for line in reversed(table.lines)}
    speeds = list(dict.fromkeys(speed for _size, speed in cells))
    if len(cells) < len(table.lines) or len(sizes) == len(cells) or len(speeds) > MOST_COLUMNS:
        return table
    lines = [Line(row, [size, *(cells.get((size, speed), "") for speed in speeds)]) for size, row in sizes.items()]
    return replace(
        table,
        context=[table.headings[2], *table.context],
        headings=[table.headings[0], *speeds],
        units=[table.units[0], *[table.units[2]] * len(speeds)],
        lines=sorted(lines, key=lambda line: line.number),
    )


def _printed(block: Block, header: Line, rows: list[Line]) -> Printed:
    columns = [at for at in range(block.width) if block.headings[at] or any(cell_at(line, at) for line in rows)]
    if all((found := read(block.headings[at])) and found.unit == UNITS["°"] for at in columns):
        columns.insert(0, block.width)  # a row of angles has no labels, and an empty column stands in for them
    headings, units = [*block.headings, ""], [*block.units, None]
    span = _("rows %(first)s to %(last)s") % {"first": header.number, "last": rows[-1].number}
    return Printed(
        place=_place(block.page, span),
        context=[*(text_of(line) for line in reversed(block.titles)), block.page.title],
        headings=[" ".join(headings[at].split()) for at in columns],
        units=[units[at] for at in columns],
        lines=[Line(line.number, [cell_at(line, at) for at in columns]) for line in rows],
        sheet=block.page.title or _("Table"),
        header_number=header.number,
        is_hidden=block.page.hidden,
    )


def _place(page: Page, rows: str) -> str:
    return f"{page.title}, {rows}" if page.title else rows.capitalize()
