"""Cells on their way in. Each is text; a workbook's cell also remembers what it was."""

import datetime
import math
import unicodedata
from dataclasses import dataclass

from django.utils.translation import gettext as _

from catalog import figures

_INVISIBLE = str.maketrans({"\u00a0": " ", **dict.fromkeys("\u200b\u200e\u200f\u2060\ufeff\u00ad")})
_FORMULA_START = ("=", "+", "-", "@")
_DASHES = "-‐‑‒–—―−"
_UNKNOWN = {"n/a", "n.a", "n. a", "n/d", "n.d", "n. d", "s/d", "?", "/", "unknown", "desconocido", "sin datos"}


@dataclass(frozen=True)
class Line:
    number: int
    cells: list[str]


@dataclass(frozen=True)
class Page:
    """A worksheet, or the whole of a text. Only its filled lines are kept, each with its number in the file."""

    title: str
    lines: list[Line]
    delimiter: str = ""  # none in a workbook
    hidden: bool = False
    hidden_lines: tuple[int, ...] = ()  # filled rows that are hidden or filtered out; known only of XLSX


class Number(str):
    """A numeric cell, spelt so that it can be read only one way."""

    value: float

    @classmethod
    def of(cls, value: float) -> "Number":
        # Round to the 15 digits that spreadsheets show. What lies beyond is the noise of their arithmetic.
        value = float(f"{value:.15g}")
        cell = cls(figures.unambiguous(value))
        cell.value = value
        return cell


class Unreadable(str):
    """A cell that holds neither text nor a number. `day` is set if it holds a date."""

    fault: str
    day: datetime.date | None

    @classmethod
    def of(cls, shown: str, fault: str, day: datetime.date | None = None) -> "Unreadable":
        cell = cls(shown)
        cell.fault, cell.day = fault, day
        return cell


def merged_cell() -> Unreadable:
    """A cell that a merged cell covers. It holds no value, and reading it as empty would erase a figure."""
    return Unreadable.of("", _("The cell is merged with another. Unmerge them, and fill each one."))


def error_cell(error: str) -> Unreadable:
    return Unreadable.of(error, _("The cell holds the error %s.") % error)


def typed_cell(value: str | float | datetime.date | datetime.time | datetime.timedelta) -> str:
    """The cell for a value that a workbook stores with its type."""
    if isinstance(value, str):
        return unguarded(tidy(value.replace("_x000D_", "")))
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        day = value.date() if isinstance(value, datetime.datetime) else value
        fault = _("The cell holds a date or time, %s. Format it as text and type the value again.") % day
        return Unreadable.of(str(day), fault, day if isinstance(day, datetime.date) else None)
    if isinstance(value, bool) or not math.isfinite(value):
        return Unreadable.of(str(value), _("The cell holds %s, which is neither text nor a number.") % value)
    return Number.of(value)


def is_unknown(cell: str) -> bool:
    """Whether a cell is empty, or says that there is no figure.

    >>> [is_unknown(cell) for cell in ("", "–", "--", "N/A", "n.d.", "0", "-5")]
    [True, True, True, True, True, False, False]
    """
    return not isinstance(cell, Unreadable) and (not cell.strip(_DASHES) or cell.casefold().rstrip(".") in _UNKNOWN)


def tidy(text: str) -> str:
    """Return a text without invisible characters and outer spaces, in Unicode's composed form."""
    return unicodedata.normalize("NFC", text.translate(_INVISIBLE).replace("\r\n", "\n").strip())


def starts_like_formula(text: str) -> bool:
    return text.lstrip("' \t\r").startswith(_FORMULA_START)


def unguarded(text: str) -> str:
    """Take off the apostrophe that kept a spreadsheet from running a text. Saving our CSV as XLSX keeps it too."""
    return text[1:] if text.startswith("'") and starts_like_formula(text) else text


def as_text(cell: str) -> str:
    """Read a cell where text is expected: a numeric one gives its exact digits."""
    return figures.exact(cell.value) if isinstance(cell, Number) else cell
