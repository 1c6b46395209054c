"""The vocabulary in which a solid is described: nested tuples, in mm, whose first item names an operation.

A profile is a closed loop of `(u, v, bulge)`, as in the drawings. Along x its plane is (z, y), along y it is (x, z),
and along z it is (x, y).
"""

from collections.abc import Iterable, Sequence
from typing import Any, Literal

Axis = Literal["x", "y", "z"]
Loop = Iterable[Sequence[float]]  # a point without a bulge starts a straight edge
Form = tuple[Any, ...]


def revolved(profile: Loop, axis: Axis = "x") -> Form:
    """A profile of (distance along the axis, radius), turned about that axis."""
    return "revolve", axis, _loop(profile)


def extruded(outline: Loop, start: float, end: float, axis: Axis = "x", holes: Iterable[Loop] = ()) -> Form:
    return "extrude", axis, _short(start), _short(end), _loop(outline), *map(_loop, holes)


def disc(radius: float, at: Sequence[float] = (0, 0)) -> Loop:
    return (at[0] + radius, at[1], 1), (at[0] - radius, at[1], 1)


def rectangle(left: float, bottom: float, right: float, top: float) -> Loop:
    return (left, bottom), (right, bottom), (right, top), (left, top)


def rod(radius: float, start: float, end: float, axis: Axis = "x") -> Form:
    """
    >>> rod(2, 0, 10)
    ('extrude', 'x', 0, 10, ((2, 0, 1), (-2, 0, 1)))
    """
    return extruded(disc(radius), start, end, axis)


def cut(body: Form, *tools: Form) -> Form:
    return ("cut", body, *tools) if tools else body


def joined(*bodies: Form) -> Form:
    return "join", *bodies


def flats(start: float, end: float, across: float, radius: float) -> tuple[Form, Form]:
    """The tools that cut a round body of this radius down to `across` on either side of z = 0."""
    one, other = (
        extruded(rectangle(way * across, -2 * radius, way * 2 * radius, 2 * radius), start, end) for way in (1, -1)
    )
    return one, other


def placed(body: Form, x: float = 0, *, reverse: bool = False, roll: bool = False) -> Form:
    """A body that is rolled a quarter turn about x, then turned end for end about y, and then moved along x."""
    return ("place", _short(x), int(reverse), int(roll), body) if x or reverse or roll else body


def _loop(loop: Loop) -> Form:
    """Round a loop. Drop its edges of no length, and the points that would split a straight edge into two faces."""
    points = [(_short(u), _short(v), *(_short(bulge, 9) for bulge in rest if bulge)) for u, v, *rest in loop]
    following = points[1:] + points[:1]
    points = [a for a, b in zip(points, following, strict=True) if abs(a[0] - b[0]) + abs(a[1] - b[1]) > 1e-5]
    return tuple(
        here
        for before, here, after in zip(points[-1:] + points[:-1], points, points[1:] + points[:1], strict=True)
        if len(before) + len(here) > 4 or not any(before[i] == here[i] == after[i] for i in (0, 1))
    )


def _short(number: float, places: int = 7) -> float:
    number = round(float(number), places)
    return int(number) if number.is_integer() else number
