"""POST /api/v1/key, /circlip, /rod-end and /spline"""

from dataclasses import asdict
from typing import Any, Literal

from django.http import HttpRequest, JsonResponse
from ninja import Router
from pydantic import ConfigDict, Field

from catalog import snapshot
from catalog.web.schemas import Input, Problems, form_refusal
from selector.companions.calculators import CIRCLIP, KEY, ROD_END, SPLINE, Calculator
from selector.companions.report import CompanionReport, report

router = Router()
_RESPONSES = {200: CompanionReport, 422: Problems}


def _with_example(calculator: Calculator) -> ConfigDict:
    examples: list[Any] = [dict(calculator.example)]
    return ConfigDict(json_schema_extra={"examples": examples})


class KeyRequest(Input):
    shaft_mm: float
    torque_nm: float | None = Field(None, description="The highest in service. Without it, only the keyway is given.")
    load: Literal["steady", "light", "heavy"] | None = Field(None, description="`steady` by default.")
    kind: Literal["parallel", "woodruff", "locating"] | None = Field(
        None, description="`parallel` by default. `locating` is a Woodruff key that carries no torque."
    )
    form: Literal["A", "B", "C"] | None = Field(None, description="The ends of a parallel key; `A` by default.")
    hub_length_mm: float | None = None
    stainless: bool | None = Field(None, description="True for a stainless key.")
    method: Literal["cautious", "din6892"] | None = Field(
        None, description="`cautious` by default. `din6892` judges a parallel key as a joint's connection does."
    )
    steel: Literal["c45", "stainless"] | None = Field(
        None, description="With `din6892`: of the shaft and hub, `stainless` if either is; `c45` by default."
    )
    yield_mpa: float | None = Field(None, description="With `din6892`: of a shaft or hub of another steel.")
    keyway_depth_mm: float | None = Field(None, description="With `din6892`: of a shallow keyway in the hub.")

    model_config = _with_example(KEY)


class CirclipRequest(Input):
    diameter_mm: float = Field(description="Of the shaft or bore, not of the groove.")
    seat: Literal["shaft", "bore"] | None = Field(None, description="`shaft` by default.")

    model_config = _with_example(CIRCLIP)


class RodEndRequest(Input):
    load_n: float = Field(description="The highest radial load.")
    load: Literal["constant", "pulsating", "alternating"]
    tilt_deg: float = Field(description="To one side.")
    shank: Literal["female", "male"] | None = Field(None, description="Either by default.")
    hand: Literal["right", "left"] | None = Field(None, description="`right` by default.")
    bore_mm: float | None = None
    thread: str | None = Field(None, description="Such as `M10` or `M10x1.25`.")

    model_config = _with_example(ROD_END)


class SplineRequest(Input):
    profile: str = Field(description="Root × outer diameter in mm, such as `21x25`.")
    stainless: bool | None = Field(None, description="True for stainless only.")

    model_config = _with_example(SPLINE)


def _answer(calculator: Calculator, payload: Input) -> JsonResponse:
    catalog = snapshot.current()
    form = calculator.form(payload.model_dump(), catalog)
    if not form.is_valid():
        raise form_refusal(form, {})
    return JsonResponse(asdict(report(calculator, catalog, form.cleaned_data)))


@router.post("/key", response=_RESPONSES, summary="Choose a key and its keyway")
def key(request: HttpRequest, payload: KeyRequest) -> JsonResponse:
    """The default pressures are guidance for steel hubs. A Woodruff key that carries torque is at best `confirm`."""
    return _answer(KEY, payload)


@router.post("/circlip", response=_RESPONSES, summary="Find the circlips for a shaft or bore, with their grooves")
def circlip(request: HttpRequest, payload: CirclipRequest) -> JsonResponse:
    """Only the fit is checked. Where no ring is made for the diameter, `alternatives` has the nearest sizes."""
    return _answer(CIRCLIP, payload)


@router.post("/rod-end", response=_RESPONSES, summary="Judge the rod ends against a load and tilt")
def rod_end(request: HttpRequest, payload: RodEndRequest) -> JsonResponse:
    """Candidates come as pass, confirm, fail; then by the diameter of the head; then by code."""
    return _answer(ROD_END, payload)


@router.post("/spline", response=_RESPONSES, summary="Match a spline shaft and its hubs")
def spline(request: HttpRequest, payload: SplineRequest) -> JsonResponse:
    """Shafts come first, then hubs. No torque rating is published, so every verdict is `confirm`."""
    return _answer(SPLINE, payload)
