"""Finding a worn joint again from what a caliper shows."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from catalog.parts.bores_to_order import is_same_size
from catalog.snapshot import Catalog, PartData, per_revision
from catalog.terms import JOINT_FORMS
from catalog.values.units import MM_PER_INCH

Span = tuple[float, float]

DIMENSIONS = ("outer_diameter", "bore", "length")
CLOSE = 0.05  # of a measurement: more than wear and a caliper account for
_CALIPER_MM = 0.1  # by which a caliper may read a bore small
_WORN_MM = 0.3  # by which a worn bore may read large


@dataclass(frozen=True, slots=True)
class Shape:
    """The codes of one row that measure the same. A dimension has a span for each size in which it is made."""

    parts: tuple[PartData, ...]
    spans: Mapping[str, tuple[Span, ...]]


@dataclass(frozen=True, slots=True)
class Deviation:
    span: Span  # the part's nearest size
    mm: float  # the part less the measurement
    share: float  # of the measurement, without its sign


@dataclass(frozen=True, slots=True)
class Match:
    shape: Shape
    deviations: Mapping[str, Deviation]  # for each measured dimension that the part has
    distance: float

    @property
    def close(self) -> bool:
        return all(deviation.share <= CLOSE for deviation in self.deviations.values())


@dataclass(frozen=True, slots=True)
class Nearest:
    matches: list[Match]  # every measured dimension is known; the nearest first
    unproven: list[Match]  # close in what is published, but a measured dimension is not


def nearest(catalog: Catalog, measured_mm: Mapping[str, float], form: str = "") -> Nearest:
    """Rank joints by how near they are to the measurements.

    The distance is the root of the summed squares of the relative deviations, so 1 mm counts more on a bore than on a
    length.
    """
    shapes = (shape for shape in _shapes(catalog) if form in ("", shape.parts[0].table.form))
    found = sorted((_match(shape, measured_mm) for shape in shapes), key=lambda match: match.distance)
    return Nearest(
        [match for match in found if len(match.deviations) == len(measured_mm)],
        [match for match in found if 0 < len(match.deviations) < len(measured_mm) and match.close],
    )


def is_within_wear(deviation: Deviation) -> bool:
    """Whether a part's bore can be the one that was measured."""
    return -_WORN_MM - 1e-9 <= deviation.mm <= _CALIPER_MM + 1e-9


def is_inch_fraction(mm: float) -> bool:
    return is_same_size(mm, round(16 * mm / MM_PER_INCH) / 16 * MM_PER_INCH)


def _match(shape: Shape, measured_mm: Mapping[str, float]) -> Match:
    deviations = {name: _deviation(shape.spans[name], mm) for name, mm in measured_mm.items() if shape.spans[name]}
    return Match(shape, deviations, round(math.hypot(*(one.share for one in deviations.values())), 9))


def _deviation(spans: tuple[Span, ...], measured: float) -> Deviation:
    """Return a measurement's deviation from the nearest span.

    A telescopic shaft measures anything from closed to extended.
    """
    offsets = ((min(max(measured, low), high) - measured, (low, high)) for low, high in spans)
    mm, span = min(offsets, key=lambda offset: abs(offset[0]))
    return Deviation(span, mm, abs(mm) / measured)


@per_revision
def _shapes(catalog: Catalog) -> list[Shape]:
    """Return the shapes of the offered joints, in the order that settles ties: singles first, then by diameter."""
    alike: dict[tuple, list[PartData]] = {}
    for part in catalog.parts.values():
        if part.table.form in JOINT_FORMS and not part.withdrawn:
            alike.setdefault((part.row, *_spans(part).values()), []).append(part)
    shapes = [Shape(tuple(parts), _spans(parts[0])) for parts in alike.values()]
    return sorted(shapes, key=lambda shape: _precedence(shape.parts[0]))


def _precedence(part: PartData) -> tuple[int, float]:
    return JOINT_FORMS.index(part.table.form), part.outer_diameter_mm or math.inf


def _spans(part: PartData) -> dict[str, tuple[Span, ...]]:
    return {
        "outer_diameter": _exactly(part.outer_diameter_mm),
        "bore": _exactly(*part.bores_mm),
        "length": tuple(part.row.stock_lengths) or _exactly(part.length_mm),
    }


def _exactly(*sizes: float | None) -> tuple[Span, ...]:
    return tuple((size, size) for size in sizes if size)
