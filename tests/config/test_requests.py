"""What happens to every request: its origin, its size, its compression and its policy."""

import gzip
import io
import json
import re
import runpy
import sys
from ipaddress import ip_network

import pytest
from django.contrib.staticfiles.storage import staticfiles_storage
from django.core.files.uploadedfile import SimpleUploadedFile
from django.http import HttpResponse
from django.test import Client

from config.middleware import compression
from config.middleware.proxies import ProxyMiddleware
from config.server import static_files
from tests.deployment.services import documented_settings
from tests.site import run
from tests.text import words

GZIP = {"Accept-Encoding": "gzip, br"}


def test_check_deploy_is_clean_with_the_documented_settings_and_not_without(tmp_path):
    clean = run(tmp_path, "check", "--deploy", settings=documented_settings() | {"DATABASE_URL": ""})
    assert (clean.stdout, clean.stderr) == ("System check identified no issues (0 silenced).\n", "")
    assert "security.W008" in run(tmp_path, "check", "--deploy").stderr


@pytest.mark.parametrize(
    ("name", "value"),
    [("CRUCETA_TRUSTED_PROXIES", "nginx"), ("CRUCETA_PDFS_PER_HOUR", "-1"), ("CRUCETA_HTTPS", "true")],
)
def test_a_setting_that_cannot_work_is_named(tmp_path, name, value):
    refused = run(tmp_path, "serve", settings={name: value})
    assert (refused.returncode, name in refused.stderr, "Traceback" in refused.stderr) == (1, True, False)


@pytest.mark.parametrize(
    ("peer", "chain", "client_address", "is_believed"),
    [
        ("192.0.2.9", "198.51.100.1", "192.0.2.9", False),
        ("10.0.0.7", "198.51.100.1", "198.51.100.1", True),
        ("::ffff:10.0.0.7", "2001:db8::1", "2001:db8::1", True),
        ("10.0.0.7", "203.0.113.5, 198.51.100.1, 10.0.0.8", "198.51.100.1", True),
        ("10.0.0.7", "10.0.0.9, 198.51.100.1", "198.51.100.1", True),
        ("10.0.0.7", "198.51.100.1, unknown", "10.0.0.7", True),
        ("", "198.51.100.1", "", False),
    ],
)
def test_forwarded_headers_count_only_from_a_named_proxy(rf, settings, peer, chain, client_address, is_believed):
    settings.TRUSTED_PROXIES = [ip_network("10.0.0.0/24")]
    headers = {"X-Forwarded-For": chain, "X-Forwarded-Proto": "https", "X-Forwarded-Host": "localhost"}
    request = rf.get("/", REMOTE_ADDR=peer, headers=headers)
    ProxyMiddleware(lambda _request: HttpResponse())(request)
    assert request.META["REMOTE_ADDR"] == client_address
    assert request.build_absolute_uri() == ("https://localhost/" if is_believed else "http://testserver/")


def in_chunks(client, body):
    stream = {"wsgi.input": io.BytesIO(body), "wsgi.input_terminated": True, "CONTENT_LENGTH": ""}
    return client.generic("POST", "/api/v1/size", content_type="application/json", **stream)


def test_a_body_may_reach_the_limit_and_not_pass_it(client):
    full = json.dumps({"torque_nm": 1, "speed_rpm": 2000, "angle_deg": 5}).encode().ljust(2_500_000)
    assert client.post("/api/v1/size", full, "application/json").status_code == 200
    assert in_chunks(client, full).json()["candidates"]
    for refused in (client.post("/api/v1/size", full + b" ", "application/json"), in_chunks(client, full + b" ")):
        assert (refused.status_code, "limit of 2.5 MB" in refused.json()["detail"]) == (413, True)


def test_only_staff_pages_take_large_uploads(admin_client):
    def upload(path, megabytes):
        return admin_client.post(path, {"files": SimpleUploadedFile("large.csv", b"x" * megabytes * 10**6)})

    assert "limit of 2.5 MB. Nothing was saved" in words(upload("/list/", 3))
    assert "The upload is larger than 20 MB" in words(upload("/admin/catalog/table/import/", 21))
    refused = upload("/admin/catalog/table/import/", 25)
    assert (refused.status_code, "limit of 25 MB" in refused.text) == (413, True)


def test_too_many_fields_are_refused_with_the_limit(client):
    fields = {"field": ["x"] * 2001}
    for refused in (client.post("/list/", fields), client.get("/select/", fields | {"lang": "en"})):
        assert (refused.status_code, "at most 2000 fields" in refused.text) == (413, True)


@pytest.mark.parametrize("path", ["/catalog/", "/api/v1/parts", "/drawings/105V.svg", "/drawings/105V.dxf"])
def test_text_is_compressed_only_for_a_client_that_accepts_it(client, path, monkeypatch):
    monkeypatch.setattr("ezdxf.options.write_fixed_meta_data_for_testing", True)  # or its time of writing varies
    packed, plain = client.get(path, headers=GZIP), client.get(path)
    assert len(gzip.decompress(packed.content)) == len(plain.content) > 2 * int(packed["Content-Length"])
    assert "Accept-Encoding" in plain["Vary"]
    assert "Content-Encoding" not in client.get(path, headers={"Accept-Encoding": "gzip;q=0, br"})


def test_without_isal_zlib_compresses(rf, monkeypatch):
    monkeypatch.setitem(sys.modules, "isal.isal_zlib", None)
    middleware = runpy.run_path(compression.__file__)["CompressionMiddleware"]
    packed = middleware(lambda _request: HttpResponse("joint " * 100))(rf.get("/", headers=GZIP))
    assert gzip.decompress(packed.content) == b"joint " * 100


@pytest.mark.parametrize("path", ["/list/", "/admin/"])
def test_the_length_of_a_private_page_gives_nothing_away(admin_client, path):
    paddings = {admin_client.get(path, headers=GZIP).content.index(b"\0", 10) for _request in range(8)}
    assert len(paddings) > 1
    assert "Content-Encoding" not in admin_client.get(path, headers=GZIP | {"Sec-Fetch-Site": "cross-site"})


@pytest.mark.parametrize("path", ["/", "/nowhere/", "/admin/login/", "/api/v1/docs", "/drawings/105V.svg"])
def test_the_policy_allows_nothing_inline_or_foreign(client, path):
    policy = dict(directive.split(" ", 1) for directive in client.get(path)["Content-Security-Policy"].split("; "))
    assert policy["script-src"] == "'self' 'inline-speculation-rules'"
    assert policy["default-src"] == policy["style-src"] == policy["form-action"] == "'self'"
    assert policy["frame-ancestors"] == policy["base-uri"] == policy["object-src"] == "'none'"


def test_a_changed_static_file_gets_a_new_name_and_the_old_one_is_still_served(settings, tmp_path):
    def collected(text):
        (source / "page.css").write_text(text * 100)
        static_files.collect()
        return static_files.Storage().url("page.css")

    source = tmp_path / "source"
    source.mkdir()
    (tmp_path / "root").mkdir()
    settings.STATICFILES_FINDERS = ["django.contrib.staticfiles.finders.FileSystemFinder"]
    settings.STATICFILES_DIRS, settings.STATIC_ROOT = [source], tmp_path / "root"
    assert staticfiles_storage.url("page.css") == "/static/page.css"
    old, new = collected("a { color: red }"), collected("a { color: blue }")
    assert re.fullmatch(r"/static/page\.\w{12}\.css", new)
    for url, colour in ((old, b"red"), (new, b"blue")):
        assert colour in gzip.decompress(Client().get(url, headers=GZIP).getvalue())
