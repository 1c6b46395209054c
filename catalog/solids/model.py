"""A solid as plain data: its named pieces, how they are posed, and what the file must say of them."""

import json
import math
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from catalog.solids.shapes import Form

Link = Literal["input", "cross", "middle", "slider", "cross2", "output", "body"]
Finish = Literal["steel", "dark", "bright", "bronze", "rubber"]
COLOURS: dict[str, tuple[float, float, float]] = {  # sRGB
    "steel": (0.68, 0.72, 0.76),
    "dark": (0.42, 0.5, 0.6),
    "bright": (0.82, 0.84, 0.86),
    "bronze": (0.78, 0.64, 0.4),
    "rubber": (0.27, 0.29, 0.32),
}


@dataclass(frozen=True, slots=True)
class Fitted:
    """How a part is bent. A double joint's angles are its whole bend, and a shaft's are those at each cross.

    A double joint always bends as a W, by half at each cross. `largest_angle_deg` is None where it is not known.
    """

    angle_deg: float = 0
    arrangement: str = "Z"  # a shaft's output is parallel to its input (Z), or bends on the same way (W)
    largest_angle_deg: float | None = None
    extension_mm: float = 0  # how far a shaft is drawn out from closed


class Piece(NamedTuple):
    """One solid body, where it lies in the straight, closed part."""

    name: str
    form: Form
    link: Link = "body"
    finish: Finish = "steel"


class Solid(NamedTuple):
    """What a family makes of a part's figures."""

    pieces: list[Piece]
    length_known: bool
    crosses_mm: tuple[float, ...] = ()
    travel_mm: float = 0
    yokes: tuple[tuple[Any, Any], ...] = ()  # the two `Yoke`s that meet at each cross


class Pose(NamedTuple):
    """A turn about z, followed by a move."""

    angle_rad: float = 0
    x: float = 0
    y: float = 0

    def bent(self, at_mm: float, angle_rad: float) -> "Pose":
        """The pose of the next link, which is hinged to this one at `at_mm` along the straight part."""
        angle = self.angle_rad + angle_rad
        x = self.x + at_mm * (math.cos(self.angle_rad) - math.cos(angle))
        return Pose(angle, x, self.y + at_mm * (math.sin(self.angle_rad) - math.sin(angle)))


@dataclass(frozen=True, slots=True)
class Model:
    """All that a file depends on. Its angles are measured as those of `Fitted` are.

    `to_bytes()` is what a child process gets: JSON of a few kB that refers to nothing in the catalogue.
    """

    code: str
    maker: str
    name: str  # of the product in the file; it says so if the length is not known
    form: str
    notes: tuple[str, ...]
    pieces: tuple[Piece, ...]
    length_known: bool = True
    crosses_mm: tuple[float, ...] = ()
    travel_mm: float = 0
    angle_deg: float = 0
    arrangement: str = "Z"
    largest_angle_deg: float | None = None
    clear_angle_deg: float = 0  # up to which the yokes do not overlap, through a whole turn
    extension_mm: float = 0

    def to_bytes(self) -> bytes:
        fields = {name: getattr(self, name) for name in self.__dataclass_fields__}
        return json.dumps(fields, separators=(",", ":"), allow_nan=False).encode()

    @classmethod
    def from_bytes(cls, data: bytes) -> "Model":
        fields = {name: _frozen(value) for name, value in json.loads(data).items()}
        pieces = tuple(Piece(*piece) for piece in fields.pop("pieces"))
        return cls(pieces=pieces, **fields)

    def pose(self, link: Link) -> Pose:
        """Where a link lies as fitted. The input stays on the x axis, and the part bends towards +y."""
        if link in ("body", "input", "cross"):
            return Pose()
        angle = math.radians(self.angle_deg) / (2 if self.form == "double" else 1)
        first = Pose().bent(self.crosses_mm[0], angle)
        if link == "middle" or len(self.crosses_mm) == 1:
            return first
        slid = Pose(angle, first.x + self.extension_mm * math.cos(angle), first.y + self.extension_mm * math.sin(angle))
        if link == "slider":
            return slid
        return slid.bent(self.crosses_mm[1], angle if self.arrangement == "W" else -angle)


def _frozen(value: Any) -> Any:
    return tuple(map(_frozen, value)) if isinstance(value, list) else value
