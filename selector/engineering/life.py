"""Life of needle bearings, at 90% survival."""

from collections.abc import Iterable, Sequence

__all__ = [
    "EXPONENT",
    "LEAST_ANGLE_DEG",
    "combined_life_h",
    "equivalent_speed_rpm",
    "equivalent_torque_nm",
    "life_torque_life_h",
    "rated_life_h",
]


EXPONENT = 10 / 3  # roller bearings, ISO 281
LEAST_ANGLE_DEG = 2.0  # below this the needles hardly roll, and life gains nothing more


def rated_life_h(base_life_h: float, rated_nm: float, load_nm: float) -> float:
    """L = L₀ · (rated / load)^(10/3), where the rating stands for the life L₀.

    >>> round(rated_life_h(5000, 137.312, 108))
    11132
    """
    return base_life_h * float((rated_nm / load_nm) ** EXPONENT)


def life_torque_life_h(life_torque_nm: float, torque_nm: float, speed_rpm: float, angle_deg: float) -> float:
    """L = 1.5e6 / (β · n) · (TL / T)^(10/3), with β at least 2° and, so that it stays finite, n at least 1 rpm.

    >>> round(life_torque_life_h(370, 370, 100, 3))
    5000
    """
    return rated_life_h(1.5e6 / (max(angle_deg, LEAST_ANGLE_DEG) * max(speed_rpm, 1)), life_torque_nm, torque_nm)


def combined_life_h(shares_and_lives: Iterable[tuple[float, float]]) -> float:
    """Palmgren-Miner: L = 1 / Σ(qᵢ / Lᵢ), where qᵢ is a phase's share of the time.

    >>> round(combined_life_h([(0.5, 1000), (0.5, 3000)]))
    1500
    """
    return 1 / sum(share / life for share, life in shares_and_lives)


def equivalent_speed_rpm(phases: Iterable[tuple[float, float, float]]) -> float:
    """nE = Σ qᵢnᵢ, for phases of share, torque and speed.

    >>> equivalent_speed_rpm([(0.5, 100, 1000), (0.5, 200, 500)])
    750.0
    """
    return sum(share * speed for share, _torque, speed in phases)


def equivalent_torque_nm(phases: Sequence[tuple[float, float, float]]) -> float | None:
    """ME = (Σ qᵢnᵢMᵢ^(10/3) / nE)^0.3. None for a shaft that never turns.

    >>> round(equivalent_torque_nm([(0.5, 100, 1000), (0.5, 200, 500)]), 1)
    151.9
    """
    turns = equivalent_speed_rpm(phases)
    wear = sum(share * speed * torque**EXPONENT for share, torque, speed in phases)
    return float((wear / turns) ** (1 / EXPONENT)) if turns else None
