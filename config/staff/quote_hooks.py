"""Quotes in the catalogue's previews and on the admin's first page. The catalogue may not import them itself."""

from collections.abc import Iterator
from datetime import timedelta

from django.conf import settings
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from catalog.admin.attention import MOST_ITEMS, PANELS, Item, Panel
from catalog.editing.effects import FURTHER_EFFECTS, Effect
from catalog.snapshot import Catalog
from quotes.links.drift import newly_failing
from quotes.models import Mail, Quote

_FAILURES_SHOWN_FOR = timedelta(days=30)


def connect() -> None:
    FURTHER_EFFECTS.append(_failing_quotes)
    PANELS.insert(0, ("quotes.view_quote", _new_requests))
    PANELS[:0] = [("quotes.view_quote", _no_mail_server), ("quotes.view_quote", _failing_mail)]


def _failing_quotes(before: Catalog, after: Catalog) -> Iterator[Effect]:
    """Warn of the open quotes that a change would make fail.

    It gives only their numbers, since an editor may not see whose they are.
    """
    if failing := newly_failing(before, after):
        message = ngettext(
            "%(count)s open quote would now fail: %(quotes)s.",
            "%(count)s open quotes would now fail: %(quotes)s.",
            len(failing),
        )
        yield Effect(message % {"count": len(failing), "quotes": ", ".join(map(str, failing))}, warns=True)


def _no_mail_server() -> Panel:
    advice = _("Mail is only saved as files, and reaches nobody. Set EMAIL_URL, then send it again.")
    items = [] if settings.MAIL_DIR is None else [Item(_("Mail not sent"), _unsent_url(), advice)]
    return Panel(_("There is no mail server"), items)


def _failing_mail() -> Panel:
    """Mail whose last try failed, whether or not another is to come."""
    recent = Mail.objects.filter(tried__gte=timezone.now() - _FAILURES_SHOWN_FOR)
    failing = recent.exclude(error="").exclude(quote__revoked=True, offer__isnull=False).order_by("-tried")
    items = [
        Item(f"{mail.quote} {mail}", reverse("admin:quotes_quote_change", args=[mail.quote_id]), mail.error)
        for mail in failing.select_related("quote", "offer").defer("quote__snapshot")[:MOST_ITEMS]
    ]
    return Panel(_("Mail is failing"), items, count=failing.count(), more_url=_unsent_url())


def _unsent_url() -> str:
    return reverse("admin:quotes_quote_changelist", query={"state": "unsent"})


def _new_requests() -> Panel:
    waiting = Quote.objects.awaiting_offer().defer("snapshot").order_by("requested")
    items = [
        Item(
            f"{quote} {quote.title}", reverse("admin:quotes_quote_change", args=[quote.pk]), quote.company or quote.name
        )
        for quote in waiting[:MOST_ITEMS]
    ]
    listing = reverse("admin:quotes_quote_changelist", query={"state": "new"})
    return Panel(_("New requests"), items, _("Every request has an offer."), waiting.count(), listing)
