"""The catalogue's tables of rules, keys and motors, as sizing sees them."""

from collections.abc import Iterator
from dataclasses import fields
from typing import Any

from catalog.rules.reading import frame_name, powers_kw, rows_with
from catalog.snapshot import Catalog, per_language
from catalog.terms import Form, Role
from selector.companions import keyways, parallel_keys, stock
from selector.sizing.rules import Frame, InchKey, KeySection, ListedKey, Rules

_FIGURES = {field.name for field in fields(Rules) if field.type is float}


@per_language
def rules_of(catalog: Catalog) -> Rules:
    """A row that lacks a figure which it needs is left out."""
    return Rules(
        key_sections=tuple(sorted(_key_sections(catalog), key=lambda section: section.shaft_from_mm)),
        inch_keys=tuple(sorted(_inch_keys(catalog))),
        frames=tuple(_frames(catalog)),
        **_figures(catalog),
    )


def _figures(catalog: Catalog) -> dict[str, Any]:
    values = {row.size: stock.number(row, Role.SIZING_FIGURE) for row in rows_with(catalog, Role.SIZING_FIGURE)}
    return {name: value for name, value in values.items() if value and name in _FIGURES}


def _key_sections(catalog: Catalog) -> Iterator[KeySection]:
    for row in keyways.keyway_rows(catalog, Form.PARALLEL_KEY):
        low, high = stock.number(row, Role.SHAFT_FROM), stock.number(row, Role.SHAFT_TO)
        if low is not None and high and (section := keyways.section_for(catalog, Form.PARALLEL_KEY, high)):
            keys, source = _listed_keys(catalog, section), section.row.table.record.source
            yield KeySection(low, high, section.width_mm, section.height_mm, section.flank_mm, source, keys)


def _listed_keys(catalog: Catalog, section: keyways.Section) -> tuple[ListedKey, ...]:
    keys = (
        ListedKey(key.code, form, key.length_mm, key.table.stainless)
        for key in section.offered(catalog, Form.PARALLEL_KEY)
        if key.length_mm and (form := parallel_keys.form_of(key)) in ("A", "B")
    )
    return tuple(sorted(keys, key=lambda key: key.length_mm))


def _inch_keys(catalog: Catalog) -> Iterator[InchKey]:
    for row in rows_with(catalog, Role.INCH_KEY):
        if (shaft := stock.number(row, Role.SHAFT_TO)) and (side := stock.number(row, Role.INCH_KEY)):
            yield InchKey(shaft, side, row.table.record.source)


def _frames(catalog: Catalog) -> Iterator[Frame]:
    for row in rows_with(catalog, Role.MOTOR_SHAFT):
        if shaft := stock.number(row, Role.MOTOR_SHAFT):
            poles = stock.number(row, Role.MOTOR_POLES)
            yield Frame(
                name=frame_name(row),
                shaft_mm=shaft,
                shaft_length_mm=stock.number(row, Role.MOTOR_SHAFT_LENGTH),
                poles=int(poles) if poles else None,
                powers_kw=powers_kw(row),
            )
