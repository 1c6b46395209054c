"""A quote's snapshot: a copy of all that it shows, as plain JSON. docs/quotes.md describes the format.

Links must open for good. To change the format, raise FORMAT and teach `thaw` to upgrade the older ones.
"""

from collections.abc import Sequence
from dataclasses import asdict
from decimal import Decimal
from typing import Any

from django.conf import settings
from django.utils.translation import get_language, gettext, override

from catalog.lengths import Lengths
from catalog.snapshot import Catalog, PartData, Remark
from catalog.wording import STORED
from quotes.lists.judging import Assessed, Sizing, assess
from quotes.models import Company, ListPrice
from selector.parts import datasheet

FORMAT = 2
Snapshot = dict[str, Any]


def freeze(catalog: Catalog, lines: Sequence[Assessed]) -> Snapshot:
    parts = {one.part.code: one.part for one in lines}
    prices = dict(
        ListPrice.objects.filter(part__in=[part.pk for part in parts.values()]).values_list("part", "unit_price")
    )
    facts = {
        "format": FORMAT,
        "currency": Company.current().currency,
        "parts": {code: {"id": part.pk, "code": code, "figures": figures(part)} for code, part in parts.items()},
        "lines": [_line(one, None if one.made_to_order else prices.get(one.part.pk)) for one in lines],
    }
    return {**facts, "texts": {language: _texts(catalog, lines, language) for language, _name in settings.LANGUAGES}}


def thaw(snapshot: Snapshot) -> Snapshot:
    """Facts and texts together, in the reader's language if the quote has it. `language` says which it is."""
    if snapshot["format"] == 1:
        return {**snapshot, "language": STORED}
    if snapshot["format"] != FORMAT:
        raise ValueError(f"This quote has format {snapshot['format']}, from a later version of Cruceta.")
    language = get_language() if get_language() in snapshot["texts"] else STORED
    texts = snapshot["texts"][language]
    return {
        "format": FORMAT,
        "language": language,
        "currency": snapshot["currency"],
        "parts": {code: part | texts["parts"][code] for code, part in snapshot["parts"].items()},
        "lines": [
            line | text | {"sizing": line["sizing"] and line["sizing"] | text["sizing"]}
            for line, text in zip(snapshot["lines"], texts["lines"], strict=True)
        ],
    }


def _texts(catalog: Catalog, lines: Sequence[Assessed], language: str) -> dict[str, Any]:
    """A judged line holds words of the language in which it was judged, so any other judges it again."""
    is_own = language == get_language()
    with override(language):
        judged = lines if is_own else [assess(catalog, one.line) for one in lines]
        return {
            "parts": {part.code: _part(catalog, part) for part in dict.fromkeys(one.part for one in lines)},
            "lines": [{"order_line": one.order_line, "sizing": one.sizing and _working(one.sizing)} for one in judged],
        }


def figures(part: PartData) -> dict[str, Any]:
    """What is compared with the catalogue later. None of it depends on the language."""
    own = [column.letter for column in part.row.table.dimensions if column.hub in ("", *part.hubs)]
    return {
        "values": {letter: part.row.values[letter].text for letter in own if letter in part.row.values},
        "ratings": [list(point) for point in part.row.rating.points] if part.row.rating else [],
        "material": part.table.stored("material"),
    }


def _part(catalog: Catalog, part: PartData) -> dict[str, Any]:
    sheet = datasheet.sheet_of(catalog, part, Lengths())
    remarks = [*sheet.remarks, *(remark for line in sheet.lines for remark in line.remarks)]
    remarks += part.row.rating.remarks if part.row.rating else []
    return {
        "series": part.series.record.name,
        "kind": sheet.kind,
        "facts": [list(fact) for fact in sheet.facts],
        "dimensions": [
            {
                "letter": catalog.wording(line.letter),
                "meaning": line.meaning,
                "text": line.text,
                "unit": line.unit,
                "tolerance": line.tolerance,
            }
            for line in sheet.lines
        ],
        "remarks": [*sheet.missing, *(_remark(remark) for remark in remarks)],
        "drawing": str(sheet.svg or ""),
        "caveats": list(sheet.caveats),
        "sources": list(dict.fromkeys(source for _subject, source in sheet.sources)),
    }


def _remark(remark: Remark) -> str:
    printed = gettext("Printed as %s.") % remark.printed if remark.printed else ""
    heading = ", ".join(filter(None, (str(remark.kind.label), remark.label)))
    return " ".join(filter(None, (f"{heading}:", printed, remark.reason)))


def _line(one: Assessed, list_price: Decimal | None) -> dict[str, Any]:
    return {
        **asdict(one.line),
        "made_to_order": one.made_to_order,
        "list_price": None if list_price is None else str(list_price),
        "sizing": _sizing(one.sizing) if one.sizing else None,
    }


def _sizing(sizing: Sizing) -> dict[str, Any]:
    return {
        "verdict": sizing.verdict.value,
        "required_torque_nm": sizing.required_torque_nm,
        "rated_torque_nm": sizing.rated_torque_nm,
        "life_h": sizing.life_h,
    }


def _working(sizing: Sizing) -> dict[str, Any]:
    return {
        "summary": sizing.summary,
        "reasons": list(sizing.reasons),
        "working": asdict(sizing.working()),
        "chart": str(sizing.chart() or ""),
    }


def list_prices(snapshot: Snapshot) -> dict[int, Decimal]:
    """By line, from 1."""
    return {n: Decimal(line["list_price"]) for n, line in enumerate(snapshot["lines"], start=1) if line["list_price"]}
