"""Rate limits over a sliding window, exact across all the processes on one database."""

import ipaddress
import logging
import math
from collections.abc import Callable
from dataclasses import dataclass
from datetime import timedelta

from django.db import transaction
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponseBase
from django.utils import timezone
from django.utils.crypto import salted_hmac
from django.utils.translation import ngettext

from quotes.locks import take_turn
from quotes.models import Attempt, Quote

logger = logging.getLogger(__name__)

HOUR = timedelta(hours=1)  # no window is longer
_WAIT = "cruceta.retry_after"


class OverLimit(Exception):
    def __init__(self, message: str, seconds: int = 3600) -> None:
        super().__init__(message)
        self.seconds = seconds


@dataclass(frozen=True)
class Limit:
    name: str  # for the log
    key: str
    most: int
    window: timedelta = HOUR

    def wait(self, uses: QuerySet[Attempt] | QuerySet[Quote]) -> int:
        """The seconds until one more use is allowed; 0 if it is now."""
        if self.most < 1:
            return math.ceil(self.window.total_seconds())
        start = timezone.now() - self.window
        recent = uses.filter(made__gt=start).order_by("-made").values_list("made", flat=True)
        return next((math.ceil((made - start).total_seconds()) for made in recent[self.most - 1 : self.most]), 0)


def digest(*parts: object) -> str:
    return salted_hmac("quotes", repr(parts), algorithm="sha256").hexdigest()


def client(request: HttpRequest) -> str:
    """Return a keyed hash of the client's address. An IPv6 address counts by its /64, which one subscriber holds."""
    address = request.META.get("REMOTE_ADDR", "")
    try:
        parsed = ipaddress.ip_address(address)
    except ValueError:
        return digest(address)
    if isinstance(parsed, ipaddress.IPv6Address):
        return digest(parsed.ipv4_mapped or ipaddress.ip_network((int(parsed), 64), strict=False))
    return digest(parsed)


def spend(request: HttpRequest, message: str, *limits: Limit) -> list[Attempt]:
    """Count one use against each limit, or else against none and raise `OverLimit`."""
    _check(request, message, limits)  # check before locking too, so that a flood of refusals holds up no writer
    with transaction.atomic():
        for key in sorted(limit.key for limit in limits):
            take_turn(key)
        _check(request, message, limits)
        return Attempt.objects.bulk_create(Attempt(key=limit.key) for limit in limits)


def _check(request: HttpRequest, message: str, limits: tuple[Limit, ...]) -> None:
    waits = {limit: limit.wait(Attempt.objects.filter(key=limit.key)) for limit in limits}
    longest = max(waits, key=waits.__getitem__)
    if waits[longest]:
        raise OverLimit(refuse(request, longest, waits[longest], message), waits[longest])


def refuse(request: HttpRequest, limit: Limit, seconds: int, message: str) -> str:
    """Log a refusal and note it for `mark_refusals`. Returns the message, with the time to wait."""
    logger.warning("Rate limit: %s reached %s; refused for %s s", limit.name, limit.most, seconds)
    request.META[_WAIT] = seconds
    minutes = math.ceil(seconds / 60)
    return f"{message} {ngettext('Try again in %s minute.', 'Try again in %s minutes.', minutes) % minutes}"


def mark_refusals(get_response: Callable[[HttpRequest], HttpResponseBase]) -> Callable[[HttpRequest], HttpResponseBase]:
    """Middleware that gives status 429 and Retry-After to the response of a refused request.

    A refused form comes back as its own page, with all that was typed.
    """

    def middleware(request: HttpRequest) -> HttpResponseBase:
        response = get_response(request)
        if _WAIT in request.META and response.status_code in (200, 429):
            response.status_code, response["Retry-After"] = 429, request.META[_WAIT]
        return response

    return middleware


def forget_old() -> None:
    start = timezone.now() - HOUR
    Attempt.objects.filter(made__lte=start).delete()
    Quote.objects.filter(made__lte=start).exclude(client="").update(client="")
