"""Cutting text into words. Queries and the catalogue's own text are cut alike."""

import re
import unicodedata
from typing import NamedTuple

from catalog import figures
from catalog.values.reading import Reading

_TIMES = re.compile(r"(?<=\d) ?[x×*] ?(?=\d)", re.IGNORECASE)
_OPEN_TIMES = re.compile(r"(×[\d.,]+) ?[x×*]$", re.IGNORECASE)
_METRIC = re.compile(r"\bm[ -](?=\d)", re.IGNORECASE)
_NUMBER = r"[0-9]+(?:[.,][0-9]+)?"
# Matches a duty or an inch size, which is nothing to search by. It stays one word, so that its number is not taken for
# millimetres.
_FOREIGN = rf"{_NUMBER}(?:/[0-9]+)? ?(?:(?:nm|kw|hp|cv|rpm|kg|cm|inch|inches|pulgadas?|deg|degrees|grados)\b|[\"°])"
_WORD = re.compile(
    rf"{_FOREIGN}|{_NUMBER}(?:×{_NUMBER})* ?mm\b|[ø⌀]|[^\W_](?:[^\W_]|(?<=\d)[.,/](?=\d)|(?<=\d)×)*", re.IGNORECASE
)
_MILLIMETRES = re.compile(r"(?<=[0-9]) ?mm$")
_SIZE = re.compile(r"(?:0|[1-9][0-9]{0,5})(?:\.[0-9]{1,4})?")
_BEFORE_FRACTION = re.compile(r"(?<=\d)(?=[¼-¾⅐-⅞])")
# Signs that Unicode's normal form would spoil: it makes a letter of the º in 10º.
_SIGNS = str.maketrans({"º": "°", "˚": "°", "″": '"', "”": '"', "“": '"', "´": "'"})


class Profile(NamedTuple):
    """What a query says of a spline."""

    teeth: float | None = None
    minor_mm: float | None = None
    major_mm: float | None = None
    is_inch: bool = False


class Word(NamedTuple):
    typed: str
    plain: str
    value: Reading | Profile | None = None  # see `sizes`


def tidy(text: str) -> str:
    """Return a text with single spaces, ordinary digits and nothing unprintable.

    >>> tidy(" ２５\\x00mm  ٤٠ ")
    '25 mm 40'
    """
    if not (text.isascii() and text.isprintable()):
        text = unicodedata.normalize("NFKC", _BEFORE_FRACTION.sub(" ", text).translate(_SIGNS))
        text = "".join(map(_ordinary, text)).replace("⁄", "/")
    return " ".join(text.split())


def _ordinary(sign: str) -> str:
    if sign.isdecimal():
        return str(unicodedata.decimal(sign))
    return sign if sign.isprintable() else " "


def fold(text: str) -> str:
    """Return a text without case or accents.

    >>> fold("Rótula M12×1,25")
    'rotula m12x1.25'
    """
    text = text.casefold().replace("×", "x").replace(",", ".").replace("⌀", "ø")
    if text.isascii():
        return text
    return "".join(sign for sign in unicodedata.normalize("NFKD", text) if not unicodedata.combining(sign))


def stem(word: str) -> str:
    """What a word's singular and plural share, in English and in Spanish.

    >>> [stem(word) for word in ("keys", "stainless", "interiores", "doble", "dobles")]
    ['key', 'stainless', 'interior', 'dobl', 'dobl']
    """
    if len(word) > 3 and word.isalpha() and not word.endswith("ss"):
        word = word.removesuffix("s")
    return word.removesuffix("e") if len(word) > 4 else word


def words(text: str) -> list[Word]:
    """Split a text into words. A size stays one word however it is spaced.

    >>> [word.plain for word in words("Left-hand M 12, 8 x 7 x 40, Ø25 mm")]
    ['left', 'hand', 'm12', '8x7x40', 'ø', '25']
    """
    text = _METRIC.sub("M", _OPEN_TIMES.sub(r"\1×", _TIMES.sub("×", text)))
    return [Word(typed, _MILLIMETRES.sub("", fold(typed))) for typed in _WORD.findall(text)]


def stems(text: str) -> list[str]:
    return [stem(word.plain) for word in words(text)]


def is_foreign(word: Word) -> bool:
    return bool(re.fullmatch(_FOREIGN, word.plain))


def size(plain: str) -> float | None:
    """The number that a word stands for. With a leading zero it is a code.

    >>> size("2.5"), size("02.032")
    (2.5, None)
    """
    return float(plain) if _SIZE.fullmatch(plain) else None


def pair(plain: str) -> tuple[float, float] | None:
    """The two numbers of a size such as 27x81.8."""
    first, _times, second = plain.partition("x")
    return (one, other) if (one := size(first)) and (other := size(second)) else None


def by(*numbers: float) -> str:
    """
    >>> by(8.0, 7.0, 40.0)
    '8x7x40'
    """
    return "x".join(map(figures.exact, numbers))
