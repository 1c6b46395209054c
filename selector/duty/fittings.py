"""The key and the cover that go with a sized joint."""

from dataclasses import asdict, dataclass

from django.utils.translation import gettext as _

from catalog.parts import accessories
from catalog.snapshot import Catalog, PartData
from catalog.terms import Hub
from selector.companions import keys
from selector.companions.calculators import KEY
from selector.companions.forms import LEAST_KEY_TORQUE_NM
from selector.companions.key_checks import DIN_6892, KeyNeed
from selector.sizing.connection import JudgedEnd, load_of
from selector.sizing.drives import Drive
from selector.sizing.duty import DRIVER_FACTORS, Duty
from selector.sizing.working import Verdict

_KEY_LOADS = {"steady": "steady", "light": "light", "medium": "heavy", "heavy": "heavy", "reversing": "heavy"}


@dataclass(frozen=True)
class Key:
    joint: PartData  # the keyed variant of the sized joint
    part: PartData | None  # the shortest key that passes and lies within the bore
    remark: str
    working_url: str


def key_for(catalog: Catalog, part: PartData, duty: Duty) -> Key | None:
    keyed = next((one for one in (part, *part.row.parts) if Hub.KEYED in one.hubs and not one.withdrawn), None)
    keyway = accessories.keys_for(catalog, keyed) if keyed else None
    if keyed is None or keyway is None:
        return None
    # Leave out the factor for the kind of load, which the key's allowed pressure already covers.
    running = duty.torque_nm * (duty.service.typed_factor or DRIVER_FACTORS[duty.service.driver])
    torque = float(f"{max(running, duty.peak_nm or 0, duty.stall_torque_nm or 0):.6g}")
    bores = {duty.fit.bore_mm, duty.fit.second_bore_mm} - {None}
    need = KeyNeed(keyway.bore_mm, torque, _KEY_LOADS[duty.service.load], hub_length_mm=keyway.longest_mm)
    url = KEY.address(asdict(need))
    if keyway.shallow:
        return Key(keyed, None, _("Its keyway is shallower than the standard's, so ask the maker for the key."), url)
    if bores - {keyway.bore_mm}:
        return Key(keyed, None, _("Its printed keyway is for another bore, so choose a key for each shaft."), url)
    best = keys.solve(catalog, need).best
    if best is None or best.verdict != Verdict.PASS or best.part not in keyway.parts:
        return Key(keyed, None, _("No listed key with round ends both fits its bore and carries this torque."), url)
    remark = "" if keyway.longest_mm else _("The depth of its bore is not published: check that the key fits.")
    return Key(keyed, best.part, remark, url)


def calculator_url(drive: Drive, end: JudgedEnd) -> str:
    """The key calculator, opened with the figures by which this end's key was judged. Empty if it lists no such key.

    The address names no code, as it is also the duty of a quote's line. The calculator leads with this key by itself:
    the longest of its form and material that the hub takes.
    """
    key, load = end.key, load_of(drive.judgement.duty)
    if key is None or key.code is None or end.end.bore_mm is None:
        return ""
    need = KeyNeed(
        shaft_mm=end.end.bore_mm,
        torque_nm=max(load.highest_nm, LEAST_KEY_TORQUE_NM),
        load="heavy" if load.is_severe else "steady",  # this method tells no other loads apart
        form=key.form,
        stainless=key.stainless,
        hub_length_mm=end.end.depth_mm,
        method=DIN_6892,
        steel="stainless" if end.end.stainless else None,
        yield_mpa=load.shaft_yield_mpa,
        keyway_depth_mm=key.shallow_mm,
    )
    return KEY.address(vars(need))
