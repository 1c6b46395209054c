"""The fields of one line in the offer's editor."""

from decimal import Decimal
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from catalog import figures
from catalog.admin.inlines import AmountField
from catalog.models.checks import one_line
from quotes import money
from quotes.lists.lines import LONGEST_DESCRIPTION, MOST_QUANTITY, PlainText, QuantityField


def price_to_type(price: Decimal | None) -> str:
    """A price as people write it, with a further zero where its mark could be taken for a thousands separator.

    >>> [price_to_type(Decimal(price)) for price in ("1234.5000", "0.0350", "1.2340")]
    ['1234.50', '0.035', '1.2340']
    """
    text = "" if price is None else f"{money.shortest(price):f}"
    text += "0" if len(set(figures.readings(text).values())) > 1 else ""
    return text.replace(".", ",") if figures.uses_comma() else text


class PercentField(AmountField):
    def to_python(self, value: Any) -> Any:
        return super().to_python(value.strip().removesuffix("%") if isinstance(value, str) else value)


def line_field(cell: str, position: int, currency: str) -> forms.Field:
    field: forms.Field
    if cell == "price":
        field = AmountField(currency=currency, min_value=0, max_digits=11, decimal_places=4, required=False)
        label = _("Unit price of line %s")
    elif cell == "discount":
        field = PercentField(min_value=0, max_value=100, max_digits=5, decimal_places=2, required=False)
        label = _("Discount of line %s")
    elif cell == "quantity":
        field = QuantityField(min_value=1, max_value=MOST_QUANTITY, widget=forms.TextInput)
        label = _("Quantity of line %s")
    else:
        longest, label = {
            "code": (100, _("Code of line %s")),
            "description": (LONGEST_DESCRIPTION, _("Description of line %s")),
            "lead": (60, _("Lead time of line %s")),
            "item": (60, _("Item number of line %s")),
        }[cell]
        field = PlainText(max_length=longest, required=False, validators=[one_line])
    field.widget.attrs["aria-label"] = label % position
    if keypad := {"price": "decimal", "discount": "decimal", "quantity": "numeric"}.get(cell):
        field.widget.attrs["inputmode"] = keypad
    return field
