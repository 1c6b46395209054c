"""Counts the steps of a quote's workings, and keeps only as many in memory as a page or a PDF can show."""

from collections.abc import Iterable, Iterator
from typing import Any

MOST_STEPS = 5000  # about 2 MB of HTML; the page of a quote with more shows one line's working at a time

FrozenLine = dict[str, Any]


def counted(lines: Iterable[FrozenLine]) -> Iterator[tuple[FrozenLine, int]]:
    """Each line with the length of its working, in which each phase, check and printed table also counts as a step."""
    for line in lines:
        if not line["sizing"]:
            yield line, 0
            continue
        working = line["sizing"]["working"]
        connection = line["sizing"].get("connection") or {"load_steps": [], "checks": []}
        groups = (*working["phases"], *working["checks"], *connection["checks"])
        steps = [*working["duty_steps"], *working["further_steps"], *connection["load_steps"]]
        steps += (step for one in groups for step in one["steps"])
        yield line, len(groups) + len(steps) + sum(bool(step["table"]) for step in steps)


def subject(line: FrozenLine) -> tuple[object, ...]:
    """All that a line's working depends on. A typed bore changes the connection, and an offer freezes its own later."""
    return line["code"], line["calculator"], line["duty"], line["bore_mm"], line.get("is_offers")


def thinned(lines: Iterable[FrozenLine], opened: int | None) -> Iterator[tuple[FrozenLine, int]]:
    """As `counted`, but past `MOST_STEPS` a line's working is None, unless the line is the `opened` one.

    A PDF prints no working twice, so for the first line with each part and duty, only the other such lines count.
    """
    total, distinct, seen = 0, 0, set()
    for number, (line, steps) in enumerate(counted(lines), start=1):
        key = subject(line)
        is_first = key not in seen
        seen.add(key)
        total += steps
        distinct += steps if is_first else 0
        if line["sizing"] and number != opened and (distinct if is_first else total) > MOST_STEPS:
            line = line | {"sizing": line["sizing"] | {"working": None, "connection": None}}
        yield line, steps
