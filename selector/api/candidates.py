"""A selection's candidates as plain data, in the shape of `size.CandidateResult`."""

from collections.abc import Iterator
from dataclasses import asdict
from itertools import zip_longest
from typing import Any

from catalog.snapshot import Catalog, PartData, per_language
from selector import report
from selector.duty.order_line import depends_on_duty, is_made_to_order, order_line
from selector.sizing.advice import advice
from selector.sizing.judge import Judgement
from selector.sizing.selection import Selection
from selector.sizing.shafts import Build
from selector.sizing.working import Check, Text
from selector.wording import Voice

Data = dict[str, Any]
_Order = tuple[str, float | None, str, bool]


def candidates(catalog: Catalog, selection: Selection, *, with_working: bool) -> Iterator[Data]:
    writer = _Writer(catalog, with_working)
    shared = {judgement.joint: writer.judged(judgement) for judgement, _variants in selection.candidates}
    return (writer.part(code, judgement, shared[judgement.joint]) for code, judgement in selection.parts())


@per_language
def _stock_parts(catalog: Catalog) -> dict[str, _Order]:
    """By code, the fields of a part that is ordered as it stands. Filled as they are asked for."""
    return {}


class _Writer:
    """Like joints share their checks, and a series its advice, so each is put into words once."""

    def __init__(self, catalog: Catalog, with_working: bool) -> None:
        self.catalog, self.with_working = catalog, with_working
        self.voice, self.stock = Voice(), _stock_parts(catalog)
        self.checks: dict[int, Data] = {}  # by identity, while the selection keeps them alive
        self.advice: dict[tuple, str] = {}

    def part(self, code: str, judgement: Judgement, judged: Data) -> Data:
        if depends_on_duty(judgement):
            order = _order(self.catalog.parts[code], judgement)
        else:
            order = self.stock.get(code) or self.stock.setdefault(code, _order(self.catalog.parts[code], judgement))
        url, bore_mm, line, is_made = order
        return {"code": code, "url": url, "bore_mm": bore_mm, "order_line": line, "made_to_order": is_made, **judged}

    def judged(self, judgement: Judgement) -> Data:
        demand, rating, _life = judgement.hardest
        judged = {
            "series": judgement.joint.method.slug,
            "verdict": str(judgement.verdict),
            "outer_diameter_mm": judgement.joint.outer_diameter_mm,
            "required_torque_nm": demand.required_nm,
            "rated_torque_nm": rating.value if rating else None,
            "life_h": judgement.life_h,
            "checks": [self.checks.get(id(check)) or self._check(check) for check in judgement.checks],
            "advice": [self._advice(text) for text in advice(judgement)],
            "phases": _phases(judgement) if judgement.duty.phases else None,
            "shaft": _shaft(judgement.build) if judgement.build else None,
        }
        return judged | {"working": asdict(report.working(judgement))} if self.with_working else judged

    def _check(self, check: Check) -> Data:
        said = {"name": check.name, "verdict": str(check.verdict), "message": self.voice.say(check.message)}
        self.checks[id(check)] = said
        return said

    def _advice(self, text: Text) -> str:
        key = (text.template, *text.values.values())
        return self.advice.get(key) or self.advice.setdefault(key, self.voice.say(text))


def _order(part: PartData, judgement: Judgement) -> _Order:
    return part.url, part.bore_mm, order_line(part, judgement), is_made_to_order(part, judgement)


def _phases(judgement: Judgement) -> list[dict[str, float | None]]:
    return [
        {
            "required_torque_nm": run.demand.required_nm,
            "rated_torque_nm": run.rating.value if run.rating else None,
            "life_h": run.life.value if run.life else None,
            "damage_share": damage,
        }
        for run, damage in zip_longest(judgement.runs, judgement.damage or ())
    ]


def _shaft(build: Build) -> Data:
    return {
        "closed_length_mm": build.length.closed_mm if build.length else None,
        "travel_mm": build.length.travel_mm if build.length else None,
        "critical_speed_rpm": build.critical_speed_rpm,
        "balanced_at_rpm": build.balanced_at_rpm,
        "sliding_force_n": build.sliding_force_n,
    }
