"""A quote as it reads today. The page, the PDF, the spreadsheets and the mail all show this."""

from collections import Counter
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal

import segno
from django.conf import settings
from django.http import HttpRequest
from django.utils import timezone
from django.utils.formats import date_format
from django.utils.translation import get_language, ngettext
from django.utils.translation import gettext as _

from catalog import snapshot
from catalog.wording import STORED
from quotes.documents import offered, totals
from quotes.documents.items import Item, verdict_word
from quotes.links import frozen
from quotes.links.drift import drift, todays_part
from quotes.models import Answer, Company, Offer, Quote
from selector.cad import availability

__all__ = ["Document", "Item", "absolute", "document", "document_at", "verdict_word", "written_date"]


def written_date(day: date) -> str:
    """Readers of English put day and month in either order, so they get the ISO form."""
    return day.isoformat() if get_language() == STORED else date_format(day, "SHORT_DATE_FORMAT")


@dataclass(frozen=True)
class Document:
    quote: Quote
    url: str
    company: Company
    items: list[Item]
    currency: str
    offer: Offer | None
    issued: list[Offer]
    language: str  # of the frozen text
    left_out: list[str] = field(default_factory=list)  # what was requested and is not offered
    answers: list[Answer] = field(default_factory=list)  # only a private document has these
    accepted_on: date | None = None
    private: bool = False  # for staff and the customer's own link; no other may say who the customer is

    @property
    def addressee(self) -> list[str]:
        """The lines of the customer's address, their name first."""
        if not (self.private and (offer := self.offer)):
            return []
        name = offer.addressee or self.quote.company or self.quote.name
        tax_number = offer.tax_number and _("Tax number: %s") % offer.tax_number
        attention = self.quote.name and self.quote.name != name and _("Attention: %s") % self.quote.name
        return [line for line in (name, tax_number, *offer.address.splitlines(), attention) if line]

    @property
    def customer_facts(self) -> list[tuple[str, str]]:
        facts = [(_("Your reference"), self.offer.reference)] if self.private and self.offer else []
        facts += [(_("Your order"), answer.order_number) for answer in self.answers]
        return [fact for fact in facts if fact[1]]

    @staticmethod
    def date_of(answer: Answer) -> str:
        return written_date(timezone.localdate(answer.made))

    @property
    def conditions(self) -> list[tuple[str, str]]:
        if (offer := self.offer) is None:
            return []
        stated = (_("Payment terms"), offer.payment_terms), (_("Delivery terms"), offer.delivery_terms)
        return [one for one in stated if one[1]]

    @property
    def has_solids(self) -> bool:
        return any(item.part and item.part["drawing"] for item in self.items) and availability.has_kernel()

    @property
    def has_discounts(self) -> bool:
        return any(item.terms.discount_percent for item in self.items)

    @property
    def valid_until(self) -> str:
        return written_date(self.offer.valid_until) if self.offer else ""

    @property
    def expiry(self) -> str:
        """Empty for a link that is kept for ever."""
        last_day = self.quote.kept_until(self.company.keep_links_days)
        message = _("This link is kept until %s, and then deleted, unless prices are asked for on it.")
        return message % written_date(last_day) if last_day else ""

    @property
    def heading(self) -> str:
        return self.offer.title if self.offer else _("Quote %s") % self.quote

    @property
    def seller(self) -> str:
        return self.offer.seller if self.offer else self.company.name

    @property
    def seller_address(self) -> str:
        return self.offer.seller_address if self.offer else self.company.address

    @property
    def facts(self) -> list[tuple[str, str]]:
        facts = [(_("Frozen on"), written_date(timezone.localdate(self.quote.made)))]
        if self.offer and (self.offer.number or not self.offer.issued):
            facts = [(_("Quote"), str(self.quote))]
        if (offer := self.offer) and offer.issued:
            facts += [
                (_("Issued on"), written_date(timezone.localdate(offer.issued))),
                (_("Valid until"), written_date(offer.valid_until)),
            ]
            facts += [(_("Lead time"), offer.lead_time)] if offer.lead_time else []
        return facts

    @property
    def qr(self) -> str:
        return str(
            segno.make(self.url, error="m").svg_inline(
                omitsize=True, border=2, light="#fff", title=_("QR code of this link")
            )
        )

    @property
    def totals(self) -> list[tuple[str, Decimal]]:
        """The rows under the lines, the grand total last."""
        if self.offer:
            return totals.rows(self.offer, [item.amount for item in self.items])
        amounts = [item.amount for item in self.items if item.amount is not None]
        partial = len(amounts) < len(self.items)
        label = _("Priced lines at list price, before tax") if partial else _("Total at list price, before tax")
        return [(label, sum(amounts, Decimal("0.00")))] if amounts else []

    @property
    def written_totals(self) -> list[tuple[str, str]]:
        return totals.written(self.totals, self.currency)

    @property
    def warnings(self) -> list[tuple[str, str]]:
        """What a reader must not miss, each with the verdict whose colour it takes."""
        verdicts = Counter(item.verdict for item in self.items if not item.terms.is_substitute)  # those are named
        changed = sum(bool(item.drift.changes) for item in self.items if item.drift)
        rejudged = sum(bool(item.drift.by_rules) for item in self.items if item.drift)
        overturned = sum(item.is_overturned for item in self.items)
        counted = (
            (
                "fail",
                verdicts["fail"],
                ngettext("%s line fails its duty.", "%s lines fail their duty.", verdicts["fail"]),
            ),
            (
                "confirm",
                verdicts["confirm"],
                ngettext(
                    "%s line needs its maker to confirm it.",
                    "%s lines need their maker to confirm them.",
                    verdicts["confirm"],
                ),
            ),
            (
                "confirm",
                changed,
                ngettext(
                    "The catalogue has changed since for %s line. The figures here are the frozen ones.",
                    "The catalogue has changed since for %s lines. The figures here are the frozen ones.",
                    changed,
                ),
            ),
            (
                "confirm",
                rejudged,
                ngettext(
                    "Today's rules judge %s line otherwise. The verdicts here are the frozen ones.",
                    "Today's rules judge %s lines otherwise. The verdicts here are the frozen ones.",
                    rejudged,
                ),
            ),
            ("fail", overturned, ngettext("%s verdict no longer holds.", "%s verdicts no longer hold.", overturned)),
        )
        warnings = [*self._offer_warnings(), *((tone, message % count) for tone, count, message in counted if count)]
        if self.language != get_language():
            warnings.append(("confirm", _("This quote was frozen in English only, with a decimal point.")))
        return warnings

    def _offer_warnings(self) -> list[tuple[str, str]]:
        warnings = []
        if self.offer and not self.offer.issued:
            warnings.append(("confirm", _("This is a draft. It has not been issued.")))
        if self.accepted_on:
            warnings.append(("pass", _("This offer was accepted on %s.") % written_date(self.accepted_on)))
        elif self.offer and self.offer.has_expired:
            warnings.append(("fail", _("This offer expired on %s.") % self.valid_until))
        if self.offer and self.issued and self.offer.revision < self.issued[-1].revision:
            warnings.append(("confirm", _("Revision %s has replaced this offer.") % self.issued[-1].revision))
        doubts = {
            "fail": _("Line %(number)s, %(code)s, is a substitute that fails the duty."),
            "confirm": _("Line %(number)s, %(code)s, is a substitute that its maker must confirm for the duty."),
        }
        return warnings + [
            (item.verdict, doubts[item.verdict] % {"number": item.number, "code": item.name})
            for item in self.items
            if item.terms.is_substitute and item.verdict in doubts
        ]


def absolute(request: HttpRequest, path: str) -> str:
    return settings.SITE_URL + path if settings.SITE_URL else request.build_absolute_uri(path)


def document(
    request: HttpRequest,
    quote: Quote,
    offer: Offer | None,
    *,
    lean: bool = False,
    opened: int | None = None,
    private: bool = False,
) -> Document:
    """A `lean` document of a long quote lacks the workings that no output shows, but has that of the `opened` line."""
    url = absolute(request, quote.get_absolute_url())
    return document_at(url, quote, offer, lean=lean, opened=opened, private=private)


def document_at(
    url: str, quote: Quote, offer: Offer | None, *, lean: bool = False, opened: int | None = None, private: bool = False
) -> Document:
    """As `document`, where there is no request to give the quote's full address."""
    catalog, company = snapshot.current(), Company.current()
    contents = offered.read(quote, offer, lean=lean, opened=opened)
    list_prices = frozen.list_prices(quote.snapshot) if company.public_prices or private else {}
    prices = dict(offer.prices.values_list("line", "unit_price")) if offer else list_prices
    items = []
    for number, (line, part, steps, terms) in enumerate(contents.lines, start=1):
        today, since = (todays_part(catalog, part), drift(catalog, part, line)) if part else (None, None)
        items.append(Item(number, line, part, today, since, prices.get(number), steps, terms))
    answers = list(offer.answers.all()) if offer else []
    return Document(
        quote=quote,
        url=url,
        company=company,
        items=items,
        currency=offer.currency if offer else quote.snapshot["currency"],
        offer=offer,
        issued=list(quote.offers.exclude(issued=None).defer("snapshot", "sized_lines")),
        language=contents.language,
        left_out=contents.left_out,
        answers=answers if private else [],
        accepted_on=next((timezone.localdate(one.made) for one in answers if one.kind == Answer.Kind.ACCEPTED), None),
        private=private,
    )
