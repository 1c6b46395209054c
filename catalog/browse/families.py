"""The catalogue by kind of part."""

from dataclasses import dataclass

from django.urls import reverse
from django.utils.safestring import SafeString
from django.utils.translation import gettext_lazy as _

from catalog.browse.pictures import thumbnail_of
from catalog.browse.prepared import prepared
from catalog.browse.tables import listed_tables, offered
from catalog.models import Series
from catalog.snapshot import Catalog, SeriesData, TableData
from catalog.terms import JOINT_FORMS, Form, Kind

_NAMES = {
    Form.SINGLE: _("Single joints"),
    Form.DOUBLE: _("Double joints"),
    Form.SHAFT: _("Drive shafts"),
    Form.COVER: _("Protective covers"),
    Form.SPLINE_SHAFT: _("Spline shafts"),
    Form.SPLINE_HUB: _("Spline hubs"),
    Form.BALL_JOINT: _("Ball joints"),
    Form.ROD_END: _("Rod ends"),
    Form.SPHERICAL_BEARING: _("Spherical bearings"),
    Form.CIRCLIP: _("Circlips"),
    Form.PARALLEL_KEY: _("Parallel keys"),
    Form.WOODRUFF_KEY: _("Woodruff keys"),
}


@dataclass(frozen=True)
class Member:
    """A series' share of a family."""

    series: Series
    url: str
    picture: SafeString
    part_count: int


@dataclass(frozen=True)
class Family:
    form: Form
    name: str
    members: list[Member]

    @property
    def url(self) -> str:
        return self.members[0].url if len(self.members) == 1 else f"{reverse('catalog')}#{self.form.value}"

    @property
    def picture(self) -> SafeString:
        return max(self.members, key=lambda member: (bool(member.picture), member.part_count)).picture

    @property
    def part_count(self) -> int:
        return sum(member.part_count for member in self.members)

    @property
    def across_makers_url(self) -> str:
        return f"{reverse('joints')}?form={self.form.value}" if self.form in JOINT_FORMS else ""


@prepared
def families(catalog: Catalog) -> list[Family]:
    """Return the families that have a part on offer."""
    members: dict[str, list[Member]] = {}
    for series in catalog.series.values():
        tables = listed_tables(series, Kind.PARTS)
        for form in dict.fromkeys(table.record.form for table in tables):
            own = [table for table in tables if table.record.form == form]
            count = sum(len(offered(table)) for table in own)
            member = Member(series.record, _url(series, own, tables), thumbnail_of(catalog, own[0]), count)
            members.setdefault(form, []).append(member)
    return [Family(form, str(_NAMES.get(form, form.label)), members[form]) for form in Form if form in members]


def _url(series: SeriesData, own: list[TableData], tables: list[TableData]) -> str:
    url, first = reverse("series", args=[series.record.slug]), own[0].record.slug
    if len(own) == len(tables):
        return url
    if len(own) == 1:
        return f"{url}?table={first}"
    return url if own[0] is tables[0] else f"{url}#table-{first}"
