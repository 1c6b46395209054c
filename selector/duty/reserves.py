"""The chain that carries a drive's torque (shaft, key, joint, life), and what each link has in reserve."""

import math
from collections.abc import Iterable
from typing import NamedTuple

from django.utils.translation import gettext as _

from catalog.figures import rounded
from selector import wording
from selector.engineering.life import EXPONENT
from selector.sizing import wear
from selector.sizing.drives import Drive
from selector.sizing.envelope import highest_rating, slimness
from selector.sizing.judge import Judgement
from selector.sizing.peaks import peak_used
from selector.sizing.working import CHECK_TITLES, RANK, Check, Verdict, worst


class Reserve(NamedTuple):
    name: str  # shaft, key, joint or life
    title: str
    verdict: Verdict | None  # None where nothing was checked
    used: float | None  # the share of the torque that passes; None is unknown
    detail: str
    is_weakest: bool = False

    @property
    def percent(self) -> int | None:
        """What is left, rounded down. A link that is unknown, fails or is to be confirmed has none to show."""
        if self.used is None or self.verdict not in (None, Verdict.PASS):
            return None
        return max(math.floor(100 * (1 - self.used) + 1e-9), 0)


def reserves(drive: Drive) -> list[Reserve]:
    """The weakest link has the worst verdict, and among equals the highest known share of its limit."""
    chain = [_shaft(drive), _key(drive), _joint(drive.judgement), _life(drive.judgement)]
    weakest = max(reversed(chain), key=lambda one: (RANK[one.verdict or Verdict.PASS], one.used or 0))
    return [one._replace(is_weakest=one is weakest) for one in chain]


def _verdict(checks: Iterable[Check]) -> Verdict | None:
    verdicts = [check.verdict for check in checks]
    return worst(verdicts) if verdicts else None


def _shaft(drive: Drive) -> Reserve:
    verdict = _verdict(check for check in drive.connection.checks if check.name == "shaft")
    end = max(drive.connection.ends, key=lambda one: one.shaft_used or 0)
    if end.shaft_stress_mpa is None:
        return Reserve("shaft", _("Shaft"), verdict, None, _("its size is not known"))
    values = {"stress": rounded(end.shaft_stress_mpa, 3), "size": rounded(end.end.bore_mm or 0, 6)}
    return Reserve("shaft", _("Shaft"), verdict, end.shaft_used, _("%(stress)s MPa in %(size)s mm") % values)


def _key(drive: Drive) -> Reserve:
    """The key, or whatever carries the torque in its place, at the worse end."""
    end = max(drive.connection.ends, key=lambda one: (RANK[one.checks[-1].verdict], one.pressure_used or 0))
    check = end.checks[-1]
    title = _(CHECK_TITLES[check.name])
    if end.pressure_mpa is not None:
        detail = _("%s MPa of pressure") % rounded(end.pressure_mpa, 3)
        return Reserve("key", title, check.verdict, end.pressure_used, detail)
    if check.name == "flange" and check.verdict is Verdict.PASS:
        used = _of_maximum(drive.judgement)
        return Reserve("key", title, check.verdict, used, _("by the part's maximum torque"))
    return Reserve("key", title, check.verdict, None, _("not judged"))


def _at_peak(judgement: Judgement) -> float:
    """The share of what passes that the peak takes, at the worst angle of any phase. 0 with no peak."""
    return max(peak_used(judgement.joint, run.demand) or 0 for run in judgement.runs)


def _of_maximum(judgement: Judgement) -> float | None:
    """The share of its printed maximum torque that the duty takes, running or at the peak."""
    limit = judgement.joint.max_torque_nm
    return max(judgement.duty.service_torque_nm / limit, _at_peak(judgement)) if limit else None


def _running(judgement: Judgement) -> float | None:
    """The share of what passes that the running torque takes. A part with no rating goes by its maximum torque."""
    joint, torque = judgement.joint, judgement.duty.service_torque_nm
    highest = highest_rating(joint)
    if not highest:
        return torque / joint.max_torque_nm if joint.max_torque_nm else None
    return None if judgement.used is None else max(judgement.used / slimness(joint), torque / highest)


def _joint(judgement: Judgement) -> Reserve:
    checks = [check for check in judgement.checks if check.name != "life"]
    verdict, running, peak = _verdict(checks), _running(judgement), _at_peak(judgement)
    if verdict is not Verdict.PASS:
        detail = ", ".join(_(CHECK_TITLES[one.name]).lower() for one in checks if one.verdict == verdict)
    elif running is None:
        detail = _("not published")
    else:
        detail = _("at the peak") if peak > running else _("while running")
    return Reserve("joint", _("Joint"), verdict, None if running is None else max(running, peak), detail)


def _life(judgement: Judgement) -> Reserve:
    """Measured in torque like the other links: life falls with its 10/3 power."""
    life, duty = judgement.life, judgement.duty
    verdict = _verdict(check for check in judgement.checks if check.name == "life")
    if life is None:
        return Reserve("life", _("Life"), verdict, None, _("not published"))
    if life.doubt or wear.rolling_doubt(judgement.joint, duty):
        return Reserve("life", _("Life"), verdict, None, _("outside the maker's formula"))
    wanted = duty.life_h or wear.USUAL_LIFE_H
    detail = _("%(life)s, against %(wanted)s h") % {"life": wording.life(life), "wanted": rounded(wanted)}
    return Reserve("life", _("Life"), verdict, (wanted / life.value) ** (1 / EXPONENT), detail)
