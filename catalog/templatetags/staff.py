"""Template tags for the admin's pages."""

import json
from collections.abc import Iterable, Sequence
from typing import Any

from django import template
from django.contrib.admin.models import LogEntry
from django.http import HttpRequest
from django.utils.html import conditional_escape, escape
from django.utils.safestring import SafeString
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from catalog import snapshot
from catalog.admin import attention
from catalog.admin.in_language import figure_text, heading_name
from catalog.editing.cells import CellChange

register = template.Library()

_MOST_CELLS = 5000  # beyond this a browser stalls, and nobody reads on


@register.simple_tag
def attention_panels(request: HttpRequest) -> list[attention.Panel]:
    return attention.panels_for(request)


@register.inclusion_tag("admin/catalog/cells.html")
def cell_table(cells: Sequence[CellChange]) -> dict[str, Any]:
    say = snapshot.current().wording
    shown = [
        cell._replace(column=heading_name(cell.column, say), old=figure_text(cell.old), new=figure_text(cell.new))
        for cell in cells[:_MOST_CELLS]
    ]
    return {"cells": shown, "left_out": max(len(cells) - _MOST_CELLS, 0)}


@register.filter
def spoken_icons(markup: str) -> SafeString:
    """Translate the text alternatives of Django's icons, which it writes in English in any language."""
    markup = conditional_escape(markup)
    if get_language() == "en":
        return markup
    for english, said in {"True": _("yes"), "False": _("no"), "None": _("unknown"), "Search": _("Search")}.items():
        markup = markup.replace(f'.svg" alt="{english}"', f'.svg" alt="{escape(said)}"')
    return SafeString(markup)


@register.simple_tag
def translate_fields(entries: Iterable[LogEntry]) -> str:
    """Translate the fields that these log entries name, for this page only.

    Django stores a label with a capital, and then finds no translation of it.
    """
    for entry in entries:
        if entry.change_message.startswith("[{"):
            changes = json.loads(entry.change_message)
            for changed in (one["changed"] for one in changes if "changed" in one):
                changed["fields"] = [_label(name) for name in changed["fields"]]
            entry.change_message = json.dumps(changes)
    return ""


def _label(stored: str) -> str:
    declared = stored[:1].lower() + stored[1:]
    return _(declared) if _(declared) != declared else stored
