"""The answer to a query that no part matches as typed."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import groupby

from catalog.search import duties, lacking, repair, sizes
from catalog.search.found import Found
from catalog.search.index import Index
from catalog.search.query import Term, ranked, read, split
from catalog.search.questions import few, other_readings, rewritten
from catalog.search.results import parts_at, series_named, told, written
from catalog.search.text import Profile, Word
from catalog.search.vocabulary import FILLERS
from catalog.snapshot import PartData
from catalog.terms import JOINT_FORMS

_MOST_NEAR_CODES = 12
_MOST_NEAREST = 6


def answer(index: Index, typed: str, words: Sequence[Word]) -> Found:
    terms = read(index, words)
    duty = duties.read(index, words, terms)
    if lacks := lacking.lacks(index, words, terms):
        kept = lacking.nearest(index, words, terms, lacks)
        named = {at for at, word in enumerate(words) if any(word.typed == lack.typed for lack in lacks)}
        advice = next(
            (str(lack.kind.advice) for lack in lacks for term in kept if lack.kind.key in term.keys and not term.at), ""
        )
        unused = _unused(words, named | _used(kept) | (duty.used if duty else set()))
        return _with_nearest(Found(lacks=lacks, advice=advice, unused=unused, duty=duty), index, words, kept)
    found = _near(index, typed, words, terms)
    if duty is None:
        return found
    questions = [rewritten(words, at, instead) for at, instead in duty.choices]
    if not duty.has_load:
        return replace(found, duty=duty)
    if not any(term.forms for term in terms):
        found = Found()
    unused = _unused(words, duty.used)
    return Found(
        found.parts, found.series, None, found.near, found.reading, unused, duty=duty, questions=few(questions)
    )


def _near(index: Index, typed: str, words: Sequence[Word], terms: Sequence[Term]) -> Found:
    questions = few(rewritten(words, at, one) for at, word in enumerate(words) for one in other_readings(word))
    if len(words) != 1 or not repair.is_code(words[0]):
        reading, kept = repair.mended(index, words)
        used = _used(kept)
        if unmet := [
            term.at[-1]
            for term in terms
            if sizes.is_strict(words[term.at[-1]], term.measure) and term.at[-1] not in used
        ]:
            return _without_size(index, words, terms, kept, unmet)
        if places := ranked(index, kept):
            found = Found(parts_at(index, places), series_named(index, kept, places))
            if reading != split(index, typed):
                found = replace(found, near=True, reading=written(reading))
            return told(replace(found, unused=_unused(words, used), questions=questions), index, words, kept)
    similar = index.codes.similar(typed)[:_MOST_NEAR_CODES] if any(map(repair.is_code, words)) else []
    return Found(parts_at(index, similar), near=bool(similar), questions=questions)


def _without_size(
    index: Index, words: Sequence[Word], terms: Sequence[Term], kept: list[Term], unmet: list[int]
) -> Found:
    """Answer a query whose inch size or spline nothing has. Other parts in that size are offered as questions."""
    failed = [term for term in terms if term.at[-1] in unmet]
    questions = []
    if all(term.forms & set(JOINT_FORMS) for term in kept if term.forms):
        questions += [words[term.at[-1]].typed for term in failed if term.tiers]
    questions += [rewritten(words, at, one) for at in unmet for one in other_readings(words[at])]
    unused = _unused(words, _used([*kept, *failed]))
    for at in unmet:
        if isinstance(profile := words[at].value, Profile):
            kept = [*kept, Term((at,), index.near_splines(profile))]
    found = Found(unmet=[words[at].typed for at in unmet], unused=unused, questions=few(questions))
    return _with_nearest(found, index, words, kept)


def _with_nearest(found: Found, index: Index, words: Sequence[Word], terms: Sequence[Term]) -> Found:
    """Add the series that the terms lead to. Parts are named only where a size picks them out, one of each row."""
    places = ranked(index, terms)
    series = [index.series[at].series for at in dict.fromkeys(map(index.series_at.__getitem__, places))]
    is_sized = any(term.number or isinstance(words[at].value, Profile) for term in terms for at in term.at)
    by_row: dict[object, PartData] = {}
    for part in parts_at(index, places) if is_sized else ():
        by_row.setdefault(part.row, part)
    found = replace(found, nearest=list(by_row.values())[:_MOST_NEAREST], nearest_series=series[:_MOST_NEAREST])
    return told(found, index, words, terms)


def _used(terms: Iterable[Term]) -> set[int]:
    return {at for term in terms for at in term.at}


def _unused(words: Sequence[Word], used: set[int]) -> list[str]:
    """The runs of words that had no say, less the little ones."""
    runs = groupby(enumerate(words), lambda pair: pair[0] in used or pair[1].plain in FILLERS)
    return [written(word for _at, word in run) for is_used, run in runs if not is_used]
