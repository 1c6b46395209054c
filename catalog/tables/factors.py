"""Angle and life factor tables, in and out."""

from collections.abc import Iterator

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from catalog import figures
from catalog.models import FactorPoint, Table
from catalog.models.ratings import check_factors
from catalog.rows import read_number
from catalog.tables.report import Report
from catalog.tables.restoring import restored
from catalog.tables.sheet import Sheet
from catalog.terms import Kind

HEADINGS: dict[str, tuple[str, str]] = {
    Kind.ANGLE_K: ("angle_deg", "K"),
    Kind.ANGLE_F: ("angle_deg", "F"),
    Kind.LIFE_D: ("life_h", "D"),
}


def lines(table: Table) -> Iterator[list[str]]:
    key, letter = HEADINGS[table.kind]
    yield [f"{key} [{table}]", letter]
    for point in table.factor_points.all():
        yield [figures.exact(point.at), figures.exact(point.factor)]


def load(table: Table, sheet: Sheet, report: Report) -> None:
    """Replace the whole table with the file's points, since they make one curve."""
    errors = len(report.errors)
    sheet = restored(table, sheet, lines(table), report)
    new = _read_points(table, sheet, report)
    if len(report.errors) > errors:
        return
    if not new and table.factor_points.exists():
        raise ValidationError(_("A factor table needs at least one row."))
    check_factors(table.kind, new.items())
    old = dict(table.factor_points.values_list("at", "factor"))
    if new != old:
        for at in sorted(old.keys() | new.keys()):
            report.changed(f"{table} {figures.exact(at)}", old.get(at), new.get(at))
        # Update the points in place, so that one that stays keeps its id, which someone's open form may hold.
        table.factor_points.exclude(at__in=new).delete()
        points = [FactorPoint(table=table, at=at, factor=factor) for at, factor in new.items()]
        FactorPoint.objects.bulk_create(
            points, update_conflicts=True, unique_fields=["table", "at"], update_fields=["factor"]
        )


def _read_points(table: Table, sheet: Sheet, report: Report) -> dict[float, float]:
    key, letter = HEADINGS[table.kind]
    sheet.find([letter])
    mark = sheet.decimal_mark([0, 1])
    points: dict[float, float] = {}
    for line in sheet.lines:
        at = None
        with report.checking(sheet.place(line, key)):
            # Take the larger reading of a life: “5.000” hours is never five.
            hours = max(figures.readings(line.cells[0]).values(), default=None) if table.kind == Kind.LIFE_D else None
            at = FactorPoint._meta.get_field("at").clean(hours or read_number(line.cells[0], mark), None)
            if at in points:
                raise ValidationError(_("This point stands twice."))
        with report.checking(sheet.place(line, letter)):
            factor = FactorPoint._meta.get_field("factor").clean(read_number(line.cells[1], mark), None)
            if at is not None:
                points[at] = factor
    return points
