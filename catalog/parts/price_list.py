"""What public pages may know of the firm's price list. `quotes` answers, since the catalogue may not import it."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal

from catalog.snapshot import Catalog, PartData, loose


@dataclass(frozen=True, slots=True)
class PublicPrice:
    """A part's price before tax, stock and lead time. They hold for the part as stocked, not for one made to order."""

    unit_price: Decimal | None  # None is on request
    currency: str
    item_number: str
    stock: int | None
    lead_time: str
    # In the reader's language:
    text: str
    breaks: tuple[tuple[int, str], ...]  # a least quantity, and the unit price from there on
    supply: str  # stock and lead time


@dataclass
class Source:
    prices: Callable[[Catalog, Iterable[str]], Mapping[str, PublicPrice]] = lambda catalog, codes: {}
    item_numbers: Callable[[Catalog], Mapping[str, tuple[str, ...]]] = lambda catalog: {}  # codes, by `item_key`


SOURCE = Source()


def public_prices(catalog: Catalog, codes: Iterable[str]) -> Mapping[str, PublicPrice]:
    """Return the prices, by code, of those of these parts that are on offer and in the price list.

    They are read afresh, so never cache them. Where prices are private there are none, and `codes` is not read.
    """
    return SOURCE.prices(catalog, codes)


def item_key(typed: str) -> str:
    """An item number without its case and punctuation. Numbers that stand apart stay so: one may be a quantity.

    >>> [item_key(typed) for typed in ("ab-12", "40.011", "40011 4", "34,50")]
    ['ab12', '40011', '40011.4', '34.50']
    """
    if re.fullmatch(r"[0-9]{1,3}(?:\.[0-9]{3})+", typed):
        return loose(typed)
    return ".".join(map(loose, re.split(r"(?<=[0-9])[\W_]+(?=[0-9])", typed)))


def with_item_number(catalog: Catalog, typed: str) -> list[PartData]:
    """Return the parts that have this as the firm's own item number, however it is typed. Several may share one."""
    numbers = SOURCE.item_numbers(catalog)
    codes = numbers.get(item_key(typed), ()) if numbers else ()
    return [catalog.parts[code] for code in codes if code in catalog.parts]
