"""The retaining rings for a shaft or a bore, each with its groove."""

from collections.abc import Iterator
from dataclasses import dataclass

from django.utils.translation import gettext, gettext_noop

from catalog.snapshot import Catalog, PartData
from catalog.terms import Form, Role
from selector.companions import stock
from selector.companions.outcome import Alternative, Dimension, Offer, Outcome, Seat, Tolerance, ranked
from selector.engineering.circlips import groove_depth_mm
from selector.sizing.working import Check, Step, Text, Verdict, text

_SEATS = {"shaft": gettext_noop("a shaft of {d} mm"), "bore": gettext_noop("a bore of {d} mm")}


@dataclass(frozen=True)
class CirclipNeed:
    diameter_mm: float
    seat: str = "shaft"


def solve(catalog: Catalog, need: CirclipNeed) -> Outcome:
    rings = [ring for ring in stock.offered(catalog, Form.CIRCLIP) if _seat(ring) == need.seat]
    # Put rings made for the diameter, which grip all round, before the E-clips that span it.
    fitting = sorted((ring for ring in rings if _fits(ring, need.diameter_mm)), key=_is_e_clip)
    has_own_size = any(not _is_e_clip(ring) for ring in fitting)
    return Outcome(
        shortfall=text(gettext_noop("No listed ring fits {seat}."), seat=_named(need.seat, need.diameter_mm)),
        offers=ranked(_offer(need, ring) for ring in fitting),
        alternatives=() if has_own_size else tuple(_nearest(need, [ring for ring in rings if ring not in fitting])),
    )


def _named(seat: str, diameter_mm: float) -> Text:
    return text(_SEATS[seat], d=diameter_mm)


def _is_e_clip(ring: PartData) -> bool:
    return ring.value(Role.FITS_DIAMETER) is None


def _seat(ring: PartData) -> str:
    if ring.table.drawing:
        return "bore" if ring.table.drawing == "bore-circlip" else "shaft"
    return (
        "bore" if (stock.number(ring.row, "d2") or 0) > (ring.number(Role.FITS_DIAMETER) or float("inf")) else "shaft"
    )


def _span(ring: PartData) -> tuple[float, float] | None:
    """The smallest and largest diameter that it fits, both included."""
    roles = (Role.SHAFT_FROM, Role.SHAFT_TO) if _is_e_clip(ring) else (Role.FITS_DIAMETER, Role.FITS_DIAMETER)
    low, high = map(ring.number, roles)
    return (low, high) if low and high else None


def _fits(ring: PartData, diameter_mm: float) -> bool:
    span = _span(ring)
    return span is not None and span[0] <= diameter_mm <= span[1]


def _nearest(need: CirclipNeed, rings: list[PartData]) -> Iterator[Alternative]:
    """Offer the nearest smaller and the nearest larger size that has a ring."""
    sizes = [(size, ring) for ring in rings for size in _span(ring) or ()]
    for side in (-1, 1):
        beyond = [(size, ring) for size, ring in sizes if side * (size - need.diameter_mm) > 0]
        if beyond:
            size, ring = min(beyond, key=lambda entry: (abs(entry[0] - need.diameter_mm), _is_e_clip(entry[1])))
            label = text(gettext_noop("{code} fits {seat}"), code=ring.code, seat=_named(need.seat, size))
            yield Alternative(label, {"diameter_mm": size})


def _offer(need: CirclipNeed, ring: PartData) -> Offer:
    groove, width, margin = (stock.number(ring.row, letter) for letter in ("d2", "m", "n"))
    depth = round(groove_depth_mm(need.diameter_mm, groove), 6) if groove else None
    fit = _fit_check(need, ring)
    return Offer(
        part=ring,
        message=text(gettext_noop("{fit} The axial load is not checked."), fit=fit.message),
        checks=(fit, _groove_check(need, ring)),
        figures={
            "thickness_mm": ring.number(Role.WIDTH),
            "groove_diameter_mm": groove,
            "groove_width_mm": width,
            "edge_margin_mm": margin,
        },
        seat=Seat(
            gettext("Groove"),
            (
                _dimension(ring, "d2", gettext("Diameter")),
                _dimension(ring, "m", gettext("Width")),
                Dimension("t", gettext("Depth"), depth),
                _dimension(ring, "n", gettext("Least distance to the end face")),
            ),
            ring.row,
        ),
    )


def _fit_check(need: CirclipNeed, ring: PartData) -> Check:
    if _is_e_clip(ring):
        message = gettext_noop("This E-clip pushes on from the side, and fits shafts from {low} to {high} mm.")
    else:
        message = gettext_noop("This ring is made for {seat}.")
    low, high = _span(ring) or (0, 0)
    said = text(message, low=low, high=high, seat=_named(need.seat, need.diameter_mm))
    return Check("fit", Verdict.PASS, said, source=ring.table.source)


def _groove_check(need: CirclipNeed, ring: PartData) -> Check:
    groove, width = stock.number(ring.row, "d2"), stock.number(ring.row, "m")
    outwards = 1 if need.seat == "bore" else -1
    if not groove or not width or outwards * (groove - need.diameter_mm) <= 0:
        message = gettext_noop("The table gives no usable groove for this ring. Take it from the standard.")
        return Check("groove", Verdict.CONFIRM, text(message))
    depth = groove_depth_mm(need.diameter_mm, groove)
    formula = text("t = |d1 − d2| / 2 = |{d1} − {d2}| / 2 = {t} mm", d1=need.diameter_mm, d2=groove, t=depth)
    said = text(gettext_noop("It sits in a groove {m} mm wide and {t} mm deep."), m=width, t=depth)
    return Check("groove", Verdict.PASS, said, (Step(gettext_noop("Depth"), formula),))


def _dimension(ring: PartData, letter: str, meaning: str) -> Dimension:
    grade, limits = stock.grade(ring.row, letter), stock.shown(ring.row, f"{letter} tol")
    tolerances = (Tolerance("", grade, limits),) if grade or limits else ()
    return Dimension(letter, meaning, stock.number(ring.row, letter), tolerances)
