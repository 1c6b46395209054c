"""A grid to and from its HTML form."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count, takewhile
from typing import Any
from urllib.parse import parse_qs

from django.core import signing
from django.core.exceptions import BadRequest
from django.core.paginator import Page, Paginator
from django.http import QueryDict
from django.utils.translation import gettext as _

from catalog import snapshot
from catalog.admin.in_language import figure_text, heading_name
from catalog.audit.findings import ERROR
from catalog.editing import merging, state
from catalog.editing.grid import COLUMN_SETTINGS, Grid, cell_place
from catalog.editing.review import Review
from catalog.models import Part, Table
from catalog.sheets.cells import tidy
from catalog.terms import ROW_KINDS, Kind

# Limits on a grid's form fields, since Django takes 1000 in a request. A page leaves room to add rows; the script packs
# any grid into one field.
_PAGE_FIELDS = 750
_MOST_FIELDS = 980
_FIRST_ROWS, _FIRST_COLUMNS = 5, 4


def opened(table: Table, page_number: str) -> tuple[Grid, Page]:
    # The version is read first, so a save that lands between the two reads is noticed later.
    version = state.version(state.current(), [str(table)])
    headings, rows = merging.stored_rows(table)
    size = len(rows) if page_number == "all" else _PAGE_FIELDS // (len(headings) + 1)
    page = Paginator(rows, max(size, 1)).get_page(page_number)
    grid = Grid(table, version, page.start_index() or 1, list(page), headings, [list(row.values()) for row in page])
    if not rows:
        grid.add_rows(_FIRST_ROWS)
    if len(headings) == 1:
        for _column in range(_FIRST_COLUMNS):
            grid.add_column()
    return grid, page


def posted(table: Table, post: QueryDict) -> Grid:
    fields = parse_qs(str(post["packed"]), keep_blank_values=True) if "packed" in post else dict(post.lists())
    texts = {name: [tidy(text.replace("\0", "")) for text in values] for name, values in fields.items()}
    lines = [texts[name] for name in takewhile(texts.__contains__, (f"row{index}" for index in count()))]
    try:
        version, first, key, base = signing.loads(post.get("opened", ""), salt=_salt(table))
        settings = zip(*(texts.get(name, []) for name in COLUMN_SETTINGS), strict=True)
        new_columns = [dict(zip(COLUMN_SETTINGS, values, strict=True)) for values in settings]
        removed = set(map(int, texts.get("remove", [])))
    except (signing.BadSignature, ValueError) as error:
        raise BadRequest("This is not a grid's form.") from error
    headings = [key, *texts.get("heading", [])]
    most_new = len(headings) - 1 if table.kind in ROW_KINDS else 0
    # Refuse a grid that arrived incomplete, or the missing rows would be taken for rows that staff removed.
    if len(lines) < len(base) or any(len(line) != len(headings) for line in lines) or len(new_columns) > most_new:
        raise BadRequest("The grid did not arrive whole.")
    # A figure that comes back as it was shown, with the reader's decimal mark, has not changed.
    numeric = merging.figure_headings(table, headings)
    for line, stored in zip(lines, base, strict=False):
        for at, heading in enumerate(headings):
            if heading in numeric and heading in stored and line[at] == figure_text(stored[heading]):
                line[at] = stored[heading]
    return Grid(table, version, first, base, headings, lines, removed, new_columns)


def _salt(table: Table) -> str:
    return f"grid {table.pk}"


def has_room(grid: Grid, rows: int = 0, columns: int = 0) -> bool:
    """Whether a browser with no script could still send the grid after it has grown by so much."""
    width, settings = len(grid.headings) + columns, len(COLUMN_SETTINGS) * (len(grid.new_columns) + columns)
    return (len(grid.lines) + rows + 1) * (width + 1) + settings <= _MOST_FIELDS


@dataclass(frozen=True)
class Heading:
    text: str
    unit: str = ""
    meaning: str = ""
    is_typed: bool = False
    settings: dict[str, str] | None = None  # of a new column
    name: str = ""  # the text in the reader's language


@dataclass(frozen=True)
class Box:
    text: str
    was: str
    label: str
    error: str
    withdrawn: bool

    @property
    def width(self) -> int:
        return min(max(len(self.text) + 1, 4), 40)


def shown(grid: Grid, review: Review) -> dict[str, Any]:
    withdrawn = set(Part.objects.filter(row__table=grid.table, withdrawn=True).values_list("code", flat=True))
    faults, say = _faults(grid, review), snapshot.current().wording
    stored = {grid.headings[0], *(grid.base[0] if grid.base else ())}  # not those that are being typed
    names = [heading_name(heading, say) if heading in stored else heading for heading in grid.headings]
    numeric = merging.figure_headings(grid.table, grid.headings)
    rows = [
        {
            "index": index,
            "number": grid.first + index,
            "boxes": list(_boxes(grid, index, faults, withdrawn, names, numeric)),
            "removed": index in grid.removed,
        }
        for index in range(len(grid.lines))
    ]
    kept = [grid.version, grid.first, grid.headings[0], grid.base]
    token = signing.dumps(kept, salt=_salt(grid.table), compress=True)
    return {"opened": token, "key": grid.headings[0], "names": names, "headings": _headings(grid), "rows": rows}


def _faults(grid: Grid, review: Review) -> dict[str, str]:
    """Return each error by its place in the grid.

    The audit names a row by its code or size, and the loaders by its number.
    """
    faults = {place: message for place, _colon, message in (error.partition(": ") for error in review.errors)}
    own = [found for found in review.findings if f"{found.series}/{found.table}" == str(grid.table)]
    names = merging.row_names(grid.table)
    for number, line in enumerate(grid.lines, start=grid.first):
        row = names(dict(zip(grid.headings, line, strict=True)))
        errors = (found for found in own if found.severity == ERROR and found.row in row)
        faults |= {cell_place(number, found.letter): found.message for found in errors}
    return faults


def _boxes(
    grid: Grid, index: int, faults: dict[str, str], withdrawn: set[str], names: list[str], numeric: set[str]
) -> Iterator[Box]:
    number, base = grid.first + index, grid.base[index] if index < len(grid.base) else {}
    for at, (heading, text) in enumerate(zip(grid.headings, grid.lines[index], strict=True)):
        label, was = cell_place(number, names[at] or str(at + 1)), base.get(heading, "")
        error = faults.get(cell_place(number, heading or str(at + 1))) or (
            "" if at else faults.get(cell_place(number), "")
        )
        shown = figure_text(was) if heading in numeric else was
        yield Box(shown if text == was else text, shown, label, error, at > 0 and text in withdrawn)


def _headings(grid: Grid) -> list[Heading]:
    if grid.table.kind == Kind.RATINGS:
        return [Heading(speed, _("rpm"), is_typed=True) for speed in grid.headings[1:]]
    say = snapshot.current().wording
    known = {
        one.letter: Heading(one.letter, say(one.unit), say(one.meaning), name=heading_name(one.letter, say))
        for one in grid.table.columns.all()
    }
    split = len(grid.headings) - len(grid.new_columns)
    new = zip(grid.headings[split:], grid.new_columns, strict=True)
    return [
        *(known.get(letter, Heading(letter)) for letter in grid.headings[1:split]),
        *(Heading(letter, is_typed=True, settings=settings) for letter, settings in new),
    ]
