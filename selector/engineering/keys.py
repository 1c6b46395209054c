"""Pressure on the flank of a key, by the usual rough method. The forms are those of DIN 6885."""

__all__ = [
    "ALLOWED_PRESSURE_MPA",
    "ROUND_ENDS",
    "USEFUL_DIAMETERS",
    "bearing_length_mm",
    "idle_length_mm",
    "pressure_mpa",
    "useful_length_mm",
]


# Guidance for a steel hub that is fixed on its shaft. No maker in the catalogue publishes a limit.
ALLOWED_PRESSURE_MPA = {"steady": 125.0, "light": 100.0, "heavy": 60.0}
ROUND_ENDS = {"A": 2, "B": 0, "C": 1}
USEFUL_DIAMETERS = 1.5


def idle_length_mm(width_mm: float, form: str) -> float:
    """The length that round ends take from the flank, in mm: b for form A, none for B, b/2 for C (DIN 6885).

    >>> idle_length_mm(8, "A"), idle_length_mm(8, "B"), idle_length_mm(8, "C")
    (8.0, 0.0, 4.0)
    """
    return ROUND_ENDS[form] * width_mm / 2


def pressure_mpa(torque_nm: float, shaft_mm: float, flank_mm: float, bearing_mm: float) -> float:
    """p = 2T / (d · (h − t1) · l), in MPa, for a flank height h − t1 and a bearing length l above 0.

    It takes the load as even along the key, which holds up to `useful_length_mm`. Source: machine design practice.

    >>> round(pressure_mpa(100, 25, 3, 22), 1)
    121.2
    """
    return 2000 * torque_nm / (shaft_mm * flank_mm * bearing_mm)


def bearing_length_mm(torque_nm: float, shaft_mm: float, flank_mm: float, allowed_mpa: float) -> float:
    """l = 2T / (d · (h − t1) · p), in mm: `pressure_mpa` solved for the length, over the same range.

    >>> round(bearing_length_mm(100, 25, 3, 125), 2)
    21.33
    """
    return 2000 * torque_nm / (shaft_mm * flank_mm * allowed_mpa)


def useful_length_mm(shaft_mm: float) -> float:
    """1.5 d, in mm, for any shaft. Beyond it the shaft twists, and the far end of a key takes little (trade practice).

    >>> useful_length_mm(25)
    37.5
    """
    return USEFUL_DIAMETERS * shaft_mm
