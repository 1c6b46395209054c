"""What the child processes do. This module imports no Django, and the kernel only when a task is called."""

import gzip
import importlib
import os
import sys

from catalog.solids import files

_NICENESS = 2  # pages come first, but a busy machine must still finish a solid within the time limit
_LENGTH_BYTES = 4


def load_kernel(data: bytes) -> bytes:
    """Return nothing if the kernel loads, and otherwise the reason."""
    try:
        importlib.import_module("catalog.solids.kernel")
    except Exception as error:
        return f"{type(error).__name__}: {error}".encode()
    return b""


def step(data: bytes) -> bytes:
    give_way()
    return _with_gzip(files.step(data))


def glb(data: bytes) -> bytes:
    give_way()
    return _with_gzip(files.glb(data))


def give_way() -> None:
    if sys.platform != "win32":
        os.nice(_NICENESS)


def _with_gzip(file: bytes) -> bytes:
    """A file and its gzip together, since compressing or expanding it would take most of a repeated download's time."""
    return len(file).to_bytes(_LENGTH_BYTES) + file + gzip.compress(file, 6, mtime=0)


def file_in(result: bytes, *, gzipped: bool) -> bytes:
    """
    >>> result = _with_gzip(b"solid")
    >>> file_in(result, gzipped=False), gzip.decompress(file_in(result, gzipped=True))
    (b'solid', b'solid')
    """
    end = _LENGTH_BYTES + int.from_bytes(result[:_LENGTH_BYTES])
    return result[end:] if gzipped else result[_LENGTH_BYTES:end]
