"""A report laid out for its page: one part in full, and the others in a table."""

from dataclasses import dataclass

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from catalog import drawings, figures
from catalog.lengths import MILLIMETRES, Lengths
from catalog.snapshot import Catalog
from catalog.web.unit_choice import is_length
from selector.companions.calculators import Calculator
from selector.companions.outcome import Values
from selector.companions.report import CompanionPart, CompanionReport, Doubt, Machining, in_words
from selector.duty.links import add_url
from selector.sizing.working import Verdict

_HEADS = {
    "length_mm": gettext_lazy("Length, mm"),
    "bearing_length_mm": gettext_lazy("Flank, mm"),
    "pressure_mpa": gettext_lazy("Pressure, MPa"),
    "thickness_mm": gettext_lazy("Thickness, mm"),
    "groove_diameter_mm": gettext_lazy("Groove diameter, mm"),
    "groove_width_mm": gettext_lazy("Groove width, mm"),
    "edge_margin_mm": gettext_lazy("To the end, mm"),
    "bore_mm": gettext_lazy("Bore, mm"),
    "thread": gettext_lazy("Thread"),
    "permissible_load_n": gettext_lazy("Permissible load, N"),
    "max_tilt_deg": gettext_lazy("Largest tilt, °"),
    "outer_diameter_mm": gettext_lazy("Outer diameter, mm"),
}


@dataclass(frozen=True)
class Row:
    part: CompanionPart
    cells: list[tuple[str, str]]  # head and text
    url: str  # of this page with the part shown in full
    is_shown: bool


@dataclass(frozen=True)
class Sheet:
    report: CompanionReport
    part: CompanionPart | None
    is_stale_code: bool  # the address names a part that is not among the candidates
    add_url: str
    drawing: SafeString | None
    caveats: tuple[str, ...]
    machining: Machining | None
    advice: list[str]
    doubts: list[Doubt]  # on the part, less those that stand under the machining table
    heads: list[str]
    rows: list[Row]
    failing_rows: list[Row]


def sheet_of(
    calculator: Calculator, catalog: Catalog, values: Values, code: str, lengths: Lengths = MILLIMETRES
) -> Sheet:
    """Lay a report out for its page. `code` picks the part to show in full, by default the best."""
    outcome = calculator.solve(catalog, calculator.need(**values))
    reported = in_words(calculator, values, outcome)
    by_code = {part.code: part for part in reported.candidates}
    # Show a lone candidate even if it fails, since its working explains why.
    default = reported.code or (reported.candidates[0].code if len(by_code) == 1 or outcome.shows_failure else "")
    part = by_code.get(code) or by_code.get(default)
    drawing = drawings.draw(catalog.parts[part.code]) if part else None
    machining = part.machining if part else reported.machining
    names = list(dict.fromkeys(name for one in reported.candidates for name in one.figures))
    rows = [
        Row(one, _cells(one, names, lengths), calculator.address({**values, "code": one.code}), one is part)
        for one in reported.candidates
        if len(by_code) > 1
    ]
    return Sheet(
        report=reported,
        part=part,
        is_stale_code=bool(code) and code not in by_code,
        add_url=add_url(reported.url.partition("?")[2], part.code, calculator=calculator.name) if part else "",
        drawing=_svg(drawing, lengths) if drawing else None,
        caveats=drawing.caveats if drawing else (),
        machining=machining,
        advice=[*(part.advice if part and part.verdict != Verdict.FAIL else ()), *reported.advice],
        doubts=[doubt for doubt in (part.doubts if part else ()) if not machining or doubt not in machining.doubts],
        heads=[lengths.heading(_HEADS[name]) for name in names],
        rows=[row for row in rows if row.part.verdict != Verdict.FAIL],
        failing_rows=[row for row in rows if row.part.verdict == Verdict.FAIL],
    )


def _svg(drawing: drawings.Drawing, lengths: Lengths) -> SafeString:
    title = _("Dimensioned drawing of %s") % drawing.code
    return SafeString(drawings.svg(drawing, title=title, inches=lengths.inches))  # the writer escapes all text


def _cells(part: CompanionPart, names: list[str], lengths: Lengths) -> list[tuple[str, str]]:
    return [(lengths.heading(_HEADS[name]), _written(name, part.figures.get(name, "–"), lengths)) for name in names]


def _written(name: str, figure: float | str | None, lengths: Lengths) -> str:
    if figure is None:
        return _("unknown")
    if isinstance(figure, str):
        return figures.localised(figure)
    return lengths.number(figure) if lengths.inches and is_length(name) else figures.rounded(figure)
