"""The engine of the public pages."""

import pytest
from django import forms
from django.template import engines
from django.test.html import parse_html
from django.utils import translation

from config.pages.widgets import choices_of, widget
from selector.forms import DutyForm

HOSTILE = '"><script>&'


def render(source, **context):
    return engines["public"].from_string(source).render(context)


@pytest.mark.parametrize(
    "data",
    [
        {},
        {"power": "1.5", "speed_rpm": "2000", "angle_deg": "20", "hub": "keyed", "cautious": "on", "form": "double"},
        {"series": ["rotar-v", "rotar-a"], "makers": ["ROTAR"], "quick_release": "false", "phases": "\n60 100 1000 5"},
        dict.fromkeys(DutyForm.base_fields, HOSTILE) | {"makers": [HOSTILE], "series": [HOSTILE]},
    ],
)
def test_widgets_are_written_as_django_writes_them(shipped, data):
    for field in DutyForm(data, shipped):
        if isinstance(field.field.widget, forms.RadioSelect):
            ours = [(parse_html(tag), str(label)) for tag, label in choices_of(field)]
            assert ours == [(parse_html(one.tag()), str(one.choice_label)) for one in field]
        else:
            assert parse_html(widget(field)) == parse_html(str(field))


def test_values_in_a_message_stay_text():
    assert render("{% trans %}<b>{{ code }}</b> 5%{% endtrans %}", code="<i>%s") == "<b>&lt;i&gt;%s</b> 5%"
    counted = "{% trans n=2 %}{{ code }}{% pluralize %}{{ n }} {{ code }}{% endtrans %}"
    assert render(counted, code="<i>") == "2 &lt;i&gt;"


def test_a_constant_follows_each_readers_language():
    page = engines["public"].from_string('{{ 1.5|figure }} {{ 16|floatformat(1) }} {{ _("Search") }}')
    assert page.render() == "1.5 16.0 Search"
    with translation.override("es"):
        assert page.render() == "1,5 16,0 Buscar"
