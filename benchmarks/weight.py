"""What a first view of a page transfers: the page, and every style sheet, script and image that it names."""

import re
from collections.abc import Iterator, Sequence

from benchmarks.paths import LANGUAGES, Request
from benchmarks.site import Site

MOST_KILOBYTES = 100
_PAGES = (
    "/",
    "/catalog/",
    "/joints/",
    "/parts/105V/",
    "/select/?power_kw=2.2&speed_rpm=2000&angle_deg=20",
    "/driveline/",
    "/guide/",
)


def weights(site: Site, slugs: Sequence[str]) -> Iterator[str]:
    yield "| First view, in the heavier language | Compressed |"
    yield "| --- | --- |"
    site.reconnect()
    series = {url: _kilobytes(site, url) for url in (f"/catalog/{slug}/" for slug in slugs)}
    heaviest = max(series, key=series.__getitem__)
    found = {f"`{url.partition('?')[0]}`": _kilobytes(site, url) for url in _PAGES}
    for name, size in (found | {f"`{heaviest}`, the heaviest series": series[heaviest]}).items():
        yield f"| {name} | {size:.0f} kB{f', over {MOST_KILOBYTES}' if size > MOST_KILOBYTES else ''} |"


def _kilobytes(site: Site, url: str) -> float:
    page = max((site.ask(Request(url), language) for language in LANGUAGES), key=lambda answer: answer.sent_bytes)
    assets = set(re.findall(r'(?:src|href)="(/static/[^"]+)"', page.body.decode()))
    return (page.sent_bytes + sum(site.ask(Request(asset)).sent_bytes for asset in assets)) / 1000
