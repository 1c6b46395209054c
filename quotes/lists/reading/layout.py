"""Sorts the rows of a text into tables, and tells them from titles, totals and greetings."""

import re
from dataclasses import dataclass, field, replace

from django.utils.translation import gettext as _

from catalog.search.text import fold
from catalog.sheets.cells import Line
from catalog.sheets.lines import is_total
from catalog.snapshot import Catalog
from quotes.lists.codes import resolve
from quotes.lists.lines import MOST_LINES, check_room
from quotes.lists.reading import headings, quantities
from quotes.lists.reading.headings import Meaning
from quotes.lists.reading.rows import (
    BULLET,
    GAP,
    SENTENCE,
    SPACE,
    Row,
    as_sentence,
    code_cell,
    has_count,
    read_alone,
    rejoined,
    rows_of,
    splits_of,
)

_MOST_FILLED = 2 * MOST_LINES  # with titles, totals and a mail's greetings
_TAX = re.compile(r"(?:iva|vat)\b(?!-)")
_FAREWELL = re.compile(r"(?:(?:un|muchas|many|best|kind) )?(?:saludos?|atentamente|gracias|thanks|thank you|regards)\b")
_TITLE = re.compile(
    rf"{_TAX.pattern}|(?:pedido|order|purchase|po|rfq|oferta"
    r"|presupuesto|solicitud|quote|request|lista?|fecha|date|tel|telf|tfno|telefono|phone|fax|movil|pagina|page|hoja"
    r"|sheet|cliente|customer|proyecto|project|obra|asunto|subject|enviado|sent|calle|entrega|delivery|plazo|sep)\b(?!-)"
)


@dataclass
class Table:
    delimiter: str
    header: Row | None = None
    rows: list[Row] = field(default_factory=list)

    @property
    def width(self) -> int:
        rows = [*self.rows, self.header] if self.header else self.rows
        return max((index + 1 for row in rows for index, cell in enumerate(row.cells) if cell), default=1)

    def heading(self, index: int) -> str:
        return self.header.cell(index) if self.header else ""

    def column(self, index: int) -> list[str]:
        return [row.cell(index) for row in self.rows]


def tables_in(catalog: Catalog, text: str) -> tuple[list[Table], list[Row]]:
    """A text's tables, and the lines that ask for no part: titles, totals and greetings."""
    rows = [row for row in rows_of(text) if any(map(str.isalnum, row.text))]
    if len(rows) > _MOST_FILLED:
        check_room(len(rows))
    headed, loose, passed = list[Table](), list[Row](), list[Row]()
    for row in rows:
        if header := _header(catalog, row, is_first=not headed):
            if not headed:  # what stands above the first headings is their title, unless it asks for a part
                passed += (titles := [one for one in loose if one.code_at is None and not has_count(one)])
                loose = [one for one in loose if one not in titles]
            if not (headed and headed[-1].header and headed[-1].header.cells == header.cells):
                headed.append(Table(header.delimiter, header))
        elif headed and (under := _under(catalog, headed[-1], row)):
            (passed if _starts_with(_TAX, under) else headed[-1].rows).append(under)
        else:
            loose += read_alone(catalog, row)
    loose = _with_counts_below(loose)
    known = [row.number for row in loose if row.code_at is not None]
    first, last = min(known, default=0), max(known, default=0)
    parts = [row for row in loose if _asks_for_a_part(row, is_among_parts=first < row.number < last)]
    farewell = next((row.number for row in loose if row.number > last and _FAREWELL.match(fold(row.text))), None)
    if farewell:  # the addresses and phone numbers of a signature follow
        parts = [row for row in parts if row.number < farewell or has_count(row)]
    passed += [row for row in loose if row not in parts]
    tables = [table for table in (*_grouped(parts), *headed) if table.rows]
    for table in tables:
        if not table.header and (header := _strange_header(table, passed)):
            table.header = header
            passed.remove(header)
    check_room(sum(len(table.rows) for table in tables))
    return tables, sorted(passed, key=lambda row: row.number)


def _header(catalog: Catalog, row: Row, *, is_first: bool) -> Row | None:
    for split in (*splits_of(row, row.text), replace(row, cells=headings.spaced(row.text), delimiter=SPACE)):
        filled = [cell for cell in split.cells if cell]
        if any(quantities.numbers(cell) or resolve(catalog, cell) for cell in filled):
            return None
        meanings = [
            meaning for cell in filled if not re.search("[0-9]{2}", cell) and (meaning := headings.meaning_of(cell))
        ]
        is_prose = split.delimiter in (",", GAP) and any(len(cell.split()) > 4 for cell in filled)
        # One known heading is enough for the first table, if it is the code's or the quantity's.
        is_plain = is_first and (len(filled) == 1 or split.delimiter in "\t;|") and not re.search("[0-9]", row.text)
        if not is_prose and (len(meanings) > 1 or (is_plain and {Meaning.CODE, Meaning.QUANTITY} & {*meanings})):
            return split
    return None


def _strange_header(table: Table, passed: list[Row]) -> Row | None:
    """A row of words just above a table. Its headings are none that we know, so they may mean anything."""
    above = max((row for row in passed if row.number < table.rows[0].number), key=lambda row: row.number, default=None)
    if above is None or above.delimiter != table.delimiter or table.delimiter in (SENTENCE, SPACE):
        return None
    filled = [cell for cell in above.cells if cell]
    return (
        above
        if len(filled) > 1 and not any(map(quantities.numbers, filled)) and not _starts_with(_TITLE, above)
        else None
    )


def _under(catalog: Catalog, table: Table, row: Row) -> Row | None:
    """The line as a row of this table, if it is written like one."""
    assert table.header
    names = table.header.cells
    if table.delimiter == SPACE:
        found = read_alone(catalog, row)[0]
        at = found.code_at
        fits = found.delimiter == SPACE and len(names) > 1 and len(names) - 1 <= len(found.cells) <= len(names)
        is_aligned = at is not None and fits and headings.meaning_of(names[at]) in (Meaning.CODE, Meaning.POSITION)
        return found if is_aligned else None
    split = next(splits_of(row, row.text, (table.delimiter,)), None)
    if split is None:  # the empty cells at its end may have been left off
        is_short = resolve(catalog, row.text) and headings.meaning_of(names[0]) == Meaning.CODE
        return replace(row, cells=[row.text], code_at=0) if is_short else None
    if table.delimiter == "," and len(split.cells) > len(names):
        split = rejoined(catalog, split)
    at = code_cell(catalog, split.cells)
    filled = [cell for cell in split.cells if cell]
    if at is None and len(filled) == 1 and (alone := as_sentence(catalog, row, filled[0])).code_at is not None:
        return None if has_count(alone) and not split.cells.index(filled[0]) else split
    if table.delimiter == "," and at is None and len(split.cells) != len(names) and ", " in row.text:
        return None
    is_short = table.delimiter == GAP and len(filled) < len(names)
    if any(split.cells[len(names) :]) and table.delimiter in (",", GAP):
        return replace(split, code_at=at, fault=_("It has more cells than there are headings."))
    if is_short and (at is None or any(headings.meaning_of(name) != Meaning.NOTE for name in names[len(filled) :])):
        return (
            None if at is None else replace(split, code_at=at, fault=_("It has fewer cells than there are headings."))
        )
    return replace(split, code_at=at)


def _with_counts_below(rows: list[Row]) -> list[Row]:
    """A code's quantity may stand on the next line. A bare number there may as well belong to the next code."""
    found: list[Row] = []
    for row in rows:
        above = found[-1] if found else None
        is_open = above and above.delimiter == row.delimiter == SENTENCE and above.code_at == 0 and not above.cell(1)
        if not (above and is_open and row.code_at is None):
            found.append(row)
        elif row.cell(1) and not row.cell(0):
            found[-1] = replace(
                above, text=f"{above.text} {row.text}", cells=[above.cell(0), row.cell(1), above.cell(2)]
            )
        elif quantities.numbers(row.text):
            fault = _("The number below it may be its quantity. Put a code and its quantity on one line.")
            found[-1:] = [replace(above, fault=fault), row]
        else:
            found.append(row)
    return found


def _starts_with(words: re.Pattern[str], row: Row) -> bool:
    """Whether a row with no known code is a total, or starts with one of these words."""
    first = next((cell for cell in row.cells if cell and not quantities.numbers(cell)), "")
    if row.code_at is not None or not first or next(filter(None, row.cells)) != first:
        return False
    return is_total(Line(row.number, [first])) or bool(words.match(fold(first)))


def _asks_for_a_part(row: Row, *, is_among_parts: bool) -> bool:
    if row.code_at is not None:
        return True
    if _starts_with(_TITLE, row) or row.text.endswith(":") or re.search(r"@\w|://|^# ", row.text):
        return False
    if has_count(row) or (row.delimiter != SENTENCE and any(map(quantities.numbers, row.cells))):
        return True
    bullet = BULLET.match(row.text)
    has_digit = any(map(str.isdigit, row.text))
    return bool(bullet and bullet[0].strip("> \t")) or (has_digit and (is_among_parts or len(row.text.split()) < 4))


def _grouped(rows: list[Row]) -> list[Table]:
    """Lines with no headings, as one table for each way in which they are written."""
    groups: dict[tuple[object, ...], list[Row]] = {}
    for row in sorted(rows, key=lambda row: row.code_at is None):
        counts = tuple(bool(quantities.numbers(cell)) for cell in row.cells)
        key: tuple[object, ...] = (row.delimiter, row.code_at)
        if row.delimiter == SENTENCE:
            key = (SENTENCE,)
        elif row.delimiter == SPACE:
            key = (SPACE, _first_word(row) if row.code_at is None else row.code_at, *_places(row, counts))
        elif row.code_at is None:
            alike = (key for key, group in groups.items() if any(_is_like(row, one) for one in group))
            key = next(alike, (row.delimiter, None, counts[0]))
        groups.setdefault(key, []).append(row)
    tables = [
        Table(one[0].delimiter, rows=sorted(one, key=lambda row: row.number))
        for group in groups.values()
        for one in _parted(group)
    ]
    return sorted(tables, key=lambda table: table.rows[0].number)


def _first_word(row: Row) -> int:
    return next((at for at, cell in enumerate(row.cells) if not quantities.numbers(cell)), 0)


def _places(row: Row, counts: tuple[bool, ...]) -> list[int]:
    return [at for at, is_count in enumerate(counts) if is_count and at != row.code_at]


def _is_like(row: Row, known: Row) -> bool:
    if known.code_at is None or row.delimiter != known.delimiter or len(row.cells) != len(known.cells):
        return False
    # A short number where the other has its code, and a word where it has a number: the columns are swapped.
    pairs = zip(row.cells, known.cells, strict=True)
    has_word = any(cell and not quantities.numbers(cell) and quantities.numbers(other) for cell, other in pairs)
    return not (has_word and quantities.numbers(row.cells[known.code_at]))


def _parted(rows: list[Row]) -> list[list[Row]]:
    """Tell `105V⇥4` from `105V⇥Junta⇥4`: rows of different lengths that each hold one number, in different places."""
    if rows[0].delimiter in (SENTENCE, SPACE):
        return [rows]
    places = [_places(row, tuple(bool(quantities.numbers(cell)) for cell in row.cells)) for row in rows]
    if any(len(one) != 1 for one in places) or len({one[0] for one in places}) == 1:
        return [rows]
    return [[row for row in rows if len(row.cells) == length] for length in {len(row.cells) for row in rows}]
