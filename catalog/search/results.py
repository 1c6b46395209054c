"""From the places that a query matched to what a search returns."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from catalog.search import kinds, lacking, sizes
from catalog.search.found import Found
from catalog.search.index import Index
from catalog.search.query import Term
from catalog.search.text import Word
from catalog.snapshot import PartData, SeriesData
from catalog.values.reading import Reading


def parts_at(index: Index, places: Iterable[int], first: PartData | None = None) -> list[PartData]:
    parts = [index.parts[place] for place in dict.fromkeys(places)]
    return [first, *(part for part in parts if part is not first)] if first else parts


def series_named(index: Index, terms: Sequence[Term], places: Sequence[int]) -> list[SeriesData]:
    """Return the series that a term names, in the order of their best part.

    After them come those with no parts that every term names.
    """
    empty = (entry for entry in index.series if not entry.places and all(term.keys & entry.names for term in terms))
    holding = (index.series[at] for at in dict.fromkeys(map(index.series_at.__getitem__, places)))
    return [entry.series for entry in (*holding, *empty) if any(term.keys & entry.names for term in terms)]


def written(words: Iterable[Word]) -> str:
    return " ".join(word.typed for word in words)


def told(found: Found, index: Index, words: Sequence[Word], terms: Sequence[Term]) -> Found:
    """Add how the sizes were read, and that a word for a cross was taken for the whole joint."""
    converted = [
        (word.typed, float(word.plain))
        for word in words
        if isinstance(word.value, Reading) and word.plain != sizes.UNMATCHABLE
    ]
    shafts_mm = list(dict.fromkeys(term.number for term in terms if term.is_bored and term.number))
    found = replace(found, converted=converted, shafts_mm=shafts_mm, by_spline=any(term.is_spline for term in terms))
    if any(term.is_reached for term in terms) and any(part.row.stock_lengths for part in found.parts):
        found = replace(found, by_travel=True)
    if found.parts and lacking.may_mean_a_cross(words) and not index.tiers(kinds.CROSS.key):
        return replace(found, lacks=[lacking.Lack(kinds.CROSS, "")], advice=str(kinds.WHOLE_JOINTS))
    return found
