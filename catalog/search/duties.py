"""A duty in the search box, as an address of the selector. It knows the selector only by its public parameters."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from urllib.parse import urlencode

from django.urls import reverse

from catalog import figures
from catalog.search import sizes, text
from catalog.search.index import Index
from catalog.search.query import Term
from catalog.search.text import Word
from catalog.search.vocabulary import SYNONYMS
from catalog.terms import JOINT_FORMS, Form
from catalog.values.reading import Reading
from catalog.values.units import MM_PER_INCH, UNITS, Quantity

_NAMES = {Quantity.POWER: "power", Quantity.TORQUE: "torque", Quantity.SPEED: "speed_rpm", Quantity.ANGLE: "angle_deg"}
# The units that the selector's menus offer. Any other is converted to the first.
_UNITS = {
    "power": ("kW", "W", "CV", "hp"),
    "torque": ("Nm", "kgf·m", "lbf·ft", "lbf·in"),
    "speed_rpm": ("rpm",),
    "angle_deg": ("°",),
}
_LABELS = {
    **dict.fromkeys(text.stems("speed velocidad"), "speed_rpm"),
    **dict.fromkeys(text.stems("angle ángulo bend inclinación"), "angle_deg"),
}
# Words that add nothing to the values beside them.
_IDLE = {
    *_LABELS,
    *text.stems("power potencia torque par motor electric eléctrico transmit transmitir running working trabajo giro"),
}
_SWITCHES = {
    "is:stainless": ("stainless", "true"),
    "is:quick": ("quick_release", "true"),
    "is:sliding": ("form", "shaft"),
}


@dataclass
class Duty:
    values: dict[str, str] = field(default_factory=dict)  # by the selector's parameter
    used: set[int] = field(default_factory=set)  # the words that gave them
    # Ways to settle what is in doubt: a word's place, and what to write there instead.
    choices: list[tuple[int, str]] = field(default_factory=list)
    has_load: bool = False  # more than an angle

    @property
    def url(self) -> str:
        return f"{reverse('select')}?{urlencode(self.values)}"

    def take(self, name: str, value: str) -> bool:
        return self.values.setdefault(name, value) == value


def read(index: Index, words: Sequence[Word], terms: Sequence[Term]) -> Duty | None:
    """The duty that a query states. None if it has no value of one, or asks for a part that is no joint."""
    stated = {at: value for at, word in enumerate(words) if (value := sizes.duty_value(word))}
    if not stated or any(term.forms and not term.forms & set(JOINT_FORMS) for term in terms):
        return None
    names = {at: _NAMES[value.unit.quantity] for at, value in stated.items() if value.unit}
    duty = Duty(has_load=set(names.values()) != {"angle_deg"})
    for at, name in names.items():
        rivals = [other for other in names if _slot(names[other]) == _slot(name) and stated[other] != stated[at]]
        if rivals:
            duty.choices += [(other, "") for other in rivals]
        elif stated[at].number is None:
            duty.choices += [(at, _retyped(stated[at], number)) for number in stated[at].numbers.values()]
        else:
            duty.values |= _parameters(name, stated[at])
            duty.used.add(at)
    # Lengths come last, since only a drive shaft has one.
    for term in sorted(terms, key=lambda term: term.measure == "length"):
        if term.at[-1] not in stated and _take_term(index, duty, words, term):
            duty.used.update(term.at)
    for term in terms:
        if term.number and not term.measure and term.at[-1] not in duty.used:
            meanings = _meanings(words[term.at[-1]], term.number, {*map(_slot, (*names.values(), *duty.values))})
            duty.choices += [(term.at[-1], meaning) for meaning in meanings]
    return duty


def _slot(name: str) -> str:
    """The selector takes a power or a torque, not both."""
    return "power" if name == "torque" else name


def _retyped(value: Reading, number: float) -> str:
    return f"{figures.to_type(number)} {value.unit.symbol if value.unit else ''}"


def _parameters(name: str, value: Reading) -> dict[str, str]:
    offered = _UNITS[name]
    symbol = value.unit.symbol if value.unit and value.unit.symbol in offered else offered[0]
    number = figures.unambiguous(float(f"{min(value.numbers_in(UNITS[symbol]).values()):.6g}"))
    return {name: number, f"{name}_unit": symbol} if len(offered) > 1 else {name: number}


def _take_term(index: Index, duty: Duty, words: Sequence[Word], term: Term) -> bool:
    word = words[term.at[-1]]
    if term.number is not None:
        return _take_number(duty, words, term, term.number)
    phrase = " ".join(text.stem(words[at].plain) for at in term.at)
    if phrase in _IDLE:
        return True
    if (part := index.codes.exact(word.typed)) and part.table.form in JOINT_FORMS:
        return duty.take("form", part.table.form) and duty.take("code", part.code)
    if phrase in index.makers:
        sized = (entry.series.record.maker for entry in index.series if entry.series.method)
        maker = next((maker for maker in sized if phrase in text.stems(maker)), None)
        return maker is not None and duty.take("makers", maker)
    if len(term.forms) > 1:
        return phrase in SYNONYMS
    key = SYNONYMS.get(phrase, ("",))[0]
    if key in _SWITCHES:
        return duty.take(*_SWITCHES[key])
    name, _colon, value = key.partition(":")
    return name in ("form", "hub") and duty.take(name, value)


def _take_number(duty: Duty, words: Sequence[Word], term: Term, number: float) -> bool:
    at = term.at[-1]
    written = figures.unambiguous(number)
    if term.measure == "length":
        return duty.values.get("form") == Form.SHAFT and duty.take("length_min_mm", written)
    is_inch_shaft = term.is_inch and not term.measure and number <= sizes.LARGEST_INCH_SHAFT * MM_PER_INCH
    if term.measure in ("bore", "shaft", "diameter") or is_inch_shaft:
        shaft = f"{figures.unambiguous(round(number / MM_PER_INCH, 6))} in" if term.is_inch else written
        return duty.take("bore_mm", shaft) or duty.take("second_bore_mm", shaft)
    before = [word for word in words[:at] if word.plain not in ("de", "of")][-1:]
    label = next((_LABELS.get(text.stem(word.plain)) for word in before), None)
    is_plain = len(set(figures.readings(words[at].typed).values())) == 1
    return bool(label and is_plain and not term.measure and duty.take(label, written))


def _meanings(word: Word, number: float, known: set[str]) -> Iterator[str]:
    """What a number with no name could be, among the values that the duty still lacks."""
    is_bare = bool(figures.readings(word.typed))
    if is_bare and "speed_rpm" not in known:
        yield f"{word.typed} rpm"
    if is_bare and "angle_deg" not in known and number < 90:
        yield f"{word.typed}°"
    if is_bare and "power" not in known:
        yield from (f"{word.typed} kW", f"{word.typed} Nm")
    if 4 <= number <= 200:
        yield f"Ø{word.typed}"
