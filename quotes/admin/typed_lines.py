"""An offer's lines as they stand in the editor's fields, and what its buttons do to them. Nothing here is saved.

A line's key is the number of the requested line that it answers, or `p` and a number for an added part, or `f` and a
number for a free line. Its fields are named like `price_3`.
"""

import json
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from django.core.exceptions import BadRequest, ValidationError
from django.utils.translation import gettext as _

from catalog import figures
from catalog.snapshot import Catalog
from quotes.admin.offer_fields import price_to_type
from quotes.lists.codes import resolve
from quotes.lists.judging import Assessed, assess
from quotes.lists.lines import Line, offered_part
from quotes.models import Company, Quote
from quotes.offers import drafts, substitutes
from quotes.offers.drafts import DraftLine
from quotes.prices.lookup import NO_ENTRY, entries_for

Cells = dict[str, str]
_KEY = re.compile(r"[pf]?[1-9][0-9]{0,3}")
_OF_THE_PART = ("price", "item", "lead")  # these follow the code when it changes


def requested_number(key: str) -> int | None:
    return int(key) if key.isdigit() else None


class TypedLines:
    def __init__(self, catalog: Catalog, quote: Quote, lines: Sequence[DraftLine], currency: str) -> None:
        self.catalog, self.quote, self.currency = catalog, quote, currency
        self.request: list[dict[str, Any]] = quote.snapshot["lines"]
        self.rows: dict[str, Cells] = {}
        self.has_new_part = False  # one whose verdict and price staff have not seen yet
        self.focus = ""  # the key of the line that was last acted on
        self._shown: dict[str, Cells] = {}  # what the page showed of a line whose code cannot be read
        for line in lines:
            self._append(line)

    def _cells(self, line: DraftLine) -> Cells:
        code = line.code or (self.request[line.requested - 1]["code"] if line.requested else "")
        return {
            **({"code": code} if line.code or line.requested else {"description": line.description}),
            "quantity": str(line.quantity),
            "price": price_to_type(line.unit_price),
            "discount": figures.to_type(float(line.discount_percent)) if line.discount_percent else "",
            "lead": line.lead_time,
            "item": line.item_number,
        }

    def _append(self, line: DraftLine) -> str:
        keys = (f"{'p' if line.code else 'f'}{number}" for number in range(1, len(self.rows) + 2))
        key = str(line.requested) if line.requested else next(key for key in keys if key not in self.rows)
        self.rows[key] = self._cells(line)
        return key

    def fields(self) -> Cells:
        """The value of each field. The hidden one, `rows`, has the order, and what was shown for each line's part."""
        shown = [
            [key, *(self._shown.get(key, cells).get(cell, "") for cell in ("code", *_OF_THE_PART))]
            for key, cells in self.rows.items()
        ]
        values = {f"{cell}_{key}": text for key, cells in self.rows.items() for cell, text in cells.items()}
        return {"rows": json.dumps(shown, separators=(",", ":")), **values}

    def read(self, data: Mapping[str, Any]) -> None:
        """Take in a posted form. One without `rows` keeps the stored lines, and may hold nothing but their prices."""
        shown = self._read_rows(data["rows"]) if "rows" in data else self.rows
        self.rows = {}
        for key, was in shown.items():
            names = ("description" if key[0] == "f" else "code", "quantity", "discount", *_OF_THE_PART)
            unsent = was | {"price": ""} if key.isdigit() else was
            self.rows[key] = {cell: data.get(f"{cell}_{key}", unsent.get(cell, "")) for cell in names}
            self._follow_code(key, was)

    def _read_rows(self, text: str) -> dict[str, Cells]:
        with suppress(ValueError, TypeError, RecursionError):
            shown = {key: dict(zip(("code", *_OF_THE_PART), rest, strict=True)) for key, *rest in json.loads(text)}
            known = all(_KEY.fullmatch(key) and (requested_number(key) or 0) <= len(self.request) for key in shown)
            texts = all(isinstance(one, str) for cells in shown.values() for one in cells.values())
            if known and texts and len(shown) <= drafts.MOST_LINES:
                return shown
        raise BadRequest

    def judged(self, key: str) -> Assessed | None:
        """The line's substitute or added part. None for any other line. Raises if the part cannot be had."""
        code, number = self.rows[key].get("code"), requested_number(key)
        if code is None:
            return None
        if number is None:
            return self._added(code)
        requested = self.request[number - 1]
        if code.strip() in ("", requested["code"]):
            return None
        code = self._order_code(code)
        found = self.catalog.find(code)
        if found and found is substitutes.requested_part(self.catalog, self.quote.snapshot, number):
            return None
        return substitutes.judge(self.catalog, requested, code)

    def _order_code(self, typed: str) -> str:
        """Staff may name a part as a pasted list does, by the firm's item number too."""
        typed = typed.strip()
        part = self.catalog.find(typed) or resolve(self.catalog, typed)
        return part.code if part else typed

    def _added(self, typed: str) -> Assessed:
        return assess(self.catalog, Line(offered_part(self.catalog, self._order_code(typed)).code))

    def _follow_code(self, key: str, was: Cells) -> None:
        """Give a line the price, item number and lead time of its new part, except those that were typed with it."""
        cells, number = self.rows[key], requested_number(key)
        if cells.get("code", "") == was.get("code", ""):
            return
        try:
            judged = self.judged(key)
        except ValidationError:
            self._shown[key] = was
            return
        if judged is None and number is None:
            return
        self._shown.pop(key, None)
        fresh = self._cells(self._listed(judged, cells["quantity"]) if judged else self._requested(number or 0))
        cells["code"] = fresh["code"]
        if fresh["code"] != was["code"]:
            cells |= {cell: fresh[cell] for cell in _OF_THE_PART if cells[cell] == was[cell]}
            self.has_new_part, self.focus = True, key

    def _requested(self, number: int) -> DraftLine:
        return drafts.requested_lines(self.quote, self.currency)[number - 1]

    def _listed(self, judged: Assessed, quantity: str) -> DraftLine:
        code = judged.line.code
        entry = NO_ENTRY if judged.made_to_order else entries_for([code])[code]
        line = DraftLine(code=code, lead_time=entry.lead_time, item_number=entry.item_number)
        if Company.current().currency != self.currency:
            return line
        return replace(line, unit_price=entry.price_at(int(quantity) if re.fullmatch("[0-9]{1,6}", quantity) else 1))

    def add_part(self, code: str) -> None:
        self._check_room()
        self.focus = self._append(self._listed(self._added(code), "1"))
        self.has_new_part = True

    def _check_room(self) -> None:
        if len(self.rows) >= drafts.MOST_LINES:
            raise ValidationError(_("An offer holds at most %s lines.") % drafts.MOST_LINES)

    def do(self, action: str) -> None:
        """Carry out a button's value, such as `up:3` or `swap:3:105V`. Raises if the offer is full."""
        verb, key, code = [*action.split(":", 2), "", ""][:3]
        keys = list(self.rows)
        if verb == "free":
            self._check_room()
            self.focus = self._append(DraftLine())
        elif verb == "restore" and key in map(str, self.left_out()):
            self._check_room()
            self.focus = self._append(self._requested(int(key)))
        elif key not in keys:
            return
        elif verb == "remove":
            at = keys.index(key)
            del self.rows[key]
            self.focus = next(iter(keys[at + 1 :] + keys[:at][::-1]), "")
        elif verb in ("up", "down"):
            at = keys.index(key)
            keys.insert(max(at - 1, 0) if verb == "up" else at + 1, keys.pop(at))
            self.rows, self.focus = {one: self.rows[one] for one in keys}, key
        else:
            self.focus = key
            if verb == "swap" and key.isdigit():
                was = self._shown.get(key) or dict(self.rows[key])
                self.rows[key]["code"] = code
                self._follow_code(key, was)

    def left_out(self) -> list[int]:
        return [number for number in range(1, len(self.request) + 1) if str(number) not in self.rows]
