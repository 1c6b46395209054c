"""A quote that staff start, for a customer who rings or writes, and the correction of a customer's details."""

from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.db import IntegrityError, transaction
from django.utils import timezone
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from catalog import snapshot
from quotes.links import creation, frozen
from quotes.lists.judging import Assessed, assess
from quotes.lists.lines import PlainText
from quotes.lists.pasting import read_pasted
from quotes.models import Mail, Quote


class CustomerForm(forms.ModelForm):
    class Meta:
        model = Quote
        fields = ["name", "company", "email", "phone", "language", "message"]
        field_classes = {"message": PlainText}
        widgets = {"message": forms.Textarea({"rows": 3})}
        help_texts = {
            "email": _("The offer goes here, with the link by which the customer accepts it."),
            "language": _("Of the customer's mail and its PDF."),
        }

    def __init__(self, data: Any = None, instance: Quote | None = None) -> None:
        initial = {} if instance else {"language": get_language()}
        super().__init__(data, instance=instance, initial=initial, label_suffix="")
        self.fields["name"].required = True

    @transaction.atomic
    def correct(self) -> None:
        """Another mail address closes the links that were sent to the old one. Erased data is not brought back."""
        stored = Quote.objects.filter(pk=self.instance.pk, erased=None)
        if before := stored.select_for_update().values("email", "requested").first():
            stored.update(requested=before["requested"] or timezone.now(), **self.cleaned_data)
            if before["email"].casefold() != self.cleaned_data["email"].casefold():
                self.instance.offers.update(secret="")
                self._list_unsent_offer()

    def _list_unsent_offer(self) -> None:
        """An offer that was issued with no address to go to gets a mail, which staff can then send."""
        quote = self.instance
        offer = quote.offers.exclude(issued=None).last()
        if quote.email and offer and not quote.mails.filter(offer=offer, answer=None).exists():
            Mail.objects.create(quote=quote, offer=offer)


class EnquiryForm(CustomerForm):
    parts = PlainText(
        label=_("Codes and quantities"),
        required=False,
        max_length=20_000,
        widget=forms.Textarea({"rows": 5, "placeholder": "105V 2"}),
        help_text=_("What the customer asks for, one a line. You can add parts and free lines on the next page too."),
    )

    class Meta(CustomerForm.Meta):
        fields = [*CustomerForm.Meta.fields, "title"]
        help_texts = {**CustomerForm.Meta.help_texts, "title": _("Anyone with the link sees it.")}

    def clean_parts(self) -> list[Assessed]:
        self.catalog = snapshot.current()
        lines, faults = read_pasted(self.catalog, self.cleaned_data["parts"])
        if faults:
            raise ValidationError([f"{row}: {fault}" for row, fault in faults])
        return [assess(self.catalog, line) for line in lines]

    def start(self) -> Quote:
        """A form that is sent twice makes one quote. It is known by its CSRF token, which differs on every showing."""
        quote: Quote = self.instance
        quote.submission = creation.submission(self.data.get("csrfmiddlewaretoken"), sorted(self.data.items()))
        quote.snapshot, quote.requested = frozen.freeze(self.catalog, self.cleaned_data["parts"]), timezone.now()
        try:
            with transaction.atomic():
                quote.save()
        except IntegrityError:
            if (first := creation.earlier(quote.submission)) is None:
                raise
            return first
        return quote
