"""Columns that a sheet lacks. They are filled from the stored rows, so that their cells stay as they are."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from catalog.models import Table
from catalog.models.ratings import known_sizes, sizes_in
from catalog.sheets.cells import Line, Number, Unreadable, tidy
from catalog.tables.damage import Known
from catalog.tables.exported import figure_columns
from catalog.tables.report import Report
from catalog.tables.sheet import Sheet
from catalog.tables.stated_units import as_numbers
from catalog.terms import Kind, Role


def completed(table: Table, sheet: Sheet, stored: list[list[str]], report: Report, *, has_sizes: bool) -> Sheet:
    """The sheet with every stored column. `stored` is the table as exported."""
    header, *rows = stored
    absent = [index for index, name in enumerate(header) if index and name not in sheet.header]
    if has_sizes and not absent:
        return sheet
    if absent:
        names = ", ".join(header[index] for index in absent)
        report.explain(sheet.name, _("These columns are not in the sheet, and stay as they are: %s.") % names)
    finder, numeric, lines = _Finder(table, sheet, header, rows), figure_columns(table, len(header)), []
    for line in sheet.lines:
        with report.checking(sheet.place(line)):
            size, row = finder.find(line, has_sizes)
            kept = (_kept(row[index], index in numeric) if row else "" for index in absent)
            lines.append(Line(line.number, [size, *line.cells[1:], *kept]))
    return replace(sheet, header=[*sheet.header, *(header[index] for index in absent)], lines=lines)


def _kept(text: str, is_figure: bool) -> str:
    return as_numbers([float(piece) for piece in text.split("/")]) if text and is_figure else tidy(text)


class _Index:
    """Stored rows by their names, which a spreadsheet may have turned into numbers."""

    def __init__(self, names: Sequence[Sequence[str]], retyped: bool) -> None:
        self.rows: dict[str, set[int]] = defaultdict(set)
        for number, texts in enumerate(names):
            for text in filter(None, texts):
                self.rows[text].add(number)
        self.known, self.retyped = Known(self.rows), retyped

    def __call__(self, cell: str) -> set[int]:
        texts = self.known.sources(cell) if self.retyped or isinstance(cell, Number | Unreadable) else {cell}
        return {number for text in texts for number in self.rows.get(text, ())}


class _Finder:
    """Finds the stored row that a line stands for."""

    def __init__(self, table: Table, sheet: Sheet, header: list[str], rows: list[list[str]]) -> None:
        self.kind, self.rows = table.kind, rows
        self.sizes = known_sizes(table.series_id) if table.kind == Kind.RATINGS else set()
        self.by_size = _Index([self._sizes(row[0]) for row in rows], sheet.retyped)
        self.letters = list(table.columns.filter(role=Role.CODE).values_list("letter", flat=True))
        self.by_code = _Index([[row[header.index(name)] for name in self.letters] for row in rows], sheet.retyped)
        self.in_any_case: dict[str, set[int]] = defaultdict(set)
        for text, numbers in (*self.by_size.rows.items(), *self.by_code.rows.items()):
            self.in_any_case[text.casefold()] |= numbers
        # Where each code column of the sheet stands, there and in the stored rows.
        self.codes = {sheet.header.index(name): header.index(name) for name in self.letters if name in sheet.header}

    def _sizes(self, cell: str) -> list[str]:
        return sizes_in(cell, self.sizes) if self.kind == Kind.RATINGS and " " in cell else [cell]

    def find(self, line: Line, has_sizes: bool) -> tuple[str, list[str] | None]:
        """The line's size, and its row unless it is new."""
        size, given = line.cells[0], [index for index in self.codes if line.cells[index]]
        by_size = {number for one in self._sizes(size) for number in self.by_size(one)} if has_sizes else set()
        if self.kind != Kind.PARTS:
            if len(by_size) > 1:
                raise ValidationError(_("This stands for several stored rows. Give the sheet all its columns."))
            return size, self.rows[by_size.pop()] if by_size else None
        named = [found for index in given if (found := self.by_code(line.cells[index]))]
        found = (set.intersection(*named) or named[0]) if named else set()
        if not given:
            found = by_size or self.by_code(size)  # the first column may hold an order code
            found = found or set(self.in_any_case[size.casefold()])
            has_sizes = bool(by_size) or not found
        if len(found) == 1:
            row = self.rows[found.pop()]
            return size if has_sizes else row[0], row
        if not has_sizes:
            raise ValidationError(_("No row has this order code. A new row needs a column of sizes."))
        # New codes may be those of a new row, or further ones of a stored row of that size.
        may_gain = any(not any(self.rows[number][self.codes[index]] for index in given) for number in by_size)
        if found or (may_gain and len(self.codes) < len(self.letters)):
            message = _("The size does not tell which row this is. Add the columns of order codes: %s.")
            raise ValidationError(message % ", ".join(self.letters))
        return size, None
