"""Most of a catalogue's figures and words stand many times. Kept once, they take far less memory."""

import functools
from collections.abc import Callable
from typing import Any


def sharer() -> Callable[[Any], Any]:
    """A function that gives back the first equal value that it saw. It forgets them all when it is dropped.

    >>> shared, first = sharer(), tuple("ab")
    >>> shared(first) is first is shared(tuple("ab")), shared(0.0), shared(False)
    (True, 0.0, False)
    """
    return functools.lru_cache(None, typed=True)(lambda value: value)
