"""What the price list says of a part today. It is for staff: `quotes.prices.public` has what visitors may see."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Any, TypeVar

from django.db.models import QuerySet

from quotes.models import ListPrice, StockItem

Breaks = tuple[tuple[int, Decimal], ...]
_Value = TypeVar("_Value")
_MOST_IN_A_QUERY = 900  # parameters that any SQLite takes


@dataclass(frozen=True, slots=True)
class Entry:
    """A part's line in the price list. Prices are in the company's currency, before tax. None is unknown."""

    unit_price: Decimal | None = None
    breaks: Breaks = ()
    item_number: str = ""
    stock: int | None = None
    lead_time: str = ""

    def price_at(self, quantity: int) -> Decimal | None:
        """Return the unit price for this many pieces of the part as stocked, not of one made to order.

        >>> entry = Entry(Decimal("34.50"), ((10, Decimal("31.05")),))
        >>> entry.price_at(9), entry.price_at(10)
        (Decimal('34.50'), Decimal('31.05'))
        """
        return next((price for least, price in reversed(self.breaks) if quantity >= least), self.unit_price)


NO_ENTRY = Entry()


def entries_for(codes: Iterable[str]) -> dict[str, Entry]:
    """Return an entry for each of these exact order codes: `NO_ENTRY` where the list lacks the part."""
    found = dict.fromkeys(codes, NO_ENTRY)
    return found | _entries("part__code", list(found))


def entries_by_id(parts: Collection[int] | None = None) -> dict[int, Entry]:
    """Return the entries that exist of the parts with these ids, or else of all."""
    return _entries("part", parts)


def _entries(key: str, wanted: Collection[Any] | None) -> dict[Any, Entry]:
    def rows(records: QuerySet[Any], *names: str) -> Iterator[tuple[Any, ...]]:
        values = records.order_by().values_list(key, *names)
        if wanted is None:
            yield from values
        for some in batches(list(wanted or ())):
            yield from values.filter(**{f"{key}__in": some})

    entries = {
        part: Entry(None, (), *rest)
        for part, *rest in rows(StockItem.objects.all(), "item_number", "stock", "lead_time")
    }
    for part, price, breaks in rows(ListPrice.objects.all(), "unit_price", "breaks"):
        entries[part] = replace(entries.get(part, NO_ENTRY), unit_price=price, breaks=read_breaks(breaks))
    return entries


def batches(values: Sequence[_Value]) -> Iterator[Sequence[_Value]]:
    return (values[at : at + _MOST_IN_A_QUERY] for at in range(0, len(values), _MOST_IN_A_QUERY))


def read_breaks(stored: Iterable[Any]) -> Breaks:
    return tuple((least, Decimal(price)) for least, price in stored)


def stored_breaks(breaks: Breaks) -> list[list[Any]]:
    return [[least, f"{price:.4f}"] for least, price in breaks]
