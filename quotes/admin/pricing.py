"""Pricing a quote: a private draft, and its issue as the next revision."""

from dataclasses import replace
from decimal import Decimal
from functools import cached_property
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from catalog import snapshot
from quotes import rate_limits
from quotes.admin.offer_fields import PercentField, line_field
from quotes.admin.typed_lines import TypedLines, requested_number
from quotes.links import frozen
from quotes.lists.judging import Assessed
from quotes.lists.lines import PlainText
from quotes.models import Answer, Mail, Offer, Quote
from quotes.offers import drafts, substitutes
from quotes.offers.drafts import USUAL_VALIDITY, DraftLine
from selector.sizing.working import Verdict

__all__ = ["USUAL_VALIDITY", "OfferForm", "OvertakenError", "last_id"]


class OvertakenError(Exception):
    """Someone has saved or issued other prices, or the customer has accepted, since the form was opened."""


class OfferForm(forms.ModelForm):
    """The form that prices a quote.

    It starts from the draft, or else from the last offer, or else from the request. A post with `do` only changes the
    lines on the page. Any other is to be saved, and one with `issue` to be issued.
    """

    opened_on = forms.IntegerField(widget=forms.HiddenInput)
    rows = forms.CharField(widget=forms.HiddenInput)
    new_code = PlainText(required=False, max_length=100)
    # Two ticks. Each holds what it agrees to, so that it does not carry over to anything else.
    despite = forms.CharField(required=False)
    supersede = forms.CharField(required=False)

    class Meta:
        model = Offer
        fields = [*drafts.TERMS, *Offer.PERSONAL_FIELDS]
        field_classes = {
            **dict.fromkeys(("discount_percent", "tax_percent"), PercentField),
            **dict.fromkeys(("remark", "address"), PlainText),
        }
        widgets = {
            "valid_until": forms.DateInput({"type": "date"}, "%Y-%m-%d"),
            **dict.fromkeys(("remark", "address"), forms.Textarea({"rows": 3})),
        }

    def __init__(self, quote: Quote, data: Any = None) -> None:
        self.quote, self.catalog = quote, snapshot.current()
        self.editing = bool(data and "do" in data)
        self.issuing = bool(data and "issue" in data) and not self.editing
        opened_on = last_id(quote)  # before the draft is read, so that a save in between counts as unseen
        offer, self.stored_lines = drafts.starting_point(quote)
        currency = (data or {}).get("currency", offer.currency).strip()
        self.typed = TypedLines(self.catalog, quote, self.stored_lines, currency)
        self.judged: dict[str, Assessed] = {}
        self._refusal: ValidationError | None = None
        data = None if data is None else self._edited(offer, data)
        initial = {"opened_on": opened_on, **self.typed.fields()}
        super().__init__(data, instance=offer, initial=initial, label_suffix="", use_required_attribute=False)
        self.fields["tax_name"].widget.attrs["placeholder"] = pgettext("usual name of the tax", "Tax")
        self.fields["discount_percent"].label = _("Discount on the total, %")
        self.fields["discount_percent"].required = False
        for position, (key, cells) in enumerate(self.typed.rows.items(), start=1):
            self.fields |= {f"{cell}_{key}": line_field(cell, position, currency) for cell in cells}

    def _edited(self, offer: Offer, data: Any) -> dict[str, Any]:
        """The posted values, after what its button asks for. Terms that it does not send stay as they were."""
        sent = {name: getattr(offer, name) for name in self.Meta.fields} | {name: data[name] for name in data}
        self.typed.read(data)
        try:
            if code := data.get("new_code", "").strip():
                self.typed.add_part(code)
                sent["new_code"] = ""
            self.typed.do(data.get("do", ""))
        except ValidationError as error:
            self._refusal = error
        return sent | self.typed.fields()

    def terms(self) -> list[forms.BoundField]:
        return [self[name] for name in drafts.TERMS]

    def customer(self) -> list[forms.BoundField]:
        return [] if self.quote.erased else [self[name] for name in Offer.PERSONAL_FIELDS]

    def prices(self) -> list[forms.BoundField]:
        return [self[f"price_{key}"] for key in self.typed.rows]

    def clean_discount_percent(self) -> Decimal:
        return self.cleaned_data["discount_percent"] or Decimal(0)

    def judge(self) -> dict[str, ValidationError]:
        """Fill in `judged`, and return the fault of each code that cannot be offered."""
        faults = {}
        for key in self.typed.rows:
            try:
                if judged := self.typed.judged(key):
                    self.judged[key] = judged
            except ValidationError as error:
                faults[key] = error
        return faults

    @property
    def doubts(self) -> dict[str, Assessed]:
        """The substitutes that do not pass."""
        return {key: one for key, one in self.judged.items() if one.sizing and one.sizing.verdict != Verdict.PASS}

    @property
    def doubts_digest(self) -> str:
        doubts = sorted((key, one.line.code, one.sizing and one.sizing.verdict) for key, one in self.doubts.items())
        return rate_limits.digest(doubts)[:16]

    def accepted_offer(self) -> Offer | None:
        """The offer that issuing would replace, if the customer has accepted it."""
        last = self.quote.offers.exclude(issued=None).last()
        return last if last and last.answers.filter(kind=Answer.Kind.ACCEPTED).exists() else None

    def _replaces_unseen_acceptance(self) -> bool:
        accepted = self.accepted_offer() if self.issuing else None
        return accepted is not None and self.cleaned_data["supersede"] != str(accepted.pk)

    def line(self, key: str) -> DraftLine | None:
        """A line of a cleaned form. None if one of its figures cannot be read."""
        typed = {cell: self.cleaned_data.get(f"{cell}_{key}") for cell in self.typed.rows[key]}
        if any(f"{cell}_{key}" in self.errors for cell in ("quantity", "price", "discount")):
            return None
        return DraftLine(
            requested=requested_number(key),
            code=self.judged[key].line.code if key in self.judged else "",
            description=typed.get("description") or "",
            quantity=typed["quantity"] or 1,
            unit_price=typed["price"],
            discount_percent=typed["discount"] or Decimal(0),
            lead_time=typed["lead"] or "",
            item_number=typed["item"] or "",
        )

    def _lines(self) -> list[DraftLine]:
        return [line for key in self.typed.rows if (line := self.line(key))]

    def clean(self) -> None:
        for key, fault in self.judge().items():
            self.add_error(f"code_{key}", fault)
        if self._refusal:
            self.add_error("new_code", self._refusal)
        if self.editing:
            return
        for key in self.typed.rows:
            if self.cleaned_data.get(f"description_{key}") == "":
                self.add_error(f"description_{key}", _("Describe this line, or remove it."))
        if not self.typed.rows:
            self.add_error(None, _("An offer needs at least one line."))
        if self.issuing and not self.errors:
            self._check_issue()

    def _check_issue(self) -> None:
        if self.quote.revoked:
            self.add_error(None, _("The link is revoked. Restore it before you issue an offer."))
        if all(line.unit_price is None for line in self._lines()):
            self.add_error(None, _("Price at least one line."))
        if self.typed.has_new_part:
            self.add_error(None, _("A line has a new part. Check its verdict and price, then issue the offer."))
        elif self.doubts and self.cleaned_data["despite"] != self.doubts_digest:
            self.add_error(None, _("A substitute does not pass. Change it, or tick the box at the end."))
        if self._replaces_unseen_acceptance():
            self.add_error(None, _("The customer has accepted the last offer. To replace it, tick the box at the end."))
        if self.cleaned_data["valid_until"] < timezone.localdate():
            self.add_error("valid_until", _("This date has passed."))

    @cached_property
    def own_parts(self) -> frozen.Snapshot:
        """The substitutes and added parts of a valid form, frozen. It takes a while, so read it before any lock."""
        lines = []
        for key, one in self.judged.items():
            number, quantity = requested_number(key), self.cleaned_data[f"quantity_{key}"]
            requested = substitutes.requested_part(self.catalog, self.quote.snapshot, number) if number else None
            lines.append((replace(one, line=replace(one.line, quantity=quantity)), requested))
        return substitutes.freeze(self.catalog, lines)

    def _repeats(self, offer: Offer) -> bool:
        same_terms = all(getattr(offer, name) == self.cleaned_data[name] for name in self.Meta.fields)
        return same_terms and drafts.lines_of(offer) == self._lines() and bool(offer.issued) == self.issuing

    def store(self) -> Mail | None:
        """Save the draft, or issue it. Returns the mail that is then due."""
        offer = self.instance
        offer.snapshot = self.own_parts
        with transaction.atomic():
            now = Quote.objects.select_for_update().only("email", "erased").get(pk=self.quote.pk)
            if last_id(self.quote) != self.cleaned_data["opened_on"]:
                last = self.quote.offers.last()
                if last is None or not self._repeats(last):
                    raise OvertakenError
                self.instance = last  # a double click: the first request has already saved the same offer
                return None
            if self._replaces_unseen_acceptance():
                raise OvertakenError
            for name in Offer.PERSONAL_FIELDS if now.erased else ():
                setattr(offer, name, "")
            drafts.save(offer, self._lines(), issue=self.issuing)
            return Mail.objects.create(quote=self.quote, offer=offer) if self.issuing and now.email else None


def last_id(quote: Quote) -> int:
    """Return the id of the quote's latest offer or draft, or 0.

    Every save makes a new one, so this shows whether anyone saved meanwhile.
    """
    return quote.offers.values_list("pk", flat=True).last() or 0
