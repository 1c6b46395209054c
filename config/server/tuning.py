"""What makes a worker quick from its first request on, and keeps it small. docs/speed.md has the figures."""

import ctypes
import gc
import platform
import threading
from contextlib import suppress

from django import db
from django.urls import get_resolver
from django.utils.translation import trans_real

from catalog import search, snapshot
from selector.joints import joints_of

_YOUNG_OBJECTS = 20_000  # sizing makes thousands that live until the answer, and Python's 700 would scan them in vain
_M_MMAP_THRESHOLD, _M_ARENA_MAX = -3, -8  # from glibc's malloc.h
_LARGE_BYTES = 1 << 20


def tune() -> None:
    _share_the_heap()
    # Every message and number asks for the language. Django keeps it where coroutines can find it too, which is many
    # times slower, and this server has only threads.
    trans_real._active = threading.local()  # type: ignore[attr-defined]
    get_resolver().url_patterns  # noqa: B018 - this imports the views
    gc.collect()
    gc.freeze()  # the code is never garbage; the catalogue will be, so it is loaded after this
    gc.set_threshold(_YOUNG_OBJECTS)
    with suppress(db.Error):  # a request will then say that the database is down
        catalog = snapshot.current()
        joints_of(catalog)
        search.search(catalog, "joint")


def _share_the_heap() -> None:
    """glibc would give each thread a heap of its own, which stays as large as the largest answer made in it."""
    if platform.libc_ver()[0] == "glibc":
        libc = ctypes.CDLL(None)
        libc.mallopt(_M_ARENA_MAX, 1)
        libc.mallopt(_M_MMAP_THRESHOLD, _LARGE_BYTES)
