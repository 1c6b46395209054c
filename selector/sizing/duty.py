"""What a joint has to do, in fixed units."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple, Self

from selector.engineering import shafts, units

__all__ = ["Amount", "Duty", "Fit", "Phase", "Position", "Service", "Span"]

# General guidance, not any maker's: drivers after IMS, loads rounded from trade practice.
DRIVER_FACTORS = {"electric": 1.0, "petrol": 1.25, "diesel": 1.3}
LOAD_FACTORS = {"steady": 1.0, "light": 1.25, "medium": 1.5, "heavy": 2.0}


class Amount(NamedTuple):
    """A power or a torque, as it was stated."""

    value: float
    unit: str

    @property
    def is_power(self) -> bool:
        return self.unit in units.WATTS

    def torque_nm(self, speed_rpm: float) -> float:
        if self.is_power:
            return units.torque_nm(self.value * units.WATTS[self.unit], speed_rpm)
        return self.value * units.NEWTON_METRES[self.unit]


class Phase(NamedTuple):
    share: float  # of the time; a cycle's shares sum to 1
    torque_nm: float
    speed_rpm: float
    angle_deg: float


class Position(NamedTuple):
    """Where a shaft's two joint centres stand: across, and along, the parallel shafts that they join."""

    offset_mm: float
    distance_mm: float

    @property
    def angle_deg(self) -> float:
        return shafts.offset_angle(*self)

    @property
    def length_mm(self) -> float:
        return math.hypot(*self)


class Span(NamedTuple):
    """A shaft's overall length in service."""

    shortest_mm: float
    longest_mm: float


@dataclass(frozen=True)
class Service:
    driver: str = "electric"
    load: str = "steady"
    typed_factor: float | None = None

    @cached_property
    def factor(self) -> float:
        return self.typed_factor or DRIVER_FACTORS[self.driver] * LOAD_FACTORS[self.load]

    @property
    def has_shock(self) -> bool:
        return self.load in ("medium", "heavy")

    @property
    def has_engine(self) -> bool:
        return self.driver != "electric"


@dataclass(frozen=True)
class Fit:
    """What narrows the list without changing a verdict. The defaults narrow nothing."""

    bore_mm: float | None = None
    second_bore_mm: float | None = None
    hub: str | None = None
    flange_mm: float | None = None
    max_diameter_mm: float | None = None
    quick_release: bool | None = None
    stainless: bool | None = None
    makers: frozenset[str] | None = None
    series: frozenset[str] | None = None

    def without(self, name: str) -> Self:
        return replace(self, **dict.fromkeys((name, "second_bore_mm") if name == "bore_mm" else (name,)))


@dataclass(frozen=True)
class Duty:
    """All that a user asks of a joint. With phases, its own torque, speed and angle are the highest among them.

    It checks nothing: `selector.forms.DutyForm` does that for what people type.

    >>> duty = Duty(Amount(3, "CV"), speed_rpm=2000, angle_deg=20, form="double", service=Service(load="medium"))
    >>> round(duty.torque_nm, 2), round(duty.service_torque_nm, 2), duty.cross_angle_deg
    (10.54, 15.8, 10.0)
    """

    amount: Amount
    speed_rpm: float
    angle_deg: float  # the whole bend of a joint, or the larger joint angle of a shaft
    form: str = "single"
    planes_deg: tuple[float, float] | None = None  # the vertical and horizontal angles that the bend came from
    positions: tuple[Position, ...] = ()  # or the positions that it came from
    phases: tuple[Phase, ...] = ()
    peak_torque_nm: float | None = None
    stall_torque_nm: float | None = None
    span: Span | None = None
    larger_tubes: bool = False  # take a larger tube where the standard one would whirl
    service: Service = field(default_factory=Service)
    life_h: float | None = None
    temperature_c: float | None = None
    cautious: bool = False  # read tables at the next printed point, not between two
    fit: Fit = field(default_factory=Fit)

    @cached_property
    def torque_nm(self) -> float:
        return self.amount.torque_nm(self.speed_rpm)

    @cached_property
    def service_torque_nm(self) -> float:
        return self.torque_nm * self.service.factor

    @cached_property
    def cross_angle_deg(self) -> float:
        """β, the angle at one cross."""
        return self.angle_deg / 2 if self.form == "double" else self.angle_deg

    def in_phase(self, phase: Phase) -> Self:
        """One phase as a duty of its own."""
        amount = Amount(phase.torque_nm, "Nm")
        return replace(self, amount=amount, speed_rpm=phase.speed_rpm, angle_deg=phase.angle_deg, phases=())

    def with_phases(self, phases: Iterable[Phase]) -> Self:
        phases = tuple(phases)
        return replace(self.in_phase(highest(phases)), phases=phases)

    def with_positions(self, positions: Iterable[Position]) -> Self:
        positions = tuple(positions)
        return replace(self, positions=positions, angle_deg=max(position.angle_deg for position in positions))

    def up_to(self, name: str, limit: float) -> Self:
        """With its `speed_rpm` or `angle_deg` held down to a limit, in every phase."""
        if self.phases:
            return self.with_phases(one._replace(**{name: min(getattr(one, name), limit)}) for one in self.phases)
        if name == "speed_rpm":
            return replace(self, speed_rpm=limit)
        return replace(self, angle_deg=limit, planes_deg=None, positions=())


def highest(phases: Iterable[Phase]) -> Phase:
    return Phase(*map(max, zip(*phases, strict=True)))
