"""The recommendation and its alternatives, as /api/v1/size gives them."""

from typing import Any

from pydantic import BaseModel, Field

from catalog.snapshot import Catalog
from selector.duty import kit
from selector.duty.order_line import drive_line
from selector.sizing.connection import JudgedEnd
from selector.sizing.recommendation import Choice
from selector.sizing.working import Verdict
from selector.wording import say


class EndResult(BaseModel):
    bore_mm: float | None = Field(description="At a flange, the bore of its companion flange.")
    hub: str
    key: str | None = Field(description="An order code.")
    shaft_stress_mpa: float | None = Field(description="Under the torque in service.")
    pressure_mpa: float | None = Field(description="On the key or the faces, under the highest torque.")


class KitLineResult(BaseModel):
    code: str | None
    description: str
    quantity: int


class DriveResult(BaseModel):
    code: str
    verdict: Verdict = Field(description="The worse of the part's and the connection's.")
    reason: str
    order_line: str
    made_to_order: bool
    url: str
    ends: list[EndResult] = Field(description="The first shaft's end, then the second's.")
    lines: list[KitLineResult] = Field(description="All that must be ordered, the part first.")
    question: str | None = Field(description="For the maker, where the verdict is confirm.")


def drive_fields(catalog: Catalog, choice: Choice) -> dict[str, Any]:
    drive = choice.drive
    part = catalog.parts[drive.code]
    lines = kit.for_reading(kit.kit(catalog, drive))
    return {
        "code": drive.code,
        "verdict": str(drive.verdict),
        "reason": say(choice.reason),
        "order_line": drive_line(part, drive),
        "made_to_order": drive.made_to_order,
        "url": part.url,
        "ends": [_end(end) for end in drive.connection.ends],
        "lines": [{"code": one.code, "description": one.description, "quantity": one.quantity} for one in lines],
        "question": kit.question(catalog, drive) or None,
    }


def _end(judged: JudgedEnd) -> dict[str, Any]:
    return {
        "bore_mm": judged.end.bore_mm,
        "hub": judged.end.hub,
        "key": judged.key.code if judged.key else None,
        "shaft_stress_mpa": judged.shaft_stress_mpa,
        "pressure_mpa": judged.pressure_mpa,
    }
