"""How many pieces a cell or a phrase asks for."""

import re

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from catalog import figures

NUMBER = r"[-+−]?[0-9]{1,12}(?:[.,][0-9]{1,12}){0,3}"
PIECES = r"(?:u|un|uds?|unds?|unids?|unidad(?:es)?|pz|pzs|pzas?|piezas?|pcs?|pces?|pieces?|units?|ea|each|off|stk)\b\.?"
_MARKED = re.compile(rf"[x×] ?(.+)|(.+?) ?(?:[x×]|{PIECES})", re.IGNORECASE)
_EXPONENT = re.compile(r"[0-9][eE][0-9]")  # a spreadsheet writes 1E+03, and 1e3 is more likely a slip
_LONGEST = 40


def numbers(cell: str) -> set[float]:
    """What a cell may count: nothing if it is no number, and two numbers for 1.000.

    >>> numbers("4,00"), numbers("4 uds."), sorted(numbers("1.000")), numbers("14 mm")
    ({4.0}, {4.0}, [1.0, 1000.0], set())
    """
    if len(cell) > _LONGEST or _EXPONENT.search(cell):
        return set()
    marked = _MARKED.fullmatch(cell)
    return set(figures.readings(marked[1] or marked[2] if marked else cell).values())


def is_marked(cell: str) -> bool:
    """Whether a cell says itself that it counts pieces."""
    return bool(numbers(cell) and _MARKED.fullmatch(cell))


def quantity(cell: str) -> int:
    found = sorted(numbers(cell))
    if not cell:
        raise ValidationError(_("It has no quantity."))
    if len(found) > 1:
        message = _("The quantity %(typed)s can be read two ways. Type it with no point or comma.")
    elif not found or not found[0].is_integer() or found[0] < 1:
        message = _("The quantity must be a whole number from 1, and not “%(typed)s”.")
    else:
        return int(found[0])
    raise ValidationError(message % {"typed": cell[:_LONGEST]})
