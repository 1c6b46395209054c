"""Queries for what the catalogue does not have, and what is nearest to it."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from catalog import bitsets
from catalog.search import kinds, sizes, text
from catalog.search.index import Index
from catalog.search.kinds import CROSS, INCH_SPLINE, INVOLUTE, KINDS, Kind
from catalog.search.query import Term
from catalog.search.text import Profile, Word
from catalog.terms import JOINT_FORMS

_MODULE = re.compile(r"[wn]\d+x\d(?:\.\d+)?(?:x.*)?")  # DIN 5480's W25×1.25×18
_PITCH = re.compile(r"8/16|12/24|16/32|20/40|24/48|32/64")
_BEARING = re.compile(r"(?:6[0-9]{2,4}|[23][0-9]{4})(?:2rs|zz|2z)?")  # the ISO numbers, such as 6205 and 30206
_BEARING_WORDS = frozenset(text.stems("bearing rodamiento cojinete"))
_SWING = 1.3  # a joint is up to this much wider than the span of its cross


class Lack(NamedTuple):
    kind: Kind
    typed: str


def lacks(index: Index, words: Sequence[Word], terms: Sequence[Term]) -> list[Lack]:
    """The kinds that a query asks for, and of which nothing is on sale."""
    asked = {kind: word.typed for word in reversed(words) if (kind := _kind(index, words, terms, word))}
    has_family = any(term.forms for term in terms)
    return [
        Lack(kind, typed)
        for kind, typed in reversed(asked.items())
        if (kind is INCH_SPLINE or not index.tiers(kind.key)) and not (has_family and kind in kinds.PRODUCTS)
    ]


def may_mean_a_cross(words: Sequence[Word]) -> bool:
    stems = {text.stem(word.plain) for word in words}
    return bool(stems & kinds.CROSS_WORDS) and not stems & kinds.JOINT_WORDS


def _kind(index: Index, words: Sequence[Word], terms: Sequence[Term], word: Word) -> Kind | None:
    term = next((term for term in terms if words[term.at[-1]] is word), None)
    if term is None:
        return None
    if word.plain in KINDS:
        return None if term.tiers else KINDS[word.plain]
    if word.plain in kinds.CROSS_SERIES and word.typed.isdigit() and not term.measure:
        return CROSS if word.plain not in index.phrases else None
    if may_mean_a_cross(words) and _span(words, word):
        return CROSS if len(term.at) == 1 and (term.number or not term.among(index.joints)) else None
    if term.among(index.everything):
        return None
    if _BEARING.fullmatch(word.plain) and any(text.stem(one.plain) in _BEARING_WORDS for one in words):
        return kinds.ROLLING_BEARING
    if _MODULE.fullmatch(word.plain):
        return INVOLUTE
    is_compound = word.plain == sizes.UNMATCHABLE and word.value is None
    is_inch = isinstance(word.value, Profile) and word.value.is_inch
    if is_inch or _PITCH.fullmatch(word.plain) or (is_compound and any(one.is_spline for one in terms)):
        return INCH_SPLINE
    if may_mean_a_cross(words) and (is_compound or text.pair(word.plain)):
        return CROSS
    about_joints = all(set(JOINT_FORMS) & one.forms for one in terms if one.forms)
    return CROSS if about_joints and not term.number and _span(words, word) else None


def _span(words: Sequence[Word], word: Word) -> float | None:
    """The span of a cross, if a size has the proportions of cap × span. The sign between them may be left out."""
    before = next((one for one, other in pairwise(words) if other is word), word)
    cap, span = sorted(sizes.pair_mm(word) or (text.size(before.plain) or 0, text.size(word.plain) or 0))
    return span if cap >= 15 and 2.3 <= span / cap <= 4 else None


def nearest(index: Index, words: Sequence[Word], terms: Sequence[Term], found: Sequence[Lack]) -> list[Term]:
    """The terms that lead to the nearest parts: what stands in for the kind, and all else that it can meet.

    A bare number is passed over, since it is likelier the other product's model than a size of ours.
    """
    kind = min((lack.kind for lack in found), key=lambda kind: (not kind.nearest, kind in kinds.MAKERS))
    if not kind.nearest:
        return []
    others = [term for term in terms if term.forms and not term.forms & set(JOINT_FORMS)]
    stand_in = Term((), [tier for key in kind.nearest for tier in index.tiers(key)], {kind.key})
    told = [term for term in terms if term not in others and not _is_bare(term, words)]
    if kind is INCH_SPLINE:
        profiles = ((at, word.value) for at, word in enumerate(words) if isinstance(word.value, Profile))
        told += [Term((at,), index.near_splines(profile)) for at, profile in profiles if profile.is_inch]
    else:
        told = [term for term in told if not isinstance(words[term.at[-1]].value, Profile)]
    places, kept = index.everything, []
    for term in (*others, stand_in, *told, *(_around_cross(index, words) if kind is CROSS else ())):
        if matching := term.among(places):
            places = matching
            kept.append(term)
    return kept


def _is_bare(term: Term, words: Sequence[Word]) -> bool:
    word = words[term.at[-1]]
    return term.number is not None and not term.measure and word.value is None and not word.typed.endswith("mm")


def _around_cross(index: Index, words: Sequence[Word]) -> Iterator[Term]:
    """Joints that are about as large as one with this cross, the smallest first."""
    for at, word in enumerate(words):
        if span := _span(words, word):
            by_size: dict[int, list[int]] = {}
            for place, part in enumerate(index.parts):
                if part.table.form in JOINT_FORMS and span <= (part.outer_diameter_mm or 0) <= _SWING * span:
                    by_size.setdefault(round(part.outer_diameter_mm or 0), []).append(place)
            yield Term((at,), [(size, bitsets.bits(places)) for size, places in by_size.items()], number=span)
