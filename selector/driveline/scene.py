"""A layout as the data from which the browser builds its 3D view."""

import json

from selector.driveline.layout import Layout
from selector.engineering import space


def scene(layout: Layout) -> str:
    """JSON for static/viewer/driveline.js. `pin` is that of the input's yoke at 0°, in the plane of the first bend."""
    line = layout.line
    figures = {
        "points": layout.positions(),
        "directions": line.directions,
        "phases_deg": layout.phases_deg,
        "doubles": sorted(layout.doubles),
        "pin": space.cross(line.normals[0], line.directions[0]),
    }
    return json.dumps(figures, separators=(",", ":"))
