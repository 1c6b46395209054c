"""Replacing a worn joint whose code cannot be read."""

from dataclasses import dataclass
from typing import Any
from urllib.parse import urlencode

from django import forms
from django.http import HttpRequest, HttpResponse, QueryDict
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from catalog import snapshot
from catalog.browse.query import printable
from catalog.figures import listed, rounded
from catalog.lengths import Lengths, UnitsField
from catalog.parts import describe, related, replacement
from catalog.parts.bores_to_order import can_be_bored, is_same_size
from catalog.parts.describe import kind
from catalog.parts.replacement import DIMENSIONS, Match
from catalog.search import search
from catalog.search.found import ask_url
from catalog.snapshot import Catalog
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
    q = forms.CharField(
        label=_("Marking or description"),
        help_text=_("If you know any of it: a code, a maker, or what the part is."),
        max_length=200,
        required=False,
    )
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
    bore_remark: str = ""


@require_safe
@follows_unit_choice(lambda name: name in DIMENSIONS)
def replace(request: HttpRequest) -> HttpResponse:
    form = CaliperForm(request.GET)
    context: dict[str, Any] = {"form": form, "unit": form.lengths.unit}
    if form.is_valid() and (measured := form.measured_mm()):
        catalog = snapshot.current()
        found = replacement.nearest(catalog, measured, form.cleaned_data["form"])
        context |= _outcome(catalog, found, form.lengths, measured.get("bore"))
    elif form.is_valid():
        context["is_blank"] = not form.cleaned_data["q"] and any(name in request.GET for name in DIMENSIONS)
    context |= _described(form)
    return respond(request, "catalog/replace.html", context, "replace" if wanted_fragment(request) == "replace" else "")


def _described(form: CaliperForm) -> dict[str, Any]:
    """What search makes of the description, and of a measurement that is no number, such as 27x81.8."""
    typed = {name: text for name in ("q", *DIMENSIONS) if (text := printable(form.data.get(name, "")).strip())}
    unit = {name: "" if name == "q" or not text[-1].isdigit() else form.lengths.unit for name, text in typed.items()}
    wanted = "; ".join(f"{form[name].label}: {text} {unit[name]}".strip() for name, text in typed.items())
    context: dict[str, Any] = {"ask_url": ask_url(wanted)}
    if words := " ".join(text for name, text in typed.items() if name == "q" or name in form.errors):
        found = search(snapshot.current(), words)
        if "q" in typed or found.lacks or found.by_spline:
            context |= {"found": found, "described": words}
    return context


def _outcome(catalog: Catalog, found: replacement.Nearest, lengths: Lengths, bore_mm: float | None) -> dict[str, Any]:
    shown, left_out = found.matches[:_MOST_MATCHES], found.matches[_MOST_MATCHES:]
    codes = [("code", match.shape.parts[0].code) for match in shown[:3]]
    return {
        "searched": True,
        "rows": [_row(match, lengths, _bore_remark(catalog, match, bore_mm)) for match in shown],
        "unproven": [
            _row(match, lengths, _bore_remark(catalog, match, bore_mm)) for match in found.unproven[:_MOST_UNPROVEN]
        ],
        "more_unproven": len(found.unproven[_MOST_UNPROVEN:]),
        "more_close": sum(match.close for match in left_out),
        "none_close": not any(match.close for match in found.matches),
        "close_percent": round(100 * replacement.CLOSE),
        "compare_query": urlencode(codes + [("units", "in")] * lengths.inches) if len(codes) > 1 else "",
    }


def _bore_remark(catalog: Catalog, match: Match, bore_mm: float | None) -> str:
    """Say when a bore that is near the measured one is still another size: a 20 mm bore is loose on a 3/4 in shaft."""
    deviation = match.deviations.get("bore")
    if bore_mm is None or deviation is None or is_same_size(deviation.span[0], bore_mm):
        return ""
    if replacement.is_within_wear(deviation):
        is_inch = replacement.is_inch_fraction(bore_mm)
        return gettext("Yours may be an inch bore, and this is not: measure the shaft.") if is_inch else ""
    if any(can_be_bored(catalog, part, bore_mm) for part in match.shape.parts):
        return gettext("Round and keyed hubs are bored to order to your size.")
    return gettext("Another bore: it does not fit as it is.")


def _row(match: Match, lengths: Lengths, bore_remark: str) -> Row:
    parts = match.shape.parts
    by_hub = len({part.hub for part in parts}) == len(parts)
    links = [
        related.Link(part.code, related.address(part, lengths), describe.hub(part) if by_hub else part.variant.meaning)
        for part in parts
    ]
    cells = [_cell(match, name, lengths) for name in DIMENSIONS]
    return Row(links, parts[0].series.record.name, kind(parts[0]), cells, bore_remark)


def _cell(match: Match, name: str, lengths: Lengths) -> Cell:
    deviation = match.deviations.get(name)
    if deviation is None:
        return Cell(listed(lengths.span(*span) for span in match.shape.spans[name]))
    # Show all of a part's bores, since the one that was not measured must fit its shaft too.
    size = lengths.bores(match.shape.parts[0]) if name == "bore" else lengths.span(*deviation.span)
    far_percent = rounded(100 * deviation.share, 2) if deviation.share > replacement.CLOSE else ""
    return Cell(size, lengths.signed(deviation.mm), far_percent)
