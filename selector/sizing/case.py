"""One joint under one duty: all that a check may read."""

from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

from selector.sizing import envelope, shafts, wear
from selector.sizing.data import Joint, Method
from selector.sizing.demand import Demand, demand
from selector.sizing.duty import Duty
from selector.sizing.on_request import in_stainless
from selector.sizing.working import Check, Figure

__all__ = ["Case", "Demands", "Run"]

SeriesCheck = Callable[[Method, Duty], Check | None]


class Run(NamedTuple):
    """A joint in one phase, or in a duty that has no phases."""

    demand: Demand
    rating: Figure | None
    life: Figure | None

    @property
    def used(self) -> float | None:
        return self.demand.required_nm / self.rating.value if self.rating else None


class Demands:
    """What a duty asks of a series, as a whole and in each phase. It knows of no joint, so joints may share it."""

    def __init__(self, method: Method, duty: Duty) -> None:
        self.whole = demand(duty, method)
        self.each = [demand(duty.in_phase(phase), method) for phase in duty.phases] or [self.whole]
        self._method = method
        self._checks: dict[SeriesCheck, list[Check | None]] = {}

    def checked(self, check: SeriesCheck) -> list[Check | None]:
        """A check of the series in each phase. It is given no joint, so it runs once for all of them."""
        if check not in self._checks:
            self._checks[check] = [check(self._method, one.duty) for one in self.each]
        return self._checks[check]


class Case:
    """Each joint gets a case of its own, so no check can see another joint's figures or outcome."""

    def __init__(self, joint: Joint, demands: Demands) -> None:
        self.joint, self.method, self.duty = joint, joint.method, demands.whole.duty
        self.demands, self.whole, self.each = demands, demands.whole, demands.each
        self.in_stainless = in_stainless(joint, self.duty.fit)
        self.runs = tuple([self._run(one) for one in self.each])
        phases = self.duty.phases
        self.life = wear.cycle_life(phases, [run.life for run in self.runs]) if phases else self.runs[0].life

    def rating(self, demand: Demand) -> Figure | None:
        """The joint's printed rating at the speed of one phase."""
        return envelope.rating_at(self.joint, demand.duty.speed_rpm, cautious=self.duty.cautious)

    def _run(self, demand: Demand) -> Run:
        if self.in_stainless:  # the ratings are those of ordinary steel
            return Run(demand, None, None)
        rating = self.rating(demand)
        return Run(demand, rating, wear.expected_life(self.joint, demand, rating))

    @cached_property
    def build(self) -> shafts.Build | None:
        """For a drive shaft, the length and tube to order."""
        return shafts.build(self.joint, self.joint.shaft, self.duty) if self.joint.shaft else None
