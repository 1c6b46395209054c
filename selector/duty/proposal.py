"""A drive as a page offers it: its picture, order line, reserves, kit and buttons."""

import functools
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple
from urllib.parse import quote_plus, urlencode

from django.urls import reverse
from django.utils.translation import gettext as _

from catalog import drawings
from catalog.figures import exact
from catalog.lengths import MILLIMETRES, Lengths
from catalog.snapshot import Catalog, PartData, per_revision
from catalog.terms import Hub
from selector.cad.fitting import Fitting
from selector.cad.links import Solid, solid_of
from selector.duty import fittings, kit, links
from selector.duty.kit import KitLine
from selector.duty.links import Link
from selector.duty.order_line import drive_line
from selector.duty.reserves import Reserve, reserves
from selector.sizing.drives import Drive
from selector.wording import shaft_size

_KEPT_PICTURES = 512

Figures = tuple[tuple[str, Any], ...]


class Picture(NamedTuple):
    url: str
    is_as_ordered: bool  # or else it shows the printed bores and length


@dataclass(frozen=True)
class Proposal:
    """Each figure is a method, so that a template pays only for what it shows."""

    catalog: Catalog
    drive: Drive
    query: str  # the duty
    reason: str = ""
    lengths: Lengths = MILLIMETRES

    @property
    def part(self) -> PartData:
        return self.catalog.parts[self.drive.code]

    def order_line(self) -> str:
        return drive_line(self.part, self.drive)

    def kit(self) -> list[KitLine]:
        return kit.for_reading(kit.kit(self.catalog, self.drive))

    def question(self) -> str:
        return kit.question(self.catalog, self.drive)

    def reserves(self) -> list[Reserve]:
        return reserves(self.drive)

    def add_url(self) -> str:
        return links.add_url(self.query, self.drive.code, kit="1")

    def ask_url(self) -> str:
        return links.add_url(self.query, self.drive.code, kit="1", ask="1")

    def working_url(self) -> str:
        return f"{reverse('working')}?{self.query}&code={quote_plus(self.drive.code)}"

    def picture(self) -> Picture | None:
        found = _pictures(self.catalog)(self.drive.code, tuple(kit.ordered_figures(self.drive).items()))
        return found._replace(url=f"{found.url}&units=in") if found and self.lengths.inches else found

    def solid(self) -> Solid | None:
        """Its model as ordered and fitted; straight if it cannot bend so far; as printed if its picture is."""
        if (picture := self.picture()) is None:
            return None
        asked = self.fitting()
        tried = (asked, Fitting(asked.ordered)) if picture.is_as_ordered else (Fitting(),)
        return next(filter(None, (solid_of(self.catalog, self.part, one, is_drawn=True) for one in tried)), None)

    def fitting(self) -> Fitting:
        figures: dict[str, Any] = kit.ordered_figures(self.drive)
        return Fitting(drawings.Ordered(**figures) if figures else None, self.drive.judgement.duty.angle_deg)

    def dxf_url(self) -> str:
        """The DXF of its picture."""
        picture = _pictures(self.catalog)(self.drive.code, tuple(kit.ordered_figures(self.drive).items()))
        return f"{reverse('drawing-dxf', args=[self.drive.code])}?{picture.url.partition('?')[2]}" if picture else ""

    def calculators(self) -> list[Link]:
        """The key calculator for each end whose key it can judge, once if the ends are alike."""
        ends = {fittings.calculator_url(self.drive, one): one.end for one in self.drive.connection.ends}
        return [Link(shaft_size(end.bore_mm or 0, inch=end.is_inch), url) for url, end in ends.items() if url]

    def needs(self) -> str:
        """Which shafts or flanges the part takes, for a user who has named none."""
        fit, flange = self.drive.judgement.duty.fit, self.drive.judgement.joint.flange_mm
        if fit.bore_mm is not None or fit.flange_mm is not None:
            return ""
        if flange:
            return (
                _("It needs a mating flange of %s at each end.") % f"{self.lengths.number(flange)} {self.lengths.unit}"
            )
        first, second = self.drive.ends
        if first.bore_mm is None or second.bore_mm is None:
            return _("The shaft that it needs is not published for both ends: ask the maker.")
        sizes = _(" and ").join(dict.fromkeys(self.lengths.number(end.bore_mm or 0) for end in (first, second)))
        sizes += f" {self.lengths.unit}"
        if first.hub == second.hub == Hub.KEYED:
            return _("It needs keyed shafts of %s.") % sizes
        hubs = _(" and ").join(dict.fromkeys(Hub(end.hub).label.lower() for end in (first, second) if end.hub))
        return _("It needs shafts of %(sizes)s (%(hubs)s).") % {"sizes": sizes, "hubs": hubs or _("unknown")}


@per_revision
def _pictures(catalog: Catalog) -> Callable[[str, Figures], Picture | None]:
    """Remembers the latest pictures, because finding one means drawing the part."""
    return functools.lru_cache(_KEPT_PICTURES)(functools.partial(_picture, catalog))


def _picture(catalog: Catalog, code: str, figures: Figures) -> Picture | None:
    """The address of a drawing that is known to open: as ordered if that can be drawn, or else as printed."""
    for tried in dict.fromkeys((figures, ())):
        try:
            drawing = drawings.draw(catalog.parts[code], drawings.Ordered(**dict(tried)))
        except drawings.BadOrder:
            continue
        if drawing:
            # Any parameter, even keyed=false, gets the narrow drawing that suits a card.
            query = {"keyed": "false"} | {name: "true" if value is True else exact(value) for name, value in tried}
            return Picture(f"{reverse('drawing-svg', args=[code])}?{urlencode(query)}", tried == figures)
    return None
