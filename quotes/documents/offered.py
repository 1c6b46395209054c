"""The lines that an offer shows: the request's frozen ones and its own, in its order, with what differs."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from quotes.documents import workings
from quotes.documents.workings import FrozenLine
from quotes.links import frozen
from quotes.models import Offer, OfferLine, Quote

_FREE: FrozenLine = {
    "code": "",
    "note": "",
    "sizing": None,
    "made_to_order": False,
    "calculator": "",
    "duty": "",
    "bore_mm": None,
}


@dataclass(frozen=True)
class LineTerms:
    """What an offer says of a line, beside its price."""

    discount_percent: Decimal = Decimal(0)
    lead_time: str = ""
    item_number: str = ""
    differences: tuple[str, ...] = ()  # from the request
    is_substitute: bool = False
    is_own: bool = False  # whether it is a record of the offer's, and not just the request's line


class Shown(NamedTuple):
    line: FrozenLine
    part: dict[str, Any]  # empty for a line with no code
    steps: int
    terms: LineTerms


@dataclass(frozen=True)
class Contents:
    lines: list[Shown]
    left_out: list[str]  # what was requested and is not offered
    language: str  # of the request's frozen text


def read(quote: Quote, offer: Offer | None, *, lean: bool = False, opened: int | None = None) -> Contents:
    request = frozen.thaw_lazily(quote.snapshot)
    records = list(offer.lines.all()) if offer else []
    if not (offer and records):
        measured = _measured(request["lines"], lean, opened)
        lines = [Shown(line, frozen.part_of(request, line), steps, LineTerms()) for line, steps in measured]
        return Contents(lines, [], request["language"])

    own: frozen.Snapshot = frozen.thaw_lazily(offer.snapshot) if offer.snapshot else {"lines": ()}
    kept = {record.requested: record.position for record in records if record.requested and not record.frozen}
    asked: dict[int | None, FrozenLine] = {}

    def stored_lines() -> Iterator[FrozenLine]:
        """In the order in which they are stored, as they are unpacked one at a time."""
        for number, line in enumerate(request["lines"], start=1):
            asked[number] = line | {"sizing": None}
            if number in kept:
                yield line
        yield from (line | {"is_offers": True} for line in own["lines"])

    positions = [kept[number] for number in sorted(kept)] + [record.position for record in records if record.frozen]
    opened_at = positions.index(opened) + 1 if opened in positions else None
    stored = dict(zip(positions, _measured(stored_lines(), lean, opened_at), strict=True))
    # Of lines with the same working, a lean reading may keep it only for the one stored first. Any may now come first.
    whole = {workings.subject(line): line["sizing"] for line, _steps in stored.values() if _has_working(line)}
    lines = []
    for record in records:
        line, steps = stored.get(record.position) or (_FREE | {"order_line": record.description}, 0)
        was = asked.get(record.requested)
        terms = _terms(record, line, was, own.get("language", ""), is_addition=bool(asked))
        line = line | {"quantity": record.quantity, "note": was["note"] if was else ""}
        if line["sizing"] and not _has_working(line) and (twin := whole.get(workings.subject(line))):
            line["sizing"] = line["sizing"] | {name: twin.get(name) for name in ("working", "connection")}
        lines.append(Shown(line, frozen.part_of(own if record.frozen else request, line), steps, terms))
    answered = {record.requested for record in records}
    left_out = [f"{line['quantity']} × {_name(line)}" for number, line in asked.items() if number not in answered]
    return Contents(lines, left_out, request["language"])


def _measured(lines: Iterable[FrozenLine], lean: bool, opened: int | None) -> Iterator[tuple[FrozenLine, int]]:
    return workings.thinned(lines, opened) if lean else workings.counted(lines)


def _has_working(line: FrozenLine) -> bool:
    return bool(line["sizing"] and line["sizing"]["working"])


def _name(line: FrozenLine) -> str:
    return str(line["code"] or line["order_line"] or _("(description erased)"))


def _terms(
    record: OfferLine, line: FrozenLine, was: FrozenLine | None, language: str, *, is_addition: bool
) -> LineTerms:
    differences = [_("Added to the request.")] if was is None and is_addition else []
    if was and record.frozen:
        differences += [_("Substitute for the requested %s.") % _name(was), *line["differences"][language]]
    if was and was["quantity"] != record.quantity:
        differences.append(_("The requested quantity was %s.") % was["quantity"])
    return LineTerms(
        discount_percent=record.discount_percent,
        lead_time=record.lead_time,
        item_number=record.item_number,
        differences=tuple(differences),
        is_substitute=bool(was and record.frozen),
        is_own=True,
    )
