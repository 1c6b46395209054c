"""Which drawing a part gets."""

import logging
import math
from collections.abc import Callable
from functools import partial

from django.utils.translation import gettext as _

from catalog.drawings import ball_joints, bearings, circlips, covers, joints, keys, splines
from catalog.drawings.model import Drawing, View
from catalog.drawings.reading import Reader, TooFewFigures
from catalog.snapshot import PartData
from catalog.terms import JOINT_FORMS, Form, Role

logger = logging.getLogger(__name__)

# The function for each drawing's name. Flanges and quick releases follow from the part's hub and table, so several
# names share one.
_DRAWINGS: dict[str, Callable[[Reader], list[View]]] = {
    "single-joint": joints.single,
    "quick-release-joint": partial(joints.single, release=True),
    "cross-joint": partial(joints.single, slim=True),
    "flanged-single": joints.single,
    "double-joint": joints.double,
    "cross-double": partial(joints.double, slim=True),
    "flanged-double": joints.double,
    "telescopic-shaft": partial(joints.shaft, slides=True),
    "fixed-shaft": partial(joints.shaft, slides=False),
    "flanged-shaft": joints.shaft,
    "cover": covers.cover,
    "spline-shaft": splines.spline_shaft,
    "spline-sleeve": splines.spline_sleeve,
    "spline-flange-hub": splines.spline_flange_hub,
    "angle-ball-joint": ball_joints.angle_ball_joint,
    "spring-ball-joint": ball_joints.spring_ball_joint,
    "straight-ball-joint": ball_joints.straight_ball_joint,
    "rod-end-female": partial(bearings.rod_end, female=True),
    "rod-end-male": partial(bearings.rod_end, female=False),
    "spherical-bearing": bearings.spherical_bearing,
    "shaft-circlip": circlips.shaft_circlip,
    "bore-circlip": circlips.bore_circlip,
    "e-clip": circlips.e_clip,
    "parallel-key": keys.parallel_key,
    "woodruff-key": keys.woodruff_key,
}
DRAWING_NAMES = tuple(_DRAWINGS)

_BY_FORM: dict[str, Callable[[Reader], list[View]]] = {
    Form.SINGLE: joints.single,
    Form.DOUBLE: joints.double,
    Form.SHAFT: joints.shaft,
    Form.COVER: covers.cover,
    Form.SPLINE_SHAFT: splines.spline_shaft,
    Form.SPLINE_HUB: splines.spline_sleeve,
    Form.BALL_JOINT: ball_joints.angle_ball_joint,
    Form.ROD_END: _DRAWINGS["rod-end-female"],
    Form.SPHERICAL_BEARING: bearings.spherical_bearing,
    Form.CIRCLIP: circlips.shaft_circlip,
    Form.PARALLEL_KEY: keys.parallel_key,
    Form.WOODRUFF_KEY: keys.woodruff_key,
}
# Where one form has several drawings, a column that only one of them has tells them apart.
_TELLTALES = (
    (Form.SPLINE_HUB, Role.FLANGE_DIAMETER, "spline-flange-hub"),
    (Form.BALL_JOINT, Role.OUTER_DIAMETER, "straight-ball-joint"),
    (Form.CIRCLIP, Role.SHAFT_FROM, "e-clip"),
    (Form.CIRCLIP, Role.OUTER_DIAMETER, "bore-circlip"),
)


def draw(part: PartData) -> Drawing | None:
    """The part's drawing, or None if it has too few figures for one."""
    reader = Reader(part)
    sketch = _DRAWINGS.get(part.table.drawing) or _by_form(reader)
    if sketch is None:
        return None
    try:
        drawing = reader.drawing(sketch(reader))
        is_sound = all(math.isfinite(edge) for box in drawing.boxes for edge in box)
    except TooFewFigures:
        return None
    except (ArithmeticError, ValueError):
        # Log the fault and draw nothing, so that the page still opens. Figures can contradict each other in more ways
        # than the drawings foresee.
        logger.exception("The figures of %s cannot be drawn.", part.code)
        return None
    return drawing if is_sound and drawing.dimensions else None


def _by_form(reader: Reader) -> Callable[[Reader], list[View]] | None:
    form, roles = reader.part.table.form, {column.role for column in reader.columns}
    sketch = next((_DRAWINGS[name] for own, role, name in _TELLTALES if own == form and role in roles), None)
    if form not in (*JOINT_FORMS, Form.COVER):
        reader.caveat(_("The table names no drawing, so this is the usual shape of such a part."))
    return sketch or _BY_FORM.get(form)
