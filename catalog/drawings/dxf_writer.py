"""A drawing as DXF: model space, millimetres, every view at 1:1."""

import io
import math
import textwrap
from typing import TYPE_CHECKING

from django.utils.translation import gettext as _

from catalog.drawings.dimensioning import ARROW, FONT, OVERSHOOT, Placed
from catalog.drawings.geometry import Fill, Pen, Point, Shape
from catalog.drawings.layout import Page, lay_out
from catalog.drawings.model import Drawing
from catalog.figures import uses_comma

if TYPE_CHECKING:
    from ezdxf.document import Drawing as Document
    from ezdxf.layouts.layout import Modelspace

_STYLE = "CRUCETA"
_CAPITAL = 0.66 * FONT  # CAD sizes text by the height of its capitals
# Colour index, line type, and line weight in hundredths of a millimetre.
_LAYERS = {
    "OUTLINE": (7, "Continuous", 50),
    "THIN": (7, "Continuous", 25),
    "HIDDEN": (8, "HIDDEN", 25),
    "CENTRE": (1, "CENTER", 18),
    "PHANTOM": (8, "PHANTOM", 18),
    "HATCH": (8, "Continuous", 18),
    "DIMENSIONS": (150, "Continuous", 18),
    "TEXT": (7, "Continuous", 25),
}
_DASHES = {"HIDDEN": (6, -3), "CENTER": (16, -3, 2, -3), "PHANTOM": (10, -3, 2, -3, 2, -3)}
# Characters that CAD reads as formatting, or as the measured value, and harmless ones that look like them.
_PLAIN = str.maketrans({"\\": "∖", "{": "(", "}": ")", "^": "ˆ", "%": "％", "<": "‹", ">": "›"})


def dxf(drawing: Drawing) -> bytes:
    # Lay out with the stored letters and not the translated ones, since a longer word would move the views.
    page = lay_out(drawing, lambda dimension: dimension.label(letter=dimension.figure.letter), enlarge=False)
    unit = 1 / page.scale  # mm per page unit: text and arrows keep the proportions that they have on the page
    document = _document(unit)
    space = document.modelspace()
    for panel in page.panels:
        for shape in panel.view.shapes:
            _add_shape(space, shape.placed(1, *_mm(panel.origin, unit)), unit)
        for placed in panel.dimensions:
            _add_dimension(space, placed, unit)
        if panel.caption:
            _add_text(space, panel.caption, _mm(panel.caption_at, unit), 0.9 * _CAPITAL * unit, centred=True)
    bottom = _add_legend(space, drawing, page, unit)
    box = page.box
    centre = _mm(((box.left + box.right) / 2, (box.top + bottom) / 2), unit)
    document.set_modelspace_vport(1.2 * max(box.top - bottom, box.width) * unit, centre)
    stream = io.StringIO()
    document.write(stream)
    return document.encode(stream.getvalue())


def _document(unit: float) -> "Document":
    # Imported here because it is slow to load and large, and few requests want a DXF.
    from ezdxf.filemanagement import new
    from ezdxf.units import MM

    document = new("R2010", units=MM)
    document.header["$LWDISPLAY"] = 1
    document.header["$LTSCALE"] = unit
    for name, dashes in _DASHES.items():
        document.linetypes.add(name, [sum(map(abs, dashes)), *dashes])
    for name, (colour, linetype, weight) in _LAYERS.items():
        document.layers.add(name, color=colour, linetype=linetype, lineweight=weight)
    document.styles.add(_STYLE, font="arial.ttf")
    sizes = {"dimtxt": _CAPITAL, "dimasz": ARROW, "dimexe": OVERSHOOT, "dimexo": 3, "dimgap": 4}
    style = document.dimstyles.new(_STYLE, dxfattribs={name: size * unit for name, size in sizes.items()})
    mark = "," if uses_comma() else "."
    style.update_dxf_attribs(
        {"dimtxsty": _STYLE, "dimdec": 4, "dimzin": 8, "dimdsep": ord(mark), "dimtad": 0, "dimtmove": 2, "dimlfac": 1}
    )
    return document


def _add_shape(space: "Modelspace", shape: Shape, unit: float) -> None:
    layer = {"layer": shape.pen.name}
    first, last = shape.vertices[0], shape.vertices[-1]
    if shape.is_circle:
        space.add_circle(((first.x + last.x) / 2, first.y), abs(first.x - last.x) / 2, dxfattribs=layer)
    elif len(shape.vertices) == 2 and not first.bulge and not shape.closed:
        space.add_line(first[:2], last[:2], dxfattribs=layer)
    else:
        space.add_lwpolyline(shape.vertices, format="xyb", close=shape.closed, dxfattribs=layer)
    if shape.fill == Fill.SECTION and shape.pen == Pen.OUTLINE:
        hatch = space.add_hatch(dxfattribs={"layer": "HATCH"})
        hatch.set_pattern_fill("ANSI31", color=256, scale=2.2 * unit)
        hatch.paths.add_polyline_path(shape.vertices)


def _add_dimension(space: "Modelspace", placed: Placed, unit: float) -> None:
    dimension, box, layer = placed.dimension, placed.label_box, {"layer": "DIMENSIONS"}
    figure, angle = dimension.figure, 90 if dimension.side.vertical else 0
    label_at = _mm(((box.left + box.right) / 2, (box.bottom + box.top) / 2), unit)
    text = _plain(placed.label)
    if dimension.is_leader:
        shelf = max(placed.run, key=lambda end: math.dist(end, placed.tips[0]))
        space.add_leader([_mm(p, unit) for p in (placed.feet[0], placed.tips[0], shelf)], _STYLE, dxfattribs=layer)
        settings = {"style": _STYLE, "char_height": _CAPITAL * unit, "attachment_point": 5, "rotation": angle}
        space.add_mtext(text, dxfattribs={**layer, **settings, "insert": label_at})
        return
    if not figure.designation and not figure.alt_mm:
        # CAD fills in <> with what it measures, so the label stays true if the drawing is edited.
        text = text.removesuffix(figure.reading()) + "<>"
    start, end = (_mm(foot, unit) for foot in placed.feet)
    base = _mm(placed.tips[0], unit)
    space.add_linear_dim(
        base, start, end, location=label_at, text=text, angle=angle, dimstyle=_STYLE, dxfattribs=layer
    ).render()
    # Extend the dimension line to a label that has been moved aside, which CAD does not do.
    for tip, reach in zip(placed.tips, placed.run, strict=True):
        if math.dist(tip, reach) > 2 * ARROW:
            space.add_line(_mm(tip, unit), _mm(reach, unit), dxfattribs=layer)


def _add_legend(space: "Modelspace", drawing: Drawing, page: Page, unit: float) -> float:
    """Write the code and the caveats under the views. Returns where they end on the page."""
    left, y = page.box.left, page.box.bottom - 40
    _add_text(space, drawing.code, _mm((left, y), unit), 1.3 * _CAPITAL * unit)
    y -= 6
    for sentence in (_("Millimetres, scale 1:1."), *drawing.caveats):
        for text in textwrap.wrap(sentence, 96):
            y -= 16
            _add_text(space, text, _mm((left, y), unit), 0.7 * _CAPITAL * unit)
    return y


def _add_text(space: "Modelspace", text: str, at: Point, height: float, *, centred: bool = False) -> None:
    alignment = {"halign": 1, "align_point": at} if centred else {}
    space.add_text(
        _plain(text), height=height, dxfattribs={"layer": "TEXT", "style": _STYLE, "insert": at, **alignment}
    )


def _mm(point: Point, unit: float) -> Point:
    return point[0] * unit, point[1] * unit


def _plain(text: str) -> str:
    return "".join(character if character.isprintable() else " " for character in text).translate(_PLAIN)
