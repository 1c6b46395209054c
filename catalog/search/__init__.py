"""The search box: codes however typed, the trade's words in English and Spanish, and near matches for a slip.

A query is read as terms (`query`), which the `vocabulary` turns into keys of an inverted `index` of each
part's `features`. If no part matches every term, the query may ask for what is `lacking`, or state one of the
selector's `duties`. Otherwise `repair` finds the nearest query that has a match.
"""

from collections.abc import Sequence
from dataclasses import replace

from catalog import bitsets
from catalog.parts.price_list import with_item_number
from catalog.search import kinds, lacking, repair, sizes, text, unmatched
from catalog.search.found import Found
from catalog.search.index import Index, index_of
from catalog.search.query import Term, ranked, read, split
from catalog.search.questions import inch_questions
from catalog.search.results import parts_at, series_named, told, written
from catalog.search.text import Word
from catalog.snapshot import Catalog, PartData

__all__ = ["Found", "near_codes", "search"]

_MOST_CHARACTERS = 200
_MOST_WORDS = 16


def search(catalog: Catalog, query: str) -> Found:
    """The firm's own item number leads straight to its part only if the query means nothing else."""
    found = _search_catalogue(catalog, query)
    holders = with_item_number(catalog, query.strip()[:_MOST_CHARACTERS])
    if not holders or holders == [found.exact]:
        return found
    others = [] if found.near or found.shafts_mm else found.parts
    parts = list(dict.fromkeys([*filter(None, [found.exact]), *holders, *others]))
    return Found(parts, exact=parts[0] if len(parts) == 1 else None, by_item_number=holders)


def _search_catalogue(catalog: Catalog, query: str) -> Found:
    index = index_of(catalog)
    typed, is_cut = _shortened(query)
    words = split(index, typed)
    is_cut, words = is_cut or len(words) > _MOST_WORDS, words[:_MOST_WORDS]
    exact = None if is_cut else index.codes.exact(typed)
    if exact and all(map(sizes.is_inch, words)) and typed != exact.code:
        exact = None  # 3/4" is not the code 34
    terms = read(index, words)
    # A single word is tried as a code among its other meanings; several may be a code typed with spaces.
    by_code = bitsets.places(index.codes.headed(typed) or index.codes.begun(typed)) if len(words) > 1 else []
    places = [*by_code, *ranked(index, terms)]
    parts, series = parts_at(index, places, exact), series_named(index, terms, places)
    if exact:
        return Found(parts, series, exact)
    if (parts or series) and not _names_cross_series(index, words, terms):
        found = Found(parts, series, reading=written(words) if is_cut else "", questions=inch_questions(words, terms))
        found = told(found, index, words, terms)
    else:
        found = unmatched.answer(index, typed, repair.respelled(index, words))
    if is_cut and found.duty:
        found = replace(found, unused=[*found.unused, "…"])
    return found


def near_codes(catalog: Catalog, code: str, limit: int = 6) -> list[PartData]:
    """The parts that an unknown code may have meant, the likeliest first."""
    index = index_of(catalog)
    typed, _is_cut = _shortened(code)
    found = search(catalog, typed)
    similar = parts_at(index, index.codes.similar(typed))
    # A near match that lost or replaced a whole word is a worse guess than a code that looks the same.
    is_sound = not found.near or len(split(index, found.reading)) >= max(len(split(index, typed)), 2)
    is_sound &= not found.shafts_mm  # a joint that can be bored to a number is no guess at a code
    parts = [*found.parts, *similar] if is_sound or not (similar or typed.isdigit()) else similar
    return list(dict.fromkeys(parts))[: max(limit, 0)]


def _shortened(query: str) -> tuple[str, bool]:
    query = query.strip()
    return text.tidy(query[:_MOST_CHARACTERS]), len(query) > _MOST_CHARACTERS


def _names_cross_series(index: Index, words: Sequence[Word], terms: Sequence[Term]) -> bool:
    """Whether a number such as 1310 is a series of crosses, though some part happens to be that long."""
    return any(word.plain in kinds.CROSS_SERIES for word in words) and bool(lacking.lacks(index, words, terms))
