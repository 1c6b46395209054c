"""The distributor's details and list prices."""

import io
from typing import Any

from django import forms
from django.contrib import admin
from django.db import models
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import URLPattern
from django.utils.html import format_html
from django.utils.text import capfirst
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from catalog import snapshot
from catalog.admin.inlines import NUMBER_FIELDS, AmountField
from catalog.models import Part
from quotes import money
from quotes.admin.price_records import BreaksField, RecordedAdmin, price_list_urls
from quotes.lists.lines import PlainText, offered_part
from quotes.models import Company, ListPrice, StockItem
from quotes.prices.history import written_breaks
from quotes.prices.lookup import read_breaks

_LARGEST_UPLOAD = 2_000_000
_MOST_PIXELS = 25_000_000
_LOGO_BOX = (600, 160)
OVERRIDES: Any = {models.DecimalField: {"form_class": AmountField}, models.TextField: {"form_class": PlainText}}


class CompanyForm(forms.ModelForm):
    new_logo = forms.FileField(label=_("New logo"), required=False, help_text=_("PNG or JPEG, up to 2 MB."))
    remove_logo = forms.BooleanField(label=_("Remove the logo"), required=False)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if "language" in self.fields:
            self.fields["language"].required = False

    def clean_language(self) -> str:
        return str(self.cleaned_data["language"] or self.instance.language)

    def clean_new_logo(self) -> bytes:
        """Return the uploaded logo redrawn as a small PNG, so that nothing else in the file is ever served."""
        from PIL import Image  # imported here, so that only a worker that is given a logo loads it

        upload = self.cleaned_data["new_logo"]
        if not upload:
            return b""
        if upload.size > _LARGEST_UPLOAD:
            raise forms.ValidationError(_("The file is larger than 2 MB."))
        png = io.BytesIO()
        try:
            with Image.open(upload, formats=["PNG", "JPEG"]) as picture:
                if picture.width * picture.height > _MOST_PIXELS:
                    raise Image.DecompressionBombError
                small = picture.convert("RGBA")
            small.thumbnail(_LOGO_BOX)
            small.save(png, "PNG")
        except (OSError, ValueError, SyntaxError, Image.DecompressionBombError) as error:
            raise forms.ValidationError(_("This is not a PNG or JPEG picture of a usable size.")) from error
        return png.getvalue()


@admin.register(Company)
class CompanyAdmin(admin.ModelAdmin):
    form = CompanyForm
    formfield_overrides = OVERRIDES
    readonly_fields = ["shown_logo"]
    fields = [
        "name",
        "email",
        "language",
        "address",
        "shown_logo",
        "new_logo",
        "remove_logo",
        "heads_site",
        "currency",
        "public_prices",
        "tax_percent",
        "tax_name",
        "offer_prefix",
        "payment_terms",
        "delivery_terms",
        "terms",
        "keep_links_days",
    ]

    @admin.display(description=_("logo"))
    def shown_logo(self, company: Company) -> str:
        return format_html('<img src="{}" height="48" alt="">', company.logo_url) if company.logo else "–"

    def get_fields(self, request: HttpRequest, obj: Company | None = None) -> list[Any]:
        can_edit = obj is None or self.has_change_permission(request, obj)
        return [name for name in self.fields if can_edit or name not in CompanyForm.declared_fields]

    def get_readonly_fields(self, request: HttpRequest, obj: Company | None = None) -> list[Any]:
        """Setting how long links are kept deletes quotes, so it takes that permission."""
        return [*self.readonly_fields, *([] if request.user.has_perm("quotes.delete_quote") else ["keep_links_days"])]

    def get_changeform_initial_data(self, request: HttpRequest) -> dict[str, Any]:
        return {"language": get_language(), **super().get_changeform_initial_data(request)}

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        if Company.objects.exists():
            return redirect("admin:quotes_company_change", 1)
        return redirect("admin:quotes_company_add")

    def save_model(self, request: HttpRequest, obj: Company, form: CompanyForm, change: bool) -> None:
        obj.pk, obj.public_prices_inherited = 1, False
        obj.logo = form.cleaned_data["new_logo"] or (b"" if form.cleaned_data["remove_logo"] else obj.logo)
        obj.save()

    def has_add_permission(self, request: HttpRequest) -> bool:
        return super().has_add_permission(request) and not Company.objects.exists()

    def has_delete_permission(self, request: HttpRequest, obj: Company | None = None) -> bool:
        return False


class CodeField(forms.ModelChoiceField):
    widget = forms.TextInput

    def prepare_value(self, value: Any) -> Any:
        return Part.objects.get(pk=value).code if isinstance(value, int) else value

    def to_python(self, value: Any) -> Part | None:
        return Part.objects.get(pk=offered_part(snapshot.current(), value).pk) if value else None


class ListPriceForm(forms.ModelForm):
    part = CodeField(Part.objects.all(), label=_("Order code"))
    breaks = BreaksField(
        label=capfirst(_("quantity breaks")),
        required=False,
        max_length=2000,
        help_text=_("One a line: the least quantity, a colon, and the unit price from there on."),
    )


@admin.register(ListPrice)
class ListPriceAdmin(RecordedAdmin):
    form = ListPriceForm
    formfield_overrides = OVERRIDES
    fields = ["part", "unit_price", "breaks"]
    list_display = ["part", "price", "further_prices", "item_number", "stock", "lead_time"]
    search_fields = ["part__code", "item_number"]

    def formfield_for_dbfield(self, db_field: Any, request: HttpRequest, **kwargs: Any) -> Any:
        currency = {"currency": Company.current().currency} if db_field.name == "unit_price" else {}
        return super().formfield_for_dbfield(db_field, request, **currency, **kwargs)

    def get_urls(self) -> list[URLPattern]:
        return [*price_list_urls(self.admin_site.admin_view), *super().get_urls()]

    def get_queryset(self, request: HttpRequest) -> models.QuerySet[ListPrice]:
        item = StockItem.objects.filter(part=models.OuterRef("part")).order_by()
        beside = {name: models.Subquery(item.values(name)) for name in ("item_number", "stock", "lead_time")}
        prices: models.QuerySet[ListPrice] = super().get_queryset(request).annotate(**beside)
        return prices

    @admin.display(description=_("unit price"), ordering="unit_price")
    def price(self, price: ListPrice) -> str:
        return money.written(price.unit_price)

    @admin.display(description=_("quantity breaks"))
    def further_prices(self, price: ListPrice) -> str:
        return written_breaks(read_breaks(price.breaks))

    @admin.display(description=_("item number"), ordering="item_number")
    def item_number(self, price: Any) -> Any:
        return price.item_number

    @admin.display(description=_("stock"), ordering="stock")
    def stock(self, price: Any) -> Any:
        return price.stock

    @admin.display(description=_("lead time"))
    def lead_time(self, price: Any) -> Any:
        return price.lead_time


class StockItemForm(forms.ModelForm):
    part = CodeField(Part.objects.all(), label=_("Order code"))


@admin.register(StockItem)
class StockItemAdmin(RecordedAdmin):
    form = StockItemForm
    formfield_overrides = NUMBER_FIELDS
    list_display = ["part", "item_number", "stock", "lead_time"]
    search_fields = ["part__code", "item_number"]
