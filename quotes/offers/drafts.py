"""An offer in the making: where it starts from, and how it is saved and issued."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import timedelta
from decimal import Decimal

from django.utils import timezone

from quotes import money
from quotes.links import frozen
from quotes.models import Company, Offer, OfferLine, OfferPrice, Quote
from quotes.offers import numbers
from quotes.prices.lookup import NO_ENTRY, entries_for

USUAL_VALIDITY = timedelta(days=30)
MOST_LINES = 250  # a full request, and room to add to it
TERMS = (
    *("currency", "discount_percent", "tax_name", "tax_percent", "lead_time", "valid_until"),
    *("payment_terms", "delivery_terms", "remark"),
)
_COMPANY_TERMS = ("tax_name", "payment_terms", "delivery_terms")


@dataclass(frozen=True)
class DraftLine:
    """With a `code`, a substitute or an added part. Without, the `requested` line as it stands, or else a free line."""

    requested: int | None = None
    code: str = ""
    description: str = ""
    quantity: int = 1
    unit_price: Decimal | None = None
    discount_percent: Decimal = Decimal(0)
    lead_time: str = ""
    item_number: str = ""

    @property
    def amount(self) -> Decimal | None:
        if self.unit_price is None:
            return None
        return money.line_amount(self.unit_price, self.quantity, self.discount_percent)


def requested_lines(quote: Quote, currency: str) -> list[DraftLine]:
    """The request's lines at the list prices that it froze, or else at today's. A part made to order has neither."""
    request = quote.snapshot
    entries = entries_for(line["code"] for line in request["lines"] if line["code"])
    prices = frozen.list_prices(request) if request["currency"] == currency else {}
    is_listed_currency = Company.current().currency == currency
    lines = []
    for number, line in enumerate(request["lines"], start=1):
        entry = NO_ENTRY if line["made_to_order"] else entries.get(line["code"], NO_ENTRY)
        price = prices.get(number, entry.price_at(line["quantity"]) if is_listed_currency else None)
        lines.append(DraftLine(number, "", "", line["quantity"], price, Decimal(0), entry.lead_time, entry.item_number))
    return lines


def lines_of(offer: Offer) -> list[DraftLine]:
    prices = dict(offer.prices.values_list("line", "unit_price"))
    stored = [
        DraftLine(
            requested=line.requested,
            code=offer.snapshot["lines"][line.frozen - 1]["code"] if line.frozen else "",
            description=line.description,
            quantity=line.quantity,
            unit_price=prices.get(line.position),
            discount_percent=line.discount_percent,
            lead_time=line.lead_time,
            item_number=line.item_number,
        )
        for line in offer.lines.all()
    ]
    return stored or [
        DraftLine(number, quantity=line["quantity"], unit_price=prices.get(number))
        for number, line in enumerate(offer.quote.snapshot["lines"], start=1)
    ]


def starting_point(quote: Quote) -> tuple[Offer, list[DraftLine]]:
    """The draft, or else the last offer as the next revision, or else the request on the company's usual terms."""
    last = quote.offers.last()
    if last and not last.issued:
        return last, lines_of(last)
    company = Company.current()
    offer = Offer(quote=quote, revision=1, currency=quote.snapshot["currency"], tax_percent=company.tax_percent)
    offer.addressee = quote.company or quote.name
    for name in _COMPANY_TERMS:
        setattr(offer, name, getattr(company, name))
    if last:
        offer.revision = last.revision + 1
        # An offer with no number is from a release that had no addressee, tax name, payment or delivery terms.
        lacking = () if last.number else (*_COMPANY_TERMS, *Offer.PERSONAL_FIELDS)
        for name in {*TERMS, *Offer.PERSONAL_FIELDS} - {*lacking}:
            setattr(offer, name, getattr(last, name))
    offer.valid_until = timezone.localdate() + USUAL_VALIDITY
    return offer, lines_of(last) if last else requested_lines(quote, offer.currency)


def save(offer: Offer, lines: Sequence[DraftLine], *, issue: bool) -> None:
    """Store it as a new record in place of the draft. The caller locks the quote, and sets `offer.snapshot`."""
    offer.quote.offers.filter(issued=None).delete()
    offer.pk, offer._state.adding = None, True
    if issue:
        company = Company.current()
        offer.issued, offer.seller, offer.seller_address = timezone.now(), company.name, company.address
        offer.terms = company.terms
        earlier = offer.quote.offers.exclude(number="").values_list("number", flat=True).first()
        offer.number = earlier or numbers.take(company.offer_prefix, timezone.localdate(offer.issued).year)
    offer.save()
    numbered = list(enumerate(lines, start=1))
    own_parts = [position for position, line in numbered if line.code]
    OfferLine.objects.bulk_create(
        OfferLine(
            offer=offer,
            position=position,
            requested=line.requested,
            frozen=own_parts.index(position) + 1 if line.code else None,
            description=line.description,
            quantity=line.quantity,
            discount_percent=line.discount_percent,
            lead_time=line.lead_time,
            item_number=line.item_number,
        )
        for position, line in numbered
    )
    OfferPrice.objects.bulk_create(
        OfferPrice(offer=offer, line=position, unit_price=line.unit_price)
        for position, line in numbered
        if line.unit_price is not None
    )
