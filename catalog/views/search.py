"""Search results, and the suggestions under the search box."""

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.cache import patch_vary_headers
from django.views.decorators.http import require_safe

from catalog import search as finder
from catalog import snapshot
from catalog.browse.hits import fit, hit
from catalog.browse.query import page_number, printable
from catalog.parts.price_list import public_prices
from catalog.search.found import ask_url
from catalog.web.fragments import respond, wanted_fragment

_PAGE_SIZE = 40
_SUGGESTED_PARTS = 6
_SUGGESTED_SERIES = 2


@require_safe
def search(request: HttpRequest) -> HttpResponse:
    catalog = snapshot.current()
    typed = request.GET.get("q", "").strip()
    found = finder.search(catalog, typed)
    suggesting = wanted_fragment(request) == "suggestions"
    answer = found.exact or (found.duty if found.is_plain_duty else None)
    if answer and not suggesting:
        response = redirect(answer.url)
        patch_vary_headers(response, ["HX-Request", "HX-Target"])
        return response
    pages = Paginator(
        [] if found.is_duty else found.parts or found.nearest, _SUGGESTED_PARTS if suggesting else _PAGE_SIZE
    )
    page = pages.get_page(page_number(request.GET.get("page", "")))
    series = [] if found.is_duty else found.series
    context = {
        "search_text": printable(typed),
        "found": found,
        "page": page,
        "hits": [hit(catalog, part) for part in page],
        "fits": {part: fit(catalog, part, found.shafts_mm, found.by_spline) for part in page},
        "prices": {} if suggesting else public_prices(catalog, (part.code for part in page)),
        "ask_url": ask_url(printable(typed)),
        "found_series": [one.record for one in series[: _SUGGESTED_SERIES if suggesting else None]],
    }
    return respond(request, "catalog/search.html", context, "suggestions" if suggesting else "")
