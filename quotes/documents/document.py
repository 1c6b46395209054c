"""A quote as it reads today. The page, the PDF, the spreadsheets and the mail all show this."""

from collections import Counter
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any

import segno
from django.conf import settings
from django.http import HttpRequest
from django.utils import timezone
from django.utils.formats import date_format
from django.utils.translation import get_language, ngettext
from django.utils.translation import gettext as _

from catalog import snapshot
from catalog.snapshot import PartData
from catalog.wording import STORED
from quotes import money
from quotes.documents import workings
from quotes.links import frozen
from quotes.links.drift import Drift, drift, line_of, todays_part
from quotes.models import Company, Offer, Quote


def written_date(day: date) -> str:
    """Readers of English put day and month in either order, so they get the ISO form."""
    return day.isoformat() if get_language() == STORED else date_format(day, "SHORT_DATE_FORMAT")


def verdict_word(verdict: str) -> str:
    return {"pass": _("Pass"), "confirm": _("Confirm"), "fail": _("Fail")}.get(verdict, _("Not sized"))


@dataclass(frozen=True)
class Item:
    number: int
    line: dict[str, Any]
    part: dict[str, Any]  # empty for a line with no code
    today: PartData | None
    drift: Drift | None
    unit_price: Decimal | None
    steps: int = 0  # the length of its working

    @property
    def order_line(self) -> str:
        return self.line["order_line"] or _("(description erased)")

    @property
    def name(self) -> str:
        return self.line["code"] or self.order_line

    @property
    def verdict(self) -> str:
        return str(self.line["sizing"]["verdict"]) if self.line["sizing"] else ""

    @property
    def verdict_word(self) -> str:
        return verdict_word(self.verdict)

    @property
    def verdicts(self) -> list[tuple[str, str]]:
        """The verdicts of part and connection, each after its label. Earlier quotes and companion parts have none."""
        sizing = self.line["sizing"] or {}
        if not sizing.get("connection_verdict"):
            return []
        return [(_("Part"), sizing["part_verdict"]), (_("Connection"), sizing["connection_verdict"])]

    @property
    def written_verdicts(self) -> str:
        return " · ".join(f"{label}: {verdict_word(verdict)}" for label, verdict in self.verdicts)

    @property
    def is_overturned(self) -> bool:
        return self.drift is not None and self.drift.verdict not in ("", self.verdict)

    @property
    def since_tone(self) -> str:
        return "fail" if self.is_overturned else "confirm"

    @property
    def since(self) -> str:
        """What has changed, and whether the verdict still holds."""
        if self.drift is None:
            return ""
        if not self.verdict:
            outcome = []
        elif self.drift.verdict == self.verdict:
            outcome = [_("The verdict still holds.")]
        elif self.drift.verdict:
            outcome = [
                _("The verdict no longer holds: today it is “%s”.") % verdict_word(self.drift.verdict),
                *self.drift.reasons,
            ]
        else:
            outcome = [_("The verdict can no longer be checked.")]
        return " ".join([*self.drift.changes, *self.drift.by_rules, *outcome])

    @property
    def amount(self) -> Decimal | None:
        return None if self.unit_price is None else money.cents(self.unit_price * self.line["quantity"])

    @property
    def unit_price_text(self) -> str:
        return "" if self.unit_price is None else money.written(self.unit_price)

    @property
    def amount_text(self) -> str:
        return _("price on request") if self.amount is None else money.written(self.amount)

    @property
    def duty_url(self) -> str:
        return line_of(self.line, self.today).duty_url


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
        if self.offer is None:
            return _("Quote %s") % self.quote
        return _("Offer %(quote)s, revision %(revision)s") % {"quote": self.quote, "revision": self.offer.revision}

    @property
    def seller(self) -> str:
        return self.offer.seller if self.offer else self.company.name

    @property
    def seller_address(self) -> str:
        return self.offer.seller_address if self.offer else self.company.address

    @property
    def facts(self) -> list[tuple[str, str]]:
        facts = [(_("Frozen on"), written_date(timezone.localdate(self.quote.made)))]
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
        amounts = [item.amount for item in self.items if item.amount is not None]
        if not amounts:
            return []
        partial = len(amounts) < len(self.items)
        if self.offer is None:
            label = _("Priced lines at list price, before tax") if partial else _("Total at list price, before tax")
            return [(label, sum(amounts, Decimal("0.00")))]
        sums = money.totals(amounts, self.offer.discount_percent, self.offer.tax_percent)
        rows = [(_("Subtotal"), sums.subtotal)]
        if self.offer.discount_percent:
            rows += [
                (_("Discount %s") % money.percent(self.offer.discount_percent), 0 - sums.discount),
                (_("Net"), sums.net),
            ]
        rows.append((_("Tax %s") % money.percent(self.offer.tax_percent), sums.tax))
        return [*rows, (_("Total of the priced lines") if partial else _("Total"), sums.total)]

    @property
    def written_totals(self) -> list[tuple[str, str]]:
        return [(label, f"{money.written(amount)} {self.currency}") for label, amount in self.totals]

    @property
    def warnings(self) -> list[tuple[str, str]]:
        """What a reader must not miss, each with the verdict whose colour it takes."""
        verdicts = Counter(item.verdict for item in self.items)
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
        if self.offer and self.offer.has_expired:
            warnings.append(("fail", _("This offer expired on %s.") % self.valid_until))
        if self.offer and self.issued and self.offer.revision < self.issued[-1].revision:
            warnings.append(("confirm", _("Revision %s has replaced this offer.") % self.issued[-1].revision))
        return warnings


def absolute(request: HttpRequest, path: str) -> str:
    return settings.SITE_URL + path if settings.SITE_URL else request.build_absolute_uri(path)


def document(
    request: HttpRequest, quote: Quote, offer: Offer | None, *, lean: bool = False, opened: int | None = None
) -> Document:
    """A `lean` document of a long quote lacks the workings that no output shows, but has that of the `opened` line."""
    return document_at(absolute(request, quote.get_absolute_url()), quote, offer, lean=lean, opened=opened)


def document_at(
    url: str, quote: Quote, offer: Offer | None, *, lean: bool = False, opened: int | None = None
) -> Document:
    """As `document`, where there is no request to give the quote's full address."""
    catalog, copy = snapshot.current(), frozen.thaw_lazily(quote.snapshot)
    lines = workings.thinned(copy["lines"], opened) if lean else workings.counted(copy["lines"])
    company = Company.current()
    list_prices = frozen.list_prices(quote.snapshot) if company.public_prices else {}
    prices = dict(offer.prices.values_list("line", "unit_price")) if offer else list_prices
    items = []
    for number, (line, steps) in enumerate(lines, start=1):
        part = frozen.part_of(copy, line)
        today, since = (todays_part(catalog, part), drift(catalog, part, line)) if part else (None, None)
        items.append(Item(number, line, part, today, since, prices.get(number), steps))
    return Document(
        quote=quote,
        url=url,
        company=company,
        items=items,
        currency=offer.currency if offer else copy["currency"],
        offer=offer,
        issued=list(quote.offers.exclude(issued=None)),
        language=copy["language"],
    )
