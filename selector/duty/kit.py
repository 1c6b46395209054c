"""All that must be ordered for a drive: the part, its keys, its cover, companion flanges and bolts."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace

from django.utils.translation import gettext as _

from catalog.figures import listed, rounded
from catalog.parts import accessories
from catalog.parts.order_line import order_line as plain_order_line
from catalog.snapshot import Catalog, PartData
from catalog.terms import Form, Role
from selector import wording
from selector.duty import fittings
from selector.duty.order_line import drive_line
from selector.sizing.connection import JudgedEnd
from selector.sizing.drives import Drive
from selector.sizing.ends import COMPANION
from selector.sizing.working import CHECK_TITLES, Check, Text, gettext_noop

BOLT_CLASS = "10.9"
# By the name of a check, and a figure that its message holds.
_QUESTIONS = {
    ("life", "tl"): gettext_noop("Has it a life torque TL of {tl} Nm or more, as a life of {life} h needs?"),
    ("length", "closed"): gettext_noop("Can it be made {closed} mm long when closed, with {travel} mm of travel?"),
    ("flange", "d"): gettext_noop("Can you supply a companion flange bored to {d} mm, whose hub and key hold?"),
    ("angle", "angle"): gettext_noop("Can it work at {angle}°?"),
    ("temperature", "t"): gettext_noop("Can it work at {t} °C?"),
}


@dataclass(frozen=True)
class KitLine:
    code: str | None  # None for what its supplier gives no code
    description: str
    quantity: int = 1
    note: str = ""  # what the code does not say, and the buyer must know
    key_duty: str = ""  # for a listed key, the key calculator's query that judges it as the connection does


def kit(catalog: Catalog, drive: Drive) -> list[KitLine]:
    """The part comes first. Like lines are counted together."""
    part = catalog.parts[drive.code]
    ends = drive.connection.ends
    lines = [
        KitLine(part.code, f"{part.series.record.maker} {drive_line(part, drive)}"),
        *(line for end in ends for line in _key(catalog, drive, end)),
        *_cover(catalog, part),
        *(line for end in ends for line in _companion(part, end)),
        *(line for end in ends if end.end.hub == "flange" for line in _bolts(part)),
    ]
    return _counted(lines)


def for_reading(lines: list[KitLine]) -> list[KitLine]:
    """The lines without their duties, so that one key which serves two different shafts is one line."""
    return _counted([replace(line, key_duty="") for line in lines])


def _counted(lines: list[KitLine]) -> list[KitLine]:
    counts: Counter[KitLine] = Counter()
    for line in lines:
        counts[replace(line, quantity=1)] += line.quantity
    return [replace(line, quantity=count) for line, count in counts.items()]


def _key(catalog: Catalog, drive: Drive, end: JudgedEnd) -> Iterator[KitLine]:
    if (key := end.key) is None:
        return
    if key.code:
        note = ""
        if key.shallow_mm:
            note = _("Grind it down to stand under %s mm out of the shaft: the keyway is shallow.") % rounded(
                key.shallow_mm
            )
        elif _has_short_hubs(catalog.parts[drive.code]):
            note = _("This double's hubs may be shorter than printed, so check that the key seats.")
        query = fittings.calculator_url(drive, end).partition("?")[2]
        yield KitLine(key.code, f"{plain_order_line(catalog.parts[key.code])}. {note}".rstrip(". "), 1, note, query)
        return
    if end.end.is_inch:
        named = _("Square key, %s") % wording.shaft_size(key.width_mm, inch=True)
    else:
        named = _("Parallel key, %(b)s × %(h)s mm") % {"b": rounded(key.width_mm), "h": rounded(key.height_mm)}
    length = _("%s mm long") % rounded(key.length_mm) if key.length_mm else _("length to suit the hub")
    yield KitLine(None, listed([named, length]))


def _has_short_hubs(part: PartData) -> bool:
    """Whether a double is printed with its single's bore depth, though it is shorter than that single would make it."""
    spacing, depth = part.number(Role.CROSS_SPACING), part.number(Role.BORE_DEPTH)
    if part.table.form != Form.DOUBLE or not (spacing and part.length_mm):
        return False
    rows = (row for row in part.series.rows if row.size == part.row.size and row.table.record.form == Form.SINGLE)
    singles = (one for row in rows for one in row.parts if one.number(Role.BORE_DEPTH) == depth)
    lengths = [one.length_mm for one in singles if one.length_mm and one.bore_mm == part.bore_mm]
    return bool(lengths) and min(lengths) + spacing > part.length_mm + 1


def _cover(catalog: Catalog, part: PartData) -> Iterator[KitLine]:
    if cover := accessories.cover_for(catalog, part):
        described = f"{plain_order_line(cover.part)}. {cover.doubt}".rstrip(". ")
        yield KitLine(cover.part.code, described, cover.count, cover.doubt)


def _companion(part: PartData, end: JudgedEnd) -> Iterator[KitLine]:
    if end.end.made == COMPANION:
        bore = wording.shaft_size(end.end.bore_mm or 0, inch=end.end.is_inch)
        values = {"maker": part.series.record.maker, "code": part.code, "bore": bore}
        yield KitLine(None, _("%(maker)s companion flange for %(code)s, bored to %(bore)s, with keyway") % values)


def _bolts(part: PartData) -> Iterator[KitLine]:
    """One flange's. Where two drillings are printed this takes the first, and says so."""
    holes, hole = part.value(Role.HOLE_COUNT), part.value(Role.HOLE_DIAMETER)
    values = {"code": part.code, "grade": BOLT_CLASS, "hole": rounded(hole.number or 0) if hole else ""}
    if not (holes and holes.number and hole and hole.number):
        yield KitLine(None, _("Set of bolts for one flange of %(code)s, class %(grade)s, with lock nuts") % values)
        return
    described = _("Bolt for the %(hole)s mm holes of %(code)s, class %(grade)s, with lock nut") % values
    if holes.alt_number or hole.alt_number:
        described = _("%s; two drillings are printed, so confirm which") % described
    yield KitLine(None, described, round(holes.number))


def question(catalog: Catalog, drive: Drive) -> str:
    """What to ask the maker of a drive that is to be confirmed, ready to send. Empty for any other."""
    if drive.verdict != "confirm":
        return ""
    part = catalog.parts[drive.code]
    values = {
        "part": f"{part.series.record.maker} {drive_line(part, drive)}",
        "duty": wording.summary(drive.judgement.duty),
    }
    points = (f"- {_(CHECK_TITLES[check.name])}: {wording.say(_as_question(check))}" for check in drive.deciding)
    opening = _("Please confirm that %(part)s suits this duty: %(duty)s.") % values
    return "\n".join([opening, _("The published figures leave these points open:"), *dict.fromkeys(points)])


def _as_question(check: Check) -> Text:
    """A check's message, reworded for the maker where it tells the user to ask."""
    values = check.message.values
    asked = (template for (name, figure), template in _QUESTIONS.items() if name == check.name and figure in values)
    return next((Text(template, values) for template in asked), check.message)


def ordered_figures(drive: Drive) -> dict[str, float | bool]:
    """The bores, length and keyway to draw it with, by the names of `catalog.drawings.Ordered`."""
    first, second = drive.ends
    build, is_named = drive.judgement.build, drive.judgement.duty.fit.bore_mm is not None
    length = build.length if build else None
    figures = {
        "bore_mm": first.bore_mm if is_named else None,
        "second_bore_mm": second.bore_mm if is_named and second.bore_mm != first.bore_mm else None,
        "length_mm": length.closed_mm if length else None,
        "travel_mm": length.travel_mm if length else None,
        "keyed": first.hub == "keyed" != drive.variant.hubs[0],
    }
    return {name: value for name, value in figures.items() if value}
