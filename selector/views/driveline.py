"""The driveline page."""

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe
from django_htmx.http import push_url, replace_url

from catalog.lengths import Lengths
from catalog.web.fragments import respond, wanted_fragment
from catalog.web.unit_choice import follows_unit_choice
from selector.driveline.draft import PRESETS, from_query
from selector.driveline.findings import Findings
from selector.driveline.forms import POINTS, LayoutForm, count_problem, is_length
from selector.driveline.study import Study

_PARTIALS = {"driveline": "driveline", "findings": "live"}
_BEARING_FIELDS = ("length_mm", "bearing_span_mm", "overhang_mm", "output_bearing_span_mm", "output_overhang_mm")


@require_safe
@follows_unit_choice(is_length)
def driveline(request: HttpRequest) -> HttpResponse:
    draft = from_query(request.GET)
    form = draft.form()
    solvable = form.is_valid() and not draft.problems
    has_length = draft.entry != POINTS or bool(draft.extras.get("length_mm"))
    context = {
        "draft": draft,
        "form": form,
        "lengths": Lengths(draft.inches),
        "by_points": draft.entry == POINTS,
        "has_length": has_length,
        "live_fields": [field for field in form if has_length or field.name != "length_mm"],
        "presets": [(name, label) for name, (label, _layout) in PRESETS.items()],
        "can_add": not count_problem(draft.joints + 1),
        "bearings_given": any(draft.extras.get(name) for name in _BEARING_FIELDS),
        "mistakes": _mistakes(form),
        "findings": Findings(Study(form.layout())) if solvable else None,
    }
    partial = _PARTIALS.get(wanted_fragment(request), "")
    response = respond(request, "driveline/page.html", context, partial)
    if not partial:
        return response
    return replace_url(response, draft.url()) if partial == "live" else push_url(response, draft.url())


def _mistakes(form: LayoutForm) -> list[tuple[str, str, str]]:
    """Each error with its input's id and a name that tells the rows apart."""
    titles = {field.name: f"{row.title}, {field.label.lower()}" for row in form.rows() for field in row.fields}
    return [
        (field.auto_id, titles.get(field.name, str(field.label)), str(error))
        for field in form
        for error in field.errors
    ]
