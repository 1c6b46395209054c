"""All that staff can edit, as plain values, and how two such states differ."""

import hashlib
from collections.abc import Collection
from typing import Any, NamedTuple

from django.db.models import Model

from catalog import models, snapshot

Key = tuple[Any, ...]  # a model's name, then what tells its records apart
Values = dict[str, Any]
State = dict[Key, Values]

# The editable models, parents first, with the fields that identify a record. Cells and points are stored anew at each
# save, so they go by their place.
KEY_FIELDS: dict[type[Model], tuple[str, ...]] = {
    models.Series: ("id",),
    models.Method: ("id",),
    models.Table: ("id",),
    models.Column: ("id",),
    models.Row: ("id",),
    models.Part: ("id",),
    models.Cell: ("row_id", "column_id"),
    models.Rating: ("id",),
    models.RatingPoint: ("rating_id", "speed_rpm"),
    models.FactorPoint: ("table_id", "at"),
    models.Note: ("id",),
    models.Correction: ("id",),
    models.Shipped: ("name",),
}
MODELS = {model.__name__: model for model in KEY_FIELDS}
_RANKS = {name: rank for rank, name in enumerate(MODELS)}


class Delta(NamedTuple):
    """One record before and after. It is empty on the side where it does not exist."""

    key: Key
    old: Values
    new: Values

    @property
    def fields(self) -> list[str]:
        return [name for name in self.old | self.new if self.old.get(name) != self.new.get(name)]


def read() -> State:
    state: State = {}
    for model, key_fields in KEY_FIELDS.items():
        # Read only the editable fields. The others follow from them.
        names = [field.attname for field in model._meta.fields if field.editable and field.name != "id"]
        for values in model._base_manager.order_by(*key_fields).values(*dict.fromkeys([*key_fields, *names])):
            state[(model.__name__, *(values[name] for name in key_fields))] = values
    return state


@snapshot.per_revision
def _kept(catalog: snapshot.Catalog) -> State:
    return read()


def current() -> State:
    """As `read`, but shared until the next write. Read it only, and never in the middle of a write."""
    catalog = snapshot.current()
    state = _kept(catalog)
    is_torn = models.Revision.current_stamp() != catalog.stamp  # a write landed between two of the queries
    return current() if is_torn else state


def deltas(old: State, new: State) -> list[Delta]:
    found = [Delta(key, old.get(key, {}), new.get(key, {})) for key in old | new if old.get(key) != new.get(key)]
    return sorted(found, key=lambda delta: (_RANKS[delta.key[0]], delta.key))


def place(state: State, key: Key) -> str:
    """The table that a record belongs to, as `rotar-v/single`, or else its series, as `rotar-v`."""
    values = state[key]
    if key[0] == "Series":
        return str(values["slug"])
    if key[0] == "Table":
        return f"{place(state, ('Series', values['series_id']))}/{values['slug']}"
    for parent in ("Table", "Row", "Rating", "Series"):
        if pk := values.get(f"{parent.lower()}_id"):
            return place(state, (parent, pk))
    return ""


def version(state: State, places: Collection[str]) -> str:
    """Return a digest that changes whenever anything in these tables or series does."""
    return digest([values for key, values in state.items() if place(state, key) in places])


def digest(content: object) -> str:
    return hashlib.sha256(ascii(content).encode()).hexdigest()[:32]
