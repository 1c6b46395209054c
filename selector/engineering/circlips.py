"""The groove of a retaining ring."""

__all__ = ["groove_depth_mm"]


def groove_depth_mm(seat_mm: float, groove_mm: float) -> float:
    """t = |d1 − d2| / 2, in mm, on a shaft or in a bore of any diameter d1. Source: DIN 471 and DIN 472.

    >>> round(groove_depth_mm(25, 23.9), 2), round(groove_depth_mm(25, 26.2), 2)
    (0.55, 0.6)
    """
    return abs(seat_mm - groove_mm) / 2
