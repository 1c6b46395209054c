"""What a drawing holds: views in millimetres, and which figure each dimension shows. Both writers render this."""

import math
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import cached_property

from catalog.drawings.geometry import Box, Fill, Point, Shape
from catalog.figures import localised
from catalog.values.units import MM_PER_INCH


class Origin(Enum):
    """Where a figure comes from. The value is the mark that follows its letter."""

    PRINT = ""
    ORDER = "*"
    STANDARD = "**"  # the keyway that DIN 6885 gives a bore


@dataclass(frozen=True, slots=True)
class Figure:
    """One cell of a part's row. A missing one is false, and has only a `name`."""

    name: str
    letter: str = ""
    text: str = ""
    mm: float = 0.0  # 0 where the cell is not a length
    alt_mm: float = 0.0
    designation: bool = False  # a thread or the like, which reads the same in inches
    probable: bool = False  # the source does not define its letter
    label: str = ""  # its letter as a reader is shown it
    origin: Origin = Origin.PRINT

    def __bool__(self) -> bool:
        return bool(self.letter)

    def reading(self, inches: bool = False) -> str:
        """
        >>> Figure("bore", "D", "40/35", 40, 35).reading(inches=True)
        '1.575/1.378″'
        """
        if not inches or self.designation:
            return localised(self.text)
        return localised("/".join(f"{mm / MM_PER_INCH:.3f}" for mm in (self.mm, self.alt_mm) if mm)) + "″"


class Side(Enum):
    TOP = "top"
    BOTTOM = "bottom"
    LEFT = "left"
    RIGHT = "right"

    def __init__(self, name: str) -> None:
        self.vertical = name in ("left", "right")  # the dimensions on this side of a view measure along y
        self.sign = -1 if name in ("bottom", "left") else 1  # which way is outwards


@dataclass(frozen=True, slots=True)
class Dimension:
    """A figure measured between two points of a view, or a leader to one point if they are the same."""

    figure: Figure
    start: Point
    end: Point
    side: Side
    diameter: bool = False

    @property
    def is_leader(self) -> bool:
        return self.start == self.end

    @property
    def span(self) -> float:
        return abs(self.end[self.side.vertical] - self.start[self.side.vertical])

    def label(self, inches: bool = False, letter: str = "") -> str:
        sign = "Ø" if self.diameter and not self.figure.designation else ""
        mark = self.figure.origin.value
        if self.figure.letter == sign and not mark:
            return sign + self.figure.reading(inches)
        return f"{letter or self.figure.label}{mark} = {sign}{self.figure.reading(inches)}"


class Place(Enum):
    BESIDE = auto()  # right of the view before it, on the same axis
    UNDER = auto()  # projected below the first view
    APART = auto()  # starts a row of details, which a page may enlarge


@dataclass(slots=True)
class View:
    """One view of a part, with its shapes and dimensions.

    Later shapes are painted over earlier ones, but none may rely on that to hide a line: DXF has no paint.
    """

    place: Place = Place.BESIDE
    caption: str = ""
    pictured: bool = False  # part of the thumbnail
    shapes: list[Shape] = field(default_factory=list)
    dimensions: list[Dimension] = field(default_factory=list)
    misfits: list[Figure] = field(default_factory=list)
    breakable: bool = False  # a page may leave out its long plain stretches

    @property
    def box(self) -> Box:
        return Box.around([point for shape in self.shapes for point in shape.points()])

    @property
    def body(self) -> Shape:
        """The outline of a part that this view shows in one piece."""
        return next(shape for shape in self.shapes if shape.fill == Fill.BODY)

    def add(self, *shapes: Shape) -> None:
        self.shapes += shapes

    def measure(self, figure: Figure, start: Point, end: Point, side: Side, *, diameter: bool = False) -> None:
        """Dimension a figure, but only if the part has it and the shape really measures it."""
        dimension = Dimension(figure, start, end, side, diameter)
        if figure.mm and math.isclose(dimension.span, figure.mm, rel_tol=1e-6):
            self.dimensions.append(dimension)
        elif figure:
            self.misfits.append(figure)

    def length(self, figure: Figure, start: float, end: float, y: float, side: Side) -> None:
        """Dimension a length along x, between two edges that reach `y` from the axis."""
        y = -y if side == Side.BOTTOM else y
        self.measure(figure, (start, y), (end, y), side)

    def width(self, figure: Figure, half: float, side: Side, at: float = 0, *, diameter: bool = False) -> None:
        """Dimension a width across an axis, between two edges at position `at` along it."""
        start, end = ((at, -half), (at, half)) if side.vertical else ((-half, at), (half, at))
        self.measure(figure, start, end, side, diameter=diameter)

    def diameter(self, figure: Figure, radius: float, side: Side, at: float = 0) -> None:
        self.width(figure, radius, side, at, diameter=True)

    def point_out(self, figure: Figure, at: Point, side: Side = Side.TOP) -> None:
        if figure:
            self.dimensions.append(Dimension(figure, at, at, side))


@dataclass(frozen=True, eq=False)
class Drawing:
    code: str
    views: tuple[View, ...]
    caveats: tuple[str, ...]
    as_ordered: bool = False
    notes: tuple[str, ...] = ()  # those of the caveats that the picture itself must carry

    @cached_property
    def boxes(self) -> tuple[Box, ...]:
        """The bounds of each view."""
        return tuple(view.box for view in self.views)

    @property
    def dimensions(self) -> tuple[Dimension, ...]:
        return tuple(dimension for view in self.views for dimension in view.dimensions)

    @property
    def letters(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(dimension.figure.letter for dimension in self.dimensions))
