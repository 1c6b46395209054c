"""The figures and tables that belong to no maker. Staff edit them in the catalogue; docs/sizing.md gives their use."""

from dataclasses import dataclass
from typing import NamedTuple

__all__ = ["Frame", "InchKey", "KeySection", "ListedKey", "Rules"]


class ListedKey(NamedTuple):
    """A parallel key that can be ordered."""

    code: str
    form: str  # A has round ends, and B square ones
    length_mm: float
    stainless: bool = False


class KeySection(NamedTuple):
    """A row of the keyway table: for shafts over the first diameter, up to and including the second."""

    shaft_from_mm: float
    shaft_to_mm: float
    width_mm: float
    height_mm: float
    flank_mm: float | None  # h − t1, by which the key stands out of the shaft
    source: str = ""
    keys: tuple[ListedKey, ...] = ()  # the shortest first


class InchKey(NamedTuple):
    """The square key of inch shafts up to a diameter."""

    shaft_to_mm: float
    side_mm: float
    source: str = ""


class Frame(NamedTuple):
    """A motor frame, for one number of poles or for any."""

    name: str  # such as "IEC 132" or "NEMA 184T"
    shaft_mm: float
    shaft_length_mm: float | None = None
    poles: int | None = None
    powers_kw: tuple[float, ...] = ()  # that it is usually built for, with these poles


@dataclass(frozen=True, eq=False, slots=True, weakref_slot=True)
class Rules:
    """A figure that the catalogue does not give keeps its default. Without a table, what needs it is unknown."""

    steel_yield_mpa: float = 305  # C45
    stainless_yield_mpa: float = 200
    shaft_share: float = 0.3  # of the yield strength, as running shear stress (ASME shaft code)
    keyed_shaft_share: float = 0.225  # the same, with a keyway
    shaft_peak_ratio: float = 2  # a peak may cause this many times that stress; ours
    pressure_share: float = 0.9  # of the yield strength, on a flank (DIN 6892, method C)
    shock_pressure_share: float = 0.45  # the same under heavy shock or reversing; ours
    failing_pressure_share: float = 1.35  # ours
    bearing_diameters: float = 1.3  # the most length of key that bears, in shaft diameters (DIN 6892)
    least_bore_share: float = 0.5  # of the standard bore, for one made to order; ours
    companion_hub_ratio: float = 1.5  # a companion flange's hub, in shaft diameters; ours
    direct_start_ratio: float = 3  # a motor's peak, in rated torques; typical
    soft_start_ratio: float = 1.5
    motor_power_share: float = 0.03  # by which a power may differ from a frame's
    most_rating_used: float = 0.8  # a part that uses more of its rating is recommended later; ours
    longest_to_order_mm: float = 3000  # a longer shaft is to be confirmed; ours
    bare_length_ratio: float = 2  # so is one with no tube, at this many times its longest stock length; ours
    key_sections: tuple[KeySection, ...] = ()  # the smallest first
    inch_keys: tuple[InchKey, ...] = ()  # the smallest first
    frames: tuple[Frame, ...] = ()

    def key_section(self, shaft_mm: float) -> KeySection | None:
        """The section for a metric shaft. The table's first row includes its lower end."""
        for index, section in enumerate(self.key_sections):
            is_above = shaft_mm > section.shaft_from_mm or (index == 0 and shaft_mm == section.shaft_from_mm)
            if is_above and shaft_mm <= section.shaft_to_mm:
                return section
        return None

    def inch_key(self, shaft_mm: float) -> InchKey | None:
        return next((key for key in self.inch_keys if shaft_mm <= key.shaft_to_mm + 1e-6), None)
