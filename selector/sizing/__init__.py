"""A duty and a part's data in, checks and a verdict out. Plain Python; docs/sizing.md gives the rules."""

from selector.sizing.connection import Connection, Connector
from selector.sizing.data import Curve, Joint, Method, Section, Shaft, Variant
from selector.sizing.drives import Drive, drive_of
from selector.sizing.duty import Amount, Duty, Fit, Phase, Position, Service, Span
from selector.sizing.judge import Judgement, judge_all
from selector.sizing.recommendation import Recommendation, recommend
from selector.sizing.rules import Rules
from selector.sizing.selection import Candidate, Selection, select
from selector.sizing.working import Check, Verdict

__all__ = [
    "Amount",
    "Candidate",
    "Check",
    "Connection",
    "Connector",
    "Curve",
    "Drive",
    "Duty",
    "Fit",
    "Joint",
    "Judgement",
    "Method",
    "Phase",
    "Position",
    "Recommendation",
    "Rules",
    "Section",
    "Selection",
    "Service",
    "Shaft",
    "Span",
    "Variant",
    "Verdict",
    "drive_of",
    "judge_all",
    "recommend",
    "select",
]
