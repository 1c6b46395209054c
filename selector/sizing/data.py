"""What sizing knows of the catalogue. None is unknown."""

from dataclasses import dataclass, field
from typing import NamedTuple

from selector.sizing.rules import Rules
from selector.sizing.working import Points

__all__ = ["Bore", "Curve", "Drilling", "Joint", "Method", "Section", "Shaft", "Variant"]

CRITICAL_SPEED_SHARE = 0.65  # of its critical speed, at which a shaft may run unless its maker says otherwise


@dataclass(frozen=True, slots=True)
class Curve:
    """A printed row of a rating or factor table, by rising speed, angle or life."""

    name: str  # K, F or D for a factor, the sizes for a rating
    points: Points
    source: str


@dataclass(frozen=True, eq=False, slots=True)
class Method:
    """A series and the way in which its maker sizes it. docs/tables.md describes the settings."""

    slug: str
    name: str
    maker: str
    source: str
    basis: str = "table"
    bearing: str = ""
    angle_factors: Curve | None = None
    life_factors: Curve | None = None
    double_factor: float = 1.0
    max_angle_deg: float | None = None
    max_bend_deg: float | None = None
    max_speed_rpm: float | None = None
    speed_angle_limit: float | None = None
    speed_angle_source: str = ""
    top_speed_share: float | None = None
    top_speed_angle_deg: float | None = None
    unproven_torque_ratio: float | None = None
    base_life_h: float | None = None
    life_torque_ratio: float | None = None
    critical_speed_share: float = CRITICAL_SPEED_SHARE
    balance_above_rpm: float = 400.0
    temperature_min_c: float | None = None
    temperature_max_c: float | None = None
    temperature_ask_c: float | None = None
    ask_on_shock: bool = False
    ask_on_engine: bool = False
    lubrication: str = ""
    # What the maker offers on request.
    extra_angle_deg: float | None = None  # past a single or double joint's own limit, within `max_angle_deg`
    extra_temperature_k: float | None = None  # outside the printed range
    travel_ratio: float | None = None  # other travel, up to this many times a shaft's longest printed one
    shorter_on_request: bool = False  # a shaft that gives up as much travel
    bores_to_order: bool = False  # a smaller round or keyed bore, at any end that is no quick release
    companion_flanges: bool = False
    stainless_on_request: bool = False
    rules: Rules = field(default_factory=Rules, repr=False)
    speed_angle_is_guidance: bool = False  # the maker states no limit, so `speed_angle_limit` is ours
    ask_on_double: bool = False  # the maker does not say what a double carries


class Bore(NamedTuple):
    """One end of a part, as it is catalogued."""

    hub: str
    sizes_mm: tuple[float, ...] = ()  # its standard bores
    depth_mm: float | None = None
    keyway: tuple[float | None, float | None] | None = None  # printed for the first bore: width, depth in the hub
    keyed_on_request: bool = False
    is_depth_inferred: bool = False


class Drilling(NamedTuple):
    """A flange's bolt holes. Of two printed sizes of hole this has the larger."""

    circle_mm: float
    hole_mm: float


@dataclass(frozen=True, slots=True)
class Variant:
    """One order code of a joint."""

    code: str
    hubs: tuple[str, ...]
    bores_mm: tuple[float, ...]  # of either end
    release_bore_mm: float | None = None
    ends: tuple[Bore, Bore] | None = None

    @property
    def bores(self) -> tuple[Bore, Bore]:
        """Its two ends. Where they are not given, nothing is known of them but their hub and bores."""
        return self.ends or (Bore(self.hubs[0], self.bores_mm), Bore(self.hubs[0], self.bores_mm))


class Section(NamedTuple):
    """What spans a shaft's joints: a tube, or a bare spline taken as a solid bar of its minor diameter."""

    outer_mm: float
    inner_mm: float = 0.0

    @property
    def wall_mm(self) -> float:
        return (self.outer_mm - self.inner_mm) / 2


@dataclass(frozen=True, slots=True)
class Shaft:
    lengths_mm: Points  # closed and extended, as stocked
    longer_to_order: bool = False
    ends_mm: tuple[float, float] | None = None  # overall length less that between the crosses: least and most
    sections: tuple[Section, ...] = ()  # the standard one first
    kin_sections: tuple[Section, ...] = ()  # for a shaft with none printed: those of its size, the thinnest first
    pitch_diameter_mm: float | None = None


@dataclass(frozen=True, eq=False, slots=True)
class Joint:
    """One size and form. It is judged once, for all its variants."""

    method: Method
    size: str
    form: str
    outer_diameter_mm: float
    variants: tuple[Variant, ...]
    source: str
    quick_release: bool = False
    stainless: bool = False
    rating: Curve | None = None
    next_rating: Curve | None = None  # for a size with no rating: that of the next larger rated size
    max_torque_nm: float | None = None
    breaking_torque_nm: float | None = None
    max_angle_deg: float | None = None
    kin_angle_deg: float | None = None  # for a part with no angle of its own: the lowest in its size
    max_bend_deg: float | None = None
    max_speed_rpm: float | None = None
    life_torque_nm: float | None = None
    kin_speed_rpm: float | None = None  # for a size with a life torque: the lowest top speed printed in its series
    flange_mm: float | None = None
    mixed_bores_to_order: bool = False
    shaft: Shaft | None = None
    kin_max_torque_nm: float | None = None  # for a part with no maximum torque of its own: the highest in its size
    single_diameter_mm: float | None = None  # for a double: the outer diameter of the single joint of its size
    drilling: Drilling | None = None

    @property
    def is_share_unknown(self) -> bool:
        """Whether it is a double with the rating of a single joint, of which it carries an unknown share."""
        return self.form == "double" and self.method.ask_on_double and self.rating is not None

    @property
    def rating_share(self) -> float:
        """How much of the printed rating it carries."""
        return self.method.double_factor if self.form == "double" else 1.0
