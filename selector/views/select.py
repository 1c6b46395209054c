"""The step-by-step selector and its results."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe
from django_htmx.http import push_url, replace_url

from catalog import snapshot
from catalog.web.fragments import respond, wanted_fragment
from catalog.web.unit_choice import follows_unit_choice
from selector import report, wording
from selector.duty import links, sketches, wizard
from selector.duty.part_verdict import answer
from selector.duty.results import Results
from selector.forms import DutyForm

_PARTIALS = {"selector": "selector", "outcome": "live"}


@require_safe
@follows_unit_choice()
def select(request: HttpRequest) -> HttpResponse:
    catalog = snapshot.current()
    form = links.form_from_query(request.GET, catalog)
    step = wizard.step_to_show(form, request.GET.get("step", ""))
    partial = _PARTIALS.get(wanted_fragment(request), "")
    show, code = request.GET.get("show", ""), request.GET.get("code", "").strip()
    typed = links.typed_values(form)
    context = {
        "form": form,
        "lengths": form.lengths,
        "steps": wizard.STEPS,
        "step": step,
        "on_results": step is wizard.RESULTS,
        "live_fields": [form[name] for name in step.fields],
        "carried": [(name, value) for name, value in typed if name not in step.fields],
        "unknown_names": links.unknown_names(request.GET),
        "show": show,
        "code": code,
        **_outcome(form, catalog, step, show, code),
    }
    wizard.hide_early_errors(form, typing=partial == "live" and step is not wizard.RESULTS)
    response = respond(request, "selector/select.html", context, partial)
    url = links.address("select", typed, step=None if step is wizard.RESULTS else step.number, show=show, code=code)
    return replace_url(response, url) if partial == "live" else push_url(response, url) if partial else response


def _outcome(
    form: DutyForm, catalog: snapshot.Catalog, step: wizard.WizardStep, show: str, code: str
) -> dict[str, Any]:
    """Return the template's context for the values so far.

    Until there is an angle, the shafts are taken to be in line.
    """
    torque = form.torque_nm
    in_line = (
        list(form.errors) == ["angle_deg"] and form.has_error("angle_deg", "required") and step is not wizard.RESULTS
    )
    if in_line:
        form = DutyForm({**form.data, "angle_deg": "0"}, catalog)
    if not form.is_valid():
        return {"torque_nm": torque}
    duty = form.duty()
    return {
        "torque_nm": torque,
        "in_line": in_line,
        "summary": wording.summary(duty, form.lengths),
        "results": Results(catalog, duty, show, passing_only=step is not wizard.RESULTS, lengths=form.lengths),
        "cycle": report.cycle(duty),
        "sketch": sketches.bend_sketch(duty.angle_deg, duty.form),
        "answer": answer(catalog, duty, code) if code and not in_line else None,
    }
