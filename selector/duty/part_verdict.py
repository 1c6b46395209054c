"""“Why not this one?”: what a duty means for any code."""

from dataclasses import dataclass, field, replace
from functools import cached_property

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from catalog.figures import rounded
from catalog.parts import accessories, describe
from catalog.search import near_codes
from catalog.snapshot import Catalog, PartData, Remark
from catalog.terms import JOINT_FORMS, Finding, Form, Hub, Role
from catalog.web import charts
from selector import report
from selector.duty import fittings, links
from selector.duty.order_line import is_made_to_order, order_line
from selector.forms import DutyForm
from selector.joints import joints_of
from selector.sizing.drives import Drive, drive_of
from selector.sizing.duty import Duty
from selector.sizing.ends import fitted_ends
from selector.sizing.envelope import own_rating
from selector.sizing.judge import Judgement, judge_all
from selector.sizing.selection import misfits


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
    def offer(self) -> "Offer | None":
        return _offer(self.catalog, self.part, self.judgement, self.duty) if self.part and self.judgement else None


@dataclass(frozen=True)
class Offer:
    """How to order a judged part, and what goes with it."""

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


def _offer(catalog: Catalog, part: PartData, judgement: Judgement, duty: Duty) -> Offer:
    remarks = part.row.remarks + (part.row.rating.remarks if part.row.rating else [])
    key = fittings.key_for(catalog, part, duty)
    with_key = ""
    if key and key.part:
        keyed = replace(duty, fit=replace(duty.fit, hub=Hub.KEYED.value))
        with_key = links.add_url(
            links.duty_query(keyed), key.joint.code, key=key.part.code, key_duty=key.working_url.partition("?")[2]
        )
    return Offer(
        order_line=order_line(part, judgement),
        made_to_order=is_made_to_order(part, judgement),
        add_url=links.add_url(links.duty_query(duty), part.code),
        key=key,
        add_with_key_url=with_key,
        cover=accessories.cover_for(catalog, part),
        doubts=[remark for remark in remarks if remark.kind == Finding.DOUBTFUL],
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
