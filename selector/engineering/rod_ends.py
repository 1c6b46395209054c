"""The load that a rod end may carry."""

__all__ = ["NEWTONS", "permissible_load_n"]


NEWTONS = {"N": 1.0, "daN": 10.0, "kN": 1000.0}


def permissible_load_n(static_rating: float, unit: str, load_factor: float) -> float:
    """F = C0 · Kf, in N, for a radial load and Kf from 0 to 1. Source: the rod end catalogue's load factor table.

    >>> permissible_load_n(1400, "daN", 0.25)
    3500.0
    """
    return static_rating * NEWTONS[unit] * load_factor
