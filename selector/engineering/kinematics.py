"""How one cardan joint turns. Every angle of bend β is below 90°.

θ is the input's rotation from the position where its yoke lies in the plane of the bend.
"""

import math

__all__ = ["SMOOTH_ANGLE_DEG", "compound_angle", "largest_lead_deg", "non_uniformity", "ratio_range", "speed_ratio"]


SMOOTH_ANGLE_DEG = 3.0  # up to this equivalent angle, a driveline counts as running evenly


def compound_angle(vertical_deg: float, horizontal_deg: float) -> float:
    """True bend from its two projections: tan²β = tan²βv + tan²βh.

    >>> round(compound_angle(8, 6), 3)
    9.954
    """
    slopes = (math.tan(math.radians(angle)) for angle in (vertical_deg, horizontal_deg))
    return math.degrees(math.atan(math.hypot(*slopes)))


def speed_ratio(angle_deg: float, turn_deg: float) -> float:
    """Output speed over input speed: i = cos β / (1 − cos²θ · sin²β).

    >>> round(speed_ratio(20, 0), 5), round(speed_ratio(20, 90), 5)
    (1.06418, 0.93969)
    """
    angle, turn = math.radians(angle_deg), math.radians(turn_deg)
    # The same denominator, written so that it does not round to zero near 90°.
    return math.cos(angle) / (math.sin(turn) ** 2 + (math.cos(turn) * math.cos(angle)) ** 2)


def ratio_range(angle_deg: float) -> tuple[float, float]:
    """Lowest and highest speed ratio, and so torque ratio, over a turn: cos β and 1 / cos β.

    >>> ratio_range(0)
    (1.0, 1.0)
    """
    cosine = math.cos(math.radians(angle_deg))
    return cosine, 1 / cosine


def non_uniformity(angle_deg: float) -> float:
    """Swing of the speed ratio over a turn: U = tan β · sin β.

    >>> round(non_uniformity(20), 4)
    0.1245
    """
    angle = math.radians(angle_deg)
    return math.tan(angle) * math.sin(angle)


def largest_lead_deg(angle_deg: float) -> float:
    """The most by which the output leads or lags the input: atan((1 − cos β) / (2 √cos β)).

    >>> round(largest_lead_deg(30), 2)
    4.12
    """
    cosine = math.cos(math.radians(angle_deg))
    return math.degrees(math.atan((1 - cosine) / (2 * math.sqrt(cosine))))
