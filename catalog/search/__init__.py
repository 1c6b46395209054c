"""The search box: codes however typed, the trade's words in English and Spanish, and near matches for a slip.

A query is read as terms (`query`), which the `vocabulary` turns into keys of an inverted `index` of each
part's `features`. If no part matches every term, `repair` finds the nearest query that has a match.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from catalog import bitsets
from catalog.search import repair, text
from catalog.search.index import Index, index_of
from catalog.search.query import Term, ranked, read, split
from catalog.search.text import Word
from catalog.snapshot import Catalog, PartData, SeriesData

__all__ = ["Found", "near_codes", "search"]

_MOST_CHARACTERS = 200
_MOST_WORDS = 16
_MOST_NEAR_CODES = 12


@dataclass(frozen=True)
class Found:
    parts: list[PartData] = field(default_factory=list)  # best first; a withdrawn one only by its exact code
    series: list[SeriesData] = field(default_factory=list)  # those whose name or family matches
    exact: PartData | None = None  # the part whose code the query is
    near: bool = False  # nothing matched as typed, and these are near matches
    reading: str = ""  # the query that was answered, if words were respelled or dropped


def search(catalog: Catalog, query: str) -> Found:
    index = index_of(catalog)
    typed, is_cut = _shortened(query)
    words = split(index, typed)
    is_cut, words = is_cut or len(words) > _MOST_WORDS, words[:_MOST_WORDS]
    exact = None if is_cut else index.codes.exact(typed)
    terms = read(index, words)
    # A single word is tried as a code among its other meanings; several may be a code typed with spaces.
    by_code = bitsets.places(index.codes.headed(typed) or index.codes.begun(typed)) if len(words) > 1 else []
    places = [*by_code, *ranked(index, terms)]
    parts, series = _parts(index, places, exact), _series(index, terms, places)
    if parts or series:
        return Found(parts, series, exact, reading=_written(words) if is_cut else "")
    return _near(index, typed, words)


def near_codes(catalog: Catalog, code: str, limit: int = 6) -> list[PartData]:
    """The parts that an unknown code may have meant, the likeliest first."""
    index = index_of(catalog)
    typed, _is_cut = _shortened(code)
    found = search(catalog, typed)
    similar = _parts(index, index.codes.similar(typed))
    # A near match that lost or replaced a whole word is a worse guess than a code that looks the same.
    is_sound = not found.near or len(split(index, found.reading)) >= max(len(split(index, typed)), 2)
    parts = [*found.parts, *similar] if is_sound or not (similar or typed.isdigit()) else similar
    return list(dict.fromkeys(parts))[: max(limit, 0)]


def _shortened(query: str) -> tuple[str, bool]:
    query = query.strip()
    return text.tidy(query[:_MOST_CHARACTERS]), len(query) > _MOST_CHARACTERS


def _near(index: Index, typed: str, words: Sequence[Word]) -> Found:
    if len(words) != 1 or not repair.is_code(words[0]):
        reading, terms = repair.repaired(index, words)
        if places := ranked(index, terms):
            return Found(_parts(index, places), _series(index, terms, places), near=True, reading=_written(reading))
    similar = index.codes.similar(typed)[:_MOST_NEAR_CODES] if any(map(repair.is_code, words)) else []
    return Found(_parts(index, similar), near=bool(similar))


def _parts(index: Index, places: Iterable[int], first: PartData | None = None) -> list[PartData]:
    parts = [index.parts[place] for place in dict.fromkeys(places)]
    return [first, *(part for part in parts if part is not first)] if first else parts


def _series(index: Index, terms: Sequence[Term], places: Sequence[int]) -> list[SeriesData]:
    """Return the series that a term names, in the order of their best part.

    After them come those with no parts that every term names.
    """
    empty = (entry for entry in index.series if not entry.places and all(term.keys & entry.names for term in terms))
    holding = (index.series[at] for at in dict.fromkeys(map(index.series_at.__getitem__, places)))
    return [entry.series for entry in (*holding, *empty) if any(term.keys & entry.names for term in terms)]


def _written(words: Iterable[Word]) -> str:
    return " ".join(word.typed for word in words)
