"""The key of a sized joint, and the way from it into the key calculator."""

from dataclasses import dataclass

from catalog.snapshot import PartData
from selector.companions.calculators import KEY
from selector.companions.forms import LEAST_KEY_TORQUE_NM
from selector.companions.key_checks import DIN_6892, KeyNeed
from selector.sizing.connection import JudgedEnd, load_of
from selector.sizing.drives import Drive


@dataclass(frozen=True)
class Key:
    joint: PartData  # the keyed joint
    part: PartData | None  # the listed key, if it passes
    remark: str
    working_url: str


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
