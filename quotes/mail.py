"""Mail to staff about a request, and to a customer about an offer. A failure is recorded, and loses nothing."""

import logging
from pathlib import Path

from django.conf import settings
from django.contrib.auth.models import User
from django.core.mail import EmailMessage
from django.http import HttpRequest
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import override

from quotes.documents.document import absolute, document
from quotes.models import Company, Mail, Quote

logger = logging.getLogger(__name__)


def send(request: HttpRequest, mail: Mail) -> bool:
    try:
        _deliver(mail, _compose(request, mail))
    except (OSError, ValueError) as error:  # SMTP's errors are OSErrors
        # Its text may hold the customer's address, so that goes to staff and not to the log.
        logger.error("Mail %s about %s failed: %s", mail.pk, mail.quote, type(error).__name__)
        mail.error = f"{type(error).__name__}: {error}"[:500].replace("\0", "")
    else:
        mail.sent, mail.error = timezone.now(), ""
    mail.save()
    return not mail.error


def _compose(request: HttpRequest, mail: Mail) -> EmailMessage:
    """In the language of its reader, whoever sends it."""
    quote, company = mail.quote, Company.current()
    if mail.offer and quote.revoked:
        raise ValueError(_("The link is revoked."))
    if mail.offer and not quote.email:
        raise ValueError(_("The customer's address has been erased."))
    with override(quote.language if mail.offer else company.language):
        return _message(request, mail, company)


def _message(request: HttpRequest, mail: Mail, company: Company) -> EmailMessage:
    """What a visitor typed goes in the body. The only header that holds any of it is a checked address."""
    quote = mail.quote
    context = {"quote": quote, "document": document(request, quote, mail.offer), "company": company}
    if mail.offer is None:
        context["staff_url"] = absolute(request, reverse("admin:quotes_quote_change", args=[quote.pk]))
        body = render_to_string("quotes/request_mail.txt", context)
        reply_to = [quote.email] if quote.email else None
        return EmailMessage(_("Request for prices %s") % quote, body, to=_staff(company), reply_to=reply_to)
    subject = _("Offer %(quote)s, revision %(revision)s") % {"quote": quote, "revision": mail.offer.revision}
    body = render_to_string("quotes/offer_mail.txt", context)
    return EmailMessage(subject, body, to=[quote.email], reply_to=[company.email] if company.email else None)


def _staff(company: Company) -> list[str]:
    if company.email:
        return [company.email]
    owners = User.objects.filter(is_superuser=True, is_active=True).exclude(email="")
    return list(owners.values_list("email", flat=True)) or [settings.DEFAULT_FROM_EMAIL]


def _deliver(mail: Mail, message: EmailMessage) -> None:
    if settings.MAIL_DIR is None:
        message.send()
        return
    # Django's file backend names its files by the time, so one customer's could not be found again to erase.
    settings.MAIL_DIR.mkdir(mode=0o700, exist_ok=True)
    Path(settings.MAIL_DIR, f"{mail.quote}-{mail.pk}.eml").write_bytes(message.message().as_bytes())


def erase_files(quote: Quote) -> None:
    for path in (settings.DATA_DIR / "mail").glob(f"{quote}-*.eml"):
        path.unlink(missing_ok=True)
