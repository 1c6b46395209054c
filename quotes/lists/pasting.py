"""A pasted or uploaded list, as it was read: its lines, its questions, and what was passed over."""

import csv
import hashlib
import io
from collections.abc import Mapping
from dataclasses import dataclass

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from catalog.snapshot import Catalog
from quotes.lists.lines import Line
from quotes.lists.reading import layout
from quotes.lists.reading.columns import Columns, propose
from quotes.lists.reading.entries import Entry, entry
from quotes.lists.reading.headings import Meaning
from quotes.lists.reading.layout import Table
from quotes.lists.reading.rows import SENTENCE, Row

_MOST_MENUS = 200  # with a full list's fields, they stay within what a request may hold
_MOST_NAMED = 8
_KEPT = (Meaning.CODE, Meaning.QUANTITY, Meaning.DESCRIPTION, Meaning.NOTE)


@dataclass(frozen=True)
class Section:
    table: Table
    name: str  # its menus are this with each column's index
    columns: Columns
    entries: list[Entry]
    is_corrected: bool
    fault: str  # of the meanings that were chosen

    @property
    def has_menus(self) -> bool:
        return self.table.delimiter != SENTENCE


@dataclass(frozen=True)
class Reading:
    sections: list[Section]
    passed: list[Row]

    @property
    def entries(self) -> list[Entry]:
        return sorted((one for section in self.sections for one in section.entries), key=lambda one: one.row.number)

    @property
    def lines(self) -> list[Line]:
        return [one.line for one in self.entries if one.line]

    @property
    def is_certain(self) -> bool:
        return not any(section.columns.doubt or section.fault for section in self.sections)

    @property
    def unknown(self) -> list[Entry]:
        """The first entry of each unknown code that is still to be settled."""
        return list({one.unknown: one for one in reversed(self.entries) if one.unknown and not one.line}.values())[::-1]

    @property
    def faults(self) -> list[str]:
        message = _("Line %(line)s, “%(text)s”: %(fault)s")
        return [
            message % {"line": one.row.number, "text": _quoted(one.row), "fault": one.fault}
            for one in self.entries
            if one.fault
        ]

    @property
    def remarks(self) -> list[str]:
        message = _("Line %(line)s: %(remark)s")
        added = (one for one in self.entries if one.line)
        return [message % {"line": one.row.number, "remark": remark} for one in added for remark in one.remarks]

    @property
    def passed_over(self) -> list[str]:
        """Sentences that name the columns and lines which went into no line of the list."""
        columns = dict.fromkeys(
            f"“{section.table.heading(at)[:40]}”" if section.table.heading(at) else str(at + 1)
            for section in self.sections
            for at, meaning in enumerate(section.columns.meanings)
            if meaning not in _KEPT and any(one.row.cell(at) for one in section.entries)
        )
        rows = [
            f"{row.number} (“{_quoted(row)}”)" if count < _MOST_NAMED else str(row.number)
            for count, row in enumerate(self.passed)
        ]
        found = [_("Columns passed over: %s.") % ", ".join(columns)] if columns else []
        found += [_("Lines passed over: %s.") % ", ".join(rows)] if rows else []
        if any(one.table.header and not one.columns.places(Meaning.QUANTITY) for one in self.sections):
            found.append(_("With no column for the quantity, each line counts as one piece."))
        return found

    @property
    def left_over(self) -> str:
        """The lines at fault, under headings by which they read the same again. Those that need none come first."""
        texts = sorted(map(_left_over, self.sections), key=lambda pair: bool(pair[0]))
        return "\n".join(line for heading, rows in texts if rows for line in (heading, *rows) if line)


def read_list(catalog: Catalog, text: str, answers: Mapping[str, str] | None = None) -> Reading:
    """Read a list. `answers` holds what the user chose in the menus for its columns and its unknown codes."""
    tables, passed = layout.tables_in(catalog, text)
    if sum(table.width for table in tables) > _MOST_MENUS:
        raise ValidationError(_("This holds too many different tables. Add them one at a time."))
    sections = [_section(catalog, table, number, answers or {}) for number, table in enumerate(tables)]
    read = {one.row.number for section in sections for one in section.entries}
    passed += [row for table in tables for row in table.rows if row.number not in read]
    return Reading([one for one in sections if one.entries], sorted(passed, key=lambda row: row.number))


def read_pasted(catalog: Catalog, text: str) -> tuple[list[Line], list[tuple[str, str]]]:
    """Read a list and ask nothing. Returns the lines that are certain, and each of the other rows with its fault."""
    reading = read_list(catalog, text)
    doubts = {one.row.number: section.columns.doubt for section in reading.sections for one in section.entries}
    judged = [(one, one.fault or doubts[one.row.number]) for one in reading.entries]
    faults = [(one.row.text, fault) for one, fault in judged if fault]
    if not judged:
        faults = [(row.text, _("No part was found in this.")) for row in reading.passed]
    return [one.line for one, fault in judged if one.line and not fault], faults


def _section(catalog: Catalog, table: Table, number: int, answers: Mapping[str, str]) -> Section:
    proposed = propose(catalog, table)
    # The name changes with the table's shape, so that choices made for one text are never applied to another.
    shape = (number, table.delimiter, table.header and table.header.cells, proposed.meanings)
    name = f"column-{hashlib.sha256(ascii(shape).encode()).hexdigest()[:10]}"
    chosen = [answers.get(f"{name}-{at}", "") for at in range(len(proposed.meanings))]
    columns, fault = proposed, ""
    if is_corrected := table.delimiter != SENTENCE and all(one in Meaning.values for one in chosen):
        columns = Columns([Meaning(one) for one in chosen])
        if chosen.count(Meaning.CODE) != 1 or chosen.count(Meaning.QUANTITY) > 1:
            fault = _("Choose one column for the code, and at most one for the quantity.")
    found = (Entry(row) if fault else entry(catalog, table, columns, row, answers) for row in table.rows)
    return Section(table, name, columns, [one for one in found if one], is_corrected, fault)


def _left_over(section: Section) -> tuple[str, list[str]]:
    rows, header = [one.row for one in section.entries if one.fault], section.table.header
    if not section.is_corrected or any(row.fault for row in rows):
        return header.text if header else "", [row.text for row in rows]
    return _tabbed([str(one.label) for one in section.columns.meanings]), [_tabbed(row.cells) for row in rows]


def _tabbed(cells: list[str]) -> str:
    text = io.StringIO()
    csv.writer(text, delimiter="\t").writerow(cells)
    return text.getvalue().removesuffix("\r\n")


def _quoted(row: Row) -> str:
    text = "".join(filter(str.isprintable, " ".join(row.text[:200].split()))).strip(";, ")
    return text if len(text) <= 40 else f"{text[:39]}…"
