"""Fits a sheet, as someone wrote it, to its table: the loaders get the table's own columns, in its own units."""

import functools
from collections.abc import Callable
from dataclasses import replace

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from catalog import figures
from catalog.models import Table
from catalog.models.ratings import known_sizes
from catalog.sheets.blocks import Block
from catalog.sheets.cells import Line, Unreadable, as_text, is_unknown
from catalog.sheets.lines import cell_at
from catalog.tables import headings, stated_units
from catalog.tables.absent import completed
from catalog.tables.headings import Match, Target
from catalog.tables.margins import margins_of
from catalog.tables.report import Report
from catalog.tables.sheet import Sheet, check_lined_up, table_named, without_table_name
from catalog.terms import FACTOR_KINDS, ROW_KINDS, Kind, Role
from catalog.values.reading import read
from catalog.values.units import Unit, split_heading, unit_named

Lines = Callable[[Table], list[list[str]]]

_PROSE = ("text", "printed", "reason")  # a dash in these is what was meant


def fitted(table: Table, sheet: Sheet, lines_of: Lines, report: Report) -> Sheet:
    """The sheet for the table's loader. One that came from no file is that already. `lines_of` exports a table."""
    if sheet.block is None:
        return sheet
    block = _upright(sheet.block) if table.kind in FACTOR_KINDS else sheet.block
    return _Fitter(table, sheet, block, lines_of, report).sheet_for_loader()


def _upright(block: Block) -> Block:
    """Turn a table of factors that runs across the page, with its angles as headings."""
    cells = [cell for cell in block.header.cells if cell] if block.header else []
    if not block.header or len(block.lines) != 1 or len(cells) < 3 or not all(map(read, cells[1:])):
        return block
    check_lined_up(block, block.lines)
    (line,) = block.lines
    header, *rows = ([*pair] for pair in zip(block.header.cells, line.cells, strict=False) if any(pair))
    return replace(block, header=Line(block.header.number, header), lines=[Line(line.number, row) for row in rows])


class _Fitter:
    def __init__(self, table: Table, sheet: Sheet, block: Block, lines_of: Lines, report: Report) -> None:
        self.table, self.sheet, self.block, self.report = table, sheet, block, report
        self.stored = functools.cache(lambda: lines_of(table))
        self.names = functools.cache(self._stored_names)
        self.targets = headings.targets_of(table, list(table.columns.all()) if table.kind in ROW_KINDS else [])
        self.texts = [without_table_name(text) for text in block.headings]
        self._check_header()
        self.key, self.columns = self._columns()
        self.codes = [index for index, found in self.columns.items() if found.target.role == Role.CODE]
        self.margins = margins_of(table, block, self.codes[0] if self.key is None else self.key, self.codes, self.names)

    def sheet_for_loader(self) -> Sheet:
        for text in self.margins.passed_over:
            self.report.pass_over(self.sheet.name, text)
        check_lined_up(self.block, self.margins.rows, self.key)
        self._name_other_columns()
        columns = [self._cells(index, found) for index, found in self.columns.items()]
        if self.key is None:  # an order code stands in for the size, until its row is found
            codes = [cells for index, cells in zip(self.columns, columns, strict=True) if index in self.codes]
            columns.insert(0, [next(filter(None, row), "") for row in zip(*codes, strict=True)])
        lines = [Line(line.number, list(cells)) for line, *cells in zip(self.margins.rows, *columns, strict=True)]
        header = [found.target.name for found in self.columns.values()]
        header = [self.targets[0].name, *header] if self.key is None else header
        sheet = replace(self.sheet, header=header, lines=lines, block=None)
        if self.table.kind in FACTOR_KINDS:
            return self._known_points(sheet)
        if self.table.kind == Kind.RATINGS or (self.table.kind in ROW_KINDS and self._absent()):
            return completed(self.table, sheet, self.stored(), self.report, has_sizes=self.key is not None)
        return sheet

    def _check_header(self) -> None:
        if self.block.header is None:
            raise ValidationError(_("No row holds the headings of the table %s.") % self.table)
        for number, cell in enumerate(self.block.header.cells, start=1):
            if cell and isinstance(cell, Unreadable):
                message = _("Row %(row)s, column %(column)s: %(cause)s")
                raise ValidationError(
                    message % {"row": self.block.header.number, "column": number, "cause": cell.fault}
                )

    def _stored_names(self) -> set[str]:
        header, *rows = self.stored()
        places = [0, *(header.index(target.name) for target in self.targets if target.role == Role.CODE)]
        sizes = known_sizes(self.table.series_id) if self.table.kind == Kind.RATINGS else set()
        return ({row[place] for row in rows for place in places} | sizes) - {""}

    def _columns(self) -> tuple[int | None, dict[int, Match]]:
        """The place of the key, if the sheet has that column, and all the columns that are read, with the key first."""
        key_target, *others = self.targets
        key = next((index for index, text in enumerate(self.block.headings) if table_named(text)), None)
        if key is not None and self.texts[key] in (target.name for target in others):
            # The table's name is in another column's heading, unless that column stands beside it.
            key = key if self.texts.count(self.texts[key]) > 1 else None
        texts = ["" if index == key else text for index, text in enumerate(self.texts)]
        found = headings.matches(texts, self.targets if key is None else others)
        if self.table.kind == Kind.RATINGS:
            found |= {index: one for index, text in enumerate(texts) if (one := headings.speed_match(text))}
        if key is None:
            key = next((index for index, one in found.items() if one.target == key_target), None)
        if key is None and not any(one.target.role == Role.CODE for one in found.values()):
            key = self._likely_key(found)
        if key is None:
            return None, found
        unit = split_heading(self.texts[key])[1] if key_target.holds_figures else None
        return key, {key: Match(key_target, unit, looseness=2), **{at: found[at] for at in sorted(found) if at != key}}

    def _likely_key(self, found: dict[int, Match]) -> int:
        """The first other column that names stored rows, or else the first column."""
        filled = [index for index in range(self.block.width) if self.texts[index] or any(self.block.column(index))]
        names = set() if self.table.kind in FACTOR_KINDS else self.names()
        naming = (at for at in filled if at not in found and names & set(map(as_text, self.block.column(at))))
        key = next(naming, filled[0])
        if key in found:
            raise ValidationError(_("These columns are missing: %s.") % self.targets[0].name)
        return key

    def _absent(self) -> list[Target]:
        given = {found.target for found in self.columns.values()}
        return [target for target in self.targets if target not in given and not target.is_optional]

    def _name_other_columns(self) -> None:
        """Name each column that is not read, and refuse one that was probably meant to be."""
        absent, place = self._absent(), self.sheet.name
        headings.check_case(list(self.columns.values()), self.targets)
        for index, text in enumerate(self.texts):
            if found := self.columns.get(index):
                if found.looseness == 2 and index != self.key:
                    words = {"heading": text, "column": found.target.name}
                    self.report.explain(place, _("“%(heading)s” is read as the column %(column)s.") % words)
                continue
            cells = [cell for line in self.margins.rows if not is_unknown(cell := cell_at(line, index))]
            if text:
                if not headings.match(text, self.targets):  # or else another heading gives that column better
                    headings.check_spelling(text, absent)
                self._check_not_a_speed(index, cells)
                self.report.pass_over(place, _("The column “%s”, which the table does not have.") % text)
            elif cells:
                self.report.pass_over(place, _("Column %s, which has no heading.") % (index + 1))
            if not cells and len(text) > 1 and unit_named(text.strip("()[]")):  # a unit noted beside the headings
                self.margins.captions.append(text)
            if cells and all(len(cell) > 1 and unit_named(cell) for cell in cells):  # a column that gives units
                self.margins.captions += [f"{text} {cell}" for cell in dict.fromkeys(cells)]
        if len(self.columns) == 1 and self.margins.rows and (absent or self.table.kind == Kind.RATINGS):
            known = ", ".join(target.name for target in absent) or "250, 500, 1000…"
            raise ValidationError(_("No heading is one of this table's columns: %s.") % known)

    def _check_not_a_speed(self, index: int, cells: list[str]) -> None:
        if self.table.kind == Kind.RATINGS:
            text, speeds = self.texts[index], [place for place in self.columns if place != self.key]
            is_among = bool(speeds) and min(speeds) < index < max(speeds) and any(map(figures.readings, cells))
            if text[0].isdigit() or is_among:
                raise headings.no_speed(text)

    @functools.cached_property
    def _mentions(self) -> list[stated_units.Mention]:
        captions = list(self.margins.captions)
        if self.key is not None and not self.targets[0].holds_figures:  # the corner cell may give the figures' unit
            captions += [
                self.texts[self.key],
                *(f"({cell_at(line, self.key)})" for line in [self.margins.units] if line),
            ]
        between = (one for text in self.margins.subtitles for one in stated_units.mentions(text))
        return [
            *(mention for caption in captions for mention in stated_units.mentions(caption)),
            *(replace(mention, is_declared=False) for mention in between),
        ]

    @functools.cached_property
    def _mark(self) -> str | None:
        places = [index for index, found in self.columns.items() if found.target.holds_figures]
        marks = stated_units.marks_in([cell_at(line, index) for line in self.margins.rows for index in places])
        return marks.pop() if len(marks) == 1 else None

    def _unit(self, index: int, found: Match) -> Unit | None:
        """The unit of a column's bare numbers, where the sheet states one."""
        target, is_rating = found.target, self.table.kind == Kind.RATINGS
        if index == self.key and not target.holds_figures:
            return None
        text = cell_at(self.margins.units, index).strip("()[] ") if self.margins.units else ""
        below = unit_named(text) if text else None
        if not below and target.holds_figures and not is_unknown(text) and text not in (target.unit, target.tolerance):
            raise stated_units.no_conversion(text, target)
        if is_rating and below and below.symbol == "rpm":  # the unit of the heading itself
            below = None
        if found.unit or below:
            return stated_units.column_unit(target, [found.unit, below])
        values = (read(cell) for cell in self._column(index) if not is_unknown(cell))
        if not self._mentions or all(value and value.unit for value in values):
            return None
        return stated_units.caption_unit(target, self._mentions, is_rating=is_rating)

    def _column(self, index: int) -> list[str]:
        return [cell_at(line, index) for line in self.margins.rows]

    def _cells(self, index: int, found: Match) -> list[str]:
        target, cells, unit = found.target, self._column(index), self._unit(index, found)
        if index != self.key and (self.table.kind in ROW_KINDS or target.name not in _PROSE):
            marks = {cell for cell in set(cells) if cell and is_unknown(cell) and not self._is_stored(cell, target)}
            cells = ["" if cell in marks else cell for cell in cells]
        if not target.holds_figures:
            return cells
        examples: dict[Unit, tuple[str, str]] = {}
        for at, (line, cell) in enumerate(zip(self.margins.rows, cells, strict=True)):
            try:
                cells[at], other = stated_units.converted(cell, target, unit, lambda: self._mark)
            except ValidationError as error:
                named = Line(line.number, [cell_at(line, next(iter(self.columns)))])
                self.report.error(self.sheet.place(named, target.name), error.messages[0])
                cells[at], other = "", None
            if other:
                examples.setdefault(other, (as_text(cell), figures.localised(cells[at])))
        message = _("The column “%(column)s” is converted from %(unit)s to %(own)s: “%(was)s” is %(now)s %(own)s.")
        for other, (was, now) in examples.items():
            words = {"column": target.name, "unit": other.symbol, "own": target.unit, "was": was, "now": now}
            self.report.explain(self.sheet.name, message % words)
        return cells

    def _is_stored(self, cell: str, target: Target) -> bool:
        """Whether a dash or the like is a text that the column already holds, which an export must bring back."""
        if target.holds_figures:
            return False
        header, *rows = self.stored()
        return target.name in header and any(row[header.index(target.name)] == cell for row in rows)

    def _known_points(self, sheet: Sheet) -> Sheet:
        """Leave out the points whose factor is given as unknown."""
        place, lines = list(self.columns)[-1], []
        for line, written in zip(sheet.lines, self.margins.rows, strict=True):
            if (cell := cell_at(written, place)) and is_unknown(cell):
                self.report.pass_over(sheet.place(line), _("It has no factor."))
            else:
                lines.append(line)
        return replace(sheet, lines=lines)
