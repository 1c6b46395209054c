"""Keyways against DIN 6885, and the geometry of keys."""

import math
from collections.abc import Iterator

from django.utils.translation import gettext as _

from catalog.audit.cells import Figure, differs, first, with_letter
from catalog.audit.findings import Fault, fill
from catalog.audit.standards import KEYWAY_BY_SECTION, keyway_for
from catalog.snapshot import RowData
from catalog.terms import Form, Hub, Kind, Role

_MOST_CLEARANCE_MM = 0.6
_CHORD_ROUNDING_MM = 0.05


def hub_keyway(row: RowData) -> Iterator[Fault]:
    """Check a hub's keyway against DIN 6885.

    Of two standard bores, the keyway belongs to the first. At a quick-release end it is shallower by design.
    """
    is_quick = row.table.record.quick_release
    bore = (row.value(Role.RELEASE_BORE, Hub.KEYED) if is_quick else None) or row.value(Role.BORE, Hub.KEYED)
    if not (bore and bore.number and (standard := keyway_for(bore.number))):
        return
    width, height = first(row, Role.KEYWAY_WIDTH), first(row, Role.KEYWAY_HEIGHT)
    if width and differs(width.number, standard.width):
        yield _against_standard(row, width, standard.width)
    full = bore.number + standard.t2
    if height and differs(height.number, full) and not (is_quick and bore.number < height.number < full):
        yield _against_standard(row, height, full)


def standard_section(row: RowData) -> Iterator[Fault]:
    width, height = first(row, Role.WIDTH), first(row, Role.HEIGHT)
    if not (width and height and _is_about(row, Form.PARALLEL_KEY)):
        return
    if standard := KEYWAY_BY_SECTION.get((width.number, height.number)):
        held = (first(row, Role.SHAFT_FROM), first(row, Role.SHAFT_TO), with_letter(row, "t1"), with_letter(row, "t2"))
        for figure, right in zip(held, (standard.shaft_from, standard.shaft_to, standard.t1, standard.t2), strict=True):
            if figure and differs(figure.number, right):
                yield _against_standard(row, figure, right)


def key_depths(row: RowData) -> Iterator[Fault]:
    """Check that the keyways in shaft and hub together take the key, with a little clearance."""
    height, shaft, hub = first(row, Role.HEIGHT), with_letter(row, "t1"), with_letter(row, "t2")
    if height and shaft and hub and _is_about(row, Form.PARALLEL_KEY, Form.WOODRUFF_KEY):
        depth = shaft.number + hub.number
        if not 0 <= round(depth - height.number, 6) <= _MOST_CLEARANCE_MM:
            message = _("The keyways are %(depth)s mm deep together, for a key %(height)s mm high.")
            yield Fault(row, shaft.letter, "key-depth", fill(message, depth=depth, height=height.number))


def woodruff_segment(row: RowData) -> Iterator[Fault]:
    """Check a Woodruff key's geometry.

    It is cut from a disc, below its middle, so its length is the chord L = 2 √(h (D − h)).
    """
    height, disc, length = (first(row, role) for role in (Role.HEIGHT, Role.OUTER_DIAMETER, Role.LENGTH))
    if not (height and disc and _is_about(row, Form.WOODRUFF_KEY)):
        return
    if 2 * height.number > disc.number:
        message = _("A key %(height)s mm high is more than half of a %(disc)s mm disc.")
        yield Fault(row, disc.letter, "woodruff", fill(message, height=height.number, disc=disc.number))
        return
    chord = 2 * math.sqrt(height.number * (disc.number - height.number))
    if length and differs(length.number, chord, _CHORD_ROUNDING_MM):
        message = _("The length is %(length)s mm, but this height and disc give %(chord)s mm.")
        yield Fault(row, length.letter, "woodruff", fill(message, length=length.number, chord=round(chord, 2)))


def _against_standard(row: RowData, figure: Figure, right: float) -> Fault:
    message = _("DIN 6885 gives %(right)s mm, not %(held)s mm.")
    return Fault(row, figure.letter, "keyway", fill(message, right=right, held=figure.number))


def _is_about(row: RowData, *forms: str) -> bool:
    """Whether a row is about parts of these forms.

    A reference table has no form of its own, and is about the parts of its series.
    """
    tables = [row.table] if row.table.record.form else row.table.series.of_kind(Kind.PARTS)
    return any(table.record.form in forms for table in tables)
