"""The admin's pages for torque ratings and their points."""

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from catalog import figures
from catalog.admin.base import CatalogAdmin
from catalog.admin.inlines import Lines, LinesInline
from catalog.models import Rating, RatingPoint


class PointFormSet(Lines):
    key = "speed_rpm"


class PointInline(LinesInline):
    model = RatingPoint
    formset = PointFormSet
    extra = 1


@admin.register(Rating)
class RatingAdmin(CatalogAdmin):
    list_display = ["sizes", "table", "torques"]
    list_filter = ["table__series"]
    search_fields = ["sizes"]
    ordering = ["table", "position", "pk"]
    inlines = [PointInline]
    fixed_fields = ("table",)

    def get_queryset(self, request: HttpRequest) -> QuerySet[Rating]:
        return super().get_queryset(request).select_related("table__series").prefetch_related("points")

    @admin.display(description=_("Nm at rpm"))
    def torques(self, rating: Rating) -> str:
        return figures.listed(
            f"{figures.written(point.torque_nm)} @ {point.speed_rpm}" for point in rating.points.all()
        )
