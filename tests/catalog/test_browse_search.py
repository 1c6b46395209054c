import re

import pytest

from catalog.models import Part
from tests.catalog.test_browse import codes, text

SUGGEST = {"HX-Request": "true", "HX-Target": "suggestions"}


def search(client, query, **more):
    return client.get("/search/", {"q": query, **more})


@pytest.mark.parametrize(
    ("query", "url"),
    [("01,020,120", "/parts/01.020.120/"), ("105 v", "/parts/105V/"), ("27.075.214.25", "/parts/07.075.214.25/")],
)
def test_an_exact_code_goes_straight_to_its_page(client, query, url):
    assert search(client, query).url == url


def test_results_show_the_figures_that_tell_them_apart(client):
    response = search(client, "left-hand M12 rod end")
    assert set(codes(response)) == {"CFL12M12", "CML12M12", "CFL12M12×1,25"}
    assert "Left-hand thread" in text(response)
    assert "<dt>Thread</dt><dd>M12</dd>" in text(response)
    assert "Nothing matches" not in text(response)


def test_a_respelled_query_is_owned_up_to(client):
    for headers in ({}, SUGGEST):
        page = text(client.get("/search/?q=circlp+25", headers=headers))
        assert re.search(r"Nothing matches as typed\.\s+These are the matches for “circlip 25”", page)


def test_suggestions_are_a_few_links_with_the_exact_code_first(client):
    response = client.get("/search/?q=105+v", headers=SUGGEST)
    links = re.findall(r'href="(/parts/[^"]*)"', text(response))
    assert (links[0], len(links)) == ("/parts/105V/", 6)
    assert "<html" not in text(response)


def test_a_withdrawn_part_is_suggested_as_withdrawn(client):
    Part.objects.filter(code="105V").update(withdrawn=True)
    assert "Withdrawn" in text(client.get("/search/?q=105v", headers=SUGGEST))


def test_long_results_come_in_pages(client):
    first, second = (codes(search(client, "rotar", page=page)) for page in (1, 2))
    assert len(set(first + second)) == 80


@pytest.mark.parametrize("query", ["", "\0", "qqqq", "1e999", "x" * 5000], ids=lambda query: repr(query[:8]))
def test_nonsense_gets_a_way_on(client, query):
    response = search(client, query, page="9" * 5000)
    assert response.status_code == 200
    assert "Browse the catalogue" in text(response) or "Nothing matches as typed" in text(response)
    assert b"\0" not in response.content


def test_a_result_does_not_name_its_series_twice(client):
    assert "<small>Rótulas esféricas</small>" in search(client, "rótula esférica 12", lang="es").text
    assert "<small>ROTAR type X · Single joints" in search(client, "stainless joint 14", lang="en").text
