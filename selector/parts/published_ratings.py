"""A joint's published ratings and limits, as its data sheet states them."""

from dataclasses import dataclass, replace

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from catalog.figures import rounded
from catalog.rules import guidance
from catalog.snapshot import PartData, RatingData, Remark
from catalog.terms import JOINT_FORMS, Basis, Form
from catalog.web import charts
from selector.joints import joint_of
from selector.sizing import Joint, envelope


@dataclass(frozen=True, slots=True)
class Point:
    speed_rpm: float
    printed_nm: float
    own_nm: float | None  # after a double's share and the part's maximum torque; None above its top speed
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


def rating_of(part: PartData, joint: Joint | None = None) -> Rating | None:
    """`joint` is the part as sizing sees it, for a caller that has it at hand."""
    rating = part.row.rating
    if rating is None:
        return None
    joint = joint or joint_of(part)
    points = [_point(joint, rating, speed, torque) for speed, torque in rating.points]
    placed = {remark for point in points for remark in point.remarks}
    line = charts.Line(envelope.own_rating(joint), dots=True)
    return Rating(
        title=rating.table.title,
        points=points,
        conditions=_conditions(part, joint),
        remarks=[remark for remark in rating.remarks if remark not in placed],
        chart=charts.rating_chart(_("Rated torque of %s over speed") % part.code, [line]),
    )


def _point(joint: Joint, rating: RatingData, speed: float, torque: float) -> Point:
    own = envelope.rating_at(joint, speed)
    remarks = [remark for remark in rating.remarks if remark.letter == f"{speed:.0f}"]
    return Point(speed, torque, own.value if own else None, remarks)


def _conditions(part: PartData, joint: Joint) -> list[str]:
    method, conditions = joint.method, [_stated_angle(part)]
    if method.base_life_h:
        conditions.append(_("They stand for a life of %s hours.") % rounded(method.base_life_h))
    if joint.is_share_unknown:
        conditions.append(
            _("The rating is that of a single joint. The maker does not say how much of it a double carries.")
        )
    elif joint.rating_share != 1:
        conditions.append(_("A double joint carries %s%% of the printed rating.") % rounded(100 * joint.rating_share))
    elif joint.form == Form.DOUBLE:
        conditions.append(_("The maker prints no reduction for a double joint."))
    if joint.max_torque_nm and joint.max_torque_nm < _highest_uncapped(joint):
        conditions.append(_("This part is held to its maximum torque of %s Nm.") % rounded(joint.max_torque_nm))
    if method.basis == Basis.LOWER_BOUND:
        conditions.append(_("These are lower bounds: the maker's chart may allow more."))
    return conditions


def _highest_uncapped(joint: Joint) -> float:
    return envelope.highest_rating(replace(joint, max_torque_nm=None)) or 0


def _stated_angle(part: PartData) -> str:
    """Says at which angle the ratings hold as printed: the largest whose factor is 1."""
    factors = part.series.angle_factors
    angle = max((at for at, factor in factors.factors if factor == 1), default=None) if factors else None
    if angle is None:
        return _("The angle for which the ratings are stated is unknown.")
    return _("The ratings are stated for %s° at one cross. A larger angle lowers them.") % rounded(angle)


def printed_limits(joint: Joint) -> tuple[float | None, float | None]:
    """Its top speed and its largest angle at one cross, where its maker states them."""
    speed, angle = envelope.top_speed(joint, printed_only=True), envelope.largest_angle(joint, printed_only=True)
    return speed[0] if speed else None, angle[0] if angle else None


def limits_of(part: PartData, joint: Joint | None = None) -> list[Limit]:
    """Speed, angle and temperature always, even when unknown, and the other limits where they are published."""
    if part.table.form not in JOINT_FORMS:
        return []
    joint = joint or joint_of(part)
    speed, angle = printed_limits(joint)
    limits = [
        Limit(_("Top speed"), _written(speed, " rpm")),
        Limit(_("Largest angle at one cross"), _written(angle, "°")),
    ]
    if part.table.form == Form.DOUBLE:
        bend = envelope.largest_bend(joint)
        most = min(bend[0], 2 * angle if angle else bend[0]) if bend else None
        limits.append(Limit(_("Largest bend in all"), _written(most, "°")))
    whose = f" ({_('our general guidance')})" if joint.method.speed_angle_is_guidance else ""
    published = (
        Limit(_("Maximum torque"), _written(part.max_torque_nm, " Nm")),
        Limit(_("Breaking torque"), _written(part.breaking_torque_nm, " Nm")),
        Limit(_("Life torque"), _written(part.life_torque_nm, " Nm")),
        Limit(_("Speed × angle"), _written(joint.method.speed_angle_limit, " rpm × °" + whose)),
    )
    return [*limits, *(limit for limit in published if limit.text), Limit(_("Temperature"), _temperature(part))]


def _written(number: float | None, unit: str) -> str:
    return rounded(number) + unit if number else ""


def _temperature(part: PartData) -> str:
    method = part.series.method
    if method is None or method.temperature_min_c is None or method.temperature_max_c is None:
        return guidance.one_temperature(method) if method else ""
    degrees = {"low": method.temperature_min_c, "high": method.temperature_max_c, "ask": method.temperature_ask_c or 0}
    template = _("%(low)s to %(high)s °C")
    if method.temperature_ask_c is not None:
        template = _("%(low)s to %(high)s °C; ask the maker up to %(ask)s °C")
    return template % {name: rounded(value).replace("-", "−") for name, value in degrees.items()}
