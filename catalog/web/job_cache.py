"""The results of recent jobs, as files in the data folder. They are bounded in size, number and age."""

import logging
import time
from contextlib import suppress
from pathlib import Path

from django.conf import settings

logger = logging.getLogger(__name__)

MOST_BYTES = 100_000_000
MOST_FILES = 500
KEPT_SECONDS = 3600  # `forget` reaches only this server's folder, so age is what clears the other servers'


def folder() -> Path:
    return Path(settings.DATA_DIR, "jobs", "cache")


def read(owner: str, key: str) -> bytes | None:
    path = folder() / f"{owner}.{key}"
    with suppress(OSError):
        if time.time() - path.stat().st_mtime < KEPT_SECONDS:
            return path.read_bytes()
    return None


def write(owner: str, key: str, result: bytes) -> None:
    """Keep a result if the disk allows. Only the holder of the running job's lock may call this."""
    draft = folder() / f"{owner}.draft"  # renamed when whole, so that nobody reads half a file
    try:
        folder().mkdir(mode=0o700, exist_ok=True)
        draft.write_bytes(result)
        draft.replace(folder() / f"{owner}.{key}")
    except OSError as error:
        logger.warning("A job's result was not cached: %s", error.strerror)
        with suppress(OSError):
            draft.unlink()
    trim()


def forget(owner: str) -> None:
    """Delete all of an owner's results."""
    for path in folder().glob(f"{owner}.*"):
        path.unlink(missing_ok=True)


def trim() -> None:
    """Delete what is too old, and then the oldest until the rest is within the bounds."""
    files = []
    for path in folder().glob("*"):
        with suppress(OSError):  # another worker may have just deleted it
            status = path.stat()
            files.append((status.st_mtime, status.st_size, path))
    total = 0
    for count, (made, size, path) in enumerate(sorted(files, reverse=True), start=1):
        total += size
        if total > MOST_BYTES or count > MOST_FILES or time.time() - made >= KEPT_SECONDS:
            with suppress(OSError):
                path.unlink()
