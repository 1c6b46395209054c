"""Verdicts, and the working behind them as data, so that every output shows the same in any language."""

import math
from collections.abc import Iterable, Mapping
from enum import StrEnum
from typing import NamedTuple

__all__ = ["Check", "Figure", "Step", "Text", "Verdict", "text", "within", "worst"]

Points = tuple[tuple[float, float], ...]

LONGEST_LIFE_H = 100_000  # beyond this the formula says more than wear and grease allow


class Verdict(StrEnum):
    PASS = "pass"
    CONFIRM = "confirm"  # the published data cannot settle it
    FAIL = "fail"


RANK = {Verdict.PASS: 0, Verdict.CONFIRM: 1, Verdict.FAIL: 2}


def worst(verdicts: Iterable[Verdict]) -> Verdict:
    return max(verdicts, key=RANK.__getitem__)


def within(value: float, limit: float) -> bool:
    """At or below a limit. A value that is over it by nothing but rounding, as after a change of unit, is at it.

    >>> within(0.1 + 0.2, 0.3), within(22.001, 22)
    (True, False)
    """
    return value <= limit or math.isclose(value, limit, rel_tol=1e-9)


def gettext_noop(message: str) -> str:
    """Marks a message for translation, which happens where it is shown."""
    return message


class Text(NamedTuple):
    """A message or formula, with the values for its {places}."""

    template: str
    values: Mapping[str, "float | str | Text"]


def text(template: str, **values: "float | str | Text") -> Text:
    return Text(template, values)


class Cells(NamedTuple):
    """A printed row, and which of its points were read."""

    x_label: str
    y_label: str
    points: Points
    read: tuple[int, ...]


def total(terms: Iterable[Text]) -> Text:
    """The terms of a sum."""
    named = {f"term{index}": term for index, term in enumerate(terms)}
    return Text(" + ".join(f"{{{name}}}" for name in named), named)


def hours(life_h: float) -> Text:
    if life_h > LONGEST_LIFE_H:
        return text(gettext_noop("over {life} h"), life=LONGEST_LIFE_H)
    return text("{life} h", life=life_h)


class Step(NamedTuple):
    label: str | Text
    formula: Text
    source: str = ""
    cells: Cells | None = None


class Figure(NamedTuple):
    """A number and how it was reached. `doubt` says why it cannot be relied on, if so."""

    value: float
    steps: tuple[Step, ...] = ()
    doubt: Text | None = None


class Check(NamedTuple):
    name: str
    verdict: Verdict
    message: Text
    steps: tuple[Step, ...] = ()
    source: str = ""


CHECK_TITLES = {
    "torque": gettext_noop("Torque"),
    "max_torque": gettext_noop("Maximum torque"),
    "peak": gettext_noop("Peak torque"),
    "stall": gettext_noop("Stall torque"),
    "length": gettext_noop("Length and travel"),
    "critical_speed": gettext_noop("Critical speed"),
    "speed": gettext_noop("Speed"),
    "angle": gettext_noop("Angle"),
    "speed_angle": gettext_noop("Speed × angle"),
    "life": gettext_noop("Life"),
    "temperature": gettext_noop("Temperature"),
    "load": gettext_noop("Kind of load"),
    "material": gettext_noop("Material"),
    # Of the connection.
    "fit": gettext_noop("Fit"),
    "shaft": gettext_noop("Shaft"),
    "key": gettext_noop("Key"),
    "faces": gettext_noop("Faces of the bore"),
    "grip": gettext_noop("Grip on the shaft"),
    "flange": gettext_noop("Flange"),
}
