"""A quote's lines as rows of a spreadsheet."""

from decimal import Decimal

from django.utils.translation import gettext as _

from quotes.documents.document import Document, Item

Row = list[str | float | Decimal]


def rows(document: Document) -> list[Row]:
    currency = document.currency
    header: Row = [_("Line"), _("Code"), _("Order line"), _("Quantity")]
    header += [_("Unit price (%s)") % currency, _("Amount (%s)") % currency]
    header += [_("Verdict"), _("Reasons"), _("Duty"), _("Note"), _("Changed since")]
    if any(item.terms.is_own for item in document.items):
        header += [_("Discount, %"), _("Lead time"), _("Item number"), _("Differs from the request")]
    remarks = [
        document.heading,
        *map(" ".join, [*document.facts, *document.conditions]),
        *(f"{_('Requested, and not offered:')} {line}" for line in document.left_out),
        *(warning for _tone, warning in document.warnings),
        document.url,
    ]
    footer: list[Row] = [["", "", label, "", "", amount] for label, amount in document.totals]
    footer += [["", "", remark] for remark in remarks]
    return [header, *map(_row, document.items), *([*row, *[""] * (len(header) - len(row))] for row in footer)]


def _row(item: Item) -> Row:
    line, sizing, terms = item.line, item.line["sizing"] or {}, item.terms
    offered: Row = [terms.discount_percent, terms.lead_time, terms.item_number, " ".join(terms.differences)]
    return [
        item.number,
        line["code"],
        item.order_line,
        line["quantity"],
        "" if item.unit_price is None else item.unit_price,
        item.amount_text if item.amount is None else item.amount,
        item.verdict_word,
        " ".join(sizing.get("reasons", ())),
        sizing.get("summary", ""),
        line["note"],
        item.since,
        *(offered if terms.is_own else ()),
    ]
