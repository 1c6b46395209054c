"""What a page may offer of a part's solid."""

from dataclasses import dataclass

from django.urls import reverse

from catalog.drawings import BadOrder
from catalog.snapshot import Catalog, PartData
from selector.cad import availability
from selector.cad.fitting import Fitting, described, largest_angle

AS_PRINTED = Fitting()
_SURE_DEG = 45  # the model of any joint bends this far, unless its own limit is lower


@dataclass(frozen=True, slots=True)
class Solid:
    part: PartData
    fitting: Fitting
    step_url: str
    glb_url: str
    limit_deg: float | None  # the bend past which sizing fails it, even where the maker publishes none


def solid_of(
    catalog: Catalog, part: PartData, fitting: Fitting = AS_PRINTED, *, is_drawn: bool = False
) -> Solid | None:
    """The addresses of a solid that is known to open.

    It is None if this server has no kernel, the part has too few figures, or it cannot be ordered and fitted so.
    Finding that out takes longer than a whole page. But whatever has a drawing has a solid, so a caller that has
    drawn the part as it is ordered says `is_drawn`.
    """
    if not availability.has_kernel():
        return None
    limit = largest_angle(catalog, part, printed_only=False)
    is_plain = fitting == Fitting(fitting.ordered, fitting.angle_deg)
    if not (is_drawn and is_plain and 0 <= fitting.angle_deg <= min(limit or 0, _SURE_DEG)):
        try:
            if described(catalog, part, fitting) is None:
                return None
        except BadOrder:
            return None
    step, glb = (reverse(name, args=[part.code]) + fitting.query() for name in ("cad-step", "cad-glb"))
    return Solid(part, fitting, step, glb, limit)
