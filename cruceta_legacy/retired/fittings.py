"""The key that the working used to offer, by the calculator's cautious pressures. Pages now go by the connection."""

from dataclasses import asdict

from django.utils.translation import gettext as _

from catalog.parts import accessories
from catalog.snapshot import Catalog, PartData
from catalog.terms import Hub
from selector.companions import keys
from selector.companions.calculators import KEY
from selector.companions.key_checks import KeyNeed
from selector.duty.fittings import Key
from selector.sizing.duty import DRIVER_FACTORS, Duty
from selector.sizing.working import Verdict

_KEY_LOADS = {"steady": "steady", "light": "light", "medium": "heavy", "heavy": "heavy", "reversing": "heavy"}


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
