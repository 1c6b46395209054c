"""What a visitor's session holds: the list, and the quotes made from it."""

import secrets
from collections.abc import Iterable
from dataclasses import asdict

from django.http import HttpRequest

from quotes.lists.lines import Line, check_room
from quotes.models import Quote

_LINES, _MADE, _ADDED, _ASKED = "list", "quotes", "added", "asked"
_REMEMBERED = 20


def lines(request: HttpRequest) -> dict[str, Line]:
    """Return the visitor's lines by id.

    An id lasts as long as its line, so that a stale page cannot change the wrong one.
    """
    return {key: Line(**line) for key, line in request.session.get(_LINES, {}).items()}


def keep(request: HttpRequest, kept: dict[str, Line]) -> None:
    request.session[_LINES] = {key: _stored(line) for key, line in kept.items()}


def _stored(line: Line) -> dict[str, object]:
    """Leave out the empty fields, so that during an upgrade the earlier release still reads a line with a code."""
    return {name: value for name, value in asdict(line).items() if value or name == "code"}


def with_more(present: dict[str, Line], more: Iterable[Line]) -> dict[str, Line]:
    grown = present | {secrets.token_hex(4): line for line in more}
    check_room(len(grown))
    return grown


def add_once(request: HttpRequest, more: Iterable[Line], *, ask: bool = False) -> None:
    """Add lines to the list, but only once if the same form is sent twice.

    The form is known by its CSRF token, which differs on every showing. `ask` marks the lines as `asked_about`.
    """
    sent = request.POST.get("csrfmiddlewaretoken")
    if sent is None or sent != request.session.get(_ADDED):
        present = lines(request)
        keep(request, grown := with_more(present, more))
        request.session[_ADDED] = sent
        if ask:
            request.session[_ASKED] = [*asked_about(request), *(key for key in grown if key not in present)]


def asked_about(request: HttpRequest) -> dict[str, Line]:
    """The lines whose question for the maker opens the request for prices."""
    return {key: line for key, line in lines(request).items() if key in request.session.get(_ASKED, ())}


def drop_questions(request: HttpRequest) -> None:
    request.session.pop(_ASKED, None)


def made(request: HttpRequest) -> list[int]:
    return list(request.session.get(_MADE, []))


def remember(request: HttpRequest, quote: Quote) -> None:
    request.session[_MADE] = list(dict.fromkeys([quote.pk, *made(request)]))[:_REMEMBERED]
