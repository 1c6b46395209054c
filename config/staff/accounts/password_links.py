"""Links that let staff choose a password, and the mail that carries them.

This mail does not go through the outbox, which would store it: a lost one is simply asked for again.
"""

import logging
import threading
import time
from collections.abc import Sequence

from django.conf import settings
from django.contrib.auth.models import User
from django.contrib.auth.tokens import default_token_generator
from django.core.mail import EmailMessage
from django.http import HttpRequest
from django.http.request import split_domain_port
from django.template.loader import render_to_string
from django.urls import get_script_prefix, reverse, set_script_prefix
from django.utils import translation
from django.utils.http import urlsafe_base64_encode
from django.utils.translation import gettext as _

logger = logging.getLogger(__name__)

# Seconds before each try. The first lets the answer leave, so that its time does not tell whether a mail was written.
PAUSES = (0.3, 15.0, 60.0)
_LOOPBACK = {"localhost", "127.0.0.1", "[::1]"}


def path_for(user: User) -> str:
    key = urlsafe_base64_encode(str(user.pk).encode())
    return reverse("admin:password_reset_confirm", args=[key, default_token_generator.make_token(user)])


def trusted_origin(request: HttpRequest) -> str:
    """The site's address as its operator gave it, or "" if they have not.

    Whoever asks for a reset also writes the Host header, and must not steer the link to a server of their own. So the
    header may only choose among the names that are allowed one by one, on the usual port or the server's own.
    """
    if settings.SITE_URL:
        return str(settings.SITE_URL)
    name, port = split_domain_port(request.get_host())
    named = {host.lower() for host in settings.ALLOWED_HOSTS} - _LOOPBACK or _LOOPBACK
    if name.startswith(".") or name not in named or port not in ("", str(request.META["SERVER_PORT"])):
        return ""
    return f"{request.scheme}://{name}{f':{port}' if port else ''}"


def mail_links(users: Sequence[User], origin: str, *, welcome: bool = False) -> None:
    """Mail each user their link from a thread, in the present language. With no users, it takes the same time."""
    arguments = (users, origin, welcome, translation.get_language(), get_script_prefix())
    threading.Thread(target=_send, args=arguments, name="password mail", daemon=True).start()


def _send(users: Sequence[User], origin: str, welcome: bool, language: str, prefix: str) -> None:
    set_script_prefix(prefix)
    waiting = list(users)
    for pause in PAUSES:
        if not waiting:
            return
        time.sleep(pause)
        with translation.override(language):
            waiting = [user for user in waiting if not _try(_message(user, origin, welcome))]


def _message(user: User, origin: str, welcome: bool) -> EmailMessage:
    context = {"name": user.get_username(), "link": origin + path_for(user), "welcome": welcome}
    subject = _("Your account in Cruceta") if welcome else _("Choose a new password for Cruceta")
    return EmailMessage(subject, render_to_string("admin/staff/password_mail.txt", context), to=[user.email])


def _try(message: EmailMessage) -> bool:
    try:
        message.send()
    except (OSError, ValueError) as error:  # SMTP's errors are OSErrors, and their text may hold the address
        logger.error("A mail with a password link failed: %s", type(error).__name__)
        return False
    return True
