"""The closed length and the travel of a shaft as ordered."""

import math

from django.utils.translation import gettext as _

from catalog.drawings.model import Figure, Origin
from catalog.drawings.ordered import BadOrder, check_range, is_same, restated
from catalog.drawings.reading import Reader, Stock
from catalog.models.checks import LARGEST


def ordered_length(reader: Reader, printed: list[Stock], ends_mm: float, forks_mm: float, *, slides: bool) -> Stock:
    """Return the length to draw. What agrees with one of the `printed` lengths keeps its printed figure.

    `ends_mm` is what lies outside the two crosses, and `forks_mm` what their inner forks need between them.
    """
    length, travel = reader.ordered.length_mm, reader.ordered.travel_mm
    closed, extension, is_travel = stock = _nearest(printed, length, travel)
    if length is not None and not (closed.mm and is_same(length, closed.mm)):
        shortest = min([math.ceil(ends_mm + forks_mm), *(one.closed.mm for one in printed if one.closed.mm)])
        check_range("length_mm", length, shortest, LARGEST)
        closed = restated(closed, length, Origin.ORDER, "L")
    has_moved_end = closed.origin == Origin.ORDER and bool(extension) and not is_travel
    if travel is not None and (has_moved_end or not is_same(travel, stock.travel_mm)):
        if not slides:
            raise BadOrder("travel_mm", _("this part does not slide."))
        if not closed.mm:
            raise BadOrder("length_mm", _("no length is published for this shaft, so give one with its travel."))
        check_range("travel_mm", travel, 0, max(math.floor(closed.mm - ends_mm), stock.travel_mm))
        named = extension if is_travel else Figure("")
        named = named or Figure("", "travel", label=_("travel"))
        return Stock(closed, restated(named, travel, Origin.ORDER) if travel else Figure(""), True)
    if closed.origin == Origin.PRINT or not stock.travel_mm:
        return Stock(closed, extension, is_travel)
    if travel is None and closed.mm < stock.closed.mm:
        reader.caveat(_("It is shorter than any standard length, so its travel is not known."))
        return Stock(closed, Figure(""), True)
    # A printed travel holds at any greater length, but a printed extended length moves with the closed one.
    if has_moved_end:
        extension = restated(extension, closed.mm + stock.travel_mm, Origin.ORDER)
    return Stock(closed, extension, is_travel)


def _nearest(printed: list[Stock], length: float | None, travel: float | None) -> Stock:
    """The printed length that the order starts from: the same one, or one of that travel, or the next shorter."""

    def distance(stock: Stock) -> tuple[bool, bool, bool, float]:
        added = 0 if length is None else length - stock.closed.mm
        other_travel = travel is not None and not is_same(travel, stock.travel_mm)
        return not is_same(added, 0), other_travel, added < 0, abs(added)

    return min(printed, key=distance)
