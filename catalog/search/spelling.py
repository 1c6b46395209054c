"""Correcting a slip, and never a real word: a buyer who types “plate” does not mean “plato”."""

import difflib
import functools
from collections.abc import Iterator, Mapping
from pathlib import Path

from catalog.search import kinds, text

_LIKE_ENOUGH = 0.74
_SHORT = 4  # up to this many letters, only a swap of two is a sure slip
_LONG = 9  # from this many, a word with two slips is still recognisable


@functools.cache
def _listed(name: str) -> frozenset[str]:
    lines = (Path(__file__).parent / "words" / name).read_text(encoding="utf-8").splitlines()
    return frozenset(text.fold(word) for line in lines if not line.startswith("#") for word in line.split())


def _is_listed(plain: str, name: str) -> bool:
    return not _listed(name).isdisjoint((plain, plain.removesuffix("s"), plain.removesuffix("es")))


def is_trade_word(plain: str) -> bool:
    """Whether a word is whole as it stands, and so no start of another: “pin” is not half of “pintado”."""
    return _is_listed(plain, "trade.txt")


def corrected(plain: str, spellings: Mapping[str, str]) -> str | None:
    """The known word that this one is a slip for, if it is no word itself.

    >>> [corrected(word, {"circlip": "circlip", "plato": "plato"}) for word in ("circlp", "plate", "pto")]
    ['circlip', None, None]
    """
    if not plain.isalpha() or len(plain) < 3 or plain in spellings or text.stem(plain) in kinds.WORDS:
        return None
    if is_trade_word(plain) or _is_listed(plain, "lookalikes.txt"):
        return None
    known = [one for one in spellings if abs(len(one) - len(plain)) <= 2]
    close = [one for one in _swaps(plain) if one in spellings] or difflib.get_close_matches(
        plain, known, 3, _LIKE_ENOUGH
    )
    return next((spellings[one] for one in close if is_slip(plain, one)), None)


def is_slip(typed: str, meant: str) -> bool:
    """Whether two words differ by no more than a hurried hand would make them.

    >>> is_slip("kye", "key"), is_slip("toma", "goma"), is_slip("chabeta", "chaveta")
    (True, False, True)
    """
    if meant in _swaps(typed):
        return True
    if len(meant) <= _SHORT or (typed[0] != meant[0] and len(meant) <= _SHORT + 1):
        return False
    return _within(typed, meant, 2 if len(meant) >= _LONG and typed[:3] == meant[:3] else 1)


def _within(one: str, other: str, slips: int) -> bool:
    """Whether this many letters added, dropped, changed or swapped can turn one word into the other."""
    while one and other and one[0] == other[0]:
        one, other = one[1:], other[1:]
    if not (one and other and slips):
        return max(len(one), len(other)) <= slips
    rests = [(one[1:], other), (one, other[1:]), (one[1:], other[1:])]
    rests += [(one[2:], other[2:])] if one[:2] == other[1::-1] else []
    return any(_within(*rest, slips - 1) for rest in rests)


def _swaps(word: str) -> Iterator[str]:
    """Yield the word with each pair of neighbouring letters swapped. In a short word, difflib misses that slip."""
    return (word[:at] + word[at + 1] + word[at] + word[at + 2 :] for at in range(len(word) - 1))
