"""What each of the server's worker processes does besides answering requests."""

import multiprocessing
import os
import threading
import time
from collections.abc import Callable
from typing import Any

from django.db import connection
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.backends.signals import connection_created

_CLEARING_SECONDS = 3600
_this_thread = threading.local()


def load() -> Callable[..., Any]:
    threading.Thread(target=_end_with_parent, daemon=True).start()
    from config.wsgi import application  # isort: skip
    from config.server.tuning import tune  # it needs the apps, which are now loaded
    from quotes.mail import sender

    tune()
    connection.close()  # this thread serves no request
    connection_created.connect(_close_with_thread)
    threading.Thread(target=_keep_house, daemon=True).start()
    sender.start()
    return application


def _end_with_parent() -> None:
    """A server that is killed cannot stop its workers, which would go on holding its port."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _keep_house() -> None:
    from config.server.housekeeping import clear_expired

    while True:
        time.sleep(_CLEARING_SECONDS)
        clear_expired()
        connection.close()


class _Closer:
    def __init__(self, wrapper: BaseDatabaseWrapper) -> None:
        self.wrapper = wrapper

    def __del__(self) -> None:
        if self.wrapper.connection is not None:
            self.wrapper.connection.close()


def _close_with_thread(connection: BaseDatabaseWrapper, **kwargs: Any) -> None:
    """Granian ends idle threads. Their connections would stay open until a full garbage collection, which is rare."""
    if not hasattr(_this_thread, "closer"):
        _this_thread.closer = _Closer(connection)
