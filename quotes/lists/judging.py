"""What the catalogue makes of a line. A visitor only ever states a duty: every verdict is worked out here."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from django.core.exceptions import ValidationError
from django.forms import BoundField, Form
from django.http import QueryDict
from django.utils.translation import gettext as _

from catalog.figures import listed, rounded
from catalog.parts.order_line import order_line as plain_order_line
from catalog.snapshot import Catalog, PartData
from quotes.lists.lines import DETAILS, Line, offered_part
from quotes.lists.stored_duty import StoredDutyForm
from selector import report, wording
from selector.companions import report as companions
from selector.companions.calculators import CALCULATORS, Calculator
from selector.duty import links
from selector.duty.order_line import is_made_to_order, order_line
from selector.duty.part_verdict import answer, duty_chart
from selector.sizing.duty import Duty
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
    words = (_("bored to %s mm"), _("made %s mm long"), _("balanced at %s rpm"))
    details = [
        word % rounded(value, 6) for word, name in zip(words, DETAILS, strict=True) if (value := getattr(line, name))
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


def fails(catalog: Catalog, line: Line) -> bool:
    """Whether a sized line fails, or can no longer be judged. As `assess`, but with nothing put into words."""
    part = catalog.parts[line.code]
    try:
        if line.calculator:
            calculator, form = _calculator_form(catalog, line)
            offers = calculator.solve(catalog, calculator.need(**form.cleaned_data)).offers
            return next((offer.verdict for offer in offers if offer.part is part), Verdict.FAIL) == Verdict.FAIL
        judgement = answer(catalog, _duty(catalog, line), part.code, even_if_withdrawn=True).judgement
    except ValidationError:
        return True
    return judgement is None or judgement.verdict == Verdict.FAIL


def _check_duty(form: Form, unknown: list[str]) -> None:
    if faults := [f"{name}: {errors[0]}" for name, errors in form.errors.items()] + unknown:
        raise ValidationError(_("Its duty cannot be read. %s") % " ".join(faults)[:300])


def _duty(catalog: Catalog, line: Line) -> Duty:
    query = QueryDict(line.duty)
    _check_duty(form := links.form_from_query(query, catalog, StoredDutyForm), links.unknown_names(query))
    return form.duty()


def _joint(catalog: Catalog, line: Line, part: PartData) -> Assessed:
    found = answer(catalog, duty := _duty(catalog, line), part.code, even_if_withdrawn=True)
    if (judgement := found.judgement) is None:
        raise ValidationError(" ".join([_("%s cannot be sized for this duty.") % part.code, *found.not_listed]))
    sizing = Sizing(
        duty=links.duty_query(duty),
        summary=wording.summary(duty),
        verdict=judgement.verdict,
        reasons=tuple(f"{_(CHECK_TITLES[check.name])}: {wording.say(check.message)}" for check in judgement.deciding),
        working=lambda: report.working(judgement),
        chart=lambda: duty_chart(judgement),
        required_torque_nm=judgement.required_torque_nm,
        rated_torque_nm=judgement.rated_torque_nm,
        life_h=judgement.life_h,
    ).doubted(*found.not_listed)
    if line.bore_mm or line.length_mm:
        sizing = sizing.doubted(_("Its rating is for the standard part. Ask the maker about your bore or length."))
    if judgement.build and judgement.duty.span is None:
        sizing = sizing.doubted(_("Its duty gives no length, so its travel and critical speed are not checked."))
    ordered_as = f"{part.series.record.maker} {order_line(part, judgement)}"
    return Assessed(line, part, ordered_as, is_made_to_order(part, judgement), sizing)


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
