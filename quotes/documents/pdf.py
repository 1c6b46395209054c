"""A quote or an offer as a PDF. The template gets data and never markup, so what people typed stays text."""

import json
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

from django.db import transaction
from django.utils import timezone
from django.utils.encoding import iri_to_uri
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from catalog.figures import rounded
from catalog.web import job_cache, jobs
from quotes.documents import repeats
from quotes.documents.document import Document, verdict_word, written_date
from quotes.documents.typesetting import typeset
from quotes.models import Offer, Quote
from selector.sizing.working import Verdict

MOST_STEPS = 1000  # about 40 pages, which typst holds in memory all at once; a longer report is a summary
MOST_NOTE_WEIGHT = 100_000  # of all the notes in a summary; the longest plain note on every line just fits

_TEMPLATE = Path(__file__).with_name("report.typ")
_FONT = "Libertinus Serif"  # typst carries it, so no machine needs it installed
# A web address. It may hold brackets in pairs, and the punctuation that follows it is not part of it.
_URL = re.compile(r"(https?://(?:[^\s<>\"()]|\([^\s<>\"()]*\)){1,2000}(?<![.,;:!?'’”»]))", re.IGNORECASE)
_NOT_LATIN = re.compile(r"[^\x00-\u024f]")
_MOST_LINKS = 10  # in one text, as each takes memory; later addresses stay plain text
_LONGEST_LINK = 8000  # typst refuses a longer one


def report(document: Document) -> bytes:
    """The PDF. Raises `jobs.Busy` or `jobs.Failed`."""
    return queued_report(document.quote, lambda: document)


def queued_report(quote: Quote, read: Callable[[], Document]) -> bytes:
    """As `report`, but the document is read only if the queue has room, and is not held while the job waits."""

    def prepare() -> jobs.Job:
        return jobs.Job(typeset, json.dumps([_TEMPLATE.read_text("utf-8"), _data(read())]).encode(), owner(quote))

    made = jobs.run(prepare)
    if not Quote.objects.filter(pk=quote.pk, erased=quote.erased).exists():  # erased or deleted while it was made
        job_cache.forget(owner(quote))
    return made


def forget(quote: Quote) -> None:
    """Delete a quote's cached files: now, and again at the commit, as until then others can still make one."""
    slug = owner(quote)
    job_cache.forget(slug)
    transaction.on_commit(lambda: job_cache.forget(slug))


def file_name(offer: Offer) -> str:
    return f"{(offer.number or str(offer.quote)).replace('/', '-').lstrip('.')}-{offer.revision}.pdf"


def owner(quote: Quote) -> str:
    return f"quote-{quote.pk}"


def _data(document: Document) -> dict[str, Any]:
    offer, quote = document.offer, document.quote
    lines = list(repeats.placed(document.items))
    is_summary = sum(map(_steps, lines)) > MOST_STEPS  # far below the size at which a lean document drops workings
    return {
        "language": (get_language() or "en")[:2],
        "words": _words(document.currency),
        "heading": document.heading,
        "offer": _offer(document, offer) if offer else None,
        "title": _typed(quote.title),
        "seller": document.seller,
        "address": _typed(document.seller_address),
        "logo": list(bytes(document.company.logo)),
        "url": document.url,
        "qr": document.qr.replace("<svg ", '<svg xmlns="http://www.w3.org/2000/svg" ', 1),
        "facts": [*document.facts, (_("Printed on"), written_date(timezone.localdate()))],
        "warnings": [*document.warnings, *([("confirm", _summary_notice())] if is_summary else [])],
        "totals": document.written_totals,
        "remark": _typed(offer.remark if offer else ""),
        "terms": _typed(offer.terms if offer else ""),
        "is_summary": is_summary,
        "items": _with_notes_that_fit([_item(line, is_summary) for line in lines]),
        "sources": list(dict.fromkeys(source for item in document.items for source in item.part.get("sources", ()))),
    }


def _offer(document: Document, offer: Offer) -> dict[str, Any]:
    """What the commercial page adds. The cache's key covers it, so a private PDF is never served for a shared one."""
    return {
        "number": offer.number or str(offer.quote),
        "revision": _("Revision %(n)s") % {"n": offer.revision},
        "addressee": document.addressee,
        "facts": [*document.facts, *document.customer_facts],
        "conditions": document.conditions,
        "left_out": document.left_out,
        "has_discounts": document.has_discounts,
        "has_lead_times": any(item.terms.lead_time for item in document.items),
        "printed": f"{_('Printed on')} {written_date(timezone.localdate())}",
    }


def _steps(line: repeats.Placed) -> int:
    """A line's size in steps: 3 for itself, 17 for a drawing, and 1 for each 100 of weight or 10 lines typed."""
    item = line.item
    typed: str = item.line["note"] + ("" if item.part else item.order_line)
    typed += "".join((item.terms.item_number, item.terms.lead_time, *item.terms.differences, *item.objections))
    drawing = 17 if item.part and line.part_at == item.number else 0
    return 3 + line.steps + drawing + _weight(_typed(typed)) // 100 + typed.count("\n") // 10


def _summary_notice() -> str:
    return _(
        "This is a summary: with its working, drawings and notes, the full report would be over the limit of %s steps. "
        "Every line's verdict and reasons are here. The drawings and the working are at the link above."
    ) % rounded(MOST_STEPS)


def _item(line: repeats.Placed, is_summary: bool) -> dict[str, Any]:
    """A summary leaves out the evidence, and runs a note's lines together."""
    item, sizing = line.item, line.item.line["sizing"] or {}
    kind = item.part["kind"].lower() if item.part and sizing else ""
    return {
        **{name: item.line[name] for name in ("code", "quantity", "made_to_order")},
        "order_line": item.order_line,
        "number": item.number,
        "note": _typed(item.line["note"].replace("\n", " ") if is_summary else item.line["note"]),
        "kind": f"{item.part['kind']} · {item.part['series']}" if item.part else "",
        "form": kind if kind not in item.order_line.lower() else "",  # a sized joint's order line does not say it
        "verdict": item.verdict,
        "verdict_word": item.verdict_word,
        "verdicts": item.written_verdicts,
        "duty": sizing.get("summary", ""),
        "reasons": sizing.get("reasons", []),
        "since": item.since,
        "since_tone": item.since_tone,
        "unit_price": item.unit_price_text,
        "amount": item.amount_text,
        "discount": item.discount_text,
        "lead_time": item.terms.lead_time,
        "item_number": item.terms.item_number,
        "differences": " ".join(item.terms.differences),
        "objections": "" if is_summary else " ".join(item.objections),  # a summary has them under its reasons
        **({} if is_summary or not item.part else _evidence(line)),
    }


def _evidence(line: repeats.Placed) -> dict[str, Any]:
    """A line's data sheet and working. In place of each, a sentence may name the earlier line that has it."""
    item, sizing = line.item, line.item.line["sizing"]
    shown: dict[str, Any] = {"part": None, "working": None, "see": []}
    if line.part_at < item.number:
        shown["see"].append(_("Drawing and dimensions: see line %s.") % line.part_at)
    else:
        shown["part"] = {name: item.part[name] for name in ("caveats", "dimensions", "facts", "remarks")}
        shown["part"]["table_note"] = item.part.get("table_note", "")
        shown["part"]["drawing"] = _in_our_font(item.part["drawing"])
    if sizing and line.working_at < item.number:
        shown["see"].append(_("Same part and duty: see the working of line %s.") % line.working_at)
    elif sizing:
        working = sizing["working"]
        shown["working"] = {**working, "chart": _in_our_font(sizing["chart"]), "cycle": _phases(working), "see": ""}
        shown["working"]["connection"] = sizing.get("connection")
        if line.duty_at < item.number and working["duty_steps"]:
            shown["working"] |= {"duty_steps": [], "see": _("Same duty: see its steps at line %s.") % line.duty_at}
    return shown


def _typed(text: str) -> list[tuple[str, str]]:
    """Typed text in stretches, each with the address that it opens, if it is one.

    >>> _typed("See (https://example.com/año_(1)).")
    [('See (', ''), ('https://example.com/año_(1)', 'https://example.com/a%C3%B1o_(1)'), (').', '')]
    """
    parts = enumerate(_URL.split(text, maxsplit=_MOST_LINKS))
    stretches = [(part, iri_to_uri(part) if index % 2 else "") for index, part in parts if part]
    return [(part, url if len(url) <= _LONGEST_LINK else "") for part, url in stretches]


def _weight(stretches: list[tuple[str, str]]) -> int:
    """The memory that typst needs for typed text, in plain characters.

    A character outside the Latin script counts as 3, since each may change the font. A link trebles that, and adds 30.

    >>> [_weight(_typed(text)) for text in ("año", "год", "http://a.es")]
    [3, 9, 63]
    """
    weights = ((len(part) + 2 * len(_NOT_LATIN.findall(part)), url) for part, url in stretches)
    return sum(3 * weight + 30 if url else weight for weight, url in weights)


def _with_notes_that_fit(items: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """Keep the lightest notes up to `MOST_NOTE_WEIGHT`. Each of the others says where it can be read.

    What an offer adds to its lines is never left out, so it counts first.
    """
    total = sum(_weight([(item[name], "")]) for item in items for name in ("item_number", "lead_time", "differences"))
    for item in sorted(items, key=lambda item: _weight(item["note"])):
        total += _weight(item["note"])
        if total > MOST_NOTE_WEIGHT:
            item["note"] = _typed(_("left out for its size; it is at this quote's link."))
    return items


def _phases(working: dict[str, Any]) -> list[list[str]]:
    names = ("number", "percent", "torque_nm", "speed_rpm", "angle_deg", "life", "damage_percent")
    cells = [[phase[name] for name in names] for phase in working["phases"]]
    return [[rounded(cell) if isinstance(cell, int | float) else cell or "–" for cell in row] for row in cells]


def _in_our_font(svg: str) -> str:
    return re.sub(r'font-family="[^"]*"', f'font-family="{_FONT}"', svg, count=1)


def _words(currency: str) -> dict[str, Any]:
    return {
        "columns": ["", _("Part"), _("Verdict"), _("Quantity"), _("Unit price"), _("Amount (%s)") % currency],
        "phases": [_("Phase"), _("Time, %"), "Nm", "rpm", _("Angle, °"), _("Life"), _("Damage, %")],
        "verdicts": {verdict.value: verdict_word(verdict) for verdict in Verdict},
        "offer": _("Offer"),
        "customer": _("Customer"),
        "description": _("Description"),
        "discount": _("Disc."),
        "lead_time": _("Lead time"),
        "item": _("Item"),
        "left_out": _("Requested, and not offered:"),
        "annex": _("Annex: drawings and calculation"),
        "online": _("This offer online, with its drawings:"),
        "phase": _("Phase"),
        "duty": _("The duty"),
        "verdicts_heading": _("Verdicts and reasons"),
        "further": _("Also worked out"),
        "connection": _("The connection"),
        "advice": _("Advice"),
        "note": _("Note:"),
        "since": _("Changed since:"),
        "made_to_order": _("made to order"),
        "schematic": _("To scale, but partly schematic."),
        "source": _("Source:"),
        "sources": _("Sources"),
        "terms": _("Terms"),
        "unknown": _("unknown"),
        "disclaimer": _(
            "This is a preselection from the makers' published figures. "
            "For a safety-critical use, have the maker confirm it."
        ),
    }
