"""Remembers how a series' workbook was read, and reads its next edition the same way."""

from collections import Counter
from dataclasses import dataclass

from catalog.makers.cells import speed_of
from catalog.makers.columns import RATING, Meaning, letter_of, stated_unit
from catalog.makers.limits import Stated
from catalog.makers.printed import Printed, Workbook
from catalog.makers.proposals import Reading, propose
from catalog.models import SheetMapping
from catalog.sheets import mappings
from catalog.sheets.cells import as_text
from catalog.snapshot import Catalog, SeriesData
from catalog.terms import Role

_SETTINGS = ["settings"]  # the heading under which all that belongs to no one table is remembered


@dataclass
class Edition:
    series: SeriesData
    readings: list[Reading]
    limits: dict[str, float | str]  # as the last edition stated them
    by_number: bool  # see `Ties`
    is_certain: bool  # every table and column is as staff confirmed it before


def _purpose(slug: str) -> str:
    return f"maker {slug}"


def any_remembered() -> bool:
    return SheetMapping.objects.filter(purpose__startswith=_purpose("")).exists()


def remember(slug: str, book: Workbook, readings: list[Reading], limits: dict[str, Stated], *, by_number: bool) -> None:
    for reading in readings:
        fresh = propose(book, reading.source, reading.use, turned=reading.table.is_turned)
        columns = zip(_keys(reading.table), reading.columns, _units(fresh), strict=True)
        memory = {
            "title": _title(reading.source),
            "use": reading.use,
            "slug": reading.slug,
            "turned": reading.table.is_turned,
            "columns": {key: [one.role, one.unit, stated] for key, one, stated in columns},
            # What staff settled on, beside what the sheet itself gave.
            **{name: [getattr(reading, name), getattr(fresh, name)] for name in ("unit", "angle", "multiplies")},
        }
        mappings.remember(_purpose(slug), _headings(reading.table), memory)
    stated = {name: one.value for name, one in limits.items()}
    mappings.remember(_purpose(slug), _SETTINGS, {"limits": stated, "by_number": by_number})


def recall(book: Workbook, proposed: list[Reading], catalog: Catalog) -> Edition | None:
    """The workbook as an edition of a series, if it has that series' codes and its tables were read before.

    Codes tell the series, since two makers may well have the same headings.
    """
    cells = {" ".join(as_text(cell).split()) for table in book.tables for cell in _texts(table)}
    counts = Counter(part.series for cell in cells if (part := catalog.parts.get(cell)))
    for series, _count in counts.most_common(3):
        if settings := mappings.recall(_purpose(series.record.slug), _SETTINGS):
            taken: set[str] = set()
            found = [_recalled(book, reading, series, taken) for reading in proposed]
            readings, is_certain = [one[0] for one in found], all(one[1] for one in found)
            codes = {as_text(cell) for one in readings for at in one.having(Role.CODE) for cell in one.table.column(at)}
            is_own = not codes or any(part.code in codes for row in series.rows for part in row.parts)
            if is_own and any(reading.slug for reading in readings):
                return Edition(series, readings, settings.meaning["limits"], settings.meaning["by_number"], is_certain)
    return None


def _texts(table: Printed) -> list[str]:
    return [*table.headings, *(cell for line in table.lines for cell in line.cells)]


def _recalled(book: Workbook, proposed: Reading, series: SeriesData, taken: set[str]) -> tuple[Reading, bool]:
    source, purpose = proposed.source, _purpose(series.record.slug)
    memories = [
        one.meaning
        for table in (source, source.turned())
        for one in mappings.recall_all(purpose, _headings(table))
        if one.meaning.get("turned") == table.is_turned and one.meaning["slug"] not in taken
    ]
    # Single and double joints often have the same headings. Their codes tell them apart, or else their titles.
    texts = {as_text(cell) for cell in _texts(source)}
    own = {row.table.record.slug for row in series.rows if any(part.code in texts for part in row.parts)}
    memories.sort(key=lambda one: (one["title"] != _title(source), one["slug"] not in own))
    if proposed.is_parts:
        memories.sort(key=lambda one: bool(one["use"]) and one["slug"] not in own)
    if not memories:
        if proposed.is_parts and len(own - taken) == 1:
            proposed.slug = (own - taken).pop()
            taken.add(proposed.slug)
        return proposed, not proposed.use
    memory = memories[0]
    reading = propose(book, source, memory["use"], turned=memory["turned"])
    reading.slug = memory["slug"] if reading.use else ""
    taken.update(filter(None, [reading.slug]))
    is_certain = not reading.is_parts or reading.slug in own
    for at, (key, stated) in enumerate(zip(_keys(reading.table), _units(reading), strict=True)):
        role, unit, was_stated = memory["columns"].get(key, (None, "", ""))
        if role is None:
            is_certain &= reading.columns[at].role in ("", RATING)
        elif stated == was_stated:
            reading.columns[at] = Meaning(role, unit)
        else:
            reading.columns[at].role, is_certain = role, is_certain and not role
    for name in ("unit", "angle", "multiplies"):
        if getattr(reading, name) == memory[name][1]:
            setattr(reading, name, memory[name][0])
        else:
            is_certain = False
    return reading, is_certain


def _units(fresh: Reading) -> list[str]:
    """Each column's unit as the sheet gives it."""
    stated = (stated_unit(fresh.table, at) for at in range(len(fresh.columns)))
    return [
        one.unit or (unit.symbol if unit and fresh.is_parts else "")
        for one, unit in zip(fresh.columns, stated, strict=True)
    ]


def _title(table: Printed) -> str:
    return mappings.heading_key(table.context[0])


def _headings(table: Printed) -> list[str]:
    """The headings by which a table is known again. Its speeds may come and go."""
    names = ["rpm" if speed_of(heading) else letter_of(heading) for heading in table.headings]
    return list(dict.fromkeys(names))


def _keys(table: Printed) -> list[str]:
    """A key for each column that holds wherever it is moved. Only in a letter does case count: d is not D."""
    keys: list[str] = []
    for heading in table.headings:
        name = str(speed_of(heading) or letter_of(heading))
        key = name if len(name) < 3 or name.isdigit() else mappings.heading_key(name)
        same = [one for one in table.headings if letter_of(one) == name]
        key = mappings.heading_key(heading) if len(same) > 1 else key
        keys.append(f"{key} #{len(keys)}" if key in keys else key)
    return keys
