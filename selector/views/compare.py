"""Up to six parts side by side."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.utils.http import urlencode
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe
from django_htmx.http import push_url

from catalog import drawings, snapshot
from catalog.parts import related
from catalog.parts.related import Link
from catalog.search import near_codes
from catalog.snapshot import Catalog, PartData
from catalog.terms import JOINT_FORMS
from catalog.views.unknown_code import shown
from catalog.web.fragments import respond, wanted_fragment
from catalog.web.unit_choice import follows_unit_choice
from selector.compare import comparison
from selector.compare.capacity import FootingForm
from selector.compare.comparison import MOST_PARTS

State = list[tuple[str, str]]

_MOST_NAMED = 6  # of the codes that were left out


@dataclass
class Choice:
    parts: list[PartData] = field(default_factory=list)
    unknown: list[str] = field(default_factory=list)
    too_many: list[str] = field(default_factory=list)

    @property
    def codes(self) -> list[str]:
        return [part.code for part in self.parts]


@dataclass(frozen=True)
class Heading:
    part: PartData
    url: str
    picture: SafeString | None
    remove_url: str


@require_safe
@follows_unit_choice()
def compare(request: HttpRequest) -> HttpResponse:
    catalog, form = snapshot.current(), FootingForm(request.GET)
    choice, running, state = _choose(catalog, request.GET.getlist("code")), form.running(), form.state()
    has_joints = any(part.table.form in JOINT_FORMS for part in choice.parts)
    context = {
        "form": form,
        "lengths": form.lengths,
        "headings": [_heading(part, choice, form) for part in choice.parts],
        "has_room": len(choice.parts) < MOST_PARTS,
        "has_joints": has_joints,
        "running": running,
        "unknown": [(shown(code), _instead(catalog, code, choice, state)) for code in choice.unknown[:_MOST_NAMED]],
        "more_unknown": len(choice.unknown[_MOST_NAMED:]),
        "too_many": ", ".join(choice.too_many[:_MOST_NAMED]) + ("…" if choice.too_many[_MOST_NAMED:] else ""),
        "unit_links": unit_links(form, lambda terms: compare_url(choice.codes, terms)),
        "sections": comparison.sections(catalog, choice.parts, running, form.lengths),
        "curves": comparison.curves(catalog, choice.parts, running) if running and has_joints else None,
    }
    partial = "comparison" if wanted_fragment(request) == "comparison" else ""
    response = respond(request, "selector/compare.html", context, partial)
    return push_url(response, compare_url(choice.codes, state)) if partial else response


def compare_url(codes: Sequence[str], state: State) -> str:
    query = urlencode([*(("code", code) for code in codes), *state])
    return f"{reverse('compare')}?{query}" if query else reverse("compare")


def unit_links(form: FootingForm, address: Callable[[State], str]) -> list[Link]:
    names = {"mm": _("mm"), "in": _("inches")}
    return [Link(name, address(form.state_in(unit)), current=unit == form.lengths.unit) for unit, name in names.items()]


def _choose(catalog: Catalog, typed: Sequence[str]) -> Choice:
    choice = Choice()
    for code in dict.fromkeys(filter(None, map(str.strip, typed))):
        part = catalog.find(code)
        if part is None:
            choice.unknown.append(code)
        elif part not in choice.parts and len(choice.parts) < MOST_PARTS:
            choice.parts.append(part)
        elif part not in choice.parts:
            choice.too_many.append(part.code)
    return choice


def _instead(catalog: Catalog, code: str, choice: Choice, state: State) -> list[Link]:
    near = (part for part in near_codes(catalog, code, limit=4) if not part.withdrawn and part not in choice.parts)
    return [Link(part.code, compare_url([*choice.codes, part.code], state)) for part in near]


def _heading(part: PartData, choice: Choice, form: FootingForm) -> Heading:
    drawing = drawings.draw(part)
    picture = mark_safe(drawings.svg(drawing, labels="none")) if drawing else None  # the writer escapes all text
    others = [code for code in choice.codes if code != part.code]
    return Heading(part, related.address(part, form.lengths), picture, compare_url(others, form.state()))
