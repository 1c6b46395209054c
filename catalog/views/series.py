"""A series: its tables with their drawings, then its ratings, notes and sources."""

from dataclasses import dataclass
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from catalog import snapshot
from catalog.browse.browser import Browser, Sheet, is_live, show, unfiltered_sheet
from catalog.browse.download import download
from catalog.browse.filters import Scope
from catalog.browse.pictures import Picture, pictures_of
from catalog.browse.query import PAGE, SORT, TABLE, Link, Query, wants_inches
from catalog.browse.series_ratings import ratings_of
from catalog.browse.tables import listed_tables, listing_of, scope_of
from catalog.models import Table
from catalog.rules.reading import holds_only_rules
from catalog.snapshot import Catalog, SeriesData, TableData
from catalog.terms import Kind
from catalog.web.unit_choice import follows_unit_choice

_FIRST_FILTERS = 5


@dataclass(frozen=True)
class Section:
    record: Table
    sheet: Sheet
    pictures: list[Picture]


@require_safe
@follows_unit_choice(only_with=(TABLE, SORT, PAGE))
def series(request: HttpRequest, slug: str) -> HttpResponse:
    catalog = snapshot.current()
    if (data := catalog.series.get(slug)) is None:
        raise Http404
    tables = {table.record.slug: table for table in listed_tables(data)}
    chosen = tables.get(request.GET.get(TABLE, "").strip())
    if chosen is None and holds_only_rules(data):  # it has no parts to open with
        chosen = next(iter(tables.values()), None)
    query = Query(request, scope_of(catalog, data, chosen, wants_inches(request)), tables)
    if query.format and not query.errors:
        listing = query.scope.listings[0]
        return download(query, listing, f"{slug}-{listing.slug}")
    browser = Browser(query)
    more = browser.controls[_FIRST_FILTERS:]
    context = {
        "series": data.record,
        "browser": browser,
        "first_controls": browser.controls[:_FIRST_FILTERS],
        "more_controls": more,
        "more_in_use": any(control.in_use for control in more),
        "several_tables": len(query.scope.listings) > 1,
        "tabs": _tabs(catalog, data, query) if len(tables) > 1 else [],
        "sections": [_section(catalog, tables[sheet.listing.slug], sheet) for sheet in browser.sheets],
        **({} if is_live(request) else _background(catalog, data, chosen, query)),
    }
    return show(request, "catalog/series.html", context, query)


def _section(catalog: Catalog, table: TableData, sheet: Sheet) -> Section:
    return Section(table.record, sheet, pictures_of(catalog, table))


def _tabs(catalog: Catalog, data: SeriesData, query: Query) -> list[Link]:
    common = scope_of(catalog, data, None, query.inches)
    tabs = [_tab(query, common, common, _("All"), "")] if len(common.listings) > 1 else []
    for table in listed_tables(data):
        scope = scope_of(catalog, data, table, query.inches)
        tabs.append(_tab(query, scope, common, table.record.title, table.record.slug))
    return tabs


def _tab(query: Query, scope: Scope, common: Scope, title: str, slug: str) -> Link:
    """Build the link to one of the series' tables.

    It keeps the filters that mean the same in its table, and has a count only if that is all of them.
    """
    is_current = scope.listings == query.scope.listings
    is_kin = all(listing in common.listings for listing in (*scope.listings, *query.scope.listings))
    kept = set(query.values) if is_current else common.filters.keys() & scope.filters.keys() if is_kin else set()
    dropped = (query.values.keys() - kept) | query.errors.keys()
    count = None if dropped else sum(query.matching(listing.index).bit_count() for listing in scope.listings)
    changes = dict.fromkeys(dropped | (set() if scope.has_column(query.sort) else {SORT}), "")
    return Link(title, query.url({**changes, TABLE: slug}), count, is_current)


def _background(catalog: Catalog, data: SeriesData, chosen: TableData | None, query: Query) -> dict[str, Any]:
    """Return the template's context for the parts of the page that no filter changes."""
    references = [table for table in listed_tables(data, Kind.REFERENCE) if table is not chosen and not query.errors]
    return {
        "references": [
            _section(catalog, table, unfiltered_sheet(query, listing_of(catalog, table, query.inches)))
            for table in references
        ],
        "ratings": ratings_of(catalog, data),
        "notes": [note for table in data.of_kind(Kind.NOTES) for note in table.notes],
        "method": data.method,
    }
