import json
import os
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import ExitStack, contextmanager
from pathlib import Path

import pytest

from catalog.web import job_cache, jobs
from tests.catalog import job_tasks
from tests.site import ROOT

WORKER = """
import sys
from pathlib import Path
from django.conf import settings
from catalog.web import jobs
from tests.catalog import job_tasks
settings.configure(DATA_DIR=Path(sys.argv[1]))
jobs.run(lambda: jobs.Job(job_tasks.hold, sys.argv[2].encode()))
"""


@pytest.fixture(autouse=True)
def _own_folder(settings, tmp_path):
    settings.DATA_DIR = tmp_path


def run(task, data="", owner="site"):
    return jobs.run(lambda: jobs.Job(task, str(data).encode(), owner))


def until(condition):
    deadline = time.monotonic() + 20
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2][0] != "Z"
    except OSError:
        return False


@contextmanager
def other_worker(folder):
    """Another process on the same data folder, with a job running. Gives that process, and its child's id."""
    flag = folder / "other"
    with subprocess.Popen([sys.executable, "-c", WORKER, folder, flag], cwd=ROOT) as worker:
        try:
            until(flag.exists)
            yield worker, int(flag.read_text())
        finally:
            flag.unlink(missing_ok=True)


def test_a_job_runs_in_a_child_that_has_no_django_and_then_ends(tmp_path, monkeypatch):
    (tmp_path / "pkgutil.py").write_text("raise SystemExit('the working folder is on the path')")
    monkeypatch.chdir(tmp_path)
    seen = json.loads(run(job_tasks.describe, "año"))
    assert (seen["data"], seen["django"], is_running(seen["pid"])) == ("año", False, False)


def test_equal_content_is_made_once_until_its_owner_is_forgotten():
    one, ten = (run(job_tasks.describe, "a", owner) for owner in ("quote-1", "quote-10"))
    assert run(job_tasks.describe, "a", "quote-1") == one != run(job_tasks.describe, "b", "quote-1")
    job_cache.forget("quote-1")
    assert [path.read_bytes() for path in job_cache.folder().iterdir()] == [ten]


@pytest.mark.parametrize(("bound", "most"), [("MOST_BYTES", 25), ("MOST_FILES", 2), ("KEPT_SECONDS", 250)])
def test_the_cache_drops_its_oldest(monkeypatch, bound, most):
    job_cache.folder().mkdir(parents=True)
    for age in (300, 200):
        job_cache.write("site", str(age), b"ten bytes.")
        os.utime(job_cache.folder() / f"site.{age}", (time.time() - age,) * 2)
    monkeypatch.setattr(job_cache, bound, most)
    job_cache.write("site", "0", b"ten bytes.")
    assert sorted(path.name for path in job_cache.folder().iterdir()) == ["site.0", "site.200"]


def test_a_result_is_given_even_if_it_cannot_be_cached():
    job_cache.folder().parent.mkdir()
    job_cache.folder().write_text("not a folder")
    assert json.loads(run(job_tasks.describe, "a"))["data"] == "a"


@pytest.mark.parametrize(("task", "cause"), [(job_tasks.refuse, "ValueError"), (job_tasks.crash, "exit status -9")])
def test_a_failure_is_logged_without_its_data_and_is_not_cached(caplog, task, cause):
    with pytest.raises(jobs.Failed):
        run(task, "private words")
    assert caplog.messages == [f"The job tests.catalog.job_tasks:{task.__name__} failed: {cause}"]
    assert not job_cache.folder().exists()
    assert run(job_tasks.describe)


def test_a_job_is_stopped_at_its_time_limit(tmp_path, monkeypatch):
    monkeypatch.setattr(jobs, "RUN_SECONDS", 2)
    with pytest.raises(jobs.TimedOut):
        run(job_tasks.hold, tmp_path / "flag")
    assert not is_running((tmp_path / "flag").read_text())


def test_a_job_waits_for_another_workers_and_gives_up_in_time(tmp_path, monkeypatch):
    with ThreadPoolExecutor() as pool:
        with other_worker(tmp_path):
            with monkeypatch.context() as patch, pytest.raises(jobs.Busy):
                patch.setattr(jobs, "WAIT_SECONDS", 0.2)
                run(job_tasks.describe)
            waiting = pool.submit(run, job_tasks.describe)
            with pytest.raises(TimeoutError):
                waiting.result(0.5)
        assert json.loads(waiting.result())["data"] == ""


def test_the_queue_is_bounded_across_workers(tmp_path, monkeypatch):
    monkeypatch.setattr(jobs, "PLACES", 1)
    with other_worker(tmp_path), pytest.raises(jobs.Busy):
        jobs.run(lambda: pytest.fail("A refused job was prepared."))


def test_one_worker_gives_only_some_of_its_threads_to_jobs(monkeypatch):
    monkeypatch.setattr(jobs, "PLACE_SECONDS", 0.1)
    with ExitStack() as taken:
        for _thread in range(jobs.PLACES_PER_WORKER):
            taken.enter_context(jobs._place())
        with pytest.raises(jobs.Busy):
            run(job_tasks.describe)
    assert run(job_tasks.describe)


def test_a_cached_result_reaches_more_requests_at_once_than_there_are_places():
    def prepare():
        time.sleep(0.1)
        return jobs.Job(job_tasks.describe, b"")

    made = run(job_tasks.describe)
    with ThreadPoolExecutor(6) as pool:
        assert list(pool.map(jobs.run, [prepare] * 6)) == [made] * 6


def test_nobody_waits_for_a_place_that_a_queued_job_holds(tmp_path, monkeypatch):
    monkeypatch.setattr(jobs, "PLACE_SECONDS", 3600)
    with ThreadPoolExecutor() as pool, other_worker(tmp_path):
        asked = [pool.submit(run, job_tasks.describe) for _request in range(jobs.PLACES_PER_WORKER + 1)]
        with pytest.raises(jobs.Busy, match="places are taken"):
            next(as_completed(asked, timeout=15)).result()
    assert sum(one.exception() is None for one in asked) == jobs.PLACES_PER_WORKER


def test_a_killed_worker_leaves_no_child_and_no_lock(tmp_path, monkeypatch):
    monkeypatch.setattr(jobs, "PLACES", 1)
    with other_worker(tmp_path) as (worker, child):
        assert is_running(child)
        worker.kill()
        worker.wait()
        until(lambda: not is_running(child))
        assert run(job_tasks.describe)


def test_a_waiting_job_goes_before_the_minor_ones_that_came_first(tmp_path):
    def minor(number):
        jobs.run_minor(jobs.Job(job_tasks.describe, b""), str(number), job_cache.SOLIDS)

    with ThreadPoolExecutor(8) as pool:
        with other_worker(tmp_path):
            minors = [pool.submit(minor, number) for number in range(5)]
            until((tmp_path / "jobs" / "minor.lock").exists)
            major = pool.submit(run, job_tasks.describe)
            until(lambda: jobs._queued)
        major.result()
        assert sum(one.done() for one in minors) < 4
    assert [one.exception() for one in minors] == [None] * 5
