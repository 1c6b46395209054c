"""Quotes in the catalogue's previews and on the admin's first page. The catalogue may not import them itself."""

from collections.abc import Iterator
from datetime import timedelta

from django.conf import settings
from django.db.models import Exists, OuterRef, Q, QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from catalog.admin.attention import MOST_ITEMS, PANELS, Item, Panel
from catalog.editing.effects import FURTHER_EFFECTS, Effect
from catalog.parts import price_list
from catalog.snapshot import Catalog
from quotes.links.drift import newly_failing
from quotes.mail.composing import staff_addresses
from quotes.models import Company, Mail, Offer, Quote
from quotes.prices import public
from quotes.views import rationing
from selector.cad import delivery

_FAILURES_SHOWN_FOR = timedelta(days=30)


def connect() -> None:
    price_list.SOURCE.prices, price_list.SOURCE.item_numbers = public.prices, public.item_numbers
    delivery.RATION.spend = rationing.spend_on_model
    FURTHER_EFFECTS.append(_failing_quotes)
    PANELS.insert(0, ("quotes.view_quote", _new_requests))
    PANELS[:0] = [
        ("quotes.view_listprice", _inherited_prices),
        ("quotes.view_quote", _no_mail_server),
        ("quotes.change_company", _no_staff_address),
        ("quotes.view_quote", _failing_mail),
        ("quotes.view_quote", _saved_mail),
    ]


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


def _no_staff_address() -> Panel:
    items = []
    if settings.MAIL_DIR is None and not staff_addresses(Company.current()):
        detail = _("Until then, they are mailed to the site's own sender, %s.") % settings.DEFAULT_FROM_EMAIL
        items = [Item(_("Set the company's mail address"), reverse("admin:quotes_company_changelist"), detail)]
    return Panel(_("Requests for prices have no address to go to"), items)


def _inherited_prices() -> Panel:
    """Tell a site whose prices were public before there was a choice, until its staff make one."""
    detail = _("Any visitor sees prices, stock and lead times on part pages, results, lists and links.")
    item = Item(_("Choose whether they stay public"), reverse("admin:quotes_listprice_changelist"), detail)
    return Panel(_("Your list prices are public"), [item] if Company.current().public_prices_inherited else [])


def _failing_mail() -> Panel:
    """Mail whose last try failed, whether or not another is to come."""
    recent = Mail.objects.filter(tried__gte=timezone.now() - _FAILURES_SHOWN_FOR)
    failing = recent.exclude(error="").exclude(quote__revoked=True, offer__isnull=False).order_by("-tried")
    return _mail_panel(_("Mail is failing"), failing)


def _saved_mail() -> Panel:
    """Once there is a mail server, the mail that was only saved as a file and is still worth sending.

    That is a request with no offer yet, or a quote's latest offer while it is valid.
    """
    title = _("Mail that was never sent")
    if settings.MAIL_DIR is not None:
        return Panel(title, [])
    later = Offer.objects.filter(quote=OuterRef("quote"), revision__gt=OuterRef("offer__revision")).exclude(issued=None)
    unanswered = Q(offer=None, quote__in=Quote.objects.awaiting_offer())
    valid = Q(offer__valid_until__gte=timezone.localdate(), answer=None) & ~Exists(later)
    saved = Mail.objects.filter(channel=Mail.Channel.FILE, due=None, quote__revoked=False, quote__erased=None)
    return _mail_panel(title, saved.filter(unanswered | valid), _("It was only saved as a file. Send it again."))


def _mail_panel(title: str, mails: QuerySet[Mail], advice: str = "") -> Panel:
    """Each mail links to its quote, and shows the advice or else its error."""
    items = [
        Item(f"{mail.quote} {mail}", reverse("admin:quotes_quote_change", args=[mail.quote_id]), advice or mail.error)
        for mail in mails.select_related("quote", "offer").defer("quote__snapshot")[:MOST_ITEMS]
    ]
    return Panel(title, items, count=mails.count(), more_url=_unsent_url())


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
