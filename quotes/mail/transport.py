"""Handing a message to the mail server, or saving it as a file where there is none."""

import smtplib
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.mail import EmailMessage, get_connection
from django.core.mail.backends import smtp

from quotes.models import Mail, Quote

# How long the server may take to accept a message that it has received whole (RFC 5321, 4.5.3.2.6).
ACCEPTING_SECONDS = 600


class UnansweredError(OSError):
    """The connection broke while the text was handed over, so the server may have taken the mail."""


class _Backend(smtp.EmailBackend):
    """Django's backend, with the step of SMTP that cannot be taken back set apart from those before it."""

    last_check: Callable[[], None]

    @property
    def connection_class(self) -> Any:
        last_check = self.last_check

        class Connection(super().connection_class):  # type: ignore[misc]
            def data(self, message: bytes) -> Any:
                last_check()
                self.sock.settimeout(ACCEPTING_SECONDS)
                try:
                    return super().data(message)
                except smtplib.SMTPServerDisconnected as error:
                    raise UnansweredError from error
                finally:
                    if self.sock:
                        self.sock.settimeout(self.timeout)

        return Connection


@contextmanager
def delivered(mail: Mail, message: EmailMessage, last_check: Callable[[], None]) -> Iterator[Mail.Channel]:
    """Deliver, and run the block before taking leave of the server. `last_check` stops the mail by raising."""
    if settings.MAIL_DIR is not None:
        _save(mail, message, last_check)
        yield Mail.Channel.FILE
        return
    backend = get_connection()
    if type(backend) is smtp.EmailBackend:
        backend = _Backend()
        backend.last_check = last_check
    try:
        backend.open()
        message.connection = backend
        message.send()
        yield Mail.Channel.SERVER
    finally:
        with suppress(OSError):
            backend.close()


def _save(mail: Mail, message: EmailMessage, last_check: Callable[[], None]) -> None:
    """Named by its quote, so that it can be found to erase. It is checked once written, to miss no erasure."""
    folder = Path(str(settings.MAIL_DIR))
    folder.mkdir(mode=0o700, exist_ok=True)
    path = folder / f"{mail.quote}-{mail.pk}.eml"
    try:
        path.write_bytes(message.message().as_bytes())
        last_check()
    except Exception:
        path.unlink(missing_ok=True)
        raise


def erase_files(quote: Quote) -> None:
    for path in (settings.DATA_DIR / "mail").glob(f"{quote}-*.eml"):
        path.unlink(missing_ok=True)
