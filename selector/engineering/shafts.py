"""Shafts: one between two joints, and the ends that go into their hubs."""

import math
from typing import NamedTuple

__all__ = [
    "PROFILES",
    "Profile",
    "critical_speed_rpm",
    "face_pressure_mpa",
    "offset_angle",
    "shear_stress_mpa",
    "sliding_force_n",
]


class Profile(NamedTuple):
    """The constants of a shaft end that is not round, with s its size across flats."""

    modulus: float  # its section modulus in torsion, over s³
    pressure: float  # the pressure on its faces, over T / (s² · l)


PROFILES = {"square": Profile(0.208, 6), "hexagon": Profile(0.189, 12)}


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


def shear_stress_mpa(torque_nm: float, size_mm: float, shape: str = "round") -> float:
    """The shear stress in a solid shaft, in MPa, within its elastic range (Saint-Venant's torsion).

    τ = 16 T / (π d³), or for a `square` T / (0.208 s³) and for a `hexagon` T / (0.189 s³). Any other shape is round.

    >>> round(shear_stress_mpa(290, 20), 1), round(shear_stress_mpa(100, 20, "square"), 1)
    (184.6, 60.1)
    """
    modulus = PROFILES[shape].modulus if shape in PROFILES else math.pi / 16
    return 1000 * torque_nm / (modulus * size_mm**3)


def face_pressure_mpa(torque_nm: float, size_mm: float, depth_mm: float, shape: str) -> float:
    """The pressure in a `square` bore, 6 T / (s² l), or in a `hexagon`, 12 T / (s² l), in MPa.

    It takes half the faces to bear, as a bore with some clearance does. That is our own guidance.

    >>> face_pressure_mpa(100, 20, 30, "square"), face_pressure_mpa(100, 20, 30, "hexagon")
    (50.0, 100.0)
    """
    return PROFILES[shape].pressure * 1000 * torque_nm / (size_mm**2 * depth_mm)
