"""The sections of a part's page that are the same for every reader, written once per revision, unit and language."""

import functools
from collections.abc import Callable

from django.template.loader import render_to_string
from django.utils.safestring import SafeString
from django.utils.translation import get_language

from catalog.lengths import Lengths
from catalog.snapshot import Catalog, PartData, per_revision
from selector.cad import availability
from selector.cad.form import blank_fields, choices_of
from selector.cad.links import solid_of
from selector.parts import datasheet

_PAGES_KEPT = 300  # each language and unit counts
_NAMES = ("drawing", "dimensions", "summary", "relatives", "rating", "notes")

Sections = dict[str, SafeString]


def sections_of(catalog: Catalog, part: PartData, lengths: Lengths) -> Sections:
    """Return the HTML of each section by name. The latest are cached: without that a page takes 2.6 times as long."""
    return _cached_render(catalog)(part, lengths, get_language(), availability.has_kernel())


@per_revision
def _cached_render(catalog: Catalog) -> Callable[[PartData, Lengths, str | None, bool], Sections]:
    @functools.lru_cache(_PAGES_KEPT)
    def render(part: PartData, lengths: Lengths, language: str | None, has_kernel: bool) -> Sections:
        """The last two are for the cache's key."""
        sheet = datasheet.sheet_of(catalog, part, lengths)
        context = {"part": part, "lengths": lengths, "sheet": sheet, "rating": sheet.rating}
        if sheet.svg:
            context["solid"] = solid_of(catalog, part, is_drawn=True)
            context["order_fields"] = blank_fields(choices_of(catalog, part), lengths, language)
        return {name: SafeString(render_to_string(f"catalog/part_{name}.html", context)) for name in _NAMES}

    return render
