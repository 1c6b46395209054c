"""Lengths, which the catalogue holds in mm, written in the reader's unit."""

from dataclasses import dataclass
from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from catalog.figures import grouped, listed, rounded
from catalog.models import Column
from catalog.rows import Value
from catalog.snapshot import PartData
from catalog.values.units import MM_PER_INCH


@dataclass(frozen=True, slots=True)
class Lengths:
    inches: bool = False

    @property
    def unit(self) -> str:
        return "in" if self.inches else "mm"

    def to_mm(self, typed: float) -> float:
        return round(typed * MM_PER_INCH, 8) if self.inches else typed

    def number(self, mm: float) -> str:
        """
        >>> Lengths().number(101.5), Lengths(inches=True).number(16)
        ('101.5', '0.630')
        """
        return grouped(f"{mm / MM_PER_INCH:.3f}") if self.inches else rounded(mm, 6)

    def written(self, mm: float) -> str:
        return f"{self.number(mm)}\u00a0{self.unit}"

    def marked(self, mm: float) -> str:
        """A length where a bare number stands for mm."""
        return self.written(mm) if self.inches else self.number(mm)

    def span(self, low: float, high: float) -> str:
        return self.number(low) if low == high else f"{self.number(low)}–{self.number(high)}"

    def signed(self, mm: float) -> str:
        """A difference, to the last digit that a caliper shows.

        >>> Lengths().signed(0.254), Lengths(inches=True).signed(-0.254), Lengths().signed(-0.001)
        ('+0.25', '−0.010', '0')
        """
        size = self.number(abs(mm if self.inches else round(mm, 2)))
        return "0" if not size.strip("0.,") else ("+" if mm > 0 else "−") + size

    def heading(self, text: object) -> str:
        """A heading that ends in mm, with the reader's unit."""
        return str(text).replace(", mm", f", {self.unit}")

    def bores(self, part: PartData) -> str:
        """Write a part's bores. Two standard bores read “40 or 35”, and two different ends “14 and 12”."""
        plain = _(" or ").join(self.number(size) for size in (part.bore_mm, part.alt_bore_mm) if size)
        if not part.release_bore_mm or part.release_bore_mm == part.bore_mm:
            return plain
        return _(" and ").join(filter(None, (plain, self.number(part.release_bore_mm))))

    def overall(self, part: PartData) -> str:
        """A joint's length, or each stock length of a shaft from closed to extended."""
        if part.row.stock_lengths:
            return listed(self.span(*stock) for stock in part.row.stock_lengths)
        return self.number(part.length_mm) if part.length_mm else ""

    def cell(self, column: Column, value: Value) -> str:
        if not self.inches or column.unit != "mm":
            return column.shown(value.text)
        return "/".join(self.number(mm) for mm in (value.number, value.alt_number) if mm is not None)

    def unit_of(self, column: Column) -> str:
        return self.unit if column.unit == "mm" else column.shown_unit


MILLIMETRES = Lengths()


class UnitsField(forms.ChoiceField):
    def __init__(self, **kwargs: Any) -> None:
        super().__init__(
            label=gettext_lazy("Unit of length"),
            choices=[("mm", gettext_lazy("mm")), ("in", gettext_lazy("inches"))],
            error_messages={"invalid_choice": gettext_lazy("The unit of length is “mm” or “in”.")},
            required=False,
            **kwargs,
        )
