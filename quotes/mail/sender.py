"""The thread that empties the outbox, one in each process that serves the site."""

import logging
import threading

from django import db

from quotes.mail import outbox
from quotes.models import Mail

logger = logging.getLogger(__name__)

POLLING_SECONDS = 5.0

_woken = threading.Event()
_starting = threading.Lock()
_thread: threading.Thread | None = None


def start() -> None:
    """Start this process's thread, unless it runs already."""
    global _thread
    with _starting:
        if _thread is None or not _thread.is_alive():
            _thread = threading.Thread(target=_run, name="mail sender", daemon=True)
            _thread.start()


def dispatch(mail: Mail) -> None:
    """Have a queued mail sent promptly. Call it after the commit. A script has no thread, and sends the mail itself."""
    if _thread is None:
        outbox.send_if_due(mail.pk)
    else:
        _woken.set()


def _run() -> None:
    is_down = False
    while True:
        _woken.clear()
        is_down = _look(was_down=is_down)
        _woken.wait(POLLING_SECONDS)


def _look(*, was_down: bool) -> bool:
    """Send what is due, and return whether the database is down. An outage is logged once."""
    try:
        outbox.send_due()
    except db.Error as error:
        if not was_down:
            logger.warning("Mail waits until the database answers: %s", type(error).__name__)
        return True
    except Exception:
        logger.exception("The outbox could not be read.")
    finally:
        db.connection.close()
    return False
