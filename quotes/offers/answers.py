"""Accepting an offer, declining it, and asking for a change."""

from typing import Any

from django import forms
from django.db import transaction
from django.http import HttpRequest
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from catalog.models.checks import one_line
from quotes import mail, rate_limits
from quotes.lists.lines import LONGEST_MESSAGE, PlainText
from quotes.models import Answer, Mail, Offer, Quote

CHANGES_PER_HOUR = 5  # on one quote, as each sends two mails; an offer is accepted or declined only once


class ClosedError(Exception):
    """The offer takes no answer. The text says why."""


class AnswerForm(forms.Form):
    answer = forms.ChoiceField(label=_("Answer"), choices=Answer.Kind.choices, widget=forms.RadioSelect)
    order_number = PlainText(label=_("Order number"), required=False, max_length=60, validators=[one_line])
    message = PlainText(
        label=_("Message"), required=False, max_length=LONGEST_MESSAGE, widget=forms.Textarea({"rows": 3})
    )

    def __init__(self, data: Any = None, auto_id: str = "id_%s") -> None:
        super().__init__(data, auto_id=auto_id, use_required_attribute=False, label_suffix="")

    def clean(self) -> None:
        kind = self.cleaned_data.get("answer")
        if kind == Answer.Kind.CHANGE and self.cleaned_data.get("message") == "":
            self.add_error("message", gettext("Say what should change."))
        if kind and kind != Answer.Kind.ACCEPTED and self.cleaned_data.get("order_number"):
            self.add_error("order_number", gettext("Only an acceptance has an order number."))

    def answer_to(self, offer: Offer, recorded_by: str = "") -> Answer:
        typed = {name: self.cleaned_data[name] for name in Answer.PERSONAL_FIELDS}
        return Answer(offer=offer, kind=self.cleaned_data["answer"], recorded_by=recorded_by, **typed)


def why_closed(quote: Quote, offer: Offer) -> str:
    """Empty if the offer can be answered."""
    later = quote.offers.exclude(issued=None).filter(revision__gt=offer.revision)
    if quote.revoked:
        return gettext("The link is revoked.")
    if quote.erased:
        return gettext("The customer's data has been erased, so this offer can no longer be answered.")
    if revision := later.values_list("revision", flat=True).last():
        return gettext("This offer can no longer be answered. Use the link in the mail of revision %s.") % revision
    if final := offer.answers.exclude(kind=Answer.Kind.CHANGE).first():
        is_accepted = final.kind == Answer.Kind.ACCEPTED
        return gettext("This offer is already accepted.") if is_accepted else gettext("This offer is already declined.")
    if offer.has_expired:
        return gettext("This offer has expired, so it can no longer be answered. Ask for a new one.")
    return ""


def record(request: HttpRequest, answer: Answer) -> None:
    """Store an answer and mail both sides. Raises `ClosedError` or `OverLimit`. Sent twice, it is stored once.

    Issuing, revoking and erasing take the same lock on the quote, so the offer cannot close meanwhile.
    """
    offer = answer.offer
    with transaction.atomic():
        quote = Quote.objects.select_for_update().defer("snapshot", "sized_lines").get(pk=offer.quote_id)
        last = offer.answers.last()
        if last and all(getattr(last, name) == getattr(answer, name) for name in ("kind", *Answer.PERSONAL_FIELDS)):
            return
        if reason := why_closed(quote, offer):
            raise ClosedError(reason)
        if not answer.is_final and not answer.recorded_by:
            limit = rate_limits.Limit("changes to one quote", rate_limits.digest("change", quote.pk), CHANGES_PER_HOUR)
            rate_limits.spend(request, gettext("At most %s changes an hour can be asked for.") % limit.most, limit)
        answer.save()
        due = [Mail.objects.create(quote=quote, answer=answer)]
        due += [Mail.objects.create(quote=quote, answer=answer, offer=offer)] if quote.email else []
        for one in due:
            mail.queue(request, one)
    for one in due:
        mail.dispatch(one)
