"""Notes and corrections."""

from typing import Any

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from catalog.admin.base import CatalogAdmin
from catalog.models import Column, Correction, Note


@admin.register(Note)
class NoteAdmin(CatalogAdmin):
    list_display = ["topic", "table", "text"]
    list_filter = ["table__series"]
    list_select_related = ["table__series"]
    search_fields = ["topic", "text"]
    ordering = ["table", "position", "pk"]


@admin.register(Correction)
class CorrectionAdmin(CatalogAdmin):
    list_display = ["__str__", "kind", "printed", "why"]
    list_filter = ["kind", "table__series"]
    search_fields = ["row__size", "row__parts__code", "rating__sizes", "reason"]
    autocomplete_fields = ["row", "rating"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Correction]:
        return super().get_queryset(request).select_related("row__table__series", "column", "rating")

    @admin.display(description=_("reason"), ordering="reason")
    def why(self, correction: Any) -> str:
        return str(correction.wording(correction.reason))

    def formfield_for_foreignkey(self, db_field: Any, request: HttpRequest, **kwargs: Any) -> Any:
        field = super().formfield_for_foreignkey(db_field, request, **kwargs)
        if field and db_field.name == "column":
            field.queryset = Column.objects.select_related("table__series").order_by("table", "position")
            field.label_from_instance = lambda column: f"{column.table}: {column}"
        return field
