import os
from typing import Any

from django.core.wsgi import get_wsgi_application

from config.middleware.malformed_requests import with_checked_content_type

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
_site = with_checked_content_type(get_wsgi_application())

from quotes.mail import sender  # noqa: E402 (it needs the apps, which are now loaded)


def application(environ: dict[str, Any], start_response: Any) -> Any:
    """The first request starts the mail thread. One started on import would be lost when a server forks."""
    sender.start()
    return _site(environ, start_response)
