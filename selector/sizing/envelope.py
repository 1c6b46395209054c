"""What a joint may do: its top speed, its largest angles, and its rating at a speed.

Each of these rules stands here alone. Checks, lists, equivalents, charts and data sheets all call them.
"""

from selector.sizing import lookup
from selector.sizing.data import Curve, Joint
from selector.sizing.working import Figure, Points, Step, gettext_noop, text, within

__all__ = [
    "carried",
    "highest_rating",
    "largest_angle",
    "largest_bend",
    "own_rating",
    "rated_speed",
    "rating_at",
    "top_speed",
]

_ = gettext_noop

Limit = tuple[float, str]  # a figure, and its source


def _lowest(*limits: tuple[float | None, str]) -> Limit | None:
    """The tightest of the known limits."""
    known = [(limit, source) for limit, source in limits if limit is not None]
    return min(known) if known else None


def _of_series(joint: Joint, limit: float | None, *, printed_only: bool) -> tuple[float | None, str]:
    """A limit of the whole series. One that has only proven points borrows its limits from other makers' joints."""
    is_borrowed = joint.method.basis == "lower_bound"
    return None if printed_only and is_borrowed else limit, joint.method.source


def top_speed(joint: Joint, *, printed_only: bool = False) -> Limit | None:
    """The speed above which it fails: the lowest of its own limit, its series' and the end of its rating table.

    With `printed_only`, a limit that its maker does not state is left out.
    """
    rating = joint.rating if joint.method.basis == "table" else None
    return _lowest(
        (rating.points[-1][0], rating.source) if rating else (None, ""),
        (joint.max_speed_rpm, joint.source),
        _of_series(joint, joint.method.max_speed_rpm, printed_only=printed_only),
    )


def rated_speed(joint: Joint) -> float | None:
    """The highest speed at which it has a rating. A proven point may lie below the top speed."""
    if joint.rating is None:
        return None
    last, top = joint.rating.points[-1][0], top_speed(joint)
    return min(last, top[0]) if top else last


def largest_angle(joint: Joint, *, printed_only: bool = False) -> Limit | None:
    """The angle at one cross above which it fails: the lower of its own limit and its series'.

    With `printed_only` it is unknown for a part that has none of its own, where others of its size have.
    """
    if printed_only and joint.kin_angle_deg is not None:
        return None
    of_series = _of_series(joint, joint.method.max_angle_deg, printed_only=printed_only)
    return _lowest((joint.max_angle_deg, joint.source), of_series)


def largest_bend(joint: Joint) -> Limit | None:
    """The whole bend above which a double joint fails, whatever each of its crosses allows."""
    if joint.form != "double":
        return None
    return _lowest((joint.max_bend_deg, joint.source), (joint.method.max_bend_deg, joint.method.source))


def slimness(joint: Joint) -> float:
    """The share of its rating on which a double passes: (its diameter / its single's)³, and at most 1. Ours."""
    return min(joint.outer_diameter_mm / joint.single_diameter_mm, 1) ** 3 if joint.single_diameter_mm else 1.0


def capped(joint: Joint, torque_nm: float) -> float:
    """A torque, held to the joint's maximum torque."""
    return torque_nm if joint.max_torque_nm is None else min(torque_nm, joint.max_torque_nm)


def _own(joint: Joint, printed: Figure) -> Figure:
    """What the joint carries of a torque that is printed for its size: a double's share, then the cap."""
    value, steps, _doubt = printed
    if (share := joint.rating_share) != 1:
        formula = text("{rated} · {share} = {value} Nm", rated=value, share=share, value=value * share)
        value, steps = value * share, (*steps, Step(_("Rating of a double"), formula, joint.method.source))
    if (limit := capped(joint, value)) < value:
        formula = text("min({rated}, {limit}) = {limit} Nm", rated=value, limit=limit)
        value, steps = limit, (*steps, Step(_("Capped by its maximum torque"), formula, joint.source))
    return Figure(value, steps)


def carried(joint: Joint, curve: Curve, speed_rpm: float, *, cautious: bool = False) -> Figure:
    """What a joint carries by a row of ratings, which may be another size's. Past the row's end, its last value."""
    return _own(joint, lookup.rated_torque(curve, speed_rpm, cautious=cautious))


def rating_at(joint: Joint, speed_rpm: float, *, cautious: bool = False) -> Figure | None:
    """The joint's rating at a speed, in Nm, or None where it has none."""
    if joint.rating is None or not within(speed_rpm, rated_speed(joint) or 0):
        return None
    return carried(joint, joint.rating, speed_rpm, cautious=cautious)


def own_rating(joint: Joint) -> Points:
    """The joint's rating over speed, for a chart: at each printed speed that it may reach, and at its top speed."""
    if joint.rating is None or (end := rated_speed(joint)) is None:
        return ()
    speeds = [*(speed for speed, _torque in joint.rating.points if speed < end), end]
    return tuple((speed, carried(joint, joint.rating, speed).value) for speed in speeds)


def highest_rating(joint: Joint) -> float | None:
    """The most that the joint is rated for at any speed."""
    if joint.rating is None:
        return None
    return _own(joint, Figure(max(torque for _speed, torque in joint.rating.points))).value
