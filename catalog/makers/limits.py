"""The limits and names that a workbook states in its titles and footnotes."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from catalog.makers import words
from catalog.makers.printed import Sentence, Workbook
from catalog.makers.proposals import Reading, is_largest_angle
from catalog.terms import Bearing, Form
from catalog.values.reading import find_values
from catalog.values.units import UNITS, convert

_END = re.compile(r"(?<!max)(?<!min)(?<!ang)(?<!vel)(?<!temp)(?<!r\.p\.m)\.\s+|;")
_PRODUCT = re.compile(
    r"(?:rpm|speed|velocidad|revoluciones|\bn)\)? ?(?:\(\w+\) ?)?(?:[x×·*]|por(?: el)?|times) ?(?:deg|°|grad|ang|β|α)"
    r"|(?:angle|angulo|grados|degrees|β|α)\)? ?(?:\(\S+\) ?)?(?:[x×·*]|por(?: la)?|times) ?(?:rpm|speed|veloc|n\b)"
)
_DEGREES = re.compile(r"(?<![0-9.,])([-+]? ?[0-9]{1,3})(?![0-9])")
_WIDEST_AT_A_CROSS = 50  # degrees; a larger limit is that of a double's whole bend
_LONGEST = 500  # characters
_SERIES = re.compile(
    r"\b(?:serie|series|type|tipo|modelo|model|gama)\s+([A-Z0-9][\w-]{0,15})|\b([A-Z0-9-]{1,8}) [Ss]eries"
)


@dataclass(frozen=True)
class Stated:
    value: float | str
    sentence: Sentence


def stated_limits(book: Workbook, readings: list[Reading]) -> dict[str, Stated]:
    """Each setting of the method that a text gives, and the bearing. Of several figures, the most cautious."""
    found: dict[str, list[Stated]] = {}
    for sentence in book.sentences:
        uses = {reading.use for reading in readings if reading.source is sentence.table}
        text = words.plain(sentence.text[:_LONGEST]).replace(" · ", " ").replace("−", "-").replace("–", "-")
        for clause in _END.split(text):
            for name, value in _limits(clause, of_doubles=uses == {Form.DOUBLE}):
                found.setdefault(name, []).append(Stated(value, sentence))
    if len({one.value for one in found.get("bearing", [])}) > 1:
        del found["bearing"]
    return {
        name: (max if name == "temperature_min_c" else min)(stated, key=lambda one: one.value)
        for name, stated in found.items()
    }


def _limits(clause: str, *, of_doubles: bool) -> Iterator[tuple[str, float | str]]:
    if words.NEEDLE(clause):
        yield "bearing", Bearing.NEEDLE.value
    if words.PLAIN(clause):
        yield "bearing", Bearing.PLAIN.value
    if "temp" in clause or re.search(r"° ?[cf]\b", clause):
        yield from _temperatures(clause)
    values = list(find_values(clause := re.sub("[=≤<]", r" \g<0> ", clause)))
    is_product, lists_top_speeds = bool(_PRODUCT.search(clause)), False
    for at, found in enumerate(values):
        before = clause[values[at - 1].end if at else 0 : found.start]
        after = re.split(",| and | y ", clause[found.end : values[at + 1].start if values[at + 1 :] else None])[0]
        # A limit with three decimals is not printed, so “1.000” is a thousand.
        unit, number = found.reading.unit, max(found.reading.numbers.values())
        label = re.search(r"[(\[](rpm|°)[)\]]", before)
        unit = unit or (UNITS[label[1]] if label else None)
        is_double = Form.DOUBLE in words.forms_named(re.split(",| and | y ", before)[-1] + after)
        if is_product and number >= 100 and (unit is None or _PRODUCT.search(clause[found.start :])):
            yield "speed_angle_limit", number
        elif unit == UNITS["rpm"]:
            # One “max.” may head several speeds, each for a size or a condition.
            goes_on = lists_top_speeds and not words.LEAST(before)
            lists_top_speeds = (goes_on or words.MOST(before, after)) and not words.TORQUE(before)
            if lists_top_speeds:
                yield "max_speed_rpm", number
        elif (
            unit == UNITS["°"] and "temp" not in clause[: found.start] and _is_angle_limit(clause[: found.start], after)
        ):
            is_whole = is_double or (of_doubles and not re.search("cross|cruceta|per |por |each|cada", before + after))
            yield "max_bend_deg" if is_whole or number > _WIDEST_AT_A_CROSS else "max_angle_deg", number
        elif unit == UNITS["%"] and Form.DOUBLE in words.forms_named(clause) and 0 < number <= 100:
            is_loss = words.LESS(before, after) and not re.search(r"\b(?:to|al|a un|hasta(?: el| un)?) $", before)
            yield "double_factor", round((100 - number if is_loss else number) / 100, 4)


def lowers_ratings(text: str) -> bool:
    """Whether a remark may mean that a joint carries less than its table says, other than by a double's share.

    >>> [lowers_ratings(text) for text in ("Continuous duty: use 50%", "Doubles: 10% less", "Continuous torque")]
    [True, False, False]
    """
    for clause in _END.split(words.plain(text[:_LONGEST])):
        is_cut = "%" in clause or (words.LESS(clause) and words.TORQUE(clause))
        is_share = "double_factor" in dict(_limits(clause, of_doubles=False))
        if words.PART_TIME(clause) or (is_cut and not is_share and not words.PRICE(clause)):
            return True
    return False


def _is_angle_limit(before: str, after: str) -> bool:
    return is_largest_angle(before.rpartition(" rpm")[2] if words.MOST(before.rpartition(" rpm")[2]) else before, after)


def _temperatures(clause: str) -> Iterator[tuple[str, float]]:
    text = clause[clause.find("temp") :] if "temp" in clause else clause
    unit = UNITS["°F" if re.search(r"° ?f\b", text) and not re.search(r"° ?c\b", text) else "°C"]
    text = re.sub(
        r"(?<=[0-9cf°]) ?- ?(?=[0-9+])", " to ", text.partition("(")[0] if re.search(r"[0-9].*\(", text) else text
    )
    if "temp" not in clause:
        text = " ".join(re.findall(r"[-+]?[0-9]+(?= ?° ?[cf]\b| (?:a|to) [-+]?[0-9]+ ?° ?[cf]\b)", text))
    numbers = [round(convert(float(one.replace(" ", "")), unit, UNITS["°C"]), 1) for one in _DEGREES.findall(text)][:2]
    if len(numbers) == 2 and numbers[0] < numbers[1]:
        yield from zip(("temperature_min_c", "temperature_max_c"), numbers, strict=True)
    elif numbers and words.MOST(clause):
        yield "temperature_max_c", numbers[0]
    elif numbers and words.LEAST(clause):
        yield "temperature_min_c", numbers[0]


def series_name(readings: list[Reading], codes: list[str]) -> str:
    """The series that a title names, or else the letters that its codes start with."""
    for text in (text for reading in readings if reading.is_parts for text in reading.source.context):
        if found := _SERIES.search(re.sub(r"(?i)\b(series?|type|tipo)\b", lambda word: word[0].lower(), text)):
            return found[1] or found[2]
    start = re.match(r"[^\W\d]+", codes[0]) if codes else None
    return start[0] if start else ""
