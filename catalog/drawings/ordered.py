"""What an order says of a part beyond its code, and the marks that tell those figures from the printed ones."""

import math
from dataclasses import dataclass, fields, replace

from django.utils.translation import gettext as _

from catalog.drawings.model import Figure, Origin
from catalog.figures import exact
from catalog.models.checks import LARGEST

_SAME_MM = 0.005  # an address may round a figure to two decimals


@dataclass(frozen=True, slots=True)
class Ordered:
    """The figures that an order adds to a code. None leaves a figure as it is printed."""

    bore_mm: float | None = None  # alone, it is the bore of both ends
    second_bore_mm: float | None = None
    length_mm: float | None = None  # a drive shaft's closed length, or a spline shaft's length
    travel_mm: float | None = None
    keyed: bool = False  # with the keyway that the maker cuts on request

    @property
    def bores_mm(self) -> tuple[float, float] | None:
        if self.bore_mm is None:
            return None
        return self.bore_mm, self.bore_mm if self.second_bore_mm is None else self.second_bore_mm


PARAMETERS = tuple(field.name for field in fields(Ordered))


class BadOrder(ValueError):
    """Raised for a figure that the part cannot have. Its message names the field of `Ordered`, and the range."""

    def __init__(self, parameter: str, reason: str, limits_mm: tuple[float, ...] = ()) -> None:
        super().__init__(f"{parameter}: {reason}")
        self.parameter, self.limits_mm = parameter, limits_mm  # the lowest, then the highest if the reason names one


def check_range(parameter: str, mm: float, low: float, high: float) -> None:
    if low - _SAME_MM <= mm <= high + _SAME_MM:
        return
    # Write the limits with a point in every language, as the parameter takes them.
    limits = {"low": exact(round(low, 3)), "high": exact(round(high, 3))}
    if high == LARGEST and mm < low:
        raise BadOrder(parameter, _("this part takes at least %(low)s mm.") % limits, (low,))
    reason = _("this part takes only %(low)s mm.") if low == high else _("this part takes %(low)s to %(high)s mm.")
    raise BadOrder(parameter, reason % limits, (low, high))


def is_same(one_mm: float, other_mm: float) -> bool:
    return math.isclose(one_mm, other_mm, abs_tol=_SAME_MM)


def restated(printed: Figure, mm: float, origin: Origin, letter: str = "") -> Figure:
    """Return a figure of another size under the letter of a printed one, or under `letter` if none is printed."""
    if not printed:
        printed = Figure(printed.name, letter, label=letter)
    return replace(printed, text=exact(round(mm, 4)), mm=mm, alt_mm=0, origin=origin)
