"""Gets a solid from the cache, or else from a child, within the allowance of the address that asks."""

import functools
import hashlib
import logging
import threading
from collections.abc import Callable
from contextlib import nullcontext, suppress
from dataclasses import dataclass
from importlib import metadata
from pathlib import Path

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from catalog.web import job_cache, jobs

logger = logging.getLogger(__name__)

_MAKING = ("catalog/drawings", "catalog/solids", "selector/cad", "quotes/cad")  # the code that a file depends on
# A request that cannot step aside holds one of its server's threads while it waits, and pages and PDFs need the rest.
_places_aside, _place_in_line = threading.BoundedSemaphore(jobs.MOST_ASIDE), threading.BoundedSemaphore(1)


class NotMade(Exception):
    """No file was made. The message tells the reader why, and `status` is the answer's."""

    def __init__(self, message: str, status: int) -> None:
        super().__init__(message)
        self.status = status


@dataclass
class Ration:
    """`quotes` keeps the rate limits and sets this, since the selector may not import it."""

    # Counts one new model or raises `NotMade`. It returns the call that gives the count back.
    spend: Callable[[HttpRequest], Callable[[], object]] = lambda request: lambda: None


RATION = Ration()


def key_of(*contents: bytes) -> str:
    """The name of a file in the cache. It changes with the code that makes solids too, so an upgrade remakes them."""
    return hashlib.sha256(b"\n".join((_maker(), *contents))).hexdigest()


@functools.cache
def _maker() -> bytes:
    digest = hashlib.sha256()
    for package in _MAKING:
        for source in sorted(Path(__file__).parents[2].joinpath(package).rglob("*.py")):
            digest.update(source.read_bytes())
    with suppress(metadata.PackageNotFoundError):
        digest.update(metadata.version("cadquery-ocp-novtk").encode())
    return digest.digest()


def fetch(request: HttpRequest, key: str, owner: str, prepare: Callable[[], jobs.Job]) -> bytes:
    """A cached result waits for nothing and is not counted. Raises `NotMade`."""
    if (result := job_cache.read(owner, key, job_cache.SOLIDS)) is not None:
        return result
    try:
        return _made(request, key, prepare)
    except jobs.Busy as reason:
        logger.warning("A 3D model was refused: %s.", reason)
        raise NotMade(_("Other 3D models are being made. Try again in a moment."), 503) from None
    except jobs.TimedOut:
        raise NotMade(_("It took too long, and was stopped. Try again later."), 503) from None
    except jobs.Failed:
        raise NotMade(_("Something went wrong on our side. The fault has been logged."), 500) from None


def _made(request: HttpRequest, key: str, prepare: Callable[[], jobs.Job]) -> bytes:
    step_aside = request.META.get(jobs.STEP_ASIDE)
    places = _places_aside if step_aside else _place_in_line
    if not places.acquire(blocking=False):
        raise jobs.Busy("the worker's places are taken")
    try:
        give_back, job = RATION.spend(request), prepare()
        try:
            with (step_aside or nullcontext)():
                result, was_cached = jobs.run_minor(job, key, job_cache.SOLIDS)
        except jobs.Busy:
            give_back()
            raise
        if was_cached:
            give_back()
        return result
    finally:
        places.release()


def refusal(
    request: HttpRequest, error: NotMade, back_url: str, back_name: str, *, lasts: bool = False
) -> HttpResponse:
    """The page that says why there is no file. Unless the cause `lasts`, it offers another try."""
    can_retry = error.status in (429, 500, 503) and not lasts
    context = {"message": str(error), "back_url": back_url, "back_name": back_name, "can_retry": can_retry}
    response = render(request, "cad/not_made.html", context, status=error.status)
    if can_retry and error.status == 503:
        response["Retry-After"] = jobs.RETRY_SECONDS
    return response
