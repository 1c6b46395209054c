"""The address of a duty on the driveline page."""

from urllib.parse import urlencode

from django.urls import reverse

from catalog.figures import unambiguous
from selector.sizing import smoothness
from selector.sizing.duty import Duty
from selector.sizing.judge import Judgement
from selector.sizing.whirl import between_crosses_mm


def url(duty: Duty, judgement: Judgement | None = None) -> str:
    """One joint, or a shaft in a Z, at the duty's roughest phase. A judged shaft brings its tube and length."""
    angle, speed = smoothness.roughest(duty)
    values = {
        "joints": 2 if duty.form == "shaft" else 1,
        "vertical_1": round(angle, 4),
        "speed_rpm": speed,
        "torque_nm": float(f"{duty.torque_nm:.6g}"),
        **(_tube(judgement) if judgement else {}),
    }
    return f"{reverse('driveline')}?{urlencode({name: unambiguous(value) for name, value in values.items()})}"


def _tube(judgement: Judgement) -> dict[str, float]:
    shaft, build = judgement.joint.shaft, judgement.build
    if not (shaft and build and build.length and shaft.sections):
        return {}
    tube = build.larger_tube or shaft.sections[0]
    figures = {"tube_outer_mm": tube.outer_mm, "tube_wall_mm": round(tube.wall_mm, 6)} if tube.inner_mm else {}
    between = between_crosses_mm(shaft, build.length.closed_mm + build.length.travel_mm)
    return {"length_mm": round(between, 2), **figures}
