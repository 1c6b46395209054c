"""Cuts a text into rows, and a row into cells. Each is cut by itself, since one paste may mix several styles."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from catalog.sheets.cells import tidy
from catalog.sheets.text import csv_lines
from catalog.snapshot import Catalog
from quotes.lists.codes import may_be_figure, resolve
from quotes.lists.reading import quantities, sentences

MOST_COLUMNS = 40
SPACE, SENTENCE = " ", ""  # in place of a delimiter: words and bare numbers; a code, its marked quantity and a note
GAP = "  "
_DELIMITERS = ("\t", ";", "|", ",", GAP)
_MOST_BREAKS = 20  # within one cell
_OPEN_QUOTE = re.compile(r'(?:^|[\t;,|])"(?:[^"]|"")*+$')
_QUOTED_CELL = re.compile(r'^"[^"]*",|,"[^"]*"(?:,|$)')
_BRACKETED = re.compile(r"^\(([0-9]{1,3})\) ?")
BULLET = re.compile(
    r"(?:> ?)*(?:[-–—*+o] |[-–—*o]\t|[•·▪◦●‣\uf0b7]|\(?[0-9]{1,3}(?:\)|\.-|\.(?=\s))|[a-z]\)"
    r"|(?i:pos|item|l[ií]nea|line)\.? ?[0-9]{1,4}[:.)]?\s)?\s*"
)


@dataclass(frozen=True)
class Row:
    number: int
    text: str
    cells: list[str] = field(default_factory=list)
    delimiter: str = SENTENCE
    code_at: int | None = None  # the cell that surely holds a code
    fault: str = ""

    def cell(self, index: int) -> str:
        return self.cells[index] if index < len(self.cells) else ""


def rows_of(text: str) -> Iterator[Row]:
    """The text's lines. A quoted cell may run over several."""
    text = re.sub(r"[^\D0-9]", lambda digit: str(int(digit[0])), text)  # such as full-width digits
    lines, at = re.split(r"\r\n|[\r\n\u2028\v\f]", text), 0
    while at < len(lines):
        end = at + 1
        if '"' in lines[at] and _OPEN_QUOTE.search(lines[at]):
            ends = range(at + 2, min(at + _MOST_BREAKS, len(lines)) + 1)
            closing = next((one for one in ends if lines[one - 1].count('"') % 2), None)
            end = closing if closing and re.search(r'(?<![\t;,|])"(?:$|[\t;,|])|^"', lines[closing - 1]) else end
        # The bars keep `tidy` from taking off the tabs of empty cells.
        yield Row(at + 1, tidy("|{}|".format("\n".join(lines[at:end])))[1:-1].strip(" "))
        at = end


def splits_of(row: Row, text: str, delimiters: tuple[str, ...] = _DELIMITERS) -> Iterator[Row]:
    for delimiter in delimiters:
        if delimiter in text:
            source = (re.sub(" {2,}", "\t", text), "\t") if delimiter == GAP else (text, delimiter)
            cells = [cell for line in csv_lines(*source) for cell in line.cells]
            if any(cells[MOST_COLUMNS:]) and delimiter in "\t;|":
                message = _("Line %(line)s has more than %(most)s columns. Delete those that are not needed.")
                raise ValidationError(message % {"line": row.number, "most": MOST_COLUMNS})
            if len(cells) > 1 and not any(cells[MOST_COLUMNS:]):
                yield replace(row, cells=cells[:MOST_COLUMNS], delimiter=delimiter)


def read_alone(catalog: Catalog, row: Row) -> list[Row]:
    """What a line holds where no headings tell."""
    bullet = BULLET.match(row.text)
    found = _read_text(catalog, row, row.text[bullet.end() :] if bullet and bullet[0].strip() else row.text)
    # “(4) 105V” is how many write a count. It only numbers the line where the line has another number.
    if _BRACKETED.match(row.text) and not any(quantities.numbers(cell) for one in found for cell in one.cells):
        return _read_text(catalog, row, _BRACKETED.sub(r"\1 ", row.text))
    return found


def _read_text(catalog: Catalog, row: Row, text: str) -> list[Row]:
    if "\t" not in text and len(pieces := sentences.several(catalog, text)) > 1:
        return [as_sentence(catalog, replace(row, text=piece), piece) for piece in pieces]
    splits = list(splits_of(row, text))
    for split in splits if not resolve(catalog, text) or re.search("[\t;|]|^,|,$", text) else ():
        if split.delimiter == ",":
            if any(resolve(catalog, cell) and resolve(catalog, f"{cell},{after}") for cell, after in _pairs(split)):
                continue  # a sentence tells whether the comma is part of the code
            split = rejoined(catalog, split)
        at = code_cell(catalog, split.cells)
        if at is not None and not (split.delimiter in (",", GAP) and _is_spoken(split, text)):
            return [replace(split, code_at=at)]
    if splits and splits[0].delimiter == "," and _QUOTED_CELL.search(text):
        return [splits[0]]
    filled = [cell for cell in splits[0].cells if cell] if splits else []
    whole = " ".join(text.split())
    whole = whole.strip('"') if whole.startswith('"') else whole  # a lone mark at the end is for inches
    sentence = as_sentence(catalog, row, filled[0] if len(filled) == 1 else whole)
    is_whole = sentence.code_at is not None and sentence.delimiter == SENTENCE
    if len(filled) > 1 and (not is_whole or (splits[0].delimiter != "," and any(map(quantities.numbers, filled)))):
        is_csv = splits[0].delimiter == "," and sentence.code_at is None and ", " not in text
        if splits[0].delimiter in "\t;|" or (is_csv and not has_count(sentence) and not sentence.fault):
            return [splits[0]]
    return [sentence]


def _pairs(row: Row) -> Iterator[tuple[str, str]]:
    return ((cell, after) for cell, after in zip(row.cells, row.cells[1:], strict=False) if cell and after)


def _is_spoken(split: Row, text: str) -> bool:
    """Whether commas or wide spaces are a sentence's, as in “105V, cantidad 4” and “105V, 4,00”."""
    words = [cell for cell in split.cells if cell and not quantities.numbers(cell)]
    if split.delimiter == "," and (", " not in text or '"' in text):
        return False
    is_decimal = split.delimiter == "," and re.search(", [0-9]+,[0-9]", text)
    has_count = any(map(quantities.numbers, split.cells))
    return bool(is_decimal) or (len(words) > 1 and not has_count)


def rejoined(catalog: Catalog, row: Row) -> Row:
    """The cells of a line that was split at the commas of a code such as 01,020,110."""
    for length in (4, 3, 2):
        for at in range(len(row.cells) - length + 1):
            pieces = row.cells[at : at + length]
            part = resolve(catalog, code := ",".join(pieces)) if all(pieces) else None
            if part and not may_be_figure(code, part) and not resolve(catalog, ",".join(pieces[:-1])):
                return replace(row, cells=[*row.cells[:at], code, *row.cells[at + length :]])
    return row


def code_cell(catalog: Catalog, cells: list[str]) -> int | None:
    sure = (at for at, cell in enumerate(cells) if (part := resolve(catalog, cell)) and not may_be_figure(cell, part))
    return next(sure, None)


def as_sentence(catalog: Catalog, row: Row, text: str) -> Row:
    try:
        found = sentences.read(catalog, text)
    except ValidationError as error:
        return replace(row, cells=[text, "", ""], code_at=0, fault=error.messages[0])
    others = [cell for at, cell in enumerate(found.cells) if at != found.code_at]
    if found.quantity or not any(map(quantities.numbers, others)):
        cells = [found.cells[found.code_at], found.quantity, " ".join(others)]
        return replace(row, cells=cells, code_at=0 if found.is_known else None)
    return replace(row, cells=found.cells, delimiter=SPACE, code_at=found.code_at if found.is_known else None)


def has_count(row: Row) -> bool:
    return bool(row.cell(1)) if row.delimiter == SENTENCE else row.delimiter == SPACE and row.code_at is not None
