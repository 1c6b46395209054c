"""Choosing a scale, and arranging the views with their dimensions on a page of constant width."""

from collections.abc import Callable
from dataclasses import dataclass

from catalog.drawings.dimensioning import Placed, place, text_width
from catalog.drawings.geometry import Box, Point, Shape
from catalog.drawings.model import Dimension, Drawing, Place, View

WIDTH = 640
CARD_WIDTH = 520  # for a part as ordered, which is shown small: on a narrower page the same letters come out larger
MARGIN = 8
CAPTION_FONT = 16
_GAP = 22
_TALLEST_VIEW = 270
_TALLEST_STACK = 370
_DETAIL_HEIGHT = 190
_CAPTION_ROOM = 8 * CAPTION_FONT
_ZOOMS = (10, 5, 4, 3, 2)

Labeller = Callable[[Dimension], str]


@dataclass(frozen=True, slots=True)
class Panel:
    """A view on the page. A point of the view lands at `origin` + `scale` × the point."""

    view: View
    scale: float
    origin: Point
    dimensions: list[Placed]
    caption: str
    caption_at: Point  # the middle of its baseline
    box: Box

    @property
    def shapes(self) -> list[Shape]:
        return [shape.placed(self.scale, *self.origin) for shape in self.view.shapes]

    def moved(self, x: float, y: float) -> "Panel":
        origin, caption_at = ((point[0] + x, point[1] + y) for point in (self.origin, self.caption_at))
        dimensions = [dimension.moved(x, y) for dimension in self.dimensions]
        return Panel(self.view, self.scale, origin, dimensions, self.caption, caption_at, self.box.moved(x, y))


@dataclass(frozen=True, slots=True)
class Page:
    scale: float  # page units per mm, in every view that is not enlarged
    panels: list[Panel]

    @property
    def box(self) -> Box:
        return Box.union(panel.box for panel in self.panels)


def lay_out(drawing: Drawing, label: Labeller, *, enlarge: bool, width: int = WIDTH) -> Page:
    """Arrange the views at the largest scale that fits the page's width.

    Labels too long for any sensible scale widen the page instead.
    """
    rows: list[list[tuple[View, Box]]] = []
    for view, box in zip(drawing.views, drawing.boxes, strict=True):
        if not rows or view.place != Place.BESIDE:
            rows.append([])
        rows[-1].append((view, box))
    room = width - 2 * MARGIN
    widest = max(sum(box.width for _view, box in row) for row in rows)
    heights = [max(box.height for _view, box in row) for row in rows]
    share = width / WIDTH
    scale = largest = min(room / widest, share * _TALLEST_VIEW / max(heights), share * _TALLEST_STACK / sum(heights))
    while True:
        page = _arrange(rows, scale, label, enlarge, share)
        excess = page.box.width - room
        if excess <= 0 or scale < 0.4 * largest:
            return page
        scale = max(scale - (0.7 * excess + 4) / widest, 0.8 * scale)


def _arrange(rows: list[list[tuple[View, Box]]], scale: float, label: Labeller, enlarge: bool, share: float) -> Page:
    panels: list[Panel] = []
    for row in rows:
        is_detail = row[0][0].place == Place.APART
        zoom = _zoom([box for _view, box in row], scale / share) if is_detail and enlarge else 1
        line: list[Panel] = []
        for view, box in row:
            panel = _panel(view, box, scale, zoom, label, enlarge)
            line.append(panel.moved(line[-1].box.right + _GAP - panel.box.left, 0) if line else panel)
        if panels:
            above, own = (Box.union(panel.box for panel in some) for some in (panels, line))
            shift = (above.left + above.right - own.left - own.right) / 2 if is_detail else 0
            line = [panel.moved(shift, above.bottom - _GAP - own.top) for panel in line]
        panels += line
    return Page(scale, panels)


def _zoom(boxes: list[Box], scale: float) -> int:
    height, width = max(box.height for box in boxes), sum(box.width for box in boxes)
    return next((z for z in _ZOOMS if z * scale * height <= _DETAIL_HEIGHT and z * scale * width <= WIDTH / 2), 1)


def _panel(view: View, box: Box, scale: float, zoom: int, label: Labeller, enlarge: bool) -> Panel:
    scale *= zoom
    outline = Box(*(edge * scale for edge in box))
    dimensions = place([(dimension, label(dimension)) for dimension in view.dimensions], outline, scale)
    whole = Box.union([outline, *(dimension.box for dimension in dimensions)])
    caption = f"{view.caption} (×{zoom})" if zoom > 1 else view.caption
    x, y = (outline.left + outline.right) / 2, whole.bottom - CAPTION_FONT - 8
    if caption:
        # At true scale a caption gets the same room in every language, so that the geometry is the same too.
        half = (text_width(caption, CAPTION_FONT) if enlarge else _CAPTION_ROOM) / 2
        whole = Box.union([whole, Box(x - half, y - 4, x + half, y)])
    return Panel(view, scale, (0, 0), dimensions, caption, (x, y), whole)
