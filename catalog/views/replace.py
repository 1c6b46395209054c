"""Replacing a worn joint whose code cannot be read."""

from dataclasses import dataclass
from typing import Any
from urllib.parse import urlencode

from django import forms
from django.http import HttpRequest, HttpResponse, QueryDict
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from catalog import snapshot
from catalog.figures import listed, rounded
from catalog.lengths import Lengths, UnitsField
from catalog.parts import describe, related, replacement
from catalog.parts.describe import kind
from catalog.parts.replacement import DIMENSIONS, Match
from catalog.terms import JOINT_FORMS
from catalog.web.fields import NumberField
from catalog.web.fragments import respond, wanted_fragment
from catalog.web.unit_choice import follows_unit_choice

_MOST_MATCHES = 12
_MOST_UNPROVEN = 6


class CaliperForm(forms.Form):
    outer_diameter = NumberField(
        0.1, 20_000, unit="mm", label=_("Outer diameter"), help_text=_("At the widest place, without a cover.")
    )
    bore = NumberField(0.1, 20_000, unit="mm", label=_("Bore"), help_text=_("Without the keyway, or across flats."))
    length = NumberField(0.1, 20_000, unit="mm", label=_("Length"), help_text=_("End to end, with the joint straight."))
    units = UnitsField()
    form = forms.ChoiceField(
        label=_("Kind"),
        choices=[("", _("Any")), *((form.value, form.label) for form in JOINT_FORMS)],
        error_messages={"invalid_choice": _("Choose a kind from the list.")},
        required=False,
    )

    def __init__(self, query: QueryDict) -> None:
        super().__init__(query, label_suffix="")
        self.lengths = Lengths(inches=query.get("units") == "in")
        if self.lengths.inches:
            for field in self.fields.values():
                if isinstance(field, NumberField):
                    # Narrow the range for inches, so that 1.250 has one reading: no joint measures 1250 inches.
                    field.low, field.high, field.unit = 0.01, 800, "in"

    def measured_mm(self) -> dict[str, float]:
        return {name: self.lengths.to_mm(size) for name in DIMENSIONS if (size := self.cleaned_data[name])}


@dataclass(frozen=True)
class Cell:
    size: str  # empty if unknown
    deviation: str = ""  # empty if not measured
    far_percent: str = ""  # empty if close


@dataclass(frozen=True)
class Row:
    links: list[related.Link]
    series: str
    kind: str
    cells: list[Cell]


@require_safe
@follows_unit_choice(lambda name: name in DIMENSIONS)
def replace(request: HttpRequest) -> HttpResponse:
    form = CaliperForm(request.GET)
    context: dict[str, Any] = {"form": form, "unit": form.lengths.unit}
    if form.is_valid() and (measured := form.measured_mm()):
        context |= _outcome(replacement.nearest(snapshot.current(), measured, form.cleaned_data["form"]), form.lengths)
    elif form.is_valid():
        context["is_blank"] = any(name in request.GET for name in DIMENSIONS)
    return respond(request, "catalog/replace.html", context, "replace" if wanted_fragment(request) == "replace" else "")


def _outcome(found: replacement.Nearest, lengths: Lengths) -> dict[str, Any]:
    shown, left_out = found.matches[:_MOST_MATCHES], found.matches[_MOST_MATCHES:]
    codes = [("code", match.shape.parts[0].code) for match in shown[:3]]
    return {
        "searched": True,
        "rows": [_row(match, lengths) for match in shown],
        "unproven": [_row(match, lengths) for match in found.unproven[:_MOST_UNPROVEN]],
        "more_unproven": len(found.unproven[_MOST_UNPROVEN:]),
        "more_close": sum(match.close for match in left_out),
        "none_close": not any(match.close for match in found.matches),
        "close_percent": round(100 * replacement.CLOSE),
        "compare_query": urlencode(codes + [("units", "in")] * lengths.inches) if len(codes) > 1 else "",
    }


def _row(match: Match, lengths: Lengths) -> Row:
    parts = match.shape.parts
    by_hub = len({part.hub for part in parts}) == len(parts)
    links = [
        related.Link(part.code, related.address(part, lengths), describe.hub(part) if by_hub else part.variant.meaning)
        for part in parts
    ]
    return Row(links, parts[0].series.record.name, kind(parts[0]), [_cell(match, name, lengths) for name in DIMENSIONS])


def _cell(match: Match, name: str, lengths: Lengths) -> Cell:
    deviation = match.deviations.get(name)
    if deviation is None:
        return Cell(listed(lengths.span(*span) for span in match.shape.spans[name]))
    # Show all of a part's bores, since the one that was not measured must fit its shaft too.
    size = lengths.bores(match.shape.parts[0]) if name == "bore" else lengths.span(*deviation.span)
    far_percent = rounded(100 * deviation.share, 2) if deviation.share > replacement.CLOSE else ""
    return Cell(size, lengths.signed(deviation.mm), far_percent)
