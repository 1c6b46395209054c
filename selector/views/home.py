from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from catalog import snapshot
from catalog.browse.families import families
from selector.duty import wizard
from selector.forms import DutyForm


@require_safe
def home(request: HttpRequest) -> HttpResponse:
    catalog = snapshot.current()
    form = DutyForm({}, catalog)
    wizard.hide_early_errors(form, typing=True)
    return render(request, "selector/home.html", {"form": form, "families": families(catalog)})
