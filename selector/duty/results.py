"""A selection, arranged for the results page."""

from dataclasses import dataclass, replace
from urllib.parse import quote_plus, urlencode

from django.http import QueryDict
from django.urls import reverse
from django.utils.safestring import SafeString
from django.utils.translation import gettext

from catalog.figures import rounded
from catalog.parts import describe
from catalog.snapshot import Catalog, PartData
from selector import wording
from selector.duty import links, sketches
from selector.duty.links import Link
from selector.duty.order_line import is_made_to_order, order_line
from selector.engineering import kinematics
from selector.forms import DutyForm
from selector.joints import joints_of
from selector.sizing.data import Method
from selector.sizing.duty import Duty
from selector.sizing.judge import Judgement
from selector.sizing.remedies import remedies
from selector.sizing.selection import Candidate, select, select_passing
from selector.sizing.working import CHECK_TITLES, RANK, Verdict, within


@dataclass(frozen=True)
class ResultRow:
    code: str
    judgement: Judgement
    working_url: str
    add_url: str
    variants: list[Link]
    bore: str
    percent_used: int | None
    life: str
    reasons: str
    load: str
    tags: list[str]
    order_line: str


@dataclass(frozen=True)
class Smaller:
    """The size just below the best, which shows why no smaller one will do."""

    code: str
    judgement: Judgement
    working_url: str
    reasons: str


@dataclass(frozen=True)
class SeriesResult:
    method: Method
    rows: list[ResultRow]
    size_count: int
    is_open: bool
    toggle_url: str
    smaller: Smaller | None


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

    Each part of the page is a method, so that a template pays only for what it shows.
    """

    def __init__(self, catalog: Catalog, duty: Duty, show: str = "", *, passing_only: bool = False) -> None:
        self.catalog, self.duty, self.show = catalog, duty, show
        self.selection = (select_passing if passing_only else select)(joints_of(catalog).all, duty)
        self.values = links.duty_values(duty)
        self._query = urlencode(self.values)
        self._select_url, self._working_url = (f"{reverse(view)}?{self._query}" for view in ("select", "working"))
        self.passing, self.to_confirm, self.failing = map(self.selection.count, Verdict)
        self._add_url = links.adder(self._query)

    def lacks_length(self) -> bool:
        return self.duty.form == "shaft" and not (self.duty.span or self.duty.positions)

    def best(self) -> ResultRow | None:
        return next((self._row(candidate) for candidate in self.selection.passing), None)

    def all_url(self) -> str:
        return self._showing("" if self.show == "all" else "all")

    def _showing(self, show: str) -> str:
        return f"{self._select_url}&show={quote_plus(show)}" if show else self._select_url

    def series(self) -> list[SeriesResult]:
        groups: dict[Method, list[Candidate]] = {}
        for candidate in self.selection.candidates:
            groups.setdefault(candidate.judgement.joint.method, []).append(candidate)
        return [self._series(method, candidates) for method, candidates in groups.items()]

    def _series(self, method: Method, candidates: list[Candidate]) -> SeriesResult:
        is_open = self.show in ("all", method.slug)
        best = candidates[0] if candidates[0].judgement.verdict != Verdict.FAIL else min(candidates, key=_distance)
        smaller = None if is_open else _next_smaller(best, candidates)
        return SeriesResult(
            method=method,
            rows=[self._row(candidate) for candidate in (candidates if is_open else [best])],
            size_count=len(candidates),
            is_open=is_open,
            toggle_url=self._showing("" if is_open else method.slug),
            smaller=self._smaller(smaller) if smaller else None,
        )

    def _working(self, candidate: Candidate) -> str:
        return f"{self._working_url}&code={quote_plus(candidate.code)}"

    def _smaller(self, candidate: Candidate) -> Smaller:
        return Smaller(candidate.code, candidate.judgement, self._working(candidate), _reasons(candidate.judgement))

    def _row(self, candidate: Candidate) -> ResultRow:
        judgement = candidate.judgement
        part = self.catalog.parts[candidate.code]
        is_orderable = judgement.build and judgement.build.length and judgement.verdict != Verdict.FAIL
        return ResultRow(
            code=candidate.code,
            judgement=judgement,
            working_url=self._working(candidate),
            add_url=self._add_url(candidate.code),
            variants=[_hub_link(self.catalog.parts[variant.code]) for variant in candidate.variants],
            bore="–" if judgement.joint.flange_mm else describe.bore(part),
            percent_used=_percent(judgement),
            life=wording.life(judgement.life) if judgement.life else "",
            reasons=_reasons(judgement),
            load=_load(judgement),
            tags=_tags(part, judgement),
            order_line=order_line(part, judgement) if is_orderable else "",
        )

    def removed(self) -> list[Link]:
        """For each filter, how many passing parts it rules out, and the same duty without it."""
        return [
            Link(str(DutyForm.base_fields[name].label), links.results_url(_without(self.duty, name)), str(count))
            for name, count in self.selection.removed.most_common()
        ]

    def stainless_on_request(self) -> list[str]:
        series = [one.record for one in self.catalog.series.values()] if self.duty.fit.stainless else []
        return [record.name for record in series if record.stainless_on_request]

    def remedies(self) -> list[Link]:
        """Return links to changed duties for which some part passes. Each link is followed here first, to make sure."""
        joints, offered = joints_of(self.catalog).all, []
        for remedy in remedies(joints, self.duty):
            url = links.results_url(remedy.duty)
            form = links.form_from_query(QueryDict(url.partition("?")[2]), self.catalog)
            if form.is_valid() and (passing := select_passing(joints, form.duty()).candidates):
                changes = [wording.say(change) for change in remedy.changes]
                offered.append(Link(_in_one_sentence(changes), url, passing[0].code))
        return offered

    def unevenness(self) -> Unevenness | None:
        angle = self.duty.angle_deg
        if self.duty.form != "single":
            return None
        slowest, fastest = kinematics.ratio_range(angle)
        return Unevenness(
            is_smooth=angle <= kinematics.SMOOTH_ANGLE_DEG,
            slowest_percent=100 * slowest,
            fastest_percent=100 * fastest,
            swing_percent=100 * kinematics.non_uniformity(angle),
            lead_deg=kinematics.largest_lead_deg(angle),
            peak_torque_nm=self.duty.torque_nm * fastest,
            chart=sketches.speed_swing_chart(angle),
            double_url=links.results_url(replace(self.duty, form="double")),
        )


def _hub_link(part: PartData) -> Link:
    return Link(describe.hub(part) if part.variant.hub else part.variant.meaning, part.url, part.code)


def _in_one_sentence(changes: list[str]) -> str:
    """
    >>> _in_one_sentence(["Allow any hub", "Lower the torque to 200 Nm"])
    'Allow any hub, lower the torque to 200 Nm'
    """
    return ", ".join([changes[0], *(change[:1].lower() + change[1:] for change in changes[1:])])


def _without(duty: Duty, name: str) -> Duty:
    return replace(duty, fit=duty.fit.without(name))


def _reasons(judgement: Judgement) -> str:
    return ", ".join(gettext(CHECK_TITLES[check.name]) for check in judgement.deciding)


def _tags(part: PartData, judgement: Judgement) -> list[str]:
    tags = [gettext("quick release")] if judgement.joint.quick_release else []
    if flange := judgement.joint.flange_mm:
        tags.append(gettext("flange Ø %s") % rounded(flange))
    if judgement.verdict != Verdict.FAIL and is_made_to_order(part, judgement):
        tags.append(gettext("made to order"))
    return tags


def _load(judgement: Judgement) -> str:
    if damage := judgement.damage:
        return gettext("phase %s wears it most") % (damage.index(max(damage)) + 1)
    required, rated = rounded(judgement.required_torque_nm), judgement.rated_torque_nm
    if rated is None:
        return gettext("%s Nm required") % required
    return gettext("%(required)s Nm of %(rated)s Nm") % {"required": required, "rated": rounded(rated)}


def _percent(judgement: Judgement) -> int | None:
    """Return the percentage of the rating that is used: rounded, but never down to 100 for an overloaded part."""
    if judgement.used is None:
        return None
    return max(round(100 * judgement.used), 0 if within(judgement.used, 1) else 101)


def _distance(candidate: Candidate) -> tuple[int, bool, float]:
    """How far a failing part is from passing."""
    judgement = candidate.judgement
    rating, used = judgement.joint.rating, judgement.used
    if used is None and rating:
        # Compare with its highest rating. Past its top speed a part has none, but that still tells whether it is far
        # too small.
        used = judgement.required_torque_nm / max(torque for _speed, torque in rating.points)
    return len(judgement.deciding), rating is None, max(used or 1, 1)


def _next_smaller(best: Candidate, candidates: list[Candidate]) -> Candidate | None:
    joint = best.judgement.joint
    smaller = [
        one
        for one in candidates
        if one.judgement.joint.outer_diameter_mm < joint.outer_diameter_mm
        and one.judgement.joint.quick_release == joint.quick_release
        and RANK[one.judgement.verdict] > RANK[best.judgement.verdict]
    ]
    return max(smaller, key=lambda one: one.judgement.joint.outer_diameter_mm, default=None)
