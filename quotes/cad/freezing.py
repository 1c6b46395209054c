"""What a quote keeps so that its solids and DXF drawings can be made later."""

from collections.abc import Iterable
from dataclasses import asdict
from typing import Any

from catalog.parts.copies import Copy, copy_of
from catalog.snapshot import Catalog, PartData
from quotes.lists.judging import Assessed
from selector.cad.fitting import largest_angle


def of_part(catalog: Catalog, part: PartData, lines: Iterable[Assessed]) -> Copy:
    orders = [ordered for one in lines if one.part is part and (ordered := one.ordered)]
    bores = [mm for ordered in orders for mm in (*(ordered.bores_mm or ()), *part.bores_mm)]
    return copy_of(catalog, part, bores) | {"largest_angle_deg": largest_angle(catalog, part)}


def of_line(one: Assessed) -> dict[str, Any]:
    """How the line orders its part, and the bend of its duty."""
    ordered, drive = one.ordered, one.sizing.drive if one.sizing else None
    return {
        "ordered": ordered and {name: value for name, value in asdict(ordered).items() if value is not None},
        "angle_deg": drive.judgement.duty.angle_deg if drive else 0,
    }
