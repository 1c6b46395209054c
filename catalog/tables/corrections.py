"""A series' corrections, in and out."""

from collections.abc import Iterator
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from catalog.models import Correction, Table
from catalog.models.ratings import Rating, known_sizes, sizes_in
from catalog.tables.report import Report
from catalog.tables.restoring import restored
from catalog.tables.sheet import Sheet, matching
from catalog.terms import Kind

HEADINGS = ["table", "column", "kind", "printed", "reason"]


def lines(table: Table) -> Iterator[list[str]]:
    yield [f"row [{table}]", *HEADINGS]
    for correction in table.corrections.select_related("row__table", "rating__table", "column"):
        if row := correction.row:
            part = row.parts.order_by("column__position").first()
            place = [part.code if part else row.size, row.table.slug, str(correction.column or "")]
        elif rating := correction.rating:
            place = [_sizes(rating)[0], rating.table.slug, str(correction.speed_rpm or "")]
        yield [*place, correction.kind, correction.printed, correction.reason]


def load(table: Table, sheet: Sheet, report: Report) -> None:
    # The first three headings say which remark a line is. Either of the others may be absent, and stays as stored.
    given = [*HEADINGS[:3], *(name for name in HEADINGS[3:] if any(matching(text, [name]) for text in sheet.header))]
    kept = [0, *(HEADINGS.index(name) + 1 for name in given)]
    sheet = restored(table, sheet, ([line[index] for index in kept] for line in lines(table)), report)
    places = dict(zip(given, sheet.find(given), strict=True))
    tables = {other.slug: other for other in table.series.tables.all()}
    seen = set()
    for line in sheet.lines:
        cells = {name: line.cells[index] for name, index in places.items()}
        slug, letter, kind = cells["table"], cells["column"], cells["kind"]
        with report.checking(sheet.place(line)):
            if slug not in tables:
                raise ValidationError({"table": _("This series has no table “%s”.") % slug})
            target = {**_target(tables[slug], line.cells[0], letter), "kind": kind.lower()}
            correction = table.corrections.filter(**target).first() or Correction(table=table, **target)
            if correction.pk in seen:
                raise ValidationError(_("That place already has a remark of this kind."))
            printed, reason = cells.get("printed", correction.printed), cells.get("reason", correction.reason)
            _store(correction, printed, reason, f"{table} {line.cells[0]} {letter}".strip(), report)
            seen.add(correction.pk)
            report.matched.add(correction)


def _store(correction: Correction, printed: str, reason: str, place: str, report: Report) -> None:
    if correction.pk and (correction.printed, correction.reason) == (printed, reason):
        return
    if correction.pk:
        report.changed(f"{place}, printed", correction.printed, printed)
        report.changed(f"{place}, reason", correction.reason, reason)
    else:
        report.added(place)
    correction.printed, correction.reason = printed, reason
    correction.full_clean(exclude=["table", "row", "column", "rating"])
    correction.save()


def _target(table: Table, key: str, letter: str) -> dict[str, Any]:
    no_row = ValidationError(_("%(table)s has no row %(key)s.") % {"table": table, "key": key})
    no_column = ValidationError({"column": _("%(table)s has no column %(key)s.") % {"table": table, "key": letter}})
    if table.kind == Kind.RATINGS:
        rating = next((rating for rating in table.ratings.all() if key in (rating.sizes, *_sizes(rating))), None)
        if rating is None:
            raise no_row
        if letter and not (letter.isascii() and letter.isdigit() and len(letter) < 8):
            raise no_column
        return {"rating": rating, "speed_rpm": int(letter) if letter else None}
    row = table.rows.filter(**{"parts__code" if table.kind == Kind.PARTS else "size": key}).first()
    column = table.columns.filter(letter=letter).first()
    if row is None:
        raise no_row
    if letter and column is None:
        raise no_column
    return {"row": row, "column": column}


def _sizes(rating: Rating) -> list[str]:
    return sizes_in(rating.sizes, known_sizes(rating.table.series_id)) if " " in rating.sizes else [rating.sizes]
