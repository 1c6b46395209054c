"""Runs heavy work, such as a PDF, in a short-lived child process, whose memory goes back to the system when it ends.

A server runs one job at a time. Its workers agree on that through locks on files in the data folder, which the system
releases when their holder ends, however it ends.
"""

import hashlib
import logging
import os
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import IO

from django.conf import settings
from django.core.files import locks

from catalog.web import job_cache, job_child

logger = logging.getLogger(__name__)

PLACES = 6  # in a server's queue, the running job's included
PLACES_PER_WORKER = 2  # each holds one of a worker's four threads, and the others must stay free for pages
PLACE_SECONDS = 5  # this and the next two together stay within the 60 s that a proxy usually waits
WAIT_SECONDS = 20
RUN_SECONDS = 30
RETRY_SECONDS = 10
_POLL_SECONDS = 0.02
# In a request's META: a context within which the request holds up no other, if the server can do that.
STEP_ASIDE = "cruceta.step_aside"
MOST_ASIDE = 20  # requests that may wait like that in one worker
# Has glibc keep one heap for all of a child's threads, and give freed blocks back. It lowers a PDF's peak by a tenth.
_ONE_HEAP = {"MALLOC_ARENA_MAX": "1", "MALLOC_MMAP_THRESHOLD_": "65536"}

_worker_places = threading.BoundedSemaphore(PLACES_PER_WORKER)
_minor_turn = threading.Lock()
_queued: set[int] = set()  # the threads that found no cached result, and so keep their place until a child has ended


class Busy(Exception):
    """The queue is full, or the job's turn did not come in time. It was not started. The message says which."""


class Failed(Exception):
    """The job gave no result. The message may quote its data, so it must not be logged."""


class TimedOut(Failed):
    """The job was stopped at its time limit."""


@dataclass(frozen=True)
class Job:
    task: Callable[[bytes], bytes]  # a top-level function, in a module that does not import Django
    data: bytes  # all that the result depends on
    owner: str | None = "site"  # a slug, by which `job_cache.forget` finds the result; with None it is not cached

    @property
    def task_name(self) -> str:
        return f"{self.task.__module__}:{self.task.__name__}"


def run(prepare: Callable[[], Job]) -> bytes:
    """The result of the job that `prepare` returns, from the cache or from a child. Raises `Busy` or `Failed`.

    `prepare` is called only once there is a place in the queue, so a refusal costs next to nothing.
    """
    with _place():
        job = prepare()
        if job.owner is None:
            with _queueing(), _turn() as lock:
                return _in_child(job, lock)
        key = hashlib.sha256(job.task_name.encode() + b"\n" + job.data).hexdigest()
        if (result := job_cache.read(job.owner, key)) is not None:
            return result
        with _queueing(), _turn() as lock:
            if (result := job_cache.read(job.owner, key)) is None:  # the job ahead may have been the same
                result = _in_child(job, lock)
                job_cache.write(job.owner, key, result)
            return result


def run_minor(job: Job, key: str, shelf: job_cache.Shelf) -> tuple[bytes, bool]:
    """Run a job that gives way to those of `run`, and takes none of their places. Raises `Busy` or `Failed`.

    The caller bounds how many of these wait. Returns the result, and whether the job ahead had just made the same.
    """
    assert job.owner
    deadline = time.monotonic() + PLACE_SECONDS + WAIT_SECONDS
    if not _minor_turn.acquire(timeout=PLACE_SECONDS + WAIT_SECONDS):
        raise Busy("its turn did not come in time")
    try:
        if (result := job_cache.read(job.owner, key, shelf)) is not None:
            return result, True
        # Only one of a server's minor jobs at a time competes for the turn.
        with _after_others("minor", deadline), _after_others("running", deadline) as lock:
            if (result := job_cache.read(job.owner, key, shelf)) is not None:
                return result, True
            result = _in_child(job, lock)
            job_cache.write(job.owner, key, result, shelf)
            return result, False
    finally:
        _minor_turn.release()


@contextmanager
def _after_others(name: str, deadline: float) -> Iterator[IO[bytes]]:
    """Take a lock, after a pause in which anyone who is already waiting for it takes it first."""
    time.sleep(1.5 * _POLL_SECONDS)
    with _locked(name, deadline) as file:
        yield file


@contextmanager
def _place() -> Iterator[None]:
    """Hold a place. A request that only reads the cache soon gives its own back, so that one is worth waiting for."""
    deadline = time.monotonic() + PLACE_SECONDS
    while not _worker_places.acquire(timeout=_POLL_SECONDS):
        if len(_queued) >= PLACES_PER_WORKER or time.monotonic() > deadline:
            raise Busy("the worker's places are taken")
    try:
        for number in range(PLACES):
            with _lock_file(f"place-{number}") as file:
                if locks.lock(file, locks.LOCK_EX | locks.LOCK_NB):
                    yield
                    return
    finally:
        _worker_places.release()
    raise Busy("the queue is full")


@contextmanager
def _queueing() -> Iterator[None]:
    _queued.add(threading.get_ident())
    try:
        yield
    finally:
        _queued.remove(threading.get_ident())


def _turn() -> AbstractContextManager[IO[bytes]]:
    return _locked("running", time.monotonic() + WAIT_SECONDS)


@contextmanager
def _locked(name: str, deadline: float) -> Iterator[IO[bytes]]:
    with _lock_file(name) as file:
        while not locks.lock(file, locks.LOCK_EX | locks.LOCK_NB):
            if time.monotonic() > deadline:
                raise Busy(f"its turn did not come in {WAIT_SECONDS} s")
            time.sleep(_POLL_SECONDS)
        yield file


def _lock_file(name: str) -> IO[bytes]:
    folder: Path = settings.DATA_DIR / "jobs"
    try:
        folder.mkdir(mode=0o700, exist_ok=True)
        return (folder / f"{name}.lock").open("ab")
    except OSError as error:
        logger.error("A job cannot use the folder %s: %s", folder, error.strerror)
        raise Failed from error


def child_process(job: Job, lock: IO[bytes] | None = None) -> subprocess.CompletedProcess[bytes]:
    """Run a job at once, with no queue, cache or log. Raises `subprocess.TimeoutExpired` or `OSError`."""
    # The child finds modules exactly where this process does. -P keeps the working folder off its path.
    command = [sys.executable, "-P", "-m", job_child.__name__, job.task_name, str(os.getpid()), str(RUN_SECONDS + 1)]
    path = os.pathsep.join(str(Path(folder).absolute()) for folder in sys.path)
    return subprocess.run(
        command,
        input=job.data,
        capture_output=True,
        timeout=RUN_SECONDS,
        env=os.environ | _ONE_HEAP | {"PYTHONPATH": path},
        # The child holds the lock too, so no second one can start while it outlives a killed worker.
        pass_fds=(lock.fileno(),) if lock and sys.platform != "win32" else (),
    )


def _in_child(job: Job, lock: IO[bytes]) -> bytes:
    try:
        child = child_process(job, lock)
    except subprocess.TimeoutExpired:
        logger.error("The job %s was stopped after %s s.", job.task_name, RUN_SECONDS)
        raise TimedOut from None
    except OSError as error:
        logger.error("The job %s could not be started: %s", job.task_name, error.strerror)
        raise Failed from error
    if child.returncode:
        cause = child.stdout.decode() if child.returncode == job_child.RAISED else f"exit status {child.returncode}"
        logger.error("The job %s failed: %s", job.task_name, cause)
        raise Failed(child.stderr.decode(errors="replace"))
    return child.stdout
