"""What each of the server's worker processes does besides answering requests."""

import multiprocessing
import os
import threading
import time
from collections.abc import Callable
from typing import Any

from django.db import connection

from config.server import connections, uploads

_CLEARING_SECONDS = 3600


def load() -> Callable[..., Any]:
    threading.Thread(target=_end_with_parent, daemon=True).start()
    from config.wsgi import application  # isort: skip
    from config.server.tuning import tune  # it needs the apps, which are now loaded
    from quotes.mail import sender

    tune()
    connection.close()  # this thread serves no request
    threading.Thread(target=connections.keep_closing_idle, daemon=True).start()
    threading.Thread(target=_keep_house, daemon=True).start()
    sender.start()
    return uploads.receiving(connections.lending(application))


def _end_with_parent() -> None:
    """End this worker when the server is killed, or it would go on holding the port."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _keep_house() -> None:
    from config.server.housekeeping import clear_expired

    while True:
        time.sleep(_CLEARING_SECONDS)
        clear_expired()
        connection.close()
