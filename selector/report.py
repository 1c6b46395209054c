"""One part's working as plain text and numbers, the same for a page and for the API."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache

from django.utils.translation import get_language, gettext

from catalog.figures import rounded
from selector.sizing.advice import advice
from selector.sizing.case import Run
from selector.sizing.connection import load_steps
from selector.sizing.demand import duty_steps, equivalents
from selector.sizing.drives import Drive
from selector.sizing.duty import Duty
from selector.sizing.judge import Judgement
from selector.sizing.working import CHECK_TITLES, RANK, Cells, Check, Step
from selector.wording import Voice, life, say


@dataclass(frozen=True)
class TableCell:
    x: str
    y: str
    read: bool


@dataclass(frozen=True)
class TableRead:
    x_label: str
    y_label: str
    cells: list[TableCell]


@dataclass(frozen=True)
class WorkedStep:
    label: str
    formula: str
    source: str
    table: TableRead | None


@dataclass(frozen=True)
class WorkedCheck:
    name: str
    title: str
    verdict: str
    message: str
    source: str
    steps: list[WorkedStep]


@dataclass(frozen=True)
class WorkedPhase:
    number: int
    percent: float
    torque_nm: float
    speed_rpm: float
    angle_deg: float
    life: str = ""
    damage_percent: float | None = None
    is_hardest: bool = False
    steps: list[WorkedStep] = field(default_factory=list)  # from its load to its life


@dataclass(frozen=True)
class Cycle:
    phases: list[WorkedPhase]
    equivalent_torque_nm: float | None
    equivalent_speed_rpm: float


@dataclass(frozen=True)
class Working:
    duty_steps: list[WorkedStep]
    phases: list[WorkedPhase]
    checks: list[WorkedCheck]  # the worst first
    further_steps: list[WorkedStep]  # what is worked out but not checked
    advice: list[str]


def cycle(duty: Duty) -> Cycle | None:
    phases = [WorkedPhase(number, 100 * phase.share, *phase[1:]) for number, phase in enumerate(duty.phases, start=1)]
    return Cycle(phases, *equivalents(duty)) if phases else None


def working(judgement: Judgement) -> Working:
    checked = any(check.name == "life" for check in judgement.checks)
    life_steps = judgement.life.steps if judgement.life and not checked else ()
    voice = Voice()  # one for all, since the phases of a cycle repeat the same sentences
    return Working(
        duty_steps=worked_steps(duty_steps(judgement.duty), voice),
        phases=_phases(judgement, voice),
        checks=worked_checks(judgement.checks, CHECK_TITLES, voice),
        further_steps=worked_steps(life_steps + (judgement.build.steps if judgement.build else ()), voice),
        advice=[say(text) for text in advice(judgement)],
    )


@dataclass(frozen=True)
class ConnectionWorking:
    verdict: str
    load_steps: list[WorkedStep]  # from the duty to T and T̂
    checks: list[WorkedCheck]  # the worst first


def connection_working(drive: Drive) -> ConnectionWorking:
    steps, connection = worked_steps(load_steps(drive.judgement.duty)), drive.connection
    return ConnectionWorking(connection.verdict.value, steps, worked_checks(connection.checks, CHECK_TITLES))


def _phases(judgement: Judgement, voice: Voice) -> list[WorkedPhase]:
    given, damage, hardest = cycle(judgement.duty), judgement.damage, judgement.hardest
    return [
        replace(
            phase,
            life=life(run.life) if run.life else "",
            damage_percent=100 * damage[phase.number - 1] if damage else None,
            is_hardest=run is hardest,
            steps=worked_steps(_life_steps(run), voice),
        )
        for phase, run in zip(given.phases if given else (), judgement.runs, strict=False)
    ]


def _life_steps(run: Run) -> tuple[Step, ...]:
    if run.life is None:
        return ()
    return (*run.demand.steps, *run.rating.steps, *run.life.steps) if run.rating else run.life.steps


def worked_checks(checks: Iterable[Check], titles: Mapping[str, str], voice: Voice | None = None) -> list[WorkedCheck]:
    """Put checks into words, the worst first."""
    return [
        _check(check, gettext(titles[check.name]), voice)
        for check in sorted(checks, key=lambda one: -RANK[one.verdict])
    ]


def _check(check: Check, title: str, voice: Voice | None) -> WorkedCheck:
    return WorkedCheck(
        check.name, title, check.verdict.value, say(check.message), check.source, worked_steps(check.steps, voice)
    )


def worked_steps(steps: tuple[Step, ...], voice: Voice | None = None) -> list[WorkedStep]:
    voice, language = voice or Voice(), get_language()
    return [
        WorkedStep(_label(step, voice), voice.say(step.formula), step.source, _table(step.cells, language))
        for step in steps
    ]


def _label(step: Step, voice: Voice) -> str:
    return gettext(step.label) if isinstance(step.label, str) else voice.say(step.label)


@lru_cache(maxsize=128)
def _table(cells: Cells | None, language: str | None) -> TableRead | None:
    """Kept for each language, because the phases of a cycle read the same few rows over and over."""
    if cells is None:
        return None
    shown = [TableCell(rounded(x, 7), rounded(y, 7), index in cells.read) for index, (x, y) in enumerate(cells.points)]
    return TableRead(gettext(cells.x_label), gettext(cells.y_label), shown)
