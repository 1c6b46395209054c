"""Series with their methods, and tables with their columns or factors."""

from typing import Any

from django import forms
from django.contrib import admin
from django.http import HttpRequest, HttpResponseRedirect
from django.urls import URLPattern, path, reverse
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from catalog import rows, snapshot
from catalog.admin.base import CatalogAdmin
from catalog.admin.files import definition_view, export_view, import_view
from catalog.admin.grid import grid_view
from catalog.admin.inlines import NUMBER_FIELDS, Lines, LinesInline
from catalog.admin.new_maker import new_maker_view
from catalog.drawings import DRAWING_NAMES
from catalog.editing.grid import GRID_KINDS
from catalog.models import Column, FactorPoint, Method, Series, Table
from catalog.models.ratings import check_factors
from catalog.terms import FACTOR_KINDS, ROW_KINDS, Kind

_LISTS: dict[str, str] = {Kind.NOTES: "note", Kind.CORRECTIONS: "correction"}


def contents_url(table: Table) -> str:
    if table.kind in GRID_KINDS:
        return reverse("admin:catalog_table_grid", args=[table.pk])
    return reverse(f"admin:catalog_{_LISTS[table.kind]}_changelist", query={"table__id__exact": table.pk})


class MethodInline(admin.StackedInline):
    model = Method
    formfield_overrides = NUMBER_FIELDS


@admin.register(Series)
class SeriesAdmin(CatalogAdmin):
    list_display = ["name", "slug", "maker", "table_list"]
    search_fields = ["name", "slug", "maker"]
    inlines = [MethodInline]
    fixed_fields = ("slug",)
    change_form_template = "admin/catalog/series_form.html"

    def get_urls(self) -> list[URLPattern]:
        export = path("<int:pk>/export.toml", self.admin_site.admin_view(definition_view), name="catalog_series_export")
        return [export, *super().get_urls()]

    @admin.display(description=_("tables"))
    def table_list(self, series: Series) -> str:
        url = reverse("admin:catalog_table_changelist", query={"series__id__exact": series.pk})
        return format_html('<a href="{}">{}</a>', url, _("Open its tables"))


class ColumnFormSet(Lines):
    key = "letter"

    def check(self, records: list[Column]) -> None:
        rows.check_columns(self.instance, records)
        rows.reread(self.instance, records)


class FactorFormSet(Lines):
    key = "at"

    def check(self, records: list[FactorPoint]) -> None:
        check_factors(self.instance.kind, [(point.at, point.factor) for point in records])


class ColumnInline(LinesInline):
    model = Column
    formset = ColumnFormSet


class FactorInline(LinesInline):
    model = FactorPoint
    formset = FactorFormSet


class TableForm(forms.ModelForm):
    drawing = forms.ChoiceField(
        label=_("Drawing"), choices=[("", _("By its form")), *((name, name) for name in DRAWING_NAMES)], required=False
    )


class SeriesFilter(admin.RelatedFieldListFilter):
    """Names each series as the site does, in the reader's language."""

    def field_choices(self, *args: Any, **kwargs: Any) -> list[tuple[str, Any]]:
        say = snapshot.current().wording
        return [(pk, say(str(name))) for pk, name in super().field_choices(*args, **kwargs)]


admin.FieldListFilter.register(lambda field: field.related_model is Series, SeriesFilter, take_priority=True)


@admin.register(Table)
class TableAdmin(CatalogAdmin):
    form = TableForm
    list_display = ["contents", "series_name", "kind", "settings"]
    list_display_links = ["settings"]
    list_filter = ["kind", "series"]
    list_select_related = ["series"]
    search_fields = ["title", "slug", "series__slug"]
    fixed_fields = ("series", "slug", "kind")
    change_form_template = "admin/catalog/table_form.html"
    change_list_template = "admin/catalog/table_list.html"

    def get_urls(self) -> list[URLPattern]:
        view = self.admin_site.admin_view
        return [
            path("import/", view(import_view), name="catalog_table_import"),
            path("new-maker/", view(new_maker_view), name="catalog_new_maker"),
            path("<int:pk>/grid/", view(grid_view), name="catalog_table_grid"),
            path("<int:pk>/export.<slug:suffix>", view(export_view), name="catalog_table_export"),
            *super().get_urls(),
        ]

    def render_change_form(self, request: HttpRequest, context: dict[str, Any], *args: Any, **kwargs: Any) -> Any:
        context["contents_url"] = context["original"] and contents_url(context["original"])
        return super().render_change_form(request, context, *args, **kwargs)

    def response_post_save_add(self, request: HttpRequest, obj: Table) -> HttpResponseRedirect:
        return HttpResponseRedirect(contents_url(obj))

    def get_inlines(self, request: HttpRequest, obj: Table | None = None) -> list[type[Any]]:
        kind = obj.kind if obj else ""
        return [ColumnInline] if kind in ROW_KINDS else [FactorInline] if kind in FACTOR_KINDS else []

    def save_related(self, request: HttpRequest, form: Any, formsets: Any, change: bool) -> None:
        super().save_related(request, form, formsets, change)
        rows.save_entries(rows.reread(form.instance))

    @admin.display(description=_("table"), ordering="title")
    def contents(self, table: Table) -> str:
        return format_html('<a href="{}">{}</a>', contents_url(table), table.title)

    @admin.display(description=Series._meta.verbose_name, ordering="series")
    def series_name(self, table: Table) -> str:
        return table.say(table.series.name)

    @admin.display(description=_("settings"))
    def settings(self, table: Table) -> str:
        return str(table)
