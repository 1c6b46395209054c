"""What a line of a sheet looks like: a title, a total, a row of units or of figures."""

import re
from collections.abc import Callable, Sequence

from catalog import figures
from catalog.sheets.cells import Line, Number, Unreadable, as_text, is_unknown
from catalog.values.units import Unit, unit_named

_TOTAL = re.compile(
    r"(?:(?:gran|grand|importe|suma|sub)[ -]?)?(?:total(?:es|s)?|suma?|sumas|base imponible|promedio|average)\b.{0,30}",
    re.IGNORECASE,
)
_UNITS_LABEL = re.compile(r"(?:units?|unidad(?:es)?|uds?)\W*", re.IGNORECASE)
_FIGURE_START = re.compile(r"[Ø⌀ø$€£+−-]?\s*[.,]?[0-9]")
DIGIT = re.compile(r"[0-9]")
_WHOLE = re.compile(r"[0-9]{1,9}(?:[., ][0-9]{3}(?![0-9]))?")


def cell_at(line: Line, index: int) -> str:
    return line.cells[index] if index < len(line.cells) else ""


def text_of(line: Line) -> str:
    """A line as one text, for naming it to a user."""
    return " · ".join(as_text(cell) for cell in line.cells if cell)


def filled(line: Line) -> list[int]:
    return [index for index, cell in enumerate(line.cells) if cell]


def is_lone(line: Line) -> bool:
    return sum(map(bool, line.cells)) == 1


def is_prose(line: Line) -> bool:
    """Whether a line is a lone title or remark, and not a code with nothing beside it."""
    if not is_lone(line):
        return False
    text = text_of(line)
    words = sum(len(word) > 3 and word.strip(".,:;()").isalpha() for word in text.split())
    return words > 1 or (words == 1 and len(text.split()) > 1) or text[0] in "*(¹²" or text[-1] in ".:"


def is_total(line: Line) -> bool:
    return bool(_TOTAL.fullmatch(next(filter(None, line.cells))))


def is_scale(line: Line) -> bool:
    """Whether all but a line's first cell are figures that rise or fall, as speeds above ratings do."""
    cells = [cell for cell in line.cells if cell]
    figured = [_WHOLE.search(as_text(cell)) for cell in cells[not is_figure(cells[0]) :] if is_figure(cell)]
    numbers = [int(re.sub("[., ]", "", found[0])) for found in figured if found]
    return len(numbers) >= max(len(cells) - 1, 2) and sorted({*numbers}) in (numbers, numbers[::-1])


def is_units(line: Line) -> bool:
    cells = [cell for cell in line.cells if isinstance(cell, Number) or cell.strip("()[]")]
    cells = [cell for cell in cells if not is_unknown(cell)]
    if cells and _UNITS_LABEL.fullmatch(cells[0]):
        cells = cells[1:]
    return bool(cells) and all(unit_of(cell) or cell.strip("()[] ") in ("€", "EUR", "$", "USD") for cell in cells)


def unit_of(cell: str) -> Unit | None:
    return unit_named(cell.strip("()[] "))


def repeats(line: Line, header: Line) -> bool:
    """Whether a line repeats the header. Case is compared in single letters alone, where d is not D."""
    one, other = ([cell if len(cell) < 2 else cell.casefold() for cell in it.cells if cell] for it in (line, header))
    return one == other


def is_figure(cell: str) -> bool:
    return bool(_FIGURE_START.match(cell))


def is_plain(cell: str) -> bool:
    return bool(figures.readings(cell))


def is_word(cell: str) -> bool:
    return not (is_figure(cell) or is_unknown(cell) or isinstance(cell, Unreadable))


def has_figure(line: Line) -> bool:
    return any(map(is_figure, line.cells))


def mostly(lines: Sequence[Line], index: int, test: Callable[[str], object]) -> bool:
    cells = [cell for line in lines if not is_unknown(cell := cell_at(line, index))]
    return 2 * sum(bool(test(cell)) for cell in cells) > len(cells)
