"""The plots of vibration: the torque of each inertia over a turn, and speed against frequency."""

from django.utils.translation import gettext as _

from catalog.figures import rounded
from catalog.web import charts
from selector.driveline import plots
from selector.driveline.layout import shaft_name
from selector.driveline.plots import Picture
from selector.driveline.vibration import Vibration

_LEAST_TORQUE_NM = 1e-6  # that is worth a plot, and that an axis can show


def inertia_torques(found: Vibration) -> list[Picture]:
    pictures = []
    for one in found.shafts:
        if one.torque_nm and one.torque_nm >= _LEAST_TORQUE_NM and not plots.is_flat(one.swing):
            turns, scale = plots.turns_of(one.swing), one.torque_nm / one.swing.largest_acceleration
            title = _("%s: inertia torque") % shaft_name(one.shaft, found.layout.joints)
            torques = [scale * ratio for ratio in one.swing.accelerations(turns)]
            pictures.append(plots.plot(title, "Nm", turns, torques, one.torque_nm))
    return pictures


def resonance(found: Vibration) -> list[Picture]:
    """A Campbell diagram: the joints' pulse, at twice the shaft speed, meets the natural frequency."""
    if not (torsion := found.torsion):
        return []
    speed, frequency = found.speed_rpm, torsion.frequency_hz
    x = charts.linear_axis(_("Speed, rpm"), [0, max(1.1 * torsion.band_rpm[1], speed or 0)], 0)
    fastest = x.ticks[-1]
    y = charts.linear_axis(_("Frequency, Hz"), [0, fastest / 30], 0)
    edges = [[(edge, 0.0), (edge, y.ticks[-1])] for edge in torsion.band_rpm]
    lines = [
        *(charts.Line(edge, colour=charts.COLOURS[1], dashed=True) for edge in edges),
        charts.Line([(0, frequency), (fastest, frequency)], colour=plots.MIDDLE_COLOUR),
        charts.Line([(0, 0), (fastest, fastest / 30)]),
        charts.Line([(torsion.resonant_rpm, frequency)], colour=charts.INK, dots=True),
    ]
    mark = charts.Line([(speed, speed / 30)], _("Your speed"), charts.INK) if speed else None
    caption = _("Twice the shaft speed meets the natural frequency, %(hz)s Hz, at %(rpm)s rpm.")
    return [
        Picture(
            charts.chart(_("Speed against frequency"), x, y, lines, mark, height=220),
            caption % {"hz": rounded(frequency, 3), "rpm": rounded(torsion.resonant_rpm)},
            [("output", _("Twice the shaft speed")), ("middle", _("Natural frequency")), ("out", _("Keep out"))],
        )
    ]
