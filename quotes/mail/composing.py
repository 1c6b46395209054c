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

from quotes.documents.document import document_at
from quotes.models import Company, Mail


def compose(mail: Mail) -> EmailMessage:
    """In the language of its reader. Every try has the same Message-ID, by which a mailbox can drop a repeat."""
    company = Company.current()
    with override(mail.quote.language if mail.offer else company.language):
        message = _message(mail, company)
    message.extra_headers["Message-ID"] = f"<{mail.key}@{punycode(urlsplit(mail.site).hostname or 'localhost')}>"
    return message


def _message(mail: Mail, company: Company) -> EmailMessage:
    """What a visitor typed goes in the body. The only header that holds any of it is a checked address."""
    quote = mail.quote
    shown = document_at(_link(mail, quote.get_absolute_url()), quote, mail.offer, lean=True)
    context = {"quote": quote, "document": shown, "company": company}
    if mail.offer is None:
        context["staff_url"] = _link(mail, reverse("admin:quotes_quote_change", args=[quote.pk]))
        body = render_to_string("quotes/request_mail.txt", context)
        reply_to = [quote.email] if quote.email else None
        staff = staff_addresses(company) or [settings.DEFAULT_FROM_EMAIL]
        return EmailMessage(_("Request for prices %s") % quote, body, to=staff, reply_to=reply_to)
    subject = _("Offer %(quote)s, revision %(revision)s") % {"quote": quote, "revision": mail.offer.revision}
    body = render_to_string("quotes/offer_mail.txt", context)
    return EmailMessage(subject, body, to=[quote.email], reply_to=[company.email] if company.email else None)


def _link(mail: Mail, path: str) -> str:
    """The stored address already ends in the prefix under which the site is mounted."""
    return mail.site + path.removeprefix(get_script_prefix())


def staff_addresses(company: Company) -> list[str]:
    """Where requests for prices go: to the company, or else to the owners. Empty if none of them has an address."""
    if company.email:
        return [company.email]
    owners = User.objects.filter(is_superuser=True, is_active=True).exclude(email="")
    return list(owners.values_list("email", flat=True))
