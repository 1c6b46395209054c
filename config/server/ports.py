"""One server to a port. Granian's workers share theirs, so by itself it would also share one with another site."""

import socket
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from django.core.management import CommandError


@contextmanager
def claimed(host: str, port: int) -> Iterator[str]:
    """Keep other servers off a port, also before this one listens on it. Gives the host's address.

    The claim is the UDP port of the same number, which is bound and never read. The system gives it to one process
    only, whatever its user or data folder, and frees it when that process ends.
    """
    family, address = check_free(host, port)
    with socket.socket(family, socket.SOCK_DGRAM) as claim:
        try:
            claim.bind((address, port))
        except OSError as error:
            raise _refusal(host, port, "another server is starting there, or holds that UDP port") from error
        yield address


def check_free(host: str, port: int) -> tuple[socket.AddressFamily, str]:
    """The family and address of a host, if nothing listens on this port of it."""
    try:
        family, *_rest, address = min(socket.getaddrinfo(host, port, type=socket.SOCK_STREAM))
        with socket.socket(family) as probe:
            # Ignore the closed connections of an earlier run. On Windows this option would ignore a listener too.
            if sys.platform != "win32":
                probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            probe.bind(address)
    except OSError as error:
        raise _refusal(host, port, error.strerror) from error
    except UnicodeError as error:
        raise _refusal(host, port, "that is not a host name") from error
    return family, str(address[0])


def _refusal(host: str, port: int, reason: str | None) -> CommandError:
    return CommandError(f"Cannot listen on {host}:{port}: {reason}")
