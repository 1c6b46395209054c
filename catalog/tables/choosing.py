"""Sheets that do not name their table: the table that each is likely to be, and the one that the user chose."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from catalog import figures
from catalog.models import FactorPoint, Note, Part, Row, Table
from catalog.sheets.blocks import find_blocks
from catalog.sheets.cells import Line, as_text
from catalog.tables import headings
from catalog.tables.margins import shown
from catalog.tables.report import Report, Unnamed
from catalog.tables.sheet import Sheet, sheet_of
from catalog.terms import FACTOR_KINDS, Kind

_MOST_PROPOSED = 20  # sheets
_LOOKED_AT = 30  # lines, and cells of each


def named(files: Sequence[tuple[str, list[Sheet]]], choices: Sequence[str], report: Report) -> list[Sheet]:
    """The sheets to load: those that name their table, and those that one was chosen for. The others are reported.

    A choice is `SERIES/TABLE`, for the one unnamed sheet that suits it, or `SHEET=SERIES/TABLE`, where SHEET is a
    worksheet's title, or the sheet's number among the unnamed ones.
    """
    sheets = [sheet for _name, found in files for sheet in found]
    unnamed = [sheet for sheet in sheets if not sheet.table and _lines(sheet)]
    tables, errors = _Tables({sheet.series for sheet in sheets}), len(report.errors)
    chosen: dict[int, Table] = {}
    for choice in sorted(choices, key=lambda choice: "=" not in choice):
        with report.checking(choice):
            chosen |= _chosen(choice, unnamed, chosen, tables, {f"{one.series}/{one.table}" for one in sheets})
    has_bad_choice, places = len(report.errors) > errors, {id(sheet): index for index, sheet in enumerate(unnamed)}
    taken: list[Sheet] = []
    for name, found in files:
        count = len(taken)
        for sheet in found:
            if (index := places.get(id(sheet))) is not None:
                table, top = chosen.get(index), _top(sheet)
                likely = tables.likely(sheet) if index < _MOST_PROPOSED else ""
                report.unnamed.append(Unnamed(index + 1, sheet.name, top, likely, str(table or "")))
                sheet = _as_table(sheet, table, tables) if table else sheet
            taken += [sheet] if sheet.table else []
            _tell(sheet, report, is_alone=len(found) == 1)
        if len(taken) == count and not has_bad_choice:
            report.error(name, _("No heading names the table, as “size [rotar-v/single]” does. Say which table it is."))
    return taken


def _tell(sheet: Sheet, report: Report, *, is_alone: bool) -> None:
    is_hidden = bool(sheet.block and sheet.block.page.hidden)
    if sheet.table:
        if is_hidden:
            report.explain(sheet.name, _("This sheet is hidden, and is read all the same."))
    elif not _lines(sheet):
        if not is_alone:
            report.pass_over(sheet.name, _("This sheet is empty."))
    elif is_hidden:
        report.pass_over(sheet.name, _("This hidden sheet does not name its table: “%s”.") % _top(sheet))
    else:
        report.pass_over(sheet.name, _("This sheet does not name its table: “%s”.") % _top(sheet))


def _lines(sheet: Sheet, most: int | None = _LOOKED_AT) -> list[Line]:
    """The sheet's lines from its first title on, or only the first `most`."""
    if (block := sheet.block) is None:
        return []
    singles = [line for line in (block.header, block.units_line) if line]
    groups = (block.titles, singles, block.repeats, block.lines, block.totals, block.notes)
    return sorted((line for group in groups for line in group[:most]), key=lambda line: line.number)[:most]


def _top(sheet: Sheet) -> str:
    return shown((sheet.block and sheet.block.header) or _lines(sheet)[0])


def _chosen(
    choice: str, unnamed: list[Sheet], taken: dict[int, Table], tables: "_Tables", named_already: set[str]
) -> dict[int, Table]:
    which, _sign, name = (text.strip() for text in choice.rpartition("="))
    table = tables.all.get(name.lower())
    if table is None:
        raise ValidationError(_("There is no such table. Write it as “rotar-v/single”."))
    free = {index: sheet for index, sheet in enumerate(unnamed) if index not in taken}
    pages = {index: sheet.block.page for index, sheet in free.items() if sheet.block}
    if which:
        found = [index for index in free if which == str(index + 1)]
        found = found or [index for index, page in pages.items() if page.title.casefold() == which.casefold()]
    elif str(table) in named_already:
        return {}
    else:
        found = [index for index, page in pages.items() if not page.hidden] or list(free)
    if not found:
        raise ValidationError(_("No sheet is left for this table. A sheet that names its own table keeps it."))
    if len(found) > 1:
        suited = [index for index in found if tables.header_of(free[index], table)]
        if len(suited) != 1:
            options = "; ".join(f"{index + 1} ({free[index].name})" for index in (suited or found)[:_MOST_PROPOSED])
            message = _("Say which sheet this is, as in “%(example)s”: %(sheets)s.")
            raise ValidationError(message % {"example": f"{(suited or found)[0] + 1}={table}", "sheets": options})
        found = suited
    return {found[0]: table}


def _as_table(sheet: Sheet, table: Table, tables: "_Tables") -> Sheet:
    """The sheet under the chosen table, whose columns tell its header better than the look of its lines did."""
    if sheet.block and (header := tables.header_of(sheet, table)) and header is not sheet.block.header:
        (block,) = find_blocks(replace(sheet.block.page, lines=_lines(sheet, None)), lambda line: line is header)
        sheet = sheet_of(sheet.name, block)
    return replace(sheet, series=table.series.slug, table=table.slug)


class _Tables:
    """The stored tables, read only if a sheet needs them. `series` are those of the import's other sheets."""

    def __init__(self, series: set[str]) -> None:
        self.series = series

    @cached_property
    def all(self) -> dict[str, Table]:
        return {str(table): table for table in Table.objects.select_related("series").prefetch_related("columns")}

    @cached_property
    def names(self) -> dict[int, set[str]]:
        """The codes, sizes, topics or points that each table holds, by its key."""
        names = defaultdict(set)
        rows = list(Row.objects.values_list("table", "size", "table__series"))
        for table, name in (
            *Part.objects.values_list("row__table", "code"),
            *Note.objects.values_list("table", "topic"),
        ):
            names[table].add(name)
        for table, at in FactorPoint.objects.values_list("table", "at"):
            names[table].add(figures.exact(at))
        rated = {table.series_id: table.pk for table in self.all.values() if table.kind == Kind.RATINGS}
        for table, size, series in rows:
            names[table].add(size)
            names[rated.get(series, table)].add(size)
        return names

    def _count(self, line: Line, table: Table) -> int:
        """How many of the table's columns a line names."""
        cells = [as_text(cell) for cell in line.cells if cell][: 2 * _LOOKED_AT]
        if table.kind == Kind.RATINGS:
            speeds = [int(found.target.name) for found in map(headings.speed_match, cells) if found]
            return len(speeds) if speeds == sorted(set(speeds)) and 2 * len(speeds) >= len(cells) else 0
        targets = headings.targets_of(table, list(table.columns.all()))[1:]
        return len({found.target for cell in cells if (found := headings.match(cell, targets))})

    def header_of(self, sheet: Sheet, table: Table) -> Line | None:
        """The line near the top that holds the table's headings."""
        own, lines = sheet.block.header if sheet.block else None, _lines(sheet)
        lines = [line for line in lines if sum(map(bool, line.cells)) > 1]
        if own and self._count(own, table):
            return own
        if table.kind in FACTOR_KINDS and len(lines) > 1 and self._count(lines[-1], table):
            return lines[-2]  # it runs across the page
        if table.kind == Kind.RATINGS:  # a row of torques can pass for speeds, so only the first line may
            lines = lines[:1] if own is None else [line for line in lines if line.number < own.number]
        return next((line for line in lines if self._count(line, table)), None)

    def likely(self, sheet: Sheet) -> str:
        """The table that has most of the sheet's names and headings, if one stands out."""
        cells = {as_text(cell) for line in _lines(sheet) for cell in line.cells[:_LOOKED_AT]}
        cells |= {word.rstrip("°;") for cell in cells for word in cell.split()[:_LOOKED_AT]}
        scores = {}
        for name, table in self.all.items():
            # A size such as 20 is too like a figure to tell anything.
            known = [one for one in cells & self.names[table.pk] if table.kind in FACTOR_KINDS or not one.isdigit()]
            if known and (header := self.header_of(sheet, table)):
                scores[name] = (len(known) + self._count(header, table), table.series.slug in self.series)
        best = [name for name, score in scores.items() if score == max(scores.values())]
        return best[0] if len(best) == 1 else ""
