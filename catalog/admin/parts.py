"""Table rows, edited with one field per column, and the parts in them."""

from typing import Any

from django import forms
from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.template.response import TemplateResponse
from django.urls import reverse
from django.utils.html import escape, format_html
from django.utils.translation import gettext_lazy as _

from catalog import figures, rows, snapshot
from catalog.admin.base import CatalogAdmin
from catalog.models import Column, Part, Row, Table
from catalog.rows import Entry, Value
from catalog.terms import ROW_KINDS, Kind
from catalog.wording import Wording


class CellField(forms.CharField):
    def __init__(self, column: Column, say: Wording) -> None:
        self.column = column
        label = f"{say(column.letter)}, {say(column.unit)}" if column.unit else say(column.letter)
        super().__init__(label=label, help_text=escape(say(column.meaning)), required=False)

    def clean(self, value: Any) -> Value | None:
        text = super().clean(value)
        return rows.read_value(self.column, text) if text else None


class RowForm(forms.ModelForm):
    """The base of a row's form. `row_form` adds the fields of one table."""

    of_table: Table

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.instance.table = self.of_table
        self.cells = {name: field.column for name, field in self.fields.items() if isinstance(field, CellField)}
        self.stored = next(iter(rows.load_entries(self.of_table, Row.objects.filter(pk=self.instance.pk))), None)
        for name, column in self.cells.items():
            if self.stored and (value := self.stored.values.get(column)):
                numbers = [number for number in (value.number, value.alt_number) if number is not None]
                self.initial[name] = "/".join(map(figures.to_type, numbers)) or value.text

    @property
    def entry(self) -> Entry:
        values = {column: self.cleaned_data.get(name) for name, column in self.cells.items()}
        return Entry(self.instance, {column: value for column, value in values.items() if value})

    def clean(self) -> None:
        if self.errors:
            return
        self.instance.size = self.cleaned_data["size"]
        entry, names = self.entry, {column.letter: name for name, column in self.cells.items()}
        for letter, fault in rows.check_entry(entry, self.stored).items():
            self.add_error(names.get(letter), fault)
        typed = [code.casefold() for code in entry.codes.values()]
        for column, code in entry.codes.items():
            others = Part.objects.filter(code__iexact=code).exclude(row_id=self.instance.pk or 0, column=column)
            if typed.count(code.casefold()) > 1 or others.exists():
                self.add_error(names[column.letter], _("Another part already has the code %s.") % code)
        same_size = self.of_table.rows.filter(size=self.cleaned_data["size"]).exclude(pk=self.instance.pk)
        if self.of_table.kind == Kind.REFERENCE and same_size.exists():
            self.add_error("size", _("Another row of this table has that size."))


def row_form(table: Table) -> type[RowForm]:
    say = snapshot.current().wording
    cells = {f"column_{column.pk}": CellField(column, say) for column in table.columns.all()}
    meta = type("Meta", (), {"model": Row, "fields": ["size", "position"]})
    return type("RowForm", (RowForm,), {**cells, "of_table": table, "Meta": meta})


class TableChoice(forms.Form):
    table = forms.ModelChoiceField(Table.objects.filter(kind__in=ROW_KINDS).select_related("series"), label=_("Table"))


@admin.register(Row)
class RowAdmin(CatalogAdmin):
    list_display = ["size", "table", "codes"]
    list_filter = ["table__series"]
    search_fields = ["size", "parts__code"]
    fixed_fields = ("table",)
    ordering = ["table", "position", "pk"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Row]:
        return super().get_queryset(request).select_related("table__series").prefetch_related("parts")

    @admin.display(description=_("order codes"))
    def codes(self, row: Row) -> str:
        return ", ".join(part.code for part in row.parts.all())

    def add_view(self, request: HttpRequest, form_url: str = "", extra_context: Any = None) -> HttpResponse:
        """Ask for the table first, since the row's fields depend on it, and then show the form."""
        choice = TableChoice(request.GET if "table" in request.GET else None)
        if choice.is_valid():
            return super().add_view(request, form_url, {"subtitle": choice.cleaned_data["table"]})
        if not self.has_add_permission(request):
            raise PermissionDenied
        context = {**self.admin_site.each_context(request), "title": _("Add a row"), "form": choice}
        return TemplateResponse(request, "admin/catalog/choose_table.html", context)

    def form_class(self, request: HttpRequest, obj: Row | None, change: bool, **kwargs: Any) -> type[RowForm]:
        return row_form(obj.table if obj else Table.objects.get(pk=request.GET["table"]))

    def get_fields(self, request: HttpRequest, obj: Row | None = None) -> list[Any]:
        if obj and not self.has_change_permission(request, obj):
            return ["table", "size", "position"]
        cells = [name for name in self.get_form(request, obj).base_fields if name.startswith("column_")]
        return [*self.get_readonly_fields(request, obj), "size", *cells, "position"]

    def save_model(self, request: HttpRequest, obj: Row, form: RowForm, change: bool) -> None:
        rows.save_entries([form.entry])

    def has_delete_permission(self, request: HttpRequest, obj: Row | None = None) -> bool:
        return obj is not None and not obj.parts.exists() and super().has_delete_permission(request, obj)


def _shown(name: str) -> Any:
    """A part's figure as the site writes it: 5, where Django has 5.0."""

    def written(self: admin.ModelAdmin, part: Part) -> str | None:
        return None if (number := getattr(part, name)) is None else figures.written(number)

    return admin.display(written, description=Part._meta.get_field(name).verbose_name, ordering=name)  # type: ignore[union-attr]


@admin.register(Part)
class PartAdmin(CatalogAdmin):
    list_display = ["code", "row", "hub", "bore", "outer_diameter", "withdrawn"]
    list_filter = ["withdrawn", "row__table__form", "row__table__series"]
    list_select_related = ["row__table__series"]
    search_fields = ["code"]
    ordering = ["row__table", "row__position", "column__position"]
    readonly_fields = ("figures", "hub", "bore", "outer_diameter", "length")
    fields = ["code", "withdrawn", *readonly_fields]
    actions = ["withdraw", "restore"]
    bore, outer_diameter, length = map(_shown, ("bore_mm", "outer_diameter_mm", "length_mm"))

    @admin.display(description=_("dimensions"))
    def figures(self, part: Part) -> str:
        url = reverse("admin:catalog_row_change", args=[part.row_id])
        return format_html('<a href="{}">{}</a>', url, _("Edit its row, %s") % part.row)

    @admin.action(description=_("Withdraw the selected parts"), permissions=["change"])
    def withdraw(self, request: HttpRequest, parts: QuerySet[Part]) -> None:
        self._set_withdrawn(request, parts, withdrawn=True)

    @admin.action(description=_("Offer the selected parts again"), permissions=["change"])
    def restore(self, request: HttpRequest, parts: QuerySet[Part]) -> None:
        self._set_withdrawn(request, parts, withdrawn=False)

    def _set_withdrawn(self, request: HttpRequest, parts: QuerySet[Part], *, withdrawn: bool) -> None:
        changed = parts.exclude(withdrawn=withdrawn).update(withdrawn=withdrawn)
        self.message_user(request, _("Parts changed: %s.") % changed)

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False  # a part is added by typing its code into a row

    def has_delete_permission(self, request: HttpRequest, obj: Part | None = None) -> bool:
        return False
