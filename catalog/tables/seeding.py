"""Loading each shipped table once."""

import tomllib
from pathlib import Path

import tomli_w
from django.conf import settings

from catalog.models import Method, Series, Shipped
from catalog.tables import definitions
from catalog.tables.report import Report
from catalog.tables.sheet import read_bytes, read_text
from catalog.tables.transfer import all_or_nothing, load_files, read_files


def seed_tables(folder: Path | None = None) -> Report:
    """Load what this database has never been shipped. Whatever it already has stays as it is."""
    with all_or_nothing() as report:
        seeded = set(Shipped.objects.values_list("name", flat=True))
        sheets: list[Path] = []
        for path in sorted((folder or settings.SHIPPED_TABLES_DIR).glob(f"*/{definitions.FILE_NAME}")):
            with report.checking(str(path)):
                sheets += _seed_series(path, seeded, report)
        if not report.errors:
            load_files(read_files(sheets, report), report)
    return report


def shipped_texts(path: Path) -> tuple[str, dict[str, str]]:
    """A shipped series' slug, and each of its pieces under the name of its `Shipped` record."""
    definition = definitions.in_current_format(definitions.read_definition(read_bytes(path)))
    slug, method, tables = definition["slug"], definition.pop("method", None), definition.pop("tables", {})
    texts = {slug: tomli_w.dumps(definition)}
    if method:
        texts[f"{slug}:method"] = tomli_w.dumps(method)
    for name, table in tables.items():
        texts[f"{slug}/{name}"] = tomli_w.dumps(table)
        texts[f"{slug}/{name}.csv"] = read_text(path.with_name(f"{name}.csv"))
    return slug, texts


def _seed_series(path: Path, seeded: set[str], report: Report) -> list[Path]:
    """Define what is new in one series, and return the files that fill its new tables."""
    slug, texts = shipped_texts(path)
    new = {name: text for name, text in texts.items() if name not in seeded}
    Shipped.objects.bulk_create(Shipped(name=name, text=text) for name, text in new.items())
    if slug in new and not Series.objects.filter(slug=slug).exists():
        definitions.load_definition(str(path), tomllib.loads(new[slug]), report)
    series = Series.objects.filter(slug=slug).first()
    if series is None:
        return []
    if (method := new.get(f"{slug}:method")) and not Method.objects.filter(series=series):
        definitions.load_method(str(path), series, tomllib.loads(method), report)
    sheets = []
    names = [name.removeprefix(f"{slug}/").removesuffix(".csv") for name in texts if name.endswith(".csv")]
    for position, name in enumerate(names, start=1):
        if (table := new.get(f"{slug}/{name}")) and not series.tables.filter(slug=name).exists():
            definitions.load_table(str(path), series, name, tomllib.loads(table), position, report)
            sheets.append(path.with_name(f"{name}.csv"))
    return sheets
