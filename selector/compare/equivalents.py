"""Other makers' parts that fit the same shafts as a joint, and how each differs from it."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from django.utils.translation import gettext as _

from catalog.figures import percent, rounded
from catalog.lengths import Lengths
from catalog.snapshot import Catalog, PartData, per_revision
from catalog.terms import JOINT_FORMS, Hub, Role
from selector.compare.capacity import Capacity, Running, capacity
from selector.joints import joint_of, joints_of
from selector.parts import datasheet, published_ratings

_FLANGE_ROLES = (Role.FLANGE_DIAMETER, Role.SPIGOT_DIAMETER, Role.BOLT_CIRCLE, Role.HOLE_COUNT, Role.HOLE_DIAMETER)
# The hubs that are matched by their bore. A bore alone does not describe flats or a serration.
_BORED_HUBS = (Hub.ROUND, Hub.KEYED, Hub.SQUARE, Hub.HEXAGON)


@dataclass(frozen=True, slots=True)
class Cell:
    text: str  # empty if unknown
    note: str = ""  # the difference from the part in hand, or why it is unknown


@dataclass(frozen=True, slots=True)
class Row:
    part: PartData
    cells: list[Cell]  # outer diameter, length, bore depth, torque, top speed, largest angle
    differences: list[str]


def equivalents(catalog: Catalog, part: PartData) -> list[PartData]:
    """Return other makers' parts that fit the same shafts, one for each row.

    Those on the same kind of bearing come first, then the nearest in size.
    """
    by_row = {}
    for fitting in _fittings(part, (part.hub,)):
        for other in reversed(_by_fitting(catalog).get(fitting, [])):
            if other.series.record.maker != part.series.record.maker and _keyways_agree(part, other):
                by_row[other.row] = other
    return sorted(by_row.values(), key=lambda other: _remoteness(part, other))


def _fittings(part: PartData, hubs: tuple[str, ...]) -> Iterator[tuple]:
    """Yield a key for each pair of shaft ends that the part takes, skipping any with an unknown figure."""
    if part.table.form not in JOINT_FORMS:
        return
    for hub in hubs:
        kind = (part.table.form, part.table.quick_release, hub)
        if hub == Hub.FLANGE and all(flange := [part.number(role) for role in _FLANGE_ROLES]):
            yield (*kind, *flange)
        elif hub in _BORED_HUBS:
            yield from ((*kind, bore, part.release_bore_mm or bore) for bore in _plain_bores(part))


def _plain_bores(part: PartData) -> list[float]:
    return [bore for bore in (part.bore_mm, part.alt_bore_mm) if bore]


@per_revision
def _by_fitting(catalog: Catalog) -> dict[tuple, list[PartData]]:
    index = defaultdict(list)
    for part in catalog.parts.values():
        for fitting in () if part.withdrawn else _fittings(part, part.hubs):
            index[fitting].append(part)
    return dict(index)


def _keyways(part: PartData, other: PartData, role: Role) -> tuple[float, float] | None:
    """Return a keyway figure of both parts, if both are published for the bore that they share.

    Keyways are printed for a first bore only.
    """
    own, its = (value.number if (value := one.row.value(role, Hub.KEYED)) else None for one in (part, other))
    return (own, its) if own and its and part.bore_mm == other.bore_mm else None


def _keyways_agree(part: PartData, other: PartData) -> bool:
    widths = _keyways(part, other, Role.KEYWAY_WIDTH) if part.hub == Hub.KEYED else None
    return widths is None or widths[0] == widths[1]


def _remoteness(part: PartData, other: PartData) -> tuple[bool, bool, float, str]:
    pairs = ((part.outer_diameter_mm, other.outer_diameter_mm), (part.length_mm, other.length_mm))
    apart = sum(abs(math.log(its / own)) if own and its else 1 for own, its in pairs)
    other_bearing = other.series.record.bearing != part.series.record.bearing
    return other_bearing, other.table.stainless != part.table.stainless, apart, other.code


def rows(catalog: Catalog, part: PartData, running: Running | None, lengths: Lengths) -> list[Row]:
    """The part itself and then its equivalents, or nothing if it has none."""
    others = equivalents(catalog, part)
    if not others:
        return []
    own = _Figures.of(catalog, part, running)
    return [
        Row(part, _cells(own, None, lengths), []),
        *(
            Row(other, _cells(_Figures.of(catalog, other, running), own, lengths), _differences(part, other, lengths))
            for other in others
        ),
    ]


@dataclass(frozen=True, slots=True)
class _Figures:
    part: PartData
    bore_depth_mm: float | None
    capacity: Capacity
    top_speed_rpm: float | None
    angle_deg: float | None

    @classmethod
    def of(cls, catalog: Catalog, part: PartData, running: Running | None) -> "_Figures":
        depth = part.number(Role.RELEASE_DEPTH if part.table.quick_release else Role.BORE_DEPTH)
        carried = capacity(catalog, part, running) if running else Capacity()
        joint = joints_of(catalog).by_code.get(part.code) or joint_of(part)
        return cls(part, depth, carried, *published_ratings.printed_limits(joint))


def _cells(its: _Figures, own: _Figures | None, lengths: Lengths) -> list[Cell]:
    return [
        _size(its.part.outer_diameter_mm, own.part.outer_diameter_mm if own else None, lengths),
        _length(its.part, own.part if own else None, lengths),
        _size(its.bore_depth_mm, own.bore_depth_mm if own else None, lengths),
        _torque(its.capacity, own.capacity if own else Capacity()),
        _limit(its.top_speed_rpm, own.top_speed_rpm if own else None),
        _limit(its.angle_deg, own.angle_deg if own else None),
    ]


def _size(its: float | None, own: float | None, lengths: Lengths) -> Cell:
    if its is None:
        return Cell("")
    return Cell(lengths.number(its), "" if own is None else _("same") if its == own else lengths.signed(its - own))


def _length(other: PartData, part: PartData | None, lengths: Lengths) -> Cell:
    if not other.row.stock_lengths:
        return _size(other.length_mm, part.length_mm if part else None, lengths)
    if part is None or part.length_mm is None or other.length_mm is None:
        return Cell(lengths.overall(other))
    if other.row.stock_lengths == part.row.stock_lengths:
        return Cell(lengths.overall(other), _("same"))
    return Cell(lengths.overall(other), _("shortest: %s") % _size(other.length_mm, part.length_mm, lengths).note)


def _torque(its: Capacity, own: Capacity) -> Cell:
    """Build the torque cell, with its difference in percent.

    There is no difference if either torque is unknown or only a lower bound.
    """
    if its.torque_nm is None or own.torque_nm is None or its.at_least or own.at_least:
        return Cell(its.text, its.why_unknown)
    change = round(100 * (its.torque_nm / own.torque_nm - 1))
    return Cell(its.text, percent(_signed(change)) if change else _("within 1%"))


def _limit(its: float | None, own: float | None) -> Cell:
    if its is None:
        return Cell("")
    return Cell(rounded(its), "" if own is None else _("same") if its == own else _signed(its - own))


def _signed(number: float) -> str:
    return ("+" if number > 0 else "−") + rounded(abs(number))


def _differences(part: PartData, other: PartData, lengths: Lengths) -> list[str]:
    found = _build(part, other)
    if other.series.record.bearing != part.series.record.bearing:
        found.append(datasheet.bearing(other) or _("Bearings unknown"))
    if other.table.stainless != part.table.stainless:
        found.append(_("Stainless") if other.table.stainless else _("Not stainless"))
    if part.alt_bore_mm or other.alt_bore_mm:
        shared = [lengths.written(bore) for bore in _plain_bores(part) if bore in _plain_bores(other)]
        found.append(_("With the %s bore") % _(" or ").join(shared))
    if part.hub == Hub.KEYED:
        found += _keyway_differences(part, other, lengths)
    if other.breaking_torque_nm:
        found.append(_("Breaks at %s Nm") % rounded(other.breaking_torque_nm))
    if other.table.quick_release:
        found.append(_("Check the plain end's hub and the locking groove"))
    return found


def _build(part: PartData, other: PartData) -> list[str]:
    """Return the other part's title and variant where they differ from this one's.

    Only the makers' own words tell a clamp hub from one for welding, or a hub that is made on request.
    """
    if other.table.quick_release:
        return []
    words = [other.table.title] if other.table.stored("title") != part.table.stored("title") else []
    if other.variant.hub == part.hub and other.variant.stored("meaning") not in part.variant.stored("meaning"):
        words.append(other.variant.meaning)
    return words


def _keyway_differences(part: PartData, other: PartData, lengths: Lengths) -> list[str]:
    found = [_("Keyway on request")] if other.hub != Hub.KEYED else []
    heights = _keyways(part, other, Role.KEYWAY_HEIGHT)
    if heights is None or _keyways(part, other, Role.KEYWAY_WIDTH) is None:
        return [*found, _("Keyway sizes cannot be compared: ask")]
    if deeper := round(heights[1] - heights[0], 3):
        found.append((_("Keyway %s deeper") if deeper > 0 else _("Keyway %s shallower")) % lengths.written(abs(deeper)))
    return found
