"""Django's plain widgets, written directly. Its own templates for them would take longer than the rest of a page."""

from collections.abc import Mapping
from typing import Any

from django import forms
from markupsafe import Markup, escape


def widget(field: forms.BoundField) -> Markup:
    own = field.field.widget
    if type(own) is forms.TextInput:
        value = own.format_value(field.value())
        return Markup(f'<input type="text"{_attributes(_named(field) | {"value": False if value is None else value})}>')
    if type(own) is forms.Textarea:
        text = escape(own.format_value(field.value()) or "")
        return Markup(f"<textarea{_attributes(_named(field))}>\n{text}</textarea>")
    if type(own) is forms.Select and not field.field.required:
        return Markup(f"<select{_attributes(_named(field))}>{_options(field, own)}</select>")
    if isinstance(own, forms.CheckboxInput):
        value = field.value()
        state = {"value": own.format_value(value) or False, "checked": own.check_test(value)}
        return Markup(f'<input type="checkbox"{_attributes(_named(field) | state)}>')
    return Markup(field)


def choices_of(field: forms.BoundField) -> list[tuple[Markup, str]]:
    """Each radio button or checkbox of a group, with its label."""
    own = field.field.widget
    if type(own) not in (forms.RadioSelect, forms.CheckboxSelectMultiple):
        return [(Markup(choice.tag()), choice.choice_label) for choice in field]
    shared = _named(field)
    first, chosen = escape(shared.pop("id")), own.format_value(field.value())
    start = f'<input type="{own.input_type}"{_attributes(shared)}'
    inputs = []
    for n, (value, label) in enumerate(own.choices):
        state = " checked" if str(value) in chosen else ""
        inputs.append((Markup(f'{start} value="{escape(value)}" id="{first}_{n}"{state}>'), label))
    return inputs


def _named(field: forms.BoundField) -> dict[str, Any]:
    own = field.field.widget.attrs
    return {"name": field.html_name, "id": field.auto_id, **own, **field.build_widget_attrs({})}


def _attributes(attributes: Mapping[str, Any]) -> str:
    return "".join(
        [
            f" {name}" if value is True else f' {name}="{escape(value)}"'
            for name, value in attributes.items()
            if value is not False
        ]
    )


def _options(field: forms.BoundField, own: forms.Select) -> str:
    chosen = own.format_value(field.value()) or ()
    return "".join(
        [
            f'<option value="{escape(value)}"{" selected" if str(value) in chosen else ""}>{escape(label)}</option>'
            for value, label in own.choices
        ]
    )
