"""A request's body is received whole before the request takes its turn, so a client that stalls holds up no other.

Granian has no time limit for a body, and a read from it cannot be interrupted. So each body is read in a thread of its
own. The request can then stop waiting, and answer 408, upon which the client hangs up and the read returns.
"""

import io
import tempfile
import threading
import time
from collections.abc import Iterator
from http import HTTPStatus
from typing import IO, Any

from config.middleware import request_size
from config.middleware.malformed_requests import Application

AT_ONCE = 64  # bodies that a worker reads together; a further one gets 503
PATIENCE_SECONDS = 20  # for each piece
_PIECE = 1 << 14
_MOST_IN_MEMORY = 1 << 18  # a larger body goes to a temporary file
_MOST_DISCARDED = 200_000_000

_places = threading.Semaphore(AT_ONCE)


def receiving(application: Application) -> Application:
    """A body that did not arrive is noted in the request, and `request_size.limit_size` words the refusal."""

    def with_body(environ: dict[str, Any], start_response: Any) -> Any:
        if not request_size.may_have_body(environ):
            return application(environ, start_response)

        def answer(body: IO[bytes], failure: HTTPStatus | None) -> Any:
            received = {"wsgi.input": io.BytesIO() if failure else body, request_size.NOT_RECEIVED: failure}
            return application(environ | received, start_response)

        if not _places.acquire(blocking=False):
            return answer(io.BytesIO(), HTTPStatus.SERVICE_UNAVAILABLE)
        reader = _Reader(environ)
        reader.start()
        try:
            with reader.body:
                return _Response(answer(reader.body, reader.wait()), reader)
        except BaseException:
            reader.join()  # as `_Response` does
            raise

    return with_body


class _Reader(threading.Thread):
    """Copies a body, up to just past the limit on its size, and gives up its place when the client has finished."""

    def __init__(self, environ: dict[str, Any]) -> None:
        super().__init__(daemon=True)
        self.body = tempfile.SpooledTemporaryFile(_MOST_IN_MEMORY)  # noqa: SIM115 - the request closes it
        self._stream = environ["wsgi.input"]
        self._stated = request_size.stated_length(environ) or 0
        self._most = request_size.most_bytes(environ["PATH_INFO"])
        self._last_piece = time.monotonic()
        self._failure: HTTPStatus | None = None
        self._copied = threading.Event()

    def wait(self) -> HTTPStatus | None:
        """The status with which to refuse the request, if its body did not arrive."""
        while not self._copied.wait(self._last_piece + PATIENCE_SECONDS - time.monotonic()):
            if time.monotonic() - self._last_piece >= PATIENCE_SECONDS:
                return HTTPStatus.REQUEST_TIMEOUT
        return self._failure

    def run(self) -> None:
        try:
            self._failure = self._copy() if self._stated <= self._most else None
            self._copied.set()
            # Drop what was refused, because a client that is cut off shows a network error, and not the refusal.
            for _piece in range(_MOST_DISCARDED // _PIECE):
                if not self._next_piece():
                    break
        finally:
            _places.release()

    def _copy(self) -> HTTPStatus | None:
        length = 0
        try:
            while length <= self._most and (piece := self._next_piece()):
                length += self.body.write(piece)
                self._last_piece = time.monotonic()
            self.body.seek(0)
        except (OSError, ValueError):  # no room for the temporary file, or the request gave up and closed it
            return HTTPStatus.SERVICE_UNAVAILABLE
        return HTTPStatus.REQUEST_TIMEOUT if length < self._stated else None

    def _next_piece(self) -> bytes:
        try:
            return bytes(self._stream.read(_PIECE))
        except OSError:  # the client has gone
            return b""


class _Response:
    """Is sent at once, but ends only after the reader.

    When a request ends, Granian waits for any read of its body while it holds the GIL, which stops the whole worker.
    """

    def __init__(self, response: Any, reader: _Reader) -> None:
        self._response, self._reader = response, reader

    def __iter__(self) -> Iterator[bytes]:
        pieces: Iterator[bytes] = iter(self._response)
        return pieces

    def close(self) -> None:
        try:
            self._response.close()
        finally:
            self._reader.join()
