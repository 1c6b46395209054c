"""Units of measure, the ways in which people spell them, and conversion between them."""

import math
import re
from dataclasses import dataclass
from enum import StrEnum

MM_PER_INCH = 25.4
_KGF = 9.80665
_POUND = 0.45359237
_LBF = _POUND * _KGF
_INCH = MM_PER_INCH / 1000
_FOOT = 12 * _INCH


class Quantity(StrEnum):
    LENGTH = "length"
    AREA = "area"
    ANGLE = "angle"
    SPEED = "speed"
    POWER = "power"
    TORQUE = "torque"
    FORCE = "force"
    MASS = "mass"
    LINEAR_MASS = "linear mass"
    TIME = "time"
    TEMPERATURE = "temperature"
    STRESS = "stress"
    SHARE = "share"
    INERTIA = "inertia"
    ACCELERATION = "acceleration"
    STIFFNESS = "stiffness"
    COUNT = "count"


@dataclass(frozen=True, slots=True)
class Unit:
    """A value is `(number - zero) * factor` of the quantity's base unit. Only a temperature has a `zero`."""

    symbol: str
    quantity: Quantity
    factor: float
    zero: float = 0.0


def _products(forces: str, arms: str) -> str:
    """The spellings of a torque: each force with each arm, in either order."""
    return " ".join(f"{force}{arm} {arm}{force}" for force in forces.split() for arm in arms.split())


_POUNDS = "lb lbs lbf pound pounds libra libras"
_INCHES = "in inch inches pulg pulgada pulgadas plg"
_FEET = "ft foot feet pie pies"
_KILOS = "kg kgf kp"
_TURNS = "revs revolutionsperminute vueltas vueltas/min vueltasporminuto revoluciones revolucionesporminuto"

# Each unit's symbol, factor and other spellings, as `_key` leaves them. Where two quantities share a spelling, the
# earlier one has it unless the later one is asked for: 500 kg is a mass, except in a field for a force.
_TABLE: dict[Quantity, list[tuple[str, float, str]]] = {
    Quantity.LENGTH: [
        ("mm", 1, "mms m/m millimetre millimetres millimeter millimeters milimetro milimetros"),
        ("cm", 10, "cms centimetre centimetres centimeter centimeters centimetro centimetros"),
        ("m", 1000, "mt mts metre metres meter meters metro metros"),
        ("µm", 0.001, "um micron microns micra micras"),
        ("in", MM_PER_INCH, f"{_INCHES} ins pul zoll \" ''"),
        ("ft", 12 * MM_PER_INCH, f"{_FEET} '"),
    ],
    Quantity.AREA: [("mm²", 1, ""), ("cm²", 100, ""), ("in²", MM_PER_INCH**2, "")],
    Quantity.TIME: [
        ("h", 1, "hr hrs hs hour hours hora horas"),
        ("min", 1 / 60, "mins minute minutes minuto minutos"),
        ("s", 1 / 3600, "sec secs seg second seconds segundo segundos"),
        ("ms", 1 / 3_600_000, ""),
    ],
    Quantity.ANGLE: [
        ("°", 1, "deg degs degree degrees grado grados"),
        ("′", 1 / 60, "arcmin"),
        ("rad", 180 / math.pi, "radian radians radianes"),
    ],
    Quantity.SPEED: [
        ("rpm", 1, f"min1 1/min /min r/min rev/min revs/min tr/min t/min u/min upm giri/min {_TURNS}"),
        ("rev/s", 60, "rps r/s"),
        ("rad/s", 60 / math.tau, ""),
    ],
    Quantity.POWER: [
        ("W", 1, "watt watts vatio vatios"),
        ("kW", 1000, "kws kilowatt kilowatts kilovatio kilovatios"),
        ("CV", 735.49875, "ps ch caballo caballos"),
        ("hp", 745.69987, "bhp horsepower"),
    ],
    Quantity.TORQUE: [
        ("Nm", 1, "nwm newtonmetre newtonmetres newtonmeter newtonmeters newtonmetro newtonmetros"),
        ("daNm", 10, "mdan"),
        ("kNm", 1000, ""),
        ("Ncm", 0.01, ""),
        ("Nmm", 0.001, ""),
        ("kgf·m", _KGF, f"{_products(_KILOS, 'm')} kilogrametro kilogrametros"),
        ("kgf·cm", _KGF / 100, _products(_KILOS, "cm")),
        ("lbf·ft", _LBF * _FOOT, f"{_products(_POUNDS, _FEET)} ft/lb ft/lbs"),
        ("lbf·in", _LBF * _INCH, f"{_products(_POUNDS, _INCHES)} in/lb in/lbs"),
        ("ozf·in", _LBF * _INCH / 16, _products("oz ozf", "in")),
    ],
    Quantity.MASS: [
        ("kg", 1, "kgs kilo kilos kilogram kilograms kilogramo kilogramos"),
        ("g", 0.001, "gr grs gram grams gramo gramos"),
        ("kg/1000", 0.001, ""),  # the weight of a thousand pieces, for one
        ("t", 1000, "tonne tonnes tonelada toneladas"),
        ("lb", _POUND, "lbs pound pounds libra libras"),
        ("oz", _POUND / 16, ""),
    ],
    Quantity.FORCE: [
        ("N", 1, "nw newton newtons"),
        ("daN", 10, ""),
        ("kN", 1000, ""),
        ("kgf", _KGF, f"{_KILOS} kgs kilo kilos"),
        ("tf", 1000 * _KGF, "t tonne tonnes tonelada toneladas"),
        ("lbf", _LBF, _POUNDS),
    ],
    Quantity.LINEAR_MASS: [("kg/m", 1, ""), ("g/m", 0.001, ""), ("lb/ft", _POUND / _FOOT, "")],
    Quantity.TEMPERATURE: [
        ("°C", 1, "c ° deg degc degrees degreesc grados gradosc celsius centigrados gradoscentigrados"),
        ("°F", 5 / 9, "f degf degreesf gradosf fahrenheit"),
    ],
    Quantity.STRESS: [
        ("MPa", 1, "n/mm2"),
        ("GPa", 1000, "kn/mm2"),
        ("kPa", 0.001, ""),
        ("bar", 0.1, ""),
        ("kgf/mm²", _KGF, "kg/mm2 kp/mm2"),
        ("kgf/cm²", _KGF / 100, "kg/cm2 kp/cm2"),
        ("psi", _LBF / MM_PER_INCH**2, "lb/in2 lbf/in2"),
        ("ksi", 1000 * _LBF / MM_PER_INCH**2, "kpsi"),
    ],
    Quantity.SHARE: [("%", 1, "percent pct porciento")],
    Quantity.INERTIA: [
        ("kg·m²", 1, ""),
        ("kg·cm²", 1e-4, ""),
        ("kg·mm²", 1e-6, ""),
        ("g·cm²", 1e-7, ""),
        ("lb·in²", _POUND * _INCH**2, ""),
        ("lb·ft²", _POUND * _FOOT**2, ""),
    ],
    Quantity.ACCELERATION: [("rad/s²", 1, "1/s2"), ("°/s²", math.pi / 180, "deg/s2"), ("rpm/s", math.tau / 60, "")],
    Quantity.STIFFNESS: [("Nm/rad", 1, ""), ("kNm/rad", 1000, ""), ("Nm/°", 180 / math.pi, "nm/deg nm/grado")],
    Quantity.COUNT: [("pcs", 1, "pc pce piece pieces unit units ea ud uds unid unidad unidades pza pzas pieza piezas")],
}
_ZEROS = {"°F": 32.0}
_FOLDED = str.maketrans(
    {
        **dict.fromkeys(" \t\n\u00a0\u202f\u2009.·⋅•∙*×^-‐‑–−⁻"),
        **dict.fromkeys("º˚", "°"),
        **dict.fromkeys("”“″", '"'),
        **dict.fromkeys("’‘′´", "'"),
        **{"¹": "1", "²": "2", "μ": "µ", "í": "i", "á": "a", "℃": "°c", "℉": "°f"},
    }
)
_BRACKETED = re.compile(r"[(\[]([^()\[\]]{1,30})[)\]]")
_LONGEST_HEADING = 200


def _key(text: str) -> str:
    return text.lower().translate(_FOLDED)


def _spellings() -> dict[str, list[Unit]]:
    found: dict[str, list[Unit]] = {}
    for quantity, units in _TABLE.items():
        for symbol, factor, others in units:
            unit = Unit(symbol, quantity, factor, _ZEROS.get(symbol, 0.0))
            for key in {_key(symbol), *others.split()}:
                found.setdefault(key, []).append(unit)
    return found


_SPELLINGS = _spellings()
UNITS = {unit.symbol: unit for units in _SPELLINGS.values() for unit in units}


def unit_named(text: str, quantity: Quantity | None = None) -> Unit | None:
    """The unit that a text spells, if any. `quantity` only settles a spelling that two units share.

    >>> [unit_named(text).symbol for text in ("N.m", "in-lbs", "min⁻¹", "R.P.M.", "kg")]
    ['Nm', 'lbf·in', 'rpm', 'rpm', 'kg']
    >>> unit_named("kg", Quantity.FORCE).symbol, unit_named("kW", Quantity.SPEED).symbol, unit_named("steel")
    ('kgf', 'kW', None)
    """
    units = _SPELLINGS.get(_key(text), [])
    return next((unit for unit in units if unit.quantity == quantity), units[0] if units else None)


def convert(number: float, unit: Unit, to: Unit) -> float:
    """A number of one unit in another, to 12 digits so that 3/4 in is 19.05 mm. ValueError if they do not convert.

    >>> convert(0.75, UNITS["in"], UNITS["mm"]), convert(212, UNITS["°F"], UNITS["°C"])
    (19.05, 100.0)
    """
    if unit.quantity != to.quantity:
        raise ValueError(f"{unit.symbol} does not convert to {to.symbol}")
    return number if unit == to else float(f"{(number - unit.zero) * unit.factor / to.factor + to.zero:.12g}")


def split_heading(heading: str) -> tuple[str, Unit | None]:
    """A column's heading without its unit, and the unit. A lone letter is a unit only in brackets: `Bore H` has none.

    >>> [(name, unit and unit.symbol) for name, unit in map(split_heading, ("Ø d (mm)", "Par máx. N·m", "Bore H"))]
    [('Ø d', 'mm'), ('Par máx.', 'Nm'), ('Bore H', None)]
    """
    text = " ".join(heading.split())
    if len(text) > _LONGEST_HEADING:
        return text, None
    for brackets in reversed(list(_BRACKETED.finditer(text))):
        if not _names_a_dimension(brackets[1]) and (unit := unit_named(brackets[1])):
            return " ".join(f"{text[: brackets.start()]} {text[brackets.end() :]}".split()), unit
    for gap in re.finditer(r"[ ,_/]+|(?=[°º%\"”″])", text):
        name, rest = text[: gap.start()], text[gap.end() :]
        is_letter = len(key := _key(rest)) == 1 and (key.isalpha() or key == "'")
        if name and not is_letter and (unit := unit_named(rest)):
            return re.sub(r"(?:,| in| en| /)$", "", name), unit
    return text, None


def _names_a_dimension(text: str) -> bool:
    """Whether a lone letter is a drawing's, such as the H of `Height (H)`, and no unit's symbol."""
    return len(text) == 1 and text.isalpha() and text not in "ºmgshNW"
