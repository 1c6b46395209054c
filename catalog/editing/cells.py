"""Changed records, told as the cells that staff know."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from django.utils.translation import gettext as _

from catalog import figures
from catalog.editing.state import MODELS, Delta, Key, State, place
from catalog.tables.factors import HEADINGS

# Fields that are left out of a change's cells, because its place already names them..
_UNSAID = ("id", "slug", "series_id", "table_id")


class CellChange(NamedTuple):
    place: str
    row: str
    column: str
    old: str
    new: str

    def __str__(self) -> str:
        where = ", ".join(filter(None, (f"{self.place} {self.row}".strip(), self.column)))
        return f"{where}: {self.old or _('(empty)')} → {self.new or _('(empty)')}"


def changed_cells(deltas: Iterable[Delta], known: State) -> list[CellChange]:
    """Turn changed records into changed cells, those of one row together.

    `known` holds the records of both sides, to name rows and columns by.
    """
    names = _Names(known)
    tables: dict[str, dict[str, list[CellChange]]] = {}
    for delta in deltas:
        if where := place(known, delta.key):
            for row, column, old, new in _cells(delta, names):
                if (cell := CellChange(where, row, column, setting_text(old), setting_text(new))).old != cell.new:
                    tables.setdefault(where, {}).setdefault(row, []).append(cell)
    return [cell for rows in tables.values() for cells in rows.values() for cell in cells]


class _Names:
    def __init__(self, known: State) -> None:
        self.known = known
        self.codes: dict[int, str] = {}
        for key, values in known.items():
            if key[0] == "Part":
                self.codes.setdefault(values["row_id"], values["code"])

    def row(self, pk: int) -> str:
        return str(self.codes.get(pk) or self.known["Row", pk]["size"])

    def column(self, pk: int) -> str:
        return str(self.known["Column", pk]["letter"])

    def rating(self, pk: int) -> str:
        return str(self.known["Rating", pk]["sizes"])

    def record(self, key: Key) -> str:
        values = self.known[key]
        match key[0]:
            case "Row":
                return self.row(key[1])
            case "Rating":
                return self.rating(key[1])
            case "Column":
                return _("column %s") % self.column(key[1])
            case "Correction":
                return self.row(values["row_id"]) if values["row_id"] else self.rating(values["rating_id"])
        return str(values.get("topic", ""))

    def value(self, name: str, value: object) -> object:
        """Return a field's value as it is shown: a key to another record becomes that record's name."""
        if isinstance(value, int) and name in ("row_id", "column_id", "rating_id"):
            return getattr(self, name.removesuffix("_id"))(value)
        return value


def _cells(delta: Delta, names: _Names) -> Iterator[tuple[str, str, object, object]]:
    def sides(name: str) -> tuple[object, object]:
        return names.value(name, delta.old.get(name)), names.value(name, delta.new.get(name))

    values = delta.new or delta.old
    match delta.key[0]:
        case "Cell":
            yield names.row(values["row_id"]), names.column(values["column_id"]), *sides("text")
        case "Part":
            row = names.row(values["row_id"])
            yield row, names.column(values["column_id"]), *sides("code")
            if delta.old and "withdrawn" in delta.fields:
                old, new = (_("withdrawn") if withdrawn else _("on offer") for withdrawn in sides("withdrawn"))
                yield values["code"], "", old, new
            elif delta.new.get("withdrawn") and not delta.old:
                yield values["code"], "", "", _("withdrawn")
        case "RatingPoint":
            yield names.rating(values["rating_id"]), f"{values['speed_rpm']} rpm", *sides("torque_nm")
        case "FactorPoint":
            letter = HEADINGS[names.known["Table", values["table_id"]]["kind"]][1]
            yield figures.exact(values["at"]), letter, *sides("factor")
        case model:
            for field in MODELS[model]._meta.fields:
                if _is_told(delta, field.attname):
                    yield names.record(delta.key), str(field.verbose_name), *sides(field.attname)


def _is_told(delta: Delta, name: str) -> bool:
    if name not in delta.fields:
        return False
    if delta.old and delta.new:
        return True
    return name not in (*_UNSAID, "position") and (delta.old or delta.new)[name] is not False


def setting_text(value: object) -> str:
    if isinstance(value, bool):
        return _("yes") if value else _("no")
    return figures.exact(value) if isinstance(value, float) else "" if value is None else str(value)
