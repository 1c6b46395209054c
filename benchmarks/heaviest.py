"""The time and memory that the heaviest public requests take, against their limits."""

from collections import defaultdict
from collections.abc import Iterator
from random import Random
from typing import NamedTuple

from benchmarks import heavy_requests, processes
from benchmarks.memory import MOST_MEGABYTES
from benchmarks.paths import LANGUAGES, Request
from benchmarks.site import Answer, Site

MOST_SECONDS = 10
MOST_TREE_MEGABYTES = 600


class Cost(NamedTuple):
    seconds: float
    tree_megabytes: float  # at its peak
    worker_megabytes: float  # afterwards


def heaviest(site: Site, lines: int = heavy_requests.LINES) -> Iterator[str]:
    """Each of two workers gets every request, one in English and one in Spanish. A row has the worse of the two."""
    costs: dict[str, list[Cost]] = defaultdict(list)
    for worker, language in zip(site.workers(), LANGUAGES, strict=True):
        _load(site, worker, language, lines, costs)
    yield "| Heaviest request | Time | All processes, at the peak | Each worker afterwards |"
    yield "| --- | --- | --- | --- |"
    for name, found in costs.items():
        seconds = _held_to(max(cost.seconds for cost in found), MOST_SECONDS, "s", 2)
        tree = _held_to(max(cost.tree_megabytes for cost in found), MOST_TREE_MEGABYTES, "MB")
        workers = "; ".join(_held_to(cost.worker_megabytes, MOST_MEGABYTES, "MB") for cost in found)
        yield f"| {name} | {seconds} | {tree} | {workers} |"
    yield f"| Target | {MOST_SECONDS} s | {MOST_TREE_MEGABYTES} MB | {MOST_MEGABYTES} MB |"


def _load(site: Site, worker: int, language: str, lines: int, costs: dict[str, list[Cost]]) -> None:
    def ask(request: Request) -> Answer:
        site.connect_to(worker)
        return site.ask(request, language)

    def measure(name: str, request: Request) -> Answer:
        with processes.sampling(site.server.pid) as samples:
            answer = ask(request)
        costs[name].append(Cost(answer.seconds, max(samples), processes.megabytes(worker)))
        return answer

    heavy_requests.ask_all(ask, measure, Random(language), lines)


def _held_to(value: float, most: int, unit: str, decimals: int = 0) -> str:
    return f"{value:.{decimals}f} {unit}{', missed' if value > most else ''}"
