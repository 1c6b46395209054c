"""Which shafts a joint can be bored for. `selector.sizing.ends` has the same rule for sizing's own data."""

import math

from catalog.rules.reading import rows_with
from catalog.snapshot import Catalog, PartData, per_revision
from catalog.terms import JOINT_FORMS, Hub, Role

_LEAST_SHARE = 0.5  # where the catalogue's sizing figures give none
_PRINTED_MM = 0.0051  # a table prints 5/8 in, which is 15.875 mm, as 15.88


def is_same_size(one_mm: float, other_mm: float) -> bool:
    return math.isclose(one_mm, other_mm, abs_tol=_PRINTED_MM)


def has_stock_bore(part: PartData, shaft_mm: float) -> bool:
    return any(is_same_size(bore, shaft_mm) for bore in part.bores_mm)


def bored_range_mm(catalog: Catalog, part: PartData) -> tuple[float, float] | None:
    """The smallest and largest shaft for which the maker bores both hubs. None if it makes no other bores."""
    method, table = part.series.method, part.table
    is_offered = method and method.bores_to_order and table.form in JOINT_FORMS and not table.quick_release
    if not (is_offered and part.bores_mm and part.hub in (Hub.ROUND, Hub.KEYED)):
        return None
    return _least_share(catalog) * max(part.bores_mm), max(part.bores_mm)


def can_be_bored(catalog: Catalog, part: PartData, shaft_mm: float) -> bool:
    span = bored_range_mm(catalog, part)
    return span is not None and span[0] <= shaft_mm <= span[1]


@per_revision
def _least_share(catalog: Catalog) -> float:
    cells = (
        row.value(Role.SIZING_FIGURE)
        for row in rows_with(catalog, Role.SIZING_FIGURE)
        if row.size == "least_bore_share"
    )
    return next((cell.number for cell in cells if cell and cell.number), _LEAST_SHARE)
