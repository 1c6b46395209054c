"""Reading between two printed points."""

import math

__all__ = ["Point", "linear", "log_log"]


Point = tuple[float, float]


def linear(x: float, low: Point, high: Point) -> float:
    """y = y₁ + (y₂ − y₁) · (x − x₁) / (x₂ − x₁).

    >>> linear(14, (10, 1), (20, 0.75))
    0.9
    """
    (x1, y1), (x2, y2) = low, high
    return y1 + (y2 - y1) * (x - x1) / (x2 - x1)


def log_log(x: float, low: Point, high: Point) -> float:
    """A straight line on log-log axes: y = y₁ · (y₂ / y₁)^(ln(x / x₁) / ln(x₂ / x₁)), all above 0.

    >>> round(log_log(350, (300, 105), (400, 95)), 3)
    99.517
    """
    (x1, y1), (x2, y2) = low, high
    return y1 * math.pow(y2 / y1, math.log(x / x1) / math.log(x2 / x1))
