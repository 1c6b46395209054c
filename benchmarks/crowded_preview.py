"""A one-cell preview when many of the open quotes hold the edited part, each with a duty of its own."""

import gc
import secrets
import time
from collections.abc import Iterator
from pathlib import Path
from random import Random
from statistics import median

from benchmarks.preview import LINES, QUOTES, TARGET
from benchmarks.site import command
from benchmarks.synthetic import FIXTURES
from benchmarks.timing import against

_EDITED = "105V"
_RATINGS = ("105V 105VR 127V,34,29,24,22,", "105V 105VR 127V,34,29,24,18,")  # its row, before and after
_HOLDING = (QUOTES // 4, QUOTES)
_TURNS = 7


def crowded_preview(data_dir: Path) -> Iterator[str]:
    """Measured in a process of its own, on a data folder that has the shipped catalogue and no server."""
    table = data_dir / "crowded.md"
    command(data_dir, "shell", "-c", f"from {__name__} import write_table; write_table({str(table)!r})")
    yield from table.read_text().splitlines()


def write_table(name: str) -> None:
    """Runs inside Django, set up as a worker is."""
    from config.server.tuning import tune

    tune()
    rows = [
        f"| Of {QUOTES:,} quotes, hold the edited part | With none | With them | × own time | Target |",
        "| --- | --- | --- | --- | --- |",
    ]
    for holding in _HOLDING:
        alone, beside = measure(Path(name).parent, holding)
        rows.append(f"| {holding:,} | {alone:.2f} s | {beside:.2f} s | {against(beside / alone, TARGET)} |")
    Path(name).write_text("\n".join(rows))


def measure(folder: Path, holding: int, count: int = QUOTES, turns: int = _TURNS) -> tuple[float, float]:
    """The median seconds of CPU with no quotes and with them. The two take turns, and each turn has new duties."""
    from quotes.models import Quote

    times, random, sheet = [], Random(holding), folder / "ratings.csv"
    sheet.write_text((FIXTURES / "rotar-v" / sheet.name).read_text("utf-8").replace(*_RATINGS), "utf-8")
    for _turn in range(turns):
        Quote.objects.only("pk").delete()
        alone = _seconds(sheet, fails_quotes=False)
        _fill(random, holding, count)
        times.append((alone, _seconds(sheet, fails_quotes=True)))
    return median(alone for alone, _beside in times), median(beside for _alone, beside in times)


def _seconds(sheet: Path, *, fails_quotes: bool) -> float:
    from catalog.editing.importing import import_tables

    gc.collect()  # what the filling left
    start = time.process_time()
    review = import_tables([sheet], dry_run=True)
    seconds = time.process_time() - start
    if len(review.cells) != 1 or any("would now fail" in text for text in review.warnings) != fails_quotes:
        raise RuntimeError(f"The preview was not the one to be measured: {review.errors or review.warnings}")
    return seconds


def _fill(random: Random, holding: int, count: int) -> None:
    """Freezing them all would take minutes, so they share one real quote's text, under other parts and duties."""
    from catalog import snapshot
    from quotes.links import frozen
    from quotes.lists.judging import assess
    from quotes.lists.lines import Line
    from quotes.models import Quote
    from selector.joints import joints_of

    catalog = snapshot.current()
    joints = joints_of(catalog).by_code
    codes = list(joints)

    def line(code: str) -> dict[str, str]:
        load = f"torque={random.uniform(5, 21):.2f}&speed_rpm={random.randint(1500, 2000)}"
        return {"code": code, "duty": f"{load}&angle_deg={random.randint(5, 10)}&form={joints[code].form}"}

    real = frozen.freeze(
        catalog, [assess(catalog, Line(code, duty=line(code)["duty"])) for code in random.sample(codes, LINES)]
    )

    def quote(holds: bool) -> Quote:
        held = [_EDITED] * holds + random.sample(codes, LINES - holds)
        parts = {code: {"id": catalog.parts[code].pk, "code": code} for code in held}
        lines = [first | line(code) for first, code in zip(real["lines"], held, strict=True)]
        return Quote(snapshot=real | {"parts": parts, "lines": lines}, submission=secrets.token_hex(16))

    Quote.objects.bulk_create([quote(number < holding) for number in range(count)], batch_size=100)
