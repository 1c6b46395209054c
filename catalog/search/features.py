"""What a part can be found by, read from its table, its columns and its figures.

A key is a word's stem, a size as it is written (`8x7x40`, `m12`), a fact (`form:circlip`) or a measure
(`bore=20`, and `=20` for a bare number). Each comes with a cost: the lower, the better the match.
"""

import functools
import re
from collections.abc import Iterator
from typing import NamedTuple

from django.utils import translation

from catalog import terms
from catalog.models.worded import Worded
from catalog.parts.tubes_and_splines import spline
from catalog.search import kinds, text
from catalog.search.vocabulary import FILLERS, NEGATIONS
from catalog.snapshot import PartData, RowData, SeriesData, TableData
from catalog.terms import JOINT_FORMS, Bearing, Form, Hub, Kind, Role

Feature = tuple[str, int]

BEST, GOOD, FAIR, WEAK, REMOTE = 0, 1, 2, 4, 8

_KEYS = (Form.PARALLEL_KEY, Form.WOODRUFF_KEY)
_STANDARD = re.compile(r"\b(?:DIN|ISO|UNI|EN|SAE|ANSI|BS)(?: ISO)? \d+")
_CODE_PIECE = re.compile(r"[a-z]+|[0-9]{3,}")
_INNER_TIMES = re.compile(r"(?<=\d)x(?=\d)")

# The measures that a role answers to. The empty one is a bare number.
_MEASURES: dict[str, dict[str, int]] = {
    Role.OUTER_DIAMETER: {"": WEAK, "diameter": FAIR, "outside": BEST},
    Role.HUB_DIAMETER: {"diameter": WEAK, "outside": FAIR},
    Role.COLLAR_DIAMETER: {"diameter": WEAK, "outside": FAIR},
    Role.FLANGE_DIAMETER: {"": FAIR, "diameter": FAIR, "outside": GOOD, "flange": BEST},
    Role.LENGTH: {"": WEAK, "length": BEST},
    Role.WIDTH: {"width": BEST},
    Role.HEIGHT: {"height": BEST},
    Role.KEYWAY_WIDTH: {"width": FAIR},
    Role.TEETH: {"teeth": BEST},
}


class ShaftRange(NamedTuple):
    low: float
    high: float
    holds_low: bool

    def holds(self, diameter: float) -> bool:
        return self.low < diameter <= self.high or (self.holds_low and diameter == self.low)


def series_names(series: SeriesData) -> set[str]:
    """The keys of a series' name and of its families."""
    forms = {f"form:{table.record.form}" for table in series.of_kind(Kind.PARTS)}
    record = series.record
    named = _kinds(record, record.stored("name"), record.maker)
    return forms | {*_namings(record, record.stored("name")), *_naming(record.maker), *named}


def _kinds(record: Worded, *titles: str) -> list[str]:
    spanish = [record.wording.spanish(title) for title in titles] if record.wording else []
    return [key for title in (*titles, *spanish) for key in kinds.named_in(title)]


def table_texts(table: TableData) -> Iterator[tuple[str, int]]:
    """All the prose that describes the parts of a table."""
    series, record = table.series.record, table.record
    yield from ((series.stored("name"), BEST), (record.stored("title"), BEST))
    yield from ((series.maker, GOOD), (record.stored("material"), FAIR))
    with translation.override(None):
        labels = [(str(Form(record.form).label), BEST)]
        labels += [(str(Bearing(series.bearing).label), WEAK)] if series.bearing else []
    yield from labels
    # Take only the standards from the series' summary. The rest is true of only some of its parts.
    yield from ((standard, WEAK) for standard in _STANDARD.findall(series.stored("summary")))


def table_features(table: TableData) -> Iterator[Feature]:
    series, record = table.series.record, table.record
    yield from ((key, cost) for prose, cost in table_texts(table) for key in _namings(record, prose))
    yield from ((key, BEST) for key in _kinds(record, series.stored("name"), series.maker, record.stored("title")))
    yield f"form:{record.form}", BEST
    yield f"bearing:{series.bearing}", BEST
    if record.stainless or series.stainless_on_request:
        yield "is:stainless", BEST if record.stainless else REMOTE
    if record.quick_release:
        yield "is:quick", BEST
    if any(column.role in (Role.TRAVEL, Role.OPEN_LENGTH) for column in table.columns):
        yield "is:sliding", BEST
    if record.form == Form.CIRCLIP:
        yield "is:internal" if _sits_in_bore(table) else "is:external", BEST


def part_features(part: PartData) -> Iterator[Feature]:
    yield from ((key, GOOD) for key in _namings(part.variant, part.variant.stored("meaning")))
    yield from ((f"hub:{hub}", BEST if hub == part.hub else FAIR) for hub in part.hubs)
    pieces = _CODE_PIECE.findall(_INNER_TIMES.sub(" ", text.fold(part.code)))
    yield from ((text.stem(piece), FAIR if piece.isalpha() else WEAK) for piece in pieces)
    for source in (_fits, _dimensions, _section, _thread, _spline):
        yield from source(part)


def cover_features(joint: PartData) -> Iterator[Feature]:
    """Yield the features that a cover takes from a joint that names it: buyers ask by the joint's diameter."""
    if joint.outer_diameter_mm:
        yield from _measured(joint.outer_diameter_mm, {"": GOOD, "diameter": GOOD})


def shaft_ranges(table: TableData) -> Iterator[tuple[ShaftRange, RowData]]:
    """The shafts that each row suits: its own range, or that of its section in the series' reference tables."""
    references = (row for other in table.series.of_kind(Kind.REFERENCE) for row in other.rows)
    by_section = {_section_of(row): span for row in references if (span := _shaft_range(row, holds_low=False))}
    for row in table.rows:
        if span := _shaft_range(row, holds_low=True) or by_section.get(_section_of(row)):
            yield span, row


def _shaft_range(row: RowData, holds_low: bool) -> ShaftRange | None:
    low, high = _number(row, Role.SHAFT_FROM), _number(row, Role.SHAFT_TO)
    return ShaftRange(low or 0, high, holds_low) if high else None


def _section_of(row: RowData) -> tuple[float | None, float | None]:
    return _number(row, Role.WIDTH), _number(row, Role.HEIGHT)


def _number(row: RowData, role: str) -> float | None:
    value = row.value(role)
    return value.number if value else None


def in_spanish(record: Worded, prose: str) -> str:
    """Return a text's Spanish without its little words: “a” and “al” would pass for a form and a series."""
    return _telling(record.wording.spanish(prose)) if record.wording else ""


@functools.lru_cache(maxsize=1024)
def _telling(prose: str) -> str:
    return " ".join(word.typed for word in text.words(prose) if word.plain not in FILLERS)


def _namings(record: Worded, prose: str) -> list[str]:
    return _naming(prose) + _naming(in_spanish(record, prose))


@functools.lru_cache(maxsize=1024)
def _naming(prose: str) -> list[str]:
    """The words that say what a thing is: not what it comes without, nor the small numbers of a remark."""
    plain = [word.plain for word in text.words(prose)]
    kept = plain[: next((at for at, word in enumerate(plain) if word in NEGATIONS), None)]
    names = (word for word in kept if len(word) <= 2 or word not in FILLERS)
    return [text.stem(word) for word in names if (text.size(word) or 100) >= 100]


def _sits_in_bore(table: TableData) -> bool:
    return any(column.feature == terms.Feature.HOUSING_BORE for column in table.columns)


def _measured(number: float, costs: dict[str, int]) -> Iterator[Feature]:
    written = text.by(number)
    for measure, cost in costs.items():
        yield f"{measure}={written}", cost
        yield f"{measure}=", WEAK


def _both(part: PartData, role: str) -> list[float]:
    value = part.value(role)
    return [number for number in (value.number, value.alt_number) if number] if value else []


def _fits(part: PartData) -> Iterator[Feature]:
    """The size that a buyer asks for: that of the shaft, housing or joint which the part goes on."""
    on_shaft = BEST if part.table.form == Form.SHAFT else GOOD
    for at, bore in enumerate(part.bores_mm):
        second = min(at, 1)
        yield from _measured(bore, {"": second, "bore": second, "diameter": second, "shaft": on_shaft + second})
    for diameter in _both(part, Role.FITS_DIAMETER):
        # The ring for the other side comes last rather than not at all: the two are often mixed up.
        bore, shaft = (BEST, REMOTE) if _sits_in_bore(part.row.table) else (REMOTE, BEST)
        yield from _measured(diameter, {"": BEST, "diameter": BEST, "bore": bore, "shaft": shaft})
    if nominal := text.size(part.row.size):
        yield from _measured(nominal, {"": FAIR if part.table.form in JOINT_FORMS else GOOD})


def _dimensions(part: PartData) -> Iterator[Feature]:
    for role, costs in _MEASURES.items():
        for number in _both(part, role):
            yield from _measured(number, costs)
    for closed, _opened in part.row.stock_lengths:
        yield from _measured(closed, _MEASURES[Role.LENGTH])
    if part.table.form == Form.SHAFT and part.hub == Hub.FLANGE:
        for diameter in _both(part, Role.FLANGE_DIAMETER):
            yield from _measured(diameter, {"shaft": WEAK})


def _section(part: PartData) -> Iterator[Feature]:
    """Sizes as the standards write them: a key's width × height × length, a ring's diameter × thickness."""
    width, height = _section_of(part.row)
    if part.table.form in _KEYS and width and height:
        yield from (*_measured(width, {"": GOOD}), *_measured(height, {"": WEAK}), (text.by(width, height), BEST))
        for third in (*_both(part, Role.LENGTH), *_both(part, Role.OUTER_DIAMETER)):
            yield text.by(width, height, third), BEST
    elif width and (diameter := part.number(Role.FITS_DIAMETER)):
        yield text.by(diameter, width), BEST
    elif part.bore_mm and part.outer_diameter_mm:
        yield text.by(part.bore_mm, part.outer_diameter_mm), FAIR


def _thread(part: PartData) -> Iterator[Feature]:
    value = part.value(Role.THREAD)
    for thread in text.stems(value.text) if value else ():
        coarse = thread.partition("x")[0]
        # On a hub it is the size of the fixing screws.
        cost = WEAK if part.value(Role.BOLT_CIRCLE) else BEST
        yield from ((thread, cost), (coarse, cost + GOOD), ("thread=", WEAK))
        if nominal := text.size(coarse.removeprefix("m")):
            yield from _measured(nominal, {"": cost + FAIR, "thread": cost})


def _spline(part: PartData) -> Iterator[Feature]:
    value = part.value(Role.SPLINE)
    diameters = [*_both(part, Role.SPLINE_MINOR), *_both(part, Role.SPLINE_MAJOR)]
    profiles = text.stems(value.text)[:1] if value else [text.by(*diameters)] if diameters else []
    cost = FAIR if part.table.form in JOINT_FORMS else BEST
    if value and cost == BEST:
        yield from ((key, BEST) for key in kinds.named_in(value.text))
    if cost == BEST and (section := spline(part.row)):
        yield from _measured(section.minor_mm, {"": FAIR})
        yield text.by(section.major_mm, section.minor_mm), GOOD
    for profile in profiles:
        yield from ((profile, cost), ("is:splined", cost))
        if cost == BEST and (major := text.size(profile.rpartition("x")[2])):
            yield from _measured(major, {"": BEST, "diameter": BEST, "shaft": FAIR})
