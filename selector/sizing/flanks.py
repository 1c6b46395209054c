"""The pressure on what carries the torque into a hub: the flank of a key, or the faces of a square or hexagon."""

import math
from typing import NamedTuple
from weakref import WeakKeyDictionary

from selector.engineering import keys, shafts
from selector.sizing.ends import STOCK, End
from selector.sizing.rules import KeySection, ListedKey, Rules
from selector.sizing.working import RANK, Check, Step, Verdict, gettext_noop, text, within

__all__ = ["Flank", "Key", "Load", "key_pressure"]

_ = gettext_noop

_ROUNDING_MM = 0.05  # keyways are printed to a tenth


class Load(NamedTuple):
    """What a duty asks of any connection."""

    running_nm: float  # T
    highest_nm: float  # T̂
    shaft_yield_mpa: float | None = None  # where the user gave one
    is_severe: bool = False  # heavy shock, or reversing
    with_steps: bool = True  # without, the checks come with no working, in half the time


class Key(NamedTuple):
    """The key of one end. One that no table lists has no code."""

    width_mm: float
    height_mm: float
    length_mm: float | None = None
    form: str = "B"
    code: str | None = None
    stainless: bool = False
    shallow_mm: float | None = None  # the depth of a keyway that is too shallow for it, which it is ground down to


class Flank(NamedTuple):
    check: Check
    key: Key | None = None
    pressure_mpa: float | None = None
    used: float | None = None  # of the pressure that passes


def weakest_yield_mpa(load: Load, rules: Rules, *, stainless: bool) -> float:
    """Re of the weakest part in contact. `stainless` says whether the hub or the key is."""
    other = min(rules.stainless_yield_mpa, rules.steel_yield_mpa) if stainless else rules.steel_yield_mpa
    return min(load.shaft_yield_mpa or rules.steel_yield_mpa, other)


class _Seated(NamedTuple):
    """A key that goes into an end, and the height over which it bears."""

    key: Key
    flank_mm: float
    steps: tuple[Step, ...]  # of how it was chosen


# The outcomes of `_keys_for` for stock ends. No load enters them, so duties share them for as long as the rules live.
_STOCK_KEYS: WeakKeyDictionary[Rules, dict[End, list[_Seated] | Flank]] = WeakKeyDictionary()


def keyed(load: Load, rules: Rules, end: End) -> Flank:
    """Judge a keyed end with its key of form A, or with that of form B if only that does better."""
    known = _STOCK_KEYS.setdefault(rules, {}) if end.made == STOCK else {}
    keys_or_doubt = known.get(end) or known.setdefault(end, _keys_for(rules, end))
    if isinstance(keys_or_doubt, Flank):
        return keys_or_doubt
    judged = []
    for key, flank_mm, steps in keys_or_doubt:
        strength = weakest_yield_mpa(load, rules, stainless=end.stainless or key.stainless)
        judged.append(key_pressure(load, rules, strength, end.bore_mm or 0, key, flank_mm, steps))
        if judged[-1].check.verdict is Verdict.PASS:
            return judged[-1]
    return min(judged, key=lambda one: RANK[one.check.verdict])


def _keys_for(rules: Rules, end: End) -> list[_Seated] | Flank:
    """The longest key of each form that the end takes, or the check that says why none is known."""
    if end.bore_mm is None:
        return _unknown(_("Its bore is not published, so its key cannot be judged."))
    key = unlisted_key(rules, end)
    if key is None:
        return _unknown(_("The keyway table has no key for this shaft."))
    if end.printed_keyway and None in end.printed_keyway:
        return _unknown(_("Its keyway is not published, so its key cannot be judged."), key)
    if end.printed_keyway and not math.isclose(end.printed_keyway[0] or 0, key.width_mm):
        return _unknown(_("Its keyway is not as wide as the standard one for this shaft."))
    if end.depth_mm is None:
        return _unknown(_("The depth of its bore is not published, so its key cannot be judged."), key)
    section = None if end.is_inch else rules.key_section(end.bore_mm)
    if section is None:  # an inch shaft's square key fills the bore's depth, and half of its side bears
        return [_seated(end, key._replace(length_mm=end.depth_mm), key.height_mm / 2)]
    if section.flank_mm is None:
        return _unknown(_("The keyway table gives no depth for this shaft."), key)
    listed = (
        key._replace(length_mm=one.length_mm, form=one.form, code=one.code, stainless=one.stainless)
        for one in _longest_of_each_form(section, end)
    )
    seated = [_seated(end, one, section.flank_mm, section.source) for one in listed]
    return seated or _unknown(_("No listed key goes into its bore, so have one made and judged."), key)


def with_longest_key(load: Load, rules: Rules, end: End) -> Flank | None:
    """Judge an end of unknown depth with the longest key that can bear. If that fails, every key does."""
    key, shaft = unlisted_key(rules, end), end.bore_mm or 0
    section = None if end.is_inch else rules.key_section(shaft)
    if key is None or (flank := section.flank_mm if section else key.height_mm / 2) is None:
        return None
    longest = key._replace(length_mm=rules.bearing_diameters * shaft)
    return key_pressure(load, rules, weakest_yield_mpa(load, rules, stainless=False), shaft, longest, flank)


def unlisted_key(rules: Rules, end: End) -> Key | None:
    """The section of key that the end's shaft takes, with no length yet."""
    if end.bore_mm is None:
        return None
    if end.is_inch:
        square = rules.inch_key(end.bore_mm)
        return Key(square.side_mm, square.side_mm) if square else None
    section = rules.key_section(end.bore_mm)
    return Key(section.width_mm, section.height_mm) if section else None


def _unknown(message: str, key: Key | None = None) -> Flank:
    return Flank(Check("key", Verdict.CONFIRM, text(message)), key)


def _longest_of_each_form(section: KeySection, end: End) -> list[ListedKey]:
    """Form A, then form B. A stainless hub takes stainless keys, where any is short enough."""
    fitting = [key for key in section.keys if key.length_mm <= (end.depth_mm or 0)]
    in_stainless = end.stainless and any(key.stainless for key in fitting)
    longest = {key.form: key for key in fitting if key.stainless == in_stainless}
    bearing = (key for form in "AB" if (key := longest.get(form)))
    return [key for key in bearing if key.length_mm > keys.idle_length_mm(section.width_mm, key.form)]


def _seated(end: End, key: Key, flank_mm: float, source: str = "") -> _Seated:
    steps = [_depth_step(end)]
    values = {"b": key.width_mm, "h": key.height_mm, "length": key.length_mm or 0}
    if end.is_inch:
        chosen = text(_("A square key of {b} mm over the bore's depth, of which half the side bears"), b=key.width_mm)
    else:
        chosen = text(_("{b} × {h} × {length} mm, form {form}, the longest that it takes"), form=key.form, **values)
    steps.append(Step(_("Key"), chosen, source))
    in_hub = end.printed_keyway[1] if end.printed_keyway else None
    if in_hub is not None and in_hub < flank_mm - _ROUNDING_MM:
        flank_mm, key = in_hub, key._replace(shallow_mm=in_hub)
        shallow = text(_("{depth} mm, since its keyway is only that deep"), depth=in_hub)
        steps.append(Step(_("Flank height"), shallow))
    return _Seated(key, flank_mm, tuple(steps))


def _depth_step(end: End) -> Step:
    template = "{depth} mm"
    if end.is_depth_inferred:
        template = _("{depth} mm, the least among this series' plain joints with this bore; not printed for this end")
    return Step(_("Bore depth"), text(template, depth=end.depth_mm or 0))


def key_pressure(
    load: Load, rules: Rules, yield_mpa: float, shaft_mm: float, key: Key, flank_mm: float, steps: tuple[Step, ...] = ()
) -> Flank:
    """Judge a key under the highest torque, by DIN 6892 method C. The key calculator calls this too.

    `steps` open its working.

    >>> key = Key(10, 8, length_mm=50, form="A")
    >>> judged = key_pressure(Load(49.39, 148.2), Rules(), 305, shaft_mm=38, key=key, flank_mm=3)
    >>> round(judged.pressure_mpa, 1), str(judged.check.verdict)
    (65.0, 'pass')
    """
    length, idle = key.length_mm or 0, keys.idle_length_mm(key.width_mm, key.form)
    bearing = min(length - idle, rules.bearing_diameters * shaft_mm)
    pressure = keys.pressure_mpa(load.highest_nm, shaft_mm, flank_mm, bearing)
    if not load.with_steps:
        return _against_limits("key", load, rules, yield_mpa, shaft_mm, pressure, (), key)
    counted = "ℓ = min({length} − {idle}, {most} d) = {l} mm" if idle else "ℓ = min({length}, {most} d) = {l} mm"
    formula = "p = 2 T̂ / (d · (h − t1) · ℓ) = 2 · {t} N·mm / ({d} · {flank} · {l}) = {p} MPa"
    steps += (
        Step(_("Bearing length"), text(counted, length=length, idle=idle, most=rules.bearing_diameters, l=bearing)),
        Step(
            _("Pressure"),
            text(formula, t=1000 * load.highest_nm, d=shaft_mm, flank=flank_mm, l=bearing, p=pressure),
            "DIN 6892, C",
        ),
    )
    return _against_limits("key", load, rules, yield_mpa, shaft_mm, pressure, steps, key)


def faces(load: Load, rules: Rules, end: End) -> Flank:
    """Judge a square or hexagon bore, of which half the faces are taken to bear."""
    if end.bore_mm is None or end.depth_mm is None:
        message = text(_("The size or depth of its bore is not published, so its faces cannot be judged."))
        return Flank(Check("faces", Verdict.CONFIRM, message))
    pressure = shafts.face_pressure_mpa(load.highest_nm, end.bore_mm, end.depth_mm, end.hub)
    strength = weakest_yield_mpa(load, rules, stainless=end.stainless)
    if not load.with_steps:
        return _against_limits("faces", load, rules, strength, end.bore_mm, pressure, ())
    formula = text(
        _("p = {c} T̂ / (s² ℓ) = {c} · {t} N·mm / ({s}² · {l}) = {p} MPa, with half the faces bearing (ours)"),
        c=shafts.PROFILES[end.hub].pressure,
        t=1000 * load.highest_nm,
        s=end.bore_mm,
        l=end.depth_mm,
        p=pressure,
    )
    steps = (_depth_step(end), Step(_("Pressure"), formula))
    return _against_limits("faces", load, rules, strength, end.bore_mm, pressure, steps)


_MESSAGES = {
    ("key", Verdict.PASS): _("The key on a {d} mm shaft takes {p} MPa, within the {limit} MPa allowed."),
    ("key", Verdict.CONFIRM): _("The key on a {d} mm shaft takes {p} MPa, above the {limit} MPa allowed."),
    ("key", Verdict.FAIL): _("The key on a {d} mm shaft would be crushed: it takes {p} MPa, above {limit} MPa."),
    ("faces", Verdict.PASS): _("The faces of its {d} mm bore take {p} MPa, within the {limit} MPa allowed."),
    ("faces", Verdict.CONFIRM): _("The faces of its {d} mm bore take {p} MPa, above the {limit} MPa allowed."),
    ("faces", Verdict.FAIL): _("The faces of its {d} mm bore would be crushed: they take {p} MPa, above {limit} MPa."),
}


def allowed_pressure_mpa(load: Load, rules: Rules, yield_mpa: float) -> float:
    return (rules.shock_pressure_share if load.is_severe else rules.pressure_share) * yield_mpa


def _against_limits(
    name: str,
    load: Load,
    rules: Rules,
    yield_mpa: float,
    size_mm: float,
    pressure: float,
    steps: tuple[Step, ...],
    key: Key | None = None,
) -> Flank:
    allowed, crushing = allowed_pressure_mpa(load, rules, yield_mpa), rules.failing_pressure_share * yield_mpa
    if not within(pressure, crushing):
        verdict, limit = Verdict.FAIL, crushing
    else:
        verdict, limit = Verdict.PASS if within(pressure, allowed) else Verdict.CONFIRM, allowed
    if load.with_steps:
        template = _("{share} · Re = {share} · {re} = {allowed} MPa; it fails above {crushing} MPa (ours)")
        if load.is_severe:
            template = _("{share} · Re = {share} · {re} = {allowed} MPa with shock; fails above {crushing} MPa (ours)")
        limits = text(template, share=allowed / yield_mpa, re=yield_mpa, allowed=allowed, crushing=crushing)
        steps += (Step(_("Allowed pressure"), limits),)
    message = text(_MESSAGES[name, verdict], d=size_mm, p=pressure, limit=limit)
    return Flank(Check(name, verdict, message, steps), key, pressure, pressure / allowed)
