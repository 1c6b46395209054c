"""“Why not this one?”: what a duty means for any code."""

from dataclasses import dataclass, field, replace
from functools import cached_property

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from catalog.figures import rounded
from catalog.parts import accessories, describe
from catalog.search import near_codes
from catalog.snapshot import Catalog, PartData, Remark
from catalog.terms import JOINT_FORMS, Finding, Form, Role
from catalog.web import charts
from selector import report
from selector.duty import fittings, links
from selector.duty.listing import takes_shafts
from selector.duty.proposal import Proposal
from selector.forms import DutyForm
from selector.joints import joints_of
from selector.sizing.drives import Drive, drive_of
from selector.sizing.duty import Duty
from selector.sizing.ends import fitted_ends
from selector.sizing.envelope import own_rating
from selector.sizing.judge import Judgement, judge_all
from selector.sizing.motors import suits_motor
from selector.sizing.selection import misfits
from selector.sizing.working import RANK, Verdict
from selector.wording import say


@dataclass(frozen=True)
class Answer:
    catalog: Catalog
    duty: Duty
    code: str
    part: PartData | None = None
    not_listed: list[str] = field(default_factory=list)  # why it is no candidate, whatever its verdict
    near: list[links.Link] = field(default_factory=list)
    judgement: Judgement | None = None

    @cached_property
    def working(self) -> report.Working | None:
        return report.working(self.judgement) if self.judgement else None

    @cached_property
    def drive(self) -> Drive | None:
        """The part with its connection. Pages and quotes go by its verdict, which is the worse of the two."""
        if self.judgement is None:
            return None
        return drive_of(self.judgement, next(one for one in self.judgement.joint.variants if one.code == self.code))

    @cached_property
    def connection(self) -> report.ConnectionWorking | None:
        return report.connection_working(self.drive) if self.drive else None

    @cached_property
    def chart(self) -> SafeString | None:
        return duty_chart(self.judgement) if self.judgement else None

    @property
    def chart_lines(self) -> list[charts.Line]:
        return _rating_lines(self.judgement) if self.judgement else []

    @cached_property
    def proposal(self) -> Proposal | None:
        return Proposal(self.catalog, self.drive, links.duty_query(self.duty)) if self.drive else None

    @cached_property
    def doubts(self) -> list[Remark]:
        """Those about the printed figures that it was judged by."""
        if self.part is None:
            return []
        row = self.part.row
        remarks = row.remarks + (row.rating.remarks if row.rating else [])
        return [remark for remark in remarks if remark.kind == Finding.DOUBTFUL]

    def better_hubs(self) -> list[Proposal]:
        """The same size with other hubs, where they suit the duty and have a better verdict."""
        if self.drive is None or self.drive.verdict == self.drive.judgement.verdict:
            return []
        judgement, fit, query = self.drive.judgement, self.duty.fit.widened(), links.duty_query(self.duty)
        others = (
            drive_of(judgement, one)
            for one in judgement.joint.variants
            if takes_shafts(judgement.joint, one, self.duty) and not misfits(judgement.joint, one, fit)
        )
        return [Proposal(self.catalog, one, query) for one in others if RANK[one.verdict] < RANK[self.drive.verdict]]

    @cached_property
    def offer(self) -> "Offer | None":
        """`proposal` in the shape of earlier releases. No page reads it."""
        return _offer(self.proposal, self.doubts) if self.proposal else None


@dataclass(frozen=True)
class Offer:
    """How to order a judged part, and what goes with it. The key is the one that its connection was judged with."""

    order_line: str
    made_to_order: bool
    add_url: str
    key: fittings.Key | None
    add_with_key_url: str
    cover: accessories.Cover | None
    doubts: list[Remark]


def answer(catalog: Catalog, duty: Duty, code: str, *, even_if_withdrawn: bool = False) -> Answer:
    part = catalog.find(code)
    if part is None:
        values = links.duty_values(duty)
        near = [
            links.Link(one.code, links.address("working", values, code=one.code)) for one in near_codes(catalog, code)
        ]
        return Answer(catalog, duty, code, not_listed=[_("No part has this code.")], near=near)
    joints = joints_of(catalog)
    joint = joints.by_code.get(part.code) or (joints.withdrawn.get(part.code) if even_if_withdrawn else None)
    if joint is None:
        return Answer(catalog, duty, part.code, part, [_why_unsized(part)])
    variant = next(variant for variant in joint.variants if variant.code == part.code)
    not_listed = [_misfit(part, name) for name in misfits(joint, variant, duty.fit.widened())]
    if not not_listed and fitted_ends(joint, variant, duty.fit) is None:
        not_listed.append(_("It cannot be had with your shafts at both of its ends."))
    if not not_listed and not suits_motor(variant, duty):
        not_listed.append(_("A standard motor's shaft is round and keyed, so this hub cannot take it."))
    if joint.form != duty.form:
        forms = {"own": Form(joint.form).label.lower(), "asked": Form(duty.form).label.lower()}
        not_listed.insert(0, _("It is a %(own)s, and you asked for a %(asked)s.") % forms)
        duty = replace(duty, form=joint.form, span=None, positions=())
        if duty.cross_angle_deg >= 90:
            return Answer(catalog, duty, part.code, part, not_listed)
    return Answer(catalog, duty, part.code, part, not_listed, judgement=judge_all([joint], duty)[0])


def _why_unsized(part: PartData) -> str:
    if part.withdrawn:
        return _("It has been withdrawn.")
    if part.table.form not in JOINT_FORMS:
        return _("It is not a universal joint, but a %s.") % Form(part.table.form).label.lower()
    if part.outer_diameter_mm is None:
        return _("Its maker prints no dimensions for it, so it is never offered.")
    return _("Its series has no sizing method.")


def _misfit(part: PartData, name: str) -> str:
    flange = part.number(Role.FLANGE_DIAMETER)
    own = {
        "bore_mm": _("its bore is %s mm") % describe.bore(part) if part.bores_mm else _("its bore is not published"),
        "second_bore_mm": _("it is not made with those two bores"),
        "flange_mm": _("its flange is %s mm across") % rounded(flange) if flange else _("it has no flange"),
        "hub": _("its hub is: %s") % describe.hub(part).lower(),
        "max_diameter_mm": _("it is %s mm across") % rounded(part.outer_diameter_mm or 0),
        "quick_release": _("it has a quick release") if part.table.quick_release else _("it has no quick release"),
        "stainless": _("it is not stainless"),
        "makers": _("it is made by %s") % part.series.record.maker,
        "series": _("it belongs to %s") % part.series.record.name,
    }
    return _("Your filter “%(filter)s” rules it out: %(own)s.") % {
        "filter": DutyForm.base_fields[name].label,
        "own": own[name],
    }


def _offer(proposal: Proposal, doubts: list[Remark]) -> Offer:
    catalog, part, drive = proposal.catalog, proposal.part, proposal.drive
    end, key = drive.connection.ends[0], None
    if end.key:
        listed = catalog.parts[end.key.code] if end.key.code and end.verdict is Verdict.PASS else None
        key = fittings.Key(part, listed, say(end.checks[-1].message), fittings.calculator_url(drive, end))
    return Offer(
        order_line=proposal.order_line(),
        made_to_order=drive.made_to_order,
        add_url=links.add_url(proposal.query, part.code),
        key=key,
        add_with_key_url=proposal.add_url() if key and key.part else "",
        cover=accessories.cover_for(catalog, part),
        doubts=doubts,
    )


def _rating_lines(judgement: Judgement) -> list[charts.Line]:
    points = own_rating(judgement.joint)
    return [charts.Line(points, dots=True)] if points else []


def duty_chart(judgement: Judgement) -> SafeString | None:
    lines, demand = _rating_lines(judgement), judgement.hardest.demand
    if not lines:
        return None
    values = {"torque": rounded(demand.required_nm), "speed": rounded(demand.duty.speed_rpm)}
    label = _("Required: %(torque)s Nm at %(speed)s rpm") % values
    mark = charts.Line([(demand.duty.speed_rpm, demand.required_nm)], label, charts.INK) if demand.required_nm else None
    return charts.rating_chart(_("Rating over speed. %s") % label, lines, mark)
