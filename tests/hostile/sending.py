"""Requests as raw bytes, in process, each in a transaction that is rolled back."""

import io
import sys
import traceback
from collections import defaultdict
from contextlib import contextmanager
from dataclasses import dataclass, field
from urllib.parse import quote_from_bytes, urlencode

import pytest
from django.core.signals import got_request_exception, request_finished, request_started
from django.db import close_old_connections, transaction

from config.wsgi import application
from tests.hostile.values import MARKUP

CSRF_SECRET = "a" * 32
_BOUNDARY = b"hostile-boundary"


@dataclass(frozen=True)
class Request:
    path: bytes
    method: str = "GET"
    query: tuple = ()  # pairs, like `fields`
    fields: tuple = ()
    files: tuple = ()  # the field, the file's name and its content
    body: bytes | None = None
    headers: dict = field(default_factory=dict)  # under their WSGI names
    cookies: dict = field(default_factory=dict)


def _bytes(value):
    return value if isinstance(value, bytes) else value.encode()


def _content(request):
    if request.body is not None:
        return "application/json", request.body
    if not request.files:
        return "application/x-www-form-urlencoded", urlencode(request.fields).encode()
    parts = [(b'name="%s"' % _bytes(name), _bytes(value)) for name, value in request.fields]
    parts += [
        (b"name=\"%s\"; filename*=utf-8''%s" % (name.encode(), quote_from_bytes(file[:250]).encode()), content)
        for name, file, content in request.files
    ]
    body = b"".join(b"--%s\r\nContent-Disposition: form-data; %s\r\n\r\n%s\r\n" % (_BOUNDARY, *part) for part in parts)
    return f"multipart/form-data; boundary={_BOUNDARY.decode()}", body + b"--%s--\r\n" % _BOUNDARY


@contextmanager
def one_connection():
    """As Django's test client does, since a request's end would close the test's transaction."""
    for signal in (request_started, request_finished):
        signal.disconnect(close_old_connections)
    try:
        yield
    finally:
        for signal in (request_started, request_finished):
            signal.connect(close_old_connections)


class Sender:
    """Notes each 5xx, and each page that holds typed markup unescaped."""

    def __init__(self, cookies):
        self.cookies = {"csrftoken": CSRF_SECRET, **cookies}
        self.faults, self._cause = defaultdict(list), ""
        self.environ_class = dict
        got_request_exception.connect(self._note_cause)

    def _note_cause(self, **kwargs):
        error = sys.exception()
        frames = traceback.extract_tb(error.__traceback__)
        ours = [frame for frame in frames if "site-packages" not in frame.filename and frame.name != "middleware"]
        places = " ".join(f"{frame.filename}:{frame.lineno}" for frame in [*ours[-1:], frames[-1]])
        self._cause = f"{type(error).__name__} at {places}: {ascii(str(error))[:60]}"

    def _environ(self, request):
        content_type, body = _content(request)
        cookies = "; ".join(f"{name}={value}" for name, value in (self.cookies | request.cookies).items())
        return self.environ_class(
            {
                "REQUEST_METHOD": request.method,
                "PATH_INFO": request.path.decode("latin-1"),
                "QUERY_STRING": urlencode(request.query),
                "SERVER_NAME": "testserver",
                "SERVER_PORT": "80",
                "REMOTE_ADDR": "127.0.0.1",
                "CONTENT_TYPE": content_type if request.method == "POST" else "",
                "CONTENT_LENGTH": str(len(body)),
                "HTTP_COOKIE": cookies,
                "wsgi.url_scheme": "http",
                "wsgi.input": io.BytesIO(body),
                **request.headers,
            }
        )

    def send(self, request, what="as it is"):
        """The response, or None if the application itself raised."""
        self._cause = ""
        label = f"{request.method} {request.path[:60]!r} {what} [{request.headers.get('HTTP_ACCEPT_LANGUAGE', '')[:5]}]"
        with one_connection(), transaction.atomic():
            try:
                response = application(self._environ(request), lambda status, headers: None)
                content = response.getvalue()
                response.close()
            except Exception:
                self._note_cause()
                response = None
            transaction.set_rollback(True)
        if response is None or response.status_code >= 500:
            self.faults[self._cause or f"status {response.status_code}"].append(label)
        elif MARKUP in content and any(kind in response.get("Content-Type", "") for kind in ("html", "xml+", "svg")):
            self.faults["markup is not escaped"].append(label)
        return response

    def check(self):
        if self.faults:
            pytest.fail(self.report(), pytrace=False)

    def report(self):
        return "\n".join(f"{cause}\n    {len(seen)}: {' | '.join(seen[:4])}" for cause, seen in self.faults.items())
