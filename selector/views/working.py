"""One part against one duty."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.views.decorators.http import require_safe
from django_htmx.http import HttpResponseClientRedirect

from catalog import snapshot
from catalog.web.fragments import respond, wanted_fragment
from catalog.web.unit_choice import follows_unit_choice
from selector import wording
from selector.duty import links
from selector.duty.part_verdict import answer


@require_safe
@follows_unit_choice()
def working(request: HttpRequest) -> HttpResponse:
    catalog = snapshot.current()
    form = links.form_from_query(request.GET, catalog)
    partial = "answer" if wanted_fragment(request) else ""
    if not form.is_valid():
        url = f"{reverse('select')}?{request.GET.urlencode()}"
        return HttpResponseClientRedirect(url) if partial else redirect(url)
    duty = form.duty()
    context = {
        "answer": answer(catalog, duty, request.GET.get("code", "").strip()),
        "summary": wording.summary(duty, form.lengths),
        "results_url": links.results_url(duty),
        "unknown_names": links.unknown_names(request.GET),
    }
    return respond(request, "selector/working.html", context, partial)
