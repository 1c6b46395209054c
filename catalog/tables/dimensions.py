"""Parts and reference tables, in and out."""

import re
from collections.abc import Iterator

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from catalog import rows
from catalog.models import Column, Row, Table
from catalog.models.tables import KEY_HEADING
from catalog.rows import Entry, Value
from catalog.tables import withdrawn
from catalog.tables.report import Report
from catalog.tables.restoring import restored
from catalog.tables.sheet import Line, Sheet
from catalog.terms import Kind


def lines(table: Table) -> Iterator[list[str]]:
    columns = list(table.columns.all())
    yield [f"{KEY_HEADING} [{table}]", *(column.letter for column in columns)]
    for entry in rows.load_entries(table):
        yield [entry.row.size, *(entry.values.get(column, Value("")).text for column in columns)]


def load(table: Table, sheet: Sheet, report: Report) -> None:
    """Add and change rows. A row that is missing from the file stays as it is."""
    errors = len(report.errors)
    sheet, marks = withdrawn.split(table, sheet, report)
    sheet = restored(table, sheet, lines(table), report)
    loader = _Loader(table, sheet, report)
    entries = [entry for line in sheet.lines if (entry := loader.changed_entry(line))]
    if entries and len(report.errors) == errors:
        rows.save_entries(entries)
    if marks and len(report.errors) == errors:
        withdrawn.store(table, sheet, loader.places, marks, report)


class _Loader:
    def __init__(self, table: Table, sheet: Sheet, report: Report) -> None:
        self.table, self.sheet, self.report = table, sheet, report
        columns = list(table.columns.all())
        self.places = dict(zip(columns, sheet.find([column.letter for column in columns]), strict=True))
        self.mark = sheet.decimal_mark(index for column, index in self.places.items() if column.unit)
        stored = rows.load_entries(table)
        self.stored = {key: entry for entry in stored for key in self._keys(entry)}
        self.as_numbers = {_as_number(text): text for entry in stored for text in (entry.row.size, *self._keys(entry))}
        self.known = {entry.row.size for entry in stored} | self.stored.keys()
        self.taken = report.codes.now()
        self.seen: dict[str, int] = {}
        self.last_position = max((entry.row.position for entry in stored), default=0)

    def _keys(self, entry: Entry) -> list[str]:
        return list(entry.codes.values()) if self.table.kind == Kind.PARTS else [entry.row.size]

    def changed_entry(self, line: Line) -> Entry | None:
        errors = len(self.report.errors)
        entry = self._read(line)
        if len(self.report.errors) > errors:
            return None
        stored = next((self.stored[key] for key in self._keys(entry) if key in self.stored), None)
        self._check(line, entry, stored)
        if stored is None:
            entry.row.position = self.last_position = self.last_position + 1
            self.report.added(f"{self.table} {entry.name}")
            return entry
        self.report.matched.add(stored.row)
        entry.row.pk, entry.row.position = stored.row.pk, stored.row.position
        changes = len(self.report.changes)
        self.report.changed(f"{self.table} {entry.name}, {KEY_HEADING}", stored.row.size, entry.row.size)
        for column in self.places:
            old, new = (side.values.get(column, Value("")).text for side in (stored, entry))
            self.report.changed(f"{self.table} {entry.name}, {column.letter}", old, new)
        return entry if len(self.report.changes) > changes else None

    def _read(self, line: Line) -> Entry:
        entry = Entry(Row(table=self.table, size=line.cells[0]))
        with self.report.checking(self.sheet.place(line, KEY_HEADING)):
            self._check_intact(Row._meta.get_field("size").clean(line.cells[0], None))
        for column, index in self.places.items():
            if text := line.cells[index]:
                try:
                    entry.values[column] = rows.read_value(column, text, self.mark)
                except ValidationError as error:
                    self.report.error(self.sheet.place(line, column.letter), " ".join(error.messages))
        return entry

    def _check(self, line: Line, entry: Entry, stored: Entry | None) -> None:
        for letter, fault in rows.check_entry(entry, stored).items():
            self.report.error(self.sheet.place(line, letter), fault)
        for key in self._keys(entry):
            if key.casefold() in self.seen:
                message = _("%(key)s also stands in row %(row)s.") % {"key": key, "row": self.seen[key.casefold()]}
                self.report.error(self.sheet.place(line), message)
            self.seen[key.casefold()] = line.number
        for column, code in entry.codes.items():
            with self.report.checking(self.sheet.place(line, column.letter)):
                self._check_code(column, code, stored)

    def _check_code(self, column: Column, code: str, stored: Entry | None) -> None:
        before = stored.codes.get(column) if stored else None
        if code == before:
            return
        self._check_intact(code)
        if before:
            raise ValidationError(_("Part %s stands here. A code is changed in the admin, not by a file.") % before)
        if code.casefold() in self.taken:
            raise ValidationError(_("Another part already has the code %s.") % code)

    def _check_intact(self, text: str) -> None:
        """Raise if a new size or code looks like a stored one made a number, as 01.020 becomes 1.02 or 1020."""
        if text not in self.known and text.lstrip("0") == text and (number := _as_number(text)):
            was = self.as_numbers.get(number, "")
            if was.startswith("0") or (was.endswith("0") and "." in was):
                message = _("“%(text)s” looks like %(was)s turned into a number. Format the column as text.")
                raise ValidationError(message % {"text": text, "was": was})


def _as_number(text: str) -> str:
    """The digits that survive when a spreadsheet takes this text for a number."""
    return re.sub(r"[.,]", "", text).strip("0") if re.fullmatch(r"[0-9.,]+", text) else ""
