"""The figures of a query that span several words or need converting: inches, splines and the values of a duty."""

import re
from collections.abc import Iterator

from catalog.search import text
from catalog.search.text import Profile, Word
from catalog.values.reading import Reading, find_values, read
from catalog.values.units import MM_PER_INCH, UNITS, Quantity

DUTY = (Quantity.POWER, Quantity.TORQUE, Quantity.SPEED, Quantity.ANGLE)
LARGEST_INCH_SHAFT = 6
UNMATCHABLE = "?"  # the plain form of a figure that no key of the index can match

_Span = tuple[int, int, Word]

_TIMES = r" ?[x×*-] ?"
_STANDARD = r"(?:(?:din ?iso ?14|iso ?14|din ?546[1-4]|uni ?\d{3,4}|kw|kn)\b[ -]*(?:[ab][ -]*)?)?"
_THREE = re.compile(
    rf"(?<![\w.,/-]){_STANDARD}(?:[ab](?=\d))?(\d\d?){_TIMES}(\d{{1,3}}){_TIMES}(\d{{1,3}})"
    r"(?: ?mm)?(?![\d.,]\d|\d|[a-wyz])",
    re.I,
)
_TEETH = re.compile(
    r"(?<![^\W\d])(?<![.,/])z ?[=-]? ?(\d\d?)\b|(?<![\w.,/])(\d\d?)[ -]?"
    r"(?:(splines?|splined)|z|t|teeth|tooth|dientes?|estr[ií]as?|canales|ranuras|nervios)\b(?! ?[=-]? ?\d(?<=z\d))",
    re.I,
)
_INCH = r"""(?:(?:\d[ -])?\d\d?/(?:2|4|8|16|32|64)|\d?\.\d{3}|\d(?:\.\d+)?(?= ?(?:"|in\b)))(?: ?(?:"|inch\b|in\b))?"""
# Two sizes in one, as of a key, a cross or a thread: 1/4 x 1/4, 1-1/16 x 3-7/32, 1/2-20.
_COMPOUND = re.compile(
    rf"(?<![\w.,/-])({_INCH})(?:(?: ?[x×*] ?(?:{_INCH}|\d\d?\b(?![.,]\d)))+|(?<!\.\d{{3}})-\d\d?(?![\d/]))", re.I
)
_SPELLED = {
    "quarter inch|(?:un )?cuarto de pulgada": 0.25,
    "half(?: an)?[ -]inch|media pulgada": 0.5,
    "three[ -]quarters?(?: of an)? inch|tres cuartos(?: de pulgada)?": 0.75,
    "one[ -]inch|una pulgada": 1,
    "(?:an? |one |1 )?inch and a quarter|(?:una |1 )?pulgada y cuarto": 1.25,
    "(?:an? |one |1 )?inch and a half|(?:una |1 )?pulgada y media": 1.5,
}
_IN_WORDS = re.compile(
    rf"\b(?:{'|'.join(f'({phrases})' for phrases in _SPELLED)})\b(?! and a| y (?:media|cuarto))", re.I
)
# Most of what is typed is the start of a code, such as 01.020.1 or DIN 471-2, and is spared the closer look.
_MAY_HOLD_FIGURE = re.compile(r"\d ?[^\d .,-]|\d-[^\d]|\d-\d+-|z|(?<![^ ])\.|inch|pulg|cuartos", re.I)
_BARE_POINT = re.compile(r"(?<![^ ])\.(?=\d)")
_KEY_WORD = re.compile(r"\b(?:keys?|chavetas?|6885)\b", re.I)
_AFTER_PREPOSITION = re.compile(r" (?!long|length|shaft|drive)[^\W\d]", re.I)


def words(query: str, spline_sizes: frozenset[float]) -> list[Word]:
    """Split a query as `text.words` does, but keep each figure whole and give it its meaning.

    `spline_sizes` are the outer diameters on sale, so that “25 spline” is not taken for 25 teeth.

    >>> [word.plain for word in words('u-joint 1-1/8" bore 2 cm', frozenset())]
    ['u', 'joint', '28.575', 'bore', '20']
    """
    if not _MAY_HOLD_FIGURE.search(query):
        return text.words(query)
    query = _BARE_POINT.sub("0.", query)
    spans: list[_Span] = []
    rest = query
    for finder in (_spelled, _compounds, _designations, lambda rest: _teeth(rest, spline_sizes), _values):
        for start, end, word in list(finder(rest)):
            spans.append((start, end, word))
            rest = rest[:start] + "|" * (end - start) + rest[end:]
    found, position = [], 0
    for start, end, word in sorted(spans, key=lambda span: span[0]):
        found += [*text.words(query[position:start]), word]
        position = end
    return found + text.words(query[position:])


def is_inch(word: Word) -> bool:
    return isinstance(word.value, Reading) and word.value.unit == UNITS["in"]


def duty_value(word: Word) -> Reading | None:
    value = word.value
    return value if isinstance(value, Reading) and value.unit and value.unit.quantity in DUTY else None


def is_strict(word: Word, measure: str = "") -> bool:
    """Whether a size must be met exactly. No near size will do for an inch shaft or a spline."""
    return (
        (is_inch(word) and measure not in ("length", "outside"))
        or isinstance(word.value, Profile)
        or (word.plain == UNMATCHABLE and word.value is None)
    )


def pair_mm(word: Word) -> tuple[float, ...]:
    """The two sizes of a word such as 27x81.8 or 1-1/16 x 3-7/32. Empty for any other word."""
    if word.plain != UNMATCHABLE or word.value:
        return text.pair(word.plain) or ()
    pieces = inch_words(word)
    return tuple(float(piece.plain) for piece in pieces) if len(pieces) == 2 else ()


def inch_words(word: Word) -> list[Word]:
    """Each size of a word such as 1/2 x 3/4, as a word of its own."""
    readings = ((piece.strip(), read(piece)) for piece in re.split("[xX×*]", word.typed))
    return [_in_inches(typed, min(reading.numbers.values())) for typed, reading in readings if reading]


def _in_inches(typed: str, inches: float) -> Word:
    return Word(typed, text.by(round(inches * MM_PER_INCH, 4)), Reading({".": inches}, UNITS["in"]))


def _spelled(query: str) -> Iterator[_Span]:
    for found in _IN_WORDS.finditer(query):
        yield *found.span(), _in_inches(found[0], list(_SPELLED.values())[(found.lastindex or 1) - 1])


def _compounds(query: str) -> Iterator[_Span]:
    return ((*found.span(), Word(found[0], UNMATCHABLE)) for found in _COMPOUND.finditer(query))


def _designations(query: str) -> Iterator[_Span]:
    """Teeth × minor × major diameter, or the teeth last. A key's three sizes have other proportions."""
    for found in () if _KEY_WORD.search(query) else _THREE.finditer(query):
        first, second, third = map(float, found.groups())
        for teeth, minor, major in ((first, second, third), (third, *sorted((first, second)))):
            if 4 <= teeth < minor < major <= 1.3 * minor and minor > 10 and (teeth == first or teeth <= 10):
                yield *found.span(), Word(found[0], UNMATCHABLE, Profile(teeth, minor, major))
                break


def _teeth(query: str, spline_sizes: frozenset[float]) -> Iterator[_Span]:
    for found in _TEETH.finditer(query):
        teeth = float(found[1] or found[2])
        if teeth >= 4 and not (found[3] and teeth in spline_sizes):
            yield *found.span(), Word(found[0], UNMATCHABLE, Profile(teeth))


def _values(query: str) -> Iterator[_Span]:
    values = list(find_values(query))
    in_duty = sum(bool(one.reading.unit and one.reading.unit.quantity in DUTY) for one in values) > 1
    for found in values:
        typed, reading, unit = query[found.start : found.end], found.reading, found.reading.unit
        if unit is None and re.search(r"/ ?(?:2|4|8|16|32|64)\b", typed):
            reading = Reading(reading.numbers, unit := UNITS["in"], True, reading.is_diameter)
        if unit is None or (unit == UNITS["mm"] and not reading.is_fraction):
            continue
        if unit.quantity in DUTY:
            # By itself, 105W is likelier a slip for the code 105V than a power.
            if in_duty or not re.fullmatch(r"\d+w", typed, re.I):
                yield found.start, found.end, Word(typed, UNMATCHABLE, reading)
        elif unit.quantity == Quantity.LENGTH and not _is_preposition(typed, query[found.end :]):
            # Of the two readings of 1.125 in, the larger is no part's size.
            mm = min(map(abs, reading.numbers_in(UNITS["mm"]).values()))
            yield found.start, found.end, Word(typed, text.by(round(mm, 4)), reading)


def _is_preposition(typed: str, after: str) -> bool:
    """Whether this is the “20 in” of “joint 20 in stainless”."""
    whole = re.fullmatch(r"(\d+) in", typed, re.I)
    return bool(whole and int(whole[1]) >= LARGEST_INCH_SHAFT and _AFTER_PREPOSITION.match(after))
