import pytest

from catalog.models import Row
from tests.hostile.sending import Request, Sender

BODY = b'{"diameter_mm": 25}'


@pytest.mark.django_db
@pytest.mark.parametrize(("charset", "status"), [("UTF-8", 200), ("ISO-8859-1", 200), ("utf-7", 400), ("hex", 400)])
def test_only_ordinary_charsets_are_read(charset, status):
    headers = {"CONTENT_TYPE": f"application/json; charset={charset}"}
    response = Sender({}).send(Request(b"/api/v1/circlip", "POST", body=BODY, headers=headers))
    assert (response.status_code, b"Content-Type" in response.content) == (status, status == 400)


@pytest.mark.parametrize(
    ("cookies", "query", "fields", "cause"),
    [
        ({"sessionid": r'"12345678\000"'}, "", {}, "Cookie"),
        ({}, "?kind__exact=%00", {}, "%00"),
        ({}, "?q=" + "a+" * 251, {}, "q"),
        ({}, "?_to_field=", {}, "_to_field"),
        ({}, "", {"_selected_action": "x"}, "_selected_action"),
        ({}, "", {"_saveasnew": ""}, "_saveasnew"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_what_the_admin_would_fail_on_is_named(client, cookies, query, fields, cause):
    header = "; ".join(f"{name}={value}" for name, value in cookies.items())
    response = client.post(f"/admin/catalog/table/{query}", fields, headers={"Cookie": header})
    assert (response.status_code, response.text) == (400, f"The request cannot be read. ({cause})\n")


def test_the_longest_search_that_is_let_through_works(admin_client):
    assert admin_client.get("/admin/quotes/quote/", {"q": "a " * 250}).status_code == 200


@pytest.mark.parametrize("field", ["row", "rating"])
@pytest.mark.parametrize("value", ["a\0", "x", "²", "1e999", "9" * 30])
def test_a_searched_choice_that_is_no_id_gets_an_error_at_its_field(admin_client, field, value):
    response = admin_client.post("/admin/catalog/correction/add/", {field: value})
    assert field in response.context["adminform"].form.errors


def test_a_searched_choice_is_shown_again_in_a_refused_form(admin_client):
    row = Row.objects.first()
    response = admin_client.post("/admin/catalog/correction/add/", {"row": row.pk})
    assert f'<option value="{row.pk}" selected>{row}</option>' in response.text
