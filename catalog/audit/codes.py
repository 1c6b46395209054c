"""Order codes against the scheme that the other codes of their column follow."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from django.utils.translation import gettext as _

from catalog.audit.cells import with_letter
from catalog.audit.findings import WARNING, Fault, fill
from catalog.snapshot import PartData, TableData

_FEWEST_CODES = 5
_FEWEST_FIGURES = 8  # in fewer rows, a figure may match the codes by chance
_GROUPS = (re.compile(r"[0-9]+"), re.compile(r"[^\W\d_]+"))
_NUMBERS = (re.compile(r"[0-9]+"), re.compile(r"[0-9]+(?:[.,][0-9]+)?"))


def scheme(table: TableData) -> Iterator[Fault]:
    for variant in table.variants:
        parts = [part for row in table.rows for part in row.parts if part.variant.letter == variant.letter]
        if len(parts) >= _FEWEST_CODES:
            yield from _shared_groups(parts)
            yield from _spelled_figures(table, parts)


def _are_few(odd: Sequence[PartData], parts: Sequence[PartData]) -> bool:
    """Whether the odd codes are so few that they are slips, and not a second scheme."""
    return len(odd) <= max(1, len(parts) // 10)


def _shared_groups(parts: list[PartData]) -> Iterator[Fault]:
    """Flag a code that lacks a group of digits or letters which nearly all the others have in the same place."""
    for pattern in _GROUPS:
        groups = [dict(enumerate(pattern.findall(part.code))) for part in parts]
        for (at, usual), _count in Counter(item for one in groups for item in one.items()).items():
            odd = [part for part, one in zip(parts, groups, strict=True) if one.get(at) != usual]
            for part in odd if _are_few(odd, parts) else ():
                message = _("The other codes of this column have “%(usual)s” in a place where %(code)s does not.")
                yield Fault(part.row, part.variant.letter, "code", fill(message, usual=usual, code=part.code), WARNING)


def _spelled_figures(table: TableData, parts: list[PartData]) -> Iterator[Fault]:
    """Flag a code that does not spell out its row's size, or a figure of it, where nearly all the others do."""
    numbers = {part: _numbers(part.code) for part in parts}
    odd = [part for part in parts if not _digits(part.row.size) <= numbers[part]]
    for part in odd if _are_few(odd, parts) else ():
        message = _("The other codes of this column hold their row's size, but %(code)s does not hold %(size)s.")
        yield Fault(part.row, part.variant.letter, "code", fill(message, code=part.code, size=part.row.size), WARNING)
    for column in table.dimensions:
        held = {part: figure.number for part in parts if (figure := with_letter(part.row, column.letter))}
        odd = [part for part, number in held.items() if number not in numbers[part]]
        for part in odd if len(held) >= _FEWEST_FIGURES and _are_few(odd, list(held)) else ():
            message = _("The other codes of this column spell this figure out, but %(code)s does not hold %(held)s.")
            yield Fault(part.row, column.letter, "code-figure", fill(message, code=part.code, held=held[part]), WARNING)


def _digits(text: str) -> set[float]:
    return {float(group) for group in _NUMBERS[0].findall(text)}


def _numbers(code: str) -> set[float]:
    """Return the numbers in a code, reading each point both as a separator and as a decimal mark."""
    return {float(group.replace(",", ".")) for pattern in _NUMBERS for group in pattern.findall(code)}
