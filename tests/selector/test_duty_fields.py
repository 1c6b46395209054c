"""Every field of a duty is carried by the form, the page, links, the API and quotes."""

from typing import get_args

import pytest
from django.http import QueryDict

from quotes.lists.judging import assess
from quotes.lists.lines import Line
from selector.api.size import SizeRequest, duty_of
from selector.duty import links
from selector.forms import DutyForm

BASE = {"torque": 5, "speed_rpm": 100, "angle_deg": 5}
SHAFT = BASE | {"form": "shaft"}
POWER = {"power": 0.1, "speed_rpm": 100, "angle_deg": 5}
PLANES = {"torque": 5, "speed_rpm": 100, "angle_vertical_deg": 3, "angle_horizontal_deg": 4}
OFFSET = {"torque": 5, "speed_rpm": 100, "form": "shaft", "offset_mm": 20, "distance_mm": 300}
PHASE = {"share": 1.0, "torque_nm": 5.0, "speed_rpm": 100.0, "angle_deg": 5.0}

# For each field, a valid duty and a value that makes another duty of it. A new field needs a line here.
SAMPLES = {
    "power": (POWER, 0.2),
    "power_unit": (POWER, "CV"),
    "torque": (BASE, 6),
    "torque_unit": (BASE, "kgf·m"),
    "speed_rpm": (BASE, 0),
    "phases": ({"phases": [PHASE]}, [PHASE | {"torque_nm": 6.0}]),
    "peak_torque_nm": (BASE, 20),
    "stall_torque_nm": (BASE, 20),
    "motor": (POWER | {"power": 0.75, "speed_rpm": 1450}, "iec"),
    "start": (POWER | {"motor": "NEMA 184T", "second_bore_mm": 30}, "soft"),
    "gear_ratio": (BASE | {"motor": "IEC 90", "bore_mm": 24, "peak_torque_nm": 7.1}, 3.3),
    "form": (BASE, "double"),
    "angle_deg": (BASE, 0),
    "angle_vertical_deg": (PLANES, 6),
    "angle_horizontal_deg": (PLANES, 6),
    "length_min_mm": (SHAFT | {"length_max_mm": 400}, 390),
    "length_max_mm": (SHAFT | {"length_min_mm": 400}, 410),
    "larger_tubes": (SHAFT, True),
    "offset_mm": (OFFSET, 30),
    "distance_mm": (OFFSET, 310),
    "second_offset_mm": (OFFSET, 30),
    "second_distance_mm": (OFFSET, 310),
    "driver": (BASE, "diesel"),
    "load": (BASE, "light"),
    "service_factor": (BASE, 1.7),
    "life_h": (BASE, 8000),
    "temperature_c": (BASE, 0),
    "cautious": (BASE, True),
    "bore_mm": (BASE, 14),
    "second_bore_mm": (BASE | {"bore_mm": 14}, 12),
    "hub": (BASE, "keyed"),
    "flange_mm": (BASE, 58),
    "max_diameter_mm": (BASE, 50),
    "quick_release": (BASE, False),
    "stainless": (BASE, True),
    "to_order": (BASE, False),
    "shaft_yield_mpa": (BASE, 235),
    "makers": (BASE, ["ROTAR"]),
    "series": (BASE, ["rotar-v"]),
}
API_NAMES = {name: alias for alias, (name, _unit) in links.FIXED_UNITS.items()}
FIXED_IN_THE_API = {"power_unit", "torque_unit"}
FIELDS = pytest.mark.parametrize("name", DutyForm.base_fields)


def duty_from(values, catalog):
    typed = {name: str(value).lower() if isinstance(value, bool) else value for name, value in values.items()}
    form = DutyForm(typed, catalog)
    assert form.is_valid(), form.errors
    return form.duty()


def sample(name, catalog):
    assert name in SAMPLES, f"Give {name} a line in SAMPLES."
    others, value = SAMPLES[name]
    return others | {name: value}, duty_from(others | {name: value}, catalog)


@FIELDS
def test_the_form_puts_it_in_the_duty(shipped, name):
    _values, duty = sample(name, shipped)
    assert duty != duty_from(SAMPLES[name][0], shipped)


@FIELDS
def test_a_link_and_a_quote_give_the_same_duty_again(shipped, name):
    _values, duty = sample(name, shipped)
    query = links.duty_query(duty)
    quoted = assess(shipped, Line("105V", duty=query)).line.duty
    for kept in (query, quoted):
        assert links.form_from_query(QueryDict(kept), shipped).duty() == duty


@pytest.mark.parametrize("name", [name for name in DutyForm.base_fields if name not in FIXED_IN_THE_API])
def test_the_api_takes_it(shipped, name):
    values, duty = sample(name, shipped)
    request = SizeRequest(**{API_NAMES.get(field, field): value for field, value in values.items()})
    assert duty_of(request, shipped) == duty


def test_the_api_has_no_field_or_choice_that_the_form_lacks_and_lacks_no_choice(shipped):
    asked = SizeRequest.model_fields
    assert asked.keys() - {"working", *links.FIXED_UNITS} <= DutyForm.base_fields.keys()
    for name, field in DutyForm.base_fields.items():
        kinds = [asked[name].annotation, *get_args(asked[name].annotation)] if name in asked else []
        if words := {word for kind in kinds for word in get_args(kind) if isinstance(word, str)}:
            assert words == {value for value, _label in field.choices if value}, name


def test_the_results_page_has_an_input_for_each(client):
    page = client.get("/select/", BASE).text
    assert [name for name in DutyForm.base_fields if f' name="{name}"' not in page] == []


@pytest.mark.parametrize(
    ("typed", "millimetres", "is_inch"),
    [
        ("28", 28, False),
        ("28,5 mm", 28.5, False),
        ("1 1/8", 28.575, True),
        ('1.125"', 28.575, True),
        ("5 in", 127, True),
    ],
)
def test_a_shaft_keeps_its_unit_in_a_link(shipped, typed, millimetres, is_inch):
    duty = duty_from(BASE | {"bore_mm": typed}, shipped)
    assert (duty.fit.bore_mm, duty.fit.is_inch(millimetres)) == (millimetres, is_inch)
    assert links.form_from_query(QueryDict(links.duty_query(duty)), shipped).duty() == duty


@pytest.mark.parametrize("typed", ["in", "11/8", "1/0", "1/3", "1/2 mm", "0 in", "-1 in", "40 in", "1 1", "nan in"])
def test_a_shaft_that_is_in_doubt_is_refused(shipped, typed):
    assert list(DutyForm(BASE | {"bore_mm": typed}, shipped).errors) == ["bore_mm"]
