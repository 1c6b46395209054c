"""Field validators that several models share."""

import math
import unicodedata

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

# The range of any stored figure: wide enough for a real one, and narrow enough that no formula overflows.
SMALLEST, LARGEST = 1e-4, 1e7


def finite(value: float) -> None:
    if not math.isfinite(value):
        raise ValidationError(_("Enter a number."))


def positive(value: float) -> None:
    finite(value)
    if value < SMALLEST:
        raise ValidationError(_("Enter a number above 0."))
    if value > LARGEST:
        raise ValidationError(_("This number is too large to be real."))


def is_control(character: str) -> bool:
    """Whether a character is a line break, or one that no page, PDF or spreadsheet can hold."""
    return unicodedata.category(character) in ("Cc", "Cs", "Zl", "Zp") or character in "\ufffe\uffff"


def one_line(text: str) -> None:
    if not text.isprintable() and any(map(is_control, text)):
        raise ValidationError(_("Remove the line break or invisible character."))
