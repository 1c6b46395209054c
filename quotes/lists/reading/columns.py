"""What each column of a table means. Where that is not certain, it is a proposal, with the reason for the doubt."""

import re
from contextlib import suppress
from dataclasses import dataclass
from itertools import pairwise

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from catalog.snapshot import Catalog, PartData
from catalog.terms import Role
from catalog.values import reading
from catalog.values.money import read_price
from quotes.lists.codes import may_be_figure, resolve
from quotes.lists.reading import headings, quantities, sentences
from quotes.lists.reading.headings import Meaning
from quotes.lists.reading.layout import Table
from quotes.lists.reading.rows import SENTENCE, SPACE


@dataclass(frozen=True)
class Columns:
    meanings: list[Meaning]
    doubt: str = ""

    def places(self, meaning: Meaning) -> list[int]:
        return [at for at, one in enumerate(self.meanings) if one == meaning]


def part_in(catalog: Catalog, cell: str) -> PartData | None:
    """The part that a cell names, alone or among words: “ROTAR 105V”."""
    if part := resolve(catalog, cell):
        return part
    cell = " ".join(cell.split())
    with suppress(ValidationError):
        found = sentences.wanted(catalog, cell) if " " in cell else []
        # A number beside the code may be a size that the part does not have.
        if len(found) == 1 and not re.match(r"\W*[xX]?\W*[0-9]", cell[found[0].end :]):
            return None if re.search(r"[0-9] ?[xX×*]? ?$", cell[: found[0].start]) else found[0].part
    return None


def figures_of(part: PartData, meaning: Meaning) -> tuple[float, ...]:
    """The figures in mm that a list may give for a part's bore or length."""
    if meaning == Meaning.LENGTH:
        return (part.length_mm,) if part.length_mm else ()
    return part.bores_mm or tuple(filter(None, [part.number(Role.FITS_DIAMETER)]))


def propose(catalog: Catalog, table: Table) -> Columns:
    if table.delimiter == SENTENCE:
        return Columns([Meaning.CODE, Meaning.QUANTITY, Meaning.NOTE])
    named = [headings.meaning_of(table.heading(at)) for at in range(table.width)]
    code, code_doubt = _code_column(catalog, table, named)
    parts = [part_in(catalog, cell) for cell in table.column(code)]
    likely = [one or _by_content(table, at, parts, is_first=at < code) for at, one in enumerate(named)]
    likely = [Meaning.NOTE if one == Meaning.CODE else one for one in likely]
    likely[code] = Meaning.CODE
    quantity, doubt = _quantity_column(table, named, likely, parts)
    meanings: list[Meaning] = [Meaning.OTHER if one == Meaning.QUANTITY else one for one in likely]
    if quantity is not None:
        meanings[quantity] = Meaning.QUANTITY
    return Columns(meanings, code_doubt or doubt)


def _quantity_column(
    table: Table, named: list[Meaning | None], likely: list[Meaning], parts: list[PartData | None]
) -> tuple[int | None, str]:
    which, code = _("Which column is the quantity?"), likely.index(Meaning.CODE)
    others = [at for at in range(len(likely)) if at != code]
    numeric = [at for at in others if _is_numeric(table.column(at))]
    headed = [at for at in others if named[at] == Meaning.QUANTITY]
    marked = [at for at in numeric if not named[at] and all(map(quantities.is_marked, _filled(table, at)))]
    if stated := [at for at in headed if at in numeric] or marked or headed[:1]:
        return stated[0], which if len(stated) > 1 else ""
    if not numeric:
        notes = (cell for at in others if likely[at] == Meaning.NOTE for cell in table.column(at))
        return None, which if not table.header and any(re.search("[0-9]", cell) for cell in notes) else ""

    def unlikeliness(at: int) -> tuple[bool, int, bool]:
        is_first_position = at == 0 and table.rows[0].cell(at) in ("1", "10")
        return likely[at] != Meaning.QUANTITY, sum(_agreements(table, at, parts, Meaning.BORE)), is_first_position

    best = min((at for at in numeric if not named[at]), key=unlikeliness, default=None)
    if best is None or len(numeric) > 1 or table.header:
        return best, which
    return best, _sole_number_doubt(table, best, likely[best], code)


def _agreements(table: Table, at: int, parts: list[PartData | None], meaning: Meaning) -> list[bool]:
    """For each part that has a bore, or a length, whether the column gives it."""
    owns = (figures_of(part, meaning) if part else () for part in parts)
    return [bool(quantities.numbers(cell) & {*own}) for cell, own in zip(table.column(at), owns, strict=True) if own]


def _code_column(catalog: Catalog, table: Table, named: list[Meaning | None]) -> tuple[int, str]:
    doubt = _("Which column holds the codes?")
    places = [at for at, one in enumerate(named) if one in (None, Meaning.CODE, Meaning.POSITION)]
    titled = [at for at in places if named[at] == Meaning.CODE]
    found = {at: [_sure(catalog, cell, is_titled=at in titled) for cell in table.column(at)] for at in places}
    holding = sorted(
        (at for at in places if any(found[at])), key=lambda at: (-sum(map(bool, found[at])), at not in titled)
    )
    if holding:
        best, *others = holding
        rivals = [at for at in others if at in titled or best not in titled]
        differ = any(one and one is not ours for at in rivals for one, ours in zip(found[at], found[best], strict=True))
        return best, doubt if differ else ""
    texts = [
        at
        for at in range(table.width)
        if named[at] != Meaning.NOTE and _filled(table, at) and not _is_numeric(table.column(at))
    ]
    for at in [*titled, *texts]:
        is_order_line = headings.plain(table.heading(at)) in headings.ORDER_LINE
        if not is_order_line and any(part_in(catalog, cell) for cell in table.column(at)):
            return at, doubt if titled and at not in titled else ""
    if titled:
        return titled[0], ""
    damaged = [at for at in places if any(resolve(catalog, cell) for cell in table.column(at))]
    if damaged:
        return damaged[0], doubt if texts or len(damaged) > 1 else ""
    return (texts[0], "") if texts else (0, "")


def _sure(catalog: Catalog, cell: str, *, is_titled: bool) -> PartData | None:
    part = resolve(catalog, cell)
    return part if part and (is_titled or not may_be_figure(cell, part)) else None


def _filled(table: Table, at: int) -> list[str]:
    return [cell for cell in table.column(at) if cell]


def _is_numeric(cells: list[str]) -> bool:
    return any(map(quantities.numbers, cells))


def _by_content(table: Table, at: int, parts: list[PartData | None], *, is_first: bool) -> Meaning:
    cells = _filled(table, at)
    if not _is_numeric(cells):
        if cells and all((price := read_price(cell)) and price.sign for cell in cells):
            return Meaning.PRICE
        if cells and all((value := reading.read(cell)) and value.is_diameter for cell in cells):
            return Meaning.BORE
        return Meaning.NOTE if cells and not table.heading(at) else Meaning.OTHER
    numbers = [min(quantities.numbers(cell), default=0) for cell in table.column(at)]
    if _is_position([number for number in numbers if number], cells, is_first=is_first):
        return Meaning.POSITION
    for meaning in (Meaning.BORE, Meaning.LENGTH):
        agree = _agreements(table, at, parts, meaning)
        if agree and (all(agree) or (sum(agree) > 1 and 2 * sum(agree) >= len(agree))):
            return meaning
    if all(re.search(r"[.,][0-9]{1,2}$", cell) for cell in cells) and not all(
        one.is_integer() for one in map(float, numbers)
    ):
        return Meaning.PRICE
    fractional = sum(not float(one).is_integer() for one in numbers)
    return Meaning.PRICE if fractional > 1 and 2 * fractional >= len(cells) else Meaning.QUANTITY


def _is_position(numbers: list[float], cells: list[str], *, is_first: bool) -> bool:
    """Whether numbers run as positions do. Those before the code need less to be suspected."""
    if any(re.fullmatch("0[0-9]+", cell) for cell in cells) and is_first:
        return True
    steps = {after - before for before, after in pairwise(numbers)}
    if len(numbers) < (2 if is_first else 3) or min(steps) <= 0:
        return False
    if len(steps) == 1 and (steps <= {1, 10} or (len(numbers) > 2 and steps == {numbers[0]})):
        return True
    return is_first and len(numbers) > 2 and (numbers[0] == 1 or all(number % 10 == 0 for number in numbers))


def _sole_number_doubt(table: Table, at: int, meaning: Meaning, code: int) -> str:
    """Why the only column of numbers, which has no heading, may not be the quantity."""
    is_alone = len(table.rows) == 1
    if meaning == Meaning.POSITION:
        return _("These numbers run like item numbers. Are they quantities?")
    if meaning in (Meaning.BORE, Meaning.LENGTH) and not (is_alone and table.delimiter == SPACE):
        return _("These numbers are also the parts' own sizes. Are they quantities?")
    if meaning == Meaning.PRICE and not is_alone:
        return _("These numbers look like prices. Are they quantities?")
    if table.delimiter == SPACE and at not in (0, code + 1):
        return _("This number stands apart from its code. Is it the quantity?")
    return ""
