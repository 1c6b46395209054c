"""Tubes and splines, read from the way in which makers print them."""

import re
from typing import NamedTuple

from catalog.snapshot import RowData
from catalog.terms import Role

_NUMBER = r"([0-9]{1,4}(?:[.,][0-9]{1,3})?)"
_PRODUCT = re.compile(rf"(?<![0-9.,]){_NUMBER}\s*[×xX]\s*{_NUMBER}(?:\s*[z×xX]\s*([0-9]{{1,3}}))?")


class Tube(NamedTuple):
    diameter_mm: float
    wall_mm: float


class Spline(NamedTuple):
    minor_mm: float
    major_mm: float
    teeth: float | None = None


def products(text: str) -> list[tuple[float, float, float | None]]:
    """Each “a×b” in a text, with the count of teeth that may follow it.

    >>> products("32×1.5 / 40×2"), products("21×25 z6")
    ([(32.0, 1.5, None), (40.0, 2.0, None)], [(21.0, 25.0, 6.0)])
    """
    return [
        (float(first.replace(",", ".")), float(second.replace(",", ".")), float(teeth) if teeth else None)
        for first, second, teeth in _PRODUCT.findall(text)
    ]


def tubes(row: RowData) -> list[Tube]:
    """Return a row's tubes: the standard one first, then those that are offered besides."""
    value = row.value(Role.TUBE)
    return [Tube(outer, wall) for outer, wall, _ in products(value.text if value else "") if 0 < 2 * wall < outer]


def read_spline(text: str) -> Spline | None:
    """Read a spline from two diameters in either order, or from DIN 5480's diameter and module.

    The root then lies 2.2 modules lower.

    >>> read_spline("25×22 DIN 5480"), read_spline("55×2.5 DIN 5480")
    (Spline(minor_mm=22.0, major_mm=25.0, teeth=None), Spline(minor_mm=49.5, major_mm=55.0, teeth=None))
    """
    for first, second, teeth in products(text):
        small, large = sorted((first, second))
        minor = small if small > large / 2 else large - 2.2 * small
        return Spline(minor, large, teeth) if small > 0 and minor > 0 else None
    return None


def spline(row: RowData) -> Spline | None:
    minor, major, teeth, named = map(row.value, (Role.SPLINE_MINOR, Role.SPLINE_MAJOR, Role.TEETH, Role.SPLINE))
    if minor and major and minor.number and major.number:
        return Spline(minor.number, major.number, teeth.number if teeth else None)
    found = read_spline(named.text) if named else None
    return found._replace(teeth=teeth.number) if found and teeth and not found.teeth else found
