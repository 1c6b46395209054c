import os
import subprocess

import pytest

from catalog.web import jobs
from selector.cad import availability, tasks


@pytest.fixture(autouse=True)
def _own_cache(settings, tmp_path):
    settings.DATA_DIR = tmp_path


@pytest.fixture
def children(monkeypatch):
    """Runs each job in this process, with the model's own JSON as its file. Gives the jobs that were run."""
    started = []

    def run(job, lock=None):
        started.append(job)
        return subprocess.CompletedProcess([], 0, job.task(job.data), b"")

    monkeypatch.setattr(availability, "_known", True)
    monkeypatch.setattr(jobs, "child_process", run)
    monkeypatch.setattr(tasks, "give_way", lambda: None)
    for name in ("step", "glb"):
        monkeypatch.setattr(tasks.files, name, lambda data: data)
    return started


@pytest.fixture
def kernel():
    if not availability.has_kernel():
        (pytest.fail if os.environ.get("CI") else pytest.skip)("The CAD kernel does not load.")


@pytest.fixture
def no_kernel(monkeypatch):
    monkeypatch.setattr(availability, "_known", False)
