"""Writes the duty form's fields, and reuses the HTML of those that the visitor has left alone."""

from collections.abc import Callable

from django.forms import BoundField

from catalog.snapshot import Catalog, per_language
from selector.forms import DutyForm
from selector.forms.base import DEFAULTS

Macro = Callable[[BoundField], str]


def field_writer(form: DutyForm, catalog: Catalog) -> Callable[[Macro, str], str]:
    """Return `write(macro, name)`, which gives `macro(form[name])`.

    The results page has nearly forty fields, most of them blank. Writing each anew takes a tenth of its time.
    """
    blank = _blank_html(catalog)

    def write(macro: Macro, name: str) -> str:
        if form.data.get(name) != DEFAULTS.get(name) or name in form.errors:
            return macro(form[name])
        if (macro, name) not in blank:
            blank[macro, name] = macro(form[name])
        return blank[macro, name]

    return write


@per_language
def _blank_html(catalog: Catalog) -> dict[tuple[Macro, str], str]:
    return {}
