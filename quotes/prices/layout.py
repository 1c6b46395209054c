"""What each column of a price list means: proposed from its heading and content, or as staff said before."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from django.db.models import TextChoices
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from catalog.parts.price_list import with_item_number
from catalog.sheets import mappings
from catalog.sheets.blocks import Block
from catalog.sheets.cells import as_text, is_unknown
from catalog.sheets.lines import cell_at, text_of
from catalog.snapshot import Catalog
from quotes.lists.codes import by_order_code
from quotes.prices import cells
from quotes.prices.headings import CODES, Kind, pieces_priced, read_heading, says_taxed

_PURPOSE = "prices"
_SAMPLE = 2000  # rows


class Meaning(TextChoices):
    NONE = "", gettext_lazy("Not imported")
    CODE = "code", gettext_lazy("Order code")
    ITEM = "item_number", gettext_lazy("Our item number")
    PRICE = "price", gettext_lazy("List price, before tax")
    BREAK = "break", gettext_lazy("Price from a quantity")
    LEAST = "least", gettext_lazy("Least quantity for the row's price")
    PER = "per", gettext_lazy("Pieces that the price is for")
    CURRENCY = "currency", gettext_lazy("Currency of the price")
    STOCK = "stock", gettext_lazy("Stock")
    LEAD_TIME = "lead_time", gettext_lazy("Lead time")


_PLAINLY = {
    Kind.PRICE: Meaning.PRICE,
    Kind.BREAK: Meaning.BREAK,
    Kind.LEAST: Meaning.LEAST,
    Kind.PER: Meaning.PER,
    Kind.CURRENCY: Meaning.CURRENCY,
    Kind.STOCK: Meaning.STOCK,
    Kind.LEAD_TIME: Meaning.LEAD_TIME,
}


@dataclass
class Column:
    index: int
    heading: str
    sample: list[str]  # filled cells from all over the table
    meaning: Meaning = Meaning.NONE
    quantity: int | None = None  # of a break
    is_settled: bool = False  # staff have said what it means

    @property
    def kind(self) -> Kind:
        return read_heading(self.heading).kind

    @property
    def name(self) -> str:
        return _("“%s”") % self.heading if self.heading else _("column %s") % (self.index + 1)

    @property
    def examples(self) -> list[str]:
        return [as_text(cell) for cell in self.sample[:3]]


@dataclass
class Layout:
    block: Block
    columns: list[Column]
    is_used: bool = True
    per: int | None = None  # the pieces that prices are for, where neither cell nor heading says
    mark: str = ""  # the decimal mark, where the table does not prove one
    is_remembered: bool = False
    doubts: list[str] = field(default_factory=list)  # what a person must look at before this reading is saved

    def having(self, *meanings: Meaning) -> list[Column]:
        return [column for column in self.columns if column.meaning in meanings]

    def one(self, meaning: Meaning) -> Column | None:
        return next(iter(self.having(meaning)), None)

    @property
    def remarks(self) -> list[str]:
        """What stands above and below the table."""
        return [text_of(line) for line in (*self.block.titles, *self.block.notes)]

    def faults(self) -> Iterator[str]:
        """Why the table cannot be read this way."""
        for (meaning, _quantity), count in Counter((one.meaning, one.quantity) for one in self.columns).items():
            if meaning and count > 1:
                names = ", ".join(one.name for one in self.having(meaning) if one.quantity == _quantity)
                yield _("Choose one column for “%(meaning)s”: %(columns)s.") % {
                    "meaning": meaning.label,
                    "columns": names,
                }
        for column in self.having(Meaning.BREAK):
            if not column.quantity:
                yield _("Say from which quantity the price in %s holds.") % column.name
        if not self.having(Meaning.CODE, Meaning.ITEM):
            yield _("No column holds order codes of this catalogue.")
        if not self.having(Meaning.PRICE, Meaning.BREAK):
            others = [one for one in self.columns if one.kind in (Kind.OTHER_PRICE, Kind.PRICE) and not one.is_settled]
            if others:
                message = _("It is not clear that the list price, before tax and discounts, is in %s.")
                yield message % _(" or ").join(one.name for one in others)
            elif len(self.having(Meaning.CODE, Meaning.ITEM, Meaning.STOCK, Meaning.LEAD_TIME)) < 2:
                yield _("No column is known to hold the price.")

    def remember(self) -> None:
        if self.block.header:
            columns = [[one.heading, one.meaning.value, one.quantity] for one in self.columns]
            said = {"columns": columns, "per": self.per, "mark": self.mark, "remarks": _weighty_remarks(self)}
            mappings.remember(_PURPOSE, self.block.headings, said)


def propose(catalog: Catalog, block: Block, currency: str) -> Layout:
    lines = block.lines[:: len(block.lines) // _SAMPLE + 1]
    columns = [
        Column(index, heading, [cell for line in lines if not is_unknown(cell := cell_at(line, index))])
        for index, heading in enumerate(block.headings)
    ]
    layout = Layout(block, columns)
    recalled = mappings.recall(_PURPOSE, block.headings) if block.header else None
    if recalled:
        _apply(layout, recalled.meaning)
    for column in columns:
        if not column.is_settled and column.kind in _PLAINLY:
            column.meaning, column.quantity = _PLAINLY[column.kind], read_heading(column.heading).quantity
    _drop_what_does_not_fit(layout, currency)
    _find_codes(catalog, layout)
    layout.doubts += _unclear_columns(layout)
    for remark in _weighty_remarks(layout):
        if not recalled or remark not in recalled.meaning["remarks"]:
            layout.doubts.append(_("The file says “%s”. Prices here are for one piece, before tax.") % remark)
            layout.per = layout.per or pieces_priced(remark)
    has_money = any(one.kind is Kind.OTHER_PRICE or one.meaning for one in columns)
    layout.is_used = has_money and not block.page.hidden
    return layout


def _weighty_remarks(layout: Layout) -> list[str]:
    return [remark for remark in layout.remarks if pieces_priced(remark) or says_taxed(remark)]


def _apply(layout: Layout, said: dict[str, Any]) -> None:
    """Give each column the meaning of the one stored under its heading, or else under its heading but for the year."""
    layout.per, layout.mark, layout.is_remembered = said["per"], said["mark"], True
    headings, stored = [one.heading for one in layout.columns], said["columns"]
    is_same = headings == [heading for heading, _meaning, _quantity in stored]
    keys = Counter(map(mappings.heading_key, headings))
    for column in layout.columns:
        key = mappings.heading_key(column.heading)
        like = [stored[column.index]] if is_same else [one for one in stored if mappings.heading_key(one[0]) == key]
        if is_same or (key and len(like) == keys[key] == 1):
            column.meaning, column.quantity, column.is_settled = Meaning(like[0][1]), like[0][2], True


def _drop_what_does_not_fit(layout: Layout, currency: str) -> None:
    """Leave out a column of dates headed “From”, and prices in another currency beside those in ours."""
    for column in layout.having(Meaning.LEAST):
        if not column.is_settled and not any(map(cells.least_in, column.sample)):
            column.meaning = Meaning.NONE
    prices = layout.having(Meaning.PRICE, Meaning.BREAK)
    foreign = [one for one in prices if not one.is_settled and cells.foreign_sign(one.heading, currency)]
    for column in foreign if len(foreign) < len(prices) else ():
        column.meaning, column.quantity = Meaning.NONE, None


def _find_codes(catalog: Catalog, layout: Layout) -> None:
    """Headings such as “Código” serve for both kinds of code, so go by which column holds the catalogue's."""
    free = [one for one in layout.columns if not one.is_settled and not one.meaning]
    named = [one for one in free if one.kind in CODES]
    if not layout.one(Meaning.CODE):
        for among in (named, [one for one in free if one.kind is Kind.UNKNOWN]):
            hits = {one.index: sum(bool(by_order_code(catalog, as_text(cell))) for cell in one.sample) for one in among}
            close = [one for one in among if 2 * hits[one.index] >= max(hits.values()) > 0]
            close.sort(key=lambda one: (one.kind is not Kind.CODE, one.kind is Kind.ITEM, -hits[one.index]))
            if close:
                close[0].meaning = Meaning.CODE
                rivals = [one for one in close[1:] if one.kind is close[0].kind and one.sample != close[0].sample]
                if rivals or (among is not named and named):
                    layout.doubts.append(_("It is not clear that the order code is in %s.") % close[0].name)
                break
    rest = [one for one in named if not one.meaning]
    known = [one for one in rest if any(with_item_number(catalog, as_text(cell)) for cell in one.sample)]
    if not layout.one(Meaning.CODE) and (left := [one for one in rest if one not in known]) and not known:
        min(left, key=lambda one: (one.kind is not Kind.CODE, one.kind is Kind.ITEM)).meaning = Meaning.CODE
    rest = [one for one in rest if not one.meaning and one.kind is not Kind.CODE]
    own = known or [one for one in rest if one.kind is Kind.ITEM] or rest
    # “Artículo” may also head descriptions.
    own = [
        one for one in own if 2 * sum(cell.count(" ") > 1 or _is_words(cell) for cell in one.sample) <= len(one.sample)
    ]
    for column in own if not layout.one(Meaning.ITEM) else ():
        column.meaning = Meaning.ITEM


def _is_words(cell: str) -> bool:
    return not any(letter.isdigit() for letter in cell) and not cell.isupper()


def _unclear_columns(layout: Layout) -> Iterator[str]:
    """Propose a meaning for the columns that may change what a price is, and say where that is a guess."""
    code, has_price = layout.one(Meaning.CODE), bool(layout.one(Meaning.PRICE))
    for column in layout.columns:
        if column.is_settled or column.meaning:
            continue
        counts = {cells.least_in(cell) for cell in column.sample} - {None, 1}
        if column.kind is Kind.PRICE_AT:
            quantity = read_heading(column.heading).quantity
            if has_price:
                column.meaning, column.quantity = Meaning.BREAK, quantity
            else:
                column.meaning, layout.per = Meaning.PRICE, quantity
            if not has_price or quantity in (100, 1000):
                yield _("It is not clear whether %s is the price of that many pieces, or of each.") % column.name
        elif column.kind is Kind.QUANTITY and counts and not layout.one(Meaning.LEAST):
            column.meaning = Meaning.LEAST if code and _repeats(layout.block, code) else Meaning.NONE
            if not column.meaning:
                yield _("It is not clear whether %s is stock, a least quantity or the pieces priced.") % column.name
        elif column.kind is Kind.UNIT and counts and not layout.one(Meaning.PER):
            column.meaning = Meaning.PER
            yield _("It is not clear that %s says how many pieces a price is for.") % column.name
        elif column.sample and (quantity := _bare_quantity(column.heading)):
            column.meaning, column.quantity = (Meaning.BREAK, quantity) if quantity > 1 else (Meaning.PRICE, None)
            yield _("It is not clear that %s holds prices from that quantity.") % column.name
    if code and not layout.having(Meaning.PRICE, Meaning.BREAK):
        unknown = (one for one in layout.columns if one.kind is Kind.UNKNOWN and not (one.meaning or one.is_settled))
        if amounts := [one for one in unknown if 2 * sum(map(cells.is_price, one.sample)) > len(one.sample)]:
            if len(amounts) == 1:
                amounts[0].meaning = Meaning.PRICE
            message = _("It is not clear that the list price, before tax and discounts, is in %s.")
            yield message % _(" or ").join(one.name for one in amounts)


def _repeats(block: Block, code: Column) -> bool:
    codes = [cell for cell in block.column(code.index) if cell]
    return len(set(codes)) < len(codes)


def _bare_quantity(heading: str) -> int:
    """The quantity that a heading such as “10” may stand for, or 0. A year is none."""
    number = int(heading) if heading.isdecimal() and len(heading) < 7 else 0
    return 0 if 2020 <= number < 2050 else number
