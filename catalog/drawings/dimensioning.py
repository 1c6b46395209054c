"""Finding room round one view for its dimensions. Works in page units, with y upwards."""

import functools
import itertools
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from catalog.drawings.geometry import Box, Point
from catalog.drawings.model import Dimension, Side

FONT = 18  # on a page 640 wide; still readable when a phone halves it
ARROW = 9
OVERSHOOT = 4
_LANE = 30
_LIFT = 5  # from a dimension line to its label
_CLEAR = 5
_FAR = 1e6


class Placed(NamedTuple):
    dimension: Dimension
    label: str
    lane: int
    feet: tuple[Point, Point]  # on the part
    tips: tuple[Point, Point]  # of the arrows, on the dimension line
    run: tuple[Point, Point]  # the whole dimension line, which also underlines the label
    label_box: Box
    label_outward: bool  # on the far side of its line from the part
    arrows_outside: bool

    @property
    def box(self) -> Box:
        return Box.union([Box.between(*self.run), self.label_box])

    def moved(self, x: float, y: float) -> "Placed":
        feet, tips, run = [((a[0] + x, a[1] + y), (b[0] + x, b[1] + y)) for a, b in (self.feet, self.tips, self.run)]
        return self._replace(feet=feet, tips=tips, run=run, label_box=self.label_box.moved(x, y))


def text_width(text: str, size: float = FONT) -> float:
    """Estimate a text's width, on the high side.

    It follows DejaVu Sans, the widest face that system-ui commonly stands for.
    """
    return size * sum(map(_advance, text))


@functools.lru_cache(maxsize=256)
def _advance(character: str) -> float:
    if character in " .,/:ijlI″":
        return 0.35
    if character in "ftr":
        return 0.42
    if character in "mwMW@%&#" or unicodedata.east_asian_width(character) in "WF":
        return 1.0
    return 0.64 if character.isascii() and (character.isdigit() or character.islower()) else 0.8


def place(labelled: list[tuple[Dimension, str]], outline: Box, scale: float) -> list[Placed]:
    """Place a view's dimensions around its outline, short ones first, so that long ones pass outside them."""
    waiting = sorted(labelled, key=lambda item: (item[0].is_leader and item[0].side == Side.TOP, item[0].span))
    feet = [_feet(dimension, scale) for dimension, _label in waiting]
    # Where the rest will end is not yet known, so labels keep off the whole path of their extension lines.
    ahead = [box for (one, _label), own in zip(waiting, feet, strict=True) for box in _extensions(one.side, own, _FAR)]
    taken = _Taken([], [], [])
    for index, (dimension, label) in enumerate(waiting):
        inner = [other for other in taken.placed if _overlap(dimension, other.dimension)]
        # A label stands above its line or left of it, which on two sides is between the extension lines.
        # Once one has had to go outside, the rest of its stack follows, so that each stays beside its own line.
        outward = dimension.side in (Side.TOP, Side.LEFT) or any(other.label_outward for other in inner)
        search = _Search(dimension, label, feet[index], outward, outline, taken, ahead[2 * index + 2 :])
        first = max([other.lane + 1 for other in inner], default=0)
        taken.add(next(found for lane in itertools.count(first) for found in search.options(lane)))
    return taken.placed


class _Taken(NamedTuple):
    placed: list[Placed]
    runs: list[Box]
    extensions: list[Box]

    def add(self, found: Placed) -> None:
        self.placed.append(found)
        self.runs.append(Box.between(*found.run))
        self.extensions.extend(map(Box.between, found.feet, found.tips))


def _overlap(one: Dimension, other: Dimension) -> bool:
    if one.side is not other.side:
        return False
    (low, high), (start, end) = [_along(one.side, Box.between(d.start, d.end)) for d in (one, other)]
    return min(high, end) - max(low, start) > 1e-6 * one.span


def _point(side: Side, along: float, out: float) -> Point:
    return (side.sign * out, along) if side.vertical else (along, side.sign * out)


def _along(side: Side, box: Box) -> tuple[float, float]:
    return (box.bottom, box.top) if side.vertical else (box.left, box.right)


def _strip(side: Side, start: float, end: float, inner: float, outer: float) -> Box:
    return Box.between(_point(side, start, inner), _point(side, end, outer))


def _feet(dimension: Dimension, scale: float) -> tuple[Point, Point]:
    first, second, along = dimension.start, dimension.end, dimension.side.vertical
    if second[along] < first[along]:
        first, second = second, first
    return (first[0] * scale, first[1] * scale), (second[0] * scale, second[1] * scale)


def _extensions(side: Side, feet: tuple[Point, Point], out: float) -> list[Box]:
    return [Box.between(foot, _point(side, foot[side.vertical], out)) for foot in feet]


class _Search:
    """The search for one dimension's place. Positions are taken along one side of the view, and outwards from it."""

    def __init__(
        self,
        dimension: Dimension,
        label: str,
        feet: tuple[Point, Point],
        outward: bool,
        outline: Box,
        taken: _Taken,
        ahead: list[Box],
    ) -> None:
        self.dimension, self.label, self.feet, self.outward = dimension, label, feet, outward
        self.side = side = dimension.side
        self.placed, self.runs, self.lines = taken.placed, taken.runs, ahead + taken.extensions + taken.runs
        self.start, self.end = feet[0][side.vertical], feet[1][side.vertical]
        self.half, self.middle = text_width(label) / 2, sum(_along(side, outline)) / 2
        self.edge: float = side.sign * getattr(outline, side.value)

    def options(self, lane: int) -> Iterator[Placed]:
        """The ways to put the dimension in this lane, best first."""
        half, middle, wanted = self.half, self.middle, (self.start + self.end) / 2
        if self.dimension.is_leader:
            wanted += (half + _CLEAR) * (1 if self.start <= middle else -1)
        blocked = self._blocked(lane, self.outward)
        if _is_clear(wanted, half, blocked):
            yield from self._at(lane, self.outward, wanted)
        if not (self.outward or self.dimension.is_leader) and _is_clear(wanted, half, self._blocked(lane, True)):
            yield from self._at(lane, True, wanted)
        spots = [at for low, high in blocked for at in (low - half - _CLEAR, high + half + _CLEAR)]
        free = [at for at in spots if _is_clear(at, half, blocked)]
        # Of two equal shifts, the one towards the middle of the view keeps the drawing small.
        for at in sorted(free, key=lambda at: abs(at - wanted) + 0.2 * abs(at - middle))[:2]:
            yield from self._at(lane, self.outward, at)

    def _levels(self, lane: int, outward: bool) -> tuple[float, tuple[float, float]]:
        """How far out the line lies, and the two edges of its label."""
        out = self.edge + lane * _LANE + (14 if outward else _LANE)
        return out, (out + _LIFT, out + _LIFT + FONT) if outward else (out - _LIFT - FONT, out - _LIFT)

    def _blocked(self, lane: int, outward: bool) -> list[tuple[float, float]]:
        side, (out, band) = self.side, self._levels(lane, outward)
        meets = _strip(side, -_FAR, _FAR, *band).meets
        lines = [_along(side, box) for box in filter(meets, self.lines + _extensions(side, self.feet, out))]
        labels = [_along(side, other.label_box) for other in self.placed if meets(other.label_box)]
        # Widen the labels' spans, since two labels need more than a word's space between them.
        return lines + [(a - 12, b + 12) for a, b in labels]

    def _at(self, lane: int, outward: bool, at: float) -> Iterator[Placed]:
        side, start, end, half = self.side, self.start, self.end, self.half
        out, band = self._levels(lane, outward)
        outside = not self.dimension.is_leader and end - start < 2.5 * ARROW
        low, high = (start - 1.7 * ARROW, end + 1.7 * ARROW) if outside else (start, end)
        if at != (start + end) / 2:
            low, high = min(low, at - half), max(high, at + half)
        # Only a plain dimension may continue a chain; anything else would read as part of its neighbour.
        slack = -0.5 if (low, high) == (start, end) else 2 * _CLEAR
        needed = _strip(side, low - slack, high + slack, out - 3, out + 3)
        if not any(map(needed.meets, self.runs + [other.label_box for other in self.placed])):
            tips = (_point(side, start, out), _point(side, end, out))
            run = (_point(side, low, out), _point(side, high, out))
            label_box = _strip(side, at - half, at + half, *band)
            yield Placed(self.dimension, self.label, lane, self.feet, tips, run, label_box, outward, outside)


def _is_clear(at: float, half: float, blocked: list[tuple[float, float]]) -> bool:
    start, end = at - half - 2, at + half + 2
    return not [low for low, high in blocked if low < end and start < high]
