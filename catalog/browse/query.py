"""An address, checked. All the state of a listing is in it."""

import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any
from urllib.parse import urlencode

from django.http import HttpRequest
from django.utils.translation import gettext as _

from catalog import figures
from catalog.browse.filters import LineFilterSet, Scope, range_names
from catalog.browse.index import LineIndex, Rows
from catalog.browse.listing import INCH_DECIMALS, INCH_SLACK
from catalog.values.units import MM_PER_INCH
from catalog.web import unit_choice
from catalog.web.fields import NumberField, as_shown

TABLE, SORT, UNITS, PAGE, FORMAT = STATE = ("table", "sort", unit_choice.UNITS, "page", "format")
FORMATS = ("csv", "xlsx")
_LONGEST = 200  # as long as a cell can be


@dataclass(frozen=True)
class Link:
    text: str
    url: str
    count: int | None = None
    current: bool = False


def wants_inches(request: HttpRequest) -> bool:
    return unit_choice.in_inches(request.GET)


def printable(text: str, longest: int = _LONGEST) -> str:
    """Typed text that is fit to be shown again. What is cut or replaced stays visible, so it matches nothing.

    >>> printable("2\\x000"), printable("12345", 3)
    ('2�0', '123…')
    """
    shown = "".join(one if one.isprintable() or one.isspace() else "�" for one in text[:longest])
    return shown + "…" if len(text) > longest else shown


def page_number(text: str) -> int | None:
    return int(text) if re.fullmatch(r"[1-9][0-9]{0,5}", text) else None


class Query:
    def __init__(self, request: HttpRequest, scope: Scope, tables: Collection[str] = ()) -> None:
        self.path, self.scope, self.inches = request.path, scope, wants_inches(request)
        self.typed: dict[str, str] = {}
        self.errors: dict[str, str] = {}
        for name, values in request.GET.lists():
            self._take(name, [value.strip() for value in values if value.strip()])
        self.filterset = LineFilterSet(self.typed, scope.filters)
        for name, messages in self.filterset.errors.items():
            self.errors.setdefault(name, " ".join(messages))
        self.values: dict[str, Any] = self.filterset.form.cleaned_data
        self.understood = {name: text for name in self.values if (text := self._understand(name))}
        for name in {one.field_name for one in self.filterset.filters.values()}:
            self._check_range(name)
        self._check_state(tables)

    def _take(self, name: str, values: list[str]) -> None:
        if not values:
            return
        name = printable(name)
        self.typed[name] = printable(values[-1])
        if name not in self.scope.filters and name not in STATE:
            is_one_tables = len(self.scope.listings) > 1 and self.scope.has_column(re.sub("_m(in|ax)$", "", name))
            choose = _("The tables do not share this column. Choose a table first.")
            self.errors[name] = choose if is_one_tables else _("There is no such filter here.")
        elif len(set(values)) > 1:
            self.errors[name] = _("The address gives this value more than once.")
        elif self.typed[name] != values[-1]:
            self.errors[name] = _("This is too long, or holds an invisible character.")

    def _understand(self, name: str) -> str:
        """Explain a filter that is more than a bare number. Inches find the mm that a table prints for them."""
        field = self.filterset.form.fields[name]
        if not isinstance(field, NumberField) or (understood := field.understand(self.typed[name])).is_plain:
            return ""
        if field.unit == "mm" and understood.typed_unit and understood.typed_unit.symbol == "in":
            self.values[name] = self._printed_near(name, INCH_SLACK * MM_PER_INCH)
        return field.explain(replace(understood, number=self.values[name]))

    def _printed_near(self, name: str, slack: float) -> float:
        """The table's nearest figure within `slack` of a filter's value, or else that value."""
        value, column = self.values[name], self.scope.filters[name].field_name
        numbers = (n for listing in self.scope.listings for line in listing.lines for n in line[column].numbers)
        return min((n for n in numbers if abs(n - value) <= slack), key=lambda n: abs(n - value), default=float(value))

    def _check_range(self, name: str) -> None:
        low, high = range_names(name)
        if low in self.values and high in self.values and self.values[low] > self.values[high]:
            self.errors.setdefault(high, _("The end of the range is below its start."))

    def _check_state(self, tables: Collection[str]) -> None:
        checks = {
            TABLE: (self.typed.get(TABLE) in tables, _("There is no such table here.")),
            SORT: (self.scope.has_column(self.sort), _("There is no such column to sort by.")),
            UNITS: (self.typed.get(UNITS) in ("mm", "in"), _("Choose one of: %s.") % "mm, in"),
            PAGE: (page_number(self.typed.get(PAGE, "")), _("Enter a whole number above 0.")),
            FORMAT: (self.format in FORMATS, _("Choose one of: %s.") % ", ".join(FORMATS)),
        }
        for name, (is_valid, message) in checks.items():
            if name in self.typed and not is_valid:
                self.errors.setdefault(name, message)
        if self.format and len(self.scope.listings) != 1:
            self.errors.setdefault(FORMAT, _("Choose the table to download."))

    @property
    def sort(self) -> str:
        return self.typed.get(SORT, "").removeprefix("-")

    @property
    def descending(self) -> bool:
        return self.typed.get(SORT, "").startswith("-")

    @property
    def page(self) -> int:
        return page_number(self.typed.get(PAGE, "")) or 1

    @property
    def format(self) -> str:
        return self.typed.get(FORMAT, "")

    @property
    def carried(self) -> list[tuple[str, str]]:
        """The table, sort and units, which a change of filter keeps."""
        return [(name, self.typed[name]) for name in (TABLE, SORT, UNITS) if name in self.typed.keys() - self.errors]

    def shown(self, name: str) -> str:
        """What was typed for a filter, with the reader's decimal mark."""
        typed, value = self.typed.get(name, ""), self.values.get(name)
        return as_shown(typed, value, value) if isinstance(value, float) else typed

    def matching(self, index: LineIndex, without: Collection[str] = ()) -> Rows:
        return self.filterset.narrow(index, without)

    def listed(self, index: LineIndex) -> Rows:
        """Return the rows to list: those that match, or none if the query has an error, lest they pass for what was
        asked.
        """
        return 0 if self.errors else self.matching(index)

    def in_order(self, index: LineIndex, rows: Rows) -> Iterator[int]:
        return index.walk(rows, "" if SORT in self.errors else self.sort, self.descending)

    def url(self, changes: Mapping[str, str] | None = None) -> str:
        """This address at its first page, with changes. An empty value removes its name."""
        values = {**self.typed, PAGE: "", FORMAT: "", **(changes or {})}
        query = urlencode({name: value for name, value in values.items() if value})
        return f"{self.path}?{query}" if query else self.path

    def url_without(self, names: Collection[str]) -> str:
        return self.url(dict.fromkeys(names, ""))

    def url_in(self, *, inches: bool) -> str:
        """Return the address of the same rows in mm or in inches."""
        lengths = [name for name in self.values if self.scope.filters[name].heading.unit == "mm"]
        changes = {name: self._converted(name) for name in lengths if inches != self.inches}
        # Leaving inches names mm, or they would be remembered.
        return self.url({**changes, UNITS: "in" if inches else "mm" if self.inches else ""})

    def _converted(self, name: str) -> str:
        if not self.inches:
            return f"{self.values[name] / MM_PER_INCH:.{INCH_DECIMALS}f}"
        # Use the table's nearest figure within the rounding, so that 0.787 in becomes 20 mm and not 19.99.
        return figures.unambiguous(round(self._printed_near(name, INCH_SLACK) * MM_PER_INCH, 4))
