"""Erasing a customer's personal data."""

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from quotes import mail
from quotes.documents import pdf
from quotes.models import Answer, Offer, Quote
from quotes.models.quote import CONTACT_FIELDS


def of_same_customer(quote: Quote) -> QuerySet[Quote]:
    return Quote.objects.filter(email__iexact=quote.email) if quote.email else Quote.objects.filter(pk=quote.pk)


@transaction.atomic
def erase(quote: Quote, *, notes_too: bool) -> None:
    """Parts, working, prices and what was answered stay. The title, notes and typed descriptions go on request."""
    for name in (*CONTACT_FIELDS, "client"):
        setattr(quote, name, "")
    if notes_too:
        quote.title = ""
        for line in quote.snapshot["lines"]:
            line["note"] = ""
            if not line["code"] and not line["translations"]:
                line["description"] = ""
    quote.erased = timezone.now()
    erased = (*CONTACT_FIELDS, "client", "erased", *(("title", "snapshot") if notes_too else ()))
    # An update, because `save` would bring back a quote that was deleted meanwhile.
    Quote.objects.filter(pk=quote.pk).update(**{name: getattr(quote, name) for name in erased})
    quote.offers.update(secret="", **dict.fromkeys(Offer.PERSONAL_FIELDS, ""))
    Answer.objects.filter(offer__quote=quote).update(**dict.fromkeys(Answer.PERSONAL_FIELDS, ""))
    mail.erase(quote)
    pdf.forget(quote)
