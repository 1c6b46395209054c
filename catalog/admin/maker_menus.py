"""The reading of each table of a maker's workbook, to and from its menus."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from django.http import QueryDict
from django.utils.safestring import mark_safe
from django.utils.translation import gettext as _

from catalog.makers import sketch
from catalog.makers.columns import AT, FACTOR, OTHER, RATING, SIZE, Meaning
from catalog.makers.drafts import Drafts
from catalog.makers.intake import Intake
from catalog.makers.proposals import ANGLE, CAPACITY, LIFE, LOAD, RATINGS, Reading, propose
from catalog.sheets.cells import as_text
from catalog.terms import JOINT_FORMS, RULE_ROLES, Hub, Kind, Role
from catalog.values.units import UNITS, Quantity

Choices = list[tuple[str, str]]

_SAMPLE_ROWS = 3
_COLUMN_UNITS = ("mm", "cm", "in", "kg", "g", "lb", "oz", "°", "rpm", "N", "kN", "pcs")


@dataclass(frozen=True)
class Menu:
    name: str
    value: str
    choices: Choices


def _uses() -> Choices:
    forms = [(form.value, str(form.label)) for form in JOINT_FORMS]
    others = [(RATINGS, _("Torque ratings")), (ANGLE, _("Angle factor")), (LIFE, _("Life factor"))]
    return [*forms, *others, ("", _("Pass over"))]


def _roles(reading: Reading) -> Choices:
    if reading.use == RATINGS:
        roles = [(SIZE, _("Size")), (RATING, _("Rating at this speed"))]
    elif reading.is_parts:
        flats = (Hub.SQUARE, Hub.HEXAGON)
        roles = [
            *((f"{Role.CODE}:{hub}", f"{Role.CODE.label}: {hub.label.lower()}") for hub in Hub),
            (SIZE, _("Size")),
            *(
                (role.value, str(role.label))
                for role in Role
                if role not in (Role.CODE, Role.ACROSS_FLATS, *RULE_ROLES)
            ),
            *((f"{Role.ACROSS_FLATS}:{hub}", f"{Role.ACROSS_FLATS.label}: {hub.label.lower()}") for hub in flats),
            (RATING, _("Rating at this speed")),
            (OTHER, _("Something else, only shown")),
        ]
    else:
        roles = [(AT, _("Angle") if reading.use == ANGLE else _("Life")), (FACTOR, _("Factor"))]
    return [("", _("Pass over")), *roles]


def _symbols(*quantities: Quantity) -> list[str]:
    return [symbol for quantity in quantities for symbol, unit in UNITS.items() if unit.quantity == quantity]


def _units(symbols: Iterable[str], blank: str = "–") -> Choices:
    return [("", blank), *((symbol, symbol) for symbol in dict.fromkeys(symbols) if symbol)]


def _column_units(column: Meaning) -> Choices:
    return _units([*_COLUMN_UNITS, *_symbols(Quantity.TORQUE), column.unit])


def _rating_units() -> Choices:
    return _units(_symbols(Quantity.TORQUE, Quantity.POWER), _("Choose…"))


def _multiplied() -> Choices:
    return [
        ("", _("Choose…")),
        (LOAD, _("the load: torque × factor must be within the rating")),
        (CAPACITY, _("the rating: torque must be within rating × factor")),
    ]


def _shape(reading: Reading) -> str:
    """All that decides which further menus a table has."""
    return f"{reading.use}/{reading.table.is_turned}"


def apply(intake: Intake, post: QueryDict) -> bool:
    """Take staff's choices. Returns whether they made new proposals necessary, which staff have not seen yet."""

    def chosen(name: str, choices: Choices, default: str) -> str:
        return value if (value := post.get(name, default)) in dict(choices) else default

    is_new = False
    for number, reading in enumerate(intake.readings):
        key = f"t{number}"
        if (shown := post.get(f"{key}_shown")) is None:
            continue
        use, turned = chosen(f"{key}_use", _uses(), reading.use), f"{key}_turned" in post
        is_same = shown == f"{use}/{turned}"
        if f"{use}/{turned}" != _shape(reading) or not is_same:
            # A table's new use decides how it is turned, unless staff have turned it themselves.
            keeps_turn = is_same or not shown.endswith(str(turned))
            slug = reading.slug if use == reading.use or (reading.is_parts and use in JOINT_FORMS) else ""
            reading = intake.readings[number] = propose(
                intake.book, reading.source, use, turned=turned if keeps_turn else None
            )
            reading.slug = slug
        if not is_same:
            is_new |= bool(use)
            continue
        roles = _roles(reading)
        for at, column in enumerate(reading.columns):
            column.role = chosen(f"{key}_role{at}", roles, column.role)
            column.unit = chosen(f"{key}_unit{at}", _column_units(column), column.unit)
        reading.unit = chosen(f"{key}_unit", _rating_units(), reading.unit)
        reading.multiplies = chosen(f"{key}_multiplies", _multiplied(), reading.multiplies)
        reading.angle = post.get(f"{key}_angle", reading.angle).strip()[:20]
    return is_new


def shown(intake: Intake, drafts: Drafts) -> list[dict[str, Any]]:
    return [_table(f"t{number}", reading, intake, drafts) for number, reading in enumerate(intake.readings)]


def _table(key: str, reading: Reading, intake: Intake, drafts: Drafts) -> dict[str, Any]:
    table, roles = reading.table, _roles(reading)
    draft = next((one for one in drafts.of_kind(Kind.PARTS) if one.reading is reading), None)
    is_target = intake.target is not None and reading.slug == intake.target.slug
    part = sketch.first_part(draft, intake.target if is_target else None) if draft else None
    columns = [
        {
            "name": table.name(at),
            "sample": [as_text(line.cells[at])[:40] for line in table.lines[:_SAMPLE_ROWS]],
            "role": Menu(f"{key}_role{at}", column.role, roles) if reading.use else None,
            "unit": Menu(f"{key}_unit{at}", column.unit, _column_units(column)) if reading.is_parts else None,
        }
        for at, column in enumerate(reading.columns)
    ]
    return {
        "key": key,
        "reading": reading,
        "title": table.context[0][:120] if len(table.context) > 1 else "",
        "shape": _shape(reading),
        "use": Menu(f"{key}_use", reading.use, _uses()),
        "columns": columns,
        "part": part,
        "drawing": mark_safe(sketch.drawn(part)),
        "unit": Menu(f"{key}_unit", reading.unit, _rating_units()) if reading.having(RATING) else None,
        "multiplies": Menu(f"{key}_multiplies", reading.multiplies, _multiplied())
        if reading.use in (ANGLE, LIFE)
        else None,
    }
