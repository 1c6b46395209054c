"""Remembers what staff said that a sheet's columns mean, so that the next edition needs no questions."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from catalog.models import SheetMapping

_YEAR = re.compile(r"\b20[1-9][0-9]\b(?!\s*(?:rpm|min))")
_LEAST_LIKENESS = 0.7


@dataclass(frozen=True)
class Recalled:
    meaning: Any
    exact: bool  # False if a column has come or gone since, so that staff should see the reading again


def heading_key(heading: str) -> str:
    """A heading without what changes between editions. Case goes too, so a caller must tell `d` from `D` itself.

    >>> heading_key(" PVP  2027 ")
    'pvp'
    """
    return " ".join((_YEAR.sub("", heading).strip() or heading).casefold().split())


def remember(purpose: str, headings: Iterable[str], meaning: Any) -> None:
    """Store any JSON value for these headings. Call it in the transaction that saves the import."""
    keys = _keys(headings)
    earlier = SheetMapping.objects.filter(purpose=purpose)
    earlier.filter(pk__in=[one.pk for one in earlier if (one.headings, one.meaning) == (keys, meaning)]).delete()
    SheetMapping.objects.create(purpose=purpose, headings=keys, meaning=meaning)


def recall_all(purpose: str, headings: Iterable[str]) -> list[Recalled]:
    """What was stored for these headings in any order, or for nearly these: the likest first, then the latest."""
    keys = _keys(headings)
    rated = [(_likeness(keys, one.headings), one) for one in SheetMapping.objects.filter(purpose=purpose)]
    rated.sort(key=lambda pair: (pair[1].headings != keys, -pair[0]))
    return [Recalled(one.meaning, one.headings == keys) for likeness, one in rated if likeness >= _LEAST_LIKENESS]


def recall(purpose: str, headings: Iterable[str]) -> Recalled | None:
    return next(iter(recall_all(purpose, headings)), None)


def _keys(headings: Iterable[str]) -> list[str]:
    return sorted(heading_key(heading) for heading in headings if heading)


def _likeness(one: list[str], other: list[str]) -> float:
    return len({*one} & {*other}) / max(len({*one, *other}), 1)
