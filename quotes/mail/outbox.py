"""Mail that is due: queueing it, trying it, trying again, and giving up. A failure is recorded, and loses nothing."""

import logging
import secrets
import smtplib
from datetime import timedelta

from django import db
from django.db.models.functions import Now
from django.http import HttpRequest
from django.urls import get_script_prefix
from django.utils.translation import gettext as _
from django.utils.translation import override

from catalog.web import jobs
from quotes.documents.document import absolute
from quotes.mail import transport
from quotes.mail.claims import Claim
from quotes.mail.composing import compose
from quotes.models import Company, Mail, Quote

logger = logging.getLogger(__name__)

# The pause after each failed try. After the try that follows the last, the mail is left to staff.
PAUSES = [timedelta(minutes=minutes) for minutes in (0.25, 1, 5, 15, 60, 240, 720)]


class StoppedError(Exception):
    """The mail must not go. The text tells staff why."""


def queue(request: HttpRequest, mail: Mail) -> bool:
    """Make a mail due now, with all its tries ahead of it. False if it is being sent at this moment."""
    fresh = {"site": absolute(request, get_script_prefix()), "key": secrets.token_hex(16), "tries": 0, "error": ""}
    return bool(Mail.objects.filter(pk=mail.pk, claim="").update(due=Now(), **fresh))


def send(request: HttpRequest, mail: Mail) -> bool:
    """Try a mail now and wait for the outcome, which a view must not do. If it fails, it stays in the outbox."""
    if mail.pk is None:
        mail.save()
    with db.transaction.atomic():
        claim = Claim.take(mail.pk) if queue(request, mail) else None
    if claim:
        _try(claim)
    mail.refresh_from_db()
    return claim is not None and not mail.error


def send_due() -> None:
    for pk in list(Mail.objects.filter(due__lte=Now()).order_by("due", "pk").values_list("pk", flat=True)):
        send_if_due(pk)


def send_if_due(pk: int) -> None:
    if claim := Claim.take(pk):
        _try(claim)


def stop_offers(quote: Quote) -> None:
    """Take a revoked quote's offers out of the outbox. One that is being sent is stopped by its sender."""
    quote.mails.filter(offer__isnull=False, due__isnull=False, claim="").update(
        due=None, error=_("The link is revoked.")
    )


def erase(quote: Quote) -> None:
    """Stop a quote's unsent mail, and remove the errors and files that may name its customer."""
    quote.mails.filter(sent=None).delete()
    quote.mails.update(error="", due=None, claim="", silent=False)
    transport.erase_files(quote)


def _try(claim: Claim) -> None:
    mail = claim.held.select_related("quote", "offer").first()
    if mail is None:
        return
    # What is recorded for staff is in their language.
    with claim.kept(), override(Company.current().language):
        try:
            if mail.tries > len(PAUSES) + 1:
                raise StoppedError(_("The site stopped while it was sending this mail."))
            _check_wanted(claim, mail)
            with transport.delivered(mail, compose(mail), lambda: _check_wanted(claim, mail)) as channel:
                claim.release(sent=Now(), channel=channel, due=None, error="")
        except db.Error:
            raise  # nothing was handed over, and the mail is taken up again when the claim runs out
        except StoppedError as error:
            claim.release(due=None, error=str(error))
        except jobs.Busy:  # waiting for the PDF's turn uses up no try
            claim.release(due=Now() + timedelta(seconds=jobs.RETRY_SECONDS), tries=mail.tries - 1)
        except jobs.Failed:  # the runner has logged it
            claim.release(error=_("The PDF was not made"), due=Now() + PAUSES[mail.tries - 1])
        except Exception as error:
            _record_failure(claim, mail, error)


def _check_wanted(claim: Claim, mail: Mail) -> None:
    """Read afresh, since staff may erase or revoke while a slow server is being greeted."""
    now = claim.held.values_list("quote__revoked", "quote__email").first() if claim.renew() else None
    if now is None:
        raise StoppedError
    revoked, address = now
    if mail.offer and revoked:
        raise StoppedError(_("The link is revoked."))
    if mail.offer and not address:
        raise StoppedError(_("The customer's address has been erased."))


def _record_failure(claim: Claim, mail: Mail, error: Exception) -> None:
    """The error's text may hold the customer's address, so it goes to staff and not to the log."""
    is_fault = not isinstance(error, OSError | ValueError)  # SMTP's errors are OSErrors
    logger.error("Mail %s about %s failed: %s", mail.pk, mail.quote, type(error).__name__, exc_info=is_fault)
    if isinstance(error, transport.UnansweredError):
        cause = _("The mail server did not confirm it, so it may have arrived. Ask before you send it again.")
    else:
        cause = f"{type(error).__name__}: {error}"[:500].replace("\0", "")
    again = mail.tries <= len(PAUSES) and not _is_final(error)
    claim.release(error=cause, due=Now() + PAUSES[mail.tries - 1] if again else None)


def _is_final(error: Exception) -> bool:
    """Whether another try would be refused as well, or might deliver the mail twice."""
    if isinstance(error, smtplib.SMTPRecipientsRefused):
        return all(code >= 500 for code, _text in error.recipients.values())
    if isinstance(error, smtplib.SMTPDataError):
        return error.smtp_code >= 500
    return isinstance(error, transport.UnansweredError)
