"""A copy, as JSON, of all that a part's drawing and solid read. Stored quotes depend on `part_from` for good."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, fields
from typing import Any

from catalog import models
from catalog.parts.accessories import standard_keyway
from catalog.rows import Value
from catalog.snapshot import Catalog, PartData, RowData, SeriesData, TableData

Copy = dict[str, Any]

_COLUMN = ("letter", "role", "feature", "hub", "unit", "inferred")
_TABLE = ("form", "drawing", "quick_release", "keyway_on_request", "mixed_bores_to_order")


@dataclass(frozen=True, eq=False, slots=True)
class CopiedPart(PartData):
    keyways: dict[float, tuple[float, float] | None]  # the standard keyway of each bore, as it was when copied


def copy_of(catalog: Catalog, part: PartData, bores_mm: Iterable[float] = ()) -> Copy:
    """`bores_mm` are those that it may be ordered with, whose standard keyways are copied too."""
    method, values = part.series.method, part.row.values
    return {
        "code": part.code,
        "hub": part.hub,
        "maker": part.series.record.stored("maker"),
        "bores_to_order": bool(method and method.bores_to_order),
        "table": _stored(part.table, _TABLE),
        "variant": _stored(part.variant, _COLUMN),
        "columns": [_stored(column, _COLUMN) for column in part.row.table.dimensions],
        "values": {letter: [value.text, value.number, value.alt_number] for letter, value in values.items()},
        "keyways": [[mm, standard_keyway(catalog, mm)] for mm in sorted(set(bores_mm))],
    }


def _stored(record: models.Table | models.Column, names: Iterable[str]) -> dict[str, Any]:
    """Untranslated, and without what is blank."""
    return {name: value for name in names if (value := vars(record)[name])}


def part_from(catalog: Catalog, copy: Mapping[str, Any]) -> CopiedPart:
    """A part that is fit to be drawn and modelled, and for nothing else. The catalogue only translates its letters."""
    method = models.Method(bores_to_order=copy["bores_to_order"])
    series = SeriesData(models.Series(maker=copy["maker"]), method)
    columns = [_column(catalog, column) for column in copy["columns"]]
    values = {letter: Value(*value) for letter, value in copy["values"].items()}
    row = RowData(0, TableData(models.Table(**copy["table"]), series, columns), "", values)
    unknown: dict[str, Any] = dict.fromkeys(field.name for field in fields(PartData))
    known = {"row": row, "variant": _column(catalog, copy["variant"]), "code": copy["code"], "hub": copy["hub"]}
    keyways = {mm: keyway and tuple(keyway) for mm, keyway in copy["keyways"]}
    return CopiedPart(**unknown | known, keyways=keyways)


def _column(catalog: Catalog, stored: Mapping[str, Any]) -> models.Column:
    column = models.Column(**{"unit": "", **stored})
    column.wording = catalog.wording
    return column
