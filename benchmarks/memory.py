"""A worker's memory on the large catalogue, over many requests and a few edits."""

import json
from collections.abc import Iterator, Sequence
from random import Random
from urllib.parse import urlsplit

from benchmarks.paths import LANGUAGES, PATHS, Request
from benchmarks.site import Site, command

MOST_MEGABYTES = 200
_STAGES = 4
_EDIT = "from django.db.models import F; from catalog.models import Series; Series.objects.update(maker=F('maker'))"


def memory(site: Site, codes: Sequence[str], slugs: Sequence[str], count: int) -> Iterator[str]:
    """Each stage follows an edit, which replaces all that is prepared. A leak would show from stage to stage."""
    yield "| After | Resident | Most so far |"
    yield "| --- | --- | --- |"
    random = Random(0)
    for stage in range(1, _STAGES + 1):
        command(site.data_dir, "shell", "-c", _EDIT)
        site.reconnect()
        for number, request in enumerate(_mix(random, codes, slugs, count // _STAGES)):
            site.ask(request, LANGUAGES[number % 2])
        yield _row(f"{stage * (count // _STAGES):,} requests", site)
    for name, request in _downloads(site):
        site.ask(request)
        yield _row(f"and {name}", site)


def _row(after: str, site: Site) -> str:
    most = site.worker_megabytes("VmHWM")
    verdict = f", over {MOST_MEGABYTES}" if most > MOST_MEGABYTES else ""
    return f"| {after} | {site.worker_megabytes():.0f} MB | {most:.0f} MB{verdict} |"


def _downloads(site: Site) -> Iterator[tuple[str, Request]]:
    """The first two load a library that browsing does without. A child process makes the PDF."""
    yield "a spreadsheet", Request("/joints/?bore=20&format=xlsx", proof=b"xl/")
    yield "a DXF", Request("/drawings/105V.dxf", proof=b"ENTITIES")
    lines = json.dumps({"lines": [{"code": "105V", "quantity": 1}]}).encode()
    quote = json.loads(site.ask(Request("/api/v1/quotes", lines, {"Content-Type": "application/json"})).body)
    yield "a PDF", Request(f"{urlsplit(quote['url']).path}quote.pdf", proof=b"%PDF")


def _mix(random: Random, codes: Sequence[str], slugs: Sequence[str], count: int) -> Iterator[Request]:
    """Of any part and series. Sizing is rarer than browsing, as it is on a real site."""
    weights = [path.weight for path in PATHS]
    for _ in range(count):
        if random.random() < 0.05:
            yield Request(f"/catalog/{random.choice(slugs)}/", proof=b"<h1")
        else:
            yield random.choices(PATHS, weights)[0].make(random, codes)
