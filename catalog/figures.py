"""Reading and writing numbers as people do.

`exact` and `unambiguous` are for addresses, files and keys, and never change with the language. All that comes after
them is for reading, and follows it. Asking for the language costs more than the writing, so most whole numbers do not.
"""

import math
import re
from collections.abc import Iterable
from decimal import Decimal

from django.utils.translation import get_language

_SPACES = str.maketrans({"\u00a0": " ", "\u202f": " ", "\u2009": " ", "’": " ", "'": " ", "−": "-"})
_PLAIN = re.compile(r"[+-]?(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:[eE][+-]?[0-9]{1,3})?")
_GROUPED = re.compile(r"([+-]?[1-9][0-9]{0,2}([., ])[0-9]{3}(?:\2[0-9]{3})*)(?:(?!\2)([.,])([0-9]+))?")
_DECIMAL_POINT = re.compile(r"(?<![0-9.])((?:0|[1-9][0-9]*))\.(?=[0-9]+(?!\.?[0-9]))")
_LONG_WHOLE = re.compile(r"(?<![0-9.,])[1-9][0-9]{4,}")
_COMMA_LANGUAGES = ("es",)
_COMMA_MARKS = str.maketrans(".,", ",\u00a0")


def readings(text: str) -> dict[str, float]:
    """What a text is worth under each decimal mark that it allows. Empty if it is not a number.

    >>> readings("1,5")
    {',': 1.5}
    >>> readings("1.500")
    {'.': 1.5, ',': 1500.0}
    >>> readings("1.234,5"), readings("nan")
    ({',': 1234.5}, {})
    """
    text = text.translate(_SPACES).strip()
    found: dict[str, float] = {}
    if _PLAIN.fullmatch(text):
        found = dict.fromkeys([mark for mark in ".," if mark in text] or ".,", float(text.replace(",", ".")))
    if grouped := _GROUPED.fullmatch(text):
        whole, separator, mark, fraction = grouped.groups()
        value = float(f"{whole.replace(separator, '')}.{fraction or 0}")
        found |= dict.fromkeys(mark or ".,".replace(separator, ""), value)
    return {mark: value for mark, value in found.items() if math.isfinite(value)}


def decimal_marks(texts: Iterable[str]) -> set[str]:
    """The decimal marks that these texts prove to be in use.

    >>> decimal_marks(["12", "1.000", "11,4"])
    {','}
    """
    return {mark for found in map(readings, texts) if len(found) == 1 for mark in found}


def exact(number: float) -> str:
    """Every digit that the number holds, with no exponent.

    >>> exact(22.0), exact(0.00001), exact(1500)
    ('22', '0.00001', '1500')
    """
    text = repr(number + 0.0)
    return f"{Decimal(text).normalize():f}" if "e" in text or "n" in text else text.removesuffix(".0")


def unambiguous(number: float) -> str:
    """As `exact`, but never with a point that could be taken for a thousands separator.

    >>> unambiguous(2.206), unambiguous(2.5)
    ('2.2060', '2.5')
    """
    text = exact(number)
    return text + "0" if text[-4:-3] == "." and _GROUPED.fullmatch(text) else text


def uses_comma() -> bool:
    return get_language() in _COMMA_LANGUAGES


def localised(text: str) -> str:
    """A printed text with the reader's decimal mark. What can only be a code keeps its points.

    >>> from django.utils.translation import override
    >>> with override("es"):
    ...     localised("M10×1.25"), localised("0/-0.048"), localised("04.020"), localised("1.020.120")
    ('M10×1,25', '0/-0,048', '04.020', '1.020.120')
    """
    return _DECIMAL_POINT.sub(r"\1,", text) if "." in text and uses_comma() else text


def grouped(text: str) -> str:
    """Localise a text of nothing but figures, as `localised` does. In Spanish they are grouped from five digits on."""
    if (len(text) < 5 and "." not in text) or not uses_comma():
        return text
    return _LONG_WHOLE.sub(lambda whole: f"{int(whole[0]):,}", text).translate(_COMMA_MARKS)


def written(number: float) -> str:
    """Write a number for reading, with every digit."""
    return grouped(exact(number))


def to_type(number: float) -> str:
    """Write a number so that it has one reading in any language: for a field, or a message that says what to type."""
    return localised(unambiguous(number))


def listed(texts: Iterable[str]) -> str:
    """Join figures into a list: with commas, or with semicolons where the comma is the decimal mark."""
    return ("; " if uses_comma() else ", ").join(texts)


def percent(figure: str) -> str:
    """Add the percent sign to a written figure. Spanish sets it apart with a space."""
    return f"{figure}\u00a0%" if uses_comma() else f"{figure}%"


def rounded(number: float, digits: int = 4, *, comma: bool | None = None) -> str:
    """Write a number for reading, with a few significant digits but all whole ones, grouped from five on.

    A caller that writes hundreds may look up `uses_comma` once, and pass it as `comma`.

    >>> rounded(14.0468), rounded(22.0), rounded(2000), rounded(56987.7), rounded(0.12448)
    ('14.05', '22', '2000', '56,988', '0.1245')
    """
    size = abs(number)
    if size >= 9999.5 and size >= 10 ** (digits - 1):
        text = f"{number:,.0f}"
    elif size >= 10 ** (digits - 1):
        return f"{number:.0f}"
    else:
        text = f"{number + 0.0:.{digits}g}"
        if "e" in text:
            text = exact(float(text))
        if size >= 9999.5:
            return grouped(text)
        if "." not in text:
            return text
    return text.translate(_COMMA_MARKS) if (uses_comma() if comma is None else comma) else text
