"""The filter form: each column's choices with their counts, and its range."""

from dataclasses import dataclass
from html import escape

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from catalog.browse.filters import range_names
from catalog.browse.index import ColumnIndex, LineIndex, Rows
from catalog.browse.listing import Heading, number_choice
from catalog.browse.query import Query


@dataclass(frozen=True)
class Input:
    id: str
    name: str
    value: str
    invalid: bool
    understood: str = ""


@dataclass(frozen=True)
class Control:
    """One column's inputs in the filter form. `options` is empty where the exact value is typed, and not chosen."""

    heading: Heading
    exact: Input
    options: SafeString | str = ""
    low: Input | None = None
    high: Input | None = None

    @property
    def in_use(self) -> bool:
        return any(one and one.value for one in (self.exact, self.low, self.high))

    @property
    def understood(self) -> str:
        inputs = {"=": self.exact, "≥": self.low, "≤": self.high}
        return " · ".join(one.understood.replace("=", sign) for sign, one in inputs.items() if one and one.understood)


def input_id(query: Query, name: str) -> str:
    return query.scope.input_ids.get(name, "")


def input_of(query: Query, name: str) -> Input:
    return Input(input_id(query, name), name, query.shown(name), name in query.errors, query.understood.get(name, ""))


def typed_control(query: Query, name: str) -> Control:
    return Control(query.scope.filters[name].heading, input_of(query, name))


def column_control(query: Query, heading: Heading, index: LineIndex, matching: Rows) -> Control:
    """Build a column's control.

    A choice's count is what choosing it would list: it heeds every filter but the choice that it replaces.
    """
    name = heading.name
    counted = query.matching(index, without=[name]) if name in query.values else matching
    ends = [input_of(query, end) for end in range_names(name)] if heading.is_number else []
    return Control(heading, input_of(query, name), _options(query, heading, index.column(name), counted), *ends)


def _options(query: Query, heading: Heading, column: ColumnIndex, counted: Rows) -> SafeString:
    """Write a column's <option> tags from escaped values. With `format_html`, /joints/ is 44% slower."""
    chosen = _chosen(query, heading)
    options = {
        key: f'<option value="{value}"{" selected" if key == chosen else ""}>{label} ({count})</option>'
        for key, value, label, rows in column.options
        if (count := (rows & counted).bit_count())
    }
    first = f'<option value=""{"" if chosen else " selected"}>{escape(_("Any"))}</option>'
    if chosen and chosen not in options:
        typed = query.typed[heading.name]
        label = query.scope.filters[heading.name].shown(query.shown(heading.name)) + (
            "" if heading.name in query.errors else " (0)"
        )
        first += f'<option value="{escape(typed)}" selected>{escape(label)}</option>'
    return SafeString(first + "".join(options.values()))


def _chosen(query: Query, heading: Heading) -> str:
    if heading.is_number and heading.name in query.values:
        return number_choice(heading, query.values[heading.name])[0]
    return query.typed.get(heading.name, "")
