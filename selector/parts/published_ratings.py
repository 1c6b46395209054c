"""A joint's published ratings and limits, as its data sheet states them."""

from dataclasses import dataclass

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from catalog.figures import rounded
from catalog.snapshot import PartData, RatingData, Remark
from catalog.terms import JOINT_FORMS, Basis, Form
from catalog.web import charts


@dataclass(frozen=True, slots=True)
class Point:
    speed_rpm: float
    printed_nm: float
    own_nm: float  # after a double's share and the part's maximum torque
    remarks: list[Remark]


@dataclass(frozen=True, slots=True)
class Rating:
    title: str
    points: list[Point]
    conditions: list[str]
    remarks: list[Remark]  # those that belong to no one point
    chart: SafeString

    @property
    def reduced(self) -> bool:
        return any(point.own_nm != point.printed_nm for point in self.points)


@dataclass(frozen=True, slots=True)
class Limit:
    label: str
    text: str  # empty if unknown


def rating_of(part: PartData) -> Rating | None:
    rating = part.row.rating
    if rating is None:
        return None
    points = [_point(part, rating, speed, torque) for speed, torque in rating.points]
    placed = {remark for point in points for remark in point.remarks}
    line = charts.Line([(point.speed_rpm, point.own_nm) for point in points], dots=True)
    return Rating(
        title=rating.table.title,
        points=points,
        conditions=_conditions(part, rating),
        remarks=[remark for remark in rating.remarks if remark not in placed],
        chart=charts.rating_chart(_("Rated torque of %s over speed") % part.code, [line]),
    )


def _share(part: PartData) -> float:
    method = part.series.method
    return method.double_factor if method and part.table.form == Form.DOUBLE else 1


def _point(part: PartData, rating: RatingData, speed: float, torque: float) -> Point:
    own = torque * _share(part)
    remarks = [remark for remark in rating.remarks if remark.letter == f"{speed:.0f}"]
    return Point(speed, torque, min(own, part.max_torque_nm or own), remarks)


def _conditions(part: PartData, rating: RatingData) -> list[str]:
    method, conditions = part.series.method, [_stated_angle(part)]
    if method and method.base_life_h:
        conditions.append(_("They stand for a life of %s hours.") % rounded(method.base_life_h))
    if _share(part) != 1:
        conditions.append(_("A double joint carries %s%% of the printed rating.") % rounded(100 * _share(part)))
    elif part.table.form == Form.DOUBLE:
        conditions.append(_("The maker prints no reduction for a double joint."))
    if part.max_torque_nm and any(torque * _share(part) > part.max_torque_nm for _speed, torque in rating.points):
        conditions.append(_("This part is held to its maximum torque of %s Nm.") % rounded(part.max_torque_nm))
    if _is_lower_bound(part):
        conditions.append(_("These are lower bounds: the maker's chart may allow more."))
    return conditions


def _stated_angle(part: PartData) -> str:
    """The ratings hold as printed where the angle factor is 1."""
    factors = part.series.angle_factors
    angle = max((at for at, factor in factors.factors if factor == 1), default=None) if factors else None
    if angle is None:
        return _("The angle for which the ratings are stated is unknown.")
    return _("The ratings are stated for %s° at one cross. A larger angle lowers them.") % rounded(angle)


def _is_lower_bound(part: PartData) -> bool:
    return part.series.method is not None and part.series.method.basis == Basis.LOWER_BOUND


def _lowest(*limits: float | None) -> float | None:
    return min(filter(None, limits), default=None)


def top_speed(part: PartData) -> float | None:
    """A series of proven points has none: its method's limit is borrowed from other makers."""
    method, rating = part.series.method, part.row.rating
    if method is None or _is_lower_bound(part):
        return part.max_speed_rpm
    return _lowest(part.max_speed_rpm, method.max_speed_rpm, rating.points[-1][0] if rating else None)


def largest_angle(part: PartData) -> float | None:
    """At one cross. Where other parts of its size have limits of their own, that of the series says too little."""
    method = part.series.method
    if method is None or _is_lower_bound(part):
        return part.max_angle_deg
    kin = (one for row in part.series.rows if row.size == part.row.size for one in row.parts)
    if part.max_angle_deg is None and any(one.max_angle_deg for one in kin):
        return None
    return _lowest(part.max_angle_deg, method.max_angle_deg)


def limits_of(part: PartData) -> list[Limit]:
    """Speed, angle and temperature always, even when unknown, and the other limits where they are published."""
    if part.table.form not in JOINT_FORMS:
        return []
    method = part.series.method
    limits = [
        Limit(_("Top speed"), _written(top_speed(part), " rpm")),
        Limit(_("Largest angle at one cross"), _written(largest_angle(part), "°")),
    ]
    if part.table.form == Form.DOUBLE:
        bend = _lowest(part.max_bend_deg, method.max_bend_deg if method else None)
        twice = 2 * (largest_angle(part) or 0)
        limits.append(Limit(_("Largest bend in all"), _written(bend and _lowest(bend, twice), "°")))
    published = (
        Limit(_("Maximum torque"), _written(part.max_torque_nm, " Nm")),
        Limit(_("Breaking torque"), _written(part.breaking_torque_nm, " Nm")),
        Limit(_("Life torque"), _written(part.life_torque_nm, " Nm")),
        Limit(_("Speed × angle"), _written(method.speed_angle_limit if method else None, " rpm × °")),
    )
    return [*limits, *(limit for limit in published if limit.text), Limit(_("Temperature"), _temperature(part))]


def _written(number: float | None, unit: str) -> str:
    return rounded(number) + unit if number else ""


def _temperature(part: PartData) -> str:
    method = part.series.method
    if method is None or method.temperature_min_c is None or method.temperature_max_c is None:
        return ""
    degrees = {"low": method.temperature_min_c, "high": method.temperature_max_c, "ask": method.temperature_ask_c or 0}
    template = _("%(low)s to %(high)s °C")
    if method.temperature_ask_c is not None:
        template = _("%(low)s to %(high)s °C; ask the maker up to %(ask)s °C")
    return template % {name: rounded(value).replace("-", "−") for name, value in degrees.items()}
