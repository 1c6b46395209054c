"""What must fit inside what, and lengths that add up."""

from collections.abc import Iterator
from itertools import pairwise, product

from django.utils.translation import gettext as _

from catalog.audit.cells import Figure, differs, first, with_letter, with_role
from catalog.audit.findings import WARNING, Fault, fill
from catalog.audit.standards import SPLINE_TEETH
from catalog.parts.tubes_and_splines import products
from catalog.snapshot import RowData
from catalog.terms import DIAMETER_ROLES, Form, Kind, Role

_BORES = (Role.BORE, Role.ACROSS_FLATS, Role.RELEASE_BORE)
_INSIDE = (
    ((*_BORES, Role.KEYWAY_HEIGHT), DIAMETER_ROLES),
    ((Role.SPLINE_MINOR,), (Role.SPLINE_MAJOR,)),
    ((Role.SPLINE_MAJOR,), DIAMETER_ROLES),
    ((Role.SPIGOT_DIAMETER,), (Role.BOLT_CIRCLE, Role.FLANGE_DIAMETER)),
    ((Role.BORE_DEPTH, Role.FLANGE_THICKNESS), (Role.CROSS_TO_END, Role.LENGTH)),
    ((Role.RELEASE_DEPTH,), (Role.RELEASE_TO_CROSS, Role.LENGTH)),
    ((Role.SHAFT_FROM,), (Role.SHAFT_TO,)),
    ((Role.MAX_TORQUE,), (Role.BREAKING_TORQUE,)),
)
_ROUNDING_MM = 0.5
_STEEPEST_DEG = 60  # the yokes of one cross collide well before this
# The share by which a double's hubs may be shorter or longer than those of the single joint.
_OWN_HUBS = 0.1


def nesting(row: RowData) -> Iterator[Fault]:
    for inner_roles, outer_roles in _INSIDE:
        for inner, outer in product(with_role(row, *inner_roles), with_role(row, *outer_roles)):
            if inner.largest >= outer.largest:
                message = _("%(inner)s is not below %(letter)s, which is %(outer)s.")
                message = fill(message, inner=inner.largest, letter=outer.letter, outer=outer.largest)
                yield Fault(row, inner.letter, "nesting", message)


def bolt_holes(row: RowData) -> Iterator[Fault]:
    circle, flange, hole = (first(row, role) for role in (Role.BOLT_CIRCLE, Role.FLANGE_DIAMETER, Role.HOLE_DIAMETER))
    if circle and flange and circle.largest + (hole.largest if hole else 0) >= flange.largest:
        message = _("Holes on a %(circle)s mm circle break out of the %(flange)s mm flange.")
        yield Fault(row, circle.letter, "nesting", fill(message, circle=circle.largest, flange=flange.largest))


def angle(row: RowData) -> Iterator[Fault]:
    for limit in with_role(row, Role.MAX_ANGLE):
        if limit.largest > _STEEPEST_DEG:
            yield Fault(
                row, limit.letter, "angle", fill(_("One joint cannot bend by %(angle)s°."), angle=limit.largest)
            )


def joint_length(row: RowData) -> Iterator[Fault]:
    """Check that a joint is as long as its two ends plus, in a double, the distance between its crosses."""
    form, length = row.table.record.form, first(row, Role.LENGTH)
    if length is None or form not in (Form.SINGLE, Form.DOUBLE):
        return
    ends, spacing = _ends(row), first(row, Role.CROSS_SPACING)
    between = spacing.number if spacing else 0
    if ends and (spacing or form == Form.SINGLE):
        if differs(length.number, ends + between, _ROUNDING_MM):
            message = _("The length is %(length)s mm, but its parts add up to %(sum)s mm.")
            yield Fault(row, length.letter, "length-sum", fill(message, length=length.number, sum=ends + between))
    elif length.number <= (least := (ends or _bore_depths(row)) + between):
        yield _too_short(row, length, least)
    elif spacing and (single := _single_length(row)) and differs(length.number - between, single, _OWN_HUBS * single):
        message = _("The length less the cross spacing is %(rest)s mm, but the single joint is %(single)s mm long.")
        message = fill(message, rest=length.number - between, single=single)
        yield Fault(row, length.letter, "double-length", message, WARNING)


def shaft_lengths(row: RowData) -> Iterator[Fault]:
    """Check that a shaft is longer than its two ends, and slides no further than what lies between them."""
    ends = _ends(row) or _bore_depths(row)
    for length in with_role(row, Role.CLOSED_LENGTH):
        if length.number <= ends:
            yield _too_short(row, length, ends)
    for closed, letter, travel in _travels(row):
        if closed > ends and not 0 < travel < closed - ends:
            message = _("A shaft of %(closed)s mm cannot slide by %(travel)s mm.")
            yield Fault(row, letter, "travel", fill(message, closed=closed, travel=travel))


def tubes(row: RowData) -> Iterator[Fault]:
    for letter, (diameter, wall, _teeth) in _sections(row, Role.TUBE):
        if 2 * wall >= diameter:
            message = _("A %(diameter)s mm tube cannot have a %(wall)s mm wall.")
            yield Fault(row, letter, "tube", fill(message, diameter=diameter, wall=wall))


def splines(row: RowData) -> Iterator[Fault]:
    found = list(_sections(row, Role.SPLINE))
    minor, major, count = (first(row, role) for role in (Role.SPLINE_MINOR, Role.SPLINE_MAJOR, Role.TEETH))
    if minor and major and count:
        found.append((count.letter, (minor.number, major.number, count.number)))
    for letter, (inner, outer, teeth) in found:
        if teeth and (standard := SPLINE_TEETH.get((inner, outer), teeth)) != teeth:
            message = _("DIN 5463 gives this spline %(standard)s teeth, not %(teeth)s.")
            yield Fault(row, letter, "spline", fill(message, standard=standard, teeth=teeth))


def _too_short(row: RowData, length: Figure, least: float) -> Fault:
    message = _("The length is %(length)s mm, but what it must hold takes more than %(least)s mm.")
    return Fault(row, length.letter, "length-sum", fill(message, length=length.number, least=least))


def _ends(row: RowData) -> float:
    """Return the distance from each end to its cross, both added together, or 0 if it is unknown."""
    plain, release = first(row, Role.CROSS_TO_END), first(row, Role.RELEASE_TO_CROSS)
    other = release if row.table.record.quick_release else plain
    return plain.number + other.number if plain and other else 0


def _bore_depths(row: RowData) -> float:
    depth = first(row, Role.BORE_DEPTH)
    return 2 * depth.number if depth else 0


def _single_length(double: RowData) -> float | None:
    tables = (table for table in double.table.series.of_kind(Kind.PARTS) if not table.record.quick_release)
    singles = (row for table in tables if table.record.form == Form.SINGLE for row in table.rows)
    lengths = {length.number for row in singles if row.size == double.size for length in with_role(row, Role.LENGTH)}
    return lengths.pop() if len(lengths) == 1 else None


def _travels(row: RowData) -> Iterator[tuple[float, str, float]]:
    """Each closed length, with the letter that follows it and the travel which that gives."""
    roles = (Role.CLOSED_LENGTH, Role.TRAVEL, Role.OPEN_LENGTH)
    for before, column in pairwise(column for column in row.table.columns if column.role in roles):
        closed, figure = with_letter(row, before.letter), with_letter(row, column.letter)
        if closed and figure and before.role == Role.CLOSED_LENGTH != column.role:
            yield closed.number, column.letter, figure.number - (0 if column.role == Role.TRAVEL else closed.number)


def _sections(row: RowData, role: str) -> Iterator[tuple[str, tuple[float, float, float]]]:
    """Each `40×2` or `16×20 z6` in the text of this role's cells; teeth that are not given are 0."""
    for column in row.table.columns:
        if column.role == role and column.letter in row.values:
            for one, other, teeth in products(row.values[column.letter].text):
                yield column.letter, (one, other, teeth or 0)
