"""What a joint has to do, in fixed units."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple, Self

from selector.engineering import shafts, units
from selector.engineering.units import MM_PER_INCH
from selector.sizing.rules import Frame

__all__ = ["Amount", "Duty", "Fit", "Motor", "Phase", "Position", "Service", "Span"]

# General guidance, not any maker's: drivers after IMS, loads rounded from trade practice.
DRIVER_FACTORS = {"electric": 1.0, "petrol": 1.25, "diesel": 1.3}
LOAD_FACTORS = {"steady": 1.0, "light": 1.25, "medium": 1.5, "heavy": 2.0, "reversing": 3.0}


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

    offset_mm: float  # negative on the other side
    distance_mm: float

    @property
    def angle_deg(self) -> float:
        return shafts.offset_angle(abs(self.offset_mm), self.distance_mm)

    @property
    def length_mm(self) -> float:
        return math.hypot(*self)


class Span(NamedTuple):
    """A shaft's overall length in service."""

    shortest_mm: float
    longest_mm: float


class Motor(NamedTuple):
    """A standard motor, with its peak torque over its rated one for each way of starting."""

    asked: str  # "iec", or the frame's name
    frame: Frame
    direct_ratio: float
    soft_ratio: float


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
        return self.load in ("medium", "heavy", "reversing")

    @property
    def is_severe(self) -> bool:
        return self.load in ("heavy", "reversing")

    @property
    def has_engine(self) -> bool:
        return self.driver != "electric"


@dataclass(frozen=True)
class Fit:
    """The user's shafts, and what else narrows the list. The defaults narrow nothing.

    The first bore alone stands for both shafts.
    """

    bore_mm: float | None = None
    second_bore_mm: float | None = None
    hub: str | None = None
    flange_mm: float | None = None
    max_diameter_mm: float | None = None
    quick_release: bool | None = None
    stainless: bool | None = None
    makers: frozenset[str] | None = None
    series: frozenset[str] | None = None
    to_order: bool | None = None  # False rules out bores and companion flanges made to order; True lists them too
    typed_in_inches: tuple[float, ...] = ()  # those of the two bores, in mm

    def is_inch(self, shaft_mm: float) -> bool:
        """Whether a shaft was typed in inches, or has an inch size.

        >>> Fit().is_inch(12.7), Fit().is_inch(12), Fit().is_inch(127), Fit(typed_in_inches=(127,)).is_inch(127)
        (True, False, False, True)
        """
        return shaft_mm in self.typed_in_inches or is_inch_size(shaft_mm)

    def widened(self) -> Self:
        """With parts made to order let in, unless the user has ruled them out. Pages and quotes go by this."""
        return replace(self, to_order=self.to_order is not False)

    def without(self, name: str) -> Self:
        if name == "bore_mm":
            return replace(self, bore_mm=None, second_bore_mm=None, typed_in_inches=())
        cleared: dict[str, Any] = {name: None}
        return replace(self, **cleared)


def is_inch_size(size_mm: float) -> bool:
    """Whether a size is a multiple of 1/16 in, and no whole number of mm."""
    return not _is_whole(size_mm) and _is_whole(16 * size_mm / MM_PER_INCH)


def _is_whole(number: float) -> bool:
    return abs(number - round(number)) < 1e-6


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
    motor: Motor | None = None  # without a gearbox, its shaft is `fit.bore_mm`
    start: str = "direct"  # of the motor; or "soft"
    gear_ratio: float | None = None  # the torques and speeds above are those behind the gearbox: see `geared`
    shaft_yield_mpa: float | None = None

    @cached_property
    def torque_nm(self) -> float:
        return self.amount.torque_nm(self.speed_rpm)

    @cached_property
    def service_torque_nm(self) -> float:
        return self.torque_nm * self.service.factor

    @cached_property
    def peak_nm(self) -> float | None:
        """The peak torque that was stated, or else the motor's typical one."""
        if self.peak_torque_nm or self.motor is None:
            return self.peak_torque_nm
        return self.torque_nm * (self.motor.soft_ratio if self.start == "soft" else self.motor.direct_ratio)

    @cached_property
    def cross_angle_deg(self) -> float:
        """β, the angle at one cross."""
        return self.angle_deg / 2 if self.form == "double" else self.angle_deg

    def in_phase(self, phase: Phase) -> Self:
        """One phase as a duty of its own."""
        amount = Amount(phase.torque_nm, "Nm")
        return replace(self, amount=amount, speed_rpm=phase.speed_rpm, angle_deg=phase.angle_deg, phases=())

    def geared(self, ratio: float) -> Self:
        """The duty behind a gearbox: every speed is divided by the ratio, and every torque multiplied by it.

        >>> duty = Duty(Amount(10, "Nm"), 1500, 5, peak_torque_nm=30).geared(5)
        >>> duty.torque_nm, duty.speed_rpm, duty.peak_nm, duty.before_gearbox().speed_rpm
        (50.0, 300.0, 150, 1500.0)
        """
        return replace(self._scaled(lambda torque: torque * ratio, lambda speed: speed / ratio), gear_ratio=ratio)

    def before_gearbox(self) -> Self:
        """The duty as it was stated, with `geared` undone and its rounding errors taken off."""
        if (ratio := self.gear_ratio) is None:
            return self
        stated = self._scaled(lambda torque: _tidy(torque / ratio), lambda speed: _tidy(speed * ratio))
        return replace(stated, gear_ratio=None)

    def _scaled(self, torque: Callable[[float], float], speed: Callable[[float], float]) -> Self:
        phases = (one._replace(torque_nm=torque(one.torque_nm), speed_rpm=speed(one.speed_rpm)) for one in self.phases)
        return replace(
            self,
            amount=self.amount if self.amount.is_power else self.amount._replace(value=torque(self.amount.value)),
            speed_rpm=speed(self.speed_rpm),
            phases=tuple(phases),
            peak_torque_nm=self.peak_torque_nm and torque(self.peak_torque_nm),
            stall_torque_nm=self.stall_torque_nm and torque(self.stall_torque_nm),
        )

    @property
    def is_on_motor_shaft(self) -> bool:
        return self.motor is not None and self.gear_ratio is None

    def without_motor(self) -> Self:
        """With the motor's shaft and peak stated as figures, so that either can be changed."""
        return replace(self, motor=None, start="direct", peak_torque_nm=self.peak_nm and float(f"{self.peak_nm:.6g}"))

    def with_fit(self, fit: Fit) -> Self:
        """With another fit. If that gives up the motor's shaft, the motor's peak stays."""
        keeps_motor = not self.is_on_motor_shaft or fit.bore_mm == self.fit.bore_mm
        return replace(self if keeps_motor else self.without_motor(), fit=fit)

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


def _tidy(number: float) -> float:
    return float(f"{number:.12g}")


def highest(phases: Iterable[Phase]) -> Phase:
    return Phase(*map(max, zip(*phases, strict=True)))
