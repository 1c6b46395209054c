"""Proposes what each column of a table of parts means: by its words, then its letter, then the size of its figures."""

import math
import re
from dataclasses import dataclass
from itertools import permutations

from catalog.makers import words
from catalog.makers.cells import TOLERANCE, readings_of, speed_of, typical, unit_in, unit_stated
from catalog.makers.printed import Printed
from catalog.terms import REPEATING_ROLES, Form, Hub, Role, unit_of
from catalog.values.units import UNITS, Quantity, Unit, split_heading

# What a column may be, besides a `Role`. One with no meaning at all is passed over.
SIZE, RATING, OTHER, AT, FACTOR = "size", "rating", "other", "at", "factor"

_DIAMETER_SIGN = re.compile(r"[Øø⌀∅Φφ]|\bdi[aá]m(?:eter|etro|\.)?(?!\w)|\bdia\b\.?", re.IGNORECASE)
_LARGEST_INCH_JOINT = 7  # no joint is this slim in mm, and few are this wide in inches
_BY_QUANTITY = {Quantity.MASS: Role.WEIGHT, Quantity.TORQUE: Role.MAX_TORQUE, Quantity.SPEED: Role.MAX_SPEED}
_USUAL_LENGTHS: dict[str, float] = {Form.SINGLE: 2.2, Form.DOUBLE: 3.2, Form.SHAFT: 8}  # in outer diameters


@dataclass
class Meaning:
    """A code or a size across flats has its hub in its role, as in `code:keyed`."""

    role: str = ""
    unit: str = ""

    @property
    def bare_role(self) -> str:
        return self.role.partition(":")[0]

    @property
    def hub(self) -> str:
        is_keyway = self.role in (Role.KEYWAY_WIDTH, Role.KEYWAY_HEIGHT)
        return Hub.KEYED.value if is_keyway else self.role.partition(":")[2]


def letter_of(heading: str) -> str:
    """A heading without its unit, tolerance and diameter sign.

    >>> letter_of("Ø d H7 (mm)"), letter_of("Peso (kg)"), letter_of("H7")
    ('d', 'Peso', 'H7')
    """
    name = _name(heading)
    bare = re.sub(r"[(\[]\s*[)\]]", "", _DIAMETER_SIGN.sub("", TOLERANCE.sub("", name)))
    return " ".join(bare.split()) or name


def _name(heading: str) -> str:
    """A heading without its unit. The “min” of “L min” is none."""
    name, unit = split_heading(heading)
    return heading if unit == UNITS["min"] else name


def stated_unit(table: Printed, index: int) -> Unit | None:
    unit = table.units[index]
    return (None if unit == UNITS["min"] else unit) or unit_in(table.column(index))


def part_columns(table: Printed, form: str, notes: list[str], *, by_figures: bool = True) -> list[Meaning]:
    """Without `by_figures`, only what the headings say is proposed."""
    sizes = {at: size for at in range(len(table.headings)) if (size := typical(table.column(at))) is not None}
    roles = [_by_words(table, at, form, is_figures=at in sizes) for at in range(len(table.headings))]
    _settle_codes(table, roles)
    _drop_repeats(roles)
    lengths = {at: size for at, size in sizes.items() if _is_length(table, at, roles[at])}
    unit = _length_unit(table, lengths, notes)
    in_mm = {at: size * (stated_unit(table, at) or unit).factor for at, size in lengths.items()}
    _by_letters(table, roles, in_mm, form)
    if by_figures:
        _by_proportions(roles, in_mm, form)
    if form == Form.SHAFT and Role.CLOSED_LENGTH not in roles:
        roles = [Role.CLOSED_LENGTH if role == Role.LENGTH else role for role in roles]
    _settle_hub(table, roles)
    units = [unit if at in lengths else _usual_unit(table, at, role, notes) for at, role in enumerate(roles)]
    units = [(stated_unit(table, at) or usual) if at in sizes else usual for at, usual in enumerate(units)]
    return [
        Meaning(str(role), one.symbol if one and role != RATING else "") for role, one in zip(roles, units, strict=True)
    ]


def is_code(table: Printed, index: int) -> bool:
    heading, cells = table.headings[index], table.column(index)
    if words.PRICE(heading) or words.OTHER_GOODS(heading) or len(set(cells)) < len(cells) or not cells:
        return False
    has_digits = all(re.search("[0-9]", cell) and not re.fullmatch(r"[0-9.,/ ]+[x×][0-9.,/ ]+", cell) for cell in cells)
    is_unlike_sizes = (typical(cells) or math.inf) > 1000
    names_variant = bool(words.hub_named(heading) or words.forms_named(heading))
    return words.CODE(heading) or (names_variant and has_digits and is_unlike_sizes)


def _by_words(table: Printed, index: int, form: str, *, is_figures: bool) -> str:
    heading, unit = table.headings[index], stated_unit(table, index)
    name, forms = _name(heading), words.forms_named(heading)
    if words.PRICE(heading) or not table.column(index) or (index and len(forms) == 1 and form not in forms):
        return ""
    if is_code(table, index):
        return "" if len(forms) == 1 and form not in forms else f"{Role.CODE}:{words.hub_named(heading)}"
    if words.SIZE(name) and not any(names(name) for _role, names in words.ROLES):
        return SIZE
    if is_figures and speed_of(heading):
        return RATING
    role = next((role for role, names in words.ROLES if names(name)), None)
    if role in (Role.TUBE, Role.SPLINE):
        return OTHER if is_figures else role
    if not is_figures:
        return ""
    role = role or (_BY_QUANTITY.get(unit.quantity) if unit else None)
    if role == Role.ACROSS_FLATS:
        return f"{role}:{Hub.HEXAGON if words.hub_named(name) == Hub.HEXAGON else Hub.SQUARE}"
    if role == Role.MAX_ANGLE and form == Form.DOUBLE:
        return Role.MAX_BEND  # the more cautious of the two things that a double's angle may be
    if role == Role.OPEN_LENGTH and form != Form.SHAFT:
        return OTHER
    return role or OTHER


def _settle_codes(table: Printed, roles: list[str]) -> None:
    """Without a column of codes, the sizes are the codes, or else whatever stands first."""
    if not any(role.startswith(Role.CODE) for role in roles):
        if SIZE in roles:
            roles[roles.index(SIZE)] = f"{Role.CODE}:"
        elif roles[0] in ("", OTHER) and typical(table.column(0)) is None:
            roles[0] = f"{Role.CODE}:"


def _settle_hub(table: Printed, roles: list[str]) -> None:
    """Codes whose heading names no hub have that of the title, or of the only columns that describe one."""
    hub = next(
        filter(None, (words.hub_named(re.sub(r"(?i)plain.bear|cojinetes? liso", "", text)) for text in table.context)),
        "",
    )
    if not hub and not any(role.startswith(Role.CODE) and role != f"{Role.CODE}:" for role in roles):
        flats = [role.partition(":")[2] for role in roles if role.startswith(Role.ACROSS_FLATS)]
        hub = Hub.KEYED if Role.KEYWAY_WIDTH in roles else flats[0] if flats and Role.BORE not in roles else ""
    if f"{Role.CODE}:{hub}" in roles:
        hub = ""
    roles[:] = [f"{Role.CODE}:{hub or Hub.ROUND}" if role == f"{Role.CODE}:" else role for role in roles]


def _drop_repeats(roles: list[str]) -> None:
    for at, role in enumerate(roles):
        if role in roles[:at] and role.partition(":")[0] not in ("", OTHER, RATING, *REPEATING_ROLES):
            roles[at] = OTHER


def _is_length(table: Printed, index: int, role: str) -> bool:
    unit, bare = stated_unit(table, index), role.partition(":")[0]
    if bare in ("", SIZE, RATING) or (bare != OTHER and unit_of(bare) != "mm"):
        return False
    return unit is None or unit.quantity == Quantity.LENGTH


def _length_unit(table: Printed, lengths: dict[int, float], notes: list[str]) -> Unit:
    """The unit of the lengths that state none of their own."""
    bare = [at for at in lengths if not stated_unit(table, at)]
    if unit := unit_stated([*table.context, *notes], Quantity.LENGTH):
        return unit
    has_fractions = any(one.is_fraction for at in bare for cell in table.column(at) for one in readings_of(cell))
    is_small = bool(bare) and max(lengths[at] for at in bare) < _LARGEST_INCH_JOINT and len(bare) > 1
    return UNITS["in" if has_fractions or is_small else "mm"]


def _usual_unit(table: Printed, index: int, role: str, notes: list[str]) -> Unit | None:
    """A torque or a weight has no usual unit: if the sheet states none, staff must choose it."""
    symbol = unit_of(role) if role in Role.values else ""
    if symbol == "Nm":
        return unit_stated([table.headings[index], *table.context, *notes], Quantity.TORQUE)
    if role == Role.WEIGHT:
        return unit_stated([table.headings[index], *table.context], Quantity.MASS)
    return UNITS.get(symbol or "")


def _by_letters(table: Printed, roles: list[str], sizes: dict[int, float], form: str) -> None:
    """Makers agree that d is a diameter and L a length, but not on which. Their figures tell, whatever the case."""

    def lettered(pattern: str) -> list[int]:
        free = (at for at in sizes if roles[at] == OTHER)
        return sorted((at for at in free if re.fullmatch(pattern, _symbol(table.headings[at]))), key=sizes.__getitem__)

    def give(role: str, candidates: list[int]) -> None:
        if candidates and role not in roles:
            roles[candidates[0]] = role

    diameters = lettered(r"d[0-9a-z]?")
    if len(diameters) == 1 and Role.BORE not in roles and Role.OUTER_DIAMETER not in roles:
        heading = table.headings[diameters[0]]
        give(Role.BORE if "d" in letter_of(heading) or "H" in heading else Role.OUTER_DIAMETER, diameters)
    give(Role.OUTER_DIAMETER, lettered(r"d[0-9a-z]?")[::-1])
    give(Role.BORE, lettered(r"d[0-9a-z]?"))
    if Role.CLOSED_LENGTH not in roles:
        give(Role.LENGTH, lettered(r"l[0-9a-z]?")[::-1])
    whole = max((sizes[at] for at in sizes if roles[at] in (Role.LENGTH, Role.CLOSED_LENGTH)), default=0)
    if form == Form.SINGLE:
        give(
            Role.CROSS_TO_END,
            [at for at in lettered(r"l[0-9a-z]?") if math.isclose(2 * sizes[at], whole, rel_tol=0.02)],
        )
    give(Role.BORE_DEPTH, [at for at in lettered(r"l[0-9a-z]?") if 2 * sizes[at] < whole])
    bore = sizes[roles.index(Role.BORE)] if Role.BORE in roles and roles.index(Role.BORE) in sizes else 0
    give(Role.KEYWAY_WIDTH, [at for at in lettered("[ab]") if 0.15 * bore < sizes[at] < 0.45 * bore])
    if Role.KEYWAY_WIDTH in roles:
        give(Role.KEYWAY_HEIGHT, [at for at in lettered("[bt][0-9]?") if bore < sizes[at] < 1.25 * bore])
    for hub in (Hub.SQUARE, Hub.HEXAGON):
        if f"{Role.CODE}:{hub}" in roles:
            give(f"{Role.ACROSS_FLATS}:{hub}", [at for at in lettered("[sqw]") if 0.6 * bore < sizes[at] < 1.2 * bore])
    # A keyway's depth alone is not its height over the bore.
    if Role.KEYWAY_HEIGHT in roles and sizes.get(roles.index(Role.KEYWAY_HEIGHT), 0) <= bore:
        roles[roles.index(Role.KEYWAY_HEIGHT)] = OTHER


def _symbol(heading: str) -> str:
    return letter_of(heading).lower().replace(" ", "") if letter_of(heading).strip("Øø⌀ ") else "d"


def _by_proportions(roles: list[str], sizes: dict[int, float], form: str) -> None:
    """Give the three main roles that are still open to the columns that make the likeliest joint."""
    main = (Role.BORE, Role.OUTER_DIAMETER, Role.CLOSED_LENGTH if Role.CLOSED_LENGTH in roles else Role.LENGTH)
    known = {role: sizes[roles.index(role)] for role in main if role in roles and roles.index(role) in sizes}
    if flats := [sizes[at] for at in sizes if roles[at].startswith(Role.ACROSS_FLATS)]:
        known.setdefault(Role.BORE, flats[0])
    missing = [role for role in main if role not in known and role not in roles]
    free = [at for at in sizes if roles[at] == OTHER and sizes[at] > 0][:12]

    def oddness(choice: tuple[int, ...]) -> float:
        figures = known | {role: sizes[at] for role, at in zip(missing, choice, strict=True)}
        bore, outer, length = (figures.get(role, 0) for role in main)
        if not 0 < bore < outer < length:
            return math.inf
        return abs(math.log(outer / bore / 2)) + abs(math.log(length / outer / _USUAL_LENGTHS.get(form, 2.2)))

    best = min(permutations(free, len(missing)), key=oddness, default=())
    if best and oddness(best) < 1.2:
        for role, at in zip(missing, best, strict=True):
            roles[at] = role
