"""Servers with a kernel, with none, and with one that does not load."""

import io
import logging
import sys
import urllib.error
import urllib.request
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from django.core.files import locks

from benchmarks import processes
from config.server import connections
from selector.cad import availability
from tests.site import eventually, own_database, serving

BROKEN = "raise ImportError('libGL.so.1: cannot open shared object file')"


def get(site, path, body=None):
    try:
        with urllib.request.urlopen(site.url + path, body, timeout=60) as response:
            return response.status, response.read()
    except urllib.error.HTTPError as error:
        return error.code, error.read()


@pytest.mark.parametrize(
    ("kernel", "advice"),
    [(None, "pip install 'cadquery-ocp-novtk"), (BROKEN, "libGL.so.1"), ("import os; os.abort()", "libgl1")],
    ids=["absent", "broken", "crashing"],
)
def test_the_operator_is_told_once_in_one_line(monkeypatch, tmp_path, caplog, kernel, advice):
    monkeypatch.setattr(availability, "_known", None)
    if kernel:
        (tmp_path / "OCP.py").write_text(kernel)
        monkeypatch.syspath_prepend(tmp_path)
        monkeypatch.delitem(sys.modules, "OCP", raising=False)
    else:
        monkeypatch.setitem(sys.modules, "OCP", None)
    with caplog.at_level(logging.WARNING):
        assert [availability.has_kernel() for _request in range(3)] == [False] * 3
    (line,) = caplog.messages
    assert (advice in line, "cruceta[cad]" in line, "\n" in line) == (True, True, False)


@pytest.mark.deep
def test_a_server_whose_kernel_does_not_load_does_all_else(tmp_path):
    (tmp_path / "OCP.py").write_text(BROKEN)
    with own_database() as settings, serving(tmp_path, settings=settings | {"PYTHONPATH": str(tmp_path)}) as site:
        for _request in range(6):
            status, page = get(site, "/parts/105V/")
            assert (status, b".step" in page, b".glb" in page) == (200, False, False)
        assert get(site, "/drawings/105V.dxf")[0] == 200
        assert site.log.read_text().count("cruceta[cad]") == 1


@pytest.mark.skipif(sys.platform != "linux", reason="it reads /proc")
def test_workers_serve_pages_while_solids_wait_and_never_load_the_kernel(tmp_path, kernel):
    waiting = 2 * connections.AT_ONCE + 2  # more than both workers answer at once
    with own_database() as settings, serving(tmp_path, settings=settings) as site, ThreadPoolExecutor(waiting) as pool:
        (tmp_path / "jobs").mkdir(exist_ok=True)
        with (tmp_path / "jobs" / "running.lock").open("ab") as running:
            locks.lock(running, locks.LOCK_EX)
            asked = [pool.submit(get, site, "/cad/105V.step") for _request in range(waiting)]
            assert eventually((tmp_path / "jobs" / "minor.lock").exists)
            for _request in range(waiting):
                assert b"/cad/105V.step" in get(site, "/parts/105V/")[1]
            assert not any(one.done() for one in asked)
        assert {(status, file[:13]) for status, file in (one.result() for one in asked)} == {(200, b"ISO-10303-21;")}

        made = get(site, "/api/v1/quotes", b'{"lines": [{"code": "DIN 471-25", "quantity": 1}]}')[1]
        token = made.decode().partition("/q/")[2].partition("/")[0]
        archive = zipfile.ZipFile(io.BytesIO(get(site, f"/q/{token}/cad.zip")[1]))
        assert archive.read("001-DIN_471-25.step").startswith(b"ISO-10303-21;")
        for process in (site.process.pid, *processes.children(site.process.pid)):
            assert "/OCP/" not in Path(f"/proc/{process}/maps").read_text()
