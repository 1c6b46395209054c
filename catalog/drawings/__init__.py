"""Dimensioned drawings, made to scale from a part's own figures."""

from catalog.drawings.dxf_writer import dxf
from catalog.drawings.families import DRAWING_NAMES, draw
from catalog.drawings.model import Drawing
from catalog.drawings.ordered import BadOrder, Ordered
from catalog.drawings.svg_writer import svg

__all__ = ["DRAWING_NAMES", "BadOrder", "Drawing", "Ordered", "draw", "dxf", "svg"]
