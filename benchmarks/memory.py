"""A worker's memory on the large catalogue, over many requests and a few edits."""

from collections.abc import Iterator, Sequence
from random import Random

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
        most = site.worker_megabytes("VmHWM")
        verdict = f", over {MOST_MEGABYTES}" if most > MOST_MEGABYTES else ""
        yield f"| {stage * (count // _STAGES):,} requests | {site.worker_megabytes():.0f} MB | {most:.0f} MB{verdict} |"


def _mix(random: Random, codes: Sequence[str], slugs: Sequence[str], count: int) -> Iterator[Request]:
    """Of any part and series. Sizing is rarer than browsing, as it is on a real site."""
    weights = [path.weight for path in PATHS]
    for _ in range(count):
        if random.random() < 0.05:
            yield Request(f"/catalog/{random.choice(slugs)}/", proof=b"<h1")
        else:
            yield random.choices(PATHS, weights)[0].make(random, codes)
