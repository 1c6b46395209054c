"""The reader's choice of mm or inches, which holds from page to page.

An address alone says what its bare lengths mean: inches with `units=in`, and otherwise mm. The remembered choice only
decides how a page without `units` is shown, so a link means the same to everyone.
"""

import functools
from collections.abc import Callable, Container
from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect, QueryDict
from django_htmx.http import HttpResponseClientRedirect

from catalog.values.reading import read
from catalog.web.fragments import wanted_fragment

UNITS = "units"
SWITCH = "switch_units"  # a form's button: the new unit, then any step to stay at, as in `in:2`
CHOICES = ("mm", "in")

View = Callable[..., HttpResponse]


def is_length(name: str) -> bool:
    return name.endswith("_mm")


def in_inches(query: Any) -> bool:
    return str(query.get(UNITS, "")).strip() == "in"


def with_unit(text: str, unit: str) -> str:
    """Add a unit to a bare length, so that it means the same whichever unit is showing.

    >>> with_unit("20", "mm"), with_unit("1/2", "in"), with_unit("2 cm", "in"), with_unit("", "in")
    ('20 mm', '1/2 in', '2 cm', '')
    """
    found = read(text)
    is_bare = found is not None and found.unit is None and not (found.is_fraction and unit == "mm")
    return f"{text.strip()} {unit}" if is_bare else text


def follows_unit_choice(
    lengths: Callable[[str], bool] = is_length, *, only_with: Container[str] | None = None
) -> Callable[[View], View]:
    """Let a view go by `units` in its query alone: this remembers it, and supplies it where the address has none.

    `lengths` tells the parameters that are lengths. A page that cannot tell names, as `only_with`, those that are not.
    """

    def decorate(view: View) -> View:
        @functools.wraps(view)
        def page(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
            if only_with is None and request.GET.get(SWITCH, "").partition(":")[0] in CHOICES:
                return _switch(request, lengths)
            asked, remembered = request.GET.get(UNITS, "").strip(), request.COOKIES.get(UNITS, "mm")
            if not asked and remembered == "in" and _can_restate(request.GET, lengths, only_with):
                request.GET = _restated(request.GET, lengths, "in")  # type: ignore[assignment]
            response = view(request, *args, **kwargs)
            if asked in CHOICES and asked != remembered and "Content-Disposition" not in response:
                response.set_cookie(
                    UNITS,
                    asked,
                    max_age=settings.LANGUAGE_COOKIE_AGE,
                    secure=settings.LANGUAGE_COOKIE_SECURE,
                    samesite="Lax",
                )
            return response

        return page

    return decorate


def _can_restate(query: QueryDict, lengths: Callable[[str], bool], only_with: Container[str] | None) -> bool:
    """A bare fraction is a question in mm and an answer in inches, so its page stays in mm."""
    if only_with is not None:
        return all(name in only_with for name in query if query[name])
    typed = (read(text) for name, texts in query.lists() if lengths(name) for text in texts)
    return not any(found and found.is_fraction and found.unit is None for found in typed)


def _restated(query: QueryDict, lengths: Callable[[str], bool], unit: str) -> QueryDict:
    """The same values, for a page that shows `unit`."""
    restated, typed_in = query.copy(), "in" if in_inches(query) else "mm"
    if unit != typed_in:
        for name in filter(lengths, query):
            restated.setlist(name, [with_unit(text, typed_in) for text in query.getlist(name)])
    restated[UNITS] = unit
    return restated


def _switch(request: HttpRequest, lengths: Callable[[str], bool]) -> HttpResponse:
    unit, _mark, step = request.GET.get(SWITCH, "").partition(":")
    query = _restated(request.GET, lengths, unit)
    for name in [name for name in query if name == SWITCH or not any(query.getlist(name))]:
        del query[name]
    if step:
        query["step"] = step
    address = f"{request.path}?{query.urlencode()}"
    return HttpResponseClientRedirect(address) if wanted_fragment(request) else HttpResponseRedirect(address)
