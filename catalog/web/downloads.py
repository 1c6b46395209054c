"""Rows as a CSV or XLSX download, in which no text runs as a formula."""

import re
from collections.abc import Sequence
from decimal import Decimal

from django.http import HttpRequest, HttpResponse
from django.utils.http import content_disposition_header

from catalog import figures
from catalog.sheets.workbook import CONTENT_TYPE, workbook_bytes
from catalog.tables.sheet import csv_text

Cell = str | float | Decimal

_GZIP = re.compile(r"\bgzip\b(?!\s*;\s*q=0(?:\.0*)?\s*(?:,|$))")


def accepts_gzip(request: HttpRequest) -> bool:
    return bool(_GZIP.search(request.META.get("HTTP_ACCEPT_ENCODING", "")))


def attachment(content: bytes | str, content_type: str, name: str) -> HttpResponse:
    return HttpResponse(content, content_type, headers={"Content-Disposition": content_disposition_header(True, name)})


def spreadsheet(rows: Sequence[Sequence[Cell]], name: str, extension: str) -> HttpResponse:
    if extension == "xlsx":
        cells = [[cell if isinstance(cell, str) else float(cell) for cell in row] for row in rows]
        return attachment(workbook_bytes(cells, "Cruceta"), CONTENT_TYPE, f"{name}.xlsx")
    # Start with a byte order mark, without which Excel garbles Ø and ×.
    text = "\ufeff" + csv_text([_text(cell) for cell in row] for row in rows)
    return attachment(text, "text/csv; charset=utf-8", f"{name}.csv")


def _text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else f"{cell:f}" if isinstance(cell, Decimal) else figures.exact(cell)
