"""The results of recent jobs, as files in the data folder. They are bounded in size, number and age."""

import logging
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from django.conf import settings

logger = logging.getLogger(__name__)

MOST_BYTES = 100_000_000
MOST_FILES = 500
KEPT_SECONDS = 3600  # `forget` reaches only this server's folder, so age is what clears the other servers'


class Shelf(NamedTuple):
    """A folder of results with bounds of its own, so that what it holds never pushes out another's."""

    name: str
    most_bytes: int
    most_files: int
    kept_seconds: int


SOLIDS = Shelf("solids", 200_000_000, 1000, 7 * 24 * 3600)  # they hold nothing personal, so they may stay longer


def _usual() -> Shelf:
    return Shelf("cache", MOST_BYTES, MOST_FILES, KEPT_SECONDS)


def folder(shelf: Shelf | None = None) -> Path:
    return Path(settings.DATA_DIR, "jobs", (shelf or _usual()).name)


def read(owner: str, key: str, shelf: Shelf | None = None) -> bytes | None:
    path = folder(shelf) / f"{owner}.{key}"
    with suppress(OSError):
        if time.time() - path.stat().st_mtime < (shelf or _usual()).kept_seconds:
            return path.read_bytes()
    return None


def write(owner: str, key: str, result: bytes, shelf: Shelf | None = None) -> None:
    """Keep a result if the disk allows. Only the holder of the running job's lock may call this."""
    draft = folder(shelf) / f"{owner}.draft"  # renamed when whole, so that nobody reads half a file
    try:
        draft.parent.mkdir(mode=0o700, exist_ok=True)
        draft.write_bytes(result)
        draft.replace(draft.with_name(f"{owner}.{key}"))
    except OSError as error:
        logger.warning("A job's result was not cached: %s", error.strerror)
        with suppress(OSError):
            draft.unlink()
    _trim(shelf or _usual())


def forget(owner: str) -> None:
    """Delete all of an owner's results."""
    for shelf in (_usual(), SOLIDS):
        for path in folder(shelf).glob(f"{owner}.*"):
            path.unlink(missing_ok=True)


def trim() -> None:
    """Delete what is too old, and then the oldest until the rest is within the bounds."""
    for shelf in (_usual(), SOLIDS):
        _trim(shelf)


def _trim(shelf: Shelf) -> None:
    files = []
    for path in folder(shelf).glob("*"):
        with suppress(OSError):  # another worker may have just deleted it
            status = path.stat()
            files.append((status.st_mtime, status.st_size, path))
    total = 0
    for count, (made, size, path) in enumerate(sorted(files, reverse=True), start=1):
        total += size
        if total > shelf.most_bytes or count > shelf.most_files or time.time() - made >= shelf.kept_seconds:
            with suppress(OSError):
                path.unlink()
