"""Turning lines into a quote, and a quote into a request for prices."""

import secrets
from collections.abc import Sequence
from typing import Any

from django import forms
from django.conf import settings
from django.db import IntegrityError, transaction
from django.http import HttpRequest
from django.utils import timezone
from django.utils.translation import get_language, gettext
from django.utils.translation import gettext_lazy as _

from catalog.models.checks import one_line
from catalog.snapshot import Catalog
from quotes import mail, rate_limits
from quotes.links import frozen
from quotes.lists.judging import Assessed
from quotes.lists.lines import LONGEST_MESSAGE, PlainText
from quotes.locks import take_turn
from quotes.models import Mail, Quote


class TooManyQuotes(rate_limits.OverLimit):
    pass


class TitleForm(forms.Form):
    title = PlainText(
        label=_("Title"),
        required=False,
        max_length=120,
        validators=[one_line],
        help_text=_("Optional, such as a project's name. Anyone with the link sees it, and the notes."),
    )


class ContactForm(forms.Form):
    name = PlainText(label=_("Your name"), max_length=100, validators=[one_line])
    email = forms.EmailField(label=_("Mail address"), max_length=254)
    company = PlainText(label=_("Company"), required=False, max_length=150, validators=[one_line])
    phone = PlainText(label=_("Phone"), required=False, max_length=40, validators=[one_line])
    message = PlainText(
        label=_("Message"), required=False, max_length=LONGEST_MESSAGE, widget=forms.Textarea({"rows": 3})
    )

    def __init__(self, data: Any = None, initial: Any = None) -> None:
        super().__init__(data, initial=initial, use_required_attribute=False, label_suffix="")


def submission(sender: str | None, content: object) -> str:
    """The same for the same thing sent twice by one sender, whom a secret of theirs names. Without one, unique."""
    return rate_limits.digest(sender or secrets.token_hex(16), content)


def earlier(key: str) -> Quote | None:
    return Quote.objects.filter(submission=key).defer("snapshot").first()


def make_quote(
    request: HttpRequest, catalog: Catalog, lines: Sequence[Assessed], key: str, title: str, contact: ContactForm | None
) -> Quote:
    client = rate_limits.client(request)
    _check_rate(request, client)
    quote = Quote(title=title, snapshot=frozen.freeze(catalog, lines), submission=key, client=client)
    try:
        with transaction.atomic():
            take_turn(client)
            _check_rate(request, client)  # again, as freezing takes long enough for others to slip past the first check
            quote.save()
            due = _record_request(request, quote, contact) if contact else None
    except (IntegrityError, TooManyQuotes):
        if first := earlier(key):  # the other click of a double click got there first
            return first
        raise
    if due:
        mail.dispatch(due)
    return quote


def _check_rate(request: HttpRequest, client: str) -> None:
    limit = rate_limits.Limit("quotes from one address", client, settings.QUOTES_PER_HOUR)
    if seconds := limit.wait(Quote.objects.filter(client=client)):
        message = gettext("At most %s quotes an hour can be made from one address.") % limit.most
        raise TooManyQuotes(rate_limits.refuse(request, limit, seconds, message), seconds)


def ask_for_prices(request: HttpRequest, quote: Quote, contact: ContactForm) -> None:
    with transaction.atomic():
        due = _record_request(request, quote, contact)
    if due:
        mail.dispatch(due)


def _record_request(request: HttpRequest, quote: Quote, contact: ContactForm) -> Mail | None:
    """A quote is asked about once."""
    asked = {"requested": timezone.now(), "language": get_language(), **contact.cleaned_data}
    if not Quote.objects.filter(pk=quote.pk, requested=None).update(**asked):
        return None
    quote.refresh_from_db()
    due = Mail.objects.create(quote=quote)
    mail.queue(request, due)
    return due
