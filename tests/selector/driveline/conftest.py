from html import unescape

import pytest
from django.utils.html import strip_tags


@pytest.fixture
def post(client):
    return lambda **request: client.post("/api/v1/driveline", request, content_type="application/json")


@pytest.fixture
def solve(post):
    def call(**request):
        response = post(**request)
        assert response.status_code == 200, response.json()
        return response.json()

    return call


@pytest.fixture
def read(client):
    def text(url, **options):
        response = client.get(url, **options)
        assert response.status_code == 200
        return " ".join(unescape(strip_tags(response.text.replace("<", " <"))).split())

    return text
