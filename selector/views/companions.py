"""The companion part calculators. One view serves all four."""

from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe
from django_htmx.http import replace_url

from catalog import snapshot
from catalog.browse.families import families
from catalog.web.fragments import respond, wanted_fragment
from catalog.web.unit_choice import CHOICES, UNITS, follows_unit_choice
from selector.companions.calculators import CALCULATORS, Calculator
from selector.companions.forms import CalculatorForm
from selector.companions.sheet import sheet_of


@require_safe
def companions(request: HttpRequest) -> HttpResponse:
    pictures = {family.form: family.picture for family in families(snapshot.current())}
    cards = [(calculator, pictures.get(calculator.pictured, "")) for calculator in CALCULATORS]
    return render(request, "companions/index.html", {"cards": cards})


@require_safe
@follows_unit_choice()
def calculate(request: HttpRequest, calculator: Calculator) -> HttpResponse:
    catalog = snapshot.current()
    form = _form(calculator, request.GET, catalog)
    is_live = wanted_fragment(request) == "outcome"
    code = request.GET.get("code", "")
    known = (*form.fields, "code", *[UNITS] * (request.GET.get(UNITS, "").strip() in CHOICES))
    context = {
        "lengths": form.lengths,
        "calculator": calculator,
        "calculators": CALCULATORS,
        "form": form,
        "unknown_names": [name for name in request.GET if name not in known],
        "sheet": sheet_of(calculator, catalog, form.cleaned_data, code, form.lengths) if form.is_valid() else None,
        "problems": [(form[name], errors[0]) for name, errors in form.errors.items()],
    }
    if is_live or not request.GET.keys() & form.fields:
        _hide_blanks(form)
    response = respond(request, "companions/calculator.html", context, "live" if is_live else "")
    typed = {name: form.data.get(name) for name in (*form.fields, UNITS)}
    return replace_url(response, calculator.address(typed)) if is_live else response


def _form(calculator: Calculator, query: QueryDict, catalog: snapshot.Catalog) -> CalculatorForm:
    form = calculator.form(query.dict(), catalog)
    for name in form.fields:
        if len(set(query.getlist(name))) > 1:
            form.add_error(name, _("The address gives this value twice. Check the one shown here."))
    return form


def _hide_blanks(form: CalculatorForm) -> None:
    """Remove the errors of required fields that are still empty.

    The user may not have reached them, and the outcome still asks for them.
    """
    for name in [name for name in form.errors if form.has_error(name, "required")]:
        del form.errors[name]
