"""Which of a table's columns each heading of a sheet stands for."""

import difflib
import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from catalog import wording
from catalog.models import Column, Table
from catalog.models.tables import KEY_HEADING
from catalog.tables import corrections, damage, factors
from catalog.terms import FACTOR_KINDS, ROW_KINDS, Kind, Role
from catalog.values.reading import read
from catalog.values.units import UNITS, Quantity, Unit, split_heading, unit_named

# Other words for the fixed headings, as `_folded` leaves them.
_WORDS = {
    KEY_HEADING: ("sizes", "tamano", "tamanos", "talla", "medida", "type", "tipo", "model", "modelo"),
    "angle_deg": ("angle", "angulo", "working angle", "angulo de trabajo", "β", "α"),
    "life_h": ("life", "vida", "duracion", "hours", "horas"),
    "topic": ("tema",),
    "text": ("texto", "note", "nota"),
    "row": ("fila",),
    "table": ("tabla",),
    "column": ("columna",),
    "kind": ("tipo", "clase"),
    "printed": ("impreso",),
    "reason": ("motivo",),
}
_CODE_WORDS = ("code", "order code", "part number", "ref", "reference", "codigo", "referencia")
_DIAMETER = re.compile(r"^(?:[Øø⌀∅φΦ]|(?i:di[aá]m(?:eter|etro)?\b\.?|dia\b\.?))\s*|\s*[Øø⌀∅]$")
_FOOTNOTE_MARK = re.compile(r"\s*(?:\*+|\([0-9*]\)|[¹³†:])$")
_SPEED_LABEL = re.compile(r"^(?:(?:torque|par) )?(?:n\s*=?|@|at |a |rpm|speed|velocidad)\s*", re.IGNORECASE)
# The letters that makers use in both cases for different things.
_CASE_COUNTS = re.compile(r"[A-Za-z]|[dD][0-9]")
_LONGEST = 200


@dataclass(frozen=True)
class Target:
    """A column of a table, as a file may give it."""

    name: str
    unit: str = ""
    holds_figures: bool = False
    role: str = ""
    tolerance: str = ""
    words: tuple[str, ...] = ()
    is_optional: bool = False  # exports have it only at times


@dataclass(frozen=True)
class Match:
    target: Target
    unit: Unit | None = None  # as the heading states it
    spelling: str = ""  # the name within the heading
    looseness: int = 0  # 0 for the name itself, 1 in another case, 2 for another word


def targets_of(table: Table, columns: Sequence[Column]) -> list[Target]:
    """The table's key, then its other columns. Ratings have whichever speeds a sheet brings."""
    if table.kind in FACTOR_KINDS:
        key, letter = factors.HEADINGS[table.kind]
        names = ("factor", "coeficiente", "coefficient")
        words = (*names, *(f"{name} {letter}".lower() for name in names), f"{letter.lower()} factor")
        unit = "h" if table.kind == Kind.LIFE_D else "°"
        return [Target(key, unit, True, words=_WORDS[key]), Target(letter, "", True, words=words)]
    if table.kind not in ROW_KINDS:
        fixed = {Kind.NOTES: ["topic", "text"], Kind.CORRECTIONS: ["row", *corrections.HEADINGS]}
        return [Target(name, words=_WORDS[name]) for name in fixed.get(Kind(table.kind), [KEY_HEADING])]
    codes = [column for column in columns if column.role == Role.CODE]
    return [
        Target(KEY_HEADING, words=_WORDS[KEY_HEADING]),
        *(_target(column, _CODE_WORDS if codes == [column] else ()) for column in columns),
        *(Target(f"{column.letter} [withdrawn]", is_optional=True) for column in codes),
    ]


def _target(column: Column, words: Sequence[str]) -> Target:
    spanish = wording.shipped().gettext
    texts = (column.meaning, spanish(column.meaning), spanish(column.letter))
    names = (*words, *(_folded(text) for text in texts if len(text) > 2))
    return Target(column.letter, column.unit, bool(column.unit), column.role, column.tolerance, names)


def match(heading: str, targets: Sequence[Target]) -> Match | None:
    """The one column that a heading stands for, with or without its unit, tolerance and diameter sign."""
    if exact := next((target for target in targets if target.name == heading), None):
        return Match(exact, None, heading)
    if not heading or len(heading) > _LONGEST:
        return None
    spellings = list(_spellings(heading))
    for looseness in range(3):
        for text, unit in spellings:
            found = [(one, name) for one in targets if _stands_for(name := _bare(text, one), one, looseness)]
            if len(found) == 1:
                target, name = found[0]
                is_own = bool(target.unit) and name != text and target.unit in text.removeprefix(name)
                return Match(target, unit or (unit_named(target.unit) if is_own else None), name, looseness)
    return None


def _spellings(heading: str) -> Iterator[tuple[str, Unit | None]]:
    text = _FOOTNOTE_MARK.sub("", " ".join(heading.split()))
    for name, unit in ((text, None), split_heading(text)):
        yield _FOOTNOTE_MARK.sub("", name), unit
        yield _DIAMETER.sub("", _FOOTNOTE_MARK.sub("", name)), unit


def _bare(text: str, target: Target) -> str:
    """A heading without the column's own unit and tolerance, which need not be ones that we can read."""
    for own in filter(None, (target.unit, target.tolerance)):
        for suffix in (f"({own})", f"[{own}]", f" {own}"):
            text = text.removesuffix(suffix).strip()
    return text


def _stands_for(text: str, target: Target, looseness: int) -> bool:
    if looseness == 0:
        return text == target.name or damage.could_become(target.name, text)
    if looseness == 1:
        return text.casefold().replace(" ", "") == target.name.casefold().replace(" ", "")
    return _folded(text) in target.words


def _folded(text: str) -> str:
    letters = (sign for sign in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(sign))
    return " ".join("".join(letters).rstrip(".").split())


def matches(headings: Sequence[str], targets: Sequence[Target]) -> dict[int, Match]:
    """The headings that are read, by their place. Of two for one column, the one closer to its name and unit counts."""
    ranked: dict[Target, list[tuple[tuple[int, bool], int, Match]]] = {}
    for index, heading in enumerate(headings):
        if found := match(heading, targets):
            is_foreign = bool(found.unit and found.unit.symbol != found.target.unit)
            is_same = found.looseness == 1 and not _CASE_COUNTS.fullmatch(found.spelling)
            ranked.setdefault(found.target, []).append(((0 if is_same else found.looseness, is_foreign), index, found))
    taken = {}
    for target, rivals in ranked.items():
        (rank, index, found), *others = sorted(rivals, key=lambda rival: rival[:2])
        if others and others[0][0] == rank:
            raise ValidationError(_("The column “%s” stands twice.") % target.name)
        taken[index] = found
    return dict(sorted(taken.items()))


def check_case(found: Sequence[Match], targets: Sequence[Target]) -> None:
    """Raise where a D may be a d."""
    given = {one.target for one in found}
    absent = [target for target in targets if target not in given and not target.is_optional]
    spellings = [one.spelling for one in found if one.looseness < 2]
    recased = [one for one in found if one.looseness == 1]
    is_one_case = any(len(one.spelling) > 2 for one in recased) and any(
        all(text == change(text) for text in spellings) for change in (str.upper, str.lower)
    )
    # Where letters have gone both up and down in case, d and D may have changed places too.
    are_swapped = len({one.spelling.isupper() for one in recased if len(one.spelling) == 1}) > 1
    twins = [text for text in spellings if text != text.swapcase() and text.swapcase() in spellings]
    if are_swapped and twins:
        message = _("The headings' case has changed, so “%(column)s” may be %(one)s or %(other)s. Retype them.")
        raise ValidationError(message % {"column": twins[0], "one": twins[0], "other": twins[0].swapcase()})
    for one in found if absent else ():
        twin = next((other for other in absent if other.name.casefold() == one.spelling.casefold()), None)
        if is_one_case and twin:
            message = _("The headings are all in one case, so “%(column)s” may be %(one)s or %(other)s. Retype them.")
            raise ValidationError(message % {"column": one.spelling, "one": one.target.name, "other": twin.name})
        if one in recased and not is_one_case and _CASE_COUNTS.fullmatch(one.spelling):
            raise _misspelt(one.spelling, one.target)


def check_spelling(heading: str, absent: Sequence[Target]) -> None:
    """Raise if a heading that would be passed over looks like a slip for a column that the sheet lacks."""
    if "[withdrawn]" in heading.casefold():
        raise ValidationError(_("The column “%s” is not one of this table's columns of order codes.") % heading)
    text = _folded(_DIAMETER.sub("", split_heading(heading[:_LONGEST])[0]))
    for target in absent:
        name = _folded(target.name)
        is_slip = len(text) == len(name) > 1 and sum(a != b for a, b in zip(text, name, strict=True)) == 1
        is_close = len(name) > 3 and difflib.SequenceMatcher(None, text, name).ratio() >= 0.8
        if is_slip or is_close or re.match(rf"{re.escape(name)}\s*(?:$|[(\[])", text):
            raise _misspelt(heading, target)


def _misspelt(heading: str, target: Target) -> ValidationError:
    message = _("The column “%(column)s” is not one of this table's. If it is %(name)s, write that. If not, rename it.")
    return ValidationError(message % {"column": heading, "name": target.name})


def speed_in(heading: str) -> int:
    """The speed in rpm that a heading gives, or 0.

    >>> [speed_in(text) for text in ("1.000", "n = 250 min⁻¹", "25 rev/s", "20 mm", "2,5")]
    [1000, 250, 1500, 0, 0]
    """
    found = read(_SPEED_LABEL.sub("", heading), Quantity.SPEED)
    if found is None or (found.unit and found.unit.quantity != Quantity.SPEED):
        return 0
    # Take the larger reading: speeds are whole, so “1.000” is a thousand.
    speed = max(found.numbers_in(UNITS["rpm"]).values())
    return int(speed) if 1 <= speed <= 1e6 and speed.is_integer() else 0


def no_speed(heading: str) -> ValidationError:
    return ValidationError(_("The heading “%s” is not a speed in whole rpm.") % heading)


def speed_match(heading: str) -> Match | None:
    """The column of torques under a heading such as “250 rpm” or “250 (kgm)”."""
    text = _FOOTNOTE_MARK.sub("", heading)
    name, unit = split_heading(text)
    if unit and unit.quantity == Quantity.SPEED:
        text, unit = f"{name} {unit.symbol}", None
    if not (speed := speed_in(name if unit else text)):
        return None
    is_torque = unit is None or unit.quantity != Quantity.LENGTH
    return Match(Target(str(speed), "Nm", True), unit, heading) if is_torque else None
