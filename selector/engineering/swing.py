"""How unevenly a shaft follows the input, through one joint or many.

A joint maps the direction of its input pin linearly onto that of its output pin, so a chain is a product of 2×2
matrices. Any such product turns like one joint, shifted in time. Its size is a step s = ln(highest speed ratio).
"""

import cmath
import math
from collections.abc import Sequence
from typing import NamedTuple

__all__ = ["PinMap", "Swing", "step_of"]


def step_of(angle_deg: float) -> float:
    """One joint's step: s = −ln cos β = ½ ln(1 + tan²β), for β below 90°. The second form is exact near 0°.

    >>> round(step_of(60), 6), step_of(0)
    (0.693147, 0.0)
    """
    return math.log1p(math.tan(math.radians(angle_deg)) ** 2) / 2


class PinMap(NamedTuple):
    """The matrix [[a, b], [b̄, ā]], which takes a pin's direction z, as a complex number, to a·z + b·z̄.

    In this basis all the unevenness is in b, so a small one is not lost beside the 1 in a.
    """

    a: complex
    b: complex

    @classmethod
    def of_joint(cls, step: float) -> "PinMap":
        """The map of one joint: tan θ₂ = tan θ / cos β, with both angles taken from the plane of the bend."""
        return cls(math.cosh(step / 2), -math.sinh(step / 2))

    def then(self, turn: float, joint: "PinMap") -> "PinMap":
        """This map, then a turn in radians, then a joint."""
        spin = cmath.rect(1, turn)
        a, b = spin * self.a, spin * self.b
        return PinMap(joint.a * a + joint.b * b.conjugate(), joint.a * b + joint.b * a.conjugate())

    @property
    def step(self) -> float:
        """The step s of the single joint that is as uneven. The singular values are |a| ± |b| = e^(±s/2)."""
        return 2 * math.asinh(abs(self.b))

    @property
    def fastest_deg(self) -> float:
        """The input's rotation at which the output is fastest: where a·z and b·z̄ oppose each other."""
        return round(math.degrees(cmath.phase(-self.b * self.a.conjugate())) / 2, 12) % 180


class Swing(NamedTuple):
    """A shaft's motion while the input turns steadily. Below, x is the input's rotation past `fastest_deg`."""

    step: float
    fastest_deg: float = 0.0

    @property
    def ratio_min(self) -> float:
        return math.exp(-self.step)

    @property
    def ratio_max(self) -> float:
        return math.exp(self.step)

    @property
    def non_uniformity(self) -> float:
        """U = i_max − i_min = 2 sinh s.

        >>> round(Swing(step_of(20)).non_uniformity, 4)
        0.1245
        """
        return 2 * math.sinh(self.step)

    @property
    def equivalent_angle_deg(self) -> float:
        """The single joint with the same U: cos β = i_min, so tan β = √(e^2s − 1).

        >>> round(Swing(step_of(20)).equivalent_angle_deg, 9)
        20.0
        """
        return math.degrees(math.atan(math.sqrt(math.expm1(2 * self.step))))

    @property
    def largest_lead_deg(self) -> float:
        """The most by which the shaft leads, or lags, an evenly turning one: atan(sinh(s / 2)).

        >>> round(Swing(step_of(30)).largest_lead_deg, 2)
        4.12
        """
        return math.degrees(math.atan(math.sinh(self.step / 2)))

    @property
    def hardest_deg(self) -> float:
        """The x at which the shaft slows hardest: tan²x = 2 · i_min / (3U + √(9U² + 4)).

        >>> round(Swing(0).hardest_deg, 9)
        45.0
        """
        triple = 3 * self.non_uniformity
        return math.degrees(math.atan(math.sqrt(2 * self.ratio_min / (triple + math.hypot(triple, 2)))))

    @property
    def largest_acceleration(self) -> float:
        """The peak of `acceleration`.

        >>> round(Swing(step_of(30)).largest_acceleration, 4)
        0.2946
        """
        return abs(Swing(self.step).acceleration(self.hardest_deg))

    def ratio(self, turn_deg: float) -> float:
        """Speed over the input's speed: i = 1 / (i_min + U · sin²x).

        >>> round(Swing(step_of(20)).ratio(0), 5)
        1.06418
        """
        return self.ratios([turn_deg])[0]

    def ratios(self, turns_deg: Sequence[float]) -> list[float]:
        least, swing = self.ratio_min, self.non_uniformity
        return [1 / (least + swing * math.sin(past) ** 2) for past in self._past(turns_deg)]

    def lead_deg(self, turn_deg: float) -> float:
        """How far the shaft is ahead of an evenly turning one: atan(i_max · tan x) − x.

        >>> round(Swing(step_of(60)).lead_deg(45), 3)
        18.435
        """
        return self.leads_deg([turn_deg])[0]

    def leads_deg(self, turns_deg: Sequence[float]) -> list[float]:
        excess = math.expm1(self.step)
        return [
            math.degrees(math.atan2(excess * math.sin(2 * past) / 2, 1 + excess * math.sin(past) ** 2))
            for past in self._past(turns_deg)
        ]

    def acceleration(self, turn_deg: float) -> float:
        """Angular acceleration over the square of the input's speed in rad/s: α / ω² = −U · i² · sin 2x.

        >>> round(Swing(step_of(60)).acceleration(45), 4)
        -0.96
        """
        return self.accelerations([turn_deg])[0]

    def accelerations(self, turns_deg: Sequence[float]) -> list[float]:
        swing, pairs = self.non_uniformity, zip(self.ratios(turns_deg), self._past(turns_deg), strict=True)
        return [-swing * ratio**2 * math.sin(2 * past) + 0.0 for ratio, past in pairs]

    def _past(self, turns_deg: Sequence[float]) -> list[float]:
        fastest = self.fastest_deg
        return [math.radians(math.remainder(turn - fastest, 180)) for turn in turns_deg]
