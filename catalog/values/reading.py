"""A value as it is typed or written in a cell: a number or a fraction, with or without its unit."""

import math
import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass

from catalog import figures
from catalog.values.units import UNITS, Quantity, Unit, convert, unit_named

# No value is longer. With this, and bounds on every repeat in running text, reading takes linear time.
LONGEST = 100
_LONGEST_UNIT = 24

_VULGAR = "¼½¾⅓⅔⅛⅜⅝⅞"
# One character for another, so that spans hold.
_PLAIN = str.maketrans(
    {
        **dict.fromkeys("\t\u00a0\u202f\u2009", " "),
        **dict.fromkeys("−–‐‑", "-"),
        **dict.fromkeys("⁄∕", "/"),
        **dict.fromkeys("º˚", "°"),
        **dict.fromkeys("”“″", '"'),
        **dict.fromkeys("’‘′´", "'"),
    }
)
_DIAMETER = r"(?:[øØ⌀∅φΦϕ]|(?i:di[aá]m(?:eter|etro)?|dia)\.?)"
_PREFIX = re.compile(rf"{_DIAMETER} ?[=:]? ?")
_SUFFIX = re.compile(rf" ?{_DIAMETER}$")
_PART = rf"(?:(?P<over>[0-9]{{1,3}}) ?/ ?(?P<under>[0-9]{{1,3}})(?![0-9])|(?P<vulgar>[{_VULGAR}]))"
_FRACTION = re.compile(
    rf"""(?P<sign>[+-]?)(?:(?P<whole>[0-9]{{1,4}})(?: ?- ?|[ .+]|(?P<inch>") ?|(?=[{_VULGAR}])))?{_PART}"""
)
_DECIMAL = re.compile(r"[+-]?[.,]?[0-9](?:[0-9.,]|[ '](?=[0-9]{3}(?![0-9])))*(?:[eE][+-]?[0-9]{1,3})?")
_SIXTIETHS = r"[0-5]?[0-9](?:[.,][0-9]{1,6})?"
_DEGREES = re.compile(
    rf"([+-]?)([0-9]{{1,3}}) ?(?:°|deg(?:rees)?|grados) ?({_SIXTIETHS}) ?(?:'|min(?:ut[eo]s)?)"
    rf"""(?: ?({_SIXTIETHS}) ?(?:"|''))?"""
)
_FEET = re.compile(r"([0-9]{1,3}) ?(?:'|ft\.?) ?-? ?(?=[0-9])", re.IGNORECASE)
_START = re.compile(rf"(?<![\w.,/])(?<!\w-)(?:{_DIAMETER} ?)?-?(?:\.?[0-9]|[{_VULGAR}])")
_END = re.compile(r"""(?<=[\w°%"'])(?![\w°%"']|[.,/-][0-9])""")


@dataclass(frozen=True, slots=True)
class Reading:
    """`numbers` holds what the text is worth under each decimal mark that it allows, as `figures.readings` does."""

    numbers: dict[str, float]
    unit: Unit | None = None
    is_fraction: bool = False
    is_diameter: bool = False

    @property
    def number(self) -> float | None:
        """The number, or None where it depends on the decimal mark, as 1.500 does."""
        possible = set(self.numbers.values())
        return possible.pop() if len(possible) == 1 else None

    def numbers_in(self, unit: Unit) -> dict[str, float]:
        """The numbers in a unit, which a bare number is taken to be in. ValueError if they are of another quantity."""
        return {mark: convert(number, self.unit or unit, unit) for mark, number in self.numbers.items()}


@dataclass(frozen=True, slots=True)
class Found:
    start: int
    end: int
    reading: Reading


def read(text: str, quantity: Quantity | None = None) -> Reading | None:
    """Read a text that is one value and nothing else. `quantity` only settles a spelling that two units share.

    >>> [(found.number, found.unit.symbol) for found in map(read, ('1-1/16"', "12°30'", "2,5 kgm", "1450 1/min"))]
    [(1.0625, 'in'), (12.5, '°'), (2.5, 'kgf·m'), (1450.0, 'rpm')]
    >>> read("1.500 W").numbers, read("Ø20").number, read("105V")
    ({'.': 1.5, ',': 1500.0}, 20.0, None)
    """
    if len(text := text.strip()) > LONGEST:
        return None
    whole = " ".join(text.translate(_PLAIN).split())
    text = whole[prefix.end() :] if (prefix := _PREFIX.match(whole)) else _SUFFIX.sub("", whole)
    found = _degrees(text) or _feet_and_inches(text) or _fraction(text, quantity) or _decimal(text, quantity)
    if found is None or text == whole:
        return found
    if found.unit and found.unit.quantity != Quantity.LENGTH:
        return None
    return Reading(found.numbers, found.unit, found.is_fraction, is_diameter=True)


def find_values(text: str) -> Iterator[Found]:
    """The values in running text, in order. Digits that are part of a code, such as 105V or 6x21x25, are none.

    >>> text = "105V 7.5 kW, 1450 rpm 8 grados Ø 1 1/4 eje 20"
    >>> [text[found.start : found.end] for found in find_values(text)]
    ['7.5 kW', '1450 rpm', '8 grados', 'Ø 1 1/4', '20']
    """
    plain, position = text.translate(_PLAIN), 0
    while start := _START.search(plain, position):
        window = plain[start.start() : start.end() + 2 * _LONGEST_UNIT]
        ends = [end.end() for end in _END.finditer(window) if end.end() < len(window) or _ends_at(plain, start, end)]
        position = start.end()
        for end in reversed(ends[:6]):
            if (found := read(window[:end])) and _stands_alone(window[:end], found):
                position = start.start() + end
                yield Found(start.start(), position, found)
                break


def _ends_at(text: str, start: re.Match[str], end: re.Match[str]) -> bool:
    return bool(_END.match(text, start.start() + end.end()))


def _stands_alone(text: str, found: Reading) -> bool:
    """In running text, `20 100` is two numbers, `12/16` two sizes, and `25H` a code and not hours."""
    if not found.is_fraction and found.unit is None and re.search(r"[0-9] [0-9]", text):
        return False
    if (part := re.search(r"([0-9]+) ?/ ?([0-9]+)", text)) and math.gcd(int(part[1]), int(part[2])) > 1:
        return False
    if re.search(r"[0-9]{2} [0-9]{3}", text):
        return False
    return not re.search(r"[0-9] ?[CFGHMSTcfnt]$", text)


def _both(number: float) -> dict[str, float]:
    return dict.fromkeys(".,", number)


def _degrees(text: str) -> Reading | None:
    if not (found := _DEGREES.fullmatch(text)):
        return None
    degrees, minutes, seconds = (float((part or "0").replace(",", ".")) for part in found.groups()[1:])
    size = round(degrees + minutes / 60 + seconds / 3600, 10)
    return Reading(_both(-size if found[1] == "-" else size), UNITS["°"])


def _feet_and_inches(text: str) -> Reading | None:
    if not (feet := _FEET.match(text)):
        return None
    rest = text[feet.end() :]
    inches = _fraction(rest, None) or _decimal(rest, None)
    if not inches or inches.unit != UNITS["in"] or inches.number is None or inches.number >= 12:
        return None
    return Reading(_both(12 * int(feet[1]) + inches.number), UNITS["in"], inches.is_fraction)


def _fraction(text: str, quantity: Quantity | None) -> Reading | None:
    """A proper fraction of the kind that sizes and powers come in. `40/35` and `20/25` are pairs of sizes."""
    if not (found := _FRACTION.match(text)):
        return None
    if found["vulgar"]:
        part = unicodedata.numeric(found["vulgar"])
    else:
        over, under = int(found["over"]), int(found["under"])
        if not 0 < over < under or not (over == 1 or under in (3, 4, 8, 16, 32, 64, 128)):
            return None
        part = over / under
    size = int(found["whole"] or 0) + part
    rest = (found["inch"] or "") + text[found.end() :]
    return _with_unit(_both(-size if found["sign"] == "-" else size), rest, quantity, is_fraction=True)


def _decimal(text: str, quantity: Quantity | None) -> Reading | None:
    found = _DECIMAL.match(text)
    if not found or not (numbers := figures.readings(found[0])):
        return None
    return _with_unit(numbers, text[found.end() :], quantity)


def _with_unit(
    numbers: dict[str, float], rest: str, quantity: Quantity | None, *, is_fraction: bool = False
) -> Reading | None:
    unit = unit_named(rest, quantity) if rest else None
    return Reading(numbers, unit, is_fraction) if unit or not rest else None
