"""Template tags for the admin's pages."""

from collections.abc import Sequence
from typing import Any

from django import template
from django.http import HttpRequest

from catalog.admin import attention
from catalog.editing.cells import CellChange

register = template.Library()

_MOST_CELLS = 5000  # beyond this a browser stalls, and nobody reads on


@register.simple_tag
def attention_panels(request: HttpRequest) -> list[attention.Panel]:
    return attention.panels_for(request)


@register.inclusion_tag("admin/catalog/cells.html")
def cell_table(cells: Sequence[CellChange]) -> dict[str, Any]:
    return {"cells": cells[:_MOST_CELLS], "left_out": max(len(cells) - _MOST_CELLS, 0)}
