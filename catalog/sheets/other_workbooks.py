"""XLS and ODS workbooks, which a child process reads."""

import datetime
import io
import json
import logging
import zipfile
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from catalog.sheets import calamine_child, size_limits
from catalog.sheets.cells import Line, Page, error_cell, merged_cell, typed_cell
from catalog.sheets.size_limits import Limits
from catalog.web import jobs

logger = logging.getLogger(__name__)


def ods_pages(data: bytes, limits: Limits) -> list[Page]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            size_limits.check_archive(archive, limits)
    except ValidationError:
        raise
    except Exception as error:  # zipfile and zlib each fail in many ways of their own
        raise _unreadable() from error
    return xls_pages(data, limits)


def xls_pages(data: bytes, limits: Limits) -> list[Page]:
    request = b"%d %d\n" % (limits.rows, limits.cells) + data
    try:
        found = json.loads(jobs.run(lambda: jobs.Job(calamine_child.read, request, owner=None)))
    except jobs.Busy as error:
        logger.warning("A workbook was not read: %s.", error)
        raise ValidationError(_("The server is busy. Send the file again in a moment, or save it as XLSX.")) from error
    except jobs.Failed as error:
        raise _unreadable() from error
    size_limits.check_rows(found["rows"], limits)
    size_limits.check_cells(found["cells"], limits)
    return [Page(page["title"], _lines(page["lines"]), hidden=page["hidden"]) for page in found["pages"]]


def _unreadable() -> ValidationError:
    return ValidationError(
        _("This workbook is damaged, is too large, or has a password. Save it as plain XLSX or CSV.")
    )


def _lines(rows: list[tuple[int, list[Any]]]) -> list[Line]:
    lines = (Line(number, [_cell(value) for value in values]) for number, values in rows)
    return [line for line in lines if any(line.cells)]


def _cell(value: Any) -> str:
    if value == calamine_child.MERGED:
        return merged_cell()
    if isinstance(value, str) and value.startswith(calamine_child.ERROR):
        return error_cell(value.removeprefix(calamine_child.ERROR))
    if isinstance(value, dict) and "day" in value:
        return typed_cell(datetime.date.fromordinal(value["day"]))
    return typed_cell(datetime.timedelta(**value) if isinstance(value, dict) else value)
