"""A line that was frozen without what its solid needs gets today's, but only if that is still what it quotes."""

import re
from collections.abc import Mapping
from typing import Any

from django.core.exceptions import ValidationError

from catalog import figures
from catalog.parts.copies import Copy
from catalog.snapshot import Catalog
from quotes.cad import freezing
from quotes.links import drift, frozen
from quotes.lists.judging import Assessed, assess

_NUMBER = re.compile(r"[0-9]+(?:[.,][0-9]+)*")
_ROUNDING_MM = 0.051


def todays(catalog: Catalog, part: Mapping[str, Any], line: Mapping[str, Any]) -> tuple[Copy, dict[str, Any]] | None:
    """What freezing the part and the line would keep today, or None if either has changed."""
    today = drift.todays_part(catalog, part)
    if today is None or today.code != part["code"] or frozen.figures(today)["values"] != part["figures"]["values"]:
        return None
    try:
        now = assess(catalog, drift.line_of(line, today), even_if_withdrawn=True)
    except ValidationError:
        return None
    if not _is_ordered_alike(now, line["order_line"]):
        return None
    kept, drive = freezing.of_line(now), now.sizing.drive if now.sizing else None
    # A quote from before connections were judged has a keyway only where its duty asked for one.
    if kept["ordered"] and drive and "connection_verdict" not in line["sizing"]:
        kept["ordered"]["keyed"] &= drive.judgement.duty.fit.hub == "keyed"
    return freezing.of_part(catalog, today, [now]), kept


def _is_ordered_alike(now: Assessed, order_line: str) -> bool:
    """Whether the frozen order line states each size that today's rules would order and today's order line states."""
    if not (now.sizing and (ordered := now.ordered)):
        return True
    sizes = filter(None, (ordered.bore_mm, ordered.second_bore_mm, ordered.length_mm, ordered.travel_mm))
    return all(_states(order_line, mm) for mm in sizes if _states(now.order_line, mm))


def _states(text: str, mm: float) -> bool:
    numbers = (number for written in _NUMBER.findall(text) for number in figures.readings(written).values())
    return any(abs(number - mm) < _ROUNDING_MM for number in numbers)
