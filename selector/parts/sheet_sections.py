"""The sections of a part's page that are the same for every reader, written once per revision, unit and language."""

import functools
import zlib
from collections.abc import Callable

from django.template.loader import render_to_string
from django.utils.safestring import SafeString
from django.utils.translation import get_language

from catalog.lengths import Lengths
from catalog.snapshot import Catalog, PartData, per_revision
from selector.parts import datasheet

_PARTS_KEPT = 1000  # compressed, each takes about 5 kB
_NAMES = ("drawing", "dimensions", "summary", "relatives", "rating", "notes")
_BETWEEN = "\0"  # which no stored text holds


def sections_of(catalog: Catalog, part: PartData, lengths: Lengths) -> dict[str, SafeString]:
    written = zlib.decompress(_kept(catalog)(part, lengths, get_language())).decode()
    return dict(zip(_NAMES, map(SafeString, written.split(_BETWEEN)), strict=True))


@per_revision
def _kept(catalog: Catalog) -> Callable[[PartData, Lengths, str | None], bytes]:
    return functools.lru_cache(_PARTS_KEPT)(lambda part, lengths, _language: _write(catalog, part, lengths))


def _write(catalog: Catalog, part: PartData, lengths: Lengths) -> bytes:
    sheet = datasheet.sheet_of(catalog, part, lengths)
    context = {"part": part, "lengths": lengths, "sheet": sheet, "rating": sheet.rating}
    sections = (render_to_string(f"catalog/part_{name}.html", context).replace(_BETWEEN, "") for name in _NAMES)
    return zlib.compress(_BETWEEN.join(sections).encode(), 1)
