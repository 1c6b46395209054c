"""All that the catalogue says of one part, ready to show."""

from collections.abc import Iterable
from dataclasses import dataclass

from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _

from catalog import drawings
from catalog.lengths import Lengths
from catalog.models import Column, Note
from catalog.parts import describe, related
from catalog.parts.describe import kind
from catalog.parts.order_line import order_line, to_state, variant
from catalog.rules import guidance
from catalog.snapshot import Catalog, PartData, Remark, RowData
from catalog.terms import JOINT_FORMS, Bearing, Kind, Role
from selector.joints import joints_of
from selector.parts import published_ratings


@dataclass(frozen=True, slots=True)
class Line:
    letter: str
    label: str  # the letter as a reader is shown it
    meaning: str
    text: str  # empty if unknown
    unit: str
    tolerance: str
    remarks: list[Remark]


@dataclass(frozen=True, slots=True)
class Reference:
    """The row for the part's size in a table without order codes, such as that of keyways."""

    title: str
    lines: list[Line]
    remarks: list[Remark]


@dataclass(frozen=True, slots=True)
class Sheet:
    part: PartData
    kind: str
    facts: list[tuple[str, str]]  # an empty text is unknown
    order_line: str
    to_state: list[str]
    remarks: list[Remark]  # on the code and on the whole row
    missing: list[str]
    svg: SafeString | None
    caveats: tuple[str, ...]
    lines: list[Line]
    other_hub_lines: list[Line]
    references: list[Reference]
    rating: published_ratings.Rating | None
    limits: list[published_ratings.Limit]
    variants: list[related.Link]
    same_size: list[related.Group]
    kits: list[related.Kit]
    notes: list[Note]
    sources: list[tuple[str, str]]


def sheet_of(catalog: Catalog, part: PartData, lengths: Lengths, *, drawn: bool = True) -> Sheet:
    drawing, columns = drawings.draw(part) if drawn else None, part.row.table.dimensions
    others = [column for column in columns if column.hub not in ("", *part.hubs)]
    joint = joints_of(catalog).by_code.get(part.code)
    return Sheet(
        part=part,
        kind=kind(part),
        facts=_facts(part, lengths),
        order_line=order_line(part),
        to_state=to_state(part),
        remarks=[remark for remark in part.row.remarks if remark.letter in ("", part.variant.letter)],
        missing=missing(part),
        svg=_svg(drawing, lengths) if drawing else None,
        caveats=drawing.caveats if drawing else (),
        lines=_lines(part.row, (column for column in columns if column not in others), lengths),
        other_hub_lines=[line for line in _lines(part.row, others, lengths) if line.text or line.remarks],
        references=[_reference(row, lengths) for row in _reference_rows(part)],
        rating=published_ratings.rating_of(part, joint),
        limits=published_ratings.limits_of(part, joint),
        variants=related.variants(part, lengths),
        same_size=related.same_size(part, lengths),
        kits=related.kits(catalog, part, lengths),
        notes=[note for table in part.series.of_kind(Kind.NOTES) for note in table.notes],
        sources=_sources(part),
    )


def material(part: PartData) -> str:
    return part.table.material or (_("Stainless steel") if part.table.stainless else "")


def bearing(part: PartData) -> str:
    return str(Bearing(part.series.record.bearing).label) if part.series.record.bearing else ""


def _svg(drawing: drawings.Drawing, lengths: Lengths) -> SafeString:
    title = _("Dimensioned drawing of %s") % drawing.code
    return mark_safe(drawings.svg(drawing, inches=lengths.inches, title=title))  # the writer escapes all text


def _facts(part: PartData, lengths: Lengths) -> list[tuple[str, str]]:
    facts = [(_("Maker"), part.series.record.maker)]
    if part.table.form in JOINT_FORMS:
        sizes = (
            (_("Bore"), lengths.bores(part)),
            (_("Outer diameter"), lengths.number(part.outer_diameter_mm) if part.outer_diameter_mm else ""),
            (_("Stock lengths") if len(part.row.stock_lengths) > 1 else _("Length"), lengths.overall(part)),
        )
        has_bore = part.value(Role.FLANGE_DIAMETER) is None
        facts += [(_("Hub"), describe.hub(part))]
        facts += [(label, text and f"{text}\u00a0{lengths.unit}") for label, text in sizes[0 if has_bore else 1 :]]
        facts += [(_("Bearings"), bearing(part))]
    elif version := variant(part):
        facts += [(_("Version"), version)]
    return [*facts, (_("Material"), material(part))]


def missing(part: PartData) -> list[str]:
    found = []
    if not any(value.number for value in part.row.values.values()):
        found.append(_("No dimensions are published for this part, so it is never offered for a duty."))
    if part.table.form in JOINT_FORMS and part.row.rating is None:
        if part.breaking_torque_nm:
            found.append(_("No working torque is published, only a breaking torque. Stay well below it."))
        elif part.max_torque_nm:
            found.append(_("No rating for continuous running is published, only a maximum torque."))
        else:
            found.append(_("No torque rating is published for this size."))
    return found


def _lines(row: RowData, columns: Iterable[Column], lengths: Lengths) -> list[Line]:
    return [
        Line(
            letter=column.letter,
            label=column.label,
            meaning=column.meaning,
            text=lengths.cell(column, row.values[column.letter]) if column.letter in row.values else "",
            unit=lengths.unit_of(column),
            tolerance=_tolerance(column, lengths),
            remarks=[remark for remark in row.remarks if remark.letter == column.letter],
        )
        for column in columns
    ]


def _tolerance(column: Column, lengths: Lengths) -> str:
    """Write a column's tolerance.

    Limits are the maker's own text, so they stay in mm, and say so beside inches. A class such as H7 has no unit.
    """
    is_class = column.tolerance[:1].isalpha()
    needs_unit = lengths.inches and column.unit == "mm" and column.tolerance and not is_class
    return f"{column.shown_tolerance}\u00a0mm" if needs_unit else column.shown_tolerance


def _reference_rows(part: PartData) -> list[RowData]:
    return [row for table in part.series.of_kind(Kind.REFERENCE) for row in table.rows if row.size == part.row.size]


def _reference(row: RowData, lengths: Lengths) -> Reference:
    remarks = [remark for remark in row.remarks if not remark.letter]
    return Reference(row.table.record.title, _lines(row, row.table.dimensions, lengths), remarks)


def _sources(part: PartData) -> list[tuple[str, str]]:
    sources = [(_("Document"), part.series.record.source), (_("Dimensions"), part.table.source)]
    sources += [(row.table.record.title, row.table.record.source) for row in _reference_rows(part)]
    if part.row.rating:
        sources.append((_("Ratings"), part.row.rating.table.source))
    if part.table.form in JOINT_FORMS and (method := part.series.method):
        if factors := part.series.angle_factors:
            sources.append((_("Angle factor"), factors.record.source))
        sources.append((_("Limits"), method.source))
        if heat := guidance.speed_angle(method, part.series.record.bearing):
            sources.append((_("Speed × angle"), heat.source))
    return sources
