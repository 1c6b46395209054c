"""A selection, arranged for the results page."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from urllib.parse import quote_plus, urlencode

from django.http import QueryDict
from django.urls import reverse
from django.utils.safestring import SafeString

from catalog.lengths import MILLIMETRES, Lengths
from catalog.parts.price_list import PublicPrice
from catalog.snapshot import Catalog
from selector import wording
from selector.duty import driveline_link, links, listing, motor_notes, sketches
from selector.duty.links import Link
from selector.duty.listing import Size
from selector.duty.proposal import Proposal
from selector.duty.result_rows import ResultRow, RowWriter, SeriesResult, Smaller
from selector.engineering import kinematics
from selector.forms import DutyForm
from selector.joints import joints_of
from selector.rule_tables import rules_of
from selector.sizing import smoothness
from selector.sizing.connection import Connector
from selector.sizing.data import Method
from selector.sizing.drives import Drive
from selector.sizing.duty import Duty, Fit
from selector.sizing.judge import passing
from selector.sizing.recommendation import Choice, Recommendation, recommend, shortfall
from selector.sizing.remedies import remedies
from selector.sizing.selection import select, select_passing
from selector.sizing.working import Verdict

__all__ = ["ResultRow", "Results", "SeriesResult", "Smaller", "Unevenness"]


@dataclass(frozen=True)
class Unevenness:
    is_smooth: bool
    slowest_percent: float
    fastest_percent: float
    swing_percent: float
    lead_deg: float
    peak_torque_nm: float
    chart: SafeString
    double_url: str


class Results:
    """The content of the results page.

    Each part of the page is a method, so that a template pays only for what it shows. Counts, rows and order go by
    the worse of a part's verdict and its connection's.
    """

    def __init__(
        self,
        catalog: Catalog,
        duty: Duty,
        show: str = "",
        *,
        passing_only: bool = False,
        lengths: Lengths = MILLIMETRES,
    ) -> None:
        self.catalog, self.duty, self.show, self.lengths = catalog, duty, show, lengths
        self.selection = (select_passing if passing_only else select)(joints_of(catalog).all, duty, to_order=True)
        self.values = links.duty_values(duty)
        self._query = urlencode(self.values)
        self._select_url = f"{reverse('select')}?{self._query}"
        self._connector = Connector(duty)
        self._writer = RowWriter(catalog, self._query, self._connector, lengths)
        self._sizes = listing.sizes(self.selection, self._connector)
        counts = Counter(verdict for size in self._sizes for verdict in size.verdicts)
        self.passing, self.to_confirm, self.failing = (counts[verdict] for verdict in Verdict)

    @cached_property
    def prices(self) -> Mapping[str, PublicPrice]:
        return listing.prices_of(self.catalog, self.selection)

    def price_of(self, drive: Drive) -> PublicPrice | None:
        return None if drive.made_to_order else self.prices.get(drive.code)

    @cached_property
    def _recommendation(self) -> Recommendation:
        # A passing recommendation has only passing alternatives, so the other joints are ranked only if none passes.
        passes = (one.judgement for one in self._sizes if one.verdict is Verdict.PASS)
        best = recommend(passes, self._connector, listing.unit_prices(self.prices))
        if best.best and best.best.drive.verdict is Verdict.PASS:
            return best
        return recommend(self.selection.judgements, self._connector)

    def _proposal(self, choice: Choice) -> Proposal:
        return Proposal(self.catalog, choice.drive, self._query, wording.say(choice.reason), self.lengths)

    def recommended(self) -> Proposal | None:
        best = self._recommendation.best
        return self._proposal(best) if best else None

    def alternatives(self) -> list[Proposal]:
        return [self._proposal(choice) for choice in self._recommendation.alternatives]

    def shortfall(self) -> str:
        return wording.say(shortfall(self.selection.judgements, self.duty))

    def recommends_a_pass(self) -> bool:
        best = self._recommendation.best
        return best is not None and best.drive.verdict is Verdict.PASS

    def matching_motor(self) -> Link | None:
        return motor_notes.matching_motor(rules_of(self.catalog), self.duty)

    def motor_taken(self) -> Link | None:
        return motor_notes.motor_taken(self.duty)

    def lacks_length(self) -> bool:
        return self.duty.form == "shaft" and not (self.duty.span or self.duty.positions)

    def best(self) -> ResultRow | None:
        """The recommended part if it passes, or else the first that does."""
        best = self._recommendation.best
        if best and best.drive.verdict is Verdict.PASS:
            return self._writer.row(Size(best.drive.judgement, (best.drive.variant,), (Verdict.PASS,)))
        return next((self._writer.row(size) for size in self._sizes if size.verdict is Verdict.PASS), None)

    def all_url(self) -> str:
        return self._showing("" if self.show == "all" else "all")

    def _showing(self, show: str) -> str:
        return f"{self._select_url}&show={quote_plus(show)}" if show else self._select_url

    def series(self, *, fold: bool = False) -> list[SeriesResult]:
        """With `fold`, a closed series in which everything fails has no rows, but one line with the reason."""
        groups: dict[Method, list[Size]] = {}
        for size in self._sizes:
            groups.setdefault(size.judgement.joint.method, []).append(size)
        return [self._series(method, sizes, fold) for method, sizes in groups.items()]

    def _series(self, method: Method, sizes: list[Size], fold: bool) -> SeriesResult:
        is_open, has_failed = self.show in ("all", method.slug), sizes[0].verdict is Verdict.FAIL
        best = listing.nearest_to_passing(sizes) if has_failed else sizes[0]
        toggle_url = self._showing("" if is_open else method.slug)
        if fold and has_failed and not is_open:
            return SeriesResult(method, [], len(sizes), is_open, toggle_url, None, folded=self._writer.smaller(best))
        smaller = None if is_open else listing.next_smaller(best, sizes)
        rows = [self._writer.row(size) for size in (sizes if is_open else [best])]
        return SeriesResult(method, rows, len(sizes), is_open, toggle_url, smaller and self._writer.smaller(smaller))

    def removed(self) -> list[Link]:
        """For each filter, how many passing parts it rules out, and the same duty without it."""
        duty = self.duty
        if duty.fit == Fit():
            return []
        counts, fields = listing.ruled_out(self.selection.judgements, duty, self._connector), DutyForm.base_fields
        return [
            Link(str(fields[name].label), links.results_url(duty.with_fit(duty.fit.without(name))), str(count))
            for name, count in counts.most_common()
        ]

    def stainless_on_request(self) -> list[str]:
        series = [one.record for one in self.catalog.series.values()] if self.duty.fit.stainless else []
        return [record.name for record in series if record.stainless_on_request]

    def remedies(self) -> list[Link]:
        """Links to changed duties, each with the code that is then recommended.

        Each link is read back as a visitor's would be, and kept only if its recommendation passes.
        """
        joints, offered = joints_of(self.catalog).all, []
        for remedy in remedies(joints, self.duty):
            url = links.results_url(remedy.duty)
            form = links.form_from_query(QueryDict(url.partition("?")[2]), self.catalog)
            if form.is_valid():
                duty = form.duty()
                best = recommend(passing(joints, duty), Connector(duty)).best
                if best and best.drive.verdict is Verdict.PASS:
                    changes = [wording.say(change) for change in remedy.changes]
                    offered.append(Link(_in_one_sentence(changes), url, best.drive.code))
        return offered

    def vibration_warning(self) -> str:
        warning = smoothness.warning(self.duty)
        return wording.say(warning) if warning else ""

    def driveline_url(self, drive: Drive | None = None) -> str:
        return driveline_link.url(self.duty, drive.judgement if drive else None)

    def unevenness(self) -> Unevenness | None:
        angle = self.duty.angle_deg
        if self.duty.form != "single":
            return None
        slowest, fastest = kinematics.ratio_range(angle)
        return Unevenness(
            is_smooth=angle <= kinematics.SMOOTH_ANGLE_DEG and not smoothness.warning(self.duty),
            slowest_percent=100 * slowest,
            fastest_percent=100 * fastest,
            swing_percent=100 * kinematics.non_uniformity(angle),
            lead_deg=kinematics.largest_lead_deg(angle),
            peak_torque_nm=self.duty.torque_nm * fastest,
            chart=sketches.speed_swing_chart(angle),
            double_url=links.results_url(replace(self.duty, form="double")),
        )


def _in_one_sentence(changes: list[str]) -> str:
    """
    >>> _in_one_sentence(["Allow any hub", "Lower the torque to 200 Nm"])
    'Allow any hub, lower the torque to 200 Nm'
    """
    return ", ".join([changes[0], *(change[:1].lower() + change[1:] for change in changes[1:])])
