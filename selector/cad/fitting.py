"""A part as it is ordered and fitted: how far it bends, its description as a solid, and its address."""

import functools
from collections.abc import Callable
from dataclasses import asdict, dataclass
from typing import Any
from urllib.parse import urlencode

from django.http import QueryDict
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from catalog import solids
from catalog.drawings import BadOrder, Ordered
from catalog.figures import exact
from catalog.snapshot import Catalog, PartData, per_revision
from catalog.terms import JOINT_FORMS, Form
from catalog.values.reading import read
from catalog.values.units import UNITS
from catalog.views.drawings import NUMBER, millimetres, read_order
from selector.cad.delivery import key_of
from selector.joints import joint_of, joints_of
from selector.sizing import envelope
from selector.sizing.data import Joint
from selector.sizing.working import within

_KEPT_MODELS = 256


@dataclass(frozen=True, slots=True)
class Fitting:
    """All that an address says of a part beyond its code."""

    ordered: Ordered | None = None
    angle_deg: float = 0  # as in a duty: the whole bend of a joint, or the angle at each joint of a shaft
    arrangement: str = "Z"
    extension_mm: float = 0  # how far a shaft is drawn out from closed

    def query(self) -> str:
        """
        >>> Fitting(Ordered(bore_mm=19.05, keyed=True), 12.5, "W").query(), Fitting().query()
        ('?bore_mm=19.05&keyed=true&angle_deg=12.5&arrangement=W', '')
        """
        given = asdict(self.ordered or Ordered())
        given |= {"angle_deg": self.angle_deg or None, "extension_mm": self.extension_mm or None}
        values: dict[str, Any] = {
            name: "true" if value is True else exact(round(value, 6))
            for name, value in given.items()
            if value is not None and value is not False
        }
        if self.arrangement != "Z":
            values["arrangement"] = self.arrangement
        return f"?{urlencode(values)}" if values else ""


@dataclass(frozen=True, slots=True)
class Described:
    data: bytes  # for the child
    key: str  # in the cache


def read_fitting(query: QueryDict) -> Fitting:
    """Raises `BadOrder` for what cannot be read."""
    arrangement = query.get("arrangement", "").strip().upper() or "Z"
    if arrangement not in ("Z", "W"):
        raise BadOrder("arrangement", _("give Z or W."))
    angle, extension = (query.get(name, "").strip() or "0" for name in ("angle_deg", "extension_mm"))
    return Fitting(read_order(query), _degrees(angle), arrangement, millimetres("extension_mm", extension))


def _degrees(text: str) -> float:
    if NUMBER.fullmatch(text):
        return float(text) + 0.0  # + 0.0 mends −0
    found = read(text)
    if found and found.unit == UNITS["°"] and found.number is not None:
        return found.number
    raise BadOrder("angle_deg", _("give a number of degrees with a decimal point, such as 12.5."))


def _joint(catalog: Catalog, part: PartData) -> Joint:
    joints = joints_of(catalog)
    return joints.by_code.get(part.code) or joints.withdrawn.get(part.code) or joint_of(part)


def largest_angle(catalog: Catalog, part: PartData, *, printed_only: bool = True) -> float | None:
    """The most that `angle_deg` may be, or None where that is unknown."""
    if part.table.form not in JOINT_FORMS:
        return None
    joint = _joint(catalog, part)
    at_cross, in_all = envelope.largest_angle(joint, printed_only=printed_only), envelope.largest_bend(joint)
    crosses = 2 if part.table.form == Form.DOUBLE else 1
    limits = [limit[0] * times for limit, times in ((at_cross, crosses), (in_all, 1)) if limit]
    return min(limits, default=None)


def described(catalog: Catalog, part: PartData, fitting: Fitting) -> Described | None:
    """None for a part with too few figures. Raises `BadOrder`. The latest are kept until the catalogue changes."""
    return _kept(catalog)(part, fitting, get_language())


@per_revision
def _kept(catalog: Catalog) -> Callable[[PartData, Fitting, str | None], Described | None]:
    @functools.lru_cache(_KEPT_MODELS)
    def describe(part: PartData, fitting: Fitting, language: str | None) -> Described | None:  # its texts have one
        model = model_of(catalog, part, fitting)
        if model is None:
            return None
        data = model.to_bytes()
        return Described(data, key_of(data))

    return describe


def model_of(catalog: Catalog, part: PartData, fitting: Fitting) -> solids.Model | None:
    """None for a part with too few figures. Raises `BadOrder`."""
    if fitting.arrangement != "Z" and part.table.form != Form.SHAFT:
        raise BadOrder("arrangement", _("only a drive shaft has an arrangement to choose."))
    largest = largest_angle(catalog, part)
    # Where the maker states no limit, sizing may still have one past which the part fails.
    limit = largest_angle(catalog, part, printed_only=False) if largest is None else None
    if limit is not None and not (fitting.angle_deg >= 0 and within(fitting.angle_deg, limit)):
        raise BadOrder(
            "angle_deg", _("no largest angle is published, and its model bends from 0 to %s°.") % exact(limit)
        )
    fitted = solids.Fitted(fitting.angle_deg, fitting.arrangement, largest, fitting.extension_mm)
    return solids.describe(part, fitting.ordered, fitted)
