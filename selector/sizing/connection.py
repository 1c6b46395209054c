"""The connection: whether the shafts, keys and hubs bring the torque into a part. Its rating says nothing of that."""

import math
from typing import NamedTuple

from selector.engineering import shafts
from selector.sizing import flanks
from selector.sizing.duty import Duty
from selector.sizing.ends import COMPANION, End, Ends
from selector.sizing.flanks import Flank, Key, Load
from selector.sizing.rules import Rules
from selector.sizing.working import Check, Step, Verdict, gettext_noop, text, within, worst

__all__ = ["Connection", "Connector", "JudgedEnd", "load_steps"]

_ = gettext_noop

_NOT_JUDGED = text(_("Its hub needs a pin, a clamp or a bond to carry the torque, which we have not judged."))
_NO_FIT = Check("fit", Verdict.CONFIRM, text(_("It cannot be had with your shafts at both of its ends.")))
_NO_GRIP = Flank(Check("grip", Verdict.CONFIRM, _NOT_JUDGED))


class JudgedEnd(NamedTuple):
    """One end with its checks. `used` is a share of what passes, and None is unknown or does not apply."""

    end: End
    verdict: Verdict
    checks: tuple[Check, ...]
    shaft_stress_mpa: float | None = None  # under T
    shaft_used: float | None = None
    key: Key | None = None
    pressure_mpa: float | None = None  # under T̂
    pressure_used: float | None = None


class Connection(NamedTuple):
    verdict: Verdict
    checks: tuple[Check, ...]  # those of both ends, once if they are alike
    ends: tuple[JudgedEnd, JudgedEnd]


class _Shaft(NamedTuple):
    check: Check
    stress_mpa: float | None = None
    used: float | None = None


class Connector:
    """Judges connections under one duty. It remembers each outcome by all that it depends on: rules and ends.

    Its checks come without their working, unless `with_steps` asks for it.
    """

    def __init__(self, duty: Duty, *, with_steps: bool = False) -> None:
        self._load = load_of(duty)._replace(with_steps=with_steps)
        self._shafts: dict[tuple[Rules, str, float | None], _Shaft] = {}
        self._connections: dict[tuple[Rules, Ends], Connection] = {}

    def judge(self, rules: Rules, ends: Ends) -> Connection:
        key = rules, ends
        if key not in self._connections:
            found = self._judge(rules, ends)
            if not ends[0].takes_shafts:
                found = Connection(worst((found.verdict, _NO_FIT.verdict)), (_NO_FIT, *found.checks), found.ends)
            self._connections[key] = found
        return self._connections[key]

    def _judge(self, rules: Rules, ends: Ends) -> Connection:
        first = self._judge_end(rules, ends[0])
        if ends[0] == ends[1]:
            return Connection(first.verdict, first.checks, (first, first))
        second = self._judge_end(rules, ends[1])
        said = [check.message for check in first.checks]
        checks = (*first.checks, *(check for check in second.checks if check.message not in said))
        return Connection(worst((first.verdict, second.verdict)), checks, (first, second))

    def _judge_end(self, rules: Rules, end: End) -> JudgedEnd:
        if end.hub == "flange" and end.made != COMPANION:
            message = text(_("Its maximum torque covers its bolts, on a mating flange of the same size."))
            return JudgedEnd(end, Verdict.PASS, (Check("flange", Verdict.PASS, message),))
        key = rules, "keyed" if end.made == COMPANION else end.hub, end.bore_mm
        shaft = self._shafts.get(key) or self._shafts.setdefault(key, _shaft(self._load, *key))
        hub = _hub(self._load, rules, end)
        verdict, checks = worst((shaft.check.verdict, hub.check.verdict)), (shaft.check, hub.check)
        return JudgedEnd(end, verdict, checks, shaft.stress_mpa, shaft.used, hub.key, hub.pressure_mpa, hub.used)


def load_of(duty: Duty) -> Load:
    """T is T · Ks of the hardest phase, and T̂ the highest of that, the peak and the stall torque."""
    highest = max(duty.service_torque_nm, duty.peak_nm or 0, duty.stall_torque_nm or 0)
    return Load(duty.service_torque_nm, highest, duty.shaft_yield_mpa, duty.service.is_severe)


def load_steps(duty: Duty) -> tuple[Step, ...]:
    load = load_of(duty)
    running = text("T = {t} · {ks} = {torque} Nm", t=duty.torque_nm, ks=duty.service.factor, torque=load.running_nm)
    highest = text(_("T̂ = {torque} Nm, the highest of T, the peak and the stall torque"), torque=load.highest_nm)
    return Step(_("Torque in service"), running), Step(_("Highest torque"), highest)


def _hub(load: Load, rules: Rules, end: End) -> Flank:
    """The check of what carries the torque from the shaft into the hub."""
    if end.made == COMPANION:
        if (best := flanks.with_longest_key(load, rules, end)) and best.check.verdict is Verdict.FAIL:
            return best
        template = _("It needs a companion flange bored to {d} mm, whose hub and key the maker must confirm.")
        check = Check("flange", Verdict.CONFIRM, text(template, d=end.bore_mm or 0))
        return Flank(check, flanks.unlisted_key(rules, end))
    if end.hub == "keyed":
        return flanks.keyed(load, rules, end)
    if end.hub in shafts.PROFILES:
        return flanks.faces(load, rules, end)
    return _NO_GRIP


def _shaft(load: Load, rules: Rules, hub: str, size_mm: float | None) -> _Shaft:
    """The shear stress in a shaft of this size, round unless its hub is square or hexagon."""
    if size_mm is None:
        return _Shaft(Check("shaft", Verdict.CONFIRM, text(_("The size of its shaft is not published."))))
    strength = load.shaft_yield_mpa or rules.steel_yield_mpa
    share = rules.keyed_shaft_share if hub == "keyed" else rules.shaft_share
    running = shafts.shear_stress_mpa(load.running_nm, size_mm, hub)
    highest = shafts.shear_stress_mpa(load.highest_nm, size_mm, hub)
    allowed, yields = share * strength, strength / math.sqrt(3)
    at_peak = rules.shaft_peak_ratio * allowed
    if not within(highest, yields):
        verdict, stress, limit = Verdict.FAIL, highest, yields
        template = _("A {d} mm shaft would yield: it takes {stress} MPa of shear, and gives way at {limit} MPa.")
    elif not within(running, allowed):
        verdict, stress, limit = Verdict.CONFIRM, running, allowed
        template = _("A {d} mm shaft takes {stress} MPa of shear, above the {limit} MPa that it can bear for good.")
    elif not within(highest, at_peak):
        verdict, stress, limit = Verdict.CONFIRM, highest, at_peak
        template = _("At the peak a {d} mm shaft takes {stress} MPa of shear, above the {limit} MPa that we allow.")
    else:
        verdict, stress, limit = Verdict.PASS, running, allowed
        template = _("A {d} mm shaft takes {stress} MPa of shear, within the {limit} MPa allowed.")
    message, used = text(template, d=size_mm, stress=stress, limit=limit), max(running / allowed, highest / at_peak)
    if not load.with_steps:
        return _Shaft(Check("shaft", verdict, message), running, used)
    formula = "τ = T / ({c} · s³) = {t} N·mm / ({c} · {d}³) = {stress} MPa"
    if hub not in shafts.PROFILES:
        formula = "τ = 16 T / (π d³) = 16 · {t} N·mm / (π · {d}³) = {stress} MPa"
    modulus = {"c": shafts.PROFILES[hub].modulus} if hub in shafts.PROFILES else {}
    limits = _("{share} · Re = {share} · {re} = {allowed} MPa (ASME shaft code), and {peak} MPa at the peak (ours)")
    steps = (
        Step(_("Shear stress"), text(formula, t=1000 * load.running_nm, d=size_mm, stress=running, **modulus)),
        Step(_("At the highest torque"), text("τ(T̂) = {stress} MPa", stress=highest)),
        Step(_("Allowed stress"), text(limits, share=share, re=strength, allowed=allowed, peak=at_peak)),
        Step(_("Yields at"), text("Re / √3 = {re} / √3 = {limit} MPa", re=strength, limit=yields)),
    )
    return _Shaft(Check("shaft", verdict, message, steps), running, used)
