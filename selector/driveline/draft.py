"""A driveline as typed, valid or not: read from an address, edited by the page's buttons, and written back."""

import math
import re
from dataclasses import dataclass, replace
from urllib.parse import urlencode

from django.core.exceptions import ValidationError
from django.http import QueryDict
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from catalog import figures
from catalog.web.fields import NumberField
from catalog.web.unit_choice import UNITS, in_inches, with_unit
from selector.driveline.body_fields import BODY_COLUMNS
from selector.driveline.forms import (
    ANGLES,
    COLUMNS,
    EXTRAS,
    POINTS,
    LayoutForm,
    count_problem,
    further_columns,
    is_length,
    row_columns,
    row_count,
)
from selector.driveline.layout import Layout
from selector.engineering.driveline import MAX_JOINTS

PRESETS = {
    "z": (gettext_lazy("Z"), Layout((0,), slopes=((0, 0), (-12, 0), (0, 0)))),
    "w": (gettext_lazy("W"), Layout((0,), slopes=((12, 0), (0, 0), (-12, 0)))),
    "3d": (gettext_lazy("Three-dimensional"), Layout((0,), slopes=((8, 6), (0, 0), (8, -6)))),
}

_CELL = re.compile(r"(vertical|horizontal|phase|x|y|z|double|inertia|tube_outer|tube_wall|length)_(0|[1-9][0-9]{0,2})")
_STATE = ("entry", "joints", "edit", "part", UNITS)


@dataclass(frozen=True)
class Draft:
    entry: str
    rows: tuple[dict[str, str], ...]
    extras: dict[str, str]
    problems: tuple[str, ...] = ()  # faults in the address itself; with any, nothing is solved
    notes: tuple[str, ...] = ()
    inches: bool = False  # the unit of its bare lengths

    @classmethod
    def of(cls, layout: Layout, *, inches: bool = False) -> "Draft":
        entry = POINTS if layout.points else ANGLES
        given = layout.points or layout.slopes
        rows = tuple(dict(zip(COLUMNS[entry], map(figures.unambiguous, row), strict=True)) for row in given)
        for row, phase in zip(rows[1:], layout.phases_deg, strict=False):
            row["phase"] = figures.unambiguous(phase)
        for row, body in zip(rows, layout.bodies, strict=False):
            figured = ((column, getattr(body, name)) for column, name in BODY_COLUMNS.items())
            row.update({column: figures.unambiguous(number) for column, number in figured if number is not None})
        for joint in layout.doubles:
            rows[joint]["double"] = "true"
        extras = {name: figures.unambiguous(value) for name, value in vars(layout.extras).items() if value is not None}
        if inches:
            rows, extras = tuple(_in_mm(row, "_0") for row in rows), _in_mm(extras)
        return cls(entry, rows, extras, inches=inches)

    @property
    def joints(self) -> int:
        return len(self.rows) - row_count(self.entry, 0)

    def values(self) -> dict[str, str]:
        cells = {
            f"{column}_{number}": row.get(column, "")
            for number, row in enumerate(self.rows)
            for column in _columns(self.entry, self.joints, number)
        }
        return cells | self.extras

    def form(self) -> LayoutForm:
        return LayoutForm(self.values(), self.entry, self.joints, inches=self.inches)

    def url(self) -> str:
        entry = {"entry": self.entry} if self.entry != ANGLES else {}
        typed = {name: value for name, value in self.values().items() if value} | ({UNITS: "in"} if self.inches else {})
        return f"{reverse('driveline')}?{urlencode({**entry, 'joints': self.joints, **typed})}"

    def noting(self, note: str) -> "Draft":
        return replace(self, notes=(*self.notes, note))


def _columns(entry: str, joints: int, row: int) -> tuple[str, ...]:
    return (*row_columns(entry, joints, row), *further_columns(entry, joints, row))


def _in_mm(values: dict[str, str], suffix: str = "") -> dict[str, str]:
    return {name: with_unit(text, "mm") if is_length(name + suffix) else text for name, text in values.items()}


def from_query(query: QueryDict) -> Draft:
    """Read a draft from a query string. An address with no layout in it shows the Z preset."""
    cells = {(found[1], int(found[2])): query[name] for name in query if (found := _CELL.fullmatch(name))}
    entry, entry_problem = _entry(query, {column for column, _row in cells})
    last_row = max((row for column, row in cells if column in COLUMNS[entry]), default=0)
    joints, joints_problem = _joints(query, max(last_row + 1 - row_count(entry, 0), 1))
    rows = tuple(
        {column: str(cells.get((column, row), "")) for column in _columns(entry, joints, row)}
        for row in range(row_count(entry, joints))
    )
    draft = Draft(entry, rows, {name: str(query[name]) for name in EXTRAS if name in query}, inches=in_inches(query))
    known = {*draft.values(), *_STATE}
    if not cells and "joints" not in query:
        draft, known = _preset(draft, "z"), {*EXTRAS, *_STATE}
    if unknown := [name for name in query if name not in known]:
        names = ", ".join(name[:40] for name in unknown)
        draft = draft.noting(_("The address holds values that this page has not used: %s.") % names)
    twice = [name for name in query if name in known and len(set(query.getlist(name))) > 1]
    doubled = [_("The address gives %s twice. Check the value shown here.") % name for name in twice]
    draft = replace(draft, problems=tuple(filter(None, [entry_problem, joints_problem, *doubled])))
    return _edited(draft, edit) if (edit := query.get("edit")) else draft


def _entry(query: QueryDict, columns: set[str]) -> tuple[str, str]:
    implied = POINTS if columns & set(COLUMNS[POINTS]) else ANGLES
    entry = query.get("entry") or implied
    return (entry, "") if entry in COLUMNS else (implied, _("In the address, entry must be angles or points."))


def _joints(query: QueryDict, implied: int) -> tuple[int, str]:
    text = query.get("joints") or str(implied)
    if not re.fullmatch(r"[0-9]{1,9}", text):
        return min(implied, MAX_JOINTS), _("In the address, joints must be a whole number from 1 to %s.") % MAX_JOINTS
    return max(min(int(text), MAX_JOINTS), 1), count_problem(int(text))


def _edited(draft: Draft, edit: str) -> Draft:
    if edit in COLUMNS:
        return _converted(draft, edit)
    # The ends' inertias are those of the motor and the load, which stay at the ends whatever lies between them.
    ends = [draft.rows[row].get("inertia", "") for row in (0, draft.joints)]
    return _with_end_inertias(_rearranged(_with_end_inertias(draft, "", ""), edit), *ends)


def _with_end_inertias(draft: Draft, first: str, last: str) -> Draft:
    ends = {0: {"inertia": first}, draft.joints: {"inertia": last}}
    return replace(draft, rows=tuple(row | ends.get(number, {}) for number, row in enumerate(draft.rows)))


def _rearranged(draft: Draft, edit: str) -> Draft:
    if edit in PRESETS:
        return _preset(draft, edit)
    if edit == "add":
        return _lengthened(draft)
    if edit in (f"remove-{row}" for row in range(len(draft.rows))):
        return _shortened(draft, int(edit.removeprefix("remove-")))
    return draft.noting(_("The address asks for an edit that this page does not know, so nothing was changed."))


def _shortened(draft: Draft, row: int) -> Draft:
    """Return the draft without a row. The tube goes with the last middle shaft."""
    if problem := count_problem(draft.joints - 1):
        return draft.noting(problem)
    no_tube = {"tube_outer_mm": "", "tube_wall_mm": ""} if draft.joints == 2 else {}
    return replace(draft, rows=draft.rows[:row] + draft.rows[row + 1 :], extras=draft.extras | no_tube)


def _preset(draft: Draft, name: str) -> Draft:
    _label, layout = PRESETS[name]
    return replace(
        draft, rows=Draft.of(layout.by_points() if draft.entry == POINTS else layout, inches=draft.inches).rows
    )


def _converted(draft: Draft, entry: str) -> Draft:
    if entry == draft.entry:
        return draft
    if not (form := draft.form()).is_valid():
        return draft.noting(_("Correct the layout first: then it can be converted."))
    layout = form.layout()
    converted = Draft.of(layout.by_points() if entry == POINTS else layout.by_slopes(), inches=draft.inches)
    if not converted.form().is_valid():
        return draft.noting(_("This layout cannot be converted. Slopes describe only shafts that run forward."))
    as_typed = {name: draft.extras.get(name, text) for name, text in converted.extras.items() if name != "length_mm"}
    return replace(converted, extras=converted.extras | as_typed, problems=draft.problems, notes=draft.notes)


def _lengthened(draft: Draft) -> Draft:
    """Return the draft with one more shaft at the output end, which runs straight on."""
    if problem := count_problem(draft.joints + 1):
        return draft.noting(problem)
    before, last = draft.rows[-2:]
    if draft.entry == ANGLES:
        return replace(draft, rows=(*draft.rows, {column: last.get(column, "") for column in COLUMNS[ANGLES]}))
    point = {axis: _beyond(before[axis], last[axis], inches=draft.inches) for axis in COLUMNS[POINTS]}
    return replace(draft, rows=(*draft.rows, point))


def _beyond(before: str, last: str, *, inches: bool = False) -> str:
    """
    >>> _beyond("100", "250,5"), _beyond("", "far"), _beyond("1", "76.2 mm", inches=True)
    ('401', '', '5')
    """
    field = NumberField(-math.inf, math.inf, unit="in" if inches else "mm")
    try:
        start, end = (field.to_python(text) or 0 for text in (before, last))
    except ValidationError:
        return ""
    return figures.unambiguous(round(2 * end - start, 6))
