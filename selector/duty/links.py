"""A duty as a query string, and back."""

from collections.abc import Callable
from dataclasses import dataclass, fields, replace
from typing import Any
from urllib.parse import quote_plus, urlencode

from django.http import QueryDict
from django.urls import reverse
from django.utils.translation import gettext as _

from catalog import figures
from catalog.snapshot import Catalog
from catalog.values.units import MM_PER_INCH
from catalog.web.unit_choice import CHOICES, UNITS, in_inches
from selector.forms import DutyForm
from selector.forms.base import DEFAULTS
from selector.forms.geometry import LENGTHS, PLANES, POSITIONS
from selector.forms.phases import phases_text
from selector.sizing.duty import Duty

# The API's names for a power or torque in its fixed unit.
FIXED_UNITS = {"power_kw": ("power", "kW"), "torque_lbf_in": ("torque", "lbf·in"), "torque_nm": ("torque", "Nm")}
LISTS = ("makers", "series")
PAGE_STATE = ("step", "show", "code")

# A field of `Duty` goes into a link under its own name, unless it is listed in one of these two.
_WRITTEN_ELSEWHERE = ("amount", "speed_rpm", "angle_deg", "planes_deg", "positions", "phases", "form")
_SPREAD: dict[str, Callable[[Duty], dict[str, Any]]] = {
    "span": lambda duty: dict(zip(LENGTHS, duty.span or (), strict=False)),
    "service": lambda duty: {
        "form": duty.form,
        "driver": duty.service.driver,
        "load": duty.service.load,
        "service_factor": duty.service.typed_factor,
    },
    "fit": lambda duty: _fit_values(duty),
    "motor": lambda duty: {"motor": duty.motor and duty.motor.asked},
}


@dataclass(frozen=True)
class Link:
    text: str
    url: str
    detail: str = ""


def form_from_query(query: QueryDict, catalog: Catalog, kind: type[DutyForm] = DutyForm) -> DutyForm:
    data: dict[str, Any] = {name: query[name] for name in query if name in DutyForm.base_fields}
    data |= {name: _listed(query, name) for name in LISTS if name in query}
    twice = [name for name in data if name not in LISTS and len(set(query.getlist(name))) > 1]
    for alias, (name, unit) in FIXED_UNITS.items():
        if alias in query:
            twice += [name] if data.get(name) or len(set(query.getlist(alias))) > 1 else []
            data |= {name: _from_program(query.getlist(alias)[-1]), f"{name}_unit": unit}
    form = kind(data | ({UNITS: "in"} if in_inches(query) else {}), catalog)
    for name in twice:
        form.add_error(name, _("The address gives this value twice. Check the one shown here."))
    return form


def _listed(query: QueryDict, name: str) -> list[str]:
    values = query.getlist(name)
    if name == "series":  # a slug holds no comma, but a maker's name may
        values = [slug.strip() for value in values for slug in value.split(",")]
    return [value for value in values if value]


def _from_program(text: str) -> str:
    """No form has these fields, and to a program a point is always a decimal point."""
    number = figures.readings(text).get(".") if "," not in text else None
    return text if number is None else figures.unambiguous(number)


def unknown_names(query: QueryDict) -> list[str]:
    known = (*DutyForm.base_fields, *FIXED_UNITS, *PAGE_STATE, *[UNITS] * (query.get(UNITS, "").strip() in CHOICES))
    return [name for name in query if name not in known]


def typed_values(form: DutyForm) -> list[tuple[str, str]]:
    """What was typed, valid or not, less blanks and defaults."""
    typed = [(name, form.data[name]) for name in (*form.fields, UNITS) if name in form.data]
    pairs = [(name, value) for name, given in typed for value in (given if name in LISTS else [given])]
    return [(name, value) for name, value in pairs if value not in ("", DEFAULTS.get(name))]


def _running_values(duty: Duty) -> dict[str, Any]:
    if duty.phases:
        return {"phases": phases_text(duty.phases)}
    amount = "power" if duty.amount.is_power else "torque"
    pairs = [*zip(POSITIONS, duty.positions, strict=False), *([(PLANES, duty.planes_deg)] if duty.planes_deg else [])]
    angles = {name: value for names, values in pairs for name, value in zip(names, values, strict=True)}
    load = {amount: duty.amount.value, f"{amount}_unit": duty.amount.unit, "speed_rpm": duty.speed_rpm}
    return load | (angles or {"angle_deg": duty.angle_deg})


def duty_values(duty: Duty) -> list[tuple[str, str]]:
    """The query that gives this duty again, less defaults. Quotes store their duties so."""
    duty = replace(duty.before_gearbox(), gear_ratio=duty.gear_ratio)  # a link holds what was stated
    values = _running_values(duty)
    for name in (field.name for field in fields(Duty) if field.name not in _WRITTEN_ELSEWHERE):
        values |= _SPREAD[name](duty) if name in _SPREAD else {name: _unless_off(getattr(duty, name))}
    pairs = [(name, _written(value)) for name, value in values.items() if value not in (None, DEFAULTS.get(name))]
    return pairs + [(name, value) for name in LISTS for value in sorted(getattr(duty.fit, name) or ())]


def _fit_values(duty: Duty) -> dict[str, Any]:
    fit = duty.fit
    values = {name: value for name, value in vars(fit).items() if name not in (*LISTS, "typed_in_inches")}
    for name in ("bore_mm", "second_bore_mm"):
        if values[name] in fit.typed_in_inches:
            values[name] = f"{figures.exact(round(values[name] / MM_PER_INCH, 9))} in"
    return values | ({"bore_mm": None} if duty.is_on_motor_shaft else {})


def _unless_off(value: object) -> object:
    return None if value is False else value


def _written(value: object) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    return figures.unambiguous(value) if isinstance(value, int | float) else str(value)


def address(view: str, values: list[tuple[str, str]], **state: str | int | None) -> str:
    query = urlencode([*values, *((name, value) for name, value in state.items() if value)])
    return f"{reverse(view)}?{query}" if query else reverse(view)


def results_url(duty: Duty, **state: str | None) -> str:
    return address("select", duty_values(duty), **state)


def duty_query(duty: Duty) -> str:
    return urlencode(duty_values(duty))


def add_url(duty: str, code: str, **more: str) -> str:
    """The page that adds a sized part to the visitor's list."""
    return adder(duty, **more)(code)


def adder(duty: str, **more: str) -> Callable[[str], str]:
    """As `add_url`, for many codes."""
    path, rest = (
        reverse("list-add"),
        urlencode({name: value for name, value in {"duty": duty, **more}.items() if value}),
    )
    return lambda code: f"{path}?code={quote_plus(code)}{rest and '&'}{rest}"
