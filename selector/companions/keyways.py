"""The section of key that a shaft takes, and the keyway to cut for it."""

from collections import defaultdict
from dataclasses import dataclass

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from catalog.snapshot import Catalog, PartData, RowData, per_revision
from catalog.terms import Form, Role
from selector.companions import stock
from selector.companions.outcome import Dimension, Seat, Tolerance
from selector.sizing.working import Step, text

_DRIVING = (Role.SHAFT_FROM, Role.SHAFT_TO)
_LOCATING = ("locating from", "locating to")
# The columns of limits for each fit. A table has some of them, and each ends in its ISO grade.
_FITS = {
    "shaft": (
        (gettext_noop("normal"), ("shaft N9",)),
        (gettext_noop("tight"), ("shaft P9", "P9")),
        (gettext_noop("sliding"), ("shaft H9",)),
    ),
    "hub": (
        (gettext_noop("normal"), ("hub Js9",)),
        (gettext_noop("tight"), ("hub P9", "P9")),
        (gettext_noop("sliding"), ("hub D10",)),
    ),
}


@dataclass(frozen=True)
class Section:
    row: RowData
    width_mm: float
    height_mm: float
    step: Step  # how it was chosen

    @property
    def name(self) -> str:
        return f"{stock.shown(self.row, Role.WIDTH)} × {stock.shown(self.row, Role.HEIGHT)}"

    @property
    def shaft_depth_mm(self) -> float | None:
        return stock.number(self.row, "t1")

    @property
    def flank_mm(self) -> float | None:
        """How far the key stands out of the shaft. None if the figures do not tell."""
        depth = self.shaft_depth_mm
        return self.height_mm - depth if depth and depth < self.height_mm else None

    def offered(self, catalog: Catalog, form: str) -> list[PartData]:
        """The keys of this section that can be ordered."""
        return _keys_by_section(catalog).get((form, self.width_mm, self.height_mm), [])


@per_revision
def _keys_by_section(catalog: Catalog) -> dict[tuple[str, float | None, float | None], list[PartData]]:
    keys = defaultdict(list)
    for key in (*stock.offered(catalog, Form.PARALLEL_KEY), *stock.offered(catalog, Form.WOODRUFF_KEY)):
        keys[key.table.form, key.number(Role.WIDTH), key.number(Role.HEIGHT)].append(key)
    return dict(keys)


def keyway_rows(catalog: Catalog, form: str) -> list[RowData]:
    return stock.reference_rows(catalog, form, "t1")


def section_for(catalog: Catalog, form: str, shaft_mm: float, *, locating: bool = False) -> Section | None:
    rows, (above, up_to) = keyway_rows(catalog, form), _LOCATING if locating else _DRIVING
    row = stock.row_for(rows, shaft_mm, above, up_to, open_ended=locating)
    # The table of parallel keys prints its first range as "from", and the others as "over".
    at_start = form == Form.PARALLEL_KEY and bool(rows) and shaft_mm == stock.number(rows[0], above)
    row = rows[0] if at_start else row
    if row is None or not (width := stock.number(row, Role.WIDTH)) or not (height := stock.number(row, Role.HEIGHT)):
        return None
    high = stock.shown(row, up_to)
    reach = f"{stock.shown(row, above)} {'≤' if at_start else '<'} d{f' ≤ {high}' if high else ''}"
    formula = gettext_noop("d = {d} mm is in the range {reach}, so b × h = {b} × {h} mm")
    chosen = text(formula, d=shaft_mm, reach=reach, b=width, h=height)
    return Section(row, width, height, Step(gettext_noop("Section"), chosen, row.table.record.source))


def keyway(section: Section, shaft_mm: float, *more: Dimension) -> Seat:
    row, hub_depth = section.row, stock.number(section.row, "t2")
    dimensions = (
        Dimension("b", _("Width in the shaft"), section.width_mm, _fits(row, "shaft")),
        Dimension("b", _("Width in the hub"), section.width_mm, _fits(row, "hub")),
        Dimension("t1", _("Depth in the shaft"), section.shaft_depth_mm, _limits(row, "t1 tol")),
        Dimension("t2", _("Depth in the hub"), hub_depth, _limits(row, "t2 tol")),
        Dimension("d + t2", _("Bore across the keyway"), hub_depth and round(shaft_mm + hub_depth, 6)),
    )
    return Seat(_("Keyway"), (*dimensions, *more), row)


def keyway_length(catalog: Catalog, length_mm: float) -> Dimension:
    rows = stock.reference_rows(catalog, Form.PARALLEL_KEY, "keyway tol")
    row = stock.row_for(rows, length_mm, "L from", "L to", open_ended=True)
    return Dimension("L", _("Length in the shaft"), length_mm, _limits(row, "keyway tol") if row else ())


def _fits(row: RowData, side: str) -> tuple[Tolerance, ...]:
    columns = {column.letter for column in row.table.columns}
    return tuple(
        Tolerance(_(fit), letter.split()[-1], stock.shown(row, letter))
        for fit, letters in _FITS[side]
        for letter in letters
        if letter in columns
    )


def _limits(row: RowData, letter: str) -> tuple[Tolerance, ...]:
    limits = stock.shown(row, letter)
    return (Tolerance("", "", limits),) if limits else ()
