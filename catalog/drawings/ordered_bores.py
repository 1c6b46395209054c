"""The bore and the keyway of each end of a part as ordered."""

from django.utils.translation import gettext as _

from catalog import snapshot
from catalog.drawings.hubs import Bore, keyed_bore, read_bore
from catalog.drawings.model import Figure, Origin
from catalog.drawings.ordered import BadOrder, check_range, is_same, restated
from catalog.drawings.reading import Reader
from catalog.figures import exact, written
from catalog.parts.accessories import standard_keyway
from catalog.parts.copies import CopiedPart
from catalog.terms import Hub, Role
from catalog.values.units import MM_PER_INCH

_LEAST_SHARE = 0.5  # of a standard bore, down to which a hub is bored
_NAMES = ("bore_mm", "second_bore_mm")


def plain_bores(reader: Reader, printed: Figure, wall: float) -> tuple[Bore, Bore]:
    """The left and right bores of a part with two like hubs of radius `wall`."""
    hub = _hub(reader)
    if (sizes := reader.ordered.bores_mm) is None:
        both = _profiled(reader, hub, printed, printed, wall)
        return both, both
    left, right = (_bored(reader, hub, printed, wall, name, mm) for name, mm in zip(_NAMES, sizes, strict=True))
    return left, right


def other_bore(reader: Reader, hub: str, printed: Figure, wall: float, release: Bore) -> Bore | None:
    """The bore opposite a quick release, or None if no bores are ordered.

    The quick release is never bored, so it takes whichever of the two ordered bores is its own.
    """
    if (sizes := reader.ordered.bores_mm) is None:
        return None
    own = release.figure.mm
    if not own:
        raise BadOrder("bore_mm", _("no bore is published for this part."))
    if not any(is_same(mm, own) for mm in sizes):
        reason = _("the quick-release end takes only %s mm. Give that as bore_mm or as second_bore_mm.")
        raise BadOrder("bore_mm", reason % exact(own))
    index = 1 if is_same(sizes[0], own) and reader.ordered.second_bore_mm is not None else 0
    name, mm = _NAMES[index], sizes[index]
    if hub != reader.part.hub == Hub.KEYED:
        reader.note(_("No keyway is published for the plain end."))
    if printed:
        return _bored(reader, hub, printed, wall, name, mm)
    check_range(name, mm, _LEAST_SHARE * own, own)
    reader.caveat(_("The maker does not list this bore: ask."))
    return read_bore(reader, hub, restated(printed, mm, Origin.ORDER, "D"), wall)


def note_companion_flanges(reader: Reader, room_mm: float) -> None:
    """Name the ordered bores of a flanged part. `room_mm` is the diameter that its bolt holes leave free."""
    if (sizes := reader.ordered.bores_mm) is None:
        return
    for name, mm in zip(_NAMES, sizes, strict=True):
        check_range(name, mm, 1, room_mm)
    bores = _(" and ").join(dict.fromkeys(written(round(mm, 4)) for mm in sizes))
    reader.note(_("Not shown: companion flanges, bored to %s mm.") % bores)
    reader.caveat(_("The dimensions of the companion flanges are not published."))


def is_inch_size(mm: float) -> bool:
    """Whether a bore is no whole number of mm, but is one of sixteenths or thousandths of an inch.

    >>> [is_inch_size(mm) for mm in (25.4, 22.23, 33.02, 38, 12.5)]
    [True, True, True, False, False]
    """
    inches = mm / MM_PER_INCH
    is_fraction = abs(mm - round(16 * inches) / 16 * MM_PER_INCH) < 0.01
    return not is_same(mm, round(mm)) and (is_fraction or abs(inches - round(inches, 3)) < 1e-9)


def _hub(reader: Reader) -> str:
    return Hub.KEYED if reader.ordered.keyed else reader.part.hub


def _bored(reader: Reader, hub: str, printed: Figure, wall: float, name: str, mm: float) -> Bore:
    standard = [size for size in (printed.mm, printed.alt_mm) if size]
    if not standard:
        raise BadOrder(name, _("no bore is published for this part."))
    if own := next((size for size in standard if is_same(size, mm)), None):
        return _profiled(reader, hub, restated(printed, own, Origin.PRINT), printed, wall)
    if hub not in (Hub.ROUND, Hub.KEYED, ""):
        raise BadOrder(name, _("this part takes only %(low)s mm.") % {"low": _(" or ").join(map(exact, standard))})
    check_range(name, mm, _LEAST_SHARE * min(standard), max(standard))
    method = reader.part.series.method
    if not (reader.part.table.mixed_bores_to_order or (method and method.bores_to_order)):
        reader.caveat(_("The maker does not list this bore: ask."))
    return _profiled(reader, hub, restated(printed, mm, Origin.ORDER), printed, wall)


def _standard_keyway(part: snapshot.PartData, bore_mm: float) -> tuple[float, float] | None:
    if isinstance(part, CopiedPart) and bore_mm in part.keyways:
        return part.keyways[bore_mm]
    return standard_keyway(snapshot.current(), bore_mm)


def _profiled(reader: Reader, hub: str, figure: Figure, printed: Figure, wall: float) -> Bore:
    """A bore with its hub's profile. A printed keyway belongs to the first printed bore, and to no other."""
    width, height = reader.role(Role.KEYWAY_WIDTH), reader.role(Role.KEYWAY_HEIGHT)
    has_own_keyway = figure.mm == printed.mm and (width or height)
    if hub != Hub.KEYED or has_own_keyway or not 0 < figure.mm < 2 * wall:
        return read_bore(reader, hub, figure, wall)
    standard = None if is_inch_size(figure.mm) else _standard_keyway(reader.part, figure.mm)
    if standard is None:
        reader.note(_("The keyway for Ø%s mm is schematic: it must suit the shaft's key.") % figure.reading())
        keyway = Figure(width.name), Figure(height.name)
    else:
        keyway = (
            restated(width, standard[0], Origin.STANDARD, "b"),
            restated(height, figure.mm + standard[1], Origin.STANDARD, "t"),
        )
    return keyed_bore(reader, figure, figure.mm / 2, wall, keyway)
