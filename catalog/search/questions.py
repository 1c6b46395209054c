"""Asking about a figure with two meanings. A question is the query, rewritten so that it has one."""

import re
from collections.abc import Iterable, Iterator, Sequence

from catalog import figures
from catalog.search.query import Term
from catalog.search.text import Word
from catalog.terms import JOINT_FORMS

_MOST_QUESTIONS = 6
_SMALLEST_MM = 4


def inch_questions(words: Sequence[Word], terms: Sequence[Term]) -> list[str]:
    """No joint is as small as 1 or 2 mm, so beside one such a number may be inches, whatever else it matches."""
    if not any(term.forms & set(JOINT_FORMS) for term in terms):
        return []
    small = (term.at[-1] for term in terms if term.number and term.number < _SMALLEST_MM)
    return few(rewritten(words, at, one) for at in small for one in other_readings(words[at]))


def other_readings(word: Word) -> Iterator[str]:
    """What else a figure that found nothing may have meant."""
    if whole := re.fullmatch(r"(\d\d+) in", word.typed):
        yield f"{whole[1]} mm"
    elif re.fullmatch(r"\d+w", word.plain):
        yield f"{word.typed[:-1]} W"
    elif word.value is None and (readings := figures.readings(word.typed.removesuffix("mm"))):
        if 0 < (least := min(readings.values())) < _SMALLEST_MM and not word.typed.endswith("mm"):
            yield f"{word.typed} in"
        yield from (figures.to_type(number) for number in readings.values() if number != least)


def rewritten(words: Sequence[Word], at: int, instead: str) -> str:
    return " ".join(filter(None, (instead if place == at else word.typed for place, word in enumerate(words))))


def few(questions: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(questions))[:_MOST_QUESTIONS]
