"""Money is decimal. Each printed amount is rounded to the cent once, and totals add up those amounts."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal

from catalog import figures

CENT = Decimal("0.01")


def cents(amount: Decimal) -> Decimal:
    """
    >>> cents(Decimal("0.125"))
    Decimal('0.13')
    """
    return amount.quantize(CENT, ROUND_HALF_UP)


def line_amount(unit_price: Decimal, quantity: int, discount_percent: Decimal) -> Decimal:
    """
    >>> line_amount(Decimal("19.99"), 3, Decimal("12.5"))
    Decimal('52.47')
    """
    return cents(unit_price * quantity * (100 - discount_percent) / 100)


def shortest(amount: Decimal) -> Decimal:
    """With its cents, and no further zeros."""
    return cents(amount) if amount == cents(amount) else amount.normalize()


def written(amount: Decimal) -> str:
    """Write an amount with its cents, and with a unit price's further digits where it has any.

    >>> written(Decimal("1234.5000")), written(Decimal("0.0350"))
    ('1,234.50', '0.035')
    """
    shown = shortest(amount)
    return figures.grouped(f"{shown:f}") if figures.uses_comma() else f"{shown:,f}"


def percent(share: Decimal) -> str:
    """
    >>> percent(Decimal("10.00")), percent(Decimal("7.50"))
    ('10%', '7.5%')
    """
    return figures.percent(figures.localised(f"{share.normalize():f}"))


@dataclass(frozen=True)
class Totals:
    subtotal: Decimal
    discount: Decimal
    net: Decimal
    tax: Decimal
    total: Decimal


def totals(amounts: Iterable[Decimal], discount_percent: Decimal, tax_percent: Decimal) -> Totals:
    """Add up the amounts, and apply the discount and the tax. Tax is on what is left after the discount.

    >>> totals([Decimal("59.97")], Decimal(10), Decimal(21)).total
    Decimal('65.30')
    """
    subtotal = sum(amounts, Decimal("0.00"))
    discount = cents(subtotal * discount_percent / 100)
    tax = cents((subtotal - discount) * tax_percent / 100)
    return Totals(subtotal, discount, subtotal - discount, tax, subtotal - discount + tax)
