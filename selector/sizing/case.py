"""One joint under one duty: all that a check may read."""

from functools import cached_property
from typing import NamedTuple

from selector.sizing import envelope, shafts, wear
from selector.sizing.data import Joint, Method
from selector.sizing.demand import Demand, demand
from selector.sizing.duty import Duty
from selector.sizing.on_request import in_stainless
from selector.sizing.working import Figure

__all__ = ["Case", "Demands", "Run"]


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


class Case:
    """Each joint gets a case of its own, so no check can see another joint's figures or outcome."""

    def __init__(self, joint: Joint, demands: Demands) -> None:
        self.joint, self.method, self.duty = joint, joint.method, demands.whole.duty
        self.whole, self.each = demands.whole, demands.each

    @cached_property
    def runs(self) -> tuple[Run, ...]:
        return tuple([self._run(one) for one in self.each])

    def rating(self, demand: Demand) -> Figure | None:
        """The joint's printed rating at the speed of one phase."""
        return envelope.rating_at(self.joint, demand.duty.speed_rpm, cautious=self.duty.cautious)

    def _run(self, demand: Demand) -> Run:
        if in_stainless(self.joint, self.duty):  # the ratings are those of ordinary steel
            return Run(demand, None, None)
        rating = self.rating(demand)
        return Run(demand, rating, wear.expected_life(self.joint, demand, rating))

    @cached_property
    def life(self) -> Figure | None:
        lives = [run.life for run in self.runs]
        return wear.cycle_life(self.duty.phases, lives) if self.duty.phases else lives[0]

    @cached_property
    def build(self) -> shafts.Build | None:
        """For a drive shaft, the length and tube to order."""
        return shafts.build(self.joint, self.joint.shaft, self.duty) if self.joint.shaft else None
