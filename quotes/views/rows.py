"""Lines with their forms, as the list and the page that adds to it show them."""

import hashlib
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.core.exceptions import ValidationError

from catalog.snapshot import Catalog
from quotes.lists.judging import Assessed, assess
from quotes.lists.lines import Line, LineForm
from selector import report


@dataclass(frozen=True)
class Row:
    key: str
    form: LineForm
    line: Line  # with what was typed, as far as that is valid
    assessed: Assessed | None
    fault: str  # why it cannot be quoted
    is_news: bool  # the page that was sent did not show it as it now is

    @property
    def is_sound(self) -> bool:
        return not (self.fault or self.form.errors)

    @cached_property
    def connection(self) -> report.ConnectionWorking | None:
        drive = self.assessed.sizing.drive if self.assessed and self.assessed.sizing else None
        return report.connection_working(drive) if drive else None

    @property
    def shown(self) -> str:
        return _fingerprint(self.line)


def _fingerprint(line: Line) -> str:
    typed = [getattr(line, name) for name in LineForm.base_fields]
    return hashlib.sha256(repr(typed).encode()).hexdigest()[:12]


def row(catalog: Catalog, key: str, stored: Line, data: Any = None) -> Row:
    """Build the row of a stored line, with any values that were posted for it.

    A line that the page left untouched keeps what is stored, which another tab may have changed.
    """
    form = LineForm(catalog, stored, data if data and f"{key}-quantity" in data else None, prefix=key)
    line = form.line() if form.is_bound else stored
    is_news = form.is_valid() and data.get(f"{key}-shown") == _fingerprint(line) != _fingerprint(stored)
    if is_news:
        form, line = LineForm(catalog, stored, prefix=key), stored
    try:
        assessed = assess(catalog, line)
    except ValidationError as error:
        return Row(key, form, line, None, " ".join(error.messages), is_news)
    return Row(key, form, assessed.line, assessed, "", is_news)
