"""A table as staff type it: a page of its rows, which is merged into the table and loaded like a file."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from django.core.exceptions import ValidationError
from django.db.models import Max
from django.utils.translation import gettext as _

from catalog import figures, rows
from catalog.editing import merging, state
from catalog.editing.merging import Cells, Clash, Merge, MergedRow
from catalog.editing.review import Review
from catalog.models import Column, Table
from catalog.tables.sheet import Line, Sheet
from catalog.terms import FACTOR_KINDS, ROW_KINDS, Kind

GRID_KINDS = (*ROW_KINDS, Kind.RATINGS, *FACTOR_KINDS)
COLUMN_SETTINGS = ("meaning", "unit", "role", "hub")


class TypedSheet(Sheet):
    def place(self, line: Line, heading: str = "") -> str:
        return cell_place(line.number, heading)

    def decimal_marks(self, columns: Iterable[int]) -> set[str]:
        """Return no marks.

        The cells around a typed one prove nothing about its decimal mark, since someone else typed them.
        """
        return set()


def cell_place(number: int, heading: str = "") -> str:
    message = _("Row %(row)s, column %(column)s") if heading else _("Row %(row)s")
    return message % {"row": number, "column": heading}


@dataclass
class Grid:
    table: Table
    version: str  # of the table, when `base` was read
    first: int  # the number of the first row
    base: list[Cells]  # the rows as they were shown
    headings: list[str]
    lines: list[list[str]]
    removed: set[int] = field(default_factory=set)
    new_columns: list[dict[str, str]] = field(default_factory=list)  # the settings of the last headings
    overtaken: bool = False  # someone else saved the table meanwhile
    clashes: list[Clash] = field(default_factory=list)

    def add_rows(self, count: int) -> None:
        self.lines += [[""] * len(self.headings) for _row in range(count)]

    def add_column(self) -> None:
        if self.table.kind in FACTOR_KINDS:
            return
        self.headings.append("")
        self.lines = [[*line, ""] for line in self.lines]
        if self.table.kind in ROW_KINDS:
            self.new_columns.append(dict.fromkeys(COLUMN_SETTINGS, ""))

    def write(self, review: Review) -> None:
        version = state.version(review.before, [str(self.table)])
        self.overtaken = version != self.version
        if self.overtaken:
            review.held = _("Nothing is saved yet. Check the preview, then save again.")
            self._follow_renames()
        with review.checking(_("Headings")):
            self._check_headings()
            self._define_columns(review)
        if review.errors:
            return
        stored_headings, current = merging.stored_rows(self.table)
        typed = self._typed()
        merge = Merge(merging.row_names(self.table), takes=lambda clash: True)
        merged = merge.rows(self.base, current, list(typed.values()))
        merging.store(self.table, self._sheet(stored_headings, merged, list(typed)), merged, review)
        if self.overtaken:
            self.version, self.clashes = version, merge.clashes
            self._catch_up(merge, current, merged, list(typed))

    def _follow_renames(self) -> None:
        """Update the grid's headings where someone has given a column another letter since it was opened."""
        stored, shown = merging.stored_rows(self.table)[0], self.headings[: len(self.headings) - len(self.new_columns)]
        if self.table.kind in ROW_KINDS and len(stored) == len(shown):
            renamed = {
                old: new for old, new in zip(shown, stored, strict=True) if old not in stored and new not in shown
            }
            self.headings = [renamed.get(heading, heading) for heading in self.headings]
            self.base = [{renamed.get(heading, heading): cell for heading, cell in row.items()} for row in self.base]

    def _typed(self) -> dict[int, Cells]:
        """Return the rows that are neither blank nor removed, by their index."""
        return {
            index: {heading: cell for heading, cell in zip(self.headings, line, strict=True) if heading}
            for index, line in enumerate(self.lines)
            if any(line) and index not in self.removed
        }

    def _check_headings(self) -> None:
        for index, heading in enumerate(self.headings):
            if heading and heading in self.headings[:index]:
                raise ValidationError(_("The column “%s” stands twice.") % heading)
            if not heading and any(line[index] for line in self.lines):
                raise ValidationError(_("Column %s has cells, but no heading.") % (index + 1))

    def _define_columns(self, review: Review) -> None:
        last = self.table.columns.aggregate(last=Max("position"))["last"] or 0
        letters = self.headings[len(self.headings) - len(self.new_columns) :]
        for position, (letter, settings) in enumerate(zip(letters, self.new_columns, strict=True), start=last + 1):
            if letter:
                with review.checking(_("Column %s") % letter):
                    column = Column(table=self.table, letter=letter, position=position, **settings)
                    column.full_clean()
                    column.save()
        rows.check_columns(self.table, self.table.columns.all())

    def _sheet(self, stored_headings: list[str], merged: list[MergedRow], indexes: list[int]) -> Sheet:
        filled = {heading for row in merged for heading, cell in row.cells.items() if cell}
        # Keep the stored headings, except that a speed is a column only while it has a torque.
        fixed = stored_headings[:1] if self.table.kind == Kind.RATINGS else stored_headings
        headings = list(dict.fromkeys([*fixed, *filter(filled.__contains__, [*stored_headings, *self.headings])]))
        numeric = merging.figure_headings(self.table, headings)
        numbered = [
            (number if row.origin is None else self.first + indexes[row.origin], _spelt_out(row, numeric))
            for number, row in enumerate(merged, start=1)
        ]
        lines = merging.lines_of(headings, numbered)
        return TypedSheet(str(self.table), self.table.series.slug, self.table.slug, headings, lines, "")

    def _catch_up(self, merge: Merge, current: list[Cells], merged: list[MergedRow], indexes: list[int]) -> None:
        """Show the other editor's cells too, and from now on count changes from those."""
        for index, at in merge.pairs(self.base, current).items():
            shown = self.base[index].keys() | set(self.headings)
            self.base[index] = {heading: cell for heading, cell in current[at].items() if heading in shown}
        for row in merged:
            if row.origin is not None:
                self.lines[indexes[row.origin]] = [row.cells.get(heading, "") for heading in self.headings]


def _spelt_out(row: MergedRow, numeric: set[str]) -> Cells:
    """Respell a row's unchanged figures so that each reads one way.

    A stored 11.112 is not in doubt, though a typed one is.
    """
    stored = {heading for heading in numeric if row.cells.get(heading) == row.stored.get(heading)}
    return merging.respelt(row.cells, stored, figures.unambiguous)
