"""The wheel's `cruceta` command, as a real server."""

import gzip
import json
import re
import urllib.error
import urllib.request
from pathlib import Path

import pytest

from tests.site import ROOT, serving

RATINGS = "size [rotar-v/ratings],250,500,1000,2000,3000,4000\n105V 105VR 127V,34,29,24,21,20,18\n"


@pytest.fixture(scope="module")
def site(installed, tmp_path_factory):
    """The installed wheel at its first start."""
    with serving(tmp_path_factory.mktemp("data"), installed, empty=True) as site:
        yield site


def get(site, path, body=None):
    with urllib.request.urlopen(site.url + path, body and json.dumps(body).encode()) as response:
        return response.read().decode()


@pytest.mark.deep
def test_only_a_start_with_something_to_prepare_says_so(site, installed, tmp_path):
    with serving(tmp_path, installed) as prepared:
        assert ["Preparing the database" in one.log.read_text() for one in (site, prepared)] == [True, False]


def test_nothing_of_the_checkout_is_within_its_reach(site):
    script = "import sys, config.folders as f; print(f.INSTALLED, f.ASSETS_DIR, *sys.path, sep='\\n')"
    is_installed, assets, *searched = site.run("shell", "-v0", "-c", script).stdout.splitlines()
    assert (is_installed, Path(assets).is_relative_to(ROOT)) == ("True", False)
    assert [folder for folder in searched if Path(folder, "config").exists()] == [str(Path(assets).parents[1])]


def test_each_template_and_static_file_is_found_once(site):
    script = (
        "from django.contrib.staticfiles.finders import find; from django.template import engines;"
        "folders = engines['django'].engine.template_loaders[0].get_dirs();"
        "print(sum((f / 'admin/catalog/panel.html').exists() for f in folders), len(find('site.css', find_all=True)))"
    )
    assert site.run("shell", "-v0", "-c", script).stdout == "1 1\n"


def test_it_serves_pages_and_static_files(site):
    assert "105V" in get(site, "/select/?torque_nm=10&speed_rpm=2000&angle_deg=20")
    assert "--accent" in get(site, "/static/site.css")
    assert "body" in get(site, "/static/admin/css/base.css")


def test_static_files_are_hashed_compressed_and_cached_for_good(site):
    paths = set(
        re.findall(r'"(/static/[^"]+)"', get(site, "/") + get(site, "/admin/login/") + get(site, "/api/v1/docs"))
    )
    assert len(paths) > 8
    for path in paths:
        with urllib.request.urlopen(urllib.request.Request(site.url + path, None, {"Accept-Encoding": "gzip"})) as sent:
            assert re.search(r"\.[0-9a-f]{12}\.", path)
            assert "immutable" in sent.headers["Cache-Control"]
            if path.endswith((".css", ".js")) and len(plain := get(site, path)) > 500:
                assert gzip.decompress(sent.read()).decode() == plain


def test_debug_is_off(site):
    with pytest.raises(urllib.error.HTTPError) as missing:
        get(site, "/nowhere/")
    assert "There is no page at this address" in missing.value.read().decode()


def test_a_content_type_that_django_fails_on_is_refused(site):
    request = urllib.request.Request(f"{site.url}/api/v1/size?a=1", b"{}", {"Content-Type": "text/plain; charset=hex"})
    with pytest.raises(urllib.error.HTTPError) as refused:
        urllib.request.urlopen(request)
    assert (refused.value.code, "Content-Type" in refused.value.read().decode()) == (400, True)


def test_it_prints_a_working_setup_link(site):
    assert "Create the first staff account" in get(site, re.search(r"/setup/\S+", site.log.read_text())[0])


def test_an_import_in_another_process_shows_on_the_next_request(site, tmp_path):
    def rated():
        answer = json.loads(get(site, "/api/v1/size", {"torque_nm": 1, "speed_rpm": 2000, "angle_deg": 5}))
        return next(one["rated_torque_nm"] for one in answer["candidates"] if one["code"] == "105V")

    assert {rated() for _request in range(6)} == {22}
    (tmp_path / "new.csv").write_text(RATINGS)
    assert site.run("import_tables", tmp_path / "new.csv").returncode == 0
    assert {rated() for _request in range(6)} == {21}


def test_a_port_in_use_is_refused(site):
    second = site.run("serve", "--port", site.url.rpartition(":")[2])
    assert (second.returncode, "Cannot listen on" in second.stderr) == (1, True)
