"""What makes a worker quick from its first request on, and keeps it small. docs/speed.md has the figures."""

import ctypes
import gc
import platform
from contextlib import suppress

from django import db
from django.urls import get_resolver

from catalog import search, snapshot
from selector.joints import joints_of

# New objects between garbage collections. Sizing makes thousands that live until it answers, so Python's default of
# 700 would scan them again and again and free nothing.
_YOUNG_OBJECTS = 20_000
_M_MMAP_THRESHOLD, _M_ARENA_MAX = -3, -8  # from glibc's malloc.h
_LARGE_BYTES = 1 << 20


def tune() -> None:
    """Set up a new worker's memory, and load the views, the catalogue and its search index before any request."""
    _share_the_heap()
    get_resolver().url_patterns  # noqa: B018 - this imports the views
    gc.collect()
    gc.freeze()  # collections now skip the loaded code; the catalogue is loaded later, as it must be freed one day
    gc.set_threshold(_YOUNG_OBJECTS)
    with suppress(db.Error):  # a request will then say that the database is down
        catalog = snapshot.current()
        joints_of(catalog)
        search.search(catalog, "joint")


def _share_the_heap() -> None:
    """Make all threads allocate from one heap, and return large blocks to the system when they are freed.

    By default glibc gives each thread its own heap, which stays as large as the largest answer made in it.
    """
    if platform.libc_ver()[0] == "glibc":
        libc = ctypes.CDLL(None)
        libc.mallopt(_M_ARENA_MAX, 1)
        libc.mallopt(_M_MMAP_THRESHOLD, _LARGE_BYTES)
