"""The cells of a price list: prices, quantities, stock and words. A fault is a ValidationError."""

import re
from collections.abc import Iterable
from decimal import Decimal

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from catalog import figures
from catalog.sheets.cells import Number, Unreadable, as_text, is_unknown
from catalog.values.money import amount_in, currencies_named, read_price
from catalog.values.reading import LONGEST
from quotes.prices.headings import currency_signs, pieces_priced

LONGEST_TEXT = 60
_MOST_STOCK = 2_000_000_000
_ON_REQUEST = re.compile(
    r"(?:precio |price )?(?:(?:a|bajo|seg[uú]n|on|upon|by) )?"
    r"(?:consult\w*(?: precio)?|cons|petici[oó]n|pedido|demanda|request|application|enquiry|convenir)"
    r"|p\.?o\.?[ar]|tb[acd]|rfq|call|ask|call for price|ask us|quote",
    re.IGNORECASE,
)
_NO_STOCK = re.compile(r"no|none|agotado|sin (?:stock|existencias)|out of stock|sold out", re.IGNORECASE)
_PIECES = r"(?: ?(?:u|uds?|un|unid|unidad(?:es)?|pcs?|pzs?|pzas?|piezas?|pieces?|units?|ea|each)\.?)?"
_WHOLE = r"([0-9]{1,3}(?:[., ][0-9]{3}){1,2}|[0-9]{1,7})(?:[.,]0{1,2}|[.,]0{4})?"
_LEAST = re.compile(
    rf"(?:desde|from|a partir de|>=|≥|\+)? ?{_WHOLE}(?: ?(?:-|–|a|to) ?[0-9.,]+)?{_PIECES} ?(?:\+|o m[aá]s|or more)?",
    re.IGNORECASE,
)
_STOCK = re.compile(rf"([+−-]?[0-9][0-9.,' ]*?(?:e[+-][0-9]{{1,2}})?){_PIECES}", re.IGNORECASE)
_PER_SUFFIX = re.compile(rf" ?(?:/|per|por|x) ?1[.,]?0{{1,3}}{_PIECES}$", re.IGNORECASE)
_FIGURES = re.compile(r"[0-9][0-9.,]*[0-9]")


def proven_marks(cells: Iterable[str]) -> set[str]:
    """The decimal marks that these cells prove. A workbook's numbers prove nothing of its texts."""
    texts = {cell for cell in cells if not isinstance(cell, Number | Unreadable)}
    return figures.decimal_marks(found[0] for text in texts if (found := _FIGURES.search(text[:LONGEST])))


def _checked(cell: str) -> str:
    if isinstance(cell, Unreadable):
        raise ValidationError(cell.fault)
    return cell


def is_on_request(cell: str) -> bool:
    """
    >>> [is_on_request(cell) for cell in ("consultar", "A consultar", "P.O.A.", "price on request", "12")]
    [True, True, True, True, False]
    """
    return bool(_ON_REQUEST.fullmatch(cell.strip(" .*()¡!")))


def is_price(cell: str) -> bool:
    return read_price(cell) is not None


def price_in(cell: str, currency: str, mark: str) -> tuple[Decimal, int | None]:
    """The amount, and the pieces that it is for if the cell says so.

    >>> price_in("8,50 €/100", "EUR", "")
    (Decimal('8.5'), 100)
    """
    per = _PER_SUFFIX.search(_checked(cell)[: LONGEST + 1])
    amount = amount_in(cell[: per.start()] if per else cell, currency, mark)
    if amount < 0:
        raise ValidationError(_("A price cannot be negative."))
    return amount, pieces_priced(per[0]) if per else None


def foreign_sign(text: str, currency: str) -> str:
    """The other currency that a text names, unless it names ours too."""
    signs = currency_signs(text)
    return "" if not signs or any(currency in currencies_named(sign) for sign in signs) else signs[0]


def check_currency(cell: str, currency: str) -> None:
    if not is_unknown(_checked(cell)) and cell.upper() != currency and currency not in currencies_named(cell):
        raise ValidationError(other_currency(cell, currency))


def other_currency(sign: str, currency: str) -> str:
    return _("This price is in %(typed)s, but prices here are in %(currency)s.") % {"typed": sign, "currency": currency}


def least_in(cell: str) -> int | None:
    """The quantity at which a range starts.

    >>> [least_in(cell) for cell in ("10", "1.000+", "10-49", "desde 5 uds", "0", "2,5", "01/01/2027")]
    [10, 1000, 10, 5, 1, None, None]
    """
    found = None if isinstance(cell, Unreadable) else _LEAST.fullmatch(cell[:LONGEST])
    return max(int(re.sub("[., ]", "", found[1])), 1) if found else None


def count_in(cell: str, mark: str) -> int:
    """A least quantity, or the pieces that a price is for. An empty cell or a bare unit is one."""
    if is_unknown(_checked(cell)) or re.fullmatch(_PIECES, cell, re.IGNORECASE):
        return 1
    if (number := _number(cell, mark)) is not None and number.is_integer() and 0 <= number < 10**7:
        return max(int(number), 1)
    if count := least_in(cell) or pieces_priced(f"/{cell.removeprefix('/')}"):
        return count
    raise ValidationError(_("Enter a whole number of pieces."))


def _number(cell: str, mark: str) -> float | None:
    found = _STOCK.fullmatch(cell[:LONGEST])
    numbers = figures.readings(found[1]) if found else {}
    if mark not in numbers and len(set(numbers.values())) > 1:
        one, other = (figures.to_type(number) for number in sorted(numbers.values()))
        raise ValidationError(_("This can be read two ways. Type %(other)s or %(one)s.") % {"one": one, "other": other})
    return numbers.get(mark, next(iter(numbers.values()), None))


def stock_in(cell: str, mark: str) -> int | None:
    """Whole pieces, or None if the cell gives no number. Stock that is oversold is none.

    >>> [stock_in(cell, ",") for cell in ("4.000", "4,000", "12 uds", "-3", "agotado", "yes")]
    [4000, 4, 12, 0, 0, None]
    """
    if isinstance(cell, Unreadable) or (number := _number(cell, mark)) is None:
        return 0 if _NO_STOCK.fullmatch(cell) else None
    if number > _MOST_STOCK:
        raise ValidationError(_("This number is too large."))
    return max(int(number), 0)


def item_number_in(cell: str) -> str:
    """A script writes 7001 as 7001.0, and a spreadsheet cuts a long number down to 8.41E+12."""
    if re.fullmatch(r"[0-9](?:[.,][0-9]+)?E\+[0-9]{2}", _checked(cell) if cell else ""):
        raise ValidationError(
            _("A spreadsheet has cut this number short. Format the column as text, and export again.")
        )
    return re.sub(r"^([0-9]{3,})\.0$", r"\1", text_in(cell))


def text_in(cell: str) -> str:
    text = "" if is_unknown(cell) else " ".join(as_text(cell).split())
    if len(text) > LONGEST_TEXT or not text.isprintable():
        raise ValidationError(_("Enter at most %s printable characters.") % LONGEST_TEXT)
    return text
