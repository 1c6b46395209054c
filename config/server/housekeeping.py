"""Deletes what the site no longer needs to keep."""

import logging

from django.contrib.sessions.backends.db import SessionStore
from django.db import Error

from catalog.web import job_cache
from config.logs import error_code
from quotes import rate_limits
from quotes.links import deletion

logger = logging.getLogger(__name__)


def clear_expired() -> None:
    job_cache.trim()
    try:
        SessionStore.clear_expired()
        rate_limits.forget_old()
        deletion.delete_expired()
    except Error as error:
        logger.warning("Expired sessions were not cleared: %s %s", type(error).__name__, error_code(error.__cause__))
