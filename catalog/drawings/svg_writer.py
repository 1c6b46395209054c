"""A drawing as SVG. It uses presentation attributes only, so it passes a strict content security policy."""

import html
import math
from typing import Literal

from catalog.drawings.breaks import shortened
from catalog.drawings.dimensioning import ARROW, FONT, OVERSHOOT, Placed, text_width
from catalog.drawings.geometry import Box, Fill, Pen, Point, Shape, hatching
from catalog.drawings.layout import CAPTION_FONT, CARD_WIDTH, MARGIN, WIDTH, Panel, lay_out
from catalog.drawings.model import Dimension, Drawing, Origin

INK = "#1c2733"
DIMENSION = "#52606d"
ORDERED = "#0b57a4"  # a dimension that is not the printed one
_NOTE_LINE = CAPTION_FONT + 5
_FILLS = {Fill.BODY: "#eef1f5", Fill.SHADE: "#d3dae3", Fill.HOLE: "#fff", Fill.SECTION: "#eef1f5"}
_PENS = {
    Pen.OUTLINE: "",
    Pen.THIN: ' stroke-width="0.8"',
    Pen.HIDDEN: ' stroke-width="1" stroke-dasharray="6 3"',
    Pen.CENTRE: ' stroke="#7b8794" stroke-width="0.8" stroke-dasharray="16 3 2 3"',
    Pen.PHANTOM: ' stroke="#7b8794" stroke-width="1" stroke-dasharray="10 3 2 3 2 3"',
    Pen.NONE: ' stroke="none"',
}


def svg(
    drawing: Drawing, *, labels: Literal["values", "letters", "none"] = "values", inches: bool = False, title: str = ""
) -> str:
    """Write a drawing as one self-contained SVG element. `title` is its accessible name, by default the part's code."""
    drawing = shortened(drawing)
    if labels == "none":
        return _document(*_thumbnail(drawing), title or drawing.code)

    def label(dimension: Dimension) -> str:
        return dimension.label(inches) if labels == "values" else dimension.figure.label + dimension.figure.origin.value

    width = CARD_WIDTH if drawing.as_ordered else WIDTH
    page = lay_out(drawing, label, enlarge=True, width=width)
    box = page.box
    pad = max((width - box.width) / 2, MARGIN)
    frame = Box(box.left - pad, box.bottom - MARGIN, box.right + pad, box.top + MARGIN)
    # Move the top left corner to the origin, so that writing a point only has to negate y.
    body = "".join(_panel(panel.moved(-frame.left, -frame.top)) for panel in page.panels)
    for text in (text for note in drawing.notes for text in _wrapped(note, frame.width - 2 * MARGIN)):
        frame = frame._replace(bottom=frame.bottom - _NOTE_LINE)
        at = f'x="{_n(frame.width / 2)}" y="{_n(frame.height - MARGIN)}"'
        body += f'<text class="note" {at} font-size="{CAPTION_FONT}" fill="{ORDERED}">{_escape(text)}</text>'
    return _document(frame, body, title or drawing.code)


def _wrapped(sentence: str, room: float) -> list[str]:
    lines: list[str] = []
    for word in sentence.split(" "):
        if lines and text_width(f"{lines[-1]} {word}", CAPTION_FONT) <= room:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines


def _document(frame: Box, body: str, title: str) -> str:
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {_n(frame.width)} {_n(frame.height)}" role="img"'
        f' aria-label="{_escape(title)}" font-family="system-ui, sans-serif" font-size="{FONT}" text-anchor="middle">'
        f"<title>{_escape(title)}</title>{body}</svg>"
    )


def _thumbnail(drawing: Drawing) -> tuple[Box, str]:
    shapes: list[Shape] = []
    for view in [view for view in drawing.views if view.pictured] or drawing.views[:1]:
        visible = [shape for shape in view.shapes if shape.pen in (Pen.OUTLINE, Pen.THIN)]
        shift = _bounds(shapes).right + 0.2 * _bounds(visible).height - _bounds(visible).left if shapes else 0
        shapes += [shape.placed(x=shift) for shape in visible]
    box = _bounds(shapes)
    scale = (WIDTH - 2 * MARGIN) / max(box.width, box.height)
    shapes = [shape.placed(scale, MARGIN - box.left * scale, -MARGIN - box.top * scale) for shape in shapes]
    # Keep the lines' width constant, since a thumbnail is shown at any size.
    paths = "".join(_shape(shape, ' vector-effect="non-scaling-stroke"') for shape in shapes)
    return Box(0, 0, box.width * scale + 2 * MARGIN, box.height * scale + 2 * MARGIN), _part(paths, 1.2)


def _bounds(shapes: list[Shape]) -> Box:
    return Box.around(point for shape in shapes for point in shape.points())


def _part(paths: str, stroke: float) -> str:
    return f'<g class="part" fill="none" stroke="{INK}" stroke-width="{stroke}" stroke-linejoin="round">{paths}</g>'


def _panel(panel: Panel) -> str:
    body = _part("".join(_shape(shape) + _hatch(shape) for shape in panel.shapes), 1.6)
    body += "".join(map(_dimension, panel.dimensions))
    if panel.caption:
        x, y = panel.caption_at
        body += (
            f'<text x="{_n(x)}" y="{_n(-y)}" font-size="{CAPTION_FONT}" fill="{INK}">{_escape(panel.caption)}</text>'
        )
    return f'<g class="view" data-scale="{panel.scale:.6g}">{body}</g>'


def _shape(shape: Shape, extra: str = "") -> str:
    steps = [f"M{_xy(shape.vertices[0][:2])}"]
    for start, end in shape.edges:
        if abs(start.bulge) < 1e-6:
            steps.append(f"L{_xy(end[:2])}")
        else:
            radius = math.dist(start[:2], end[:2]) * (1 + start.bulge**2) / (4 * abs(start.bulge))
            # Shorten the radius of a half circle a little. Rounded up, it would visibly flatten the arc, while SVG
            # enlarges one that is too small.
            size = _n(radius - 0.02 if abs(start.bulge) == 1 else radius)
            steps.append(f"A{size} {size} 0 {abs(start.bulge) > 1:d} {start.bulge < 0:d} {_xy(end[:2])}")
    fill = f' fill="{_FILLS[shape.fill]}"' if shape.fill in _FILLS else ""
    return f'<path d="{"".join(steps)}{"Z" if shape.closed else ""}"{fill}{_PENS[shape.pen]}{extra}/>'


def _hatch(shape: Shape) -> str:
    # Hatch with real lines, because an SVG pattern would need an id.
    if shape.fill != Fill.SECTION:
        return ""
    return f'<path d="{"".join(_segment(*ends) for ends in hatching(shape, 10))}" stroke-width="0.6"/>'


def _dimension(placed: Placed) -> str:
    dimension, box = placed.dimension, placed.label_box
    if dimension.is_leader:
        lines = _segment(placed.feet[0], placed.tips[0])
        arrows = _arrow(placed.feet[0], placed.tips[0], 1)
        span = ""
    else:
        lines = "".join(map(_extension, placed.feet, placed.tips))
        way = -1 if placed.arrows_outside else 1
        arrows = _arrow(*placed.tips, way) + _arrow(*placed.tips[::-1], way)
        span = f'<path class="span" d="{_segment(*placed.tips)}" stroke="currentColor"/>'
    lines += _segment(placed.run[0], placed.tips[0]) + _segment(placed.tips[1], placed.run[1])
    if dimension.side.vertical:
        at = f'transform="translate({_xy((box.right - 3, (box.bottom + box.top) / 2))}) rotate(-90)"'
    else:
        at = f'x="{_n((box.left + box.right) / 2)}" y="{_n(-box.bottom - 3)}"'
    colour = DIMENSION if dimension.figure.origin == Origin.PRINT else ORDERED
    return (
        f'<g class="dim" data-letter="{_escape(dimension.figure.letter)}" color="{colour}" stroke-width="0.9">'
        f'<path d="{lines}" fill="none" stroke="currentColor"/>{span}<path d="{arrows}" fill="currentColor"/>'
        f'<text {at} fill="currentColor">{_escape(placed.label)}</text></g>'
    )


def _towards(start: Point, end: Point) -> Point:
    length = math.dist(start, end) or 1
    return (end[0] - start[0]) / length, (end[1] - start[1]) / length


def _extension(foot: Point, tip: Point) -> str:
    x, y = _towards(foot, tip)
    return _segment((foot[0] + 3 * x, foot[1] + 3 * y), (tip[0] + OVERSHOOT * x, tip[1] + OVERSHOOT * y))


def _arrow(tip: Point, other: Point, way: int) -> str:
    x, y = (way * ARROW * part for part in _towards(tip, other))
    barbs = ((tip[0] + x - turn * y, tip[1] + y + turn * x) for turn in (0.28, -0.28))
    return f"M{_xy(tip)}{''.join(f'L{_xy(barb)}' for barb in barbs)}Z"


def _segment(start: Point, end: Point) -> str:
    return f"M{_xy(start)}L{_xy(end)}" if start != end else ""


def _xy(point: Point) -> str:
    return f"{round(point[0] * 100) / 100:g} {round(point[1] * -100) / 100:g}"


def _n(number: float) -> str:
    return f"{round(number * 100) / 100:g}"  # two decimals at most, with no trailing zeros


def _escape(text: str) -> str:
    # Replace control characters with spaces, as XML has no way to write most of them.
    return html.escape(text if text.isprintable() else "".join(one if one.isprintable() else " " for one in text))
