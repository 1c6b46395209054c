"""What the offer's editor shows beside its fields: verdicts, equivalents, list prices and totals."""

from dataclasses import dataclass
from typing import Any

from django.forms import BoundField
from django.utils.translation import gettext as _

from quotes import money
from quotes.admin.pricing import OfferForm
from quotes.admin.typed_lines import requested_number
from quotes.documents import totals
from quotes.documents.document import Document, Item, verdict_word
from quotes.lists.judging import Assessed
from quotes.offers import substitutes
from quotes.offers.drafts import DraftLine
from quotes.prices.lookup import Entry, entries_for

MOST_WITH_EQUIVALENTS = 30  # lines; in a longer offer, judging them all would slow every click, so each has a button


@dataclass(frozen=True)
class Part:
    """A substitute, an added part or an equivalent, as today's catalogue judges it."""

    judged: Assessed
    differences: list[str]
    listed: str

    @property
    def verdict(self) -> str:
        return self.judged.sizing.verdict.value if self.judged.sizing else ""

    @property
    def verdict_word(self) -> str:
        return verdict_word(self.verdict)


@dataclass(frozen=True)
class Row:
    key: str
    fields: dict[str, BoundField]
    amount: str
    requested: Item | None
    own: Part | None
    listed: str
    equivalents: list[Part] | None  # None while they are not looked for


def _lines(form: OfferForm) -> dict[str, DraftLine | None]:
    if form.is_bound:
        form.is_valid()
        return {key: form.line(key) for key in form.typed.rows}
    return dict(zip(form.typed.rows, form.stored_lines, strict=True))


def figures(form: OfferForm) -> dict[str, Any]:
    """Each line's amount and the totals, as text. The page asks for these as staff type, so it does no sums itself."""
    lines = _lines(form)
    amounts = {
        key: "–" if line is None else _("price on request") if line.amount is None else money.written(line.amount)
        for key, line in lines.items()
    }
    if None in lines.values() or {"currency", "discount_percent", "tax_percent"} & {*form.errors}:
        return {"amounts": amounts, "totals": [(_("Total"), _("a figure cannot be read"))]}
    rows = totals.rows(form.instance, [line.amount for line in lines.values() if line])
    return {"amounts": amounts, "totals": totals.written(rows, form.instance.currency)}


def context(form: OfferForm, request: Document) -> dict[str, Any]:
    """`request` is the quote as first made."""
    if not form.is_bound:
        form.judge()
    shown, lines, catalog = figures(form), _lines(form), form.catalog
    asked = {key: request.items[number - 1] for key in lines if (number := requested_number(key))}
    others = {
        key: substitutes.candidates(catalog, item.line, item.today) if item.today else []
        for key, item in asked.items()
        if len(lines) <= MOST_WITH_EQUIVALENTS or key == form.typed.focus or not item.today
    }
    judged = [*form.judged.values(), *(one for found in others.values() for one in found)]
    entries = entries_for([*(one.line.code for one in judged), *(item.line["code"] for item in asked.values())])

    def listed(code: str, made_to_order: bool) -> str:
        return "" if made_to_order else _listed(entries[code], request.company.currency)

    def part(key: str, one: Assessed) -> Part:
        differences = substitutes.differences(asked[key].today if key in asked else None, one.part)
        return Part(one, differences, listed(one.line.code, one.made_to_order))

    rows = []
    for key, cells in form.typed.rows.items():
        item, own = asked.get(key), part(key, form.judged[key]) if key in form.judged else None
        row = Row(
            key=key,
            fields={cell: form[f"{cell}_{key}"] for cell in cells},
            amount=shown["amounts"].get(key, ""),
            requested=item,
            own=own,
            listed=own.listed if own else listed(item.line["code"], item.line["made_to_order"]) if item else "",
            equivalents=[part(key, one) for one in others.get(key, ())] if key in others or not item else None,
        )
        rows.append(row)
    _focus(form, rows)
    left_out = [request.items[number - 1] for number in form.typed.left_out()]
    return {"rows": rows, "totals": shown["totals"], "left_out": left_out}


def _listed(entry: Entry, currency: str) -> str:
    price = entry.unit_price
    facts = [] if price is None else [_("list price %s") % f"{money.written(price)} {currency}"]
    facts += [f"≥ {least}: {money.written(lower)}" for least, lower in entry.breaks]
    return " · ".join(facts + ([] if entry.stock is None else [_("stock: %s") % entry.stock]))


def _focus(form: OfferForm, rows: list[Row]) -> None:
    """A button reloads the page, which then opens at what it changed."""
    if not form.editing:
        return
    row = next((row for row in rows if row.key == form.typed.focus), None)
    field = form["new_code"] if "new_code" in form.errors or row is None else next(iter(row.fields.values()))
    field.field.widget.attrs["autofocus"] = True
