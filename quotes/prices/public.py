"""What visitors see of the price list: item numbers always, and the rest only where the company makes it public."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from decimal import Decimal

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from catalog import figures
from catalog.parts.price_list import PublicPrice, item_key
from catalog.snapshot import Catalog, loose, per_revision
from quotes import money
from quotes.lists.judging import Assessed
from quotes.models import Company, StockItem
from quotes.prices.lookup import NO_ENTRY, Entry, entries_for


@per_revision
def item_numbers(catalog: Catalog) -> dict[str, tuple[str, ...]]:
    """Order codes by item number. Whatever changes an item number starts a new revision."""
    index: dict[str, tuple[str, ...]] = {}
    for number, code in StockItem.objects.exclude(item_number="").values_list("item_number", "part__code").iterator():
        for key in {loose(number), item_key(number)} - {""}:
            index[key] = (*index.get(key, ()), code)
    return index


def _public_currency() -> str:
    return Company.objects.filter(pk=1, public_prices=True).values_list("currency", flat=True).first() or ""


@per_revision
def _may_be_public(catalog: Catalog) -> bool:
    """Spares a private site a query on every page. Switching starts a new revision."""
    return bool(_public_currency())


def _public_entries(catalog: Catalog, codes: Iterable[str]) -> tuple[str, dict[str, Entry]]:
    if not (currency := _may_be_public(catalog) and _public_currency()):
        return "", {}
    entries = entries_for(code for code in codes if not catalog.parts[code].withdrawn)
    return currency, {code: entry for code, entry in entries.items() if entry != NO_ENTRY}


def prices(catalog: Catalog, codes: Iterable[str]) -> dict[str, PublicPrice]:
    currency, entries = _public_entries(catalog, codes)
    return {code: _worded(entry, currency) for code, entry in entries.items()}


def _worded(entry: Entry, currency: str) -> PublicPrice:
    return PublicPrice(
        unit_price=entry.unit_price,
        currency=currency,
        item_number=entry.item_number,
        stock=entry.stock,
        lead_time=entry.lead_time,
        text=_("Price on request") if entry.unit_price is None else _amount(entry.unit_price, currency),
        breaks=tuple((least, _amount(price, currency)) for least, price in entry.breaks),
        supply=_supply(entry),
    )


def _amount(amount: Decimal, currency: str) -> str:
    return f"{money.written(amount)}\u00a0{currency}"


def _supply(entry: Entry) -> str:
    said = []
    if entry.stock:
        count = figures.grouped(str(entry.stock)) if figures.uses_comma() else f"{entry.stock:,}"
        said.append(ngettext("%s in stock", "%s in stock", entry.stock) % count)
    elif entry.stock == 0:
        said.append(_("Out of stock"))
    if entry.lead_time:
        said.append(_("Lead time: %s") % entry.lead_time)
    return " · ".join(said)


@dataclass(frozen=True)
class PricedLine:
    price: PublicPrice  # at the line's quantity, with only the breaks above it
    amount: str
    is_short: bool  # some are in stock, but fewer than the line asks for


@dataclass(frozen=True)
class PricedList:
    lines: dict[str, PricedLine]
    total: str  # empty if no line has a price
    is_whole: bool  # every line has one


def priced_list(catalog: Catalog, lines: Mapping[str, Assessed | None]) -> PricedList:
    """Price a visitor's list, whose lines come by their keys."""
    stocked = {
        key: (one.part.code, one.line.quantity)
        for key, one in lines.items()
        if one and one.part and not one.made_to_order
    }
    currency, entries = _public_entries(catalog, (code for code, _quantity in stocked.values()))
    priced, amounts = {}, []
    for key, (code, quantity) in stocked.items():
        if entry := entries.get(code):
            price, amount = entry.price_at(quantity), ""
            if price is not None:
                amounts.append(money.cents(price * quantity))
                amount = _amount(amounts[-1], currency)
            here = replace(entry, unit_price=price, breaks=tuple(one for one in entry.breaks if one[0] > quantity))
            priced[key] = PricedLine(_worded(here, currency), amount, 0 < (entry.stock or 0) < quantity)
    total = _amount(sum(amounts, Decimal(0)), currency) if amounts else ""
    return PricedList(priced, total, len(amounts) == len(lines))
