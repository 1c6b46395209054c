"""`make bench`. It prints Markdown tables, as docs/speed.md has them."""

import argparse
import json
import tempfile
from collections.abc import Iterable
from pathlib import Path

from benchmarks.crowded_preview import crowded_preview
from benchmarks.heaviest import heaviest
from benchmarks.memory import memory
from benchmarks.paths import Request
from benchmarks.preview import preview
from benchmarks.prices import price_import
from benchmarks.site import Site, command, serving
from benchmarks.solids import solids
from benchmarks.synthetic import write_catalogue
from benchmarks.timing import against, timings
from benchmarks.weight import weights

IMPORT_GROWTH = 12


def main() -> None:
    parser = argparse.ArgumentParser(prog="benchmarks", description=__doc__)
    parser.add_argument("--requests", type=int, default=200, help="timed for each path")
    parser.add_argument("--soak", type=int, default=20_000, help="requests over which memory is watched; 0 for none")
    parser.add_argument("--times", type=int, default=10, choices=range(2, 26), metavar="N", help="the large catalogue")
    parser.add_argument("--only", choices=("heaviest", "preview", "prices", "solids"), help="one table")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory(prefix="cruceta-bench-") as name:
        if options.only in (None, "prices"):
            _show(price_import(Path(name, "prices")))
        if options.only in (None, "heaviest"):
            with serving(_seeded(Path(name, "heaviest")), workers=2) as site:
                _show(heaviest(site))
        if options.only in (None, "preview"):
            with serving(_seeded(Path(name, "preview"))) as site:
                _show(preview(site))
            _show(crowded_preview(_seeded(Path(name, "crowded"))))
        if options.only in (None, "solids"):
            with serving(_seeded(Path(name, "solids")), workers=2) as site:
                _show(solids(site))
        if options.only:
            return
        print("Importing two catalogues. This takes some minutes.\n", flush=True)
        (small_dir, one), (large_dir, many) = (_imported(Path(name), times) for times in (1, options.times))
        ratio = against(many / one, IMPORT_GROWTH)
        _show(["| Import | Large catalogue | × own time | Target |", "| --- | --- | --- | --- |"], end="")
        _show([f"| {one:.1f} s | {many:.0f} s | {ratio} |"])
        with serving(small_dir) as shipped, serving(large_dir) as large:
            codes, slugs = _contents(shipped)
            _show(timings(shipped, large, codes, options.requests))
            _show(weights(shipped, slugs))
            _show([f"On the shipped catalogue, the worker held at most {shipped.worker_megabytes('VmHWM'):.0f} MB."])
            if options.soak:
                _show(memory(large, *_contents(large), options.soak))


def _seeded(data_dir: Path) -> Path:
    command(data_dir, "migrate")
    command(data_dir, "seed_tables")
    return data_dir


def _imported(folder: Path, times: int) -> tuple[Path, float]:
    """A data folder, and the seconds that `import_tables` took to fill it, less those of starting the command."""
    data_dir, tables = folder / f"data-{times}", write_catalogue(folder / f"tables-{times}", times)
    command(data_dir, "migrate")
    start_up = command(data_dir, "check")
    return data_dir, command(data_dir, "import_tables", str(tables), "--reason", "Benchmark") - start_up


def _contents(site: Site) -> tuple[list[str], list[str]]:
    site.reconnect()
    items: list[dict[str, str]] = []
    while page := json.loads(site.ask(Request(f"/api/v1/parts?limit=1000&offset={len(items)}")).body)["items"]:
        items += page
    return [item["code"] for item in items], sorted({item["series"] for item in items})


def _show(lines: Iterable[str], end: str = "\n") -> None:
    for line in lines:
        print(line, flush=True)
    print(end=end)


if __name__ == "__main__":
    main()
