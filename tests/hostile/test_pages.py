"""Hostile values in every path, parameter, form field, file, header and cookie give no 500 and stay text.

A deep run: HOSTILE_DEPTH=100 HOSTILE_SEED=2 pytest tests/hostile
"""

from itertools import chain

import pytest

from catalog.editing.grid import GRID_KINDS
from catalog.models import Table
from quotes.models import Quote
from selector.companions.calculators import CALCULATORS
from tests.hostile import attempts, targets
from tests.hostile.forms import get
from tests.hostile.routes import routes
from tests.hostile.sending import Request, Sender
from tests.hostile.targets import route_of
from tests.hostile.test_api import OPERATIONS
from tests.hostile.values import MARKUP

DUTY = "power_kw=2.2&speed_rpm=2000&angle_deg=20"
# Every route is visited bare. These add the states that only a good query opens.
PUBLIC_STATES = [
    f"/select/?{DUTY}&series=rotar-v&code=105V",
    "/select/?torque_nm=100&speed_rpm=500&angle_deg=5&form=shaft&length_min_mm=600&length_max_mm=650",
    f"/select/working/?{DUTY}&code=105V",
    "/driveline/?vertical_1=10&vertical_2=2&speed_rpm=1450&torque_nm=900&spline_teeth=16",
    "/driveline/?edit=points",
    "/compare/?code=105V&code=106V",
    "/joints/?speed=2000&torque_min=22&series=rotar-v",
    "/catalog/rotar-v/?table=single",
    "/replace/?outer_diameter=32&bore=16&length=86",
    "/search/?q=joint+bore+20",
    "/parts/105V/?speed_rpm=1000&angle_deg=20",
    "/list/add/?code=105V&duty=" + DUTY.replace("=", "%3D").replace("&", "%26"),
    "/admin/login/?next=/admin/",
]
# These refuse every request, on purpose. They are attacked all the same.
REFUSED = {
    *("api/v1/", "admin/%(url)s"),
    *(f"admin/{model}/add/" for model in ("catalog/part", "catalog/change", "quotes/company")),
    *(f"admin/catalog/{model}/%(object_id)s/delete/" for model in ("part", "row", "change")),
    "admin/quotes/company/%(object_id)s/delete/",
}


def is_admin(path):
    return path.startswith(b"/admin/") and not path.startswith(b"/admin/login/")


def check_covered(chosen, found):
    """A view that turns away even the good request would turn away the hostile ones unread."""
    let_in = {route_of(target.request) for target in found if target.status < 400}
    missed = {route.template for route, good in chosen if route_of(Request(route.path(good))) not in let_in}
    missed -= {*REFUSED, *(path.removeprefix("/") for path, method in OPERATIONS if method == "POST")}
    assert not missed, f"No good request reaches {sorted(missed)}. Give each a state or a record."
    posts = (one for one in found if one.request.fields and route_of(one.request).endswith("object_id>/change/"))
    assert not (refused := {one.request.path for one in posts if one.status != 302}), f"{refused} do not save."


def attack(sender, wanted, states, path_values, files):
    chosen = [(route, path_values(route)) for route in routes() if wanted(f"/{route.template}".encode())]
    starts = [Request(route.path(good)) for route, good in chosen]
    found = targets.find(sender, [*starts, *states], files, wanted)
    found += targets.blind_posts(sender, starts, found)
    check_covered(chosen, found)
    in_paths = (attempts.in_paths(route, good, Request) for route, good in chosen)
    kinds = (attempts.in_parameters, attempts.in_files, attempts.in_headers)
    attempts.send_all(sender, chain(*in_paths, *(kind(found) for kind in kinds)))
    sender.check()
    return {name for target in found for name in (*target.query, *target.fields, *target.headers)}


@pytest.mark.deep
@pytest.mark.django_db
def test_public_pages(visitor, path_values, files):
    states = [get(address) for address in (*PUBLIC_STATES, f"{Quote.objects.first().get_absolute_url()}ask/")]
    states += [Request(f"/companions/{one.name}/".encode(), query=tuple(one.example.items())) for one in CALCULATORS]
    tried = attack(visitor, lambda path: not is_admin(path), states, path_values, files)
    assert {"phases", "revision", "pasted", "phone", "password", "password2", "HTTP_HX_TARGET", "HTTP_ORIGIN"} <= tried
    assert {"reviewed", "column", "unknown"} <= {name.partition("-")[0] for name in tried}


@pytest.mark.deep
@pytest.mark.django_db
def test_staff_pages(staff, path_values, files):
    grids = {table.kind: table.pk for table in Table.objects.filter(kind__in=GRID_KINDS)}
    states = [get(f"/admin/catalog/table/{pk}/grid/") for pk in grids.values()]
    states += [
        get(f"/admin/catalog/row/add/?table={Table.objects.get(slug='single').pk}"),
        get("/admin/autocomplete/?app_label=quotes&model_name=listprice&field_name=part&term=105"),
    ]
    tried = attack(staff, is_admin, states, path_values, files)
    assert {"packed", "row0", "batch", "price_1", "points-0-torque_nm", "o", "term", "take", "mail"} <= tried


@pytest.mark.django_db
@pytest.mark.urls("tests.hostile.weak_site")
def test_a_new_route_with_a_weak_spot_is_found(visitor, files):
    with pytest.raises(pytest.fail.Exception) as failure:
        attack(visitor, lambda path: path == b"/weak/", [], lambda route: {}, files)
    assert all(fault in str(failure.value) for fault in ("unlinked = NUL", "typed = NUL"))
    visitor.send(Request(b"/weak/", query=(("echo", MARKUP),)))
    assert "markup is not escaped" in visitor.report()


@pytest.mark.django_db
@pytest.mark.urls("tests.hostile.weak_site")
def test_a_new_route_that_no_good_request_reaches_is_found(files):
    with pytest.raises(AssertionError, match=r"No good request reaches \['shut/'\]"):
        attack(Sender({}), lambda path: path == b"/shut/", [], lambda route: {}, files)
