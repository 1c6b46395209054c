"""Cells on their way in. Each is text; a workbook's cell also remembers what it was."""

import datetime
import unicodedata
from dataclasses import dataclass

from catalog import figures

_INVISIBLE = str.maketrans({"\u00a0": " ", **dict.fromkeys("\u200b\u200e\u200f\u2060\ufeff\u00ad")})
_FORMULA_START = ("=", "+", "-", "@")


@dataclass(frozen=True)
class Line:
    number: int
    cells: list[str]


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
