"""The rows under an offer's lines."""

from collections.abc import Sequence
from decimal import Decimal

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from quotes import money
from quotes.models import Offer


def rows(offer: Offer, amounts: Sequence[Decimal | None]) -> list[tuple[str, Decimal]]:
    """The grand total comes last. None stands for a line with no price, and with no prices there are no rows."""
    priced = [amount for amount in amounts if amount is not None]
    if not priced:
        return []
    sums = money.totals(priced, offer.discount_percent, offer.tax_percent)
    rate = money.percent(offer.tax_percent)
    if offer.issued and not offer.number:  # an offer of an early release keeps the words that it was issued with
        base, tax = _("Net") if offer.discount_percent else _("Subtotal"), _("Tax %s") % rate
    else:
        base = pgettext("taxable amount", "Net") if offer.discount_percent else pgettext("taxable amount", "Subtotal")
        tax = f"{offer.tax_name or pgettext('usual name of the tax', 'Tax')} {rate}"
    discount = _("Discount %s") % money.percent(offer.discount_percent)
    before = [(_("Subtotal"), sums.subtotal), (discount, 0 - sums.discount)] if offer.discount_percent else []
    total = _("Total of the priced lines") if len(priced) < len(amounts) else _("Total")
    return [*before, (base, sums.net), (tax, sums.tax), (total, sums.total)]


def written(totals: Sequence[tuple[str, Decimal]], currency: str) -> list[tuple[str, str]]:
    return [(label, f"{money.written(amount)} {currency}") for label, amount in totals]
