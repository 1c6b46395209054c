"""All joints across makers, filtered on common terms."""

import math
from urllib.parse import urlencode

from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from catalog import figures, snapshot
from catalog.browse import controls
from catalog.browse.browser import Browser, show
from catalog.browse.download import download
from catalog.browse.filters import range_names
from catalog.browse.query import PAGE, SORT, Query, wants_inches
from catalog.web.unit_choice import follows_unit_choice
from selector.compare.joint_list import SPEED, TORQUE, joint_scope
from selector.compare.torque_column import at_speed

_PAGE_SIZE = 100
_FIRST_FILTERS = 8
_TORQUE_FILTERS = (TORQUE, *range_names(TORQUE))


@require_safe
@follows_unit_choice(only_with=(SORT, PAGE))
def joints(request: HttpRequest) -> HttpResponse:
    catalog = snapshot.current()
    query = Query(request, joint_scope(catalog, wants_inches(request)))
    _check_torque(query)
    listing = at_speed(catalog, query.scope.listings[0], query.values.get(SPEED))
    if query.format and not query.errors:
        return download(query, listing, "joints")
    browser = Browser(query, [listing], _PAGE_SIZE)
    more = browser.controls[_FIRST_FILTERS:]
    context = {
        "browser": browser,
        "first_controls": browser.controls[:_FIRST_FILTERS],
        "more_controls": more,
        "more_in_use": any(control.in_use for control in more),
        "speed": controls.typed_control(query, SPEED),
        "torque": _torque_control(query),
        "unrated": _unrated(browser),
        "selector_url": _selector_url(query),
    }
    return show(request, "selector/joints.html", context, query)


def _check_torque(query: Query) -> None:
    asked = [name for name in _TORQUE_FILTERS if name in query.typed] + [SORT] * (query.sort == TORQUE)
    if SPEED not in query.typed:
        for name in asked:
            query.errors.setdefault(name, _("A rating depends on the speed. Enter a speed too."))


def _torque_control(query: Query) -> controls.Control:
    low, high = (controls.input_of(query, name) for name in range_names(TORQUE))
    return controls.Control(query.scope.filters[TORQUE].heading, controls.input_of(query, TORQUE), low=low, high=high)


def _unrated(browser: Browser) -> int:
    """How many joints the torque filter leaves out for having no rating, though they may be strong enough."""
    query = browser.query
    if query.errors or query.values.keys().isdisjoint(_TORQUE_FILTERS):
        return 0
    rated = browser.index.column(TORQUE).between(-math.inf, math.inf)
    return (query.matching(browser.index, without=_TORQUE_FILTERS) & ~rated).bit_count()


def _selector_url(query: Query) -> str:
    numbers = {"speed_rpm": query.values.get(SPEED), "torque_nm": query.values.get(range_names(TORQUE)[0])}
    duty = {name: figures.unambiguous(number) for name, number in numbers.items() if number}
    duty |= {"form": query.values["form"]} if "form" in query.values else {}
    return f"{reverse('select')}?{urlencode(duty)}" if duty else reverse("select")
