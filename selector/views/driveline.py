"""The driveline page."""

from django.forms import BoundField
from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe
from django_htmx.http import push_url, replace_url

from catalog.lengths import Lengths
from catalog.web.fragments import respond, wanted_fragment
from catalog.web.unit_choice import follows_unit_choice
from selector.driveline.catalogue_tube import with_tube_of
from selector.driveline.draft import PRESETS, from_query
from selector.driveline.findings import Findings
from selector.driveline.forms import EXTRAS, POINTS, LayoutForm, Row, count_problem, is_length
from selector.driveline.study import Study

_PARTIALS = {"driveline": "driveline", "findings": "live"}
_BEARING_FIELDS = ("bearing_span_mm", "overhang_mm", "output_bearing_span_mm", "output_overhang_mm")
_LIMIT_FIELDS = ("output_limit_rad_s2", "middle_limit_rad_s2", "resonance_margin_percent")


@require_safe
@follows_unit_choice(is_length)
def driveline(request: HttpRequest) -> HttpResponse:
    draft = from_query(request.GET)
    if code := request.GET.get("part", "").strip():
        draft = with_tube_of(draft, code)
    form = draft.form()
    solvable = form.is_valid() and not draft.problems
    has_length = draft.entry != POINTS or bool(draft.extras.get("length_mm"))
    rows, bodies = form.rows(), form.bodies()
    tube_given = any(draft.extras.get(name) for name in ("tube_outer_mm", "tube_wall_mm"))
    has_tube = draft.joints > 1 or tube_given
    context = {
        "draft": draft,
        "form": form,
        "lengths": Lengths(draft.inches),
        "by_points": draft.entry == POINTS,
        "has_length": has_length,
        "rows": rows,
        "bodies": bodies,
        "live_fields": _shown_fields(form, rows + bodies, has_length=has_length, has_tube=has_tube),
        "has_tube": has_tube,
        "bodies_given": tube_given or any(field.data for row in bodies for field in row.fields),
        "limits_given": any(draft.extras.get(name) for name in _LIMIT_FIELDS),
        "presets": [(name, label) for name, (label, _layout) in PRESETS.items()],
        "can_add": not count_problem(draft.joints + 1),
        "bearings_given": any(draft.extras.get(name) for name in _BEARING_FIELDS),
        "mistakes": _mistakes(form, rows + bodies),
        "findings": Findings(Study(form.layout())) if solvable else None,
    }
    partial = _PARTIALS.get(wanted_fragment(request), "")
    response = respond(request, "driveline/page.html", context, partial)
    if not partial:
        return response
    return replace_url(response, draft.url()) if partial == "live" else push_url(response, draft.url())


def _shown_fields(form: LayoutForm, rows: list[Row], *, has_length: bool, has_tube: bool) -> list[BoundField]:
    hidden = {*["length_mm"] * (not has_length), *["tube_outer_mm", "tube_wall_mm"] * (not has_tube)}
    return [*(form[name] for name in EXTRAS if name not in hidden), *(field for row in rows for field in row.fields)]


def _mistakes(form: LayoutForm, rows: list[Row]) -> list[tuple[str, str, str]]:
    """Each error with its input's id and a name that tells the rows apart."""
    titles = {field.name: f"{row.title}, {field.label.lower()}" for row in rows for field in row.fields}
    return [
        (form[name].auto_id, titles.get(name, str(form[name].label)), str(error))
        for name in form.fields
        for error in form.errors.get(name, ())
    ]
