"""Joints as the sides of a polygon in the hyperbolic plane.

Each joint is a step of fixed length, the phase between two joints is half the turn between their steps, and the
distance from start to end is the step of the whole chain. So the output runs evenly when the polygon closes, which
it can if no side is longer than the sum of the others. Angles here are in radians.
"""

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from selector.engineering.swing import PinMap

__all__ = ["Phases", "Polygon", "corner"]


Phases = tuple[float, ...]

_DIAGONALS = (0.02, 0.3, 0.7, 0.98)  # where in its possible range each diagonal is tried
_STARTS = 10
_APART = 0.35  # starts nearer to each other than this tend to end at the same answer
_CLOSED = 1e-14


def corner(one: float, other: float, opposite: float) -> float:
    """The angle between two sides of a hyperbolic triangle, from 0 to π, by the half-angle formula.

    tan²(γ/2) = sinh(p − a) · sinh(p − b) / (sinh p · sinh(p − c)), with p half the perimeter.

    >>> round(math.degrees(corner(3e-6, 4e-6, 5e-6)), 6)
    90.0
    """
    half = (one + other + opposite) / 2
    a, b, c = (math.sinh(max(half - side, 0)) for side in (one, other, opposite))
    return 2 * math.atan2(math.sqrt(a * b), math.sqrt(math.sinh(half) * c))


def _wrapped(phase: float) -> float:
    return math.remainder(phase, math.pi)


@dataclass(frozen=True)
class Polygon:
    steps: tuple[float, ...]  # all above 0
    offsets: tuple[float, ...]  # between each two steps, the pin's turn with the yokes in line
    shafts: tuple[int, ...]  # and how many shafts share the phase there

    @cached_property
    def _joints(self) -> list[PinMap]:
        return [PinMap.of_joint(step) for step in self.steps]

    def best_phases(self) -> Phases:
        """The phases that end nearest to the start; of several, those nearest to zero."""
        if 2 * max(self.steps) >= sum(self.steps) * (1 - 1e-13):
            return self._folded()
        in_line = (0.0,) * len(self.offsets)
        if self._is_closed(*self._gap(in_line)):
            return in_line
        closed = sorted(self._closings(self._joints[0], ()), key=self._preference)
        if len(self.steps) == 3:  # a triangle closes in two ways only
            return closed[0]
        starts = [*_spread(closed), *filter(None, [self._pulled_shut(in_line)])]
        return min(map(self._slid, starts), key=self._preference)

    def _folded(self) -> Phases:
        """Return the phases at which every other step runs straight against the longest."""
        longest = self.steps.index(max(self.steps))
        return tuple(
            _wrapped((math.pi / 2 if index in (longest - 1, longest) else 0) - offset)
            for index, offset in enumerate(self.offsets)
        )

    def _closings(self, so_far: PinMap, phases: Phases) -> Iterator[Phases]:
        """Closed polygons, built of triangles on diagonals from the start that the remaining sides can still span."""
        index = len(phases)
        reach, (step, *rest) = so_far.step, self.steps[index + 1 :]
        back = -cmath.phase(so_far.a * so_far.b) / 2 - self.offsets[index]
        if not rest:
            yield (*phases, _wrapped(back))
            return
        low = max(abs(reach - step), 2 * max(rest) - sum(rest))
        high = min(reach + step, sum(rest))
        for share in _DIAGONALS if len(rest) > 1 else (1,):
            aside = corner(reach, step, low + share * (high - low)) / 2
            for phase in (back + aside, back - aside):
                further = so_far.then(phase + self.offsets[index], self._joints[index + 1])
                yield from self._closings(further, (*phases, _wrapped(phase)))

    def _cost(self, phases: Phases) -> float:
        """The sum of the squares of the shafts' phases."""
        return sum(phase * phase / count for phase, count in zip(phases, self.shafts, strict=True))

    def _preference(self, phases: Phases) -> tuple[float, list[float]]:
        """Return a sort key: by cost, and of two mirror images, the one that begins with a positive phase."""
        return round(self._cost(phases), 9), [-round(phase, 5) for phase in phases]

    def _gap(self, phases: Phases) -> tuple[complex, list[complex]]:
        """How far the polygon is from closing and, near closure, how fast each phase changes that."""
        so_far, rates = self._joints[0], []
        for phase, offset, joint in zip(phases, self.offsets, self._joints[1:], strict=True):
            rates.append(2j * so_far.a.conjugate() * so_far.b)
            so_far = so_far.then(phase + offset, joint)
        return so_far.b / so_far.a if so_far.a else 1, rates

    def _is_closed(self, gap: complex, rates: list[complex]) -> bool:
        return abs(gap) <= min(_CLOSED * sum(map(abs, rates)), 1e-10)

    def _least_change(self, rates: list[complex], wanted: complex) -> list[float]:
        """The cheapest change of the phases that moves the end by `wanted`; none if the polygon lies flat."""
        weighted = list(zip(rates, self.shafts, strict=True))
        size = sum(count * abs(rate) ** 2 for rate, count in weighted)
        skew = sum(count * rate * rate for rate, count in weighted)
        determinant = size * size - abs(skew) ** 2
        if determinant <= 1e-14 * size * size:
            return [0.0] * len(rates)
        pull = 2 * (size * wanted - skew * wanted.conjugate()) / determinant
        return [count * (rate.conjugate() * pull).real for rate, count in weighted]

    def _pulled_shut(self, phases: Phases) -> Phases | None:
        """A closed polygon near this one, by Newton's method."""
        for _ in range(10):
            gap, rates = self._gap(phases)
            if self._is_closed(gap, rates):
                return phases
            phases = _moved(phases, self._least_change(rates, -gap))
        return None

    def _downhill(self, phases: Phases) -> list[float]:
        """The part of the way to zero phases that keeps the polygon closed."""
        _gap, rates = self._gap(phases)
        opening = self._least_change(rates, sum(rate * phase for rate, phase in zip(rates, phases, strict=True)))
        return [part - phase for part, phase in zip(opening, phases, strict=True)]

    def _slid(self, phases: Phases) -> Phases:
        """Move a closed polygon of four or more sides towards zero phases, keeping it closed."""
        stride, way = 0.5, self._downhill(phases)
        for _ in range(60):
            if stride * max(map(abs, way)) < 1e-7:
                break
            trial = self._pulled_shut(_moved(phases, way, stride))
            if trial is None or self._cost(trial) >= self._cost(phases):
                stride /= 3
                continue
            new_way = self._downhill(trial)
            # The secant rule: stride to where the slope along the last way would vanish.
            left = sum(old * new for old, new in zip(way, new_way, strict=True)) / sum(old * old for old in way)
            phases, way, stride = trial, new_way, stride / max(1 - left, 0.25)
        return phases


def _moved(phases: Phases, way: Sequence[float], stride: float = 1.0) -> Phases:
    return tuple(_wrapped(phase + stride * part) for phase, part in zip(phases, way, strict=True))


def _spread(ranked: list[Phases]) -> list[Phases]:
    """The first few that differ from each other."""
    chosen: list[Phases] = []
    for phases in ranked:
        if all(math.dist(phases, other) > _APART for other in chosen):
            chosen.append(phases)
            if len(chosen) == _STARTS:
                break
    return chosen
