"""Quotes in the catalogue's previews and on the admin's first page. The catalogue may not import them itself."""

from collections.abc import Iterator

from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from catalog.admin.attention import MOST_ITEMS, PANELS, Item, Panel
from catalog.editing.effects import FURTHER_EFFECTS, Effect
from catalog.snapshot import Catalog
from quotes.links.drift import newly_failing
from quotes.models import Quote


def connect() -> None:
    FURTHER_EFFECTS.append(_failing_quotes)
    PANELS.insert(0, ("quotes.view_quote", _new_requests))


def _failing_quotes(before: Catalog, after: Catalog) -> Iterator[Effect]:
    """Only their numbers, since an editor may not see whose they are."""
    if failing := newly_failing(before, after):
        message = ngettext(
            "%(count)s open quote would now fail: %(quotes)s.",
            "%(count)s open quotes would now fail: %(quotes)s.",
            len(failing),
        )
        yield Effect(message % {"count": len(failing), "quotes": ", ".join(map(str, failing))}, warns=True)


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
