"""Proposes what each table of a workbook is. Staff see and confirm all of it before anything is stored."""

import re
from dataclasses import dataclass, field

from catalog.makers import words
from catalog.makers.cells import speed_of, typical, unit_in, unit_stated
from catalog.makers.columns import AT, FACTOR, OTHER, RATING, SIZE, Meaning, is_code, part_columns
from catalog.makers.printed import Printed, Workbook
from catalog.sheets.cells import as_text
from catalog.terms import JOINT_FORMS, Form, Role
from catalog.values.reading import find_values
from catalog.values.units import UNITS, Quantity

# What a table may be, besides the parts of a `Form`. One with no use is passed over.
RATINGS, ANGLE, LIFE = "ratings", "angle", "life"
# What a factor multiplies.
LOAD, CAPACITY = "load", "rating"

_RATED = (Quantity.TORQUE, Quantity.POWER)
_WIDEST_RATED = 30  # degrees
_SLOWEST_TOP_SPEED = 50  # rpm; a row of smaller numbers is one of sizes or angles


@dataclass
class Reading:
    """What one table is taken to mean."""

    source: Printed
    table: Printed  # the source, turned if need be so that each column has one meaning
    use: str = ""
    columns: list[Meaning] = field(default_factory=list)
    unit: str = ""  # of its ratings
    angle: str = ""  # at which its ratings hold, as typed
    multiplies: str = ""
    slug: str = ""  # of the stored table that it went into before

    def having(self, *roles: str) -> list[int]:
        return [at for at, column in enumerate(self.columns) if self.use and column.bare_role in roles]

    @property
    def is_parts(self) -> bool:
        return self.use in JOINT_FORMS

    @property
    def is_stainless(self) -> bool:
        return self.material == "stainless"

    @property
    def material(self) -> str:
        """What its titles say that it is made of. Ordinary steel has no name."""
        return self._named(words.MATERIALS)

    @property
    def grade(self) -> str:
        return self._named(words.GRADES)

    def _named(self, kinds: dict[str, words.Words]) -> str:
        titles = [title for title in (self.source.context[0], self.source.context[-1]) if not words.AMONG_OTHERS(title)]
        return next((kind for title in titles for kind, names in kinds.items() if names(title)), "")

    @property
    def form_named(self) -> str:
        """The one form that the nearest title to name any names."""
        return next(
            (forms[0] if len(forms) == 1 else "" for forms in map(words.forms_named, self.source.context) if forms), ""
        )


def propose_all(book: Workbook) -> list[Reading]:
    """A reading of each table, and two of one that has codes for both single and double joints."""
    readings: list[Reading] = []
    for table in book.tables:
        reading = propose(book, table, "" if table.is_hidden else None)
        codes = [table.headings[at] for at in range(len(table.headings)) if reading.is_parts and is_code(table, at)]
        if len(codes) > 1 and {tuple(words.forms_named(code)) for code in codes} > {(Form.DOUBLE,)}:
            readings += [propose(book, table, form.value, turned=False) for form in (Form.SINGLE, Form.DOUBLE)]
        elif any(_repeats(reading, earlier) for earlier in readings):
            readings.append(propose(book, table, ""))
        else:
            readings.append(reading)
    return readings


def _repeats(reading: Reading, earlier: Reading) -> bool:
    """Whether a table gives again what a series has only once, such as the same sizes' ratings at another angle."""
    if reading.use != earlier.use or reading.use not in (RATINGS, ANGLE, LIFE):
        return False
    same_sizes = set(reading.table.column(0)) & set(earlier.table.column(0))
    same_parts = len({(one.form_named, one.material, one.grade) for one in (reading, earlier)}) == 1
    return reading.use != RATINGS or (bool(same_sizes) and same_parts)


def propose(book: Workbook, source: Printed, use: str | None = None, *, turned: bool | None = None) -> Reading:
    """Propose all that is not given."""
    notes = [one.text for one in book.sentences if one.table is source]
    notes += [one.text for one in book.sentences if one.table is not source]
    use = _use(source) if use is None else use
    table = source.turned() if (_is_turned(source, use) if turned is None else turned) else source
    reading = Reading(source, table, use, [Meaning() for _heading in table.headings])
    if reading.is_parts:
        reading.columns = part_columns(table, use, notes)
    elif use == RATINGS:
        reading.columns = [Meaning(RATING if speed_of(heading) else "") for heading in table.headings]
        keys = [at for at, heading in enumerate(table.headings) if words.SIZE(heading) or words.CODE(heading)]
        reading.columns[keys[0] if keys else 0].role = SIZE
    elif use:
        _propose_factor(reading)
    if reading.having(RATING):
        _propose_rating(reading, notes, [one.text for one in book.sentences if one.table is source])
    return reading


def _use(table: Printed) -> str:
    if len(table.lines) <= 3 and (factor := _factor_use(table.turned())):
        return factor
    if factor := _factor_use(table):
        return factor
    form = Reading(table, table).form_named or Form.SINGLE.value
    is_other = words.OTHER_GOODS(table.context[0]) and not words.forms_named(table.context[0])
    if _is_rated(table) or (_is_rated(table.turned()) and _dimensions(table) < 2):
        texts = [*table.context, *table.headings, *table.column(0)[:1]]
        if words.BREAKING(table.context[0], table.headings[0]):
            return ""
        if words.TORQUE(*texts) or words.POWER(*texts) or words.SPEED(*texts) or unit_stated(texts, *_RATED):
            return RATINGS
    roles = {one.bare_role for one in part_columns(table.turned() if _is_turned(table, form) else table, form, [])}
    if is_other or Role.CODE not in roles or not roles & {Role.BORE, Role.OUTER_DIAMETER, Role.ACROSS_FLATS}:
        return ""
    return Form.SHAFT.value if roles & {Role.TRAVEL, Role.OPEN_LENGTH, Role.CLOSED_LENGTH} else form


def _is_rated(table: Printed) -> bool:
    """Whether speeds head its columns, and too few others hold figures for it to be a table of parts."""
    others = [at for at in range(1, len(table.headings)) if not speed_of(table.headings[at])]
    return bool(_speeds(table)) and sum(typical(table.column(at)) is not None for at in others) < 3


def _dimensions(table: Printed) -> int:
    """How many columns have headings that name a dimension."""
    columns = part_columns(table, Form.SINGLE, [], by_figures=False)
    return sum(one.unit in ("mm", "in") and one.role not in ("", OTHER) for one in columns)


def _speeds(table: Printed) -> int:
    """The highest of the speeds that head its columns, or 0."""
    top = max((speed_of(heading) or 0 for heading in table.headings[1:]), default=0)
    return top if top >= _SLOWEST_TOP_SPEED else 0


def _is_turned(table: Printed, use: str) -> bool:
    if use in (ANGLE, LIFE):
        return not _factor_use(table) and (
            len(table.headings) > len(table.lines) + 1 or bool(_factor_use(table.turned()))
        )
    if use == RATINGS:
        across, down = _speeds(table), _speeds(table.turned())
        if across and down and words.SPEED(*table.headings[1:]) != words.SPEED(*table.column(0)):
            return words.SPEED(*table.column(0))
        if across and down and words.SPEED(corner := table.headings[0]) != (words.SIZE(corner) or words.CODE(corner)):
            return words.SPEED(corner) and down > across
        return down > across
    return bool(use) and len(table.lines) < 40 and _dimensions(table.turned()) > _dimensions(table)


def _factor_use(table: Printed) -> str:
    """Whether the first column holds angles or lives, and a further one their factors."""
    keys, texts = table.column(0), [table.headings[0], *table.context[:1]]
    if not keys or not all(re.match(r"\W*(?:up to|hasta|de|from)?\W*[0-9]", key, re.IGNORECASE) for key in keys):
        return ""
    is_named = words.FACTOR(*table.headings[1:], *table.context)
    if not (is_named or len(table.headings) == 2) or _speeds(table) or words.SIZE(texts[0]) or words.CODE(texts[0]):
        return ""
    unit = table.units[0] or unit_in(keys)
    if unit == UNITS["h"] or words.LIFE(texts[0]):
        return LIFE
    if unit == UNITS["°"] or words.ANGLE(texts[0]):
        return ANGLE
    return "" if words.SPEED(texts[0]) else LIFE if words.LIFE(*texts) else ANGLE if words.ANGLE(*texts) else ""


def _propose_factor(reading: Reading) -> None:
    """A larger angle or a longer life asks more of a joint. So a factor that falls with them multiplies the rating."""
    table = reading.table
    figures = [at for at in range(1, len(table.headings)) if typical(table.column(at)) is not None]
    index = next((at for at in figures if words.FACTOR(table.headings[at])), figures[0] if figures else 1)
    reading.columns[0].role, reading.columns[index].role = AT, FACTOR
    points = sorted(
        (max(keys[-1].reading.numbers.values()), factor)
        for line in table.lines
        if (keys := list(find_values(line.cells[0].replace("-", " a ")))) and (factor := typical([line.cells[index]]))
    )
    if points and points[0][1] != points[-1][1]:
        reading.multiplies = LOAD if points[-1][1] > points[0][1] else CAPACITY


def _propose_rating(reading: Reading, notes: list[str], own_notes: list[str]) -> None:
    table, rated = reading.table, reading.having(RATING)
    stated = [
        next((unit for unit in (table.units[at], unit_in(table.column(at))) if unit and unit.quantity in _RATED), None)
        or unit_stated([table.headings[at]], *_RATED)
        for at in rated
    ]
    turned_units = [unit.symbol for unit in reading.source.units if unit and table.is_turned]
    about = [text for text in notes if words.TORQUE(text) or words.POWER(text)]
    unit = stated[0] or unit_stated([" ".join(turned_units), table.headings[0], *table.context, *about], *_RATED)
    reading.unit = unit.symbol if unit else ""
    for at, own in zip(rated, stated, strict=True):
        if own and own != unit:  # the same ratings again, in another unit
            reading.columns[at].role = ""
    texts = [table.headings[rated[0]], table.headings[0], *table.context, *own_notes, *about]
    reading.angle = next((angle for text in texts if (angle := rating_angle(text))), "")


def rating_angle(text: str) -> str:
    """The angle at which a text says that ratings hold.

    >>> [rating_angle(text) for text in ("Par máximo (Nm) a 10°", "Torque in Nm. Max. angle 45°", "β = 5 deg")]
    ['10', '', '5']
    """
    start = 0
    for found in find_values(text := as_text(text).replace("=", " ")):
        before, start = words.plain(text[start : found.start]), found.end
        number = found.reading.number if found.reading.unit == UNITS["°"] and "temp" not in before else None
        if number is not None and 0 <= number <= _WIDEST_RATED and not is_largest_angle(before, text[found.end :]):
            return f"{number:g}"
    return ""


def is_largest_angle(before: str, after: str) -> bool:
    """Whether the words around an angle make it the joint's limit, and not a condition of its torque."""
    clause = re.split(r"(?<!max)(?<!ang)[.;] ", words.plain(before))[-1]
    if words.TORQUE(clause) or words.POWER(clause) or re.search(r"\b(?:at|a|para|for|con)$", clause):
        return False
    return words.MOST(clause, words.plain(after)[:5])
