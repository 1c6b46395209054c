"""Directions in space: x forward, y left, z up."""

import math

__all__ = [
    "Vector",
    "add",
    "angle_deg",
    "cross",
    "direction",
    "dot",
    "scaled",
    "slopes_deg",
    "turn_deg",
    "turned",
    "unit",
]


Vector = tuple[float, float, float]


def add(a: Vector, b: Vector, times: float = 1.0) -> Vector:
    return a[0] + times * b[0], a[1] + times * b[1], a[2] + times * b[2]


def scaled(a: Vector, factor: float) -> Vector:
    return a[0] * factor, a[1] * factor, a[2] * factor


def dot(a: Vector, b: Vector) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def cross(a: Vector, b: Vector) -> Vector:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def unit(a: Vector) -> Vector:
    return scaled(a, 1 / math.hypot(*a))


def direction(vertical_deg: float, horizontal_deg: float) -> Vector:
    """The unit vector along (1, tan horizontal, tan vertical), for angles between −90° and 90°.

    >>> [round(part, 4) for part in direction(30, 0)]
    [0.866, 0.0, 0.5]
    """
    return unit((1.0, math.tan(math.radians(horizontal_deg)), math.tan(math.radians(vertical_deg))))


def slopes_deg(a: Vector) -> tuple[float, float]:
    """A direction's angles seen from the side and from above. Both are within ±90° only if it runs forward.

    >>> [round(angle, 9) for angle in slopes_deg(direction(8, -6))]
    [8.0, -6.0]
    """
    return math.degrees(math.atan2(a[2], a[0])), math.degrees(math.atan2(a[1], a[0]))


def angle_deg(a: Vector, b: Vector) -> float:
    """The angle between two directions: atan(|a × b| / a · b), which keeps its digits near 0°, unlike acos.

    >>> round(angle_deg(direction(8, 6), direction(0, 0)), 3)
    9.954
    """
    return math.degrees(math.atan2(math.hypot(*cross(a, b)), dot(a, b)))


def turn_deg(a: Vector, b: Vector, axis: Vector) -> float:
    """The right-handed turn about a unit axis from a to b, both square to it; from −180° to 180°.

    >>> turn_deg((0, 1, 0), (0, 0, 1), (1, 0, 0))
    90.0
    """
    return math.degrees(math.atan2(dot(axis, cross(a, b)), dot(a, b)))


def turned(a: Vector, axis: Vector, by_deg: float) -> Vector:
    """A vector turned right-handed about a unit axis that is square to it: a · cos φ + (axis × a) · sin φ.

    >>> [round(part, 4) for part in turned((1, 0, 0), (0, 0, 1), 30)]
    [0.866, 0.5, 0.0]
    """
    angle = math.radians(by_deg)
    return add(scaled(a, math.cos(angle)), cross(axis, a), math.sin(angle))
