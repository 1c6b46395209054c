"""Three-way merge of a table: what a grid or a release changed, laid over the table as it stands now."""

from collections.abc import Callable, Collection, Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from django.utils.translation import gettext as _

from catalog import figures
from catalog.models import Part, Table
from catalog.models.ratings import known_sizes, sizes_in
from catalog.tables.report import Report
from catalog.tables.sheet import Line, Sheet
from catalog.tables.transfer import load_sheets, table_lines
from catalog.terms import FACTOR_KINDS, Kind, Role

Cells = dict[str, str]  # a row by heading, its key first
Names = Callable[[Cells], set[Hashable]]  # two rows that share a name are the same row


class Clash(NamedTuple):
    """Both sides changed one cell, or one changed a row that the other removed."""

    row: str
    column: str
    current: str
    incoming: str


@dataclass
class MergedRow:
    cells: Cells
    stored: Cells  # empty for a new row
    origin: int | None = None  # its index among the incoming rows


@dataclass
class Merge:
    names: Names
    takes: Callable[[Clash], bool]  # whether the incoming side wins
    clashes: list[Clash] = field(default_factory=list)

    def rows(self, base: Sequence[Cells], current: Sequence[Cells], incoming: Sequence[Cells]) -> list[MergedRow]:
        merged = [MergedRow(dict(row), row) for row in current]
        to_base, to_current = self.pairs(incoming, base), self.pairs(base, current)
        added = [{} if index in to_base else row for index, row in enumerate(incoming)]
        added_twice = self.pairs(added, current, taken=to_current.values())
        for index, row in enumerate(incoming):
            was = base[to_base[index]] if index in to_base else {}
            at = to_current.get(to_base[index]) if was else added_twice.get(index)
            if at is not None:
                merged[at] = MergedRow(self.cells(self.label(row), was, current[at], row), current[at], index)
            elif not was or (_differs(was, row) and self._wins(Clash(self.label(row), "", _("removed"), _("changed")))):
                merged.append(MergedRow(dict(row), {}, index))
        kept = set(to_base.values())
        gone = {at for index, at in to_current.items() if index not in kept and self._goes(base[index], current[at])}
        return [row for at, row in enumerate(merged) if at not in gone]

    def cells(self, label: str, base: Cells, current: Cells, incoming: Cells) -> Cells:
        merged = dict(current)
        for heading in incoming | base:
            was, now, new = (side.get(heading, "") for side in (base, current, incoming))
            if new not in (was, now) and (now == was or self._wins(Clash(label, heading, now, new))):
                merged[heading] = new
        return merged

    def pairs(self, rows: Sequence[Cells], others: Sequence[Cells], taken: Iterable[int] = ()) -> dict[int, int]:
        """The index among `others` of each row that stands there too. None is matched twice."""
        places = {name: at for at, other in enumerate(others) for name in self.names(other)}
        used, found = set(taken), {}
        for index, row in enumerate(rows):
            if row and (free := {places[name] for name in self.names(row) if name in places} - used):
                found[index] = min(free)
                used.add(found[index])
        return found

    def label(self, row: Cells) -> str:
        return min((name for name in self.names(row) if isinstance(name, str)), default=key_of(row))

    def _goes(self, base: Cells, current: Cells) -> bool:
        return not _differs(base, current) or self._wins(Clash(self.label(base), "", _("changed"), _("removed")))

    def _wins(self, clash: Clash) -> bool:
        self.clashes.append(clash)
        return self.takes(clash)


def _differs(one: Cells, other: Cells) -> bool:
    return any(one.get(heading, "") != other.get(heading, "") for heading in one | other)


def key_of(row: Cells) -> str:
    return next(iter(row.values()))


def by_heading(header: Sequence[str], lines: Iterable[Sequence[str]]) -> tuple[list[str], list[Cells]]:
    headings = [header[0].partition("[")[0].strip(), *header[1:]]
    return headings, [dict(zip(headings, line, strict=True)) for line in lines]


def stored_rows(table: Table) -> tuple[list[str], list[Cells]]:
    header, *lines = table_lines(table)
    return by_heading(header, lines)


def row_names(table: Table) -> Names:
    if table.kind == Kind.PARTS:
        letters = _code_letters(table)
        return lambda row: {row[letter] for letter in letters if row.get(letter)}
    if table.kind == Kind.RATINGS:
        known = known_sizes(table.series_id)
        return lambda row: set(sizes_in(key_of(row), known))
    if table.kind == Kind.CORRECTIONS:
        return lambda row: {(key_of(row), row["table"], row["column"], row["kind"])}
    return lambda row: {key_of(row)}


def _code_letters(table: Table) -> list[str]:
    return list(table.columns.filter(role=Role.CODE).values_list("letter", flat=True))


def figure_headings(table: Table, headings: Sequence[str]) -> set[str]:
    if table.kind in (Kind.RATINGS, *FACTOR_KINDS):
        return set(headings[1:] if table.kind == Kind.RATINGS else headings)
    return set(table.columns.exclude(unit="").values_list("letter", flat=True))


def respelt(row: Cells, headings: Collection[str], spell: Callable[[float], str]) -> Cells:
    """A row with the figures under these headings, which have decimal points, spelt another way.

    >>> respelt({"size": "1.50", "d": "1.50/2", "D": ""}, ["d", "D"], figures.exact)
    {'size': '1.50', 'd': '1.5/2', 'D': ''}
    """

    def cell(text: str) -> str:
        numbers = [figures.readings(piece).get(".") for piece in text.split("/")]
        return text if None in numbers else "/".join(spell(number or 0) for number in numbers)

    return {heading: cell(text) if heading in headings else text for heading, text in row.items()}


def store(table: Table, sheet: Sheet, merged: Sequence[MergedRow], report: Report) -> None:
    """Make the table what the merge says. The sheet has one line for each merged row."""
    letters = _code_letters(table)
    for line, row in zip(sheet.lines, merged, strict=True):
        for letter in letters:
            if (old := row.stored.get(letter)) and (new := row.cells.get(letter)) and old != new:
                with report.checking(sheet.place(line, letter)):
                    _rename(old, new)
    if not report.errors:
        load_sheets([sheet], report, withdraw_missing=True)


def _rename(old: str, new: str) -> None:
    """Change a part's order code.

    A file cannot tell a corrected code from a stray one, but a merge can, since it knows what stood there.
    """
    part = Part.objects.get(code=old)
    part.code = Part._meta.get_field("code").clean(new, part)
    part.clean()
    part.save()


def lines_of(headings: Sequence[str], rows: Iterable[tuple[int, Cells]]) -> list[Line]:
    return [Line(number, [cells.get(heading, "") for heading in headings]) for number, cells in rows]
