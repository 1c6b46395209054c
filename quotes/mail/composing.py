"""A mail's text, written when it is sent and without a request."""

from urllib.parse import urlsplit

from django.conf import settings
from django.contrib.auth.models import User
from django.core.mail import EmailMessage
from django.template.loader import render_to_string
from django.urls import get_script_prefix, reverse
from django.utils.encoding import punycode
from django.utils.translation import gettext as _
from django.utils.translation import override

from catalog.web import jobs
from quotes.documents import pdf
from quotes.documents.document import Document, document_at
from quotes.models import Answer, Company, Mail
from quotes.offers import customer_link

TRIES_WITH_PDF = 3


def compose(mail: Mail) -> EmailMessage:
    """In the language of its reader. Every try has the same Message-ID, by which a mailbox can drop a repeat."""
    company = Company.current()
    with override(mail.quote.language if mail.offer else company.language):
        message = _message(mail, company)
    message.extra_headers["Message-ID"] = f"<{mail.key}@{punycode(urlsplit(mail.site).hostname or 'localhost')}>"
    return message


def _message(mail: Mail, company: Company) -> EmailMessage:
    """What a visitor typed goes in the body. The only header that holds any of it is a checked address."""
    quote, answer = mail.quote, mail.answer
    offer = answer.offer if answer else mail.offer
    url = _link(mail, quote.get_absolute_url())
    shown = document_at(url, quote, offer, lean=True, private=offer is not None)
    context = {"quote": quote, "document": shown, "company": company, "answer": answer}
    subject = f"{shown.heading}: {answer.get_kind_display().lower()}" if answer else shown.heading
    if mail.offer is None:
        context["staff_url"] = _link(mail, reverse("admin:quotes_quote_change", args=[quote.pk]))
        body = render_to_string("quotes/answer_mail.txt" if answer else "quotes/request_mail.txt", context)
        reply_to = [quote.email] if quote.email else None
        staff = staff_addresses(company) or [settings.DEFAULT_FROM_EMAIL]
        subject = subject if answer else _("Request for prices %s") % quote
        return EmailMessage(subject, body, to=staff, reply_to=reply_to)
    message = EmailMessage(subject, to=[quote.email], reply_to=[company.email] if company.email else None)
    if not answer and (made := _attachment(mail, shown)):
        message.attach(pdf.file_name(mail.offer), made, "application/pdf")
    context |= {"own_url": _link(mail, customer_link.path_of(mail.offer)), "attached": bool(message.attachments)}
    previous = quote.offers.filter(revision=mail.offer.revision - 1)
    context["replaced"] = previous.filter(answers__kind=Answer.Kind.ACCEPTED).first()
    message.body = render_to_string("quotes/receipt_mail.txt" if answer else "quotes/offer_mail.txt", context)
    return message


def _attachment(mail: Mail, shown: Document) -> bytes:
    """Raises `jobs.Busy` or `jobs.Failed`. If the PDF keeps failing, the offer goes without it rather than never."""
    try:
        return pdf.report(shown)
    except jobs.Failed:
        if mail.tries < TRIES_WITH_PDF:
            raise
        return b""


def _link(mail: Mail, path: str) -> str:
    """The stored address already ends in the prefix under which the site is mounted."""
    return mail.site + path.removeprefix(get_script_prefix())


def staff_addresses(company: Company) -> list[str]:
    """Where requests for prices go: to the company, or else to the owners. Empty if none of them has an address."""
    if company.email:
        return [company.email]
    owners = User.objects.filter(is_superuser=True, is_active=True).exclude(email="")
    return list(owners.values_list("email", flat=True))
