"""The inverted index: from each key to the parts that have it, by cost."""

from array import array
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice, takewhile
from typing import NamedTuple, TypeVar

from catalog.bitsets import Bits, bits, union
from catalog.parts.bores_to_order import bored_range_mm, is_same_size
from catalog.parts.tubes_and_splines import Spline, spline
from catalog.rules.reading import holds_only_rules
from catalog.search import features, kinds, text, vocabulary
from catalog.search.codes import Codes
from catalog.search.text import Profile
from catalog.snapshot import Catalog, PartData, SeriesData, TableData, per_revision
from catalog.terms import JOINT_FORMS, Kind, Role

# A cost, and the parts that match at that cost, by their place in `Index.parts`.
Tier = tuple[int, Bits]

Shared = TypeVar("Shared")

_SAME_SPLINE_MM = 0.05  # tables print 1-3/8 in as 34.9
_FEW = 64  # up to this many places are kept as a list, which is smaller than a bit for every part


class SeriesEntry(NamedTuple):
    series: SeriesData
    names: set[str]
    places: Bits


class _Gathered:
    """What the catalogue says of each part, on its way into the index."""

    def __init__(self, catalog: Catalog, parts: Sequence[PartData]) -> None:
        self.postings: dict[features.Feature, array[int]] = defaultdict(lambda: array("I"))
        self.ranges: dict[features.ShaftRange, list[int]] = defaultdict(list)
        self.spellings: dict[str, str] = {}
        self._places = {part.code: place for place, part in enumerate(parts)}
        for series in catalog.series.values():
            for table in series.of_kind(Kind.PARTS):
                self._add_table(table)

    def _add_table(self, table: TableData) -> None:
        parts = [part for row in table.rows for part in row.parts if not part.withdrawn]
        self._add(features.table_features(table), self.on_sale(parts))
        for part in parts:
            self._add(features.part_features(part), [self._places[part.code]])
            if (cover := part.value(Role.COVER)) and cover.text in self._places:
                self._add(features.cover_features(part), [self._places[cover.text]])
        for span, row in features.shaft_ranges(table):
            self.ranges[span] += self.on_sale(row.parts)
            self._add([("shaft=", features.WEAK)], self.on_sale(row.parts))
        prose = [prose for prose, _cost in features.table_texts(table)]
        prose += [variant.stored("meaning") for variant in table.variants]
        prose += [features.in_spanish(table.record, one) for one in prose]
        self.spellings |= {
            word.plain: word.typed.lower() for word in text.words(" ".join(prose)) if word.plain.isalpha()
        }

    def _add(self, found: Iterable[features.Feature], places: list[int]) -> None:
        for feature in dict.fromkeys(found):
            self.postings[feature].extend(places)

    def on_sale(self, parts: Iterable[PartData]) -> list[int]:
        return [self._places[part.code] for part in parts if not part.withdrawn]


class Index:
    def __init__(self, catalog: Catalog) -> None:
        self.parts = [part for part in catalog.parts.values() if not part.withdrawn]
        self.everything: Bits = (1 << len(self.parts)) - 1
        self.codes = Codes(catalog, self.parts)
        gathered = _Gathered(catalog, self.parts)
        self.series: list[SeriesEntry] = []
        self.series_at = [0] * len(self.parts)
        products = [series for series in catalog.series.values() if not holds_only_rules(series)]
        for at, series in enumerate(products):
            places = gathered.on_sale(part for row in series.rows for part in row.parts)
            self.series.append(SeriesEntry(series, features.series_names(series), bits(places)))
            for place in places:
                self.series_at[place] = at
        self._postings: dict[str, list[tuple[int, Bits | array[int]]]] = {}
        for (key, cost), having in gathered.postings.items():
            self._postings.setdefault(key, []).append((cost, having if len(having) <= _FEW else bits(having)))
        self._ranges = {span: bits(places) for span, places in gathered.ranges.items()}
        self.makers = {name for series in products for name in text.stems(series.record.maker)}
        self.spellings = kinds.SPELLINGS | gathered.spellings | vocabulary.SPELLINGS
        self._bored = _grouped(bored_range_mm(catalog, part) for part in self.parts)
        self._lengths = _grouped(tuple(part.row.stock_lengths) for part in self.parts)
        self._bores = {float(key[5:]): key for key in self._postings if key.startswith("bore=") and key[5:]}
        self.joints = union(places for form in JOINT_FORMS for _cost, places in self.tiers(f"form:{form}"))
        self._splines = _with_teeth(_grouped(spline(part.row) for part in self.parts))
        self.spline_sizes = frozenset(one.major_mm for one, places in self._splines if places & ~self.joints)
        names = (name for entry in self.series for name in entry.names)
        self._keys = sorted({*self._postings, *names})
        self.phrases = {key for key in self._keys if ":" not in key and "=" not in key}
        self.phrases |= {*vocabulary.SYNONYMS, *vocabulary.MEASURES}
        self._phrases = sorted(self.phrases)

    def tiers(self, key: str, extra_cost: int = 0) -> list[Tier]:
        return [
            (cost + extra_cost, places if isinstance(places, int) else bits(places))
            for cost, places in self._postings.get(key, ())
        ]

    def for_shaft(self, diameter: float) -> list[Tier]:
        return [(features.FAIR, places) for span, places in self._ranges.items() if span.holds(diameter)]

    def stock_bore(self, diameter: float) -> list[Tier]:
        """The parts with this bore, as far as a table's two decimals can tell."""
        return [tier for bore, key in self._bores.items() if is_same_size(bore, diameter) for tier in self.tiers(key)]

    def bored_to(self, diameter: float) -> list[Tier]:
        """The joints that their maker bores to this size. The nearer the standard bore, the better."""
        spans = sorted((span for span in self._bored if span[0] <= diameter <= span[1]), key=lambda span: span[1])
        return [(features.REMOTE * (rank + 1), self._bored[span]) for rank, span in enumerate(spans)]

    def reaching(self, shortest: float, longest: float) -> Bits:
        """The telescopic shafts of which one stock length closes to the one and extends to the other."""
        return union(
            places
            for stock, places in self._lengths.items()
            if any(closed <= shortest and longest <= opened for closed, opened in stock)
        )

    def with_spline(self, wanted: Profile) -> list[Tier]:
        """Spline shafts and hubs of this profile, then the telescopic shafts that slide on it."""
        found = union(places for one, places in self._splines if _has_profile(one, wanted))
        # An inch spline is asked for to fit another machine, which a shaft's sliding spline never does.
        sliding = 0 if wanted.is_inch else found & self.joints
        tiers = ((features.BEST, found & ~self.joints), (features.WEAK, sliding))
        return [(cost, places) for cost, places in tiers if places]

    def near_splines(self, wanted: Profile) -> list[Tier]:
        """Spline shafts and hubs, by how near they are to a profile in diameter, or else in teeth."""
        return [
            (
                round(
                    abs(one.major_mm - wanted.major_mm if wanted.major_mm else (one.teeth or 0) - (wanted.teeth or 0))
                ),
                places & ~self.joints,
            )
            for one, places in self._splines
        ]

    def keys_from(self, start: str) -> Iterator[str]:
        return _starting(self._keys, start)

    def phrases_from(self, start: str) -> Iterator[str]:
        return _starting(self._phrases, start)


def _grouped(values: Iterable[Shared | None]) -> dict[Shared, Bits]:
    """The places of the parts that share each value."""
    places: dict[Shared, list[int]] = defaultdict(list)
    for place, value in enumerate(values):
        if value:
            places[value].append(place)
    return {value: bits(some) for value, some in places.items()}


def _with_teeth(splines: dict[Spline, Bits]) -> list[tuple[Spline, Bits]]:
    """A hub's table gives only the two diameters. It is found by the teeth of the shafts that have them."""
    teeth = {one[:2]: one.teeth for one in splines if one.teeth}
    return [(one._replace(teeth=one.teeth or teeth.get(one[:2])), places) for one, places in splines.items()]


def _has_profile(one: Spline, wanted: Profile) -> bool:
    pairs = ((one.teeth, wanted.teeth), (one.minor_mm, wanted.minor_mm), (one.major_mm, wanted.major_mm))
    return all(asked is None or abs((own or 0) - asked) < _SAME_SPLINE_MM for own, asked in pairs)


def _starting(ordered: list[str], start: str) -> Iterator[str]:
    return takewhile(lambda one: one.startswith(start), islice(ordered, bisect_left(ordered, start), None))


@per_revision
def index_of(catalog: Catalog) -> Index:
    return Index(catalog)
