"""What a series publishes for sizing: its torque tables, factors and limits."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import cycle

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from catalog.browse import markup
from catalog.browse.listing import Cell, Footnote, Footnotes, Heading, Holds, Line, footnotes_of, number_cell
from catalog.browse.prepared import with_series
from catalog.figures import exact, rounded, written
from catalog.models import Method, Series, Table
from catalog.rules import guidance
from catalog.snapshot import Catalog, RatingData, SeriesData, TableData
from catalog.terms import FACTOR_KINDS, Basis, Kind
from catalog.web import charts


@dataclass(frozen=True)
class TorqueTable:
    record: Table
    speeds: list[str]
    body: SafeString
    footnotes: list[Footnote]
    chart: SafeString
    lower_bounds: bool


@dataclass(frozen=True)
class FactorTable:
    record: Table
    heading: str
    letter: str
    use: str
    points: list[tuple[str, str]]


@dataclass(frozen=True)
class Ratings:
    torques: list[TorqueTable]
    factors: list[FactorTable]
    limits: list[tuple[str, str]]


@with_series
def ratings_of(catalog: Catalog, series: SeriesData) -> Ratings:
    rated = [table for table in series.of_kind(Kind.RATINGS) if any(rating.points for rating in table.ratings)]
    return Ratings(
        [_torque_table(table) for table in rated],
        [_factor_table(table) for table in series.of_kind(*FACTOR_KINDS) if table.factors],
        list(_limits(series.method, series.record)) if series.method else [],
    )


def _torque_table(table: TableData) -> TorqueTable:
    speeds = sorted({speed for rating in table.ratings for speed, _torque in rating.points})
    headings = [Heading("", "")]
    headings += [Heading(exact(speed), _("%s rpm") % written(speed), Holds.NUMBER) for speed in speeds]
    footnotes = Footnotes(table.record.slug)
    lines = [_line(rating, headings, footnotes) for rating in table.ratings]
    curves = [
        charts.Line(rating.points, rating.sizes[0], colour, dots=True)
        for rating, colour in zip(table.ratings, cycle(charts.COLOURS))
        if rating.points
    ]
    method = table.series.method
    return TorqueTable(
        record=table.record,
        speeds=[written(speed) for speed in speeds],
        body=markup.body(lines),
        footnotes=footnotes_of(lines),
        chart=charts.rating_chart(_("Rated torque over speed, for each size"), curves),
        lower_bounds=method is not None and method.basis == Basis.LOWER_BOUND,
    )


def _line(rating: RatingData, headings: list[Heading], footnotes: Footnotes) -> Line:
    torques = {exact(speed): torque for speed, torque in rating.points}
    cells = {"": Cell(", ".join(rating.sizes), footnotes=footnotes.on("", rating.remarks))}
    for heading in headings[1:]:
        notes = footnotes.on(heading.name, rating.remarks, heading.label)
        cells[heading.name] = replace(number_cell(heading, [torques.get(heading.name)]), footnotes=notes)
    return markup.line(headings, cells)


def _factor_table(table: TableData) -> FactorTable:
    kinds: dict[str, tuple[str, str, str]] = {
        Kind.ANGLE_K: (_("Angle, °"), "K", _("Multiply your torque by K before you compare it with a rating.")),
        Kind.ANGLE_F: (_("Angle, °"), "F", _("Divide your torque by F before you compare it with a rating.")),
        Kind.LIFE_D: (_("Life, h"), "D", _("Multiply your torque by D before you compare it with a rating.")),
    }
    points = [(rounded(at), written(factor)) for at, factor in table.factors]
    return FactorTable(table.record, *kinds[table.record.kind], points)


def _limits(method: Method, series: Series) -> Iterator[tuple[str, str]]:
    figures = (
        (_("Largest angle at one cross"), method.max_angle_deg, "%s°"),
        (_("Largest bend of a double joint"), method.max_bend_deg, "%s°"),
        (_("Top speed"), method.max_speed_rpm, _("%s rpm")),
        (_("Life at the rated torque"), method.base_life_h, _("%s h")),
        (_("Share of the rating for a double joint"), method.double_factor * 100 * (method.double_factor < 1), "%s%%"),
    )
    yield from ((label, unit % rounded(number)) for label, number, unit in figures if number)
    if heat := guidance.speed_angle(method, series.bearing):
        limit = {"limit": rounded(heat.limit), "source": heat.source}
        yield _("Speed × angle"), _("Ask the maker above %(limit)s rpm × degrees. Basis: %(source)s.") % limit
    if method.temperature_min_c is not None and method.temperature_max_c is not None:
        yield _("Temperature"), _temperatures(method.temperature_min_c, method.temperature_max_c, method)
    elif one_end := guidance.one_temperature(method):
        yield _("Temperature"), one_end
    if offers := list(_on_request(method, series)):
        yield _("On request"), " ".join(offers)
    if method.lubrication:
        yield _("Lubrication"), method.lubrication


def _on_request(method: Method, series: Series) -> Iterator[str]:
    """What the maker offers beyond its tables."""
    if method.bores_to_order:
        yield _("Smaller round or keyed bores, except at a quick release.")
    if method.companion_flanges:
        yield _("Companion flanges bored for your shafts, and their bolts.")
    if method.shorter_on_request:
        yield _("Shorter shafts, with that much less travel.")
    if method.travel_ratio:
        yield _("Other travel: by our guidance, up to %s times the longest printed.") % rounded(method.travel_ratio)
    if method.extra_angle_deg:
        angles = {"extra": rounded(method.extra_angle_deg), "most": rounded(method.max_angle_deg or 0)}
        if method.max_angle_deg:
            yield _("Joints for larger angles: up to %(extra)s° more, and %(most)s° at most.") % angles
        else:
            yield _("Joints for larger angles: by our guidance, up to %(extra)s° more.") % angles
    if method.extra_temperature_k:
        extra = rounded(method.extra_temperature_k)
        yield _("Other temperatures: by our guidance, up to %s K outside the range.") % extra
    if series.stainless_on_request:
        yield _("Stainless steel, with no published rating.")


def _temperatures(low: float, high: float, method: Method) -> str:
    span = _("%(low)s to %(high)s °C") % {"low": rounded(low), "high": rounded(high)}
    if method.temperature_ask_c is not None:
        span += _("; up to %s °C, ask the maker") % rounded(method.temperature_ask_c)
    return span.replace("-", "−", low < 0)
