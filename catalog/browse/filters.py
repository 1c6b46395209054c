"""The filters of a set of columns.

They are django-filter's, but narrow lines in memory where it would narrow a queryset. So the counts beside the
choices cost no queries, and no database has a say in how case and unknown figures compare.
"""

import math
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from django_filters import Filter, FilterSet

from catalog.browse.index import LineIndex, Listing, Rows
from catalog.browse.listing import Heading, Holds, Line, natural
from catalog.models import Row
from catalog.models.checks import LARGEST
from catalog.snapshot import loose
from catalog.values.reading import read
from catalog.web.fields import NumberField

CODE = "code"
_MOST_INCHES = 999  # below 1000, so that 1.575 in cannot also be read as 1575
_MOST_CHOICES_NAMED = 12


class LineFilter(Filter):  # type: ignore[misc]
    """The base of a listing's filters.

    By itself it keeps every line, which suits a setting such as the speed at which ratings are read.
    """

    def __init__(self, heading: Heading, **field: Any) -> None:
        if heading.is_number:
            field["unit"] = "in" if heading.converted else heading.unit
        super().__init__(heading.name, label=heading.label, **field)
        self.heading = heading

    def filter(self, index: LineIndex, value: Any) -> Rows:
        return index.everything

    def between(self, index: LineIndex, low: float, high: float) -> Rows:
        return index.column(self.field_name).between(low - self.heading.slack, high + self.heading.slack)

    def shown(self, value: str) -> str:
        return value

    def describe(self, value: str) -> str:
        return f"{self.label}: {self._with_unit(self.shown(value))}"

    def _with_unit(self, value: str) -> str:
        has_unit = (found := read(value)) and found.unit
        return value if has_unit else f"{value} {self.heading.shown_unit}".strip()


class Setting(LineFilter):
    field_class = NumberField


class Equal(LineFilter):
    field_class = NumberField

    def filter(self, index: LineIndex, value: float) -> Rows:
        return self.between(index, value, value)


class AtLeast(LineFilter):
    field_class = NumberField

    def filter(self, index: LineIndex, value: float) -> Rows:
        return self.between(index, value, math.inf)

    def describe(self, value: str) -> str:
        return f"{self.label} ≥ {self._with_unit(value)}"


class AtMost(LineFilter):
    field_class = NumberField

    def filter(self, index: LineIndex, value: float) -> Rows:
        return self.between(index, -math.inf, value)

    def describe(self, value: str) -> str:
        return f"{self.label} ≤ {self._with_unit(value)}"


class _KnownText(forms.CharField):
    def __init__(self, known: Collection[str], **kwargs: Any) -> None:
        super().__init__(**kwargs)
        self.known = known

    def validate(self, value: str) -> None:
        if value in self.known:
            return
        if 0 < len(self.known) <= _MOST_CHOICES_NAMED:
            raise ValidationError(_("Choose one of: %s.") % ", ".join(sorted(self.known, key=natural)))
        raise ValidationError(_("No row has this value. Choose one from the list."))


class Is(LineFilter):
    field_class = _KnownText

    def filter(self, index: LineIndex, value: str) -> Rows:
        return index.column(self.field_name).with_key(value)

    def shown(self, value: str) -> str:
        return str(self.extra["known"].get(value, value))


def _has_letters(text: str) -> None:
    if not loose(text):
        raise ValidationError(_("Enter some letters or digits of the code."))


class CodeHolds(LineFilter):
    field_class = forms.CharField

    def filter(self, index: LineIndex, value: str) -> Rows:
        return index.with_code(loose(value))


class LineFilterSet(FilterSet):  # type: ignore[misc]
    def __init__(self, data: Mapping[str, str], filters: Mapping[str, LineFilter]) -> None:
        super().__init__(data, Row.objects.none())
        self.filters = {name: one for name, one in filters.items() if name in data}

    def narrow(self, index: LineIndex, without: Collection[str] = ()) -> Rows:
        values = {name: value for name, value in self.form.cleaned_data.items() if name not in without}
        rows = index.everything
        for name, value in values.items():
            one = self.filters[name]
            # Apply both ends of a range together: a cell 40/35 has a value above 36 and one below 39, but none between
            # them.
            high = values.get(range_names(one.field_name)[1]) if isinstance(one, AtLeast) else None
            rows &= one.filter(index, value) if high is None else one.between(index, value, high)
        return rows


@dataclass(frozen=True, eq=False)
class Scope:
    """What an address may ask of one or several listings."""

    listings: Sequence[Listing]
    headings: Sequence[Heading]  # those that filter, the most telling first
    filters: Mapping[str, LineFilter]

    @cached_property
    def index(self) -> LineIndex:
        """An index of the lines of all its listings."""
        return LineIndex([line for listing in self.listings for line in listing.lines])

    @cached_property
    def input_ids(self) -> dict[str, str]:
        """The HTML id of each filter's input. They are numbered, since a column's letter may hold spaces and signs."""
        return {name: f"filter-{number}" for number, name in enumerate(self.filters)}

    def has_column(self, name: str) -> bool:
        return any(name in listing.names for listing in self.listings)


def range_names(name: str) -> tuple[str, str]:
    return f"{name}_min", f"{name}_max"


def filters_for(headings: Iterable[Heading], lines: Sequence[Line]) -> dict[str, LineFilter]:
    """Build the filters of these headings, by their name in the address. `lines` tell which values are possible."""
    filters: dict[str, LineFilter] = {}
    for heading in headings:
        if heading.is_number:
            kinds = zip((heading.name, *range_names(heading.name)), (Equal, AtLeast, AtMost), strict=True)
            limits = _limits(heading, lines)
            filters |= {name: kind(heading, **limits) for name, kind in kinds}
        elif heading.holds is Holds.TEXT:
            known = dict(choice for line in lines for choice in line[heading.name].choices)
            filters[heading.name] = Is(heading, known=known)
    if any(line.codes for line in lines):
        filters[CODE] = CodeHolds(Heading(CODE, _("Code contains")), validators=[_has_letters])
    return filters


def _limits(heading: Heading, lines: Sequence[Line]) -> dict[str, float]:
    numbers = [number for line in lines for number in line[heading.name].numbers]
    is_short = heading.converted and all(abs(number) < _MOST_INCHES for number in numbers)
    high = _MOST_INCHES if is_short else LARGEST
    return {"low": -high if min(numbers, default=0) < 0 else 0, "high": high}
