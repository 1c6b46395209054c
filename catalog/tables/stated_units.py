"""The units that a sheet states for its figures. Each is converted or refused, and never dropped."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from catalog import figures
from catalog.rows import read_number
from catalog.sheets.cells import Number, Unreadable
from catalog.tables.headings import Target
from catalog.terms import Role
from catalog.values.reading import Reading, read
from catalog.values.units import Quantity, Unit, convert, unit_named

_PLAIN = re.compile(r"[0-9.,/]*")
_TOKEN = re.compile(r"[^\s,;:()\[\]=]+|[,;:()\[\]=]")
_JOINED = re.compile(r"[^/_]+|/")  # as in “Torque/kgm”
_LEADS = ("in", "en", "(", "[", ":", ",", "/")
# Words that spell a unit, but in a title mean something else, or only the tolerances.
_NO_UNITS = ("mt", "mts", "pie", "pies", "min", "second", "segundo", "ins", "ch", "µm", "μm", "um", "micras", "microns")
_ALL_LENGTHS = re.compile(r"\b(?:dimension|cotas|medidas|measure|units?\b|unidad|values|valores)", re.IGNORECASE)
_LIKE_TORQUE = (Quantity.POWER, Quantity.FORCE, Quantity.MASS)
_LONGEST_CAPTION = 500
_DIGITS = 7  # enough for any sixteenth of an inch in mm


@dataclass(frozen=True)
class Mention:
    """A unit in a title or a footnote."""

    spelling: str
    caption: str
    is_declared: bool  # as in “(kgm)” or “in inches”, and not in passing, as in “inch series”


def mentions(caption: str) -> Iterator[Mention]:
    """The units that a text names. That of a value, as in “at 10°”, says nothing about the table.

    >>> [(one.spelling, one.is_declared) for one in mentions("Inch series, torque in lb ft at 10 deg")]
    [('Inch', False), ('lb ft', True)]
    """
    tokens = _TOKEN.findall(caption[:_LONGEST_CAPTION])
    words = [word for token in tokens for word in ([token] if unit_named(token) else _JOINED.findall(token))]
    index = 0
    while index < len(words):
        before, word = words[index - 1].lower() if index else "", words[index].lower().rstrip(".")
        is_preposition = word == "in" and index + 1 < len(words) and words[index + 1][0].isalpha()
        spans = (" ".join(words[index : index + count]) for count in (3, 2, 1))
        spelling = "" if is_preposition or not word.strip("*-–") else next(filter(unit_named, spans), "")
        is_declared = before in _LEADS
        # In “Table 3 kgm” the number is no torque, so only an equation such as “1 kgm = 9.81 Nm” is let pass.
        is_torque = (unit := unit_named(spelling)) is not None and unit.quantity == Quantity.TORQUE
        is_value = bool(figures.readings(before)) and (not is_torque or "=" in words)
        is_unit = spelling.lower().rstrip(".") not in _NO_UNITS and (
            before in _LEADS[:4] or len(spelling.rstrip(".")) > 1
        )
        if spelling and is_unit and not is_value:
            yield Mention(spelling, caption, is_declared)
        index += len(spelling.split()) or 1


def own_unit(target: Target) -> Unit | None:
    return unit_named(target.unit) if target.unit else None


def column_unit(target: Target, stated: Sequence[Unit | None]) -> Unit | None:
    """The unit that a heading and a units row give a column, if they give one."""
    own = own_unit(target)
    units = list(dict.fromkeys(_as_quantity_of(unit, own) for unit in stated if unit))
    if len(units) > 1:
        message = _("The column “%(column)s” has two units, %(one)s and %(other)s.")
        raise ValidationError(message % {"column": target.name, "one": units[0].symbol, "other": units[1].symbol})
    for unit in units:
        # Texts such as a tube's 32×1.5 are in mm, and motors' powers in kW. They cannot be converted.
        of_text = "" if target.holds_figures else "kW" if target.role == Role.MOTOR_POWERS else "mm"
        is_weight_of_1000 = (target.unit, unit.symbol) == ("kg/1000", "g")
        if unit.symbol == of_text or is_weight_of_1000:
            return None
        if own is None or own.quantity != unit.quantity:
            raise no_conversion(unit.symbol, target)
    return units[0] if units else None


def _as_quantity_of(unit: Unit, own: Unit | None) -> Unit:
    """Take kg for a force in a column of forces."""
    return (own and unit_named(unit.symbol, own.quantity)) or unit


def no_conversion(unit: str, target: Target) -> ValidationError:
    message = _("The column “%(column)s” is in %(own)s, and “%(unit)s” cannot be converted to that.")
    if not target.unit:
        message = _("The column “%(column)s” has no unit, so “%(unit)s” cannot be converted.")
    return ValidationError(message % {"column": target.name, "own": target.unit, "unit": unit})


def caption_unit(target: Target, named: Sequence[Mention], *, is_rating: bool) -> Unit | None:
    """The unit that titles and footnotes give a column with none of its own. Raises unless they leave no doubt."""
    if (own := own_unit(target)) is None:
        return None
    units = {mention: unit for mention in named if (unit := unit_named(mention.spelling, own.quantity))}
    alike = {mention: unit for mention, unit in units.items() if unit.quantity == own.quantity}
    if is_rating and not alike:  # some makers rate by power
        for mention, unit in units.items():
            if unit.quantity in _LIKE_TORQUE:
                raise _in_doubt(mention, target)
    others = [mention for mention, unit in alike.items() if unit != own]
    if not others:
        return None
    # “Bores in inches” does not say what the lengths are in.
    sure = (one.is_declared and (own.quantity != Quantity.LENGTH or _ALL_LENGTHS.search(one.caption)) for one in others)
    if len(set(alike.values())) > 1 or not any(sure):
        raise _in_doubt(others[0], target)
    return alike[others[0]]


def _in_doubt(mention: Mention, target: Target) -> ValidationError:
    message = _(
        "“%(text)s” names %(unit)s, but the column “%(column)s” is in %(own)s. Write each column's unit in its heading."
    )
    words = {"text": mention.caption, "unit": mention.spelling, "column": target.name, "own": target.unit}
    return ValidationError(message % words)


def without_unit(cell: str, target: Target) -> str:
    """A cell without a unit that is its column's own, spelt as the column spells it."""
    return cell.removesuffix(target.unit).strip() if target.unit and type(cell) is str else cell


def converted(cell: str, target: Target, unit: Unit | None, mark: Callable[[], str | None]) -> tuple[str, Unit | None]:
    """A figure in its column's unit, and the other unit that it was in. `unit` is that of a bare number.

    What is no figure comes back as it is, for the loader to name.
    """
    if isinstance(cell, Unreadable) or not cell or (_PLAIN.fullmatch(cell) and (not unit or unit == own_unit(target))):
        return cell, None
    own = own_unit(target)
    found = _values(cell, own, unit)
    if not found:
        return (cell if own else without_unit(cell, target)), None
    units = [value.unit or found[-1].unit or unit or own for value in found]
    for one in units:
        if one and (own is None or one.quantity != own.quantity):
            raise no_conversion(one.symbol, target)
    if all(one == own for one in units):
        # Leave a figure that reads two ways as it was written, for the stored figures to settle.
        return "/".join(map(_spelt, found)), None
    numbers = [
        float(f"{convert(read_number(_spelt(value), mark()), one, own):.{_DIGITS}g}")
        for value, one in zip(found, units, strict=True)
        if one and own
    ]
    return as_numbers(numbers), next(one for one in units if one != own)


def _values(cell: str, own: Unit | None, unit: Unit | None) -> list[Reading]:
    """The one value of a cell, or the two of a pair. Only in inches is 3/4 a fraction."""
    quantity = own.quantity if own else None
    whole = read(cell, quantity)
    if whole and not (whole.is_fraction and "/" in cell and getattr(whole.unit or unit, "symbol", "") != "in"):
        return [whole]
    pair = [read(piece, quantity) for piece in cell.split("/", 1)]
    return [value for value in pair if value] if all(pair) else []


def _spelt(value: Reading) -> str:
    """A value's number alone, with the decimal mark that it was written with."""
    if value.number is None:
        mark = min(value.numbers, key=lambda mark: abs(value.numbers[mark]))
        return f"{value.numbers[mark]:.3f}".replace(".", mark)
    if len(value.numbers) > 1:
        return Number.of(value.number)
    return figures.unambiguous(value.number).replace(".", next(iter(value.numbers)))


def marks_in(cells: Sequence[str]) -> set[str]:
    """The decimal marks that these cells prove, with or without their units."""
    pieces = {piece for cell in cells if type(cell) is str for piece in cell.split("/")}
    return {mark for piece in pieces if (found := read(piece)) and len(found.numbers) == 1 for mark in found.numbers}


def as_numbers(numbers: Sequence[float]) -> Number:
    """One figure or a pair, spelt by us, so that it proves nothing about the file's decimal mark."""
    cell = Number("/".join(map(figures.unambiguous, numbers)))
    cell.value = numbers[0]
    return cell
