"""Checking and saving a table's rows. Files and admin forms both write through here."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from catalog import figures
from catalog.models import Cell, Column, Part, Row, StockLength, Table
from catalog.models.checks import LARGEST, positive
from catalog.terms import DIAMETER_ROLES, REPEATING_ROLES, Hub, Kind, Role

_PART_FIGURES = {
    "release_bore_mm": Role.RELEASE_BORE,
    "max_torque_nm": Role.MAX_TORQUE,
    "breaking_torque_nm": Role.BREAKING_TORQUE,
    "life_torque_nm": Role.LIFE_TORQUE,
    "max_angle_deg": Role.MAX_ANGLE,
    "max_bend_deg": Role.MAX_BEND,
    "max_speed_rpm": Role.MAX_SPEED,
}
_LIMIT_ROLES = (Role.MAX_TORQUE, Role.BREAKING_TORQUE, Role.MAX_ANGLE, Role.MAX_BEND, Role.MAX_SPEED)
_DERIVED = ["hub", "bore_mm", "alt_bore_mm", "outer_diameter_mm", "length_mm", *_PART_FIGURES]
_CEILINGS: dict[str, int] = {Role.MAX_ANGLE: 90, Role.MAX_BEND: 180}


@dataclass(frozen=True)
class Value:
    text: str
    number: float | None = None
    alt_number: float | None = None


@dataclass
class Entry:
    """A row as it should become. A column that is missing from `values` is unknown."""

    row: Row
    values: dict[Column, Value] = field(default_factory=dict)

    @property
    def codes(self) -> dict[Column, str]:
        return {column: value.text for column, value in self.values.items() if column.role == Role.CODE}

    @property
    def name(self) -> str:
        return next(iter(self.codes.values()), self.row.size)


def read_number(text: str, mark: str | None = None) -> float:
    """The number in a cell. `mark` is the decimal mark, where it is known."""
    found = figures.readings(text)
    if not found:
        raise ValidationError(_("“%s” is not a number.") % text)
    if len(set(found.values())) == 1:
        return next(iter(found.values()))
    if mark is None:
        low, high = sorted(found.values())
        message = _("“%(text)s” can be read two ways. Write %(high)s or %(low)s.")
        raise ValidationError(message % {"text": text, "low": figures.to_type(low), "high": figures.exact(high)})
    return found[mark]


def read_value(column: Column, text: str, mark: str | None = None) -> Value:
    """Check one filled cell against its column."""
    if column.role == Role.CODE:
        return Value(Part._meta.get_field("code").clean(text, None))
    Cell._meta.get_field("text").clean(text, None)
    if column.role == Role.HUB:
        if text.casefold() not in Hub.values:
            raise ValidationError(_("A hub is one of: %s.") % ", ".join(Hub.values))
        return Value(text.casefold())
    if not column.unit:
        return Value(text)
    numbers = [read_number(piece, mark) for piece in text.split("/", 1)]
    for number in numbers:
        _check_range(column, number)
    return Value("/".join(map(figures.exact, numbers)), *numbers)


def _check_range(column: Column, number: float) -> None:
    may_be_zero = not column.role or column.role == Role.SHAFT_FROM
    if not may_be_zero or abs(number) > LARGEST:
        positive(abs(number) if may_be_zero else number)
    if number >= _CEILINGS.get(column.role, LARGEST + 1):
        raise ValidationError(_("Enter an angle below %s°.") % _CEILINGS[column.role])


def check_columns(table: Table, columns: Iterable[Column]) -> None:
    """Raise unless the columns of a table leave no doubt about which figure has which role."""
    columns = list(columns)
    if table.kind != Kind.PARTS and any(column.role == Role.CODE for column in columns):
        raise ValidationError(_("Only a table of parts has code columns."))
    roles = Counter((column.role, column.hub) for column in columns if column.role not in ("", *REPEATING_ROLES))
    for (role, _hub), count in roles.items():
        if count > 1:
            raise ValidationError(_("Two columns have the role %s.") % role)


def check_entry(entry: Entry, stored: Entry | None) -> dict[str, str]:
    """Faults of a row as a whole, by column letter; the empty letter stands for the row."""
    faults = {}
    if entry.row.table.kind == Kind.PARTS and not entry.codes:
        faults[""] = _("The row needs an order code.")
    for column, code in stored.codes.items() if stored else ():
        if column not in entry.codes:
            faults[column.letter] = _("Part %s stands here. A part can be withdrawn, but not removed.") % code
    outer = _envelope(entry.values)
    for column, value in entry.values.items():
        is_bore = column.role in (Role.BORE, Role.ACROSS_FLATS, Role.RELEASE_BORE)
        if is_bore and outer and max(value.number or 0, value.alt_number or 0) >= outer:
            faults[column.letter] = _("A bore must be below the outer diameter, %s mm.") % figures.written(outer)
    if any(opened < closed for closed, opened in stock_lengths(entry.values)):
        faults[""] = _("An extended length is below its closed length.")
    return faults


def load_entries(table: Table, rows: QuerySet[Row] | None = None) -> list[Entry]:
    """The stored rows of a table, or only some of them."""
    columns = {column.pk: column for column in table.columns.all()}
    entries = []
    for row in (table.rows.all() if rows is None else rows).prefetch_related("cells", "parts"):
        found = {cell.column_id: Value(cell.text, cell.number, cell.alt_number) for cell in row.cells.all()}
        found |= {part.column_id: Value(part.code) for part in row.parts.all()}
        entries.append(Entry(row, {column: found[pk] for pk, column in columns.items() if pk in found}))
    return entries


def save_entries(entries: list[Entry]) -> None:
    """Store checked rows, with their cells, their parts and all that follows from them."""
    rows = [entry.row for entry in entries]
    Row.objects.bulk_update([row for row in rows if row.pk], ["size", "position"])
    Row.objects.bulk_create([row for row in rows if not row.pk])
    Cell.objects.filter(row__in=rows).delete()
    Cell.objects.bulk_create(
        Cell(row=entry.row, column=column, text=value.text, number=value.number, alt_number=value.alt_number)
        for entry in entries
        for column, value in entry.values.items()
        if column.role != Role.CODE
    )
    StockLength.objects.filter(row__in=rows).delete()
    StockLength.objects.bulk_create(
        StockLength(row=entry.row, closed_mm=closed, open_mm=opened)
        for entry in entries
        for closed, opened in stock_lengths(entry.values)
    )
    Part.objects.bulk_create(
        [
            Part(row=entry.row, column=column, code=code, **part_figures(entry.values, column))
            for entry in entries
            for column, code in entry.codes.items()
        ],
        update_conflicts=True,
        unique_fields=["row", "column"],
        update_fields=["code", *_DERIVED],
    )


def reread(table: Table, columns: Iterable[Column] = ()) -> list[Entry]:
    """A table's rows as they read under changed columns. Raises if a cell no longer fits."""
    changed = {column.pk: column for column in columns}
    entries = load_entries(table)
    for entry in entries:
        stored, entry.values = entry.values, {}
        for column, value in stored.items():
            column = changed.get(column.pk, column)
            try:
                entry.values[column] = read_value(column, value.text, ".")
            except ValidationError as error:
                raise ValidationError(f"{entry.name}, {column.letter}: {error.messages[0]}") from error
        for letter, fault in check_entry(entry, None).items():
            raise ValidationError(f"{entry.name}, {letter or entry.row.size}: {fault}")
    return entries


def part_figures(values: Mapping[Column, Value], code_column: Column) -> dict[str, Any]:
    hub = next((value.text for column, value in values.items() if column.role == Role.HUB), code_column.hub)
    own = {column.role: value for column, value in values.items() if column.hub in ("", hub)}
    unknown = Value("")
    # A square or hexagon bore is as wide as its flats, and unknown without them.
    has_flats = hub in (Hub.SQUARE, Hub.HEXAGON) and Role.RELEASE_BORE not in own
    bore = own.get(Role.ACROSS_FLATS if has_flats else Role.BORE, unknown)
    lengths = [closed for closed, _opened in stock_lengths(values)]
    return {
        "hub": hub,
        "bore_mm": bore.number,
        "alt_bore_mm": bore.alt_number,
        "outer_diameter_mm": _envelope(values),
        "length_mm": own.get(Role.LENGTH, unknown).number or min(lengths, default=None),
        **{name: _figure(own.get(role, unknown), role) for name, role in _PART_FIGURES.items()},
    }


def _figure(value: Value, role: str) -> float | None:
    """Return a cell's number. Of a limit printed as two values, that is the lower."""
    if role in _LIMIT_ROLES and value.number and value.alt_number:
        return min(value.number, value.alt_number)
    return value.number


def _envelope(values: Mapping[Column, Value]) -> float | None:
    diameters = [value for column, value in values.items() if column.role in DIAMETER_ROLES]
    return max((max(value.number or 0, value.alt_number or 0) for value in diameters), default=None)


def stock_lengths(values: Mapping[Column, Value]) -> list[tuple[float, float]]:
    lengths: list[tuple[float, float]] = []
    awaits_travel = False
    for column, value in sorted(values.items(), key=lambda item: (item[0].position, item[0].pk)):
        if value.number is None:
            continue
        if column.role == Role.CLOSED_LENGTH:
            lengths.append((value.number, value.number))
            awaits_travel = True
        elif column.role in (Role.TRAVEL, Role.OPEN_LENGTH) and awaits_travel:
            closed = lengths[-1][0]
            lengths[-1] = (closed, closed + value.number if column.role == Role.TRAVEL else value.number)
            awaits_travel = False
    return lengths
