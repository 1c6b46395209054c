"""A price as it is typed or written in a cell, with or without its currency."""

import re
from dataclasses import dataclass
from decimal import Decimal

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from catalog import figures
from catalog.values.reading import LONGEST

_DOLLARS = ("USD", "CAD", "AUD", "NZD", "MXN", "ARS", "CLP", "COP", "UYU", "SGD", "HKD")
_CODES = (*_DOLLARS, "EUR", "GBP", "CHF", "JPY", "CNY", "SEK", "NOK", "DKK", "PLN", "CZK", "HUF", "RON", "BRL", "INR")
# The currencies that each sign or word may stand for.
_CURRENCIES: dict[str, tuple[str, ...]] = {
    **{code: (code,) for code in (*_CODES, "PEN", "TRY", "MAD", "ZAR", "KRW")},
    **dict.fromkeys(("€", "EURO", "EUROS"), ("EUR",)),
    **dict.fromkeys(("$", "DOLLAR", "DOLLARS", "DÓLAR", "DÓLARES", "DOLARES"), _DOLLARS),
    **{"US$": ("USD",), "£": ("GBP",), "¥": ("JPY", "CNY"), "R$": ("BRL",), "₹": ("INR",), "ZŁ": ("PLN",)},
}
_PRICE = re.compile(r"([+−-]?)([^0-9.,+−-]*)([+−-]?[.,]?[0-9](?:[0-9.,'’ ]*[0-9])?)(?:[.,]-?)?([^0-9]*)")
_EACH = re.compile(r" ?(?:/ ?(?:u|ud|unidad|pc|pcs|unit|ea)|each|c/u)\.?$", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Price:
    """`amounts` is by decimal mark. `currencies` holds the ISO codes that `sign`, as written, may stand for."""

    amounts: dict[str, Decimal]
    sign: str = ""
    currencies: tuple[str, ...] = ()

    @property
    def amount(self) -> Decimal | None:
        """The amount, or None where it depends on the decimal mark, as 1.234 does."""
        possible = set(self.amounts.values())
        return possible.pop() if len(possible) == 1 else None

    def may_be_in(self, currency: str) -> bool:
        return not self.sign or bool({*self.currencies} & {currency.upper(), *currencies_named(currency)})


def currencies_named(text: str) -> tuple[str, ...]:
    """The ISO codes that a sign, code or word may stand for.

    >>> currencies_named("€"), currencies_named("gbp"), currencies_named("net")
    (('EUR',), ('GBP',), ())
    """
    return _CURRENCIES.get(text.strip(" .").upper(), ())


def read_price(text: str, currency: str = "") -> Price | None:
    """Read a text that is one price and nothing else. `currency` is a code to know besides the common ones.

    >>> read_price("1.234,50 €").amount, read_price("EUR 34.50").currencies, read_price("1.234").amount
    (Decimal('1234.5'), ('EUR',), None)
    """
    found = _PRICE.fullmatch(_EACH.sub("", " ".join(text.split()))) if len(text) <= LONGEST else None
    if not found or not (numbers := figures.readings(found[1] + found[3])):
        return None
    amounts = {mark: Decimal(figures.exact(number)) for mark, number in numbers.items()}
    signs = [sign for sign in (found[2].strip(), found[4].strip()) if sign]
    if not signs:
        return Price(amounts)
    named = [(sign.upper(),) if sign.upper() == currency.upper() else currencies_named(sign) for sign in signs]
    currencies = tuple(code for code in named[0] if code in named[-1])
    return Price(amounts, signs[-1], currencies) if currencies else None


def amount_in(text: str, currency: str, mark: str = "") -> Decimal:
    """The amount of a price that must be in this currency, or a ValidationError that says what is wrong.

    `mark` is the decimal mark, where the rest of a sheet proves it.

    >>> amount_in("1.234 €", "EUR", ",")
    Decimal('1234')
    """
    if (price := read_price(text, currency)) is None:
        raise ValidationError(_("Enter a number, such as 12.5."), code="invalid")
    if not price.may_be_in(currency):
        message = _("This price is in %(typed)s, but prices here are in %(currency)s.")
        raise ValidationError(message % {"typed": price.sign, "currency": currency}, code="currency")
    if (amount := price.amounts.get(mark, price.amount)) is None:
        one, other = (figures.to_type(float(amount)) for amount in sorted(price.amounts.values()))
        message = _("This can be read two ways. Type %(other)s or %(one)s.") % {"one": one, "other": other}
        raise ValidationError(message, code="ambiguous")
    return amount
