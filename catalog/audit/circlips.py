"""A circlip against its groove.

The groove has no roles, so it is read by the symbols of DIN 471, 472 and 6799: d2 is its diameter, m its
width, n the edge beside it, and d3 the diameter of the free ring.
"""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from catalog.audit.cells import differs, first, with_letter
from catalog.audit.findings import WARNING, Fault, fill
from catalog.snapshot import RowData, TableData
from catalog.terms import Form, Role

_MOST_PLAY_MM = 0.2
_MOST_E_CLIP_PLAY_MM = 0.1
_EDGE_PER_DEPTH = 3
_EDGE_ROUNDING_MM = 0.1
_MOST_SPREAD = 0.12
_CLOSE_SIZES = 1.15
_MOST_SCATTER = 0.05


def groove_width(row: RowData) -> Iterator[Fault]:
    ring, groove = first(row, Role.WIDTH), with_letter(row, "m")
    if ring and groove and row.table.record.form == Form.CIRCLIP:
        most = _MOST_E_CLIP_PLAY_MM if first(row, Role.SHAFT_TO) else _MOST_PLAY_MM
        if not 0 < (play := round(groove.number - ring.number, 6)) <= most:
            message = _("A ring %(ring)s mm thick does not suit a groove %(groove)s mm wide.")
            message = fill(message, ring=ring.number, groove=groove.number)
            yield Fault(row, ring.letter if play > 0 else groove.letter, "circlip-width", message)


def seat(row: RowData) -> Iterator[Fault]:
    """Check a ring's diameter against its groove and its shaft or bore.

    The free ring lies a little beyond its groove, so that it sits under tension.
    """
    fitted, groove, free = first(row, Role.FITS_DIAMETER), with_letter(row, "d2"), with_letter(row, "d3")
    if not groove or row.table.record.form != Form.CIRCLIP:
        return
    if (shaft := first(row, Role.SHAFT_FROM)) and groove.number >= shaft.number:
        message = _("A %(groove)s mm groove cannot be cut in a %(shaft)s mm shaft.")
        yield Fault(row, groove.letter, "circlip-seat", fill(message, groove=groove.number, shaft=shaft.number))
    if fitted and free:
        in_order = (groove.number - fitted.number) * (free.number - groove.number) > 0
        if not in_order or differs(free.number, fitted.number, _MOST_SPREAD * fitted.number):
            message = _("A free ring of %(free)s mm does not seat in a %(groove)s mm groove of size %(size)s.")
            message = fill(message, free=free.number, groove=groove.number, size=fitted.number)
            yield Fault(row, free.letter, "circlip-seat", message)


def edge(row: RowData) -> Iterator[Fault]:
    """Check the edge beside a groove, which DIN 471 and 472 make three times the groove's depth."""
    fitted, groove, margin = first(row, Role.FITS_DIAMETER), with_letter(row, "d2"), with_letter(row, "n")
    if fitted and groove and margin and row.table.record.form == Form.CIRCLIP:
        due = _EDGE_PER_DEPTH * abs(fitted.number - groove.number) / 2
        if differs(margin.number, due, _EDGE_ROUNDING_MM):
            message = _("The edge is %(edge)s mm, but three times the groove's depth is %(due)s mm.")
            yield Fault(row, margin.letter, "circlip-edge", fill(message, edge=margin.number, due=due), WARNING)


def progression(table: TableData) -> Iterator[Fault]:
    """Check that each figure lies between those of the next smaller and larger ring, where the sizes are close."""
    if table.record.form != Form.CIRCLIP:
        return
    sized = [(size.number, row) for row in table.rows if (size := first(row, Role.FITS_DIAMETER))]
    sized.sort(key=lambda pair: pair[0])
    for (small, before), (_size, row), (large, after) in zip(sized, sized[1:], sized[2:], strict=False):
        if large <= _CLOSE_SIZES * small:
            yield from _out_of_step(before, row, after)


def _out_of_step(before: RowData, row: RowData, after: RowData) -> Iterator[Fault]:
    for letter in row.values:
        low, figure, high = (with_letter(one, letter) for one in (before, row, after))
        # Skip a figure whose neighbours are themselves out of order: the fault is theirs.
        if not (low and figure and high and low.number <= high.number):
            continue
        if not low.number * (1 - _MOST_SCATTER) <= figure.number <= high.number * (1 + _MOST_SCATTER):
            message = _("%(held)s does not lie between the %(low)s and %(high)s of the sizes next to it.")
            message = fill(message, held=figure.number, low=low.number, high=high.number)
            yield Fault(row, letter, "progression", message, WARNING)
