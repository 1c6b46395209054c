"""Who changed what, when and why, and taking it back."""

from typing import Any

from django.contrib import admin
from django.contrib.auth.decorators import permission_required
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import URLPattern, path
from django.utils.translation import gettext_lazy as _

from catalog import snapshot
from catalog.admin.attention import findings_view
from catalog.admin.reviews import intent_of, saved, staff_page
from catalog.admin.upgrades import upgrade_view
from catalog.editing.cells import CellChange
from catalog.editing.review import reviewing
from catalog.editing.undo import undo
from catalog.models import Change, Way


class PlaceFilter(admin.SimpleListFilter):
    """Filters the history by series. A table's own pages link to that table alone."""

    title = _("series")
    parameter_name = "place"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, str]]:
        table = [(place, place)] if "/" in (place := self.value() or "") else []
        return [*table, *((slug, one.record.name) for slug, one in snapshot.current().series.items())]

    def queryset(self, request: HttpRequest, changes: QuerySet[Change]) -> QuerySet[Change]:
        if place := (self.value() or "").replace("\0", ""):
            return changes.filter(places__contains=f" {place} ") | changes.filter(places__contains=f" {place}/")
        return changes


@admin.register(Change)
class ChangeAdmin(admin.ModelAdmin):
    list_display = ["made", "who", "way", "where", "reason"]
    list_filter = ["way", PlaceFilter]
    search_fields = ["author", "reason", "places"]

    def get_urls(self) -> list[URLPattern]:
        view = self.admin_site.admin_view
        return [
            path("<int:pk>/change/", view(change_view), name="catalog_change_detail"),
            path("<int:pk>/undo/", view(undo_view), name="catalog_change_undo"),
            path("upgrade/<slug:slug>/", view(upgrade_view), name="catalog_upgrade"),
            path("findings/", view(findings_view), name="catalog_findings"),
            *super().get_urls(),
        ]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Change]:
        return super().get_queryset(request).defer("cells", "deltas")

    @admin.display(description=_("who"))
    def who(self, change: Change) -> str:
        return change.who

    @admin.display(description=_("where"))
    def where(self, change: Change) -> str:
        return change.where

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        return super().changelist_view(request, {"title": _("History")})

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Change | None = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Change | None = None) -> bool:
        return False


@permission_required("catalog.view_change", raise_exception=True)
def change_view(request: HttpRequest, pk: int) -> HttpResponse:
    change = get_object_or_404(Change, pk=pk)
    context = {
        "change": change,
        "cells": [CellChange(*cell) for cell in change.cells],
        "undone": Change.objects.filter(undoes=change).first(),
    }
    return staff_page(request, "change", str(change), context)


@permission_required("catalog.undo_change", raise_exception=True)
def undo_view(request: HttpRequest, pk: int) -> HttpResponse:
    change = get_object_or_404(Change, pk=pk)
    with reviewing(intent_of(request, Way.UNDO, undoes=change)) as review:
        undo(change, review)
    if review.saved:
        return saved(request, review.saved, change.get_absolute_url())
    return staff_page(request, "confirm", _("Undo change %s") % change.pk, {"review": review})
