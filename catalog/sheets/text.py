"""Text files as people save them: their encoding, and CSV in and out."""

import codecs
import csv
import io
import unicodedata
from collections.abc import Iterable, Iterator, Sequence

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from catalog import figures
from catalog.sheets.cells import Line, starts_like_formula, tidy, unguarded

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def decoded(data: bytes) -> str:
    try:
        text = _decode(data).lstrip("\ufeff").rstrip("\x1a")
    except UnicodeError:
        text = "\0"
    if "\0" in text:
        raise ValidationError(_("This is not a text file in UTF-8, UTF-16 or Windows-1252. Save it as CSV or XLSX."))
    return unicodedata.normalize("NFC", text).replace("\u00a0", " ")  # pasted text brings no-break spaces


def _decode(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding)
    if b"\0" in data[:2]:
        return data.decode("utf-16-be" if data[0] == 0 else "utf-16-le")
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError as error:
        # Refuse a file that is partly UTF-8. Read as Windows-1252, its valid accents would be garbled.
        if not data.decode("utf-8", "ignore").isascii():
            message = _("Line %s is not in UTF-8, though other text in the file is. Retype it and save as UTF-8.")
            raise ValidationError(message % (data.count(b"\n", 0, error.start) + 1)) from error
        return data.decode("cp1252")


def csv_lines(text: str, delimiter: str) -> Iterator[Line]:
    reader = csv.reader(io.StringIO(text, newline=None), delimiter=delimiter, skipinitialspace=True)
    try:
        for number, cells in enumerate(reader, start=1):
            if any(cleaned := [unguarded(tidy(cell)) for cell in cells]):
                yield Line(number, cleaned)
    except csv.Error as error:
        raise ValidationError(_("Line %(line)s: %(cause)s.") % {"line": reader.line_num, "cause": error}) from error


def inert(text: str) -> str:
    """Text that a spreadsheet will not run as a formula. Reading takes the apostrophe off again.

    >>> inert("=1+1"), inert("-0.5"), inert("105V")
    ("'=1+1", '-0.5', '105V')
    """
    return f"'{text}" if starts_like_formula(text) and not figures.readings(text) else text


def csv_text(lines: Iterable[Sequence[str]]) -> str:
    buffer = io.StringIO()
    csv.writer(buffer, lineterminator="\n").writerows([inert(cell) for cell in line] for line in lines)
    return buffer.getvalue()
