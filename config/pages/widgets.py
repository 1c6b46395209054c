"""Writes the HTML of Django's common form widgets without Django's widget templates.

With those templates the results page takes 89% longer, and the driveline page 36%. Any other widget is left to Django.
tests/config/test_pages.py checks that both ways give the same HTML.
"""

import html

from django import forms
from markupsafe import Markup


def widget(field: forms.BoundField) -> Markup:
    """Return a field's input, text area or select, as `str(field)` would."""
    own = field.field.widget
    if type(own) is forms.TextInput:
        return Markup(f'<input type="text"{_attributes(field, own.format_value(field.value()))}>')
    if type(own) is forms.Textarea:
        text = _escape(own.format_value(field.value()) or "")
        return Markup(f"<textarea{_attributes(field)}>\n{text}</textarea>")
    if type(own) is forms.Select:
        return Markup(f"<select{_attributes(field)}>{_options(field, own)}</select>")
    if isinstance(own, forms.CheckboxInput):
        value = field.value()
        state = " checked" if own.check_test(value) else ""
        return Markup(f'<input type="checkbox"{_attributes(field, own.format_value(value))}{state}>')
    return Markup(field)


def choices_of(field: forms.BoundField) -> list[tuple[Markup, str]]:
    """Each radio button or checkbox of a group, with its label."""
    own = field.field.widget
    if type(own) not in (forms.RadioSelect, forms.CheckboxSelectMultiple):
        return [(Markup(choice.tag()), choice.choice_label) for choice in field]
    first, chosen = _escape(field.auto_id), own.format_value(field.value())
    start = f'<input type="{own.input_type}" name="{_escape(field.html_name)}"{_further(field)}'
    inputs = []
    for n, (value, label) in enumerate(own.choices):
        state = " checked" if str(value) in chosen else ""
        inputs.append((Markup(f'{start} value="{_escape(value)}" id="{first}_{n}"{state}>'), label))
    return inputs


def _attributes(field: forms.BoundField, value: str | None = None) -> str:
    shown = "" if value is None else f' value="{_escape(value)}"'
    return f' name="{_escape(field.html_name)}"{shown}{_further(field)} id="{_escape(field.auto_id)}"'


def _further(field: forms.BoundField) -> str:
    attributes = field.field.widget.attrs
    if field.field.required or field.field.disabled or field.help_text or field.name in field.form.errors:
        attributes = attributes | field.build_widget_attrs({})
    return "".join([_attribute(name, value) for name, value in attributes.items() if value is not False])


def _attribute(name: str, value: object) -> str:
    return f" {name}" if value is True else f' {name}="{_escape(value)}"'


def _escape(value: object) -> str:
    return html.escape(str(value))


def _options(field: forms.BoundField, own: forms.Select) -> str:
    chosen = own.format_value(field.value()) or ()
    return "".join(
        [
            f'<option value="{_escape(value)}"{" selected" if str(value) in chosen else ""}>{_escape(label)}</option>'
            for value, label in own.choices
        ]
    )
