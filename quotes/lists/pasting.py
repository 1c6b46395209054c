"""A pasted list of codes and quantities."""

import re

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from catalog.snapshot import Catalog
from quotes.lists.lines import Line, LineForm, check_room, offered_part

_QUANTITY_FIRST = re.compile(r"([0-9]+)\s*[x×]\s+(.+)")
_QUANTITY_LAST = re.compile(r"(.+?)(?:\s+[x×]\s*|\s*,\s*|\s+)([-+0-9.]+)")
_HEADINGS = re.compile(r"(order )?(code|part|c[oó]digo|ref\w*\.?)\W+(qty|quantity|cant\w*\.?)\b.*", re.IGNORECASE)


def read_pasted(catalog: Catalog, text: str) -> tuple[list[Line], list[tuple[str, str]]]:
    """Read a pasted list. Returns the lines that could be read, and each of the other rows with its fault."""
    rows = [row.strip() for row in text.splitlines() if row.strip(" \t;,") and not _HEADINGS.fullmatch(row.strip())]
    check_room(len(rows))
    lines, faults = [], []
    for row in rows:
        try:
            lines.append(_line(catalog, *_cells(catalog, row)))
        except ValidationError as error:
            faults.append((row, " ".join(error.messages)))
    return lines, faults


def _cells(catalog: Catalog, row: str) -> tuple[str, str, str]:
    """Split a row into code, quantity and note. A code may itself hold spaces and commas, and end in digits."""
    if "\t" in row or ";" in row:
        code, quantity, *note = [cell.strip().strip('"') for cell in row.split("\t" if "\t" in row else ";")]
        return code, quantity or "1", " ".join(note)
    if first := _QUANTITY_FIRST.fullmatch(row):
        return first[2], first[1], ""
    last, whole = _QUANTITY_LAST.fullmatch(row[:200]), catalog.find(row)
    shorter = catalog.find(last[1]) if last else None
    if last is None or row in catalog.parts or (whole and not shorter):
        return row, "1", ""
    if whole and shorter and last[1].casefold() != shorter.code.casefold():
        message = _("This could be %(whole)s, or %(count)s of %(shorter)s. Put a semicolon before the quantity.")
        raise ValidationError(message % {"whole": whole.code, "count": last[2], "shorter": shorter.code})
    return last[1], last[2], ""


def _line(catalog: Catalog, code: str, quantity: str, note: str) -> Line:
    form = LineForm(catalog, Line(offered_part(catalog, code).code), {"quantity": quantity, "note": note})
    if not form.is_valid():
        raise ValidationError([f"{form.fields[name].label}: {errors[0]}" for name, errors in form.errors.items()])
    return form.line()
