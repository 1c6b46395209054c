"""Near matches, for a query that finds nothing as typed: respell its words, then move or drop what still fails."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from catalog.search import kinds, query, sizes, spelling, text
from catalog.search.index import Index
from catalog.search.query import Term
from catalog.search.text import Word
from catalog.search.vocabulary import FILLERS

_NEAR_SHARE = 0.25
_INCH_FRACTION = re.compile(r"[0-9]{1,2}/(?:2|4|8|16|32)")
_LAST_NUMBER = re.compile(r"(m|.*x)([0-9]{1,6}(?:\.[0-9]{1,4})?)")


def repaired(index: Index, words: Sequence[Word]) -> tuple[list[Word], list[Term]]:
    """The nearest query that finds something, and its terms. Both are empty if there is none."""
    return mended(index, respelled(index, words))


def mended(index: Index, words: Sequence[Word]) -> tuple[list[Word], list[Term]]:
    """As `repaired`, for words that are already respelled."""
    shown = dict(enumerate(words))
    places, kept = index.everything, []
    for term in sorted(query.read(index, words), key=lambda term: _priority(index, term, words)):
        for word, attempt in _attempts(index, term, words[term.at[-1]]):
            if matching := attempt.among(places):
                places, shown[term.at[-1]] = matching, word
                kept.append(attempt)
                break
        else:
            shown = {at: word for at, word in shown.items() if at not in term.at}
    return _trimmed(shown, kept), kept


def is_code(word: Word) -> bool:
    """Whether a word has the look of an order code, and not that of a size or a duty."""
    if word.value or word.plain in kinds.KINDS:
        return False
    if text.size(word.plain) is not None:
        return len(word.plain) > 4 and word.plain.isdigit()
    is_size = re.fullmatch(r"m?[0-9]+(?:\.[0-9]+)?(?:x[0-9.]*)+|m[0-9]+", word.plain) and word.plain[-1] != "x"
    is_foreign = text.is_foreign(word) or _INCH_FRACTION.fullmatch(word.plain)
    return not (is_size or is_foreign) and any(sign.isdigit() for sign in word.plain)


def respelled(index: Index, words: Sequence[Word]) -> list[Word]:
    """The words, with each slip among those that match nothing corrected."""
    unknown = {at for term in query.read(index, words) if not term.among(index.everything) for at in term.at}
    spelled = (new for at, word in enumerate(words) for new in (_spelling(index, word) if at in unknown else [word]))
    return list(kinds.merged(list(spelled)))


def _spelling(index: Index, word: Word) -> list[Word]:
    meant = spelling.corrected(word.plain, index.spellings)
    return text.words(meant) if meant else [word]


def _priority(index: Index, term: Term, words: Sequence[Word]) -> int:
    """Rank a term by how much it matters to keep: the kind of part first, then its series, its size and the rest."""
    if any(key.startswith("form:") for key in term.keys):
        return 0
    if any(not term.keys.isdisjoint(entry.names) for entry in index.series):
        return 1
    return 3 if words[term.at[-1]].plain.isalpha() else 2


def _attempts(index: Index, term: Term, word: Word) -> Iterator[tuple[Word, Term]]:
    """The term as it is, then its stand-ins, the nearest first."""
    yield word, term
    if sizes.is_strict(word, term.measure):
        return
    if is_code(word):
        for place in index.codes.similar(word.plain):
            code = index.parts[place].code
            yield Word(code, text.fold(code)), Term(term.at, [(0, 1 << place)])
    elif term.number is not None:
        if term.measure in ("", "diameter"):
            yield word, replace(term, tiers=index.bored_to(term.number), is_bored=True)
        for near in _nearest(index, f"{term.measure}=", term.number):
            yield (
                Word(text.by(near), text.by(near)),
                query.number_term(index, term.at, term.measure, near, is_stock=True),
            )
    elif size := _LAST_NUMBER.fullmatch(word.plain):
        for near in _nearest(index, size[1], float(size[2])):
            key = size[1] + text.by(near)
            yield Word(key.replace("x", "×").upper(), key), Term(term.at, index.tiers(key))
        if section := size[1].rpartition("x")[0]:
            yield Word(section.replace("x", "×").upper(), section), Term(term.at, index.tiers(section))


def _nearest(index: Index, start: str, number: float) -> list[float]:
    sizes = (text.size(key.removeprefix(start)) for key in index.keys_from(start))
    near = [size for size in sizes if size and abs(size - number) <= _NEAR_SHARE * number]
    return sorted(near, key=lambda size: (abs(size - number), -size))


def _trimmed(shown: dict[int, Word], terms: list[Term]) -> list[Word]:
    """Return the query's kept words, without the small ones that led to a dropped word at either end."""
    used = [at for term in terms for at in term.at]
    return [
        word
        for at, word in shown.items()
        if at in used or (used and min(used) < at < max(used) and word.plain in FILLERS)
    ]
