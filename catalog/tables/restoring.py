"""Undoing what a spreadsheet did to a table's cells. Sure evidence settles a cell; any other is named."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from catalog.models import Column, Part, RatingPoint, Row, Table
from catalog.models.ratings import known_sizes, sizes_in
from catalog.sheets.cells import Line, Number, Unreadable, as_text, tidy
from catalog.tables import damage, doubt
from catalog.tables.damage import Known
from catalog.tables.exported import figure_columns, padded
from catalog.tables.report import Report
from catalog.tables.sheet import Sheet
from catalog.terms import Kind, Role


def restored(table: Table, sheet: Sheet, stored: Iterable[list[str]], report: Report) -> Sheet:
    """The sheet in plain text, with its codes whole and no figure in doubt. `stored` is the table as exported."""
    restorer = _Restorer(table, sheet, list(stored))
    return replace(sheet, lines=[whole for line in sheet.lines if (whole := restorer.line(line, report))])


class _Restorer:
    """Restores the lines of one sheet. Columns are counted as the sheet has them, in the stored rows too."""

    def __init__(self, table: Table, sheet: Sheet, stored: list[list[str]]) -> None:
        self.table, self.sheet = table, sheet
        self.headings = _headings(table, sheet, stored[0])
        places = {heading: index for index, heading in enumerate(stored[0])}
        self.rows = [[row[places[name]] if name in places else "" for name in self.headings] for row in stored[1:]]
        own = range(len(self.headings)) if table.kind == Kind.RATINGS else [places[name] for name in self.headings]
        numeric = figure_columns(table, len(self.headings))
        self.figures = {index for index, place in enumerate(own) if place in numeric}
        self.sizes = known_sizes(table.series_id) if table.kind == Kind.RATINGS else set()
        self.keys = {index: self._rows_by_text(index) for index in _key_columns(table, self.headings)}
        self.known_keys = {index: Known(rows) for index, rows in self.keys.items()}
        self.mark = sheet.decimal_mark(self.figures)
        self.proven = len(sheet.decimal_marks(self.figures)) == 1
        self._known: dict[int, Known] = {}
        self._columns: dict[int, set[float]] = {}

    def _rows_by_text(self, index: int) -> dict[str, set[int]]:
        found = defaultdict(set)
        for number, row in enumerate(self.rows):
            for text in sizes_in(row[index], self.sizes) if self.table.kind == Kind.RATINGS else [row[index]]:
                found[text].add(number)
        return found

    def line(self, line: Line, report: Report) -> Line | None:
        stored, cells, is_whole = self._stored_row(line), [], True
        for index, was in enumerate(stored):
            try:
                cells.append(self._cell(line, index, was))
            except ValidationError as error:
                report.error(self.sheet.place(line, self.headings[index].split(" [")[0]), error.messages[0])
                # With the stored text standing in, the rest of the line can still be checked.
                cells.append(padded(was) if index in self.figures else was)
                is_whole = is_whole and bool(was)
        return Line(line.number, cells) if is_whole else None

    def _stored_row(self, line: Line) -> list[str]:
        """The one stored row that all the line's keys point to, or an empty row."""
        pointers = [self._pointed_to(index, line.cells[index]) for index in self.keys]
        if self.table.kind == Kind.PARTS:  # a row may gain a code
            pointers = [rows for rows in pointers if rows]
        rows = set.intersection(*pointers) if pointers else set()
        return self.rows[rows.pop()] if len(rows) == 1 else [""] * len(self.headings)

    def _pointed_to(self, index: int, cell: str) -> set[int]:
        if not cell and self.table.kind == Kind.PARTS:
            return set()
        if self.table.kind == Kind.RATINGS and " " in cell:
            cell = next(iter(sizes_in(cell, self.sizes)), cell)
        texts = self.known_keys[index].sources(cell) if self._is_exposed(cell) else {cell}
        return {number for text in texts for number in self.keys[index].get(text, ())}

    def _is_exposed(self, cell: str) -> bool:
        """Whether the cell may be a spreadsheet's work. Text in a workbook is as it was typed."""
        return isinstance(cell, Number | Unreadable) or (self.sheet.retyped and bool(cell))

    def _cell(self, line: Line, index: int, was: str) -> str:
        cell = line.cells[index]
        if index in self.figures:
            return self._figure(line, index, was)
        if type(cell) is str and cell == tidy(was):
            return was
        if not self._is_exposed(cell):
            return cell
        if damage.could_become(was, cell):
            return was
        if damage.is_error(cell):
            raise ValidationError(_("The cell holds the error %s.") % cell)
        if self._holds_names(index):
            return self._name(index, cell)
        return _readable(cell)

    def _holds_names(self, index: int) -> bool:
        """Whether a column holds codes, sizes or the like, which repeat or resemble each other, and not prose."""
        if self.table.kind == Kind.CORRECTIONS:
            return self.headings[index] not in ("printed", "reason")
        return self.table.kind != Kind.NOTES

    def _name(self, index: int, cell: str) -> str:
        if type(cell) is str and not cell.lstrip("-")[:1].isdigit() and not damage.date_parts(cell):
            return cell
        if index not in self._known:
            self._known[index] = Known([*(row[index] for row in self.rows), *self._names_in_series(index)])
        sources = sorted(self._known[index].sources(cell))
        if len(sources) == 1:
            return sources[0]
        text = _readable(cell)
        if sources:
            message = _("“%(text)s” may have been %(was)s. Format the column as text and type it again.")
            raise ValidationError(message % {"text": text, "was": _(" or ").join(sources)})
        _check_not_a_date(cell)
        if self._known[index].may_be_damaged(cell):
            message = _("“%s” may be text turned into a number. Format the column as text, retype it and save as XLSX.")
            raise ValidationError(message % text)
        return text

    def _names_in_series(self, index: int) -> list[str]:
        series, is_remark = self.table.series_id, self.table.kind == Kind.CORRECTIONS
        if index == 0:
            sizes = Row.objects.filter(table__series=series).values_list("size", flat=True)
            codes = Part.objects.filter(row__table__series=series).values_list("code", flat=True)
            return [*sizes, *(codes if is_remark else ())]
        if is_remark and self.headings[index] == "column":
            letters = Column.objects.filter(table__series=series).values_list("letter", flat=True)
            speeds = RatingPoint.objects.filter(rating__table__series=series).values_list("speed_rpm", flat=True)
            return [*letters, *map(str, speeds)]
        return []

    def _figure(self, line: Line, index: int, was: str) -> str:
        cell = line.cells[index]
        if isinstance(cell, Unreadable) or damage.date_parts(cell):
            if "/" in was and damage.could_become(was, cell):
                return padded(was)
            _readable(cell)
            _check_not_a_date(cell)
        if self._is_exposed(cell):
            doubt.check_point_kept(cell, was)
        pieces = cell.split("/")
        if (index == 0 and self.table.kind == Kind.LIFE_D) or not any(map(doubt.is_doubtful, pieces)):
            return str(cell)  # a life is in whole hours, which leaves no doubt
        evidence = doubt.Evidence(self.mark, self.proven, doubt.stored_numbers([was]), self._neighbours(line, index))
        return "/".join(doubt.settled(piece, evidence) if doubt.is_doubtful(piece) else piece for piece in pieces)

    def _neighbours(self, line: Line, index: int) -> set[float]:
        if index not in self._columns:
            in_file = doubt.sure_numbers(other.cells[index] for other in self.sheet.lines)
            self._columns[index] = in_file | doubt.stored_numbers(row[index] for row in self.rows)
        if self.table.kind == Kind.RATINGS:  # a row of torques is one curve
            return doubt.sure_numbers(line.cells[1:]) | self._columns[index]
        return self._columns[index]


def _headings(table: Table, sheet: Sheet, stored: list[str]) -> list[str]:
    """The sheet's headings as the export spells them."""
    if table.kind == Kind.RATINGS:
        return [stored[0], *sheet.header[1:]]
    found = dict(zip(sheet.find(stored[1:]), stored[1:], strict=True))
    return [stored[0], *(found[index] for index in sorted(found))]


def _key_columns(table: Table, headings: list[str]) -> list[int]:
    if table.kind == Kind.PARTS:
        return [headings.index(column.letter) for column in table.columns.all() if column.role == Role.CODE]
    if table.kind == Kind.CORRECTIONS:
        return [0, *map(headings.index, ("table", "column", "kind"))]
    return [0]


def _readable(cell: str) -> str:
    if isinstance(cell, Unreadable):
        raise ValidationError(cell.fault)
    return as_text(cell)


def _check_not_a_date(cell: str) -> None:
    if damage.date_parts(cell):
        message = _("“%s” looks like a date. Format the column as text, retype it and save as XLSX.")
        raise ValidationError(message % cell)
