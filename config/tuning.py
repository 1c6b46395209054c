"""What makes a worker quick from its first request on. docs/speed.md has the figures."""

import gc
import threading
from contextlib import suppress

from django import db
from django.urls import get_resolver
from django.utils.translation import trans_real

from catalog import search, snapshot
from selector.joints import joints_of

_YOUNG_OBJECTS = 20_000  # sizing makes thousands that live until the answer, and Python's 700 would scan them in vain


def tune() -> None:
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
