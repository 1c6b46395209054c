"""Writes a workbook's drafts through the same loaders as a table file. Call it inside `reviewing`."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from django.core.exceptions import ValidationError
from django.db.models import Max
from django.utils.translation import gettext as _

from catalog import figures, rows
from catalog.makers.drafts import Draft, Drafts
from catalog.models import Column, Method, Part, Rating, RatingPoint, Series, Table
from catalog.models.ratings import known_sizes, sizes_in
from catalog.models.tables import KEY_HEADING
from catalog.sheets.cells import Line
from catalog.tables.factors import HEADINGS
from catalog.tables.report import Report
from catalog.tables.sheet import Sheet
from catalog.tables.transfer import load_sheets
from catalog.terms import ANGLE_KINDS, JOINT_FORMS, REPEATING_ROLES, Basis, Kind, Role


@dataclass(frozen=True)
class Settings:
    slug: str
    name: str
    maker: str
    bearing: str
    limits: Mapping[str, Any]  # settings of the method; None is unknown
    withdraw_missing: bool = False
    offer_again: bool = False  # its parts were withdrawn when an earlier try was undone


def save(drafts: Drafts, settings: Settings, report: Report) -> None:
    series = Series.objects.filter(slug=settings.slug).first() or Series(slug=settings.slug)
    series.name, series.maker, series.bearing = settings.name, settings.maker, settings.bearing
    series.source = series.source or f"{settings.maker}, {settings.name.removeprefix(settings.maker).strip()}"
    with report.checking(settings.name):
        series.full_clean()
        series.save()
    sheets = []
    for draft in drafts.tables if not report.errors else ():
        with report.checking(draft.place or settings.name):
            sheets.append(_sheet(_table(series, draft), draft))
    if report.errors:
        return
    load_sheets(sheets, report, withdraw_missing=settings.withdraw_missing)
    known = known_sizes(series.pk)
    for rating in Rating.objects.filter(table__series=series):  # the maker still lists the part, and no longer rates it
        if set(sizes_in(rating.sizes, known)) & set(drafts.unrated):
            rating.delete()
    if settings.offer_again:
        Part.objects.filter(row__table__series=series, code__in=drafts.codes).update(withdrawn=False)
    if series.tables.filter(form__in=JOINT_FORMS).exists():
        with report.checking(_("Limits")):
            _method(series, drafts, settings)


def _table(series: Series, draft: Draft) -> Table:
    """The stored table for a draft, which is added if there is none. What staff have since set in it stays."""
    wanted = draft.record
    table = series.tables.filter(slug=wanted.slug).first()
    if wanted.kind in HEADINGS:
        table = series.tables.filter(kind__in=ANGLE_KINDS if wanted.kind in ANGLE_KINDS else [wanted.kind]).first()
        if table and table.kind != wanted.kind:  # a table's kind cannot change
            wanted.slug = table.slug
            table.delete()
            table = None
    if table is None:
        table = Table(
            **{name: getattr(wanted, name) for name in ("slug", "kind", "title", "stainless", "quick_release")}
        )
        table.series, table.source = series, series.source
        table.position = (series.tables.aggregate(last=Max("position"))["last"] or 0) + 1
    if table.kind != wanted.kind:
        raise ValidationError(_("A table's kind cannot change. Add a new table."))
    if table.form in ("", *JOINT_FORMS):
        table.form = wanted.form
    table.full_clean()
    table.save()
    return table


def _sheet(table: Table, draft: Draft) -> Sheet:
    key, lines = KEY_HEADING, draft.lines
    if table.kind == Kind.PARTS:
        headings = [column.letter for column in _columns(table, draft)]
    elif table.kind == Kind.RATINGS:
        # Empty the speeds that the maker no longer prints, or an old rating would stay in the new row.
        stored = RatingPoint.objects.filter(rating__table=table).values_list("speed_rpm", flat=True)
        gone = sorted(set(stored) - set(draft.speeds))
        headings = [str(speed) for speed in (*draft.speeds, *gone)]
        lines = [Line(line.number, [*line.cells, *[""] * len(gone)]) for line in lines]
    else:
        key, *headings = HEADINGS[table.kind]
        lines = [Line(row, list(map(figures.unambiguous, point))) for row, point in enumerate(draft.points, start=1)]
    name = draft.reading.source.sheet if draft.reading else str(table)
    return Sheet(name, table.series.slug, table.slug, [key, *headings], lines, "")


def _columns(table: Table, draft: Draft) -> list[Column]:
    """The stored column for each of the draft's: that with its letter, or else with its role, or else a new one."""
    free = list(table.columns.all())
    last = max((column.position for column in free), default=0)
    letters = {column.letter for column in draft.columns}
    columns = []
    for position, wanted in enumerate(draft.columns, start=last + 1):
        renamed = (one for one in free if one.letter not in letters and wanted.role and _role(one) == _role(wanted))
        column = next((one for one in free if one.letter == wanted.letter), None) or next(renamed, None)
        if column is None and wanted.role == Role.CODE:  # the same codes, now read as those of another hub
            codes = [line.cells[position - last] for line in draft.lines]
            column = next((one for one in free if one.parts.filter(code__in=codes[:500]).exists()), None)
        if column:
            free.remove(column)
        else:
            column = Column(table=table, letter=wanted.letter, position=position, tolerance=wanted.tolerance)
        if column.pk is None or _role(column) != _role(wanted):
            column.meaning = wanted.meaning
        column.role, column.hub, column.unit = wanted.role, wanted.hub, wanted.unit
        column.full_clean()
        column.save()
        columns.append(column)
    for column in free:  # the workbook no longer has it, and another column has its role
        if column.role not in REPEATING_ROLES and column.role and _role(column) in map(_role, columns):
            column.role = ""
            column.save()
    rows.check_columns(table, table.columns.all())
    rows.save_entries(rows.reread(table))
    return columns


def _role(column: Column) -> tuple[str, str]:
    return column.role, column.hub


def _method(series: Series, drafts: Drafts, settings: Settings) -> None:
    method = Method.objects.filter(series=series).first() or Method(series=series, source=series.source)
    is_rated = RatingPoint.objects.filter(rating__table__series=series).exists()
    if method.basis != Basis.LOWER_BOUND:
        may_break = Column.objects.filter(table__series=series, role=Role.BREAKING_TORQUE).exists()
        method.basis = Basis.BREAKING if may_break and not is_rated else Basis.TABLE
    if method.speed_angle_limit != settings.limits["speed_angle_limit"]:
        method.speed_angle_source = series.source if settings.limits["speed_angle_limit"] else ""
    for name, value in settings.limits.items():
        setattr(method, name, getattr(Method(), name) if value is None else value)
    if "double_factor" in settings.limits:
        method.ask_on_double = settings.limits["double_factor"] is None and not drafts.rates_its_doubles
    for draft in drafts.of_kind(Kind.LIFE_D):
        method.base_life_h = next((at for at, factor in draft.points if factor == 1), None)
    method.full_clean()
    method.save()
