"""The price list as rows of a sheet, which import again with no change."""

from decimal import Decimal

from django.http import HttpResponse

from catalog.models import Part
from catalog.web.downloads import Cell, spreadsheet
from quotes.models import Company
from quotes.prices.lookup import entries_by_id

HEADINGS = ["code", "unit_price", "currency", "item_number", "stock", "lead_time"]


def export(extension: str) -> HttpResponse:
    return spreadsheet(_rows(), "prices", extension)


def _rows() -> list[list[Cell]]:
    """A part whose price is on request has an empty one."""
    entries, currency = entries_by_id(), Company.current().currency
    quantities = sorted({least for entry in entries.values() for least, _price in entry.breaks})
    breaks = [f"unit_price_from_{least}" for least in quantities]
    rows: list[list[Cell]] = [[*HEADINGS, *breaks]]
    for code, part in sorted(Part.objects.values_list("code", "pk")):
        if entry := entries.get(part):
            stock, prices = "" if entry.stock is None else Decimal(entry.stock), dict(entry.breaks)
            row: list[Cell] = [code, _price(entry.unit_price), currency, entry.item_number, stock, entry.lead_time]
            rows.append([*row, *(_price(prices.get(least)) for least in quantities)])
    return rows


def _price(price: Decimal | None) -> Cell:
    """With two decimals or four, and never three, which could be read as thousands."""
    if price is None:
        return ""
    return round(price, 2) if round(price, 2) == price else round(price, 4)
