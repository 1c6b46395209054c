"""The customer's own link to an offer. Its secret is in their mail, and on no page, file or log."""

import secrets

from django.urls import reverse

from quotes.models import Offer, Quote
from quotes.models.quote import new_token


def path_of(offer: Offer) -> str:
    """The secret is made when the offer is first mailed, so an offer of an early release gains one when sent again."""
    stored = Offer.objects.filter(pk=offer.pk)
    stored.filter(secret="", quote__erased=None).update(secret=new_token())
    secret = stored.values_list("secret", flat=True).first()
    return reverse("offer", args=[offer.quote.token, secret]) if secret else offer.quote.get_absolute_url()


def opened_by(quote: Quote, secret: str) -> Offer | None:
    """The issued offer that has this secret. It is compared here, in constant time, and not by the database."""
    mailed = quote.offers.exclude(issued=None).exclude(secret="").values_list("pk", "secret")
    found = [pk for pk, own in mailed if secrets.compare_digest(own.encode(), secret.encode())]
    return quote.offers.filter(pk__in=found).first()
