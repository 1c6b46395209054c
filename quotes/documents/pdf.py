"""A quote as a calculation report. The template gets data and never markup, so what people typed stays text."""

import functools
import json
import re
from pathlib import Path
from typing import Any

from django.utils import timezone
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from catalog.figures import rounded
from quotes.documents.document import Document, Item, verdict_word, written_date
from selector.sizing.working import Verdict

_TEMPLATE = Path(__file__).with_name("report.typ")
_FONT = "Libertinus Serif"  # typst carries it, so no machine needs it installed


@functools.cache
def _fonts() -> Any:
    import typst

    return typst.Fonts()  # with the machine's own, for scripts that the carried ones lack


def report(document: Document) -> bytes:
    import typst  # only a worker that is asked for a PDF pays for loading it

    data = json.dumps(_data(document), ensure_ascii=False)
    return bytes(typst.compile(_TEMPLATE.read_bytes(), font_paths=_fonts(), sys_inputs={"data": data}))


def _data(document: Document) -> dict[str, Any]:
    offer, quote = document.offer, document.quote
    first = {item.line["code"]: item.number for item in reversed(document.items)}
    return {
        "language": (get_language() or "en")[:2],
        "words": _words(document.currency),
        "heading": document.heading,
        "title": quote.title,
        "seller": document.seller,
        "address": document.seller_address,
        "logo": list(bytes(document.company.logo)),
        "url": document.url,
        "qr": document.qr.replace("<svg ", '<svg xmlns="http://www.w3.org/2000/svg" ', 1),
        "facts": [*document.facts, (_("Printed on"), written_date(timezone.localdate()))],
        "warnings": document.warnings,
        "totals": document.written_totals,
        "remark": offer.remark if offer else "",
        "terms": offer.terms if offer else "",
        "items": [_item(item, first[item.line["code"]]) for item in document.items],
        "sources": list(dict.fromkeys(source for item in document.items for source in item.part["sources"])),
    }


def _item(item: Item, first_number: int) -> dict[str, Any]:
    sizing = item.line["sizing"]
    return {
        **item.line,
        "number": item.number,
        "verdict": item.verdict,
        "verdict_word": item.verdict_word,
        "since": item.since,
        "since_tone": item.since_tone,
        "unit_price": item.unit_price_text,
        "amount": item.amount_text,
        "part": {**item.part, "drawing": _in_our_font(item.part["drawing"])},
        "drawn_at": _("Drawing and dimensions: see line %s.") % first_number if first_number < item.number else "",
        "sizing": sizing and {**sizing, "chart": _in_our_font(sizing["chart"]), "phases": _phases(sizing["working"])},
    }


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
        "phase": _("Phase"),
        "duty": _("The duty"),
        "further": _("Also worked out"),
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
