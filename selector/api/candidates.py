"""A selection's candidates as plain data, in the shape of `size.CandidateResult`."""

from collections.abc import Iterable, Iterator
from dataclasses import asdict
from itertools import groupby, zip_longest
from typing import Any

from catalog.snapshot import Catalog, PartData, per_language
from selector import report
from selector.duty.order_line import depends_on_duty, is_made_to_order, order_line
from selector.sizing.advice import advice
from selector.sizing.connection import Connection, Connector
from selector.sizing.drives import ends_of
from selector.sizing.ends import Ends
from selector.sizing.judge import Judgement
from selector.sizing.rules import Rules
from selector.sizing.selection import Selection
from selector.sizing.shafts import Build
from selector.sizing.working import Check
from selector.wording import Voice

Data = dict[str, Any]


def candidates(
    catalog: Catalog, selection: Selection, *, with_working: bool, connector: Connector | None = None
) -> Iterator[Data]:
    """One entry for each order code, best first. The codes of one joint share the fields of its judgement."""
    voice, connector, fit = Voice(), connector or Connector(selection.duty), selection.duty.fit
    stock, entries = _stock_fields(catalog), {}
    connections: dict[tuple[Rules, Ends], Data] = {}  # many parts have the same ends
    for judgement, variants in selection.candidates:
        joint, judged = judgement.joint, _judgement_fields(judgement, voice)
        parts = {} if depends_on_duty(judgement) else stock
        for variant in variants:
            code, key = variant.code, (joint.method.rules, ends_of(joint, variant, fit))
            part = parts.get(code) or parts.setdefault(code, _part_fields(catalog.parts[code], judgement))
            said = connections.get(key) or connections.setdefault(key, _connection(connector.judge(*key), voice))
            entries[code] = {**part, **judged, "connection": said}
    if not with_working:
        return (entries[code] for code, _judgement in selection.parts())
    return _with_workings(entries, selection)


def _with_workings(entries: dict[str, Data], selection: Selection) -> Iterator[Data]:
    """Add each working as its entry is read. All at once, those of a long cycle would take over 100 MB."""
    for _joint, parts in groupby(selection.parts(), key=lambda part: part[1].joint):
        codes, judgements = zip(*parts, strict=True)
        working = asdict(report.working(judgements[0]))
        yield from (entries[code] | {"working": working} for code in codes)


def _connection(connection: Connection, voice: Voice) -> Data:
    return {"verdict": connection.verdict.value, "checks": _checks(connection.checks, voice)}


@per_language
def _stock_fields(catalog: Catalog) -> dict[str, Data]:
    """A cache of `_part_fields` by code, for parts that are ordered as stocked. /size takes a third longer without."""
    return {}


def _part_fields(part: PartData, judgement: Judgement) -> Data:
    return {
        "code": part.code,
        "url": part.url,
        "bore_mm": part.bore_mm,
        "order_line": order_line(part, judgement),
        "made_to_order": is_made_to_order(part, judgement),
    }


def _judgement_fields(judgement: Judgement, voice: Voice) -> Data:
    demand, rating, _life = judgement.hardest
    return {
        "series": judgement.joint.method.slug,
        "verdict": str(judgement.verdict),
        "outer_diameter_mm": judgement.joint.outer_diameter_mm,
        "required_torque_nm": demand.required_nm,
        "rated_torque_nm": rating.value if rating else None,
        "life_h": judgement.life_h,
        "checks": _checks(judgement.checks, voice),
        "advice": [voice.say(text) for text in advice(judgement)],
        "phases": _phases(judgement) if judgement.duty.phases else None,
        "shaft": _shaft(judgement.build) if judgement.build else None,
    }


def _checks(checks: Iterable[Check], voice: Voice) -> list[Data]:
    return [{"name": one.name, "verdict": str(one.verdict), "message": voice.say(one.message)} for one in checks]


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
