"""POST /api/v1/size"""

from typing import Literal

from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext
from ninja import Router
from pydantic import BaseModel, Field
from pydantic_core import to_json

from catalog import snapshot
from catalog.web.schemas import Input, Problems, form_refusal, refusal
from selector import report
from selector.api.candidates import candidates
from selector.api.drives import DriveResult, drive_fields
from selector.duty import links
from selector.duty.listing import prices_of, unit_prices
from selector.forms import DutyForm
from selector.joints import joints_of
from selector.sizing.connection import Connector
from selector.sizing.demand import equivalents
from selector.sizing.duty import Duty
from selector.sizing.recommendation import recommend, shortfall
from selector.sizing.selection import select
from selector.sizing.working import Verdict
from selector.wording import say

router = Router()


class PhaseRequest(Input):
    share: float = Field(description="Of the time. The shares sum to 1.")
    torque_nm: float
    speed_rpm: float
    angle_deg: float


class SizeRequest(Input):
    power_kw: float | None = Field(None, description="Give this or `torque_nm`.")
    torque_nm: float | None = None
    torque_lbf_in: float | None = Field(None, description="In place of `torque_nm`.")
    speed_rpm: float | None = Field(None, description="Required. May be 0 with a torque.")
    angle_deg: float | None = Field(None, description="The whole bend. Give this or the angles in two planes.")
    angle_vertical_deg: float | None = None
    angle_horizontal_deg: float | None = None
    phases: list[PhaseRequest] | None = Field(None, description="Up to 20, in place of the load, speed and angle.")
    peak_torque_nm: float | None = None
    stall_torque_nm: float | None = None
    form: Literal["single", "double", "shaft"] = "single"
    length_min_mm: float | None = Field(None, description="A shaft's shortest overall length in service.")
    length_max_mm: float | None = None
    offset_mm: float | None = Field(None, description="Between parallel shafts, in place of the angle.")
    distance_mm: float | None = Field(None, description="Between the joint centres, along those shafts.")
    second_offset_mm: float | None = Field(None, description="Where the ends move to.")
    second_distance_mm: float | None = None
    larger_tubes: bool | None = Field(None, description="Take a larger tube where the standard one would whirl.")
    service_factor: float | None = Field(None, description="From 1 to 10, in place of `driver` and `load`.")
    driver: Literal["electric", "petrol", "diesel"] | None = None
    load: Literal["steady", "light", "medium", "heavy", "reversing"] | None = None
    life_h: float | None = None
    temperature_c: float | None = None
    cautious: bool | None = Field(None, description="Read tables at the next printed speed, angle and life up.")
    motor: str | None = Field(None, description="`iec` to find it by power and speed, or a frame such as `IEC 132`.")
    start: Literal["direct", "soft"] | None = Field(None, description="Of the motor; `direct` by default.")
    gear_ratio: float | None = Field(None, description="The joint sees the speed over it, and every torque times it.")
    bore_mm: float | None = Field(None, description="The first shaft. Alone, it stands for both.")
    second_bore_mm: float | None = None
    shaft_yield_mpa: float | None = Field(None, description="Of the shafts' steel, if it is not C45.")
    to_order: bool | None = Field(
        None,
        description="True adds parts bored to order and companion flanges to the candidates. "
        "False keeps them out of the recommendation too.",
    )
    flange_mm: float | None = None
    hub: Literal["round", "keyed", "square", "hexagon", "flange", "flats", "serrated"] | None = None
    max_diameter_mm: float | None = None
    quick_release: bool | None = Field(None, description="True for only those, false for none, null for both.")
    stainless: bool | None = Field(None, description="True for stainless only.")
    makers: list[str] | None = None
    series: list[str] | None = Field(None, description="Slugs.")
    working: bool = Field(False, description="Add each candidate's formulas and table cells.")

    model_config = {"json_schema_extra": {"examples": [{"power_kw": 2.2, "speed_rpm": 2000, "angle_deg": 20}]}}


class CheckResult(BaseModel):
    name: str
    verdict: Verdict
    message: str


class PhaseResult(BaseModel):
    required_torque_nm: float
    rated_torque_nm: float | None
    life_h: float | None
    damage_share: float | None


class ShaftResult(BaseModel):
    closed_length_mm: float | None
    travel_mm: float | None
    critical_speed_rpm: float | None
    balanced_at_rpm: float | None
    sliding_force_n: tuple[float, float] | None = Field(description="At a friction of 0.10 and of 0.15.")


class ConnectionResult(BaseModel):
    verdict: Verdict
    checks: list[CheckResult]


class CandidateResult(BaseModel):
    code: str
    series: str
    url: str
    verdict: Verdict = Field(description="By its maker's method. Go by the worse of this and the connection's.")
    bore_mm: float | None
    outer_diameter_mm: float
    required_torque_nm: float
    rated_torque_nm: float | None
    life_h: float | None
    checks: list[CheckResult]
    advice: list[str]
    order_line: str
    made_to_order: bool
    phases: list[PhaseResult] | None = Field(description="The torques above are those of the hardest phase.")
    shaft: ShaftResult | None
    connection: ConnectionResult | None = Field(
        None, description="Of the shafts, keys and hubs that bring the torque in."
    )
    working: report.Working | None = None


class SizeResult(BaseModel):
    torque_nm: float
    angle_deg: float
    equivalent_torque_nm: float | None
    equivalent_speed_rpm: float | None
    url: str
    removed: dict[str, int] = Field(description="For each filter, how many passing parts it rules out.")
    recommended: DriveResult | None = None
    alternatives: list[DriveResult] = []
    why_none: str | None = Field(None, description="Why nothing is recommended.")
    candidates: list[CandidateResult]


def duty_of(request: SizeRequest, catalog: snapshot.Catalog) -> Duty:
    data = request.model_dump(exclude_none=True)
    data |= {name: str(data[name]).lower() for name in ("quick_release", "to_order") if name in data}
    aliases = {name: alias for alias, (name, _unit) in links.FIXED_UNITS.items()}
    for alias, (name, unit) in links.FIXED_UNITS.items():
        if alias in data and name in data:
            raise refusal("body", alias, gettext("Give the torque in one unit only."))
        if alias in data:
            data |= {name: data.pop(alias), f"{name}_unit": unit}
            aliases[name] = alias
    form = DutyForm(data, catalog)
    if not form.is_valid():
        raise form_refusal(form, aliases)
    return form.duty()


@router.post("/size", response={200: SizeResult, 422: Problems}, summary="Judge every joint against a duty")
def size(request: HttpRequest, payload: SizeRequest) -> HttpResponse:
    """Candidates come as pass, confirm, fail; then by outer diameter; then by code. What is unknown is null."""
    catalog = snapshot.current()
    duty = duty_of(payload, catalog)
    selection = select(joints_of(catalog).all, duty)
    connector = Connector(duty)
    best, others = recommend(selection.judgements, connector, unit_prices(prices_of(catalog, selection)))
    torque, speed = equivalents(duty) if duty.phases else (None, None)
    answer = {
        "torque_nm": duty.torque_nm,
        "angle_deg": duty.angle_deg,
        "equivalent_torque_nm": torque,
        "equivalent_speed_rpm": speed,
        "url": links.results_url(duty),
        "removed": dict(selection.removed),
        "recommended": drive_fields(catalog, best) if best else None,
        "alternatives": [drive_fields(catalog, other) for other in others],
        "why_none": None if best else say(shortfall(selection.judgements, duty)),
        "candidates": candidates(catalog, selection, with_working=payload.working, connector=connector),
    }
    return HttpResponse(to_json(answer, inf_nan_mode="null"), content_type="application/json")
