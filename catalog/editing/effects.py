"""What a change does to the parts on offer, and to how they are sized."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from django.db.models import BooleanField, FloatField, Model
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from catalog import figures, models
from catalog.rules.reading import is_rule_table, rule_rows
from catalog.snapshot import Catalog, RatingData, RowData, SeriesData, Value
from catalog.terms import FACTOR_KINDS, Kind, Role

# A figure that changes by this factor is suspect. A new edition moves one by some percent, and this much is more often
# a slip.
_SUSPECT_RATIO = 1.5
_PART_LIMITS = (
    "max_torque_nm",
    "breaking_torque_nm",
    "life_torque_nm",
    "max_angle_deg",
    "max_bend_deg",
    "max_speed_rpm",
)
_TABLE_SETTINGS = ("form", "quick_release", "keyway_on_request", "longer_to_order", "mixed_bores_to_order", "stainless")
_MOST_CODES = 8


class Effect(NamedTuple):
    text: str
    warns: bool = False


# Further sources of effects. Apps above the catalogue add what a change does to their own records.
FURTHER_EFFECTS: list[Callable[[Catalog, Catalog], Iterable[Effect]]] = []


def effects(before: Catalog, after: Catalog) -> list[Effect]:
    found = list(_offer(before, after))
    for slug, new in after.series.items():
        if old := before.series.get(slug):
            for subject in (_ratings, _factors, _method, _tables, _limits, _loads):
                found += subject(old, new)
    found += _rules(before, after)
    found += [effect for further in FURTHER_EFFECTS for effect in further(before, after)]
    return list(dict.fromkeys(found))


def movement(old: float, new: float) -> str:
    """
    >>> movement(22, 220), movement(22, 2.2), movement(22, 21.5), movement(10, 35)
    ('rises tenfold', 'falls to a tenth', 'falls by 2.3%', 'rises 3.5-fold')
    """
    ratio = new / old
    if round(ratio) == 10:
        return _("rises tenfold")
    if round(1 / ratio) == 10:
        return _("falls to a tenth")
    if ratio >= 2:
        return _("rises %s-fold") % figures.rounded(ratio, 2)
    message = _("rises by %s%%") if ratio > 1 else _("falls by %s%%")
    return message % figures.rounded(100 * abs(ratio - 1), 2)


def _moved(subject: str, old: float | None, new: float | None) -> Iterator[Effect]:
    """Describe how a figure changed.

    A figure that is taken away may let more duties through, and a new one has no earlier value to vouch for it.
    """
    if old == new:
        return
    words = {"subject": subject, "old": figures.written(old or 0), "new": figures.written(new or 0)}
    if old is None:
        yield Effect(_("%(subject)s is new: %(new)s.") % words, warns=True)
    elif new is None:
        yield Effect(_("%(subject)s is removed. It was %(old)s.") % words, warns=True)
    elif min(old, new) <= 0:
        yield Effect(_("%(subject)s goes from %(old)s to %(new)s.") % words, warns=True)
    else:
        text = _("%(subject)s %(moves)s, from %(old)s to %(new)s.") % {**words, "moves": movement(old, new)}
        yield Effect(text, warns=max(old, new) >= _SUSPECT_RATIO * min(old, new))


def _offer(before: Catalog, after: Catalog) -> Iterator[Effect]:
    old, new = ({part.pk: part.code for part in side.parts.values() if not part.withdrawn} for side in (before, after))
    if added := [code for pk, code in new.items() if pk not in old]:
        message = ngettext(
            "%(count)s part goes on offer: %(codes)s.", "%(count)s parts go on offer: %(codes)s.", len(added)
        )
        yield Effect(message % _listed(added))
    if gone := [code for pk, code in old.items() if pk not in new]:
        message = ngettext(
            "%(count)s part is withdrawn: %(codes)s.", "%(count)s parts are withdrawn: %(codes)s.", len(gone)
        )
        yield Effect(message % _listed(gone))


def _listed(codes: list[str]) -> dict[str, object]:
    return {"count": len(codes), "codes": ", ".join(codes[:_MOST_CODES]) + (" …" if codes[_MOST_CODES:] else "")}


def _ratings(old: SeriesData, new: SeriesData) -> Iterator[Effect]:
    """Describe the changes to ratings, row by row, since a row also gets another rating when its size is changed."""
    were = {row.pk: row.rating for row in old.rows}
    pairs: dict[tuple[RatingData | None, RatingData | None], list[str]] = {}
    for row in new.rows:
        if any(not part.withdrawn for part in row.parts):
            pairs.setdefault((were.get(row.pk, old.ratings.get(row.size)), row.rating), []).append(row.size)
    for (was, now), sizes in pairs.items():
        named = ", ".join(dict.fromkeys(sizes))
        if was and now:
            before, after = dict(was.points), dict(now.points)
            for speed in sorted(before | after):
                subject = _("The rating of %(size)s at %(speed)s rpm") % {"size": sizes[0], "speed": speed}
                yield from _moved(subject, before.get(speed), after.get(speed))
        elif was:
            yield Effect(_("No rating is left for %s.") % named, warns=True)
        elif now:
            figures_now = figures.listed(
                f"{figures.written(nm)} Nm @ {figures.written(rpm)} rpm" for rpm, nm in now.points
            )
            yield Effect(f"{_('There is now a rating for %s.') % named} {figures_now}", warns=True)


def _factors(old: SeriesData, new: SeriesData) -> Iterator[Effect]:
    before, after = (
        {(str(table.record), at): factor for table in side.of_kind(*FACTOR_KINDS) for at, factor in table.factors}
        for side in (old, new)
    )
    for table, at in sorted(before | after):
        subject = _("The factor at %(at)s in %(table)s") % {"at": figures.written(at), "table": table}
        yield from _moved(subject, before.get((table, at)), after.get((table, at)))


def _method(old: SeriesData, new: SeriesData) -> Iterator[Effect]:
    name = new.record.name
    if old.method and new.method:
        settings = [
            field.name
            for field in models.Method._meta.fields
            if isinstance(field, FloatField | BooleanField) or field.choices
        ]
        yield from _settings(name, models.Method, settings, old.method, new.method)
    elif old.method:
        yield Effect(_("%s is no longer sized.") % name, warns=True)
    elif new.method:
        yield Effect(_("%s is now sized.") % name)


def _limits(old: SeriesData, new: SeriesData) -> Iterator[Effect]:
    were = {part.pk: part for row in old.rows for part in row.parts}
    for row in new.rows:
        for part in row.parts:
            if part.pk in were:
                yield from _settings(row.parts[0].code, models.Part, _PART_LIMITS, were[part.pk], part)


def _tables(old: SeriesData, new: SeriesData) -> Iterator[Effect]:
    were = {table.record.pk: table.record for table in old.tables if table.rows}
    for table in new.tables:
        if was := were.get(table.record.pk):
            yield from _settings(str(table.record), models.Table, _TABLE_SETTINGS, was, table.record)


def _loads(old: SeriesData, new: SeriesData) -> Iterator[Effect]:
    """Describe the changes to what companion parts are judged by: static loads, and the figures of reference tables."""
    were = {row.pk: row for row in old.rows}
    for row in (row for row in new.rows if row.pk in were and not is_rule_table(row.table)):
        for column in row.table.columns:
            if column.role == Role.STATIC_LOAD or row.table.record.kind == Kind.REFERENCE:
                was, now = (side.values.get(column.letter) for side in (were[row.pk], row))
                if was != now:
                    words = {"letter": column.letter, "size": row.size, "table": row.table.record}
                    subject = _("%(letter)s of %(size)s in %(table)s") % words
                    yield from _moved(subject, was.number if was else None, now.number if now else None)


def _rules(before: Catalog, after: Catalog) -> Iterator[Effect]:
    """Describe the changes to sizing's own tables. Each warns, however small, since it bears on every series."""
    old, new = ({(row.table.record.pk, row.size): row for row in rule_rows(side)} for side in (before, after))
    for key, row in (old | new).items():
        words = {"size": row.size, "table": row.table.record}
        if key in old and key in new:
            yield from _rule_cells(old[key], row)
        elif key in new:
            cells = "; ".join(f"{column} = {figures.localised(value.text)}" for column, value in _read(row).values())
            yield Effect(_("Sizing gains %(size)s in %(table)s: %(cells)s.") % {**words, "cells": cells}, warns=True)
        elif row.value(Role.SIZING_FIGURE):
            yield Effect(_("Sizing loses %(size)s in %(table)s, and uses its built-in value.") % words, warns=True)
        else:
            yield Effect(_("Sizing loses %(size)s in %(table)s.") % words, warns=True)


def _read(row: RowData) -> dict[str, tuple[str, Value]]:
    """The letter and value of each cell that sizing reads, by role."""
    columns = (column for column in row.table.columns if column.role and column.letter in row.values)
    return {column.role: (column.letter, row.values[column.letter]) for column in columns}


def _rule_cells(old: RowData, new: RowData) -> Iterator[Effect]:
    before, after = _read(old), _read(new)
    for role, (letter, value) in (before | after).items():
        was, now = (side[role][1] if role in side else Value("") for side in (before, after))
        subject = _("%(letter)s of %(size)s in %(table)s") % {
            "letter": letter,
            "size": new.size,
            "table": new.table.record,
        }
        if value.number is not None:
            yield from (Effect(effect.text, warns=True) for effect in _moved(subject, was.number, now.number))
        elif was != now:
            texts = {"old": was.text or _("(empty)"), "new": now.text or _("(empty)")}
            yield Effect(_("%(subject)s goes from %(old)s to %(new)s.") % {"subject": subject, **texts}, warns=True)


def _settings(owner: str, model: type[Model], names: Iterable[str], old: object, new: object) -> Iterator[Effect]:
    for name in names:
        if getattr(old, name) != getattr(new, name):
            label = next(field.verbose_name for field in model._meta.fields if field.name == name)
            subject = _("For %(owner)s, “%(setting)s”") % {"owner": owner, "setting": label}
            was, now = getattr(old, name), getattr(new, name)
            if isinstance(now, bool | str):  # a switch or a choice, which may change any verdict
                words = {"subject": subject, "old": _chosen(was), "new": _chosen(now)}
                yield Effect(_("%(subject)s goes from %(old)s to %(new)s.") % words, warns=True)
            else:
                yield from _moved(subject, was, now)


def _chosen(value: bool | str) -> str:
    return value if isinstance(value, str) else _("yes") if value else _("no")
