"""The lines of accepted offers, as rows for the firm's own system."""

from collections.abc import Iterator

from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from quotes import money
from quotes.documents import offered
from quotes.documents.spreadsheets import Row
from quotes.models import Answer, Quote
from quotes.prices.lookup import entries_for


def rows(quotes: QuerySet[Quote]) -> list[Row]:
    """One row a line, in the order of acceptance. An accepted offer that a later one has replaced is left out."""
    header: Row = [_("Offer"), _("Revision"), _("Accepted on"), _("Order number"), _("Customer"), _("Tax number")]
    header += [_("Customer's reference"), _("Line"), _("Item number"), _("Code"), _("Order line"), _("Quantity")]
    header += [_("Unit price"), _("Discount, %"), _("Amount"), _("Discount on the total, %"), _("Tax, %")]
    header += [_("Currency"), _("Lead time"), _("Note"), _("Quote")]
    latest = Quote.objects.filter(pk__in=quotes.values("pk")).with_state().values("last_offer")
    accepted = Answer.objects.filter(kind=Answer.Kind.ACCEPTED, offer__in=latest).select_related("offer__quote")
    return [header, *(row for answer in accepted.iterator(chunk_size=20) for row in _rows(answer))]


def _rows(answer: Answer) -> Iterator[Row]:
    offer, quote = answer.offer, answer.offer.quote
    order: Row = [offer.number or str(quote), offer.revision, timezone.localdate(answer.made).isoformat()]
    order += [answer.order_number, offer.addressee or quote.company or quote.name, offer.tax_number, offer.reference]
    prices = dict(offer.prices.values_list("line", "unit_price"))
    lines = offered.read(quote, offer, lean=True).lines
    # A line that was offered with no item number takes that of today's price list.
    listed = entries_for(one.line["code"] for one in lines if one.line["code"] and not one.line["made_to_order"])
    for number, (line, _part, _steps, terms) in enumerate(lines, start=1):
        price, entry = prices.get(number), None if line["made_to_order"] else listed.get(line["code"])
        yield [
            *order,
            number,
            terms.item_number or (entry.item_number if entry else ""),
            line["code"],
            line["order_line"],
            line["quantity"],
            "" if price is None else money.shortest(price),
            terms.discount_percent,
            "" if price is None else money.line_amount(price, line["quantity"], terms.discount_percent),
            offer.discount_percent,
            offer.tax_percent,
            offer.currency,
            terms.lead_time or offer.lead_time,
            line["note"],
            str(quote),
        ]
