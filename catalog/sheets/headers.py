"""Tells which of a page's lines head its tables, by how they differ from the lines around them."""

from collections.abc import Callable

from catalog.sheets.cells import Line
from catalog.sheets.lines import (
    DIGIT,
    cell_at,
    filled,
    has_figure,
    is_figure,
    is_lone,
    is_plain,
    is_prose,
    is_scale,
    is_total,
    is_units,
    is_word,
    mostly,
    repeats,
)

_LOOKED_AT = 10  # lines below a heading
MOST_TITLES = 10

IsHeader = Callable[[Line], bool]


def known_headers(lines: list[Line], is_header: IsHeader) -> list[int]:
    starts: list[int] = []
    for index, line in enumerate(lines):
        if is_header(line) and not (starts and repeats(line, lines[starts[-1]])):
            starts.append(index)
    return starts


def likely_headers(lines: list[Line]) -> list[int]:
    starts: list[int] = []
    data: list[Line] = []  # the last few rows of the table so far
    for index, line in enumerate(lines):
        if is_lone(line) or is_total(line) or (starts and not data and is_units(line)):
            continue
        before = lines[index - 1]
        has_title = index > 0 and is_prose(before)
        if starts and repeats(line, lines[starts[-1]]) and not (has_title and data):
            continue
        is_set_apart = index == 0 or has_title or before.number < line.number - 1
        if data and not is_set_apart and has_figure(line):
            data = [*data[1 - _LOOKED_AT :], line]
            continue
        could_head = _heads(line, _rows_below(lines, index))
        if could_head and starts and not data and _replaces(line, lines[starts[-1]]):
            starts[-1] = index
        elif could_head and len(starts) == 1 and not has_figure(line) and _is_letterhead(lines[starts[0] : index]):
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
        if not is_lone(line) and not is_units(line):
            if rows and line.number > rows[-1].number + 1:
                break
            rows.append(line)
    return rows


def _replaces(line: Line, header: Line) -> bool:
    """Whether what was taken for the header is a title above this line, or the upper row of two."""
    if is_scale(line):
        return len(filled(line)) >= len(filled(header)) and filled(line)[-1] > filled(header)[-1]
    return not has_figure(line) and not DIGIT.search(line.cells[filled(line)[0]])


def _is_letterhead(lines: list[Line]) -> bool:
    """Whether these are a few labels with their values, such as “Order | 4711”."""
    return len(lines) <= MOST_TITLES and all(
        len(filled(line)) <= 2 and not DIGIT.search(line.cells[filled(line)[0]]) for line in lines
    )


def _heads(line: Line, below: list[Line]) -> bool:
    """Whether a line could be the headings of those below it."""
    first = filled(line)[0]
    if not below:
        return not any(DIGIT.search(cell) for cell in line.cells)
    if 2 * len(filled(line)) < len(filled(below[0])) or line.cells[first].endswith(":"):
        return False  # such as “Date: | 1 May”
    columns = [index for index in filled(line) if mostly(below, index, is_figure)]
    if columns and 2 * sum(is_word(line.cells[index]) for index in columns) > len(columns):
        return True
    if first > filled(below[0])[0]:
        return is_scale(line)  # the corner of a table of ratings is often empty
    if DIGIT.search(line.cells[first]):
        return False
    # A word above codes, or figures with units above plain ones, as in “Angle | 10° | 20°”.
    return mostly(below, first, DIGIT.search) or (
        len(columns) > 1 and all(is_plain(cell_at(below[0], i)) and not is_plain(line.cells[i]) for i in columns)
    )


def _breaks_with(line: Line, data: list[Line], is_set_apart: bool, has_title: bool) -> bool:
    """Whether a possible header differs enough from the rows above it to start another table."""
    first = filled(line)[0]
    if DIGIT.search(line.cells[first]) and first <= filled(data[-1])[0]:
        return False  # it starts with a code
    columns = [index for index in filled(line) if mostly(data, index, is_figure)]
    if len(columns) > 1 and all(is_word(line.cells[index]) for index in columns):
        return is_set_apart or not has_figure(line)
    if has_title and (not has_figure(line) or filled(line)[-1] != filled(data[-1])[-1]):
        return True
    return is_set_apart and is_scale(line) and all(DIGIT.search(cell_at(one, filled(data[-1])[0])) for one in data)


def top_of_titles(lines: list[Line], start: int, floor: int) -> int:
    """Where a table's titles begin. Of the lone lines between two tables, those before the last gap are footnotes."""
    top = start
    while top - 1 > floor and is_lone(lines[top - 1]):
        top -= 1
    gaps = [index for index in range(top, start) if lines[index].number > lines[index - 1].number + 1]
    return gaps[-1] if gaps else max(top, start - 1)
