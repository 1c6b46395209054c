"""Pricing a quote: a private draft, and its issue as the next revision."""

from datetime import timedelta
from decimal import Decimal
from typing import Any

from django import forms
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from catalog.admin.inlines import AmountField
from quotes.links import frozen
from quotes.lists.lines import PlainText
from quotes.models import Company, Mail, Offer, OfferPrice, Quote

USUAL_VALIDITY = timedelta(days=30)


class OvertakenError(Exception):
    """Someone has saved or issued other prices since the form was opened."""


class OfferForm(forms.ModelForm):
    """The form that prices a quote.

    It starts from the draft, or else from the last offer, or else from the list prices.
    """

    opened_on = forms.IntegerField(widget=forms.HiddenInput)

    class Meta:
        model = Offer
        fields = ["currency", "discount_percent", "tax_percent", "lead_time", "valid_until", "remark"]
        field_classes = {"discount_percent": AmountField, "tax_percent": AmountField, "remark": PlainText}
        widgets = {"valid_until": forms.DateInput({"type": "date"}, "%Y-%m-%d"), "remark": forms.Textarea({"rows": 3})}

    def __init__(self, quote: Quote, data: Any = None) -> None:
        self.quote, self.issuing = quote, bool(data and "issue" in data)
        offer, prices = _next_offer(quote)
        super().__init__(data, instance=offer, initial={"opened_on": last_id(quote)}, label_suffix="")
        self.lines = range(1, len(quote.snapshot["lines"]) + 1)
        currency = str(self["currency"].value() or "").strip()
        for line in self.lines:
            field = OfferPrice._meta.get_field("unit_price").formfield(
                form_class=AmountField, currency=currency, min_value=0, required=False, initial=prices.get(line)
            )
            assert field
            field.widget.attrs["aria-label"] = _("Unit price of line %s") % line
            self.fields[f"price_{line}"] = field

    def terms(self) -> list[forms.BoundField]:
        return [self[name] for name in self.Meta.fields]

    def prices(self) -> list[forms.BoundField]:
        return [self[f"price_{line}"] for line in self.lines]

    def _typed_prices(self) -> dict[int, Decimal]:
        return {line: price for line in self.lines if (price := self.cleaned_data.get(f"price_{line}")) is not None}

    def clean(self) -> None:
        if not self.issuing or self.errors:
            return
        if self.quote.revoked:
            self.add_error(None, _("The link is revoked. Restore it before you issue an offer."))
        if not self._typed_prices():
            self.add_error(None, _("Price at least one line."))
        if self.cleaned_data["valid_until"] < timezone.localdate():
            self.add_error("valid_until", _("This date has passed."))

    def _repeats(self, offer: Offer) -> bool:
        same_terms = all(getattr(offer, name) == self.cleaned_data[name] for name in self.Meta.fields)
        same_prices = dict(offer.prices.values_list("line", "unit_price")) == self._typed_prices()
        return same_terms and same_prices and bool(offer.issued) == self.issuing

    @transaction.atomic
    def store(self) -> Mail | None:
        """Save the draft, or issue it. Returns the mail that is then due."""
        Quote.objects.select_for_update().only("pk").get(pk=self.quote.pk)
        offer = self.instance
        if last_id(self.quote) != self.cleaned_data["opened_on"]:
            last = self.quote.offers.last()
            if last is None or not self._repeats(last):
                raise OvertakenError
            self.instance = last  # a double click: the first request has already saved the same offer
            return None
        self.quote.offers.filter(issued=None).delete()
        offer.pk, offer._state.adding = None, True
        if self.issuing:
            company = Company.current()
            offer.issued, offer.seller, offer.seller_address = timezone.now(), company.name, company.address
            offer.terms = company.terms
        offer.save()
        prices = self._typed_prices().items()
        OfferPrice.objects.bulk_create(OfferPrice(offer=offer, line=line, unit_price=price) for line, price in prices)
        return Mail.objects.create(quote=self.quote, offer=offer) if self.issuing and self.quote.email else None


def last_id(quote: Quote) -> int:
    """Return the id of the quote's latest offer or draft, or 0.

    Every save makes a new one, so this shows whether anyone saved meanwhile.
    """
    return quote.offers.values_list("pk", flat=True).last() or 0


def _next_offer(quote: Quote) -> tuple[Offer, dict[int, Decimal]]:
    valid_until, last = timezone.localdate() + USUAL_VALIDITY, quote.offers.last()
    if last is None:
        copy, tax = quote.snapshot, Company.current().tax_percent
        offer = Offer(quote=quote, revision=1, currency=copy["currency"], tax_percent=tax, valid_until=valid_until)
        return offer, frozen.list_prices(copy)
    prices = dict(last.prices.values_list("line", "unit_price"))
    if last.issued:
        kept = {name: getattr(last, name) for name in OfferForm.Meta.fields} | {"valid_until": valid_until}
        return Offer(quote=quote, revision=last.revision + 1, **kept), prices
    return last, prices
