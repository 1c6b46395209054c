"""What a file would change in the price list as it stands."""

from collections import defaultdict
from dataclasses import dataclass, field, replace

from django.db import transaction
from django.utils.translation import gettext as _

from catalog.snapshot import Catalog, PartData, loose
from quotes import money
from quotes.models import Company, PriceChange
from quotes.prices import history
from quotes.prices.history import Difference
from quotes.prices.layout import Layout
from quotes.prices.lookup import NO_ENTRY, Entry, entries_by_id
from quotes.prices.reading import Reading, Remark, Said, read


@dataclass
class Preview:
    layouts: list[Layout]
    reading: Reading
    currency: str
    differences: list[Difference] = field(default_factory=list)
    unchanged: list[str] = field(default_factory=list)
    on_request: dict[str, Remark] = field(default_factory=dict)  # by code
    notes: list[Remark] = field(default_factory=list)
    not_in_file: int = 0  # parts that keep their price, since the file does not name them

    @property
    def new(self) -> list[Difference]:
        return [one for one in self.differences if one.is_new]

    @property
    def changed(self) -> list[Difference]:
        """Large jumps first. A part that enters the list with no price is only on request."""
        known = (one for one in self.differences if one.before != NO_ENTRY or one.code not in self.on_request)
        return sorted((one for one in known if not one.is_new), key=lambda one: not one.is_jump)

    @property
    def doubts(self) -> list[str]:
        return [doubt for layout in self.layouts if layout.is_used for doubt in layout.doubts]

    @property
    def digest(self) -> str:
        return history.digest(self.differences, self.currency)


class StaleError(Exception):
    """Saving would not do what its preview showed."""


def preview(catalog: Catalog, layouts: list[Layout], currency: str) -> Preview:
    return _compared(catalog, Preview(layouts, read(catalog, layouts, currency), currency))


def save(catalog: Catalog, shown: Preview, author: str, file_name: str) -> PriceChange | None:
    """Store a preview that has no errors, all or nothing. There is no change to return if nothing differs."""
    with transaction.atomic():
        history.take_lock()
        now = _compared(catalog, Preview(shown.layouts, shown.reading, Company.current().currency))
        if (now.differences, now.currency) != (shown.differences, shown.currency):
            raise StaleError
        return history.apply(now.differences, author, file_name=file_name)


def _compared(catalog: Catalog, shown: Preview) -> Preview:
    stored, said = entries_by_id(), shown.reading.said
    shown.notes += shown.reading.notes
    for part, one in said.items():
        before = stored.get(part.pk, NO_ENTRY)
        after = replace(_priced(shown, part, one, before), **one.facts)
        if after != before:
            shown.differences.append(Difference(part.pk, part.code, before, after))
        elif part.code not in shown.on_request:
            shown.unchanged.append(part.code)
    named = {part.pk for part in said}
    shown.not_in_file = sum(pk not in named and entry.unit_price is not None for pk, entry in stored.items())
    _note_item_numbers(catalog, shown, stored | {one.part: one.after for one in shown.differences})
    return shown


def _priced(shown: Preview, part: PartData, said: Said, before: Entry) -> Entry:
    """The entry with the file's prices. Many systems write 0 where they have no price, so that is never made one."""

    def note(text: str) -> None:
        shown.notes.append(Remark(said.place, part.code, text))

    held = {1: before.unit_price, **dict(before.breaks)}
    given = sorted(said.prices.items())
    tiers = [(least, price) for least, price in given if price is not None and (price or price == held.get(least))]
    if said.prices and (not tiers or (1 in said.prices and tiers[0][0] > 1)):
        shown.on_request[part.code] = Remark(said.place, part.code, _("its price is 0") if given[0][1] == 0 else "")
        return replace(before, unit_price=None, breaks=())
    if not tiers:
        if said.is_priced and before.unit_price is not None:
            note(_("it has no price here, and keeps %s") % money.written(before.unit_price))
        elif said.is_priced:
            shown.on_request[part.code] = Remark(said.place, part.code, _("its price is empty"))
        return before
    for least in (least for least, price in given if price is None):
        note(_("its price from %s pieces is on request, so that break is left out") % least)
    if (least := tiers[0][0]) > 1:
        if before.unit_price is not None and (said.has_single_price or least in held):
            tiers.insert(0, (1, before.unit_price))
        else:
            tiers[0] = (1, tiers[0][1])
        values = {"least": least, "price": money.written(tiers[0][1])}
        note(_("its prices start at %(least)s pieces; fewer are listed at %(price)s") % values)
    price, breaks = tiers[0][1], tuple(tiers[1:]) if said.has_breaks else before.breaks
    if breaks and not said.has_breaks and price != before.unit_price:
        note(_("the file has no quantity breaks, so it keeps its earlier ones"))
    if any(one > price for _least, one in breaks):
        note(_("a larger quantity has a higher unit price"))
    return replace(before, unit_price=price, breaks=breaks)


def _note_item_numbers(catalog: Catalog, shown: Preview, entries: dict[int, Entry]) -> None:
    """Name the new item numbers that will not lead to their part alone."""
    holders: dict[str, list[str]] = defaultdict(list)
    for part in catalog.parts.values():
        if number := entries.get(part.pk, NO_ENTRY).item_number:
            holders[loose(number)].append(part.code)
    for one in shown.differences:
        if (number := one.after.item_number) and number != one.before.item_number:
            coded = catalog.find(number)
            others = [
                code for code in (*holders[loose(number)][:4], *([coded.code] if coded else [])) if code != one.code
            ]
            if others:
                values = {"number": number, "codes": ", ".join(dict.fromkeys(others))}
                shown.notes.append(Remark("", one.code, _("its item number %(number)s also names %(codes)s") % values))
