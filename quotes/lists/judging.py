"""What the catalogue makes of a line. A visitor only ever states a duty: every verdict is worked out here."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from django.core.exceptions import ValidationError
from django.forms import BoundField, Form
from django.http import QueryDict
from django.utils.translation import gettext as _

from catalog.drawings import Ordered
from catalog.figures import listed, rounded
from catalog.parts.order_line import order_line as plain_order_line
from catalog.snapshot import Catalog, PartData
from catalog.terms import Form as PartForm
from quotes.lists.lines import DETAILS, Line, offered_part
from quotes.lists.stored_duty import StoredDutyForm
from selector import report, wording
from selector.companions import report as companions
from selector.companions.calculators import CALCULATORS, Calculator
from selector.duty import kit, links
from selector.duty.order_line import drive_line
from selector.duty.part_verdict import answer, duty_chart
from selector.sizing.connection import Connector
from selector.sizing.drives import Drive
from selector.sizing.duty import Duty, Fit
from selector.sizing.ends import BORED, Ends
from selector.sizing.working import CHECK_TITLES, Verdict, worst


@dataclass(frozen=True)
class Sizing:
    """A part against a duty of the selector or of a companion calculator."""

    duty: str  # as that page writes it
    summary: str
    verdict: Verdict
    reasons: tuple[str, ...]  # why it does not pass
    working: Callable[[], report.Working]  # only freezing needs this and the chart
    chart: Callable[[], str | None] = lambda: None
    required_torque_nm: float | None = None
    rated_torque_nm: float | None = None
    life_h: float | None = None
    drive: Drive | None = None  # a joint's, with the verdicts of part and connection; a companion part has none

    def doubted(self, *doubts: str) -> "Sizing":
        verdict = worst([self.verdict, Verdict.CONFIRM]) if doubts else self.verdict
        return replace(self, verdict=verdict, reasons=(*self.reasons, *doubts))


@dataclass(frozen=True)
class Assessed:
    line: Line
    part: PartData | None  # none for a line with no code
    order_line: str
    made_to_order: bool = False
    sizing: Sizing | None = None

    @property
    def ordered(self) -> Ordered | None:
        """The figures to draw it with, or None if the catalogue's own drawing shows it."""
        if self.part is None:
            return None
        drive = self.sizing.drive if self.sizing else None
        figures: dict[str, Any] = kit.ordered_figures(drive) if drive else {}
        # A figure that the part's drawing cannot take is passed on too, so that the quote says it is drawn as stocked.
        if self.line.bore_mm:
            figures |= {"bore_mm": self.line.bore_mm, "second_bore_mm": None}
        is_shaft = self.part.table.form == PartForm.SHAFT
        if self.line.length_mm and (is_shaft or self.line.length_mm != self.part.length_mm):
            figures["length_mm"] = self.line.length_mm
        ordered = Ordered(**figures)
        return None if ordered in (Ordered(), Ordered(bore_mm=self.part.bore_mm)) else ordered


def assess(catalog: Catalog, line: Line, *, even_if_withdrawn: bool = False) -> Assessed:
    """Judge a line by the catalogue as it stands. Raises if it cannot be quoted."""
    if line.description and not line.code:
        return Assessed(line, None, line.name)
    part = (even_if_withdrawn and catalog.parts.get(line.code)) or offered_part(catalog, line.code)
    if line.duty and not line.calculator:
        plain = _joint(catalog, line, part)
    else:
        plain = Assessed(
            line, part, plain_order_line(part), sizing=_companion(catalog, line, part) if line.duty else None
        )
    details = [
        word % rounded(value, 6) for name, word in detail_wordings().items() if (value := getattr(plain.line, name))
    ]
    return replace(
        plain,
        line=replace(
            line,
            code=part.code,
            duty=plain.sizing.duty if plain.sizing else "",
            calculator=line.duty and line.calculator,
        ),
        order_line=listed([plain.order_line, *details]),
        made_to_order=plain.made_to_order or bool(details),
    )


def detail_wordings() -> dict[str, str]:
    """How an order line states each detail of a line."""
    return dict(zip(DETAILS, (_("bored to %s mm"), _("made %s mm long"), _("balanced at %s rpm")), strict=True))


def fails(catalog: Catalog, line: Line) -> bool:
    """Whether a sized line fails, or can no longer be judged. As `assess`, but with nothing put into words."""
    part = catalog.parts[line.code]
    try:
        if line.calculator:
            calculator, form = _calculator_form(catalog, line)
            offers = calculator.solve(catalog, calculator.need(**form.cleaned_data)).offers
            return next((offer.verdict for offer in offers if offer.part is part), Verdict.FAIL) == Verdict.FAIL
        drive = answer(catalog, _duty(catalog, line), part.code, even_if_withdrawn=True).drive
    except ValidationError:
        return True
    return drive is None or _bored_to(drive, line.bore_mm).verdict == Verdict.FAIL


def bored_ends(ends: Ends, bore_mm: float | None) -> Ends:
    """The ends with the bore that was typed on a line. The same ends if they have it already, or are flanges."""
    if bore_mm is None or all(end.bore_mm == bore_mm for end in ends) or any(end.hub == "flange" for end in ends):
        return ends
    is_inch = Fit().is_inch(bore_mm)
    first, second = (end._replace(bore_mm=bore_mm, made=BORED, is_inch=is_inch, printed_keyway=None) for end in ends)
    return first, second


def _bored_to(drive: Drive, bore_mm: float | None) -> Drive:
    """The drive with its connection judged on a typed bore."""
    if (ends := bored_ends(drive.ends, bore_mm)) == drive.ends:
        return drive
    connector = Connector(drive.judgement.duty, with_steps=True)
    return drive._replace(connection=connector.judge(drive.judgement.joint.method.rules, ends))


def _check_duty(form: Form, unknown: list[str]) -> None:
    if faults := [f"{name}: {errors[0]}" for name, errors in form.errors.items()] + unknown:
        raise ValidationError(_("Its duty cannot be read. %s") % " ".join(faults)[:300])


def _duty(catalog: Catalog, line: Line) -> Duty:
    query = QueryDict(line.duty)
    _check_duty(form := links.form_from_query(query, catalog, StoredDutyForm), links.unknown_names(query))
    return form.duty()


def _joint(catalog: Catalog, line: Line, part: PartData) -> Assessed:
    """The line that this returns keeps only those details which its order line does not state."""
    found = answer(catalog, duty := _duty(catalog, line), part.code, even_if_withdrawn=True)
    if found.drive is None:
        raise ValidationError(" ".join([_("%s cannot be sized for this duty.") % part.code, *found.not_listed]))
    drive = _bored_to(found.drive, line.bore_mm)
    judgement = drive.judgement
    reasons = (f"{_(CHECK_TITLES[check.name])}: {wording.say(check.message)}" for check in drive.deciding)
    sizing = Sizing(
        duty=links.duty_query(duty),
        summary=wording.summary(duty),
        verdict=drive.verdict,
        reasons=tuple(dict.fromkeys(reasons)),
        working=lambda: report.working(judgement),
        chart=lambda: duty_chart(judgement),
        required_torque_nm=judgement.required_torque_nm,
        rated_torque_nm=judgement.rated_torque_nm,
        life_h=judgement.life_h,
        drive=drive,
    ).doubted(*found.not_listed)
    if line.bore_mm or line.length_mm:
        sizing = sizing.doubted(_("Its rating is for the standard part. Ask the maker about your bore or length."))
    if judgement.build and judgement.duty.span is None:
        sizing = sizing.doubted(_("Its duty gives no length, so its travel and critical speed are not checked."))
    ordered_as = f"{part.series.record.maker} {drive_line(part, drive)}"
    unstated = line if drive is found.drive else replace(line, bore_mm=None)
    return Assessed(unstated, part, ordered_as, drive.made_to_order, sizing)


def _calculator_form(catalog: Catalog, line: Line) -> tuple[Calculator, Form]:
    calculator = next((one for one in CALCULATORS if one.name == line.calculator), None)
    if calculator is None:
        raise ValidationError(_("Its duty names no calculator."))
    query = QueryDict(line.duty)
    form = calculator.form(query.dict(), catalog)
    _check_duty(form, [name for name in query if name not in form.fields])
    return calculator, form


def _companion(catalog: Catalog, line: Line, part: PartData) -> Sizing:
    calculator, form = _calculator_form(catalog, line)
    outcome = companions.report(calculator, catalog, form.cleaned_data)
    found = next((one for one in outcome.candidates if one.code == part.code), None)
    if found is None:
        raise ValidationError(_("%s cannot be sized for this duty.") % part.code)
    return Sizing(
        duty=outcome.url.partition("?")[2],
        summary=" · ".join(filter(None, map(_stated, form))),
        verdict=found.verdict,
        reasons=() if found.verdict == Verdict.PASS else (found.message,),
        working=lambda: report.Working(outcome.steps, [], found.checks, [], [*found.advice, outcome.scope]),
    )


def _stated(field: BoundField) -> str:
    value = field.form.cleaned_data[field.name]
    if isinstance(value, float):
        return f"{field.label} {rounded(value, 6)} {getattr(field.field, 'unit', '')}".strip()
    if value and isinstance(value, str):
        return str(dict(getattr(field.field, "choices", ())).get(value, value))
    return str(field.label) if value else ""
