"""Finds the tables on a page, and tells their headings and data from titles, units, totals and footnotes.

Every filled line of the page is in exactly one block, so that a caller can name all that it passes over.
"""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise

from catalog import figures
from catalog.sheets.cells import Line, Number, Page, Unreadable, as_text, is_unknown
from catalog.values.units import Unit, split_heading, unit_named

_TOTAL = re.compile(
    r"(?:(?:gran|grand|importe|suma|sub)[ -]?)?(?:total(?:es|s)?|suma?|sumas|base imponible|promedio|average)\b.{0,30}",
    re.IGNORECASE,
)
_UNITS_LABEL = re.compile(r"(?:units?|unidad(?:es)?|uds?)\W*", re.IGNORECASE)
_FIGURE_START = re.compile(r"[Ø⌀ø$€£+−-]?\s*[.,]?[0-9]")
_DIGIT = re.compile(r"[0-9]")
_WHOLE = re.compile(r"[0-9]{1,9}(?:[., ][0-9]{3}(?![0-9]))?")
_LOOKED_AT = 10  # lines below a heading
_MOST_TITLES = 10

IsHeader = Callable[[Line], bool]


@dataclass
class Block:
    """One table. Its lines keep the page's columns, and are as long as they were in the file."""

    page: Page
    titles: list[Line] = field(default_factory=list)  # all that stands above it
    header: Line | None = None
    units_line: Line | None = None
    lines: list[Line] = field(default_factory=list)
    totals: list[Line] = field(default_factory=list)
    notes: list[Line] = field(default_factory=list)  # footnotes, and sentences between the rows
    repeats: list[Line] = field(default_factory=list)  # the header again, as on each printed page

    @cached_property
    def width(self) -> int:
        """How many columns there are, up to the last filled one."""
        return max((_filled(line)[-1] + 1 for line in (self.header, *self.lines) if line), default=0)

    @cached_property
    def headings(self) -> list[str]:
        """One for each column, empty where there is none. A heading that spans two rows stands in the upper one."""
        if not self.header:
            return [""] * self.width
        above = [line for line in self.titles[-1:] if line.number == self.header.number - 1 and not _is_lone(line)]
        return [
            as_text(cell_at(self.header, index)) or "".join(cell_at(line, index) for line in above)
            for index in range(self.width)
        ]

    @cached_property
    def units(self) -> list[Unit | None]:
        """Each column's unit, from the units row or else from its heading."""
        below = [_unit(cell_at(self.units_line, index)) if self.units_line else None for index in range(self.width)]
        return [unit or split_heading(heading)[1] for unit, heading in zip(below, self.headings, strict=True)]

    def column(self, index: int) -> list[str]:
        return [cell_at(line, index) for line in self.lines]


def cell_at(line: Line, index: int) -> str:
    return line.cells[index] if index < len(line.cells) else ""


def text_of(line: Line) -> str:
    """A line as one text, for naming it to a user."""
    return " · ".join(as_text(cell) for cell in line.cells if cell)


def find_blocks(page: Page, is_header: IsHeader | None = None) -> list[Block]:
    """The page's tables, from the top. Empty rows alone never split one.

    A caller that knows its headings passes `is_header`. Then only such lines start a table, and a page with none gives
    one block with no header. Otherwise a header is told by how it differs from the lines around it.
    """
    lines = page.lines
    starts = _known_headers(lines, is_header) if is_header else _likely_headers(lines)
    if not starts:
        return [_block(page, [], None, lines)] if lines else []
    tops = [0, *(_top_of_titles(lines, start, floor) for floor, start in pairwise(starts))]
    blocks = []
    # What stands above the first header is its titles, unless it is a table of its own that lacks headings.
    if not is_header and sum(_has_figure(line) and not _is_lone(line) for line in lines[: starts[0]]) > _MOST_TITLES:
        tops[0] = _top_of_titles(lines, starts[0], 0)
        blocks.append(_block(page, [], None, lines[: tops[0]]))
    for top, start, end in zip(tops, starts, [*tops[1:], len(lines)], strict=True):
        blocks.append(_block(page, lines[top:start], lines[start], lines[start + 1 : end]))
    return blocks


def _known_headers(lines: list[Line], is_header: IsHeader) -> list[int]:
    starts: list[int] = []
    for index, line in enumerate(lines):
        if is_header(line) and not (starts and _same(line, lines[starts[-1]])):
            starts.append(index)
    return starts


def _likely_headers(lines: list[Line]) -> list[int]:
    starts: list[int] = []
    data: list[Line] = []  # the last few rows of the table so far
    for index, line in enumerate(lines):
        if _is_lone(line) or is_total(line) or (starts and not data and _is_units(line)):
            continue
        before = lines[index - 1]
        has_title = index > 0 and _is_prose(before)
        if starts and _same(line, lines[starts[-1]]) and not (has_title and data):
            continue
        is_set_apart = index == 0 or has_title or before.number < line.number - 1
        if data and not is_set_apart and _has_figure(line):
            data = [*data[1 - _LOOKED_AT :], line]
            continue
        could_head = _heads(line, _rows_below(lines, index))
        if could_head and starts and not data and _replaces(line, lines[starts[-1]]):
            starts[-1] = index
        elif could_head and len(starts) == 1 and not _has_figure(line) and _is_letterhead(lines[starts[0] : index]):
            starts, data = [index], []
        elif could_head and (not starts or (data and _breaks_with(line, data, is_set_apart, has_title))):
            starts.append(index)
            data = []
        else:
            data = [*data[1 - _LOOKED_AT :], line]
    return starts


def _rows_below(lines: list[Line], index: int) -> list[Line]:
    """The first run of rows under a line."""
    rows: list[Line] = []
    for line in lines[index + 1 : index + _LOOKED_AT]:
        if not _is_lone(line) and not _is_units(line):
            if rows and line.number > rows[-1].number + 1:
                break
            rows.append(line)
    return rows


def _replaces(line: Line, header: Line) -> bool:
    """Whether what was taken for the header is a title above this line, or the upper row of two."""
    if _is_scale(line):
        return len(_filled(line)) >= len(_filled(header)) and _filled(line)[-1] > _filled(header)[-1]
    return not _has_figure(line) and not _DIGIT.search(line.cells[_filled(line)[0]])


def _is_letterhead(lines: list[Line]) -> bool:
    """Whether these are a few labels with their values, such as “Order | 4711”."""
    return len(lines) <= _MOST_TITLES and all(
        len(_filled(line)) <= 2 and not _DIGIT.search(line.cells[_filled(line)[0]]) for line in lines
    )


def _heads(line: Line, below: list[Line]) -> bool:
    """Whether a line could be the headings of those below it."""
    first = _filled(line)[0]
    if not below:
        return not any(_DIGIT.search(cell) for cell in line.cells)
    if 2 * len(_filled(line)) < len(_filled(below[0])) or line.cells[first].endswith(":"):
        return False  # such as “Date: | 1 May”
    columns = [index for index in _filled(line) if _mostly(below, index, _is_figure)]
    if columns and 2 * sum(_is_word(line.cells[index]) for index in columns) > len(columns):
        return True
    if first > _filled(below[0])[0]:
        return _is_scale(line)  # the corner of a table of ratings is often empty
    if _DIGIT.search(line.cells[first]):
        return False
    # A word above codes, or figures with units above plain ones, as in “Angle | 10° | 20°”.
    return _mostly(below, first, _DIGIT.search) or (
        len(columns) > 1 and all(_is_plain(cell_at(below[0], i)) and not _is_plain(line.cells[i]) for i in columns)
    )


def _breaks_with(line: Line, data: list[Line], is_set_apart: bool, has_title: bool) -> bool:
    """Whether a possible header differs enough from the rows above it to start another table."""
    first = _filled(line)[0]
    if _DIGIT.search(line.cells[first]) and first <= _filled(data[-1])[0]:
        return False  # it starts with a code
    columns = [index for index in _filled(line) if _mostly(data, index, _is_figure)]
    if len(columns) > 1 and all(_is_word(line.cells[index]) for index in columns):
        return is_set_apart or not any(map(_FIGURE_START.match, line.cells))
    if has_title and (not _has_figure(line) or _filled(line)[-1] != _filled(data[-1])[-1]):
        return True
    return is_set_apart and _is_scale(line) and all(_DIGIT.search(cell_at(one, _filled(data[-1])[0])) for one in data)


def _top_of_titles(lines: list[Line], start: int, floor: int) -> int:
    """Where a table's titles begin. Of the lone lines between two tables, those before the last gap are footnotes."""
    top = start
    while top - 1 > floor and _is_lone(lines[top - 1]):
        top -= 1
    gaps = [index for index in range(top, start) if lines[index].number > lines[index - 1].number + 1]
    return gaps[-1] if gaps else max(top, start - 1)


def _block(page: Page, titles: list[Line], header: Line | None, body: list[Line]) -> Block:
    block = Block(page, [*titles], header)
    if header and body and _is_units(body[0]):
        block.units_line, body = body[0], body[1:]
    has_columns = bool(header and not _is_lone(header)) or 2 * sum(map(_is_lone, body)) < len(body)
    for line in body:
        if header and _same(line, header):
            block.repeats.append(line)
        elif is_total(line):
            block.totals.append(line)
        elif has_columns and _is_prose(line):
            (block.notes if header or block.lines else block.titles).append(line)
        else:
            block.lines.append(line)
    return block


def _filled(line: Line) -> list[int]:
    return [index for index, cell in enumerate(line.cells) if cell]


def _is_lone(line: Line) -> bool:
    return sum(map(bool, line.cells)) == 1


def _is_prose(line: Line) -> bool:
    """Whether a line is a lone title or remark, and not a code with nothing beside it."""
    if not _is_lone(line):
        return False
    text = text_of(line)
    words = sum(len(word) > 3 and word.strip(".,:;()").isalpha() for word in text.split())
    return words > 1 or (words == 1 and len(text.split()) > 1) or text[0] in "*(¹²" or text[-1] in ".:"


def is_total(line: Line) -> bool:
    return bool(_TOTAL.fullmatch(next(filter(None, line.cells))))


def _is_scale(line: Line) -> bool:
    """Whether all but a line's first cell are figures that rise or fall, as speeds above ratings do."""
    cells = [cell for cell in line.cells if cell]
    figured = [_WHOLE.search(as_text(cell)) for cell in cells[not _is_figure(cells[0]) :] if _is_figure(cell)]
    numbers = [int(re.sub("[., ]", "", found[0])) for found in figured if found]
    return len(numbers) >= max(len(cells) - 1, 2) and sorted({*numbers}) in (numbers, numbers[::-1])


def _is_units(line: Line) -> bool:
    cells = [cell for cell in line.cells if isinstance(cell, Number) or cell.strip("()[]")]
    cells = [cell for cell in cells if not is_unknown(cell)]
    if cells and _UNITS_LABEL.fullmatch(cells[0]):
        cells = cells[1:]
    return bool(cells) and all(_unit(cell) or cell.strip("()[] ") in ("€", "EUR", "$", "USD") for cell in cells)


def _unit(cell: str) -> Unit | None:
    return unit_named(cell.strip("()[] "))


def _same(line: Line, header: Line) -> bool:
    """Whether a line repeats the header. Case is compared in single letters alone, where d is not D."""
    one, other = ([cell if len(cell) < 2 else cell.casefold() for cell in it.cells if cell] for it in (line, header))
    return one == other


def _is_figure(cell: str) -> bool:
    return bool(_FIGURE_START.match(cell))


def _is_plain(cell: str) -> bool:
    return bool(figures.readings(cell))


def _is_word(cell: str) -> bool:
    return not (_is_figure(cell) or is_unknown(cell) or isinstance(cell, Unreadable))


def _has_figure(line: Line) -> bool:
    return any(map(_is_figure, line.cells))


def _mostly(lines: Sequence[Line], index: int, test: Callable[[str], object]) -> bool:
    cells = [cell for line in lines if not is_unknown(cell := cell_at(line, index))]
    return 2 * sum(bool(test(cell)) for cell in cells) > len(cells)
