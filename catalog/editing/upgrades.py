"""A release's corrections to tables that were seeded earlier, merged with what staff have made of them."""

import tomllib
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from django.conf import settings
from django.db.models import Model

from catalog import figures
from catalog.editing import merging, state
from catalog.editing.cells import setting_text
from catalog.editing.merging import Cells, Clash, Merge
from catalog.models import Column, Method, Series, Shipped, Table
from catalog.tables import definitions
from catalog.tables.definitions import Definition
from catalog.tables.report import Report
from catalog.tables.seeding import shipped_texts
from catalog.tables.sheet import Sheet, read_sheets
from catalog.terms import Kind


class Revised(NamedTuple):
    """A shipped text as it was recorded, and as this release has it."""

    old: str
    new: str


class Choice(NamedTuple):
    """A cell that both staff and the release changed."""

    place: str
    clash: Clash
    token: str
    taken: bool


def offered() -> dict[str, dict[str, Revised]]:
    """What this release ships differently, by series and by the name of its record."""
    recorded = dict(Shipped.objects.values_list("name", "text"))
    present = set(Series.objects.values_list("slug", flat=True))
    offers: dict[str, dict[str, Revised]] = {}
    for path in sorted(settings.SHIPPED_TABLES_DIR.glob(f"*/{definitions.FILE_NAME}")):
        slug, texts = shipped_texts(path)
        for name, text in texts.items():
            if slug in present and _differs(name, Revised(recorded.get(name, text), text)):
                offers.setdefault(slug, {})[name] = Revised(recorded[name], text)
    return offers


def _differs(name: str, texts: Revised) -> bool:
    """Line ends do not count, and nor does the order of settings."""
    if texts.old.splitlines() == texts.new.splitlines():
        return False
    return name.endswith(".csv") or tomllib.loads(texts.old) != tomllib.loads(texts.new)


@dataclass
class Upgrade:
    series: Series
    revised: dict[str, Revised]
    taken: Collection[str] = ()  # the tokens of the choices where the release is to win
    choices: list[Choice] = field(default_factory=list)

    def write(self, report: Report) -> None:
        with report.checking(self.series.slug):
            self._merge_definition(report)
        # Rows go first, since ratings and corrections name them.
        for table in sorted(self.series.tables.all(), key=lambda table: Kind.values.index(table.kind)):
            if (texts := self.revised.get(f"{table}.csv")) and not report.errors:
                with report.checking(str(table)):
                    self._merge_table(table, texts, report)
        self.settle()

    def settle(self) -> None:
        """Record the release as dealt with, so that it is not offered again."""
        for name, texts in self.revised.items():
            Shipped.objects.filter(name=name).update(text=texts.new)

    def _takes(self, place: str, clash: Clash) -> bool:
        token = state.digest((place, clash))
        self.choices.append(Choice(place, clash, token, token in self.taken))
        return token in self.taken

    def _merge_table(self, table: Table, texts: Revised, report: Report) -> None:
        headings, current = merging.stored_rows(table)
        base, incoming = (_shipped_rows(table, text) for text in texts)
        merge = Merge(merging.row_names(table), lambda clash: self._takes(str(table), clash))
        merged = merge.rows(base, current, incoming)
        filled = (heading for row in merged for heading, cell in row.cells.items() if cell)
        headings = list(dict.fromkeys([*headings, *filled]))
        numeric = merging.figure_headings(table, headings)
        rows = (merging.respelt(row.cells, numeric, figures.unambiguous) for row in merged)
        lines = merging.lines_of(headings, enumerate(rows, start=2))
        merging.store(table, Sheet(str(table), self.series.slug, table.slug, headings, lines, ","), merged, report)

    def _merge_definition(self, report: Report) -> None:
        slug = self.series.slug
        own = definitions.in_current_format(tomllib.loads(definitions.definition_text(self.series)))
        method, tables = own.pop("method", None), own.pop("tables")
        if texts := self.revised.get(slug):
            definitions.load_definition(slug, self._settings(slug, Series, own, *_parsed(texts)), report)
        if method and (texts := self.revised.get(f"{slug}:method")):
            definitions.load_method(slug, self.series, self._settings(slug, Method, method, *_parsed(texts)), report)
        for table in self.series.tables.all():
            if texts := self.revised.get(str(table)):
                merged = self._table_settings(table, tables[table.slug], *_parsed(texts))
                definitions.load_table(slug, self.series, table.slug, merged, table.position, report)

    def _table_settings(self, table: Table, own: Definition, old: Definition, new: Definition) -> Definition:
        owns, olds, news = ({one["letter"]: one for one in side.pop("columns", [])} for side in (own, old, new))
        # A column that the release drops stays, and loses the cells that staff left alone.
        letters = list(owns)
        for before, letter in _with_previous(list(news)):
            if letter not in owns and letter not in olds:
                letters.insert(letters.index(before) + 1 if before in letters else len(letters), letter)
        columns = [
            self._settings(str(table), Column, owns.get(letter, {}), olds.get(letter, {}), news[letter], letter)
            if letter in news
            else owns[letter]
            for letter in letters
        ]
        return {**self._settings(str(table), Table, own, old, new), "columns": columns}

    def _settings(
        self, place: str, model: type[Model], own: Definition, old: Definition, new: Definition, label: str = ""
    ) -> Definition:
        # A setting that one side leaves out has its default there.
        defaults = {one.name: one.get_default() for one in model._meta.fields if one.name in own | old | new}
        sides = [defaults | side for side in (old, own, new)]
        merge = Merge(lambda row: set(), lambda clash: self._takes(place, clash))
        base, current, incoming = ({name: setting_text(value) for name, value in side.items()} for side in sides)
        merged = merge.cells(label, base, current, incoming)
        return {name: sides[1 if text == current.get(name) else 2][name] for name, text in merged.items() if text}


def _with_previous(letters: list[str]) -> Iterator[tuple[str, str]]:
    return zip(["", *letters], letters, strict=False)


def _parsed(texts: Revised) -> tuple[Definition, Definition]:
    return tomllib.loads(texts.old), tomllib.loads(texts.new)


def _shipped_rows(table: Table, text: str) -> list[Cells]:
    """Read a shipped table's rows, spelt as an export spells them, so that only a real difference counts as one."""
    (sheet,) = read_sheets(str(table), text.encode())
    headings, rows = merging.by_heading(sheet.header, (line.cells for line in sheet.lines))
    numeric = merging.figure_headings(table, headings)
    if table.kind == Kind.CORRECTIONS:
        return [row | {"row": _first_name(table.series, row["table"], row["row"])} for row in rows]
    return [merging.respelt(row, numeric, figures.exact) for row in rows]


def _first_name(series: Series, slug: str, name: str) -> str:
    """Return the name that an export gives a row: its first code or size. A correction may name it by any of them."""
    table = series.tables.filter(slug=slug).first()
    if table and (row := table.rows.filter(parts__code=name).first()):
        return row.parts.order_by("column__position")[0].code
    ratings = table.ratings.all() if table else ()
    return next((rating.sizes.split()[0] for rating in ratings if name in (rating.sizes, *rating.sizes.split())), name)
