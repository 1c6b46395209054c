"""Sessions are signed, so servers share logins and lists only if they have one secret key."""

import hashlib
import logging
import os

from django.conf import settings
from django.db import connection

from config.models import SharedKey

logger = logging.getLogger(__name__)


def adopt() -> None:
    """Make this server use the secret key that all servers on its database share.

    On PostgreSQL that is the first server's generated key. A key that the operator gives is never stored.
    """
    shared = SharedKey.objects.first()
    if shared is None and connection.vendor == "sqlite":
        return
    shared = shared or SharedKey(pk=1)
    if not settings.SECRET_KEY_IS_GIVEN:
        shared.generated = shared.generated or settings.SECRET_KEY
        # Set it in the settings for forked workers, and in the environment for those that are started anew.
        settings.SECRET_KEY = os.environ["CRUCETA_SECRET_KEY"] = shared.generated
    digest = hashlib.sha256(f"shared key {settings.SECRET_KEY}".encode()).hexdigest()
    if shared.last_digest not in ("", digest):
        logger.warning(
            "The secret key differs from that of the last server that started on this database, so the two share no "
            "logins, lists or rate limits. Give every server the same CRUCETA_SECRET_KEY, or none."
        )
    shared.last_digest = digest
    shared.save()
