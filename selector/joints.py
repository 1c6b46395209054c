"""The catalogue as sizing sees it."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, fields

from catalog.parts import tubes_and_splines
from catalog.rules import guidance
from catalog.snapshot import Catalog, PartData, RatingData, RowData, SeriesData, TableData, per_language
from catalog.terms import JOINT_FORMS, Basis, Form, Hub, Kind, Role
from selector.rule_tables import rules_of
from selector.sizing.data import Bore, Curve, Drilling, Joint, Method, Section, Shaft, Variant
from selector.sizing.rules import Rules

__all__ = ["Joints", "joint_of", "joints_of"]

_FACTOR_LETTERS: dict[str, str] = {Kind.ANGLE_K: "K", Kind.ANGLE_F: "F", Kind.LIFE_D: "D"}
_LIMITS = ("max_torque_nm", "breaking_torque_nm", "max_angle_deg", "max_bend_deg", "max_speed_rpm")


@dataclass(frozen=True)
class Joints:
    all: tuple[Joint, ...]
    by_code: dict[str, Joint]
    methods: tuple[Method, ...]
    withdrawn: dict[str, Joint]  # never offered, but a quote may still hold one


@per_language
def joints_of(catalog: Catalog) -> Joints:
    """Every joint on offer that has dimensions, in a series that has a method."""
    methods = {series: _method(series, rules_of(catalog)) for series in catalog.series.values() if series.method}
    joints = [joint for series, method in methods.items() for joint in _joints(series, method)]
    gone = {joint for joint in joints if catalog.parts[joint.variants[0].code].withdrawn}
    offered = tuple(joint for joint in joints if joint not in gone)
    return Joints(offered, _by_code(offered), tuple(methods.values()), _by_code(gone))


def joint_of(part: PartData) -> Joint:
    """One part as a joint by itself, for its data sheet. It need not be on offer, or have dimensions or a method."""
    parts = _measured(part.series)
    return _joint(_method(part.series, Rules()), [part], [one for one in parts if one.row.size == part.row.size], parts)


def _by_code(joints: Iterable[Joint]) -> dict[str, Joint]:
    return {variant.code: joint for joint in joints for variant in joint.variants}


def _method(series: SeriesData, rules: Rules) -> Method:
    settings = {
        field.name: getattr(series.method, field.name) for field in fields(Method) if hasattr(series.method, field.name)
    }
    settings.setdefault("source", "")  # a series without a method has no settings
    if series.method and (heat := guidance.speed_angle(series.method, series.record.bearing)):
        settings.update(
            speed_angle_limit=heat.limit, speed_angle_source=heat.source, speed_angle_is_guidance=heat.is_guidance
        )
    if settings.get("basis") == Basis.LOWER_BOUND and not settings["unproven_torque_ratio"]:
        settings["unproven_torque_ratio"] = guidance.UNPROVEN_TORQUE_RATIO
    return Method(
        slug=series.record.slug,
        name=series.record.name,
        maker=series.record.maker,
        bearing=series.record.bearing,
        stainless_on_request=series.record.stainless_on_request,
        rules=rules,
        angle_factors=_factors(series.angle_factors),
        life_factors=_factors(series.life_factors),
        **settings,
    )


def _factors(table: TableData | None) -> Curve | None:
    return Curve(_FACTOR_LETTERS[table.record.kind], tuple(table.factors), table.record.source) if table else None


def _rating(rating: RatingData | None) -> Curve | None:
    return Curve(rating.sizes[0], tuple(rating.points), rating.table.source) if rating else None


def _measured(series: SeriesData) -> list[PartData]:
    """A series' joints and shafts that have dimensions."""
    rows = (row for row in series.rows if row.table.record.form in JOINT_FORMS)
    return [part for row in rows for part in row.parts if part.outer_diameter_mm is not None]


def _joints(series: SeriesData, method: Method) -> Iterator[Joint]:
    """One joint for the parts of a row that have the same limits."""
    parts = _measured(series)
    sizes: dict[str, list[PartData]] = {}
    alike: dict[tuple, list[PartData]] = {}
    for part in parts:
        sizes.setdefault(part.row.size, []).append(part)
        alike.setdefault((part.row, part.withdrawn, *(getattr(part, name) for name in _LIMITS)), []).append(part)
    return (_joint(method, variants, sizes[variants[0].row.size], parts) for variants in alike.values())


def _joint(method: Method, variants: list[PartData], kin: list[PartData], parts: list[PartData]) -> Joint:
    """`kin` are the parts of its size, and `parts` those of its series."""
    part, table = variants[0], variants[0].table
    life_torque = _lowest(one.life_torque_nm for one in kin)  # it belongs to the size, in whichever row it stands
    last_speeds = (rating.points[-1][0] for rating in part.series.ratings.values())
    return Joint(
        method=method,
        size=part.row.size,
        form=table.form,
        outer_diameter_mm=part.outer_diameter_mm or 0,
        variants=tuple(
            Variant(one.code, one.hubs, one.bores_mm, one.release_bore_mm, _bores(one, parts)) for one in variants
        ),
        source=table.source,
        quick_release=table.quick_release,
        stainless=table.stainless,
        rating=_rating(part.row.rating),
        next_rating=None if part.row.rating or life_torque else _rating(_next_rated(part, parts)),
        kin_angle_deg=_lowest(one.max_angle_deg for one in kin) if part.max_angle_deg is None else None,
        life_torque_nm=life_torque,
        kin_speed_rpm=_lowest(last_speeds) if life_torque else None,
        flange_mm=part.number(Role.FLANGE_DIAMETER),
        mixed_bores_to_order=table.mixed_bores_to_order,
        shaft=_shaft(part.row, kin) if table.form == Form.SHAFT else None,
        kin_max_torque_nm=None if part.max_torque_nm else _highest(one.max_torque_nm for one in kin),
        single_diameter_mm=_lowest(one.outer_diameter_mm for one in kin if _is_plain_single(one))
        if table.form == Form.DOUBLE
        else None,
        drilling=_drilling(part),
        **{name: getattr(part, name) for name in _LIMITS},
    )


def _is_plain_single(part: PartData) -> bool:
    return part.table.form == Form.SINGLE and not part.table.quick_release


def _bores(part: PartData, parts: list[PartData]) -> tuple[Bore, Bore]:
    """Its two ends. The print describes only the quick-release end of a part that has one."""
    sizes = tuple(filter(None, (part.bore_mm, part.alt_bore_mm)))
    if not part.table.quick_release:
        end = Bore(part.hub, sizes, _depth(part, Role.BORE_DEPTH), _keyway(part, part.bore_mm), len(part.hubs) > 1)
        return end, end
    size = part.release_bore_mm or part.bore_mm
    release = Bore(part.hub, (size,) if size else (), _depth(part, Role.RELEASE_DEPTH), _keyway(part, size))
    # The plain end is ordered keyed like the other. With a bore of its own, it is round beside any other hub.
    hub = Hub.ROUND.value if part.release_bore_mm and part.hub != Hub.KEYED else part.hub
    if depth := _depth(part, Role.BORE_DEPTH):
        return Bore(hub, sizes, depth), release
    like = (one for one in parts if _is_plain_single(one) and one.bore_mm == part.bore_mm and hub in one.hubs)
    depth = _lowest(_depth(one, Role.BORE_DEPTH) for one in like)
    return Bore(hub, sizes, depth, is_depth_inferred=depth is not None), release


def _depth(part: PartData, role: Role) -> float | None:
    """Of two printed depths, the lesser."""
    value = part.value(role)
    return _lowest((value.number, value.alt_number)) if value else None


def _keyway(part: PartData, bore_mm: float | None) -> tuple[float | None, float | None] | None:
    """Its printed width, and its depth in the hub."""
    if part.hub != Hub.KEYED:
        return None
    height = part.number(Role.KEYWAY_HEIGHT)
    depth = round(height - bore_mm, 3) if height and bore_mm and height > bore_mm else None
    return part.number(Role.KEYWAY_WIDTH), depth


def _drilling(part: PartData) -> Drilling | None:
    circle, hole = part.number(Role.BOLT_CIRCLE), part.value(Role.HOLE_DIAMETER)
    largest = _highest((hole.number, hole.alt_number)) if hole else None
    return Drilling(circle, largest) if circle and largest and circle > 2 * largest else None


def _highest(figures: Iterable[float | None]) -> float | None:
    return max(filter(None, figures), default=None)


def _lowest(figures: Iterable[float | None]) -> float | None:
    return min(filter(None, figures), default=None)


def _shaft(row: RowData, kin: list[PartData]) -> Shaft:
    own, spline = _tubes(row) or _bars(row), tubes_and_splines.spline(row)
    others = set() if own else {section for part in kin for section in (*_tubes(part.row), *_bars(part.row))}
    return Shaft(
        lengths_mm=tuple(row.stock_lengths),
        longer_to_order=row.table.record.longer_to_order,
        ends_mm=_ends(row),
        sections=own,
        kin_sections=tuple(sorted(others, key=lambda section: math.hypot(section.outer_mm, section.inner_mm))),
        pitch_diameter_mm=(spline.minor_mm + spline.major_mm) / 2 if spline else None,
    )


def _tubes(row: RowData) -> tuple[Section, ...]:
    return tuple(
        Section(tube.diameter_mm, tube.diameter_mm - 2 * tube.wall_mm) for tube in tubes_and_splines.tubes(row)
    )


def _bars(row: RowData) -> tuple[Section, ...]:
    spline = tubes_and_splines.spline(row)
    return (Section(spline.minor_mm),) if spline else ()


def _ends(row: RowData) -> tuple[float, float] | None:
    """Return the least and greatest length of both ends together.

    Where the print gives two figures for an end, either may apply.
    """
    ends = [
        times * number
        for role, times in ((Role.CROSS_TO_END, 2), (Role.RELEASE_TO_CROSS, 2), (Role.JOINT_LENGTH, 1))
        if (value := row.value(role))
        for number in (value.number, value.alt_number)
        if number
    ]
    return (min(ends), max(ends)) if ends else None


def _next_rated(part: PartData, parts: list[PartData]) -> RatingData | None:
    def bulk(one: PartData) -> tuple[float, float]:
        return one.outer_diameter_mm or 0, one.row.parts[0].bore_mm or 0

    larger = [one for one in parts if one.table.form == part.table.form and one.row.rating and bulk(one) > bulk(part)]
    return min(larger, key=bulk).row.rating if larger else None
