"""An in-memory copy of the catalogue, loaded once per revision and shared by every request. Read it only.

Whatever else depends on nothing but the catalogue can be cached with `@per_revision`, or with `@per_language` if it
holds text. The records here give their prose in the reader's language: see `catalog.models.worded`.
"""

import functools
import gc
import re
import threading
import unicodedata
import uuid
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, fields
from typing import Any, TypeVar

from django.db.models import QuerySet
from django.utils.translation import get_language

from catalog import figures, models
from catalog.models.parts import part_url
from catalog.models.ratings import sizes_in
from catalog.rows import Value
from catalog.sharing import sharer
from catalog.terms import ANGLE_KINDS, JOINT_FORMS, ROW_KINDS, Finding, Form, Hub, Kind, Role
from catalog.wording import Wording

__all__ = [
    "Catalog",
    "PartData",
    "RatingData",
    "Remark",
    "RowData",
    "SeriesData",
    "TableData",
    "Value",
    "current",
    "per_language",
    "per_revision",
]


Prepared = TypeVar("Prepared")
Record = TypeVar("Record", models.Series, models.Method, models.Table, models.Column, models.Note)


@dataclass(frozen=True, slots=True)
class Remark:
    """A correction. `letter` is its column or speed, and empty for a whole row."""

    letter: str
    kind: Finding
    printed: str
    stored_reason: str
    wording: Wording = field(default=Wording(), compare=False, repr=False)

    @property
    def reason(self) -> str:
        return self.wording(self.stored_reason)

    @property
    def label(self) -> str:
        return self.wording(self.letter)


@dataclass(frozen=True, eq=False, slots=True)
class RatingData:
    table: models.Table
    sizes: tuple[str, ...]
    points: list[tuple[float, float]] = field(default_factory=list)  # rpm and Nm, by rising speed
    remarks: list[Remark] = field(default_factory=list)


@dataclass(frozen=True, eq=False, slots=True)
class TableData:
    record: models.Table
    series: "SeriesData" = field(repr=False)
    columns: list[models.Column] = field(default_factory=list)
    rows: list["RowData"] = field(default_factory=list)
    ratings: list[RatingData] = field(default_factory=list)
    factors: list[tuple[float, float]] = field(default_factory=list)
    notes: list[models.Note] = field(default_factory=list)

    @property
    def dimensions(self) -> list[models.Column]:
        return [column for column in self.columns if column.role != Role.CODE]

    @property
    def variants(self) -> list[models.Column]:
        return [column for column in self.columns if column.role == Role.CODE]


@dataclass(frozen=True, eq=False, slots=True)
class SeriesData:
    record: models.Series
    method: models.Method | None
    tables: list[TableData] = field(default_factory=list)
    ratings: dict[str, RatingData] = field(default_factory=dict)  # by size

    def of_kind(self, *kinds: str) -> list[TableData]:
        return [table for table in self.tables if table.record.kind in kinds]

    @property
    def rows(self) -> Iterator["RowData"]:
        return (row for table in self.of_kind(*ROW_KINDS) for row in table.rows)

    @property
    def angle_factors(self) -> TableData | None:
        return next((table for table in self.of_kind(*ANGLE_KINDS) if table.factors), None)

    @property
    def life_factors(self) -> TableData | None:
        return next((table for table in self.of_kind(Kind.LIFE_D) if table.factors), None)


@dataclass(frozen=True, eq=False, slots=True)
class RowData:
    pk: int
    table: TableData = field(repr=False)
    size: str
    values: dict[str, Value] = field(default_factory=dict)  # by letter; an unknown figure is missing
    parts: list["PartData"] = field(default_factory=list, repr=False)
    stock_lengths: list[tuple[float, float]] = field(default_factory=list)  # closed and extended, in mm
    remarks: list[Remark] = field(default_factory=list)

    @property
    def rating(self) -> RatingData | None:
        return self.table.series.ratings.get(self.size)

    @property
    def shown_size(self) -> str:
        """The row's size as a reader is shown it.

        A joint's or a cover's is part of its code, and stays as it is. Any other is a measure or a word, and follows
        the language.
        """
        record = self.table.record
        return self.size if record.form in (*JOINT_FORMS, Form.COVER) else figures.localised(record.say(self.size))

    def value(self, role: str, hub: str = "") -> Value | None:
        """The figure with this role, among the columns that apply to this hub."""
        for column in self.table.columns:
            if column.role == role and column.hub in ("", hub) and column.letter in self.values:
                return self.values[column.letter]
        return None


@dataclass(frozen=True, eq=False, slots=True)
class PartData:
    row: RowData = field(repr=False)
    variant: models.Column
    pk: int
    code: str
    withdrawn: bool
    hub: str
    bore_mm: float | None
    alt_bore_mm: float | None
    release_bore_mm: float | None
    outer_diameter_mm: float | None
    length_mm: float | None
    max_torque_nm: float | None
    breaking_torque_nm: float | None
    life_torque_nm: float | None
    max_angle_deg: float | None
    max_bend_deg: float | None
    max_speed_rpm: float | None

    @property
    def table(self) -> models.Table:
        return self.row.table.record

    @property
    def series(self) -> SeriesData:
        return self.row.table.series

    @property
    def url(self) -> str:
        return part_url(self.code)

    @property
    def bores_mm(self) -> tuple[float, ...]:
        """Every shaft size that one of its ends takes."""
        return tuple(dict.fromkeys(filter(None, (self.bore_mm, self.alt_bore_mm, self.release_bore_mm))))

    @property
    def hubs(self) -> tuple[str, ...]:
        """Its own hub, and the keyed one where the maker cuts a keyway on request."""
        return (self.hub, Hub.KEYED.value) if self.table.keyway_on_request and self.hub == Hub.ROUND else (self.hub,)

    def value(self, role: str) -> Value | None:
        return self.row.value(role, self.hub)

    def number(self, role: str) -> float | None:
        value = self.value(role)
        return value.number if value else None


@dataclass(frozen=True, eq=False, slots=True)
class Catalog:
    stamp: uuid.UUID | None
    series: dict[str, SeriesData]
    parts: dict[str, PartData]  # by code, in the order of the print; withdrawn ones too
    wording: Wording = field(default_factory=Wording)
    kept: dict[Callable, Any] = field(default_factory=dict, init=False, repr=False)

    def find(self, code: str) -> PartData | None:
        """The part with this code however it is typed, or with this misprint, if there is only one."""
        if code in self.parts:
            return self.parts[code]
        matches = _by_loose_code(self).get(loose(code), ())
        if len(matches) > 1:  # only a decimal point tells size 1.5 from size 15
            matches = tuple(part for part in matches if _points(part.code) == _points(code))
        return matches[0] if len(matches) == 1 else None


def loose(code: str) -> str:
    """A code without its case and punctuation.

    >>> loose("01,020,120"), loose("105 v"), loose("CF10M10×1,25")
    ('01020120', '105v', 'cf10m10x125')
    """
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", code).casefold().replace("×", "x"))


def _points(code: str) -> list[str]:
    return [loose(piece) for piece in re.split(r"[.,]", code)]


def per_revision(prepare: Callable[[Catalog], Prepared]) -> Callable[[Catalog], Prepared]:
    """Cache a function of the catalogue until the catalogue changes.

    The result is kept in the catalogue itself, so both go when it is replaced.
    """

    @functools.wraps(prepare)
    def cached(catalog: Catalog) -> Prepared:
        if prepare not in catalog.kept:
            catalog.kept[prepare] = prepare(catalog)
        found: Prepared = catalog.kept[prepare]
        return found

    return cached


def per_language(prepare: Callable[[Catalog], Prepared]) -> Callable[[Catalog], Prepared]:
    """Cache as `per_revision` does, but once for each language. Use it for what holds text or written numbers."""
    kept: Callable[[Catalog], dict[str | None, Prepared]] = per_revision(lambda catalog: {})

    @functools.wraps(prepare)
    def cached(catalog: Catalog) -> Prepared:
        own, language = kept(catalog), get_language()
        if language not in own:
            own[language] = prepare(catalog)
        return own[language]

    return cached


@per_revision
def _by_loose_code(catalog: Catalog) -> dict[str, tuple[PartData, ...]]:
    index: dict[str, tuple[PartData, ...]] = {}
    for part in catalog.parts.values():
        code = loose(part.code)
        index[code] = (*index.get(code, ()), part)
    for part in catalog.parts.values():
        for remark in part.row.remarks:
            if remark.kind == Finding.CORRECTED and remark.letter == part.variant.letter and remark.printed:
                index.setdefault(loose(remark.printed), (part,))
    return index


_loading = threading.Lock()
_loaded: Catalog | None = None


def current() -> Catalog:
    """Return the catalogue as it stands now. It costs one query, and a reload if the catalogue has changed.

    Django must be set up. The result is shared between threads, so never change it. It does not follow later edits:
    call this again for each request or job.

    >>> catalog = current()
    >>> joint = catalog.parts["105V"]
    >>> joint.series.record.slug, joint.bore_mm, joint.outer_diameter_mm
    ('rotar-v', 14.0, 25.0)
    >>> catalog.find("105 v") is joint
    True
    """
    global _loaded
    stamp = models.Revision.current_stamp()
    if (loaded := _loaded) is not None and loaded.stamp == stamp:
        return loaded
    del loaded
    with _loading:
        stamp = models.Revision.current_stamp()  # another thread may have loaded a later one meanwhile
        while _loaded is None or _loaded.stamp != stamp:
            _forget()
            # Load again if the stamp changes meanwhile: a write between two of the queries leaves the copy
            # inconsistent.
            try:
                loaded = _load(stamp)
            except KeyError:
                if models.Revision.current_stamp() == stamp:
                    raise
                loaded = None
            stamp = models.Revision.current_stamp()
            if loaded is not None and loaded.stamp == stamp:
                _loaded = loaded
        return _loaded


def _forget() -> None:
    """Drop the old copy and collect it at once, so that its memory serves for the new one. It is full of cycles."""
    global _loaded
    if _loaded is not None:
        _loaded = None
        if gc.get_freeze_count():  # elsewhere than in a worker, this would scan all the code too
            gc.collect()


def private() -> Catalog:
    """Load a copy of the catalogue as a writer sees it inside its transaction. No other request may be given it."""
    return _load(uuid.uuid4())


def _load(stamp: uuid.UUID | None) -> Catalog:
    wording = Wording(models.Translation.objects.values_list("english", "spanish"))
    methods = {method.series_id: method for method in _worded(models.Method.objects.all(), wording)}
    series = {one.pk: SeriesData(one, methods.get(one.pk)) for one in _worded(models.Series.objects.all(), wording)}
    tables = {}
    for record in _worded(models.Table.objects.all(), wording):
        record.series = series[record.series_id].record
        tables[record.pk] = TableData(record, series[record.series_id])
        series[record.series_id].tables.append(tables[record.pk])
    columns = {column.pk: column for column in _worded(models.Column.objects.all(), wording)}
    for column in columns.values():
        tables[column.table_id].columns.append(column)
    for table_id, at, factor in models.FactorPoint.objects.values_list("table", "at", "factor"):
        tables[table_id].factors.append((at, factor))
    for note in _worded(models.Note.objects.all(), wording):
        tables[note.table_id].notes.append(note)
    rows, ratings = _load_rows(tables, columns), _load_ratings(tables)
    shared = sharer()
    for fix in models.Correction.objects.iterator():
        letter = columns[fix.column_id].letter if fix.column_id else str(fix.speed_rpm or "")
        target = rows[fix.row_id] if fix.row_id else ratings[fix.rating_id or 0]
        target.remarks.append(Remark(letter, Finding(fix.kind), fix.printed, shared(fix.reason), wording))
    parts = {part.code: part for one in series.values() for row in one.rows for part in row.parts}
    return Catalog(stamp, {one.record.slug: one for one in series.values()}, parts, wording)


def _worded(records: QuerySet[Record], wording: Wording) -> Iterator[Record]:
    shared = sharer()
    for record in records.iterator():
        for name in (one.attname for one in record._meta.concrete_fields):
            if isinstance(value := getattr(record, name), str):
                setattr(record, name, shared(value))
        record.wording = wording
        yield record


def _load_rows(tables: dict[int, TableData], columns: dict[int, models.Column]) -> dict[int, RowData]:
    shared, shared_value = sharer(), functools.cache(Value)
    rows = {}
    for pk, table_id, size in models.Row.objects.values_list("pk", "table", "size"):
        rows[pk] = RowData(pk, tables[table_id], shared(size))
        tables[table_id].rows.append(rows[pk])
    cells = models.Cell.objects.order_by("column__position", "column")
    for row_id, column_id, *value in _streamed(cells, "row", "column", "text", "number", "alt_number"):
        rows[row_id].values[columns[column_id].letter] = shared_value(*value)
    for row_id, closed, opened in models.StockLength.objects.values_list("row", "closed_mm", "open_mm"):
        rows[row_id].stock_lengths.append((shared(closed), shared(opened)))
    names = [field.name for field in fields(PartData)][2:]
    parts = models.Part.objects.order_by("column__position", "column")
    for row_id, column_id, pk, code, *values in _streamed(parts, "row", "column", *names):
        rows[row_id].parts.append(PartData(rows[row_id], columns[column_id], pk, code, *map(shared, values)))
    return rows


def _streamed(records: QuerySet[Any], *names: str) -> Iterator[tuple[Any, ...]]:
    """Iterate over these fields of the records.

    Fetched all at once, they would take more memory than the catalogue that is made of them.
    """
    return records.values_list(*names).iterator()


def _load_ratings(tables: dict[int, TableData]) -> dict[int, RatingData]:
    ratings = {}
    known = functools.cache(lambda series: {row.size for row in series.rows})
    for pk, table_id, sizes in models.Rating.objects.values_list("pk", "table", "sizes"):
        ratings[pk] = RatingData(tables[table_id].record, tuple(sizes_in(sizes, known(tables[table_id].series))))
        tables[table_id].ratings.append(ratings[pk])
    for rating_id, speed, torque in models.RatingPoint.objects.values_list("rating", "speed_rpm", "torque_nm"):
        ratings[rating_id].points.append((speed, torque))
    for table in tables.values():
        table.series.ratings.update(
            (size, rating) for rating in table.ratings if rating.points for size in rating.sizes
        )
    return ratings
