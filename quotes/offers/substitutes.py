"""Another part in place of a requested one: judged on the same duty, and compared with it."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from django.conf import settings
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from django.utils.translation import override

from catalog.figures import rounded
from catalog.parts import describe
from catalog.snapshot import Catalog, PartData
from quotes.links import drift, frozen
from quotes.lists.judging import Assessed, assess
from quotes.lists.lines import DETAILS, Line, LineForm, offered_part
from selector.compare.equivalents import equivalents
from selector.parts import datasheet
from selector.sizing.working import RANK

MOST_EQUIVALENTS = 6


def requested_part(catalog: Catalog, request: frozen.Snapshot, number: int) -> PartData | None:
    """Today's record of the part on a line of the request. None if the line has no code, or the part is gone."""
    code = request["lines"][number - 1]["code"]
    return drift.todays_part(catalog, request["parts"][code]) if code else None


def judge(catalog: Catalog, requested: Mapping[str, Any], code: str) -> Assessed:
    """Put a part on a requested line, with that line's duty, bore, length and balancing. Raises if it cannot go there.

    The customer's own words are left out, so that erasing them from the request erases them everywhere.
    """
    part = offered_part(catalog, code)
    line = replace(drift.line_of(requested, part), note="", description="", translations={})
    details = {name: getattr(line, name) for name in DETAILS}
    form = LineForm(catalog, Line(part.code, duty=line.duty, calculator=line.calculator), {"quantity": 1, **details})
    if not form.is_valid():
        faults = [f"{form.fields[name].label}: {errors[0]}" for name, errors in form.errors.items()]
        raise ValidationError(" ".join([_("%s cannot be made as this line asks.") % part.code, *faults]))
    return assess(catalog, line)


def candidates(catalog: Catalog, requested: Mapping[str, Any], part: PartData) -> list[Assessed]:
    """Other makers' parts for the same shafts, the best verdict first."""
    judged = []
    for other in equivalents(catalog, part):
        with suppress(ValidationError):
            judged.append(judge(catalog, requested, other.code))
    return sorted(judged, key=lambda one: RANK[one.sizing.verdict] if one.sizing else 0)[:MOST_EQUIVALENTS]


def differences(requested: PartData | None, offered: PartData | None) -> list[str]:
    """How the stock parts differ in what decides whether one fits in the other's place. A duty may state none of it."""
    if requested is None or offered is None:
        return []
    message = _("%(subject)s: %(offered)s in place of %(requested)s.")
    return [
        message % {"subject": subject, "offered": new or _("unknown"), "requested": old or _("unknown")}
        for (subject, old), (_same, new) in zip(_fit(requested), _fit(offered), strict=True)
        if old != new
    ]


def _fit(part: PartData) -> Iterator[tuple[str, str]]:
    yield _("Type"), describe.kind(part).lower()
    yield _("Hub"), describe.hub(part).lower()
    yield _("Bore"), (bore := describe.bore(part)) and f"{bore} mm"
    yield _("Bearings"), datasheet.bearing(part).lower()
    yield _("Material"), _("Stainless").lower() if part.table.stainless else _("Not stainless").lower()
    for subject, size in ((_("Outer diameter"), part.outer_diameter_mm), (_("Length"), part.length_mm)):
        yield subject, f"{rounded(size)} mm" if size else ""


def freeze(catalog: Catalog, lines: Sequence[tuple[Assessed, PartData | None]]) -> frozen.Snapshot:
    """Freeze an offer's own parts, each with the requested part whose place it takes, if any."""
    if not lines:
        return {}
    snapshot = frozen.freeze(catalog, [one for one, _requested in lines])
    for line, (one, requested) in zip(snapshot["lines"], lines, strict=True):
        line["differences"] = {}
        for language, _name in settings.LANGUAGES:
            with override(language):
                line["differences"][language] = differences(requested, one.part)
    return snapshot
