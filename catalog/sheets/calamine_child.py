"""Reads an XLS or ODS workbook in a child process, and so imports no Django.

calamine sets aside memory for the whole area between a sheet's first and last cell, and ends the process if there is
none. A small file can ask for gigabytes, which a web worker must not risk.
"""

import datetime
import io
import json
import re
import sys
import zipfile
from typing import Any

MERGED = "\ue000"  # characters for private use, which no sheet holds
ERROR = "\ue001"
_MOST_MEMORY = 1_000_000_000
_ODS_MERGE = re.compile(rb"<table:covered-table-cell\b([^<>]*)/>")
_ODS_ERROR = re.compile(rb'office:string-value=""[^<>]*value-type="error"([^<>]*>\s*<text:p>)([^<>"]*)')


def read(request: bytes) -> bytes:
    """Takes a line with the most rows and cells, then the file. Gives JSON, with no pages if it has more."""
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    _limit_memory()
    limits, _newline, data = request.partition(b"\n")
    most_rows, most_cells = map(int, limits.split())
    book = CalamineWorkbook.from_filelike(io.BytesIO(_marked(data) if data.startswith(b"PK") else data))
    pages, rows, cells = [], 0, 0
    for about in book.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet = book.get_sheet_by_name(about.name)
        bottom, right = sheet.end or (-1, -1)
        rows, cells = rows + sheet.height, cells + (bottom + 1) * (right + 1)
        if rows > most_rows or cells > most_cells:
            return json.dumps({"rows": rows, "cells": cells, "pages": []}).encode()
        values: list[list[Any]] = sheet.to_python(skip_empty_area=False)
        _mark_merged(values, sheet.merged_cell_ranges or [])
        lines = [[number, row] for number, row in enumerate(values, start=1) if {*row} - {"", MERGED}]
        pages.append({"title": about.name, "hidden": about.visible != SheetVisibleEnum.Visible, "lines": lines})
    return json.dumps({"rows": rows, "cells": cells, "pages": pages}, default=_time).encode()


def _limit_memory() -> None:
    if sys.platform == "linux":
        import resource

        hard = resource.getrlimit(resource.RLIMIT_AS)[1]
        resource.setrlimit(resource.RLIMIT_AS, (_MOST_MEMORY if hard < 0 else min(_MOST_MEMORY, hard), hard))


def _marked(ods: bytes) -> bytes:
    """The workbook with marks in its merged cells and errors, both of which calamine would read as empty."""
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(ods)) as source, zipfile.ZipFile(file, "w") as copy:
        for name in ("mimetype", "META-INF/manifest.xml"):
            copy.writestr(name, source.read(name))
        merged = rb'<table:table-cell office:value-type="string" office:string-value="%s"\1/>' % MERGED.encode()
        content = _ODS_MERGE.sub(merged, source.read("content.xml"))
        copy.writestr("content.xml", _ODS_ERROR.sub(rb'office:string-value="%s\2"\1\2' % ERROR.encode(), content))
    return file.getvalue()


def _mark_merged(values: list[list[Any]], areas: list[tuple[tuple[int, int], tuple[int, int]]]) -> None:
    for (top, left), (bottom, right) in areas:
        if top < len(values) and values[top][left : left + 1] not in ([], [""]):
            for number, row in enumerate(values[top : bottom + 1], start=top):
                for index in range(left + (number == top), min(right + 1, len(row))):
                    row[index] = MERGED


def _time(value: datetime.date | datetime.time | datetime.timedelta) -> dict[str, Any]:
    if isinstance(value, datetime.date):
        return {"day": value.toordinal()}
    if isinstance(value, datetime.time):
        value = datetime.timedelta(hours=value.hour, minutes=value.minute, seconds=value.second)
    return {"seconds": value.total_seconds()}
