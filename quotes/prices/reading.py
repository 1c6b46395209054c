"""Reads a price list's tables into what they say of each part."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from decimal import ROUND_HALF_UP, Decimal
from typing import Any, NamedTuple

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from catalog import figures
from catalog.parts.price_list import with_item_number
from catalog.sheets.blocks import find_blocks
from catalog.sheets.cells import Line, Unreadable, as_text, is_unknown
from catalog.sheets.lines import cell_at, text_of
from catalog.sheets.pages import read_pages
from catalog.snapshot import Catalog, PartData
from quotes import money
from quotes.lists.codes import by_order_code
from quotes.prices import cells
from quotes.prices.exporting import HEADINGS
from quotes.prices.headings import CODES, Kind, currency_signs, pieces_priced, read_heading, time_unit
from quotes.prices.layout import Column, Layout, Meaning, propose

_PLACES, _TOO_DEAR = Decimal("0.0001"), 10**7  # as `price_field` stores them
_LONGEST_QUOTED = 120


class Remark(NamedTuple):
    place: str
    subject: str
    text: str = ""

    def __str__(self) -> str:
        return ": ".join(filter(None, self))


@dataclass(slots=True)
class Said:
    """All that the file says of one part. What it does not mention is absent."""

    place: str  # of its first row
    prices: dict[int, Decimal | None] = field(default_factory=dict)  # by least quantity; None is on request
    facts: dict[str, Any] = field(default_factory=dict)  # by the names of `Entry`
    has_breaks: bool = False  # its table has a place for them, so an empty one means none
    is_priced: bool = False  # its table has prices
    has_single_price: bool = False  # its table has a column for the price of one piece
    places: dict[int | str, str] = field(default_factory=dict)  # the row of each price and fact


@dataclass
class Reading:
    said: dict[PartData, Said] = field(default_factory=dict)
    errors: list[Remark] = field(default_factory=list)
    unknown: list[Remark] = field(default_factory=list)
    passed_over: list[Remark] = field(default_factory=list)
    notes: list[Remark] = field(default_factory=list)


def layouts_of(catalog: Catalog, data: bytes, currency: str) -> list[Layout]:
    """Each table of a file, with the reading that is proposed for it."""
    layouts = []
    for page in read_pages(data):
        blocks = find_blocks(page, _is_header)
        for block in blocks if blocks and blocks[0].header else find_blocks(page):
            layouts.append(propose(catalog, block, currency))
    if not any(layout.block.lines for layout in layouts):
        raise ValidationError(_("The file has no rows of prices."))
    usable = [one for one in layouts if one.is_used and one.having(Meaning.CODE, Meaning.ITEM)]
    usable = usable or [max(layouts, key=lambda one: (not one.block.page.hidden, len(one.block.lines)))]
    for layout in layouts:
        layout.is_used = any(layout is one for one in usable)
    return layouts


def _is_header(line: Line) -> bool:
    """A word for a code, beside another known heading. Cells that start with a digit are not looked up."""
    if not any(
        read_heading(cell).kind in CODES for cell in line.cells if cell[:1].isalpha() and not cell[-1].isdigit()
    ):
        return False
    return sum(read_heading(cell).kind is not Kind.UNKNOWN for cell in line.cells if cell) > 1


def read(catalog: Catalog, layouts: list[Layout], currency: str) -> Reading:
    reading = Reading()
    names_pages = len({layout.block.page.title for layout in layouts}) > 1
    for layout in layouts:
        _Table(catalog, layout, currency, reading, layout.block.page.title if names_pages else "").read()
    return reading


class _Table:
    def __init__(self, catalog: Catalog, layout: Layout, currency: str, reading: Reading, page: str) -> None:
        self.catalog, self.layout, self.currency, self.reading, self.page = catalog, layout, currency, reading, page
        self.block, self.prices = layout.block, layout.having(Meaning.PRICE, Meaning.BREAK)
        self.column = {one.meaning: one for one in layout.columns}
        self.per = {one.index: pieces_priced(one.heading) for one in self.prices}
        figured = layout.having(Meaning.PRICE, Meaning.BREAK, Meaning.STOCK) if layout.is_used else []
        marks = cells.proven_marks(cell for one in figured for cell in self.block.column(one.index))
        self.mark = marks.pop() if len(marks) == 1 else layout.mark
        self.is_export = bool(self.prices) and self.block.headings[: len(HEADINGS)] == HEADINGS
        self.row_word = _("row %s")

    def _place(self, line: Line) -> str:
        row = self.row_word % line.number
        return f"{self.page}, {row}" if self.page else row

    def _pass_over(self, line: Line, why: str = "") -> None:
        self.reading.passed_over.append(Remark(self._place(line), text_of(line)[:_LONGEST_QUOTED], why))

    def read(self) -> None:
        block, reading = self.block, self.reading
        if not self.layout.is_used:
            for line in (block.header, *block.lines, *block.titles)[block.header is None :][:1]:
                if line:
                    self._pass_over(line, _("this whole table is not imported"))
            return
        if faults := [*self.layout.faults(), *self._other_currencies()]:
            reading.errors += (Remark(self.page, "", fault) for fault in faults)
            return
        for column in self.layout.having(Meaning.NONE):
            if column.heading or column.sample:
                reading.passed_over.append(Remark(self.page, column.name, _("this column is not imported")))
        for line in sorted((*block.titles, *block.totals, *block.notes), key=lambda line: line.number):
            self._pass_over(line)
        part = None
        for line in block.lines:
            if part := self._part(line, part):
                try:
                    self._row(line, part)
                except _FaultError as fault:
                    reading.errors.append(Remark(self._place(line), part.code, str(fault)))

    def _other_currencies(self) -> Iterator[str]:
        """A heading's currency counts, or else the titles', unless the rows give their own."""
        units = self.block.units_line
        for column in self.prices:
            named = f"{column.heading} {cell_at(units, column.index) if units else ''}"
            is_named = Meaning.CURRENCY in self.column or any(map(currency_signs, column.sample[:20]))
            if not currency_signs(named) and not is_named:
                named = " ".join(self.layout.remarks)
            if sign := cells.foreign_sign(named, self.currency):
                yield f"{column.name}: {cells.other_currency(sign, self.currency)}"

    def _cell(self, line: Line, meaning: Meaning) -> str:
        return cell_at(line, self.column[meaning].index) if meaning in self.column else ""

    def _part(self, line: Line, above: PartData | None) -> PartData | None:
        """The part that a row is about. A row of a quantity break may leave its code to the row above."""
        code, item = (self._cell(line, meaning) for meaning in (Meaning.CODE, Meaning.ITEM))
        if code and not is_unknown(code):
            parts = list(filter(None, [self.catalog.parts.get(code) or by_order_code(self.catalog, as_text(code))]))
        elif item and not is_unknown(item):
            parts = with_item_number(self.catalog, code := as_text(item))
        elif above and self._cell(line, Meaning.LEAST) and self._continues(line):
            return above
        else:
            self._pass_over(line, _("it has no code"))
            return None
        if len(parts) == 1:
            return parts[0]
        if parts:
            why = _("it may be %s") % _(" or ").join(part.code for part in parts)
        else:
            why = code.fault if isinstance(code, Unreadable) else ""
        self.reading.unknown.append(Remark(self._place(line), as_text(code)[:_LONGEST_QUOTED], why))
        return None

    def _continues(self, line: Line) -> bool:
        """A row that starts again at one piece is another article, which lacks a code."""
        return (cells.least_in(self._cell(line, Meaning.LEAST)) or 1) > 1

    def _value(self, line: Line, column: Column, read: Callable[..., Any], *more: str) -> Any:
        cell = cell_at(line, column.index)
        try:
            return read(cell, *more)
        except ValidationError as error:
            quoted = _("“%s”") % as_text(cell)[:_LONGEST_QUOTED]
            raise _FaultError(f"{column.name}, {quoted}: {error.messages[0]}") from error

    def _count(self, line: Line, meaning: Meaning) -> int | None:
        if not self._cell(line, meaning):
            return None
        return int(self._value(line, self.column[meaning], cells.count_in, self.mark))

    def _row(self, line: Line, part: PartData) -> None:
        self._check_length(line)
        place = self._place(line)
        said = self.reading.said.get(part) or self.reading.said.setdefault(part, Said(place))
        said.has_breaks |= Meaning.BREAK in self.column or Meaning.LEAST in self.column
        said.is_priced |= bool(self.prices)
        said.has_single_price |= Meaning.PRICE in self.column and Meaning.LEAST not in self.column
        if self.is_export and not any(cell_at(line, one.index) for one in self.prices):
            said.prices.setdefault(1, None)
            said.places.setdefault(1, place)
        if Meaning.CURRENCY in self.column:
            self._value(line, self.column[Meaning.CURRENCY], cells.check_currency, self.currency)
        for column in self.prices:
            if not is_unknown(cell := cell_at(line, column.index)):
                least = column.quantity or self._count(line, Meaning.LEAST) or 1
                price = None if cells.is_on_request(cell) else self._price(line, column, part)
                if said.prices.setdefault(least, price) != price:
                    raise _disagreement(column, said.places[least], said.prices[least], price)
                said.places.setdefault(least, place)
        for column, value in self._facts(line, part):
            name = column.meaning.value
            if said.facts.get(name) in (None, ""):
                said.facts[name], said.places[name] = value, place
            elif value not in (None, "", said.facts[name]):
                raise _disagreement(column, said.places[name], said.facts[name], value)

    def _check_length(self, line: Line) -> None:
        """Between commas, an unquoted 34,50 would be read as 34, and move every later cell."""
        header = self.block.header
        if self.block.page.delimiter == "," and header and len(line.cells) > len(header.cells):
            is_split = any(cell_at(line, one.index + 1)[:1].isdigit() for one in self.prices)
            if is_split or any(line.cells[len(header.cells) :]):
                raise _FaultError(_("The row has more cells than the headings. Put quotes around a cell with a comma."))

    def _price(self, line: Line, column: Column, part: PartData) -> Decimal:
        amount, per = self._value(line, column, cells.price_in, self.currency, self.mark)
        exact: Decimal = amount / (
            per or self._count(line, Meaning.PER) or self.per[column.index] or self.layout.per or 1
        )
        if exact >= _TOO_DEAR or not 0 < (price := exact.quantize(_PLACES, ROUND_HALF_UP)) < _TOO_DEAR:
            if not exact:
                return Decimal(0)
            raise _FaultError(f"{column.name}: {_('A unit price must lie between 0.0001 and 9,999,999.')}")
        if price != exact:
            rounded = _("the unit price is rounded to %s") % money.written(price)
            self.reading.notes.append(Remark(self._place(line), part.code, rounded))
        return price

    def _facts(self, line: Line, part: PartData) -> Iterator[tuple[Column, Any]]:
        if (column := self.column.get(Meaning.ITEM)) and not is_unknown(self._cell(line, Meaning.CODE)):
            yield column, self._value(line, column, cells.item_number_in)
        if column := self.column.get(Meaning.STOCK):
            stock, cell = self._value(line, column, cells.stock_in, self.mark), cell_at(line, column.index)
            if stock is None and cell and not is_unknown(cell):
                unread = _("the stock “%s” is no number, and is left unknown") % cell[:_LONGEST_QUOTED]
                self.reading.notes.append(Remark(self._place(line), part.code, unread))
            yield column, stock
        if column := self.column.get(Meaning.LEAD_TIME):
            text = self._value(line, column, cells.text_in)
            is_bare = len(text) < 10 and figures.readings(text)
            yield column, f"{text} {time_unit(column.heading).lower()}".strip() if is_bare else text


class _FaultError(Exception):
    pass


def _disagreement(column: Column, place: str, *values: Any) -> _FaultError:
    first, second = (
        _("on request") if value is None else money.written(value) if isinstance(value, Decimal) else value
        for value in values
    )
    message = _("%(column)s is %(second)s here, but %(first)s in %(place)s. Keep one of them.")
    return _FaultError(message % {"column": column.name, "first": first, "second": second, "place": place})
