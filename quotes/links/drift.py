"""What has changed since a quote was frozen: in the catalogue, or in the rules by which it is judged."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, fields, replace
from functools import cache
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from catalog.figures import localised, rounded
from catalog.snapshot import Catalog, PartData, per_revision
from catalog.wording import Wording
from quotes.links import frozen
from quotes.links.touched import Edit
from quotes.lists.judging import Sizing, assess, fails
from quotes.lists.lines import Line
from quotes.models import Offer, Quote
from selector.sizing.working import RANK, Verdict


@dataclass(frozen=True)
class Drift:
    changes: list[str]
    verdict: str  # today's; empty if the line has no duty or can no longer be judged
    reasons: tuple[str, ...] = ()
    by_rules: tuple[str, ...] = ()  # what differs because sizing's rules do, where `changes` are the catalogue's


@per_revision
def _by_id(catalog: Catalog) -> dict[int, PartData]:
    return {part.pk: part for part in catalog.parts.values()}


def todays_part(catalog: Catalog, part: Mapping[str, Any]) -> PartData | None:
    """Staff may have corrected its code."""
    return _by_id(catalog).get(part["id"]) or catalog.parts.get(part["code"])


def line_of(line: Mapping[str, Any], part: PartData | None) -> Line:
    """A frozen line as a line of a list."""
    kept = Line(**{field.name: line[field.name] for field in fields(Line) if field.name in line})
    return replace(kept, code=part.code) if part else kept


def drift(catalog: Catalog, part: Mapping[str, Any], line: Mapping[str, Any]) -> Drift | None:
    """None if the line is as it was."""
    today = todays_part(catalog, part)
    if today is None:
        return Drift([_("It is no longer in the catalogue.")], "")
    changes = list(_part_changes(part, today, catalog.wording))
    if not line["sizing"]:
        return Drift(changes, "") if changes else None
    try:
        now = assess(catalog, line_of(line, today), even_if_withdrawn=True).sizing
    except ValidationError as error:
        return Drift([*changes, *error.messages], "")
    assert now
    changes += _sizing_changes(line["sizing"], now)
    by_rules = tuple(_rule_changes(line, now, has_new_figures=bool(changes)))
    if not (changes or by_rules):
        if now.verdict == line["sizing"]["verdict"]:
            return None
        changes = [_("The limits that it is judged by have changed.")]
    return Drift(changes, now.verdict, now.reasons, by_rules)


def _rule_changes(line: Mapping[str, Any], now: Sizing, *, has_new_figures: bool) -> Iterator[str]:
    """What today's rules make of a joint that was frozen before connections were judged."""
    then, drive = line["sizing"], now.drive
    if drive is None or "connection_verdict" in then:
        return
    # New figures may account for the part's verdict, but never for a connection that was not judged at all.
    is_by_connection = RANK[drive.connection.verdict] > RANK[Verdict(then["verdict"])]
    if is_by_connection or (now.verdict != then["verdict"] and not has_new_figures):
        yield _("Today's rules judge it otherwise than those by which this quote was made.")
    if drive.ends[0].hub == "keyed" != drive.variant.hubs[0] and drive.judgement.duty.fit.hub != "keyed":
        yield _("Today's rules judge it with a keyway, which this order line lacks. Ask for one.")


def _part_changes(part: Mapping[str, Any], today: PartData, say: Wording) -> Iterator[str]:
    if today.withdrawn:
        yield _("It has been withdrawn.")
    then, now = part["figures"], frozen.figures(today)
    yield from _changed(_("Order code"), part["code"], today.code)
    yield from _changed(_("Material"), then["material"], now["material"], say)
    for letter in {**now["values"], **then["values"]}:
        cells = then["values"].get(letter), now["values"].get(letter)
        yield from _changed(say(letter), *cells, lambda text: localised(say(text)))
    old, new = dict(then["ratings"]), dict(now["ratings"])
    for speed in sorted(old | new):
        yield from _changed(_("Rating at %s rpm") % rounded(speed), _nm(old.get(speed), 9), _nm(new.get(speed), 9))


def _sizing_changes(then: Mapping[str, Any], now: Sizing) -> Iterator[str]:
    yield from _changed(_("Required torque"), _nm(then["required_torque_nm"]), _nm(now.required_torque_nm))
    yield from _changed(_("Rated torque"), _nm(then["rated_torque_nm"]), _nm(now.rated_torque_nm))
    before, after = (f"{rounded(hours, 3)} h" if hours else None for hours in (then["life_h"], now.life_h))
    yield from _changed(_("Life"), before, after)


def _nm(torque: float | None, digits: int = 4) -> str | None:
    return None if torque is None else f"{rounded(torque, digits)} Nm"


def _changed(subject: str, then: str | None, now: str | None, shown: Callable[[str], str] = str) -> Iterator[str]:
    """Texts are compared as stored, so that a new translation is no change."""
    if (then or None) != (now or None):
        before, after = (shown(text) if text else _("unknown") for text in (then, now))
        values = {"subject": subject, "then": before, "now": after}
        yield _("%(subject)s was %(then)s, and is now %(now)s.") % values


def newly_failing(before: Catalog, after: Catalog) -> list[Quote]:
    """The open quotes with a line or an offered substitute that fails by one catalogue, and did not by the other.

    Only lines that the edit touches are judged, and equal lines once.
    """
    edit = Edit(before, after)

    @cache
    def parts(pk: int, code: str) -> list[PartData | None]:
        return [todays_part(side, {"id": pk, "code": code}) or side.find(code) for side in (before, after)]

    @cache
    def judged(was: PartData | None, now: PartData | None, calculator: str, duty: str, bore_mm: float | None) -> bool:
        line = Line("", bore_mm=bore_mm, duty=duty, calculator=calculator)
        return _fails(after, now, line) and not _fails(before, was, line)

    def newly_fails(pk: int, code: str, calculator: str, duty: str, bore_mm: float | None = None) -> bool:
        was, now = parts(pk, code)
        return edit.touches(was, now, calculator, duty, bore_mm) and judged(was, now, calculator, duty, bore_mm)

    quotes = Quote.objects.open().order_by().values_list("pk", "sized_lines").iterator(chunk_size=100)
    numbers = [pk for pk, lines in quotes if any(newly_fails(*line) for line in lines)]
    offers = Offer.objects.filter(pk__in=Quote.objects.open().with_state().values("last_offer"))
    substitutes = offers.values_list("quote", "sized_lines").iterator(chunk_size=100)
    numbers += [pk for pk, lines in substitutes if any(newly_fails(*line) for line in lines)]
    found = Quote.objects.defer("snapshot", "sized_lines").in_bulk(numbers)
    return sorted(found.values(), key=lambda quote: (quote.made, quote.pk), reverse=True)


def _fails(catalog: Catalog, part: PartData | None, line: Line) -> bool:
    return part is None or fails(catalog, replace(line, code=part.code))
