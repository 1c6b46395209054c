"""Power and torque, in the units that people state them in.

This package may not import `catalog.values.units`, so a test holds the factors of the two together.
"""

import math

__all__ = ["NEWTON_METRES", "WATTS", "angular_speed", "power_w", "torque_nm"]


MM_PER_INCH = 25.4
WATTS = {"kW": 1000.0, "W": 1.0, "CV": 735.49875, "hp": 745.69987}
NEWTON_METRES = {"Nm": 1.0, "kgf·m": 9.80665, "lbf·ft": 1.3558179483314004, "lbf·in": 0.1129848290276167}


def angular_speed(speed_rpm: float) -> float:
    """ω = 2π · n / 60, in rad/s.

    >>> round(angular_speed(60), 4)
    6.2832
    """
    return math.tau * speed_rpm / 60


def torque_nm(power_w: float, speed_rpm: float) -> float:
    """T = P / ω, for a speed above 0.

    >>> round(torque_nm(3 * WATTS["CV"], 2000), 3)
    10.535
    """
    return power_w / angular_speed(speed_rpm)


def power_w(torque_nm: float, speed_rpm: float) -> float:
    """P = T · ω.

    >>> round(power_w(61, 230))
    1469
    """
    return torque_nm * angular_speed(speed_rpm)
