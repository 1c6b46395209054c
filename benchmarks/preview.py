"""A one-cell preview with many open quotes, beside the same preview with none."""

import json
import sqlite3
import time
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from random import Random
from statistics import median

from benchmarks.paths import Request, duty
from benchmarks.site import Site, command
from benchmarks.synthetic import FIXTURES
from benchmarks.timing import against

QUOTES, LINES = 1000, 10
TARGET = 2
_TURNS = 3
_DATABASE = "cruceta.sqlite3"
_RATINGS = ("105V 105VR 127V,34,29,24,22,", "105V 105VR 127V,34,29,24,21,")  # a row of ROTAR's, before and after


def preview(site: Site, quotes: int = QUOTES) -> Iterator[str]:
    """The site must have no quotes yet. The two previews take turns, each in a process of its own."""
    without, sheet = site.data_dir / "no-quotes", site.data_dir / "ratings.csv"
    without.mkdir()
    with closing(sqlite3.connect(site.data_dir / _DATABASE)) as source:
        source.execute("VACUUM INTO ?", [str(without / _DATABASE)])
    sheet.write_text((FIXTURES / "rotar-v" / sheet.name).read_text("utf-8").replace(*_RATINGS), "utf-8")
    _make_quotes(site, quotes)
    turns = [[_seconds(folder, sheet) for folder in (without, site.data_dir)] for _ in range(_TURNS)]
    none, many = map(median, zip(*turns, strict=True))
    yield f"| A one-cell preview | With {quotes:,} open quotes | × own time | Target |"
    yield "| --- | --- | --- | --- |"
    yield f"| {none:.2f} s | {many:.2f} s | {against(many / none, TARGET)} |"


def _make_quotes(site: Site, count: int) -> None:
    """Every line has a duty of its own, and any single joint, so the edit touches some of them."""
    random, headers = Random(0), {"Content-Type": "application/json"}

    def single() -> dict[str, object]:
        return {name: value for name, value in duty(random).items() if "length" not in name} | {"form": "single"}

    site.reconnect()
    sized = json.loads(site.ask(Request("/api/v1/size", json.dumps(single()).encode(), headers)).body)
    codes = [one["code"] for one in sized["candidates"]]
    for _ in range(count):
        lines = [{"code": code, "quantity": 1, "duty": single()} for code in random.sample(codes, LINES)]
        site.ask(Request("/api/v1/quotes", json.dumps({"lines": lines}).encode(), headers))


def _seconds(data_dir: Path, sheet: Path) -> float:
    result = data_dir / "seconds"
    timed = f"from benchmarks.preview import time_dry_run; time_dry_run({str(sheet)!r}, {str(result)!r})"
    command(data_dir, "shell", "-c", timed)
    return float(result.read_text())


def time_dry_run(sheet: str, result: str) -> None:
    """Runs inside Django. The first preview loads the catalogue, which a running site has done, so it is not timed."""
    from catalog.editing.importing import import_tables

    import_tables([Path(sheet)], dry_run=True)
    start = time.perf_counter()
    review = import_tables([Path(sheet)], dry_run=True)
    seconds = time.perf_counter() - start
    if review.errors or len(review.cells) != 1:
        raise RuntimeError(f"The preview was not of one cell: {review.errors}")
    Path(result).write_text(str(seconds))
