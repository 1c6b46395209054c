"""Reading parts and reference tables from the catalogue, by form and role."""

from collections import defaultdict

from catalog.figures import localised
from catalog.snapshot import Catalog, PartData, RowData, per_revision
from catalog.terms import Kind, Role


def offered(catalog: Catalog, form: str) -> list[PartData]:
    """The parts of a form that can be ordered, in the order of the print."""
    return _offered_by_form(catalog).get(form, [])


@per_revision
def _offered_by_form(catalog: Catalog) -> dict[str, list[PartData]]:
    parts = defaultdict(list)
    for part in catalog.parts.values():
        if not part.withdrawn:
            parts[part.table.form].append(part)
    return dict(parts)


def reference_rows(catalog: Catalog, form: str, letter: str) -> list[RowData]:
    """The rows of the reference tables that come with parts of this form and have this column."""
    return [
        row
        for series in catalog.series.values()
        if any(table.record.form == form for table in series.tables)
        for table in series.of_kind(Kind.REFERENCE)
        if any(column.letter == letter for column in table.columns)
        for row in table.rows
    ]


def _letter(row: RowData, column: str) -> str:
    """Return the letter of a column, which is given by its role or, where it has none, by that letter itself."""
    if isinstance(column, Role):
        return next((one.letter for one in row.table.columns if one.role == column), "")
    return column


def number(row: RowData, column: str) -> float | None:
    value = row.values.get(_letter(row, column))
    return value.number if value else None


def printed(row: RowData, column: str) -> str:
    value = row.values.get(_letter(row, column))
    return value.text if value else ""


def shown(row: RowData, column: str) -> str:
    """Return the cell as `printed` does, with the reader's decimal mark."""
    return localised(printed(row, column))


def unit(row: RowData, column: str) -> str:
    return next((one.unit for one in row.table.columns if one.letter == _letter(row, column)), "")


def grade(row: RowData, column: str) -> str:
    """The tolerance that holds for the whole column."""
    return next((one.tolerance for one in row.table.columns if one.letter == _letter(row, column)), "")


def row_for(rows: list[RowData], value: float, above: str, up_to: str, *, open_ended: bool = False) -> RowData | None:
    """The row whose range holds the value: above its lower bound, up to and including its upper.

    A missing bound is unknown and matches nothing, unless the table is `open_ended` and the row is at its end.
    """
    bounded = [(row, number(row, above), number(row, up_to)) for row in rows]
    bounded = [(row, low, high) for row, low, high in bounded if (low, high) != (None, None)]
    for index, (row, low, high) in enumerate(bounded):
        is_above = open_ended and index == 0 if low is None else value > low
        is_below = open_ended and index == len(bounded) - 1 if high is None else value <= high
        if is_above and is_below:
            return row
    return None


def designation(text: str) -> str:
    """A thread or spline profile, however it is typed.

    >>> designation("m10 x 1,25"), designation("21X25")
    ('M10×1.25', '21×25')
    """
    return "".join(text.upper().replace("X", "×").replace(",", ".").split())
