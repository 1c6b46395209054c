"""A quote's snapshot: a copy of all that it shows, as JSON. docs/quotes.md describes the format.

Links must open for good. To change the format, raise FORMAT and teach `thaw` to upgrade the older ones.
"""

from collections.abc import Iterator, Sequence
from dataclasses import asdict
from decimal import Decimal
from itertools import islice
from typing import Any

from django.conf import settings
from django.utils.translation import get_language, gettext, override

from catalog import drawings
from catalog.lengths import Lengths
from catalog.snapshot import Catalog, PartData, Remark
from catalog.wording import STORED
from quotes.cad import freezing
from quotes.links import packing
from quotes.lists.judging import Assessed, Sizing, assess
from quotes.models import Company
from quotes.prices.lookup import Entry, entries_for
from selector import report
from selector.parts import datasheet

FORMAT = 3
Snapshot = dict[str, Any]
_Orders = dict[PartData, list[drawings.Ordered]]
_MOST_PACKED_TIGHTLY = 30  # lines; packing more of them tightly would keep their maker waiting


def freeze(catalog: Catalog, lines: Sequence[Assessed]) -> Snapshot:
    parts = {one.part.code: one.part for one in lines if one.part}
    prices = entries_for(parts)
    orders = _orders(lines)
    facts = {
        "format": FORMAT,
        "currency": Company.current().currency,
        "parts": {
            code: {"id": part.pk, "code": code, "figures": figures(part), "cad": freezing.of_part(catalog, part, lines)}
            for code, part in parts.items()
        },
        "lines": [_line(one, prices, orders) for one in lines],
    }
    languages = [language for language, _name in settings.LANGUAGES]
    packed = packing.pack(_texts(catalog, lines, orders, languages), quickly=len(lines) > _MOST_PACKED_TIGHTLY)
    return {**facts, "languages": languages, "packed": packed}


def thaw(snapshot: Snapshot) -> Snapshot:
    """Facts and texts together, in the reader's language if the quote has it. `language` says which it is."""
    copy = thaw_lazily(snapshot)
    return copy | {"lines": list(copy["lines"])}


def thaw_lazily(snapshot: Snapshot) -> Snapshot:
    """As `thaw`, but `lines` can be read only once, and unpacks one line at a time. 200 long workings take 50 MB."""
    if snapshot["format"] == 1:
        return {**snapshot, "language": STORED}
    if snapshot["format"] not in (2, FORMAT):
        raise ValueError(f"This quote has format {snapshot['format']}, from a later version of Cruceta.")
    languages = list(snapshot["texts"]) if snapshot["format"] == 2 else snapshot["languages"]
    language = next((one for one in languages if one == get_language()), STORED)
    if snapshot["format"] == 2:
        of_parts, of_lines = snapshot["texts"][language]["parts"], snapshot["texts"][language]["lines"]
    else:
        records = packing.unpack(snapshot["packed"], languages.index(language), len(languages))
        of_parts, of_lines = dict(islice(records, len(snapshot["parts"]))), records
    return {
        "format": snapshot["format"],
        "language": language,
        "currency": snapshot["currency"],
        "parts": {code: part | of_parts[code] for code, part in snapshot["parts"].items()},
        "lines": (_thawed(line, text, language) for line, text in zip(snapshot["lines"], of_lines, strict=True)),
    }


def _thawed(line: dict[str, Any], text: dict[str, Any], language: str) -> dict[str, Any]:
    if not line["code"]:  # its description is not packed, so that it can be erased
        return line | {"order_line": line["translations"].get(language, line["description"])}
    return line | text | {"sizing": line["sizing"] and line["sizing"] | text["sizing"]}


def _orders(lines: Sequence[Assessed]) -> _Orders:
    """Each part, with the different ways in which the lines order it other than as printed. Each is drawn once."""
    orders: _Orders = {one.part: [] for one in lines if one.part}
    for part, ordered in dict.fromkeys((one.part, one.ordered) for one in lines):
        if part and ordered:
            orders[part].append(ordered)
    return orders


def part_of(copy: Snapshot, line: dict[str, Any]) -> dict[str, Any]:
    """The part of a thawed line, drawn as that line orders it. Empty for a line with no code."""
    part: dict[str, Any] = copy["parts"][line["code"]] if line["code"] else {}
    return part if line.get("drawn") is None else part | part["as_ordered"][line["drawn"]]


def _texts(catalog: Catalog, lines: Sequence[Assessed], orders: _Orders, languages: Sequence[str]) -> Iterator[object]:
    """Each part and then each line, once in every language. They come one at a time, to keep memory low."""
    as_printed = {one.part for one in lines if one.ordered is None}
    for part, ways in orders.items():
        for language in languages:
            with override(language):
                text = _part(catalog, part, drawn=part in as_printed)
                text["as_ordered"] = [_drawn(part, ordered) for ordered in ways]
            yield [part.code, text]
    own = get_language()
    for one in lines:
        for language in languages:
            with override(language):
                # A judged line holds words of the language in which it was judged, so any other judges it again.
                judged = one if language == own else assess(catalog, one.line)
                text = {"order_line": judged.order_line, "sizing": judged.sizing and _working(judged.sizing)}
            yield text if one.part else {}


def figures(part: PartData) -> dict[str, Any]:
    """What is compared with the catalogue later. None of it depends on the language."""
    own = [column.letter for column in part.row.table.dimensions if column.hub in ("", *part.hubs)]
    return {
        "values": {letter: part.row.values[letter].text for letter in own if letter in part.row.values},
        "ratings": [list(point) for point in part.row.rating.points] if part.row.rating else [],
        "material": part.table.stored("material"),
    }


def _part(catalog: Catalog, part: PartData, *, drawn: bool) -> dict[str, Any]:
    sheet = datasheet.sheet_of(catalog, part, Lengths(), drawn=drawn)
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


def _drawn(part: PartData, ordered: drawings.Ordered) -> dict[str, Any]:
    """What takes the place of the part's own drawing. Figures that cannot be drawn are left out, and it says so."""
    try:
        drawing, caveats = drawings.draw(part, ordered), []
    except drawings.BadOrder:
        drawing, caveats = drawings.draw(part), [gettext("It is drawn as stocked, and not as ordered.")]
    note: dict[str, Any] = {"table_note": gettext("Figures of the stock part. The order line says what differs.")}
    if drawing is None:
        return note
    title = gettext("Dimensioned drawing of %s") % drawing.code
    return note | {"drawing": drawings.svg(drawing, title=title), "caveats": [*caveats, *drawing.caveats]}


def _remark(remark: Remark) -> str:
    printed = gettext("Printed as %s.") % remark.printed if remark.printed else ""
    heading = ", ".join(filter(None, (str(remark.kind.label), remark.label)))
    return " ".join(filter(None, (f"{heading}:", printed, remark.reason)))


def _line(one: Assessed, prices: dict[str, Entry], orders: _Orders) -> dict[str, Any]:
    list_price = prices[one.part.code].price_at(one.line.quantity) if one.part and not one.made_to_order else None
    return {
        **asdict(one.line),
        "made_to_order": one.made_to_order,
        "drawn": orders[one.part].index(ordered) if one.part and (ordered := one.ordered) else None,
        "cad": freezing.of_line(one) if one.part else None,
        "list_price": None if list_price is None else str(list_price),
        "sizing": _sizing(one.sizing) if one.sizing else None,
    }


def _sizing(sizing: Sizing) -> dict[str, Any]:
    return {
        "verdict": sizing.verdict.value,
        "part_verdict": sizing.drive and sizing.drive.judgement.verdict.value,
        "connection_verdict": sizing.drive and sizing.drive.connection.verdict.value,
        "required_torque_nm": sizing.required_torque_nm,
        "rated_torque_nm": sizing.rated_torque_nm,
        "life_h": sizing.life_h,
    }


def _working(sizing: Sizing) -> dict[str, Any]:
    return {
        "summary": sizing.summary,
        "reasons": list(sizing.reasons),
        "working": sizing.working(),
        "connection": sizing.drive and report.connection_working(sizing.drive),
        "chart": str(sizing.chart() or ""),
    }


def list_prices(snapshot: Snapshot) -> dict[int, Decimal]:
    """By line, from 1. They are for staff, unless the company's prices are public."""
    return {n: Decimal(line["list_price"]) for n, line in enumerate(snapshot["lines"], start=1) if line["list_price"]}
