"""Which solid a part gets, and what its file says of it."""

from collections.abc import Callable
from functools import partial

from django.utils.translation import gettext as _

from catalog.drawings import BadOrder, Ordered, draw
from catalog.drawings.families import drawing_name
from catalog.drawings.ordered import check_range
from catalog.drawings.reading import Reader
from catalog.figures import exact, written
from catalog.snapshot import PartData
from catalog.solids import ball_joints, bearings, circlips, covers, joints, keys, splines
from catalog.solids.model import Fitted, Model, Solid
from catalog.solids.yokes import clear_angle
from catalog.terms import Form

# The function for each of the drawings' names.
SOLIDS: dict[str, Callable[[Reader], Solid]] = {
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
_USUAL_DEG = 45  # how far one cross may be bent where its largest angle is not known
_MOST_DEG = 89


def model_of(part: PartData, ordered: Ordered | None, fitted: Fitted) -> Model | None:
    drawing, reader = draw(part, ordered), Reader(part, ordered)
    name = drawing_name(reader)
    if drawing is None or name is None:
        return None
    solid = SOLIDS[name](reader)
    # A table may name the drawing of another form, and the solid bends as what is drawn does.
    is_double = "double" in name
    form = Form.DOUBLE if is_double else (part.table.form, Form.SINGLE, Form.SHAFT)[len(solid.crosses_mm)]
    shares = 2 if is_double else 1
    largest = min(fitted.largest_angle_deg or shares * _USUAL_DEG, shares * _MOST_DEG) if solid.yokes else 0
    _check(fitted, largest)
    check_range("extension_mm", fitted.extension_mm, 0, solid.travel_mm)
    clear = shares * min((clear_angle(*pair, largest / shares) for pair in solid.yokes), default=0)

    title, notes = part.code, list(reader.caveats(drawing.views))
    if not solid.length_known:
        title = _("%s (length not published)") % part.code
        notes.insert(0, _("The length is not published. That of this model is not real: do not design to it."))
    if clear < largest:
        sentence = _("Beyond %s° the schematic yokes overlap, so the shape is schematic there.")
        notes.append(sentence % written(clear))
    return Model(
        code=part.code,
        maker=part.series.record.maker,
        name=title,
        form=str(form),
        notes=tuple(notes),
        pieces=tuple(solid.pieces),
        length_known=solid.length_known,
        crosses_mm=tuple(round(x, 7) for x in solid.crosses_mm),
        travel_mm=round(solid.travel_mm, 7),
        angle_deg=float(min(fitted.angle_deg, largest)) or 0.0,
        arrangement="W" if is_double else fitted.arrangement if form == Form.SHAFT else "Z",
        largest_angle_deg=float(largest) if fitted.largest_angle_deg or not solid.yokes else None,
        clear_angle_deg=float(clear),
        extension_mm=float(fitted.extension_mm) or 0.0,
    )


def _check(fitted: Fitted, largest_deg: float) -> None:
    if fitted.arrangement not in ("Z", "W"):
        raise BadOrder("arrangement", _("give Z or W."))
    if fitted.angle_deg and not largest_deg:
        raise BadOrder("angle_deg", _("only a joint or a drive shaft can be bent."))
    # An address may round an angle to two decimals.
    if not 0 <= fitted.angle_deg <= largest_deg + 0.005:
        raise BadOrder("angle_deg", _("this part bends from 0 to %s°.") % exact(round(largest_deg, 2)))
