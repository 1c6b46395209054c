"""Every maker's joints in one listing, on common terms."""

from collections.abc import Sequence
from dataclasses import replace

from django.urls import reverse
from django.utils.translation import gettext as _

from catalog.browse import markup
from catalog.browse.filters import Scope, Setting, filters_for
from catalog.browse.index import LineIndex, Listing
from catalog.browse.listing import (
    Cell,
    Footnotes,
    Heading,
    Holds,
    code_cell,
    number_cell,
    text_cell,
)
from catalog.browse.prepared import prepared
from catalog.parts import describe
from catalog.snapshot import Catalog, PartData
from catalog.terms import DIAMETER_ROLES, JOINT_FORMS, Bearing, Form, Hub, Role

SPEED, TORQUE = "speed", "torque"
_SLOWEST, _FASTEST = 0.01, 100_000
_FILTER_ORDER = ("form", "bore", "outer_diameter", "length", "hub", "maker", "bearing", "material")
# For each common column, the roles of the makers' columns that it is read from, so that their remarks come along.
_ROLES: dict[str, Sequence[Role]] = {
    "bore": (Role.BORE, Role.ACROSS_FLATS, Role.RELEASE_BORE),
    "outer_diameter": DIAMETER_ROLES,
    "length": (Role.LENGTH, Role.CLOSED_LENGTH),
    "max_torque": (Role.MAX_TORQUE,),
}


@prepared
def joint_scope(catalog: Catalog, inches: bool) -> Scope:
    headings = _headings(inches)
    footnotes = Footnotes("joints")
    parts = [part for part in catalog.parts.values() if part.table.form in JOINT_FORMS and not part.withdrawn]
    seen: dict[Cell, Cell] = {}
    lines = [markup.line(headings, _cells(part, headings, footnotes), seen) for part in parts]
    torque = Heading(TORQUE, _("Rated torque"), Holds.NUMBER, unit="Nm", shown=False)
    speed = Heading(SPEED, _("Speed"), Holds.NUMBER, unit="rpm")
    filters = filters_for([*headings, torque], lines) | {SPEED: Setting(speed, low=_SLOWEST, high=_FASTEST)}
    by_name = {heading.name: heading for heading in headings if heading.holds is not Holds.CODE}
    ordered = [by_name[name] for name in dict.fromkeys((*_FILTER_ORDER, *by_name))]
    return Scope([Listing("joints", _("Joints"), [*headings, torque], LineIndex(lines))], ordered, filters)


def _headings(inches: bool) -> list[Heading]:
    def length(name: str, label: str) -> Heading:
        return Heading(name, label, Holds.NUMBER, unit="mm", inches=inches)

    return [
        Heading("code", _("Code"), Holds.CODE),
        Heading("maker", _("Maker"), shown=False),
        Heading("series", _("Series")),
        Heading("form", _("Form")),
        Heading("quick_release", _("Quick release"), shown=False),
        Heading("hub", _("Hub")),
        Heading("bearing", _("Bearing")),
        Heading("material", _("Material")),
        length("bore", _("Bore")),
        length("outer_diameter", _("Outer diameter")),
        length("length", _("Length")),
        Heading("max_torque", _("Maximum torque"), Holds.NUMBER, unit="Nm"),
    ]


def _cells(part: PartData, headings: Sequence[Heading], footnotes: Footnotes) -> dict[str, Cell]:
    numbers: dict[str, Sequence[float | None]] = {
        "bore": part.bores_mm,
        "outer_diameter": [part.outer_diameter_mm],
        "length": list(dict.fromkeys(closed for closed, _open in part.row.stock_lengths)) or [part.length_mm],
        "max_torque": [part.max_torque_nm],
    }
    cells = _words(part)
    cells["code"] = replace(code_cell(part), footnotes=footnotes.on("", part.row.remarks))
    for heading in (heading for heading in headings if heading.is_number):
        columns = (one for one in part.row.table.columns if one.role in _ROLES[heading.name])
        letters = [column.letter for column in columns if column.hub in ("", part.hub)]
        notes = tuple(note for letter in letters for note in footnotes.on(letter, part.row.remarks))
        cells[heading.name] = replace(number_cell(heading, numbers[heading.name]), footnotes=notes)
    return cells


def _words(part: PartData) -> dict[str, Cell]:
    series, table = part.series.record, part.table
    form = text_cell(str(Form(table.form).label), table.form)
    return {
        "maker": text_cell(series.maker),
        "series": replace(text_cell(series.name, series.slug), url=reverse("series", args=[series.slug])),
        "form": replace(form, text=_("%s, quick release") % form.text) if table.quick_release else form,
        "quick_release": text_cell(_("Yes"), "true") if table.quick_release else text_cell(_("No"), "false"),
        "hub": Cell(describe.hub(part), choices=tuple((hub, str(Hub(hub).label)) for hub in part.hubs if hub)),
        "bearing": _bearing(series.bearing),
        "material": _material(part),
    }


def _bearing(bearing: str) -> Cell:
    words: dict[str, str] = {Bearing.PLAIN: _("Plain"), Bearing.NEEDLE: _("Needle")}
    return text_cell(words.get(bearing, ""), bearing)


def _material(part: PartData) -> Cell:
    if part.table.stainless:
        return text_cell(_("Stainless"), "stainless")
    standard, on_request = ("standard", _("Standard")), ("stainless_on_request", _("Stainless on request"))
    if part.series.record.stainless_on_request:
        return Cell(_("Standard, or stainless on request"), choices=(standard, on_request))
    return Cell(standard[1], choices=(standard,))
