"""Order codes: whole, begun or mistyped."""

import re
import sys
from array import array
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher

from catalog.bitsets import Bits, bits
from catalog.search.text import fold
from catalog.sharing import sharer
from catalog.snapshot import Catalog, PartData, loose
from catalog.terms import Finding

_BETWEEN_DIGITS = re.compile(r"(?<=\d)[\W_]+(?=\d)")
_PUNCTUATION = re.compile(r"[^\w\0]|_")
_PIECE = re.compile(r"\d+|[^\W\d_]+")
_TENTHS = re.compile(r"\d[.,]\d(?!\d)")
_SHORTLIST = 40
_LIKE_ENOUGH = 0.62


def dotted(code: str) -> str:
    """Normalise a code as `loose` does, but keep digits apart that stood apart: size 1.5 is not size 15.

    >>> dotted("01,020,120"), dotted("105 v"), dotted("DIN 6799-1.5")
    ('01.020.120', '105v', 'din6799.1.5')
    """
    return _PUNCTUATION.sub("", _BETWEEN_DIGITS.sub("\0", fold(code))).replace("\0", ".")


class Codes:
    """The codes of the parts on sale, which it knows by their place in `parts`."""

    def __init__(self, catalog: Catalog, parts: Sequence[PartData]) -> None:
        self._catalog, self._parts = catalog, parts
        self._whole: dict[str, PartData | None] = {}  # None where two codes read the same
        self._pairs: dict[str, array[int]] = defaultdict(lambda: array("I"))
        spelled = []
        for part in catalog.parts.values():
            code = dotted(part.code)
            self._whole[code] = None if code in self._whole else part
        for place, part in enumerate(parts):
            for printed in (part.code, *_misprints(part)):
                spelled += [(code, place, ends) for code, ends in _spellings(printed).items()]
            for pair in _pairs(loose(part.code)):
                self._pairs[pair].append(place)
        spelled.sort()
        # Kept in alphabetical order, so that the codes that start alike stand together.
        self._ordered = [code for code, _place, _ends in spelled]
        self._places = array("I", [place for _code, place, _ends in spelled])
        shared = sharer()
        self._ends = [shared(ends) for _code, _place, ends in spelled]

    def exact(self, typed: str) -> PartData | None:
        if typed in self._catalog.parts:
            return self._catalog.parts[typed]
        if same := self._whole.get(dotted(typed)):
            return same
        part = self._catalog.find(typed)
        # Ignore punctuation, except where it makes another size: DIN 471-2.5 is not DIN 471-25.
        if part and "." in dotted(typed) and (_TENTHS.search(typed) or _TENTHS.search(part.code)):
            return None
        return part

    def headed(self, typed: str) -> Bits:
        """Codes whose first groups are these: 105 heads 105V, and 10 does not."""
        start = dotted(typed)
        span, end = self._starting(start), 1 << len(start)
        return bits([place for place, ends in zip(self._places[span], self._ends[span], strict=True) if ends & end])

    def begun(self, typed: str) -> Bits:
        return bits(self._places[self._starting(dotted(typed))])

    def _starting(self, start: str) -> slice:
        after = start + chr(sys.maxunicode) if start else ""
        return slice(bisect_left(self._ordered, start), bisect_left(self._ordered, after))

    def similar(self, typed: str) -> list[int]:
        """Return the places of the codes that look like this one, the likest first.

        Of two as like, the one that starts the same comes first: a slip is likelier late in a code.
        """
        wanted = loose(typed)
        shared: Counter[int] = Counter()
        for pair in _pairs(wanted):
            shared.update(self._pairs.get(pair, ()))
        matcher = SequenceMatcher(b=wanted, autojunk=False)
        ranked = []
        for place, _count in shared.most_common(_SHORTLIST):
            code = loose(self._parts[place].code)
            matcher.set_seq1(code)
            likeness = max(matcher.ratio(), _likeness_in_place(wanted, code))
            if likeness >= _LIKE_ENOUGH:
                ranked.append((-likeness, -_common_start(wanted, code), place))
        return [place for *_rank, place in sorted(ranked)]


def _spellings(printed: str) -> dict[str, Bits]:
    """A code with its dots and without, each with the lengths at which its groups end.

    >>> {code: bin(ends) for code, ends in _spellings("1.5 V").items()}
    {'1.5v': '0b11010', '15v': '0b1110'}
    """
    code, ends, bare_ends = "", 0, 0
    for piece in _PIECE.findall(fold(printed)):
        code += f".{piece}" if code[-1:].isdigit() and piece.isdigit() else piece
        ends, bare_ends = ends | 1 << len(code), bare_ends | 1 << len(code) - code.count(".")
    return {code: ends, code.replace(".", ""): bare_ends}


def _misprints(part: PartData) -> Iterator[str]:
    for remark in part.row.remarks:
        if remark.kind == Finding.CORRECTED and remark.letter == part.variant.letter and remark.printed:
            yield remark.printed


def _pairs(code: str) -> list[str]:
    """Neighbouring characters, bare and with their position, which is what tells codes of few digits apart."""
    marked = f"^{code}$"
    pairs = [marked[at : at + 2] for at in range(len(marked) - 1)]
    return list(dict.fromkeys([*pairs, *(f"{at}:{pair}" for at, pair in enumerate(pairs))]))


def _likeness_in_place(one: str, other: str) -> float:
    """The share of characters that agree where they stand. Two that are swapped count as one slip."""
    if len(one) != len(other):
        return 0
    slips = sum(a != b for a, b in zip(one, other, strict=True))
    return 1 - (1 if slips == 2 and sorted(one) == sorted(other) else slips) / len(one)


def _common_start(one: str, other: str) -> int:
    return next((at for at, (a, b) in enumerate(zip(one, other, strict=False)) if a != b), min(len(one), len(other)))
