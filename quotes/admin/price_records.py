"""The price list's own pages in the admin: export, the public switch, and the history with its undo."""

from collections.abc import Callable
from typing import Any

from django import forms
from django.contrib import admin, messages
from django.contrib.auth.decorators import permission_required
from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import URLPattern, path
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST

from catalog import figures
from catalog.values.money import amount_in
from quotes.admin.price_import import Section, import_view, price_page
from quotes.models import Company, PriceChange
from quotes.models.fields import price_field
from quotes.prices import cells, history
from quotes.prices.exporting import export
from quotes.prices.lookup import read_breaks, stored_breaks


class BreaksField(forms.CharField):
    """Quantity breaks as lines such as “10: 31.05”."""

    widget = forms.Textarea({"rows": 3})

    def prepare_value(self, value: Any) -> Any:
        if isinstance(value, list):
            return "\n".join(f"{least}: {figures.to_type(float(price))}" for least, price in read_breaks(value))
        return value

    def clean(self, value: Any) -> list[list[Any]]:
        breaks, currency = {}, Company.current().currency
        for line in filter(str.strip, super().clean(value).splitlines()):
            typed, colon, price = line.partition(":")
            if not colon or (least := cells.least_in(typed.strip()) or 1) == 1 or least in breaks:
                message = gettext("“%s” needs a quantity above 1 that no other line has, a colon, and a price.")
                raise forms.ValidationError(message % line.strip()[:40])
            breaks[least] = amount_in(price.strip(), currency)
            price_field().run_validators(breaks[least])
        return stored_breaks(tuple(sorted(breaks.items())))


class RecordedAdmin(admin.ModelAdmin):
    """Keeps each edit of a part's price or stock in the history of prices."""

    change_list_template = "admin/quotes/prices/list.html"
    list_select_related = ["part"]

    def save_model(self, request: HttpRequest, obj: Any, form: Any, change: bool) -> None:
        with history.recorded({obj.part_id, form.initial.get("part") or obj.part_id}, request.user.get_username()):
            super().save_model(request, obj, form, change)

    def delete_model(self, request: HttpRequest, obj: Any) -> None:
        with history.recorded([obj.part_id], request.user.get_username()):
            super().delete_model(request, obj)

    def delete_queryset(self, request: HttpRequest, queryset: QuerySet[Any]) -> None:
        with history.recorded(list(queryset.values_list("part", flat=True)), request.user.get_username()):
            super().delete_queryset(request, queryset)

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        return super().changelist_view(request, {"company": Company.current(), **(extra_context or {})})


def price_list_urls(guard: Callable[..., Any]) -> list[URLPattern]:
    return [
        path("import/", guard(import_view), name="quotes_import_prices"),
        path("export.<slug:extension>", guard(_export), name="quotes_price_export"),
        path("public/", guard(_switch), name="quotes_price_switch"),
    ]


@permission_required("quotes.view_listprice", raise_exception=True)
def _export(request: HttpRequest, extension: str) -> HttpResponse:
    if extension not in ("csv", "xlsx"):
        raise Http404
    return export(extension)


@require_POST
@permission_required("quotes.change_company", raise_exception=True)
def _switch(request: HttpRequest) -> HttpResponse:
    company = Company.current()
    company.public_prices, company.public_prices_inherited = "public" in request.POST, False
    company.save(update_fields=None if company._state.adding else ["public_prices", "public_prices_inherited"])
    messages.success(request, gettext("Saved."))
    return redirect("admin:quotes_listprice_changelist")


@admin.register(PriceChange)
class PriceChangeAdmin(admin.ModelAdmin):
    list_display = ["made", "who", "what", "count"]

    @admin.display(description=_("who"))
    def who(self, change: PriceChange) -> str:
        return change.author or gettext("command line")

    @admin.display(description=_("how"))
    def what(self, change: PriceChange) -> str:
        if change.undoes_id:
            return gettext("Undo of change %s") % change.undoes_id
        return change.file_name or gettext("Edited by hand")

    def get_queryset(self, request: HttpRequest) -> QuerySet[PriceChange]:
        return super().get_queryset(request).defer("entries")

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def get_urls(self) -> list[URLPattern]:
        guard = self.admin_site.admin_view
        return [
            path("<int:pk>/change/", guard(self._show), name="quotes_pricechange_change"),
            path("<int:pk>/undo/", guard(self._undo), name="quotes_pricechange_undo"),
            *(url for url in super().get_urls() if url.name == "quotes_pricechange_changelist"),
        ]

    def _show(self, request: HttpRequest, pk: int) -> HttpResponse:
        if not self.has_view_permission(request):
            raise PermissionDenied
        change = get_object_or_404(PriceChange, pk=pk)
        rows = sorted(history.differences_of(change), key=lambda one: not one.is_jump)
        context = {"who": self.who(change), "what": self.what(change), "section": Section("changed", "", rows)}
        undone = PriceChange.objects.defer("entries").filter(undoes=change).first()
        return price_page(request, "change", str(change), change=change, undone=undone, **context)

    def _undo(self, request: HttpRequest, pk: int) -> HttpResponse:
        if not request.user.has_perms(["quotes.view_pricechange", "quotes.change_listprice"]):
            raise PermissionDenied
        change, is_post = get_object_or_404(PriceChange, pk=pk), request.method == "POST"
        if is_post and history.undo(change, request.POST.get("_seen", ""), request.user.get_username()):
            messages.success(request, gettext("The change is undone."))
        if PriceChange.objects.filter(undoes=change).exists():
            return redirect("admin:quotes_pricechange_change", pk)
        rows, overtaken = history.reversal(change)
        context = {"section": Section("changed", "", rows), "overtaken": Section("overtaken", "", overtaken)}
        title = gettext("Undo of change %s") % pk
        return price_page(request, "undo", title, digest=history.digest(rows), is_stale=is_post, **context)
