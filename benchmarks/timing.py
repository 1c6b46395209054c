"""Each path beside /healthz, on the shipped catalogue and on the large one."""

from collections.abc import Iterator, Sequence
from random import Random
from statistics import median, quantiles

from benchmarks.paths import HEALTH, LANGUAGES, PATHS, Path, Request
from benchmarks.site import Site

_WARM_UP = 60


def against(value: float, target: float) -> str:
    return f"{value:.1f} × | {target:g} ×{', missed' if value > target else ''}"


def timings(shipped: Site, large: Site, codes: Sequence[str], count: int) -> Iterator[str]:
    yield "| Path | Median | × `/healthz` | Target | 95th percentile | Large catalogue, × own time | Target |"
    yield "| --- | --- | --- | --- | --- | --- | --- |"
    for path in PATHS:
        random = Random(path.name)
        requests = [(path.make(random, codes), LANGUAGES[number % 2]) for number in range(_WARM_UP + count)]
        for site in (shipped, large):
            site.reconnect()
            for request, language in requests if path.seen_before else requests[:_WARM_UP]:
                site.ask(request, language)
        yield _row(path, shipped, large, requests[_WARM_UP:])


def _row(path: Path, shipped: Site, large: Site, requests: Sequence[tuple[Request, str]]) -> str:
    """The three take turns, so that whatever else the machine does falls on them alike."""
    shipped.reconnect()
    turns = []
    for request, language in requests:
        shipped.ask(HEALTH)  # the first after a pause is slow, which would flatter every ratio
        asked = ((shipped, HEALTH), (shipped, request), (large, request))
        turns.append([site.ask(one, language).seconds for site, one in asked])
    health, own, grown = zip(*turns, strict=True)
    base, slow = median(health), quantiles(own, n=20)[-1]
    growth = against(median(grown) / median(own), path.growth) if path.growth else "– | –"
    ratio = against(median(own) / base, path.target)
    return f"| {path.name} | {1000 * median(own):.1f} ms | {ratio} | {slow / base:.0f} × | {growth} |"
