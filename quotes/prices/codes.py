"""Which part a price list's cell names."""

from catalog.sheets.cells import Unreadable, as_text
from catalog.snapshot import Catalog, PartData, per_revision
from catalog.tables.damage import numbers_from, numbers_in


def parts_named(catalog: Catalog, cell: str) -> list[PartData]:
    """The part with this order code, however it is typed or a spreadsheet has damaged it. Several if it is unclear."""
    if isinstance(cell, Unreadable):
        return []
    text = as_text(cell)
    if text in catalog.parts:
        return [catalog.parts[text]]
    damaged = (part for number in numbers_in(cell) for part in _by_number(catalog).get(number, ()))
    return list(dict.fromkeys(filter(None, (catalog.find(text), *damaged))))


@per_revision
def _by_number(catalog: Catalog) -> dict[float, list[PartData]]:
    """Parts by the number that a spreadsheet makes of their code, as 1020110 of 01.020.110."""
    index: dict[float, list[PartData]] = {}
    for code, part in catalog.parts.items():
        for number in numbers_from(code):
            index.setdefault(number, []).append(part)
    return index
