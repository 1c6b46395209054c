"""Search results, with the few figures that let a buyer pick among them."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from catalog.browse.pictures import thumbnail_of
from catalog.browse.tables import TELLING_ROLES
from catalog.figures import rounded, written
from catalog.models import Column
from catalog.parts import describe
from catalog.parts.bores_to_order import can_be_bored, has_stock_bore
from catalog.parts.tubes_and_splines import spline
from catalog.snapshot import Catalog, PartData
from catalog.terms import JOINT_FORMS, Form, Role

_MOST_FIGURES = 5
_SHORT_MEANING = 24
# The roles of a joint's figures, whose column depends on the joint's hub.
_JOINT_ROLES = (Role.BORE, Role.RELEASE_BORE, Role.HUB, Role.OUTER_DIAMETER, Role.LENGTH, Role.CLOSED_LENGTH)


@dataclass(frozen=True)
class Hit:
    part: PartData
    kind: str
    series: str  # empty if the kind already says it
    figures: list[tuple[str, str]]
    thumbnail: SafeString


def hit(catalog: Catalog, part: PartData) -> Hit:
    kind, series = _kind(part), part.series.record.name
    thumbnail = thumbnail_of(catalog, part.row.table, part.variant.letter)
    return Hit(part, kind, "" if kind.startswith(series) else series, _figures(part)[:_MOST_FIGURES], thumbnail)


def fit(catalog: Catalog, part: PartData, shafts_mm: Sequence[float], by_spline: bool) -> str:
    """How a joint meets the shafts or the spline that were asked for, where its figures alone would mislead."""
    if part.table.form not in JOINT_FORMS:
        return ""
    if by_spline and spline(part.row):
        return _("The spline is the sliding one inside it, and not its bore.")
    bored = [mm for mm in shafts_mm if not has_stock_bore(part, mm)]
    if bored and all(can_be_bored(catalog, part, mm) for mm in bored):
        return _("Bored to order to %s mm") % _(" and ").join(rounded(mm, 5) for mm in bored)
    return _("Stock bore") if shafts_mm and not bored else ""


def _kind(part: PartData) -> str:
    table = part.table
    is_joint = table.form in JOINT_FORMS
    has_variants = len(part.row.table.variants) > 1 or table.form == Form.PARALLEL_KEY
    hub = _("Hub: %s") % describe.hub(part).lower() if part.hub else ""
    variant = part.variant.meaning if has_variants and not part.variant.hub else ""
    stainless = _("Stainless") if table.stainless and _("Stainless").casefold() not in table.title.casefold() else ""
    return " · ".join(filter(None, (table.title, hub if is_joint else "", variant, stainless)))


def _figures(part: PartData) -> list[tuple[str, str]]:
    columns = [one for one in part.row.table.dimensions if one.hub in ("", part.hub) and one.letter in part.row.values]
    telling = [one for role in TELLING_ROLES for one in columns if one.role == role]
    if part.table.form in JOINT_FORMS:
        return _joint_figures(part) + [_figure(part, one) for one in telling if one.role not in _JOINT_ROLES]
    others = [one for one in columns if not one.role and _is_short(one)]
    return [_figure(part, one) for one in telling + others[: max(3 - len(telling), 0)]]


def _joint_figures(part: PartData) -> list[tuple[str, str]]:
    lengths = [closed for closed, _open in part.row.stock_lengths] or [part.length_mm or 0]
    figures = (
        (_("Bore"), describe.bore(part)),
        (_("Outer diameter"), written(part.outer_diameter_mm) if part.outer_diameter_mm else ""),
        (_("Length"), _(" or ").join(written(length) for length in lengths if length)),
    )
    return [(label, f"{text} mm") for label, text in figures if text]


def _figure(part: PartData, column: Column) -> tuple[str, str]:
    label = column.meaning if _is_short(column) else str(Role(column.role).label)
    return label, f"{column.shown(part.row.values[column.letter].text)} {column.shown_unit}".strip()


def _is_short(column: Column) -> bool:
    return len(column.stored("meaning")) <= _SHORT_MEANING
