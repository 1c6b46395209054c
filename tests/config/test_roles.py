import pytest
from django.contrib.auth.models import Group, User

from catalog.editing import state
from catalog.models import Change, Part, Table

# Who may open or send each address: V is the viewer, E the catalogue editor and S sales.
ADDRESSES = [
    ("get", "catalog/table/{table}/grid/", "VES"),
    ("get", "catalog/table/{table}/export.csv", "VES"),
    ("get", "catalog/table/{table}/export.xlsx", "VES"),
    ("get", "catalog/table/{table}/change/", "VES"),
    ("get", "catalog/table/{table}/history/", "VES"),
    ("get", "catalog/series/{series}/export.toml", "VES"),
    ("get", "catalog/row/{row}/change/", "VES"),
    ("get", "catalog/change/", "VES"),
    ("get", "catalog/change/{change}/change/", "VES"),
    ("get", "catalog/change/findings/", "VES"),
    ("post", "catalog/table/{table}/grid/", "E"),
    ("post", "catalog/table/import/", "E"),
    ("post", "catalog/table/new-maker/", "E"),
    ("post", "catalog/change/{change}/undo/", "E"),
    ("post", "catalog/change/upgrade/rotar-v/", "E"),
    ("post", "catalog/series/{series}/change/", "E"),
    ("post", "catalog/rating/add/", "E"),
    ("post", "catalog/change/{change}/delete/", ""),
    ("get", "quotes/quote/", "S"),
    ("get", "auth/user/", ""),
]
ROLES = {"V": "Viewer", "E": "Catalogue editor", "S": "Sales", "N": None}


def log_in(client, role):
    user = User.objects.create(username="staff", is_staff=True)
    user.groups.set([Group.objects.get(name=role)] if role else [])
    client.force_login(user)


@pytest.fixture
def addresses(db):
    table = Table.objects.get(series__slug="rotar-v", slug="single")
    change = Change.objects.create(way="grid", cells=[], deltas=[])
    keys = {"table": table.pk, "series": table.series_id, "row": table.rows.first().pk, "change": change.pk}
    return [(method, f"/admin/{address.format(**keys)}", allowed) for method, address, allowed in ADDRESSES]


@pytest.mark.parametrize("letter", ROLES)
def test_each_view_checks_its_permission(client, addresses, letter):
    log_in(client, ROLES[letter])
    opened = [(method, url) for method, url, _allowed in addresses if getattr(client, method)(url).status_code != 403]
    assert opened == [(method, url) for method, url, allowed in addresses if letter in allowed]


def test_a_visitor_is_sent_to_log_in(client, addresses):
    for method, url, _allowed in addresses:
        assert getattr(client, method)(url).url.startswith("/admin/login/")


@pytest.mark.parametrize(("role", "may"), [("Viewer", False), ("Sales", False), ("Catalogue editor", True)])
def test_only_an_editor_runs_an_action(client, role, may):
    log_in(client, role)
    before = state.read()
    client.post("/admin/catalog/part/", {"action": "withdraw", "_selected_action": Part.objects.first().pk})
    assert (state.read() != before) == may


def test_staff_with_no_role_see_nothing_on_the_first_page(client):
    log_in(client, None)
    assert 'class="panel"' not in client.get("/admin/").text
