"""The short guide. Its figures come from the sizing formulas, and its lubrication advice from the catalogue."""

from dataclasses import dataclass

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from catalog import snapshot
from catalog.models import Series
from selector.duty import sketches
from selector.engineering import kinematics

PLOTTED_DEG = 30
TABULATED_DEG = (3, 10, 20, 30, 45)


@dataclass(frozen=True)
class Swing:
    angle_deg: float
    slowest_percent: float
    fastest_percent: float
    lead_deg: float


@require_safe
def guide(request: HttpRequest) -> HttpResponse:
    context = {
        "plotted_deg": PLOTTED_DEG,
        "chart": sketches.speed_swing_chart(PLOTTED_DEG),
        "swings": [_swing(angle) for angle in TABULATED_DEG],
        "lubrication": _lubrication(snapshot.current()),
    }
    return render(request, "guide/guide.html", context)


def _swing(angle_deg: float) -> Swing:
    slowest, fastest = kinematics.ratio_range(angle_deg)
    return Swing(angle_deg, 100 * slowest, 100 * fastest, kinematics.largest_lead_deg(angle_deg))


def _lubrication(catalog: snapshot.Catalog) -> list[tuple[str, list[Series]]]:
    """Each piece of advice once, with the series that it is for."""
    advice: dict[str, list[Series]] = {}
    for series in catalog.series.values():
        is_offered = any(not part.withdrawn for row in series.rows for part in row.parts)
        if series.method and series.method.lubrication and is_offered:
            advice.setdefault(series.method.lubrication, []).append(series.record)
    return list(advice.items())
