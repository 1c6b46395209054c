"""What a page may offer of a part's solid."""

from dataclasses import dataclass

from django.urls import reverse

from catalog.drawings import BadOrder
from catalog.snapshot import Catalog, PartData
from selector.cad import availability
from selector.cad.fitting import Fitting, described, largest_angle

AS_PRINTED = Fitting()


@dataclass(frozen=True, slots=True)
class Solid:
    part: PartData
    fitting: Fitting
    step_url: str
    glb_url: str
    notes: tuple[str, ...]  # what is schematic
    limit_deg: float | None  # the bend past which sizing fails it, even where the maker publishes none


def solid_of(catalog: Catalog, part: PartData, fitting: Fitting = AS_PRINTED) -> Solid | None:
    """The addresses of a solid that is known to open.

    It is None if this server has no kernel, the part has too few figures, or it cannot be ordered and fitted so.
    """
    if not availability.has_kernel():
        return None
    try:
        found = described(catalog, part, fitting)
    except BadOrder:
        return None
    if found is None:
        return None
    step, glb = (reverse(name, args=[part.code]) + fitting.query() for name in ("cad-step", "cad-glb"))
    return Solid(part, fitting, step, glb, found.notes, largest_angle(catalog, part, printed_only=False))
