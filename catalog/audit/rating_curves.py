"""Torque ratings and their factors."""

from collections.abc import Iterator
from itertools import pairwise

from django.utils.translation import gettext as _

from catalog import figures
from catalog.audit.cells import first, with_role
from catalog.audit.findings import ERROR, WARNING, AuditFinding, Fault, fill
from catalog.snapshot import RatingData, RowData, TableData
from catalog.terms import Kind, Role

_MOST_POWER_LOSS = 0.1
_MOST_FACTOR_STEP = 4
_LEAST_MULTIPLIER = 0.75  # the lowest in print is 0.8


def over_speed(table: TableData) -> Iterator[Fault]:
    """Check that torque falls with speed, but not so fast that the power falls too."""
    for rating in table.ratings:
        for (slow, before), (speed, torque) in pairwise(rating.points):
            values = {"torque": torque, "before": before, "slow": slow}
            if torque > before:
                message = _("%(torque)s Nm is more than the %(before)s Nm at the lower speed of %(slow)s rpm.")
                yield Fault(rating, figures.exact(speed), "rating-speed", fill(message, **values))
            elif torque * speed < (1 - _MOST_POWER_LOSS) * before * slow:
                message = _("%(torque)s Nm is less power than %(before)s Nm at the lower speed of %(slow)s rpm.")
                yield Fault(rating, figures.exact(speed), "rating-power", fill(message, **values), WARNING)


def over_size(table: TableData) -> Iterator[Fault]:
    """Check that a larger joint of one series carries no less than a smaller one."""
    sized = [(diameter, rating) for rating in table.ratings if (diameter := _diameter(table, rating))]
    for (small, smaller), (large, rating) in pairwise(sorted(sized, key=lambda pair: pair[0])):
        floor = dict(smaller.points) if small < large else {}
        for speed, torque in rating.points:
            if torque < floor.get(speed, 0):
                message = _("%(torque)s Nm is less than the %(floor)s Nm of the smaller size %(size)s.")
                message = fill(message, torque=torque, floor=floor[speed], size=smaller.sizes[0])
                yield Fault(rating, figures.exact(speed), "rating-size", message, WARNING)
    yield from _above_larger_sizes(sized)


def _above_larger_sizes(sized: list[tuple[float, RatingData]]) -> Iterator[Fault]:
    """Flag a torque above that of a larger size which does not print that speed.

    There the larger size carries at most what it does at its printed speed before.
    """
    for small, rating in sized:
        larger = [other for large, other in sized if large > small and other.points]
        for speed, torque in rating.points:
            for other in (other for other in larger if speed not in dict(other.points)):
                most = next((nm for rpm, nm in reversed(other.points) if rpm < speed), other.points[0][1])
                if torque > most:
                    message = _("%(torque)s Nm is more than the %(most)s Nm of the larger size %(size)s.")
                    message = fill(message, torque=torque, most=most, size=other.sizes[0])
                    yield Fault(rating, figures.exact(speed), "rating-size", message, WARNING)
                    break


def within_strength(table: TableData) -> Iterator[Fault]:
    for rating in table.ratings:
        limits = (with_role(row, Role.MAX_TORQUE, Role.BREAKING_TORQUE) for row in _rows(table, rating))
        most = max((limit.largest for found in limits for limit in found), default=None)
        for speed, torque in rating.points:
            if most and torque > most:
                message = _("%(torque)s Nm is more than any part of this size bears, which is %(most)s Nm.")
                yield Fault(rating, figures.exact(speed), "rating-limit", fill(message, torque=torque, most=most))


def factor_steps(table: TableData) -> Iterator[AuditFinding]:
    """Flag a factor that jumps from the one before it.

    Saving a factor table checks its direction, but not the size of a step. A factor takes no remark.
    """
    for (_before, last), (at, factor) in pairwise(table.factors):
        if not 1 / _MOST_FACTOR_STEP < factor / last < _MOST_FACTOR_STEP:
            message = fill(_("The factor jumps from %(last)s to %(factor)s."), last=last, factor=factor)
            place = (table.series.record.slug, table.record.slug, figures.exact(at), "")
            yield AuditFinding(*place, "factor-step", message, ERROR)
    for at, factor in table.factors:
        if (1 / factor if table.record.kind == Kind.ANGLE_F else factor) < _LEAST_MULTIPLIER:
            message = fill(_("A factor of %(factor)s takes off more than a quarter of the torque."), factor=factor)
            place = (table.series.record.slug, table.record.slug, figures.exact(at), "")
            yield AuditFinding(*place, "factor-range", message, WARNING)


def _rows(table: TableData, rating: RatingData) -> Iterator[RowData]:
    return (row for row in table.series.rows if row.size in rating.sizes)


def _diameter(table: TableData, rating: RatingData) -> float | None:
    return next((size.number for row in _rows(table, rating) if (size := first(row, Role.OUTER_DIAMETER))), None)
