"""What needs attention, for the admin's first page."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from django.contrib.auth.decorators import permission_required
from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.utils.formats import date_format
from django.utils.timezone import localtime
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from catalog import snapshot
from catalog.admin.reviews import staff_page
from catalog.audit import AuditFinding, audit
from catalog.browse.prepared import prepared
from catalog.editing import upgrades
from catalog.editing.review import finding_text
from catalog.models import Change, Table
from catalog.snapshot import Catalog, SeriesData
from catalog.terms import JOINT_FORMS, Basis, Kind

MOST_ITEMS = 6


class Item(NamedTuple):
    text: str
    url: str
    detail: str = ""


@dataclass(frozen=True)
class Panel:
    title: str
    items: list[Item]
    if_empty: str = ""  # without this, an empty panel is left out
    count: int | None = None
    more_url: str = ""


def _upgrades() -> Panel:
    names = {slug: series.record.name for slug, series in snapshot.current().series.items()}
    items = [Item(names.get(slug, slug), reverse("admin:catalog_upgrade", args=[slug])) for slug in upgrades.offered()]
    return Panel(_("Corrections in this release"), items, count=len(items))


@prepared
def _audited(catalog: Catalog) -> list[tuple[AuditFinding, Item]]:
    tables = {str(table.record): table.record for series in catalog.series.values() for table in series.tables}
    return [
        (found, Item(finding_text(found), _grid_url(tables[f"{found.series}/{found.table}"]), found.explanation))
        for found in audit(catalog)
    ]


def _grid_url(table: Table) -> str:
    return reverse("admin:catalog_table_grid", args=[table.pk])


def _findings() -> Panel:
    items = [item for found, item in _audited(snapshot.current()) if not found.explanation]
    if_empty = _("None that a remark does not explain.")
    return Panel(_("Audit findings"), items[:MOST_ITEMS], if_empty, len(items), reverse("admin:catalog_findings"))


@permission_required("catalog.view_table", raise_exception=True)
def findings_view(request: HttpRequest) -> HttpResponse:
    items = [item for _found, item in _audited(snapshot.current())]
    unexplained, explained = ([item for item in items if bool(item.detail) == side] for side in (False, True))
    panels = [
        Panel(_("Not explained"), unexplained, _("None."), len(unexplained)),
        Panel(_("Explained by a remark"), explained, _("None."), len(explained)),
    ]
    return staff_page(request, "findings", _("Audit findings"), {"panels": panels})


def _unrated() -> Panel:
    found = {series: codes for series in snapshot.current().series.values() if (codes := _unrated_codes(series))}
    items = [Item(series.record.name, _ratings_url(series), _some(codes)) for series, codes in found.items()]
    return Panel(_("Parts without ratings"), items, _("Every joint has a rating."), sum(map(len, found.values())))


def _unrated_codes(series: SeriesData) -> list[str]:
    """Return the codes of the series' joints that lack a rating.

    There are none where a maker publishes only a breaking torque, as there is no rating to enter.
    """
    if series.method and series.method.basis == Basis.BREAKING:
        return []
    by_life = {row.size for row in series.rows for part in row.parts if part.life_torque_nm}
    rows = (row for row in series.rows if row.table.record.form in JOINT_FORMS)
    unrated = (row for row in rows if not row.rating and row.size not in by_life)
    return [part.code for row in unrated for part in row.parts if not part.withdrawn]


def _ratings_url(series: SeriesData) -> str:
    if tables := series.of_kind(Kind.RATINGS):
        return _grid_url(tables[0].record)
    return reverse("admin:catalog_series_change", args=[series.record.pk])


def _some(codes: list[str]) -> str:
    message = ngettext("%(count)s part: %(codes)s", "%(count)s parts: %(codes)s", len(codes))
    return message % {"count": len(codes), "codes": ", ".join(codes[:3]) + (" …" if codes[3:] else "")}


def _recent() -> Panel:
    items = [
        Item(change.where or str(change), change.get_absolute_url(), _byline(change))
        for change in Change.objects.defer("cells", "deltas")[:MOST_ITEMS]
    ]
    return Panel(_("Recent changes"), items, _("None yet."), more_url=reverse("admin:catalog_change_changelist"))


def _byline(change: Change) -> str:
    return " · ".join(filter(None, (change.who, date_format(localtime(change.made), "j M Y, H:i"), change.reason)))


# The panels of the first page, each with the permission that shows it. Apps above the catalogue add their own.
PANELS: list[tuple[str, Callable[[], Panel]]] = [
    ("catalog.upgrade_tables", _upgrades),
    ("catalog.view_table", _findings),
    ("catalog.view_table", _unrated),
    ("catalog.view_change", _recent),
]


def panels_for(request: HttpRequest) -> list[Panel]:
    panels = (build() for permission, build in PANELS if request.user.has_perm(permission))
    return [panel for panel in panels if panel.items or panel.if_empty]
