"""A duty and a part's data in, checks and a verdict out. Plain Python; docs/sizing.md gives the rules."""

from selector.sizing.data import Curve, Joint, Method, Section, Shaft, Variant
from selector.sizing.duty import Amount, Duty, Fit, Phase, Position, Service, Span
from selector.sizing.judge import Judgement, judge_all
from selector.sizing.selection import Candidate, Selection, select
from selector.sizing.working import Check, Verdict

__all__ = [
    "Amount",
    "Candidate",
    "Check",
    "Curve",
    "Duty",
    "Fit",
    "Joint",
    "Judgement",
    "Method",
    "Phase",
    "Position",
    "Section",
    "Selection",
    "Service",
    "Shaft",
    "Span",
    "Variant",
    "Verdict",
    "judge_all",
    "select",
]
