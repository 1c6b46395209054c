"""Adding parts to the list. Catalogue pages only link here, so they need no session and no CSRF token."""

from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from catalog import snapshot
from quotes.lists import kits, visitor
from quotes.lists.lines import DescriptionForm, Line, check_room
from quotes.views.rows import Row, row
from selector.companions.calculators import KEY
from selector.duty import links

_KEYS_PER_JOINT = 2


@never_cache
def add(request: HttpRequest) -> HttpResponse:
    catalog, data = snapshot.current(), request.POST if request.method == "POST" else None
    duty, calculator, key_duty = (request.GET.get(name, "") for name in ("duty", "calculator", "key_duty"))
    lines = [Line(code, duty=duty, calculator=calculator) for code in dict.fromkeys(request.GET.getlist("code"))]
    lines += [
        Line(code, _KEYS_PER_JOINT, duty=key_duty, calculator=KEY.name) for code in request.GET.getlist("key")[:1]
    ]
    is_kit, ask = (request.GET.get(name) == "1" for name in ("kit", "ask"))
    rows, refusal = [], ""
    try:
        lines += [_described(text) for text in request.GET.getlist("text")[:1]]
        refusal = "" if lines else _("Tick at least one part, then add it.")
        check_room(len(lines))
        if is_kit:
            check_room(len(lines := [one for line in lines for one in kits.with_kit(catalog, line)]))
        rows = [row(catalog, str(number), line, data) for number, line in enumerate(lines)]
        if data is not None and rows and all(one.is_sound for one in rows):
            visitor.add_once(request, [one.line for one in rows], ask=ask)
            return redirect("list")
    except ValidationError as error:
        refusal = error.messages[0]
    context = {"rows": rows, "refusal": refusal, "can_add": bool(rows) and not any(one.fault for one in rows)}
    return render(request, "quotes/add.html", context | {"variants": [] if is_kit or ask else _variants(rows)})


def _described(text: str) -> Line:
    """A line for something that the catalogue lacks, which the distributor is to identify."""
    form = DescriptionForm({"description": text})
    if not form.is_valid():
        raise ValidationError(form.errors["description"].as_data())
    return Line("", description=form.cleaned_data["description"])


def _variants(rows: list[Row]) -> list[links.Link]:
    """Return links to the part's other hubs, when one sized part is being added.

    A row of the results stands for all its hubs.
    """
    if len(rows) != 1 or rows[0].assessed is None or rows[0].line.calculator:
        return []
    part, duty = rows[0].assessed.part, rows[0].line.duty
    if part is None:
        return []
    others = [one for one in part.row.parts if one is not part and not one.withdrawn]
    return [links.Link(one.code, links.add_url(duty, one.code), one.variant.meaning) for one in others]
