"""The `cruceta` command."""

import errno
import os
import sys
from pathlib import Path

from django import db
from django.conf import settings
from django.core.management import execute_from_command_line

from config import folders
from config.logs import causes, error_code
from config.middleware.database_outage import reason

_NO_ROOM_OR_RIGHT = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG, errno.EROFS, errno.EACCES, errno.EPERM)


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
    try:
        execute_from_command_line(sys.argv)
    except (OSError, db.Error) as error:
        if "--traceback" not in sys.argv and (line := _in_one_line(error)):
            raise line from error
        raise


def _in_one_line(error: BaseException) -> SystemExit | None:
    """Say what is wrong with the disk or the database. A fault in the code keeps its traceback."""
    for cause in reversed(list(causes(error))):  # the first failure, and not one in the clearing up after it
        if isinstance(cause, OSError) and cause.errno in _NO_ROOM_OR_RIGHT:
            if cause.filename and not Path(str(cause.filename)).is_relative_to(settings.DATA_DIR):
                return SystemExit(f"{cause.filename} cannot be used: {cause.strerror}.")
            return folders.unusable(settings.DATA_DIR, cause.strerror)
        if isinstance(cause, db.Error) and _is_unusable_database(cause):
            return SystemExit(f"The database cannot be used: {reason(cause)}")
    return None


def _is_unusable_database(error: db.Error) -> bool:
    """Whether it is out of reach, read-only, full or damaged, as against a query or a value that it refused."""
    code = error_code(error.__cause__)
    is_from_driver = not code and error.__cause__ is not None  # such as a failure to connect
    return (
        is_from_driver
        or isinstance(error, db.OperationalError)
        or code.startswith(("SQLITE_NOTADB", "SQLITE_CORRUPT", "25006"))
    )
