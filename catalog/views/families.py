from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from catalog import snapshot
from catalog.browse.families import families
from catalog.rules.reading import holds_only_rules


@require_safe
def index(request: HttpRequest) -> HttpResponse:
    catalog = snapshot.current()
    rules = [series.record for series in catalog.series.values() if holds_only_rules(series)]
    return render(request, "catalog/index.html", {"families": families(catalog), "rule_series": rules})
