"""What uneven running costs: acceleration, the torque of inertia, and resonance in torsion."""

import math
from collections.abc import Callable

from selector.engineering.swing import Swing, step_of

__all__ = [
    "MIDDLE_LIMIT_RAD_S2",
    "OUTPUT_LIMIT_RAD_S2",
    "RESONANCE_MARGIN",
    "acceleration_rad_s2",
    "highest_speed_rpm",
    "largest_angle_deg",
    "natural_frequency_hz",
    "resonant_speed_rpm",
    "torsional_stiffness_nm_rad",
    "tube_inertia_kgm2",
]

# Dana's guide values for peak acceleration.
OUTPUT_LIMIT_RAD_S2 = 300.0
MIDDLE_LIMIT_RAD_S2 = 1000.0
RESONANCE_MARGIN = 0.2  # of the natural frequency, to either side; ours
HALF_CRITICAL_BAND = 0.1  # of half the critical speed, to either side; ours
SHEAR_MODULUS_GPA = 80.0  # of steel
DENSITY_KG_M3 = 7850.0
_SHARPEST_DEG = 89.0


def acceleration_rad_s2(swing: Swing, speed_rpm: float) -> float:
    """A shaft's peak angular acceleration while the input turns steadily: α = ω² · max |di/dθ|.

    >>> round(acceleration_rad_s2(Swing(step_of(10)), 250), 1), round(acceleration_rad_s2(Swing(step_of(12)), 5000))
    (21.0, 12122)
    """
    return swing.largest_acceleration * (speed_rpm * math.pi / 30) ** 2


def highest_speed_rpm(swing: Swing, limit_rad_s2: float) -> float:
    """The input speed at which a shaft's peak acceleration reaches a limit. Infinite for one that turns evenly.

    >>> round(highest_speed_rpm(Swing(step_of(12)), 1000)), highest_speed_rpm(Swing(0), 1000)
    (1436, inf)
    """
    peak = swing.largest_acceleration
    return 30 / math.pi * math.sqrt(limit_rad_s2 / peak) if peak else math.inf


def largest_angle_deg(speed_rpm: float, limit_rad_s2: float) -> float:
    """The bend of one joint at which the shaft behind it reaches a limit of acceleration, up to 89°.

    >>> round(largest_angle_deg(5000, 856), 1)
    3.2
    """
    return last_angle_deg(lambda angle: acceleration_rad_s2(Swing(step_of(angle)), speed_rpm) <= limit_rad_s2)


def last_angle_deg(holds: Callable[[float], bool], low: float = 0.0, high: float = _SHARPEST_DEG) -> float:
    """The angle between two at which something stops holding, by halving, to a millionth of a degree."""
    while high - low > 1e-6:
        middle = (low + high) / 2
        low, high = (middle, high) if holds(middle) else (low, middle)
    return low


def _polar_moment_m4(outer_mm: float, inner_mm: float) -> float:
    return math.pi * (outer_mm**4 - inner_mm**4) / 32e12


def tube_inertia_kgm2(outer_mm: float, inner_mm: float, length_mm: float) -> float:
    """A steel tube about its axis: J = ρ · L · π (D⁴ − d⁴) / 32, with ρ = 7850 kg/m³.

    >>> round(tube_inertia_kgm2(50, 46, 1000), 6)
    0.001366
    """
    return DENSITY_KG_M3 * _polar_moment_m4(outer_mm, inner_mm) * length_mm / 1000


def torsional_stiffness_nm_rad(outer_mm: float, inner_mm: float, length_mm: float) -> float:
    """A steel tube's torque for one radian of twist: k = G · π (D⁴ − d⁴) / (32 L), with G = 80 GPa.

    >>> round(torsional_stiffness_nm_rad(50, 46, 1000))
    13922
    """
    return SHEAR_MODULUS_GPA * 1e9 * _polar_moment_m4(outer_mm, inner_mm) / (length_mm / 1000)


def natural_frequency_hz(stiffness_nm_rad: float, first_kgm2: float, second_kgm2: float) -> float:
    """Two free inertias on a spring that has none: f = √(k (1/J₁ + 1/J₂)) / 2π.

    >>> round(natural_frequency_hz(13922, 0.05, 0.2), 1)
    93.9
    """
    return math.sqrt(stiffness_nm_rad * (1 / first_kgm2 + 1 / second_kgm2)) / math.tau


def resonant_speed_rpm(frequency_hz: float) -> float:
    """A joint pulses twice in each turn, and so meets a frequency at n = 30 f.

    >>> round(resonant_speed_rpm(93.9))
    2817
    """
    return 30 * frequency_hz
