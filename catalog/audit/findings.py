"""What a rule reports, and which remark explains it."""

import re
from dataclasses import dataclass
from typing import Literal, NamedTuple

from catalog import figures
from catalog.snapshot import RatingData, Remark, RowData, TableData, Value, loose
from catalog.terms import Finding

Severity = Literal["error", "warning"]

# An error cannot be so, or breaks a standard. A warning is unlikely.
ERROR: Severity = "error"
WARNING: Severity = "warning"


@dataclass(frozen=True)
class AuditFinding:
    series: str
    table: str
    row: str  # its first order code or its size, as a correction names it
    letter: str  # the column, or a rating's speed
    rule: str
    message: str
    severity: Severity
    explanation: str = ""  # the reason of the remark that covers it


class Fault(NamedTuple):
    """A rule's objection to one cell."""

    row: RowData | RatingData
    letter: str
    rule: str
    message: str
    severity: Severity = ERROR


def fill(message: str, **values: float | str) -> str:
    return message % {
        name: value if isinstance(value, str) else figures.written(round(value, 3)) for name, value in values.items()
    }


def finding(table: TableData, fault: Fault) -> AuditFinding:
    reasons = (remark.reason for remark in fault.row.remarks if _explains(remark, fault))
    place = (table.series.record.slug, table.record.slug, row_name(fault.row), fault.letter)
    return AuditFinding(*place, fault.rule, fault.message, fault.severity, next(reasons, ""))


def row_name(row: RowData | RatingData) -> str:
    if isinstance(row, RatingData):
        return row.sizes[0]
    return row.parts[0].code if row.parts else row.size


def _explains(remark: Remark, fault: Fault) -> bool:
    if remark.letter != fault.letter:
        return False
    if remark.kind == Finding.INFERRED:
        # Let it explain warnings only. It records no value, so it would excuse whatever was typed there later.
        return fault.severity == WARNING
    return remark.kind == Finding.DOUBTFUL and _is_as_printed(_held(fault), remark.printed)


def _held(fault: Fault) -> str:
    if isinstance(fault.row, RatingData):
        return next(figures.exact(torque) for speed, torque in fault.row.points if figures.exact(speed) == fault.letter)
    codes = {part.variant.letter: part.code for part in fault.row.parts}
    return codes.get(fault.letter) or fault.row.values.get(fault.letter, Value("")).text


def _is_as_printed(held: str, printed: str) -> bool:
    """
    >>> _is_as_printed("6.36", "6,360"), _is_as_printed("63.6", "6,360"), _is_as_printed("16×20 z7", "16 x 20z7")
    (True, False, True)
    """
    ours, theirs = held.split("/"), [_reading(piece) for piece in printed.split("/")]
    if None not in theirs:
        return [figures.readings(piece).get(".") for piece in ours] == theirs
    return loose(held) == loose(printed) and _numbers(held) == _numbers(printed)


def _reading(printed: str) -> float | None:
    """Read a printed figure. Of two readings, take that with a decimal comma, as the makers print it."""
    found = figures.readings(printed)
    return found.get(",", found.get("."))


def _numbers(text: str) -> list[str]:
    return re.findall(r"\d+", text)
