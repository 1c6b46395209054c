"""Writing to the price list. Every write is kept with what it replaced, so that it can be undone."""

import hashlib
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from catalog import figures
from catalog.models import Part
from catalog.models.revision import revising
from quotes import money
from quotes.locks import take_turn
from quotes.models import ListPrice, PriceChange, StockItem
from quotes.prices.lookup import NO_ENTRY, Breaks, Entry, batches, entries_by_id, read_breaks, stored_breaks

LARGE_JUMP = Decimal("0.25")
# What is undone together, or not at all.
_ASPECTS = (("unit_price", "breaks"), ("item_number",), ("stock",), ("lead_time",))


@dataclass(frozen=True, slots=True)
class Difference:
    part: int
    code: str
    before: Entry
    after: Entry

    @property
    def is_new(self) -> bool:
        return self.before.unit_price is None and self.after.unit_price is not None

    @property
    def is_jump(self) -> bool:
        """Whether the price at any quantity moves by a quarter or more."""
        quantities = {1, *(least for least, _price in self.before.breaks if least in dict(self.after.breaks))}
        pairs = ((self.before.price_at(quantity), self.after.price_at(quantity)) for quantity in quantities)
        return any(
            old != new and abs(new - old) >= LARGE_JUMP * old
            for old, new in pairs
            if old is not None and new is not None
        )

    @property
    def rise(self) -> str:
        old, new = self.before.unit_price, self.after.unit_price
        if not old or new is None or old == new:
            return ""
        return figures.percent(figures.localised(f"{100 * (new - old) / old:+.1f}"))

    @property
    def pairs(self) -> list[tuple[str, str]]:
        """The price, breaks, item number, stock and lead time in words, each before and after."""
        return list(zip(_written(self.before), _written(self.after), strict=True))

    def __str__(self) -> str:
        labels = ("", f"{_('quantity breaks')} ", f"{_('item number')} ", f"{_('stock')} ", f"{_('lead time')} ")
        moved = (
            f"{label}{old} → {new or '–'}" if old else f"{label}{new}"
            for label, (old, new) in zip(labels, self.pairs, strict=True)
            if old != new
        )
        return f"{self.code}: {'; '.join(moved)}"


def written_breaks(breaks: Breaks) -> str:
    return " · ".join(f"{least}+: {money.written(price)}" for least, price in breaks)


def _written(entry: Entry) -> tuple[str, ...]:
    return (
        "" if entry.unit_price is None else money.written(entry.unit_price),
        written_breaks(entry.breaks),
        entry.item_number,
        "" if entry.stock is None else str(entry.stock),
        entry.lead_time,
    )


def _stored(entry: Entry) -> list[Any]:
    price = None if entry.unit_price is None else f"{entry.unit_price:.4f}"
    return [price, stored_breaks(entry.breaks), entry.item_number, entry.stock, entry.lead_time]


def _entry(stored: list[Any]) -> Entry:
    price, breaks, *rest = stored
    return Entry(None if price is None else Decimal(price), read_breaks(breaks), *rest)


def _as_json(differences: Sequence[Difference]) -> list[list[Any]]:
    return [[one.part, _stored(one.before), _stored(one.after)] for one in differences]


def digest(differences: Sequence[Difference], currency: str = "") -> str:
    """What a form sends back, to show that its preview is still what saving would do."""
    return hashlib.sha256(repr((currency, _as_json(differences))).encode()).hexdigest()


def differences_of(change: PriceChange) -> list[Difference]:
    codes = dict(Part.objects.values_list("pk", "code"))
    return [Difference(part, codes[part], _entry(before), _entry(after)) for part, before, after in change.entries]


def take_lock() -> None:
    """Make other writers of prices wait until this transaction ends."""
    take_turn("prices")


def apply(differences: Sequence[Difference], author: str, **about: Any) -> PriceChange | None:
    """Write differences that were worked out under `take_lock`, in its transaction."""
    priced = [one for one in differences if _aspect(one.before, _ASPECTS[0]) != _aspect(one.after, _ASPECTS[0])]
    prices = {
        one.part: one.after.unit_price is not None
        and {"unit_price": one.after.unit_price, "breaks": stored_breaks(one.after.breaks)}
        for one in priced
    }
    _write(ListPrice, prices, ["unit_price", "breaks"])
    names = ("item_number", "stock", "lead_time")
    items = {
        one.part: _aspect(one.after, names) != _aspect(NO_ENTRY, names) and _aspect(one.after, names)
        for one in differences
        if _aspect(one.before, names) != _aspect(one.after, names)
    }
    _write(StockItem, items, list(names))
    return _record(differences, author, **about)


def _aspect(entry: Entry, names: Sequence[str]) -> dict[str, Any]:
    return {name: getattr(entry, name) for name in names}


def _write(model: Any, values: dict[int, Any], names: list[str]) -> None:
    """Store each part's values, or delete its record if it has none."""
    for some in batches([part for part, given in values.items() if not given]):
        model.objects.filter(part__in=some).delete()
    for some in batches([part for part, given in values.items() if given]):
        records = [model(part_id=part, **values[part]) for part in some]
        model.objects.bulk_create(records, update_conflicts=True, unique_fields=["part"], update_fields=names)


def _record(differences: Sequence[Difference], author: str, **about: Any) -> PriceChange | None:
    if not differences:
        return None
    change = PriceChange(author=author, count=len(differences), entries=_as_json(differences), **about)
    if any(one.before.item_number != one.after.item_number for one in differences):
        with revising():  # workers remember the item numbers for a revision of the catalogue
            change.save()
    else:
        change.save()
    return change


@contextmanager
def recorded(parts: Collection[int], author: str) -> Iterator[None]:
    """Keep in the history what the caller writes to these parts' prices and stock."""
    with transaction.atomic():
        take_lock()
        before = entries_by_id(parts)
        yield
        after = entries_by_id(parts)
        pairs = ((part, before.get(part, NO_ENTRY), after.get(part, NO_ENTRY)) for part in set(parts))
        _record([Difference(part, "", old, new) for part, old, new in pairs if old != new], author)


def reversal(change: PriceChange) -> tuple[list[Difference], list[str]]:
    """What undoing a change would do, and the codes of the parts that keep something which was changed since."""
    stored, differences, overtaken = entries_by_id(), [], []
    for one in differences_of(change):
        now = target = stored.get(one.part, NO_ENTRY)
        moved = [names for names in _ASPECTS if _aspect(one.before, names) != _aspect(one.after, names)]
        intact = [names for names in moved if _aspect(now, names) == _aspect(one.after, names)]
        for names in intact:
            target = replace(target, **_aspect(one.before, names))
        if intact:
            differences.append(Difference(one.part, one.code, now, target))
        if intact != moved:
            overtaken.append(one.code)
    return differences, overtaken


def undo(change: PriceChange, seen: str, author: str) -> PriceChange | None:
    """Undo a change as its preview, with the digest `seen`, showed. Nothing is done if that is no longer so."""
    with transaction.atomic():
        take_lock()
        differences, _overtaken = reversal(change)
        if digest(differences) != seen or PriceChange.objects.filter(undoes=change).exists():
            return None
        return apply(differences, author, undoes=change)
