from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from catalog import snapshot
from catalog.browse.families import families


@require_safe
def index(request: HttpRequest) -> HttpResponse:
    return render(request, "catalog/index.html", {"families": families(snapshot.current())})
