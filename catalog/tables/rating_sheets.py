"""Torque tables, in and out."""

from collections.abc import Iterator
from dataclasses import replace

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from catalog import figures
from catalog.models import Rating, RatingPoint, Table
from catalog.models.checks import positive
from catalog.models.ratings import known_sizes, sizes_in, sizes_text
from catalog.models.tables import KEY_HEADING
from catalog.rows import read_number
from catalog.tables.headings import no_speed, speed_in
from catalog.tables.report import Report
from catalog.tables.restoring import restored
from catalog.tables.sheet import Line, Sheet


def lines(table: Table) -> Iterator[list[str]]:
    ratings = {rating: _torques(rating) for rating in table.ratings.prefetch_related("points")}
    speeds = sorted({speed for torques in ratings.values() for speed in torques})
    yield [f"{KEY_HEADING} [{table}]", *map(str, speeds)]
    for rating, torques in ratings.items():
        yield [rating.sizes, *(torques.get(speed, "") for speed in speeds)]


def _torques(rating: Rating) -> dict[int, str]:
    return {point.speed_rpm: figures.exact(point.torque_nm) for point in rating.points.all()}


def load(table: Table, sheet: Sheet, report: Report) -> None:
    """Add and replace rows. A row that is missing from the file stays as it is."""
    speeds = [speed_in(heading) for heading in sheet.header[1:]]
    if 0 in speeds:
        raise no_speed(sheet.header[1 + speeds.index(0)])
    if twice := {speed for speed in speeds if speeds.count(speed) > 1}:
        raise ValidationError(_("The column “%s” stands twice.") % min(twice))
    sheet = restored(table, replace(sheet, header=[sheet.header[0], *map(str, speeds)]), lines(table), report)
    mark = sheet.decimal_mark(range(1, len(sheet.header)))
    known = known_sizes(table.series_id)
    stored = {size: one for one in table.ratings.prefetch_related("points") for size in sizes_in(one.sizes, known)}
    position = max((rating.position for rating in stored.values()), default=0)
    seen: dict[str, int] = {}
    for line in sheet.lines:
        errors = len(report.errors)
        torques = _read_torques(sheet, line, speeds, mark, report)
        sizes = sizes_in(line.cells[0], known)
        with report.checking(sheet.place(line)):
            for size in sizes:
                if seen.setdefault(size, line.number) != line.number:
                    raise ValidationError(_("%(key)s also stands in row %(row)s.") % {"key": size, "row": seen[size]})
            # A rating is taken once, so that a row which two sizes shared can be split in two.
            rating = next((stored[size] for size in sizes if size in stored), None)
            report.matched.add(rating)
            stored = {size: other for size, other in stored.items() if other is not rating}
            if len(report.errors) == errors:
                _store(rating or Rating(table=table, position=position + line.number), sizes, torques, report)


def _read_torques(sheet: Sheet, line: Line, speeds: list[int], mark: str | None, report: Report) -> dict[int, float]:
    torques = {}
    for speed, text in zip(speeds, line.cells[1:], strict=True):
        if text:
            with report.checking(sheet.place(line, str(speed))):
                torques[speed] = read_number(text, mark)
                positive(torques[speed])
    return torques


def _store(rating: Rating, sizes: list[str], torques: dict[int, float], report: Report) -> None:
    old_sizes, rating.sizes = rating.sizes, sizes_text(sizes)
    rating.full_clean()
    place = f"{rating.table} {rating.sizes}"
    changes = len(report.changes)
    if rating.pk is None:
        report.added(place)
    else:
        report.changed(f"{place}, {KEY_HEADING}", old_sizes, rating.sizes)
        old, new = _torques(rating), {speed: figures.exact(torque) for speed, torque in torques.items()}
        for speed in sorted(old.keys() | new.keys()):
            report.changed(f"{place}, {speed} rpm", old.get(speed), new.get(speed))
    if len(report.changes) > changes:
        rating.save()
        # Update the points in place, so that one that stays keeps its id, which someone's open form may hold.
        RatingPoint.objects.filter(rating=rating).exclude(speed_rpm__in=torques).delete()
        points = [RatingPoint(rating=rating, speed_rpm=speed, torque_nm=torque) for speed, torque in torques.items()]
        RatingPoint.objects.bulk_create(
            points, update_conflicts=True, unique_fields=["rating", "speed_rpm"], update_fields=["torque_nm"]
        )
