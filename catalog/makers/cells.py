"""A maker's cells as figures in our units."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from statistics import median

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from catalog.makers import words
from catalog.makers.printed import Printed
from catalog.sheets.cells import Number, Unreadable, as_text
from catalog.values.reading import Reading, find_values, read
from catalog.values.units import UNITS, Quantity, Unit, convert, unit_named

TOLERANCE = re.compile(r"(?<![A-Za-z])(?:H|h|JS|Js|js|P|N|D(?=10))(?:[6-9]|1[0-3])\b|± ?[0-9.,]+")
_FASTEST = 30_000  # rpm; a larger number is a code
_FOOTNOTE_MARK = re.compile(r"\s*(?:\*+|\([0-9a-z*]\)|[¹²³†])$")


def readings_of(cell: str) -> list[Reading]:
    """The one or two values of a cell, without a tolerance or a footnote's mark. There are none in a text.

    >>> [[one.number for one in readings_of(cell)] for cell in ("10 H7", "85*", "40/35", "3/4", "KG 10")]
    [[10.0], [85.0], [40.0, 35.0], [0.75], []]
    """
    if isinstance(cell, Unreadable):
        return []
    text = TOLERANCE.sub("", _FOOTNOTE_MARK.sub("", cell))
    if whole := read(cell) or read(text):
        return [whole]
    pair = [one for piece in text.split("/", 1) if (one := read(piece))]
    return pair if len(pair) == 2 else []


def has_footnote(cell: str) -> bool:
    """Whether a figure carries a footnote's mark, as “85*” does. The “¹” of “min⁻¹” is none."""
    return bool(readings_of(cell)) and not read(cell) and bool(_FOOTNOTE_MARK.search(cell))


def typical(cells: list[str]) -> float | None:
    """The middle figure of a column, or None if it holds mostly text. It serves proposals, and is never stored."""
    numbers = [min(found[0].numbers.values()) for cell in cells[:50] if (found := readings_of(cell))]
    return median(numbers) if 2 * len(numbers) > len(cells[:50]) else None


def unit_in(cells: list[str]) -> Unit | None:
    """The unit that all of a column's cells write."""
    units = {one.unit for cell in cells[:50] for one in readings_of(cell)}
    return units.pop() if len(units) == 1 else None


def speed_of(heading: str) -> int | None:
    """The speed that heads a column of ratings. Speeds are whole, so “1.000” is a thousand.

    >>> [speed_of(heading) for heading in ("1.000", "Par a 250 rpm", "n=500", "10°", "L1")]
    [1000, 250, 500, None, None]
    """
    found = [one.reading for one in find_values(heading.replace("=", " ").replace("@", " "))]
    found = [one for one in found if one.unit == UNITS["rpm"]] or [
        one for one in found if one.unit is None and re.fullmatch(r"(?:n|rpm)?[\s=:]*[0-9., ]+", heading.lower())
    ]
    if whole := read(heading):
        found = [whole] if whole.unit in (None, UNITS["rpm"]) else []
    speed = max(found[-1].numbers.values()) if found else 0.0
    return int(speed) if 1 <= speed <= _FASTEST and speed.is_integer() else None


def decimal_marks(tables: Iterable[Printed]) -> set[str]:
    """The marks that the figures written as text prove."""
    texts = {cell for table in tables for line in table.lines for cell in line.cells[1:] if type(cell) is str}
    found = (one.numbers for text in texts if re.search("[.,]", text) for one in readings_of(text))
    return {mark for numbers in found if len(numbers) == 1 for mark in numbers}


@dataclass
class Figures:
    """Reads the figures of one workbook."""

    mark: str = ""  # its decimal mark, where that is proven or was chosen
    needs_mark: bool = False

    def numbers(self, cell: str, stated: Unit, wanted: Unit) -> list[float]:
        """A cell's one or two numbers in the wanted unit. A unit in the cell comes before the stated one."""
        if isinstance(cell, Unreadable):
            raise ValidationError(cell.fault)
        if not (found := readings_of(cell)):
            raise ValidationError(_("“%s” is not a number.") % cell)
        return [self._converted(cell, one, found[-1].unit or stated, wanted) for one in found]

    def number(self, cell: str, stated: Unit, wanted: Unit) -> float:
        first, *more = self.numbers(cell, stated, wanted)
        if more:
            raise ValidationError(_("“%s” is not a number.") % cell)
        return first

    def _converted(self, cell: str, reading: Reading, stated: Unit, wanted: Unit) -> float:
        unit, values = reading.unit or stated, {"text": as_text(cell), "unit": stated.symbol}
        if unit.quantity != wanted.quantity:
            raise ValidationError(_("“%(text)s” does not convert to %(unit)s.") % {**values, "unit": wanted.symbol})
        if reading.is_fraction and unit.quantity == Quantity.LENGTH and unit != UNITS["in"]:
            raise ValidationError(_("“%(text)s” looks like inches, but its column is in %(unit)s.") % values)
        number = cell.value if isinstance(cell, Number) else reading.number
        if number is None and not self.mark:
            self.needs_mark = True
            raise ValidationError(_("“%s” can be read two ways. Choose the decimal mark.") % cell)
        number = reading.numbers[self.mark] if number is None else number
        return number if unit == wanted else short(convert(number, unit, wanted), wanted)


def short(number: float, unit: Unit) -> float:
    """A converted figure without its endless decimals. A length keeps enough for an inch shaft to match its bore."""
    return round(number, 4) if unit.quantity == Quantity.LENGTH else float(f"{number:.5g}")


def unit_stated(texts: Iterable[str], *quantities: Quantity) -> Unit | None:
    """The unit of one of these quantities that the first text to name any names, if it names only one.

    >>> unit_stated(["Par admisible en kg·m a 10°"], Quantity.TORQUE).symbol, unit_stated(["Made in Spain"], "length")
    ('kgf·m', None)
    """
    for text in texts:
        if found := set(_units_named(text, quantities)):
            return found.pop() if len(found) == 1 else None
    return None


def _units_named(text: str, quantities: tuple[Quantity, ...]) -> Iterable[Unit]:
    pieces = re.findall(r"[^\s()\[\],;:/\\]+", words.plain(text[:300]))
    if Quantity.LENGTH in quantities:  # “in” and “m” are also words and letters
        yield from (UNITS["mm"] for piece in pieces if re.fullmatch(r"mm\.?|mill?imet\w+\.?", piece))
        yield from (UNITS["in"] for piece in pieces if re.fullmatch(r"(?:inch|inches|pulgadas)\.?", piece))
        yield from (UNITS["in"] for _match in re.findall(r"[(\[]in\.?[)\]]", text.lower()))
        return
    at = 0
    while at < len(pieces):
        # In “torque in lb-ft”, the first “in” is no inch.
        spans = (1,) if pieces[at] == "in" and unit_named("".join(pieces[at + 1 : at + 3])) in _TORQUES else (2, 1)
        for span in spans:
            if (unit := unit_named("".join(pieces[at : at + span]))) and unit.quantity in quantities:
                yield unit
                at += span - 1
                break
        at += 1


_TORQUES = [unit for unit in UNITS.values() if unit.quantity == Quantity.TORQUE]
