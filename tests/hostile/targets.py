"""Where input goes in: found from pages' forms and links, and by watching what each request reads."""

import re
from collections import defaultdict
from contextlib import contextmanager
from dataclasses import dataclass, replace
from unittest import mock

from django.core.handlers.wsgi import WSGIRequest
from django.http import QueryDict
from django.http.request import HttpHeaders
from django.urls import Resolver404, resolve

from tests.hostile.forms import Page
from tests.hostile.sending import CSRF_SECRET, Request

_MOST_FORMS_IN_A_ROW = 2
READ_BY_ALL = {"csrfmiddlewaretoken", "_selected_action", "_to_field", "_saveasnew"}  # by middleware


def shape(name):
    """The rows of a formset, a grid or the visitor's list are one field."""
    return re.sub(r"\b[0-9a-f]{8,}\b|\d+", "0", name)


def route_of(request):
    try:
        return resolve(request.path.decode()).route
    except Resolver404:
        return None


@dataclass
class Target:
    """A good request, and the names of what can be changed in it."""

    request: Request
    status: int
    query: set
    fields: set
    headers: set
    reads_session: bool


class _Reads:
    def __init__(self):
        self.parameters, self.headers, self.request = defaultdict(set), set(), None

    @contextmanager
    def watching(self, sender):
        reads = self

        def watch(method):
            def watched(data, name, *default, **more):
                reads.parameters[id(data)].add(name)
                return method(data, name, *default, **more)

            return watched

        def header(headers, name, real=HttpHeaders.__getitem__):
            reads.headers.add(HttpHeaders.to_wsgi_name(name))
            return real(headers, name)

        def made(request, environ, real=WSGIRequest.__init__):
            reads.request = request
            real(request, environ)

        class Environ(dict):
            def get(self, name, default=None):
                reads.headers.add(name)
                return super().get(name, default)

            def __contains__(self, name):
                reads.headers.add(name)
                return super().__contains__(name)

        methods = {name: watch(getattr(QueryDict, name)) for name in ("__getitem__", "__contains__", "getlist")}
        with (
            mock.patch.multiple(QueryDict, **methods),
            mock.patch.object(HttpHeaders, "__getitem__", header),
            mock.patch.object(WSGIRequest, "__init__", made),
            mock.patch.object(sender, "environ_class", Environ),
        ):
            yield


def _visit(sender, request):
    reads = _Reads()
    with reads.watching(sender):
        response = sender.send(request)
    assert response is not None, sender.report()
    query, fields = ({*reads.parameters[id(data)], *data} for data in (reads.request.GET, reads.request.POST))
    # Not the length, which the HTTP server checks, since it needs it to read the request.
    headers = {name for name in reads.headers if name.startswith("HTTP_")}
    fields = fields if request.method == "POST" else set()
    return Target(request, response.status_code, query, fields, headers, reads.request.session.accessed), response


def blind_posts(sender, starts, found):
    """For views that read a POST although no page showed a form for them."""
    posted = {route_of(target.request) for target in found if target.request.method == "POST"}
    token = (("csrfmiddlewaretoken", CSRF_SECRET),)
    blind = (replace(start, method="POST", fields=token) for start in starts if route_of(start) not in posted)
    return [target for target, _response in (_visit(sender, one) for one in blind) if target.fields - READ_BY_ALL]


def find(sender, starts, files, wanted):
    """The starting pages, their fragments, their forms with each button, and the forms that answer those."""
    targets, linked, seen = [], defaultdict(set), set()
    waiting = [(request, set(), 0) for request in starts]
    for request, unsent, depth in waiting:
        target, response = _visit(sender, request)
        (target.fields if request.method == "POST" else target.query).update(unsent)
        assert response.status_code != 403 or b"csrf" not in response.content.lower(), request.path
        targets.append(target)
        page = Page(request, response)
        if "HTTP_HX_REQUEST" in target.headers and not request.headers:
            for swapped in page.swapped:
                headers = {"HTTP_HX_REQUEST": "true", "HTTP_HX_TARGET": swapped}
                waiting.append((replace(request, headers=headers), unsent, _MOST_FORMS_IN_A_ROW))
        for link in page.links:
            linked[route_of(link)].update(name for name, _value in link.query)
        for form in page.forms if depth < _MOST_FORMS_IN_A_ROW else []:
            names = {name for name, _value in form.fields}
            for button, sent in zip(form.buttons or [()], form.requests(files), strict=True):
                key = (route_of(sent), sent.method, frozenset(map(shape, names)), shape("=".join(button)))
                if key not in seen and wanted(sent.path):
                    seen.add(key)
                    waiting.append((sent, names, depth + 1))
    return [replace(target, query=target.query | linked[route_of(target.request)]) for target in targets]
