"""Work that is done once per revision and language, and only when a page first needs it."""

import functools
from collections.abc import Callable, Hashable
from typing import Any, Concatenate, ParamSpec, TypeVar

from django.utils.translation import get_language

from catalog.snapshot import Catalog, SeriesData, TableData, per_revision

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")
Subject = TypeVar("Subject", bound=SeriesData | TableData)

_SERIES_KEPT = 50  # each language counts


@per_revision
def _store(catalog: Catalog) -> dict[Hashable, Any]:
    return {}


def prepared(
    prepare: Callable[Concatenate[Catalog, Arguments], Result],
) -> Callable[Concatenate[Catalog, Arguments], Result]:
    """Cache a function's results until the catalogue changes, by language and arguments.

    Nothing is evicted, so the arguments must come from the catalogue and never from what a visitor types.
    """

    @functools.wraps(prepare)
    def cached(catalog: Catalog, /, *args: Arguments.args, **kwargs: Arguments.kwargs) -> Result:
        key = (prepare, get_language(), args, tuple(kwargs.items()))
        return _once(_store(catalog), key, lambda: prepare(catalog, *args, **kwargs))

    return cached


@per_revision
def _shelves(catalog: Catalog) -> Callable[[SeriesData, str | None], dict[Hashable, Any]]:
    return functools.lru_cache(_SERIES_KEPT)(lambda _series, _language: {})


def with_series(
    prepare: Callable[Concatenate[Catalog, Subject, Arguments], Result],
) -> Callable[Concatenate[Catalog, Subject, Arguments], Result]:
    """Cache as `prepared` does, for a series or one of its tables. Only the most recently read series are kept."""

    @functools.wraps(prepare)
    def cached(catalog: Catalog, subject: Subject, /, *args: Arguments.args, **kwargs: Arguments.kwargs) -> Result:
        shelf = _shelves(catalog)(subject.series if isinstance(subject, TableData) else subject, get_language())
        key = (prepare, subject, args, tuple(kwargs.items()))
        return _once(shelf, key, lambda: prepare(catalog, subject, *args, **kwargs))

    return cached


def _once(store: dict[Hashable, Any], key: Hashable, make: Callable[[], Result]) -> Result:
    result: Result = store[key] if key in store else store.setdefault(key, make())
    return result
