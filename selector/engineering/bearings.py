"""Radial loads that two joints in one plane, with their yokes in line, put on the input and output bearings.

The input torque T is steady. Weight, inertia and the sliding force of a spline are left out. Angles are below 90°.
"""

import math
from typing import Literal, NamedTuple

from selector.engineering.driveline import Driveline

__all__ = [
    "TOLERANCE_DEG",
    "Arrangement",
    "Support",
    "arrangement",
    "in_line",
    "input_couple_n",
    "output_couple_n",
    "peak_n",
    "shared_n",
    "side_force_n",
]


Arrangement = Literal["Z", "W"]

TOLERANCE_DEG = 1.0  # measured planes and yokes this close to each other count as in line


class Support(NamedTuple):
    """The two bearings of an end shaft."""

    span_mm: float  # a, between the bearings
    overhang_mm: float  # b, from the near bearing to the centre of the joint


def arrangement(line: Driveline) -> Arrangement | None:
    """W if both joints bend the same way, Z if they bend opposite ways, and None unless they are two in one plane."""
    if len(line.twists_deg) != 1 or not in_line(line.twists_deg[0]):
        return None
    return "W" if abs(line.twists_deg[0]) < 90 and all(line.angles_deg) else "Z"


def in_line(turn_deg: float) -> bool:
    """
    >>> in_line(179.5), in_line(5)
    (True, False)
    """
    return abs(math.remainder(turn_deg, 180)) <= TOLERANCE_DEG


def side_force_n(torque_nm: float, first_deg: float, second_deg: float, length_mm: float, kind: Arrangement) -> float:
    """At each joint, with the input yoke in the plane of the bend: Q = T · cos β₁ · |tan β₁ ∓ tan β₂| / L.

    Minus is for Z and plus for W; L is between the joints.

    >>> round(side_force_n(1000, 10, 10, 800, "W"), 1), side_force_n(1000, 10, 10, 800, "Z")
    (434.1, 0.0)
    """
    first, second = math.tan(math.radians(first_deg)), math.tan(math.radians(second_deg))
    if kind == "Z" and math.isclose(first, second, rel_tol=1e-12):
        return 0.0
    slopes = first + second if kind == "W" else abs(first - second)
    return torque_nm * math.cos(math.radians(first_deg)) * slopes / (length_mm / 1000)


def shared_n(force_n: float, support: Support) -> tuple[float, float]:
    """A force at the joint, on the near and the far bearing: Q · (a + b) / a and Q · b / a.

    >>> shared_n(100, Support(200, 50))
    (125.0, 25.0)
    """
    far = force_n * support.overhang_mm / support.span_mm
    return force_n + far, far


def input_couple_n(torque_nm: float, first_deg: float, span_mm: float) -> float:
    """On both input bearings, a quarter turn on: T · tan β₁ / a.

    >>> round(input_couple_n(1000, 10, 200), 1)
    881.6
    """
    return torque_nm * math.tan(math.radians(first_deg)) / (span_mm / 1000)


def output_couple_n(torque_nm: float, first_deg: float, second_deg: float, span_mm: float) -> float:
    """On both output bearings, a quarter turn on: T · sin β₂ / (a · cos β₁).

    >>> round(output_couple_n(1000, 10, 8, 200), 1)
    706.6
    """
    return torque_nm * math.sin(math.radians(second_deg)) / (span_mm / 1000 * math.cos(math.radians(first_deg)))


def peak_n(in_plane_n: float, quarter_turn_n: float, speed_ratio: float = 1.0) -> float:
    """A bearing's highest load over a turn, from its loads P in the plane and R a quarter turn on.

    F² = P²c² + R²(1 − c)² + (P²ρ² + R²/ρ²) · c · (1 − c), with c = cos²θ. ρ is 1 for the input shaft, whose peak is
    therefore P or R. For the output shaft it is cos β₂ / cos β₁, and the peak can lie between the two positions.

    >>> peak_n(300, 400), round(peak_n(400, 400, 1.2), 1)
    (400.0, 406.7)
    """
    p, r = in_plane_n**2, quarter_turn_n**2
    mixed = p * speed_ratio**2 + r / speed_ratio**2
    if mixed <= 2 * max(p, r):
        return math.sqrt(max(p, r))
    return math.sqrt(r + (mixed - 2 * r) ** 2 / (4 * (mixed - p - r)))
