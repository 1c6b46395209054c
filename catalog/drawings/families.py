"""Which drawing a part gets."""

import logging
import math
from collections.abc import Callable
from functools import partial

from django.utils.translation import gettext as _

from catalog.drawings import ball_joints, bearings, circlips, covers, joints, keys, splines
from catalog.drawings.ends import is_flanged
from catalog.drawings.model import Drawing, View
from catalog.drawings.ordered import BadOrder, Ordered
from catalog.drawings.reading import Reader, TooFewFigures
from catalog.snapshot import PartData
from catalog.terms import JOINT_FORMS, Form, Hub, Role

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

_BY_FORM: dict[str, str] = {
    Form.SINGLE: "single-joint",
    Form.DOUBLE: "double-joint",
    Form.SHAFT: "flanged-shaft",  # the one that leaves it to the figures whether it slides
    Form.COVER: "cover",
    Form.SPLINE_SHAFT: "spline-shaft",
    Form.SPLINE_HUB: "spline-sleeve",
    Form.BALL_JOINT: "angle-ball-joint",
    Form.ROD_END: "rod-end-female",
    Form.SPHERICAL_BEARING: "spherical-bearing",
    Form.CIRCLIP: "shaft-circlip",
    Form.PARALLEL_KEY: "parallel-key",
    Form.WOODRUFF_KEY: "woodruff-key",
}
# Where one form has several drawings, a column that only one of them has tells them apart.
_TELLTALES = (
    (Form.SPLINE_HUB, Role.FLANGE_DIAMETER, "spline-flange-hub"),
    (Form.BALL_JOINT, Role.OUTER_DIAMETER, "straight-ball-joint"),
    (Form.CIRCLIP, Role.SHAFT_FROM, "e-clip"),
    (Form.CIRCLIP, Role.OUTER_DIAMETER, "bore-circlip"),
)


def draw(part: PartData, ordered: Ordered | None = None) -> Drawing | None:
    """The part's drawing, as printed or as `ordered`, or None if it has too few figures for one.

    Raises `BadOrder` for a figure that the part cannot have.
    """
    reader = Reader(part, ordered)
    _check_choices(reader)
    name = drawing_name(reader)
    if name is None:
        return None
    try:
        drawing = reader.drawing(_DRAWINGS[name](reader))
        is_sound = all(math.isfinite(edge) for box in drawing.boxes for edge in box)
    except TooFewFigures:
        return None
    except BadOrder:
        raise
    except (ArithmeticError, ValueError):
        # Log the fault and draw nothing, so that the page still opens. Figures can contradict each other in more ways
        # than the drawings foresee.
        logger.exception("The figures of %s cannot be drawn.", part.code)
        return None
    return drawing if is_sound and drawing.dimensions else None


def _check_choices(reader: Reader) -> None:
    """Raise if the order chooses what this kind of part leaves no choice of."""
    part, ordered = reader.part, reader.ordered
    if ordered.second_bore_mm is not None and ordered.bore_mm is None:
        raise BadOrder("second_bore_mm", _("give bore_mm with it."))
    if ordered.bore_mm is not None and part.table.form not in JOINT_FORMS:
        raise BadOrder("bore_mm", _("only a joint or a drive shaft has a bore to choose."))
    if part.table.form != Form.SHAFT:
        if ordered.length_mm is not None and drawing_name(reader) != "spline-shaft":
            raise BadOrder("length_mm", _("only a drive shaft or a spline shaft has a length to choose."))
        if ordered.travel_mm is not None:
            raise BadOrder("travel_mm", _("only a drive shaft has a travel to choose."))
    # On a flanged part, the keyways are those of the companion flanges.
    if ordered.keyed and not (part.table.form in JOINT_FORMS and (Hub.KEYED in part.hubs or is_flanged(reader))):
        raise BadOrder("keyed", _("this part has no keyway, and none is cut on request."))


def drawing_name(reader: Reader) -> str | None:
    """The drawing that the part's table names, or else the usual one of its form."""
    if reader.part.table.drawing in _DRAWINGS:
        return reader.part.table.drawing
    form, roles = reader.part.table.form, {column.role for column in reader.columns}
    told = next((name for own, role, name in _TELLTALES if own == form and role in roles), None)
    if form not in (*JOINT_FORMS, Form.COVER):
        reader.caveat(_("The table names no drawing, so this is the usual shape of such a part."))
    return told or _BY_FORM.get(form)
