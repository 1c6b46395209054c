"""A part's page: the catalogue's data sheet, with the equivalents and the way into the selector."""

from typing import Any

from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.utils.http import urlencode
from django.views.decorators.http import require_safe

from catalog import snapshot
from catalog.parts import describe, tubes_and_splines
from catalog.parts.price_list import public_prices
from catalog.snapshot import Catalog, PartData
from catalog.terms import JOINT_FORMS
from catalog.views.unknown_code import unknown_code
from catalog.web.fragments import respond, wanted_fragment
from catalog.web.unit_choice import follows_unit_choice
from selector.compare import equivalents
from selector.compare.capacity import FootingForm
from selector.compare.comparison import MOST_PARTS
from selector.engineering import units
from selector.joints import joints_of
from selector.parts import datasheet
from selector.parts.sheet_sections import sections_of
from selector.views.compare import compare_url, unit_links


@require_safe
@follows_unit_choice()
def part(request: HttpRequest, code: str) -> HttpResponse:
    catalog = snapshot.current()
    found = catalog.find(code)
    if found is None:
        return unknown_code(request, catalog, code)
    form = FootingForm(request.GET)
    if found.code != code or not request.path.endswith("/"):
        # Redirect to the exact code, but not permanently: staff may yet give the typed code to another part.
        return HttpResponseRedirect(_address(found, form.state()))
    context = {
        "part": found,
        "kind": describe.kind(found),
        "missing": datasheet.missing(found),
        "sections": sections_of(catalog, found, form.lengths),
        "price": public_prices(catalog, [found.code]).get(found.code),
        "form": form,
        "lengths": form.lengths,
        "unit_links": unit_links(form, lambda state: _address(found, state)),
        "compare_url": compare_url([found.code], form.state()),
        "is_joint": found.table.form in JOINT_FORMS,
        "can_size": found.code in joints_of(catalog).by_code,
        "has_tube": bool(tubes_and_splines.tubes(found.row)),
        "power_units": list(units.WATTS),
        "torque_units": list(units.NEWTON_METRES),
        **_equivalents(catalog, found, form),
    }
    return respond(request, "selector/part.html", context, "live" if wanted_fragment(request) == "equivalents" else "")


def _address(part: PartData, state: list[tuple[str, str]]) -> str:
    return f"{part.url}?{urlencode(state)}" if state else part.url


def _equivalents(catalog: Catalog, part: PartData, form: FootingForm) -> dict[str, Any]:
    rows, state = equivalents.rows(catalog, part, form.running(), form.lengths), form.state()
    codes = [row.part.code for row in rows]
    return {
        "running": form.running(),
        "equivalents": [
            (row, _address(row.part, state), compare_url([part.code, row.part.code], state)) for row in rows
        ],
        "compare_all_url": compare_url(codes[:MOST_PARTS], state) if len(codes) > 2 else "",
        "compares_all": len(codes) <= MOST_PARTS,
    }
