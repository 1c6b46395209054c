"""Rules for the tables that sizing reads: single figures, motor frames and inch keys."""

from collections.abc import Iterator
from difflib import get_close_matches

from django.utils.translation import gettext as _

from catalog.audit.cells import Figure, first
from catalog.audit.findings import WARNING, Fault, fill
from catalog.models.tables import KEY_HEADING
from catalog.rules.reading import frame_name, has_role, powers_kw
from catalog.snapshot import RowData, TableData
from catalog.terms import Role

Range = tuple[float, float]

# Every figure that sizing takes, with the least and the most that it can sensibly be.
FIGURE_RANGES: dict[str, Range] = {
    "steel_yield_mpa": (100, 1500),
    "stainless_yield_mpa": (100, 1500),
    "shaft_share": (0.05, 0.57),  # a shaft yields in shear at 1 / √3
    "keyed_shaft_share": (0.05, 0.57),
    "shaft_peak_ratio": (1, 4),
    "pressure_share": (0.1, 2),
    "shock_pressure_share": (0.05, 2),
    "failing_pressure_share": (0.2, 3),
    "bearing_diameters": (0.5, 2.5),
    "least_bore_share": (0.1, 1),
    "companion_hub_ratio": (1.1, 3),
    "direct_start_ratio": (1, 8),
    "soft_start_ratio": (1, 8),
    "motor_power_share": (0.005, 0.1),
    "most_rating_used": (0.2, 1),
    "longest_to_order_mm": (500, 12000),
    "bare_length_ratio": (1, 10),
}
# Pairs of figures of which the first may not exceed the second.
_RISING = (
    ("keyed_shaft_share", "shaft_share"),
    ("shock_pressure_share", "pressure_share"),
    ("pressure_share", "failing_pressure_share"),
    ("soft_start_ratio", "direct_start_ratio"),
)
_SHAFT_MM = (4, 300)
_SHAFT_LENGTH_IN_DIAMETERS = (1, 5)
_POLES = (2, 16)
_POWER_KW = (0.01, 5000)
_KEY_IN_DIAMETERS = (0.15, 0.35)


def sizing_figures(table: TableData) -> Iterator[Fault]:
    if not has_role(table, Role.SIZING_FIGURE):
        return
    rows = {row.size: row for row in table.rows}
    for name, row in rows.items():
        if name in FIGURE_RANGES:
            yield from _within(row, Role.SIZING_FIGURE, FIGURE_RANGES[name])
        else:
            message = _("Sizing has no figure of this name. The nearest is %(name)s.")
            nearest = get_close_matches(name.lower(), FIGURE_RANGES, n=1, cutoff=0)[0]
            yield Fault(row, KEY_HEADING, "figure-name", fill(message, name=nearest))
    for lower, upper in _RISING:
        yield from _in_order(rows, lower, upper)


def _in_order(rows: dict[str, RowData], lower: str, upper: str) -> Iterator[Fault]:
    if lower in rows and upper in rows:
        low, high = (first(rows[name], Role.SIZING_FIGURE) for name in (lower, upper))
        if low and high and low.number > high.number:
            message = _("%(held)s is above %(name)s, which is %(most)s.")
            message = fill(message, held=low.number, name=upper, most=high.number)
            yield Fault(rows[lower], low.letter, "figure-order", message)
    elif lower in rows or upper in rows:
        present, missing = (lower, upper) if lower in rows else (upper, lower)
        message = fill(_("This figure goes with %(name)s, which the table lacks."), name=missing)
        yield Fault(rows[present], KEY_HEADING, "figure-order", message)


def motor_frames(table: TableData) -> Iterator[Fault]:
    if not has_role(table, Role.MOTOR_SHAFT):
        return
    for row in table.rows:
        yield from _within(row, Role.MOTOR_SHAFT, _SHAFT_MM)
        if (shaft := first(row, Role.MOTOR_SHAFT)) and first(row, Role.MOTOR_SHAFT_LENGTH):
            yield from _within(row, Role.MOTOR_SHAFT_LENGTH, _times(shaft, _SHAFT_LENGTH_IN_DIAMETERS))
        yield from _poles(row)
        yield from _powers(row)
    yield from _repeats(table)


def _poles(row: RowData) -> Iterator[Fault]:
    """A frame needs its poles only if it lists powers, which differ with them."""
    poles = first(row, Role.MOTOR_POLES)
    if poles and poles.number % 2:
        yield Fault(row, poles.letter, "motor", _("A motor has an even number of poles."))
    elif poles or row.value(Role.MOTOR_POWERS):
        yield from _within(row, Role.MOTOR_POLES, _POLES)


def _powers(row: RowData) -> Iterator[Fault]:
    least, most = _POWER_KW
    powers = powers_kw(row)
    if row.value(Role.MOTOR_POWERS) and not (powers and all(least <= power <= most for power in powers)):
        message = _("Write powers from %(least)s to %(most)s kW, with semicolons between them: 5.5; 7.5.")
        yield Fault(row, _letter(row, Role.MOTOR_POWERS), "motor", fill(message, least=least, most=most))


def _repeats(table: TableData) -> Iterator[Fault]:
    """Sizing finds a frame by its name or a power, and its poles. Of two such rows it could use only one."""
    frames: dict[tuple[str, float | None], RowData] = {}
    powers: dict[tuple[float, float | None], RowData] = {}
    for row in table.rows:
        poles = figure.number if (figure := first(row, Role.MOTOR_POLES)) else None
        if (other := frames.setdefault((frame_name(row).casefold(), poles), row)) is not row:
            message = fill(_("Row %(row)s has the same frame and poles."), row=other.size)
            yield Fault(row, _letter(row, Role.MOTOR_FRAME) or KEY_HEADING, "motor", message)
        for power in powers_kw(row):
            if (other := powers.setdefault((power, poles), row)) is not row:
                message = fill(_("Row %(row)s has %(power)s kW with these poles too."), row=other.size, power=power)
                yield Fault(row, _letter(row, Role.MOTOR_POWERS), "motor-power", message, WARNING)


def inch_keys(table: TableData) -> Iterator[Fault]:
    for row in table.rows if has_role(table, Role.INCH_KEY) else ():
        yield from _within(row, Role.SHAFT_TO, _SHAFT_MM)
        if shaft := first(row, Role.SHAFT_TO):
            yield from _within(row, Role.INCH_KEY, _times(shaft, _KEY_IN_DIAMETERS))


def _times(figure: Figure, shares: Range) -> Range:
    return figure.number * shares[0], figure.number * shares[1]


def _within(row: RowData, role: Role, span: Range) -> Iterator[Fault]:
    """Require one number in this range. A fraction of an inch, such as 5/8, would be stored as two numbers."""
    value, (least, most) = row.value(role), span
    if value is None or value.number is None or value.alt_number is not None or not least <= value.number <= most:
        message = _("“%(what)s” needs one number, from %(least)s to %(most)s.")
        yield Fault(row, _letter(row, role), "range", fill(message, what=str(role.label), least=least, most=most))


def _letter(row: RowData, role: str) -> str:
    return next((column.letter for column in row.table.columns if column.role == role), "")
