"""A shaft between two joints."""

import math

__all__ = ["critical_speed_rpm", "offset_angle", "sliding_force_n"]


def offset_angle(offset_mm: float, distance_mm: float) -> float:
    """Joint angle between parallel shafts: tan β = offset / distance, with the distance taken along them.

    >>> round(offset_angle(100, 500), 2)
    11.31
    """
    return math.degrees(math.atan2(offset_mm, distance_mm))


def critical_speed_rpm(outer_mm: float, inner_mm: float, length_mm: float) -> float:
    """First bending mode of a steel tube on two joints: n = 1.21e8 · √(D² + d²) / L², all in mm.

    >>> round(critical_speed_rpm(50, 46, 1500))
    3654
    """
    return 1.21e8 * math.hypot(outer_mm, inner_mm) / length_mm**2


def sliding_force_n(torque_nm: float, friction: float, angle_deg: float, pitch_diameter_mm: float) -> float:
    """Axial force on the bearings while a spline slides under load: F = 2 · T · μ · cos β / D.

    >>> round(sliding_force_n(100, 0.1, 0, 23))
    870
    """
    return 2 * torque_nm * friction * math.cos(math.radians(angle_deg)) / (pitch_diameter_mm / 1000)
