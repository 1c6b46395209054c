"""The filter form: each column's choices with their counts, and its range."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.html import format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from catalog.browse.filters import range_names
from catalog.browse.listing import Choice, Heading, Line, natural, number_choice
from catalog.browse.query import Query


@dataclass(frozen=True)
class Input:
    id: str
    name: str
    value: str
    invalid: bool


@dataclass(frozen=True)
class Control:
    """`options` is empty where the exact value is typed, and not chosen."""

    heading: Heading
    exact: Input
    options: SafeString | str = ""
    low: Input | None = None
    high: Input | None = None

    @property
    def in_use(self) -> bool:
        return any(one and one.value for one in (self.exact, self.low, self.high))


def input_id(query: Query, name: str) -> str:
    # A column's letter may hold spaces and signs, which an id must not.
    return f"filter-{list(query.scope.filters).index(name)}" if name in query.scope.filters else ""


def input_of(query: Query, name: str) -> Input:
    return Input(input_id(query, name), name, query.shown(name), name in query.errors)


def typed_control(query: Query, name: str) -> Control:
    return Control(query.scope.filters[name].heading, input_of(query, name))


def column_control(query: Query, heading: Heading, lines: Sequence[Line], matching: Sequence[Line]) -> Control:
    """A choice's count is what choosing it would list: it heeds every filter but the choice that it replaces."""
    name = heading.name
    counted = query.matching(lines, without=[name]) if name in query.values else matching
    options = _options(query, heading, Counter(choice for line in counted for choice in line[name].choices))
    ends = [input_of(query, end) for end in range_names(name)] if heading.is_number else []
    return Control(heading, input_of(query, name), options, *ends)


def _options(query: Query, heading: Heading, counts: Counter[Choice]) -> SafeString:
    order = (lambda choice: [float(choice[0])]) if heading.is_number else (lambda choice: natural(choice[1]))
    labels = {key: f"{label} ({counts[key, label]})" for key, label in sorted(counts, key=order)}
    chosen = _chosen(query, heading)
    if chosen and chosen not in labels:
        chosen = query.typed[heading.name]
        label = query.scope.filters[heading.name].shown(chosen)
        labels = {chosen: label if heading.name in query.errors else f"{label} (0)", **labels}
    options = ((key, " selected" * (key == chosen), label) for key, label in {"": _("Any"), **labels}.items())
    return format_html_join("", '<option value="{}"{}>{}</option>', options)


def _chosen(query: Query, heading: Heading) -> str:
    if heading.is_number and heading.name in query.values:
        return number_choice(heading, query.values[heading.name])[0]
    return query.typed.get(heading.name, "")
