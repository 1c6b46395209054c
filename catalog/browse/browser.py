"""What a page shows of a query: its form, its rows, and every way on from them."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

from django.http import HttpRequest, HttpResponse
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django_htmx.http import push_url

from catalog.browse import controls, markup
from catalog.browse.controls import Control
from catalog.browse.filters import CODE, Equal
from catalog.browse.index import Listing, Rows
from catalog.browse.listing import Footnote, Heading, footnotes_of, number_choice
from catalog.browse.query import FORMAT, FORMATS, PAGE, SORT, TABLE, UNITS, Link, Query, printable
from catalog.web.fragments import respond, wanted_fragment


@dataclass(frozen=True)
class Problem:
    subject: str
    message: str
    input_id: str
    remove_url: str


@dataclass(frozen=True)
class ColumnHead:
    heading: Heading
    id: str
    url: str
    order: str  # as aria-sort has it


@dataclass(frozen=True)
class Sheet:
    """One listing as it is shown."""

    listing: Listing
    count: int
    heads: list[ColumnHead]
    body: SafeString
    footnotes: list[Footnote]
    downloads: list[Link]
    span: str
    pages: list[Link]


class Browser:
    """The content of a listing's page, for one query.

    `listings` stand in for those of the query's scope, where a column has to be computed for each request.
    """

    def __init__(self, query: Query, listings: Sequence[Listing] = (), page_size: int = 500) -> None:
        self.query, self.page_size = query, page_size
        self.listings = listings or query.scope.listings
        self.index = self.listings[0].index if len(self.listings) == 1 else query.scope.index
        self.matching = query.matching(self.index)

    @cached_property
    def controls(self) -> list[Control]:
        query = self.query
        columns = [controls.column_control(query, one, self.index, self.matching) for one in query.scope.headings]
        return columns + ([controls.typed_control(query, CODE)] if CODE in query.scope.filters else [])

    @cached_property
    def sheets(self) -> list[Sheet]:
        listed = ((listing, self.query.listed(listing.index)) for listing in self.listings)
        return [self._sheet(listing, rows) for listing, rows in listed if rows]

    @property
    def status(self) -> str:
        count, total = self.matching.bit_count(), len(self.index.lines)
        if self.query.errors:
            return _("Nothing is listed until the filters are corrected.")
        if count == total:
            return ngettext("%d row", "%d rows", total) % total
        counts = {"count": count, "total": total}
        return ngettext("%(count)d of %(total)d row", "%(count)d of %(total)d rows", total) % counts

    @property
    def problems(self) -> list[Problem]:
        query = self.query
        return [
            Problem(self._describe(name), message, controls.input_id(query, name), query.url_without([name]))
            for name, message in query.errors.items()
        ]

    @property
    def in_force(self) -> list[Link]:
        """Each filter, as a link that removes it."""
        return [Link(self._describe(name), self.query.url_without([name])) for name in self.query.values]

    @property
    def unsearched(self) -> list[Link]:
        """Return links to the tables that lack a filtered column.

        They may hold the same figure under another letter.
        """
        query = self.query
        columns = {name: query.scope.filters[name].field_name for name in query.values if name != CODE}
        lacking = {one: [name for name in columns if columns[name] not in one.names] for one in query.scope.listings}
        return [
            Link(listing.title, query.url({**dict.fromkeys((*names, SORT), ""), TABLE: listing.slug}))
            for listing, names in lacking.items()
            if names and len(lacking) > 1
        ]

    @property
    def clear_url(self) -> str:
        return self.query.url_without(self.query.typed.keys() - dict(self.query.carried))

    @property
    def units(self) -> list[Link]:
        choices = ((_("mm"), False), (_("inches"), True))
        return [Link(text, self.query.url_in(inches=on), current=on == self.query.inches) for text, on in choices]

    @property
    def remedies(self) -> list[Link]:
        """The single changes that would list something."""
        found = []
        for name in self.query.values:
            if rows := self.query.matching(self.index, without=[name]):
                found += self._nearest(name, rows)
                text = _("Remove “%s”") % self._describe(name)
                found.append(Link(text, self.query.url_without([name]), rows.bit_count()))
        return found

    def _nearest(self, name: str, rows: Rows) -> list[Link]:
        one, wanted = self.query.scope.filters[name], self.query.values[name]
        numbers = self.index.column(name).numbers_in(rows) if isinstance(one, Equal) else []
        below = max((number for number in numbers if number < wanted), default=None)
        above = min((number for number in numbers if number > wanted), default=None)
        return [
            Link(
                _("Try “%s”") % one.describe(label),
                self.query.url({name: key}),
                (rows & one.filter(self.index, float(key))).bit_count(),
            )
            for key, label in (number_choice(one.heading, number) for number in (below, above) if number is not None)
        ]

    def _describe(self, name: str) -> str:
        one, typed = self.query.scope.filters.get(name), printable(self.query.shown(name), 40)
        if one is None:
            return f"{printable(name, 40)}={typed}"
        if understood := self.query.understood.get(name):
            return one.describe(understood.removeprefix("= ").partition(" (")[0])
        return one.describe(typed) if typed else str(one.label)

    def _sheet(self, listing: Listing, rows: Rows) -> Sheet:
        own = {TABLE: listing.slug} if len(self.listings) > 1 else {}
        if self.query.sort not in listing.names:
            own[SORT] = ""
        return sheet(self.query, listing, rows, own, self.page_size, sorts_alone=False)


def unfiltered_sheet(query: Query, listing: Listing, page_size: int = 500) -> Sheet:
    """Build the sheet of a table outside the query's scope. Its links lead to a page of its own."""
    own = {name: "" for name in query.typed if name != UNITS or name in query.errors} | {TABLE: listing.slug}
    return sheet(query, listing, listing.index.everything, own, page_size, sorts_alone=True)


def sheet(
    query: Query, listing: Listing, rows: Rows, own: Mapping[str, str], page_size: int, *, sorts_alone: bool
) -> Sheet:
    """Build one page of a listing's matching rows. `own` changes the address into one that lists this table alone."""
    count = rows.bit_count()
    last = math.ceil(count / page_size)
    page = 1 if sorts_alone else min(query.page, last)
    start = (page - 1) * page_size
    order = listing.index.walk(rows) if sorts_alone else query.in_order(listing.index, rows)
    shown = [listing.lines[place] for place in islice(order, start, start + page_size)]
    turns = ((_("Previous"), page - 1), (_("Next"), page + 1))
    span = {"first": start + 1, "last": start + len(shown), "count": count}
    return Sheet(
        listing=listing,
        count=count,
        heads=_heads(query, listing, own if sorts_alone else {}),
        body=markup.body(shown),
        footnotes=footnotes_of(shown),
        downloads=[Link(kind.upper(), query.url({**own, FORMAT: kind})) for kind in FORMATS],
        span=_("Rows %(first)d to %(last)d of %(count)d") % span,
        pages=[Link(text, query.url({**own, PAGE: str(to)})) for text, to in turns if 1 <= to <= last],
    )


def _heads(query: Query, listing: Listing, changes: Mapping[str, str]) -> list[ColumnHead]:
    heads = []
    for index, heading in enumerate(one for one in listing.headings if one.shown):
        is_sorted = heading.name == query.sort and not changes
        order = ("descending" if query.descending else "ascending") if is_sorted else ""
        url = query.url({**changes, SORT: f"-{heading.name}" if order == "ascending" else heading.name})
        heads.append(ColumnHead(heading, f"sort-{listing.slug}-{index}", url, order))
    return heads


def is_live(request: HttpRequest) -> bool:
    return wanted_fragment(request) == "listing"


def show(request: HttpRequest, template: str, context: Mapping[str, object], query: Query) -> HttpResponse:
    """Render the page, or only its listing for htmx.

    A download gets here only if it was refused, and gets status 422 so as not to pass for a file.
    """
    live = is_live(request)
    response = respond(request, template, context, "live" if live else "", 422 if query.format else 200)
    return push_url(response, query.url({PAGE: query.typed.get(PAGE, "")})) if live else response
