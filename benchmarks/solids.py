"""STEP files: a first one, a repeated one, and pages while many are asked for at once."""

import subprocess
import sys
import time
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPConnection
from statistics import median

from benchmarks.paths import HEALTH, Request
from benchmarks.site import Site
from benchmarks.timing import against

FIRST, REPEATED, CROWDED = 3, 4, 2  # the targets
AT_ONCE = 20
SHAPES = {
    "a joint": "105V",
    "a double joint": "02.032.210",
    "a telescopic shaft": "02.080.310",
    "a flanged shaft": "07.058.310",
}
PAGES = (
    Request("/parts/105V/", proof=b"/cad/105V.step"),
    Request("/catalog/rotar-v/", proof=b'href="/parts/'),
    Request("/select/?power=3&speed_rpm=2000&angle_deg=20", proof=b"data-recommended"),
)
_PROOF = b"END-ISO-10303-21;"


def step(code: str, number: int) -> Request:
    """Each number gives another bend, and so a model that no cache has."""
    return Request(f"/cad/{code}.step?angle_deg={1 + number / 10}", proof=_PROOF)


def solids(site: Site, tries: int = 3, repeats: int = 100) -> Iterator[str]:
    if _kernel_seconds() is None:
        yield "Solids were not measured, since the CAD kernel does not load."
        return
    yield "| Solids | Median | Beside | Ratio | Target |"
    yield "| --- | --- | --- | --- | --- |"
    for name, code in SHAPES.items():
        turns = [(_kernel_seconds() or 0, _seconds(site, step(code, number))) for number in range(tries)]
        kernel, first = map(median, zip(*turns, strict=True))
        yield f"| A first STEP of {name} | {first:.1f} s | loading the kernel | {against(first / kernel, FIRST)} |"
    largest = max((step(code, 0) for code in SHAPES.values()), key=lambda one: len(site.ask(one).body))
    site.ask(HEALTH)
    turns = [(site.ask(HEALTH).seconds, site.ask(largest).seconds) for _turn in range(repeats)]
    health, again = map(median, zip(*turns, strict=True))
    yield f"| The largest, repeated | {1000 * again:.1f} ms | `/healthz` | {against(again / health, REPEATED)} |"
    yield _crowded(site, repeats, first_number=tries)


def _seconds(site: Site, request: Request) -> float:
    site.reconnect()
    return site.ask(request).seconds


def _kernel_seconds() -> float | None:
    start = time.perf_counter()
    child = subprocess.run([sys.executable, "-c", "import OCP"], capture_output=True, timeout=120)
    return None if child.returncode else time.perf_counter() - start


def _crowded(site: Site, repeats: int, first_number: int) -> str:
    def pages() -> float:
        time.sleep(0.02)
        return sum(site.ask(page).seconds for page in PAGES) / len(PAGES)

    quiet, crowded, codes = [pages() for _turn in range(repeats)], [], list(SHAPES.values())
    with ThreadPoolExecutor(AT_ONCE) as pool:
        asked = [pool.submit(_status, site, step(codes[n % len(codes)], first_number + n)) for n in range(AT_ONCE)]
        while not all(one.done() for one in asked):
            crowded.append(pages())
    made = Counter(one.result() for one in asked)
    if not made[200] or made.keys() - {200, 503}:
        raise RuntimeError(f"The STEP files that were asked for at once answered {dict(made)}.")
    ratio = against(median(crowded) / median(quiet), CROWDED)
    name = f"Pages while {AT_ONCE} are asked for, of which {made[200]} were made in time"
    return f"| {name} | {1000 * median(crowded):.1f} ms | their own time | {ratio} |"


def _status(site: Site, request: Request) -> int:
    connection = HTTPConnection(site.connection.host, site.connection.port, timeout=120)
    try:
        connection.request("GET", request.url)
        response = connection.getresponse()
        response.read()
        return response.status
    finally:
        connection.close()
