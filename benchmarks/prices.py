"""Importing a price list of 50,000 rows, beside one of 5,000. Every row has a known code of its own."""

import csv
import time
from collections.abc import Iterator
from pathlib import Path
from random import Random
from statistics import median

from benchmarks.site import command
from benchmarks.timing import against

ROWS = (5_000, 50_000)
TARGET = 12
_TURNS = 3


def price_import(data_dir: Path) -> Iterator[str]:
    command(data_dir, "migrate")
    command(data_dir, "seed_tables")
    result = data_dir / "seconds"
    command(data_dir, "shell", "-c", f"from benchmarks.prices import time_imports; time_imports({str(result)!r})")
    seconds = list(map(float, result.read_text().split()))
    yield f"| `import_prices` | {ROWS[0]:,} rows | {ROWS[1]:,} rows | × own time | Target |"
    yield "| --- | --- | --- | --- | --- |"
    for name, few, many in zip(("All new", "All changed"), seconds[:2], seconds[2:], strict=True):
        yield f"| {name} | {few:.2f} s | {many:.1f} s | {against(many / few, TARGET)} |"


def time_imports(result: str) -> None:
    """Runs inside `manage.py shell`. It writes the medians of CPU time, without the loading of the catalogue."""
    from django.core.management import call_command

    from catalog import snapshot
    from catalog.search.index import index_of
    from quotes.models import ListPrice, StockItem

    codes, file = _more_parts(max(ROWS)), Path(result).with_name("prices.csv")
    times: list[list[float]] = [[] for _ in range(2 * len(ROWS))]
    for _turn in range(_TURNS):
        for size, rows in enumerate(ROWS):
            ListPrice.objects.all().delete()
            StockItem.objects.all().delete()
            for edition in (0, 1):
                _write(file, codes[:rows], Random(edition))
                index_of(snapshot.current())
                start = time.process_time()
                call_command("import_prices", str(file), verbosity=0)
                times[2 * size + edition].append(time.process_time() - start)
                if ListPrice.objects.count() != rows:
                    raise RuntimeError("Not every row was imported.")
    Path(result).write_text(" ".join(str(median(one)) for one in times))


def _more_parts(count: int) -> list[str]:
    """Add rows with one part each to a table of circlips, and return their codes."""
    from catalog.models import Part, Row

    model = Part.objects.select_related("row").get(code="DIN 471-25")
    places = range(10_000, 10_000 + count)
    rows = Row.objects.bulk_create(Row(table_id=model.row.table_id, size=f"Z{at}", position=at) for at in places)
    parts = [Part(row=row, column_id=model.column_id, code=f"BZ-{row.position}") for row in rows]
    return [part.code for part in Part.objects.bulk_create(parts)]


def _write(file: Path, codes: list[str], random: Random) -> None:
    """As a Spanish ERP exports it. One code in ten is spelt loosely."""
    with file.open("w", encoding="cp1252", newline="") as opened:
        writer = csv.writer(opened, delimiter=";")
        writer.writerow(["Artículo", "Referencia", "Descripción", "PVP", "PVP desde 10", "Stock", "Plazo"])
        for number, code in enumerate(codes):
            price = random.uniform(1, 900)
            prices = (f"{amount:.2f} €".replace(".", ",") for amount in (price, 0.9 * price))
            typed = code if number % 10 else code.lower().replace("-", " ")
            writer.writerow([700_000 + number, typed, "Anillo de seguridad", *prices, random.randrange(500), "48 h"])
