"""Which sized lines an edit of the catalogue can touch: those for which sizing would read anything different."""

from dataclasses import fields, is_dataclass
from functools import cache
from typing import Any
from urllib.parse import unquote_plus

from django.core.exceptions import ValidationError
from django.db.models import Model
from django.http import QueryDict

from catalog.snapshot import Catalog, PartData
from catalog.terms import Form
from quotes.lists.judging import bored_ends
from quotes.lists.stored_duty import StoredDutyForm
from selector.companions import keyways, parallel_keys
from selector.companions.calculators import CALCULATORS, KEY
from selector.duty import links
from selector.forms import DutyForm
from selector.joints import joints_of
from selector.rule_tables import rules_of
from selector.sizing.data import Joint
from selector.sizing.drives import ends_of
from selector.sizing.duty import Duty
from selector.sizing.rules import Rules

_SCALARS = {str, float, int, bool, type(None)}

# The fields of `Rules` that a line reads only on a keyed end, and only if it has a motor. Any line may read the rest.
_KEY_RULES = {"key_sections", "inch_keys"}
_MOTOR_RULES = {"frames", "direct_start_ratio", "soft_start_ratio", "motor_power_share"}
# The figures that only part "pass" from "confirm", or put parts in order. None of them can make a joint fail.
HARMLESS_RULES = {
    *("shaft_share", "keyed_shaft_share", "shaft_peak_ratio", "pressure_share", "shock_pressure_share"),
    *("most_rating_used", "longest_to_order_mm", "bare_length_ratio"),
}
# The names in a duty that decide a part's ends, and those that it also takes to find a motor.
_END_NAMES = {"bore_mm", "second_bore_mm", "flange_mm", "hub", "to_order"}
_MOTOR_NAMES = {"motor", "gear_ratio", "power", "power_unit", "torque", "torque_unit", "speed_rpm", *links.FIXED_UNITS}


class Edit:
    """Compares two catalogues, only as far as it is asked, and each thing once."""

    def __init__(self, before: Catalog, after: Catalog) -> None:
        self.before, self.after = before, after
        self._lost_choices = _choices(before) - _choices(after)
        self._touched: dict[object, bool] = {}
        self._equal: set[tuple[int, int]] = set()  # the ids of records found equal, or still being compared
        self._rules = then, today = rules_of(before), rules_of(after)
        differing = {one.name for one in fields(Rules) if getattr(then, one.name) != getattr(today, one.name)}
        self._new_figures, self._new_rules = differing - _KEY_RULES - _MOTOR_RULES, differing - HARMLESS_RULES
        self._duty, self._reads_new_rules = cache(_duty), cache(self._compare_rules)
        self._keys = cache(_keys_for)

    def touches(
        self, was: PartData | None, now: PartData | None, calculator: str, duty: str, bore_mm: float | None = None
    ) -> bool:
        """False only if the line fails by both or by neither. `was` and `now` are its part in each catalogue."""
        if was is None or now is None or was.code != now.code:
            return True
        if self._lost_choices and any(choice in unquote_plus(duty) for choice in self._lost_choices):
            return True  # its duty may name a maker or a series that is gone, and can then no longer be read
        if self._new_figures - HARMLESS_RULES:
            return True
        subject = calculator or was
        if subject not in self._touched:
            then, today = (_read_by(side, calculator, was.code) for side in (self.before, self.after))
            self._touched[subject] = not _same(then, today, seen=self._equal)
            if self._touched[subject]:
                self._equal.clear()  # it holds the records around the difference too
        if self._touched[subject] and calculator == KEY.name and was.table.form == Form.PARALLEL_KEY:
            shaft = QueryDict(duty).get("shaft_mm", "")
            return bool(self._new_figures) or self._keys(self.before, shaft) != self._keys(self.after, shaft)
        if self._touched[subject] or calculator or not self._new_rules:
            return self._touched[subject]
        return self._reads_new_rules(was.code, _shafts_of(duty), bore_mm)

    def _compare_rules(self, code: str, shafts: str, bore_mm: float | None) -> bool:
        """Whether a joint that is itself unchanged has another motor, or another row of keys for a shaft."""
        duty, joint = self._duty(self.before, shafts), _joint(self.before, code)
        today = self._duty(self.after, shafts) if self._new_rules & _MOTOR_RULES else duty
        if duty is None or today is None or joint is None or duty.motor != today.motor:
            return True
        variant = next(variant for variant in joint.variants if variant.code == code)
        ends = bored_ends(ends_of(joint, variant, duty.fit), bore_mm)
        keyed = [end.bore_mm for end in ends if end.hub in ("keyed", "flange") and end.bore_mm]
        old, new = ([(rules.key_section(mm), rules.inch_key(mm)) for mm in keyed] for rules in self._rules)
        return old != new


def _keys_for(catalog: Catalog, shaft: str) -> object:
    """All that a parallel key's verdict takes from the tables: its shaft's section, and the keys listed in that."""
    try:
        section = keyways.section_for(catalog, Form.PARALLEL_KEY, KEY.form.base_fields["shaft_mm"].clean(shaft))
    except ValidationError:
        return None
    if section is None:
        return None
    keys = section.offered(catalog, Form.PARALLEL_KEY)
    listed = [(key.code, key.length_mm, key.table.stainless, parallel_keys.form_of(key)) for key in keys]
    return section.width_mm, section.height_mm, section.flank_mm, listed


def _shafts_of(duty: str) -> str:
    """A duty cut down to what decides its motor and its shafts. Most lines then share one, which is read once."""
    pairs = [(pair.partition("=")[0], pair) for pair in duty.split("&")]
    has_motor = any(name == "motor" for name, _pair in pairs)
    kept = [pair for name, pair in pairs if name in _END_NAMES or (has_motor and name in _MOTOR_NAMES)]
    return "&".join([*kept, "angle_deg=1" if has_motor else "angle_deg=1&torque=1&speed_rpm=1"])


def _duty(catalog: Catalog, query: str) -> Duty | None:
    form = links.form_from_query(QueryDict(query), catalog, StoredDutyForm)
    return form.duty() if form.is_valid() else None


def _choices(catalog: Catalog) -> set[str]:
    offered = (getattr(field, "choices", ()) for field in DutyForm({}, catalog).fields.values())
    return {str(value) for choices in offered for value, _label in choices}


def _read_by(catalog: Catalog, calculator: str, code: str) -> object:
    """A joint is judged by its `Joint` alone: that holds its method, its ratings and what it takes from its kin."""
    if calculator:
        return [one.series_read(catalog) for one in CALCULATORS if one.name == calculator]
    return _joint(catalog, code)


def _joint(catalog: Catalog, code: str) -> Joint | None:
    joints = joints_of(catalog)
    return joints.by_code.get(code) or joints.withdrawn.get(code)


def _same(one: Any, other: Any, /, seen: set[tuple[int, int]]) -> bool:
    """Equal in every field, to any depth. The catalogue's records compare by identity, and refer to each other."""
    if isinstance(one, Rules):  # `Edit` compares only as much of them as a line reads
        return True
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
