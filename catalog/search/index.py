"""The inverted index: from each key to the parts that have it, by cost."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import islice, takewhile
from typing import NamedTuple

from catalog.search import features, text, vocabulary
from catalog.search.codes import Codes
from catalog.snapshot import Catalog, PartData, SeriesData, TableData, per_revision
from catalog.terms import Kind, Role

# A cost, and the parts that match at that cost, by their place in `Index.parts`. The sets are shared: read only.
Tier = tuple[int, set[int]]


class SeriesEntry(NamedTuple):
    series: SeriesData
    names: set[str]
    places: set[int]


class Index:
    def __init__(self, catalog: Catalog) -> None:
        self.parts = [part for part in catalog.parts.values() if not part.withdrawn]
        self.everything = set(range(len(self.parts)))
        self.codes = Codes(catalog, self.parts)
        self.series: list[SeriesEntry] = []
        self.spellings: dict[str, str] = {}
        self._places = {part.code: place for place, part in enumerate(self.parts)}
        self._postings: dict[str, dict[int, set[int]]] = defaultdict(lambda: defaultdict(set))
        self._ranges: dict[features.ShaftRange, set[int]] = defaultdict(set)
        for series in catalog.series.values():
            self._add_series(series)
        self.series_at = {place: at for at, entry in enumerate(self.series) for place in entry.places}
        self.makers = {name for series in catalog.series.values() for name in text.stems(series.record.maker)}
        self.spellings |= vocabulary.SPELLINGS
        names = (name for entry in self.series for name in entry.names)
        self._keys = sorted({*self._postings, *names})
        self.phrases = {key for key in self._keys if ":" not in key and "=" not in key}
        self.phrases |= {*vocabulary.SYNONYMS, *vocabulary.MEASURES}
        self._phrases = sorted(self.phrases)

    def _add_series(self, series: SeriesData) -> None:
        places = self._on_sale(part for row in series.rows for part in row.parts)
        self.series.append(SeriesEntry(series, features.series_names(series), places))
        for table in series.of_kind(Kind.PARTS):
            self._add_table(table)

    def _add_table(self, table: TableData) -> None:
        parts = [part for row in table.rows for part in row.parts if not part.withdrawn]
        self._add(features.table_features(table), self._on_sale(parts))
        for part in parts:
            self._add(features.part_features(part), {self._places[part.code]})
            if (cover := part.value(Role.COVER)) and cover.text in self._places:
                self._add(features.cover_features(part), {self._places[cover.text]})
        for span, row in features.shaft_ranges(table):
            self._ranges[span] |= self._on_sale(row.parts)
            self._add([("shaft=", features.WEAK)], self._on_sale(row.parts))
        prose = [prose for prose, _cost in features.table_texts(table)]
        prose += [variant.stored("meaning") for variant in table.variants]
        prose += [features.in_spanish(table.record, one) for one in prose]
        self.spellings |= {
            word.plain: word.typed.lower() for word in text.words(" ".join(prose)) if word.plain.isalpha()
        }

    def _add(self, found: Iterable[features.Feature], places: set[int]) -> None:
        for key, cost in found:
            self._postings[key][cost] |= places

    def _on_sale(self, parts: Iterable[PartData]) -> set[int]:
        return {self._places[part.code] for part in parts if not part.withdrawn}

    def tiers(self, key: str, extra_cost: int = 0) -> list[Tier]:
        return [(cost + extra_cost, places) for cost, places in self._postings.get(key, {}).items()]

    def for_shaft(self, diameter: float) -> list[Tier]:
        return [(features.FAIR, places) for span, places in self._ranges.items() if span.holds(diameter)]

    def keys_from(self, start: str) -> Iterator[str]:
        return _starting(self._keys, start)

    def phrases_from(self, start: str) -> Iterator[str]:
        return _starting(self._phrases, start)


def _starting(ordered: list[str], start: str) -> Iterator[str]:
    return takewhile(lambda one: one.startswith(start), islice(ordered, bisect_left(ordered, start), None))


@per_revision
def index_of(catalog: Catalog) -> Index:
    return Index(catalog)
