"""Parts side by side: on the terms that all makers share, and then by what each column measures."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from catalog.figures import rounded
from catalog.lengths import Lengths
from catalog.models import Column
from catalog.parts import describe, order_line
from catalog.snapshot import Catalog, PartData, Remark
from catalog.terms import JOINT_FORMS, Finding, Role
from catalog.web import charts
from selector.compare.capacity import Running, capacity
from selector.parts import datasheet, published_ratings

MOST_PARTS = 6
# Roles left out of the rows of dimensions, because other rows show them: for any part, and for a joint.
_COMMON_ROLES = (Role.HUB, Role.BORE, Role.ACROSS_FLATS, Role.OUTER_DIAMETER, Role.LENGTH)
_JOINT_ROLES = (
    *(Role.CLOSED_LENGTH, Role.TRAVEL, Role.OPEN_LENGTH),
    *(Role.MAX_TORQUE, Role.BREAKING_TORQUE, Role.LIFE_TORQUE, Role.MAX_ANGLE, Role.MAX_BEND, Role.MAX_SPEED),
)


@dataclass(slots=True)
class Cell:
    text: str  # empty if unknown
    note: str = ""
    listed: bool = True  # the part's table has such a figure at all
    differs: bool = False


@dataclass(frozen=True, slots=True)
class Row:
    label: str
    unit: str
    cells: list[Cell]

    @property
    def differs(self) -> bool:
        return any(cell.differs for cell in self.cells)


@dataclass(frozen=True, slots=True)
class Section:
    title: str
    rows: list[Row]


@dataclass(frozen=True, slots=True)
class Curves:
    chart: SafeString | None
    left_out: list[str]  # the codes of joints that have no curve at this angle
    lines: list[charts.Line]


def sections(catalog: Catalog, parts: Sequence[PartData], running: Running | None, lengths: Lengths) -> list[Section]:
    found = (
        Section(_("General"), list(_general(parts))),
        Section(_("Size"), [*_envelope(parts, lengths), *_dimensions(parts, lengths)]),
        Section(_("Ratings and limits"), [*_torque(catalog, parts, running), *_limits(parts)]),
    )
    kept = (Section(one.title, [row for row in one.rows if any(cell.listed for cell in row.cells)]) for one in found)
    return [section for section in kept if section.rows]


def _row(label: str, unit: str, cells: list[Cell]) -> Row:
    """Build a row, marking each known figure that differs from the first known one."""
    first = next((cell.text for cell in cells if cell.text), "")
    for cell in cells:
        cell.differs = cell.text not in ("", first)
    return Row(label, unit, cells)


def _is_joint(part: PartData) -> bool:
    return part.table.form in JOINT_FORMS


def _of_joints(parts: Sequence[PartData], text: Callable[[PartData], str]) -> list[Cell]:
    return [Cell(text(part)) if _is_joint(part) else Cell("", listed=False) for part in parts]


def _general(parts: Sequence[PartData]) -> Iterator[Row]:
    yield _row(_("Maker"), "", [Cell(part.series.record.maker) for part in parts])
    yield _row(_("Kind"), "", [Cell(describe.kind(part)) for part in parts])
    yield _row(_("Hub"), "", _of_joints(parts, describe.hub))
    versions = ("" if part.variant.hub else order_line.variant(part) for part in parts)
    yield _row(_("Version"), "", [Cell(version, listed=bool(version)) for version in versions])
    yield _row(_("Bearings"), "", _of_joints(parts, datasheet.bearing))
    yield _row(_("Material"), "", [Cell(datasheet.material(part)) for part in parts])


def _envelope(parts: Sequence[PartData], lengths: Lengths) -> Iterator[Row]:
    def across(part: PartData) -> str:
        return lengths.number(part.outer_diameter_mm) if part.outer_diameter_mm else ""

    terms: tuple[tuple[str, Callable[[PartData], str], tuple[Role, ...]], ...] = (
        (_("Bore"), lengths.bores, (Role.BORE, Role.ACROSS_FLATS, Role.RELEASE_BORE)),
        (_("Outer diameter"), across, (Role.OUTER_DIAMETER,)),
        (_("Length"), lengths.overall, (Role.LENGTH, Role.CLOSED_LENGTH)),
    )
    for label, text, roles in terms:
        cells = []
        for part in parts:
            columns = [column for column in _columns(part) if column.role in roles]
            listed = bool(columns or text(part)) or (_is_joint(part) and Role.LENGTH in roles)
            cells.append(Cell(text(part), _doubt(part, columns), listed))
        yield _row(label, lengths.unit, cells)


def _columns(part: PartData) -> list[Column]:
    return [column for column in part.row.table.dimensions if column.hub in ("", *part.hubs)]


def _doubt(part: PartData, columns: Sequence[Column]) -> str:
    letters = {column.letter for column in columns}
    return _doubted([remark for remark in part.row.remarks if remark.letter in letters])


def _doubted(remarks: Sequence[Remark]) -> str:
    return _("doubtful: see its page") if any(remark.kind == Finding.DOUBTFUL for remark in remarks) else ""


def _dimensions(parts: Sequence[PartData], lengths: Lengths) -> Iterator[Row]:
    """Yield a row for each dimension, matching the parts' columns by role.

    A column without a role matches only those with the same meaning, and comes last.
    """
    rows: dict[tuple[bool, str, str], list[Cell]] = {}
    for place, part in enumerate(parts):
        for column in _columns(part):
            if column.role not in _COMMON_ROLES and not (_is_joint(part) and column.role in _JOINT_ROLES):
                label = str(Role(column.role).label) if column.role else f"{column.meaning} ({column.label})"
                key = (not column.role, label, lengths.unit_of(column))
                value = part.row.values.get(column.letter)
                cells = rows.setdefault(key, [Cell("", listed=False) for _part in parts])
                cells[place] = Cell(lengths.cell(column, value) if value else "", _doubt(part, [column]))
    return (_row(label, unit, rows[last, label, unit]) for last, label, unit in sorted(rows, key=lambda key: key[0]))


def _torque(catalog: Catalog, parts: Sequence[PartData], running: Running | None) -> Iterator[Row]:
    if running is None:
        return
    cells = []
    for part in parts:
        carried = capacity(catalog, part, running)
        note = carried.why_unknown or _doubted(part.row.rating.remarks if part.row.rating else [])
        cells.append(Cell(carried.text, note) if _is_joint(part) else Cell("", listed=False))
    values = {"speed": rounded(running.speed_rpm), "angle": rounded(running.angle_deg)}
    yield _row(_("Torque at %(speed)s rpm and %(angle)s°") % values, "Nm", cells)


def _limits(parts: Sequence[PartData]) -> Iterator[Row]:
    limits = [{limit.label: limit.text for limit in published_ratings.limits_of(part)} for part in parts]
    for label in dict.fromkeys(label for own in limits for label in own):
        yield _row(label, "", [Cell(own.get(label, ""), listed=label in own) for own in limits])


def curves(catalog: Catalog, parts: Sequence[PartData], running: Running) -> Curves:
    """Chart what each joint carries at the same angle.

    The printed curves stand for different angles, and would mislead.
    """
    lines, left_out = [], []
    for part, colour in zip(parts, charts.COLOURS, strict=False):
        speeds = [speed for speed, _torque in part.row.rating.points] if part.row.rating else []
        carried = ((speed, capacity(catalog, part, Running(speed, running.angle_deg)).torque_nm) for speed in speeds)
        if points := [(speed, torque) for speed, torque in carried if torque]:
            lines.append(charts.Line(points, part.code, colour, dots=True))
        elif _is_joint(part):
            left_out.append(part.code)
    title = _("Torque over speed at %s°") % rounded(running.angle_deg)
    return Curves(charts.rating_chart(title, lines) if lines else None, left_out, lines)
