"""Which sized lines an edit of the catalogue can touch: those for which sizing would read anything different."""

from dataclasses import fields, is_dataclass
from functools import cache
from typing import Any
from urllib.parse import unquote_plus

from django.db.models import Model

from catalog.snapshot import Catalog, PartData
from selector.companions.calculators import CALCULATORS
from selector.forms import DutyForm
from selector.joints import joints_of

_SCALARS = {str, float, int, bool, type(None)}


class Edit:
    """Compares two catalogues, only as far as it is asked, and each thing once."""

    def __init__(self, before: Catalog, after: Catalog) -> None:
        self.before, self.after = before, after
        self._lost_choices = _choices(before) - _choices(after)
        self._touched: dict[object, bool] = {}
        self._equal: set[tuple[int, int]] = set()  # the ids of records found equal, or still being compared

    def touches(self, was: PartData | None, now: PartData | None, calculator: str, duty: str) -> bool:
        """False only if the line is judged the same by both. `was` and `now` are its part in each catalogue."""
        if was is None or now is None or was.code != now.code:
            return True
        if self._lost_choices and any(choice in unquote_plus(duty) for choice in self._lost_choices):
            return True  # its duty may name a maker or a series that is gone, and can then no longer be read
        subject = calculator or was
        if subject not in self._touched:
            then, today = (_read_by(side, calculator, was.code) for side in (self.before, self.after))
            self._touched[subject] = not _same(then, today, seen=self._equal)
            if self._touched[subject]:
                self._equal.clear()  # it holds the records around the difference too
        return self._touched[subject]


def _choices(catalog: Catalog) -> set[str]:
    offered = (getattr(field, "choices", ()) for field in DutyForm({}, catalog).fields.values())
    return {str(value) for choices in offered for value, _label in choices}


def _read_by(catalog: Catalog, calculator: str, code: str) -> object:
    """A joint is judged by its `Joint` alone: that holds its method, its ratings and what it takes from its kin."""
    if calculator:
        return [one.series_read(catalog) for one in CALCULATORS if one.name == calculator]
    joints = joints_of(catalog)
    return joints.by_code.get(code) or joints.withdrawn.get(code)


def _same(one: Any, other: Any, /, seen: set[tuple[int, int]]) -> bool:
    """Equal in every field, to any depth. The catalogue's records compare by identity, and refer to each other."""
    if isinstance(one, tuple) and one == other:  # the catalogue's tuples hold only figures and texts
        return True
    if isinstance(one, list | tuple) and isinstance(other, list | tuple):
        return len(one) == len(other) and all(_same(*pair, seen=seen) for pair in zip(one, other, strict=True))
    if isinstance(one, dict) and isinstance(other, dict):
        return list(one) == list(other) and _same(list(one.values()), list(other.values()), seen=seen)
    if type(one) is not type(other):
        return False
    if not (names := _field_names(one.__class__)):
        return bool(one == other)
    if (id(one), id(other)) in seen:
        return True
    seen.add((id(one), id(other)))
    for name in names:
        own, others = getattr(one, name), getattr(other, name)
        if not (own == others if type(own) in _SCALARS else _same(own, others, seen=seen)):
            return False
    return True


@cache
def _field_names(kind: type) -> tuple[str, ...]:
    if issubclass(kind, Model):
        return tuple(field.attname for field in kind._meta.concrete_fields)
    return tuple(field.name for field in fields(kind) if field.init and field.compare) if is_dataclass(kind) else ()
