"""The page that edits a table as a table."""

from typing import Any

from django.contrib import messages
from django.contrib.auth.decorators import permission_required
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from catalog import snapshot
from catalog.admin import grid_form, new_maker
from catalog.admin.reviews import intent_of, last_change, saved, staff_page
from catalog.editing.grid import GRID_KINDS, Grid
from catalog.editing.review import Review, reviewing
from catalog.makers.intake import takes_paste
from catalog.models import Table, Way
from catalog.terms import FACTOR_KINDS, Hub, Role

_ROWS_AT_ONCE = 3


@permission_required("catalog.view_table", raise_exception=True)
def grid_view(request: HttpRequest, pk: int) -> HttpResponse:
    table = get_object_or_404(Table.objects.select_related("series"), pk=pk, kind__in=GRID_KINDS)
    if request.method != "POST":
        grid, page = grid_form.opened(table, request.GET.get("page", "1"))
        return _page(request, grid, page=page)
    if not request.user.has_perm("catalog.edit_tables"):
        raise PermissionDenied
    if request.POST.get("_pasted") and takes_paste(table):
        return new_maker.pasted(request, table, request.POST["_pasted"])
    grid = grid_form.posted(table, request.POST)
    if "_add" in request.POST:
        _grow(request, grid)
        return _page(request, grid)
    with reviewing(intent_of(request, Way.GRID)) as review:
        grid.write(review)
    if review.saved:
        return saved(request, review.saved, request.get_full_path())
    return _page(request, grid, review=review, other=last_change(str(table)) if grid.overtaken else None)


def _reads_headings(request: HttpRequest, table: Table) -> bool:
    """Whether a table that is pasted with its maker's headings is read as a workbook is. Only an empty grid does so."""
    if not (takes_paste(table) and request.user.has_perms(["catalog.edit_tables", "catalog.import_tables"])):
        return False
    return not (table.rows.exists() or table.ratings.exists() or table.factor_points.exists())


def _grow(request: HttpRequest, grid: Grid) -> None:
    rows, columns = (0, 1) if request.POST["_add"] == "column" else (_ROWS_AT_ONCE, 0)
    if "packed" not in request.POST and not grid_form.has_room(grid, rows, columns):
        messages.warning(request, _("This page is full. Save it, then add more."))
    elif columns:
        grid.add_column()
    else:
        grid.add_rows(rows)


def _page(request: HttpRequest, grid: Grid, **context: Any) -> HttpResponse:
    table = grid.table
    context |= grid_form.shown(grid, context.get("review") or Review())
    context |= {
        "table": table,
        "overtaken": grid.overtaken,
        "clashes": grid.clashes,
        "takes_columns": table.kind not in FACTOR_KINDS,
        "reads_headings": _reads_headings(request, table),
        "roles": Role.choices,
        "hubs": Hub.choices,
    }
    say = snapshot.current().wording
    return staff_page(request, "grid", f"{say(table.series.name)}: {say(table.title)}", context)
