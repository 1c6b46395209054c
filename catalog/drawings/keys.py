"""Parallel and Woodruff keys."""

import math

from django.utils.translation import gettext as _

from catalog.drawings.geometry import (
    Fill,
    Pen,
    Shape,
    Vertex,
    arc,
    area,
    axis,
    circle,
    cylinder,
    leg,
    line,
    polygon,
    turned,
    upright,
)
from catalog.drawings.model import Place, Side, View
from catalog.drawings.reading import Reader, first_size
from catalog.terms import Feature, Role


def read_parallel_key(reader: Reader) -> tuple[Shape, float, float, float, float]:
    """Return a key's outline from above, half its width, its height, its length and the radius of its ends."""
    width, height, overall = map(reader.role, (Role.WIDTH, Role.HEIGHT, Role.LENGTH))
    half = reader.size(width, first_size(width.mm, height.mm)) / 2
    tall, length = reader.size(height, 1.6 * half), reader.size(overall, 10 * half)
    # DIN 6885 calls round ends form A and square ends form B.
    is_square = reader.part.variant.letter == "B" or reader.part.variant.feature == Feature.SQUARE_ENDS
    end = 0 if is_square else half
    outline = turned((0, half, end), (length, half, end)) if end else cylinder(0, length, half)
    return outline, half, tall, length, end


def parallel_key(reader: Reader) -> list[View]:
    width, height, overall = map(reader.role, (Role.WIDTH, Role.HEIGHT, Role.LENGTH))
    outline, half, tall, length, end = read_parallel_key(reader)
    plan = View(pictured=True)
    plan.add(outline, axis(0, length, 0.4 * half))
    plan.length(overall, 0, length, half - end, Side.BOTTOM)
    plan.width(width, half, Side.LEFT, end)
    section = View(Place.APART, _("Section"))
    section.add(cylinder(-half, half, tall / 2, Fill.SECTION))
    section.width(width, half, Side.TOP, tall / 2)
    section.width(height, tall / 2, Side.RIGHT, half)
    return [plan, section, *_keyways(reader, half, tall)]


def _keyways(reader: Reader, half: float, tall: float) -> list[View]:
    """Draw the key in its seat. Both depths start at the crown of the uncut shaft."""
    in_shaft, in_hub = (
        reader.letter("t1", about=Feature.SHAFT_KEYWAY_DEPTH),
        reader.letter("t2", about=Feature.HUB_KEYWAY_DEPTH),
    )
    floor = -tall / 2
    crown = floor + in_shaft.mm
    roof = crown + in_hub.mm
    if not (floor < crown < tall / 2 and 0.4 * tall < roof < tall):
        return []
    reader.caveat(_("The shaft and hub round the keyways are schematic."))
    radius, reach = max(3.6 * half, 2 * in_shaft.mm), 2 * half
    centre = (0, crown - radius)
    near, far = (centre[1] + leg(radius, x) for x in (half, reach))
    low, high = min(floor, far) - 0.3 * tall, roof + 0.3 * tall
    right, left = arc((reach, far), (half, near), centre), arc((-half, near), (-reach, far), centre)
    view = View(caption=_("Keyways"))
    for seat, back, fill in ((floor, low, Fill.SHADE), (roof, high, Fill.BODY)):
        slot = Vertex(half, near), Vertex(half, seat), Vertex(-half, seat)
        view.add(
            area((right, *slot, left, Vertex(-reach, far), Vertex(-reach, back), Vertex(reach, back)), fill, Pen.THIN)
        )
    view.add(cylinder(-half, half, tall / 2, Fill.SECTION), line((-half, crown), (half, crown), pen=Pen.CENTRE))
    view.measure(in_shaft, (-half, floor), (0, crown), Side.LEFT)
    view.measure(in_hub, (0, crown), (half, roof), Side.RIGHT)
    return [view]


def woodruff_key(reader: Reader) -> list[View]:
    width, height, chord, disc = map(reader.role, (Role.WIDTH, Role.HEIGHT, Role.LENGTH, Role.OUTER_DIAMETER))
    radius = reader.size(disc, first_size(disc.mm, 1.03 * chord.mm, 2.5 * height.mm)) / 2
    tall = reader.size(height, 0.8 * radius, below=2 * radius)
    half, top = leg(radius, radius - tall), tall - radius
    # Use the printed chord where it is the true one, rounded.
    if math.isclose(chord.mm, 2 * half, rel_tol=0.01):
        half = chord.mm / 2
    face = View(pictured=True)
    face.add(circle(radius, pen=Pen.PHANTOM), area((Vertex(-half, top, tall / half), Vertex(half, top))))
    face.add(axis(-radius, radius, 0.1 * radius), upright(0, 1.1 * radius))
    face.width(chord, half, Side.BOTTOM, top)
    face.diameter(disc, radius, Side.TOP)
    edge, thick = View(), reader.size(width, 0.5 * radius) / 2
    edge.add(polygon((-thick, -radius), (thick, -radius), (thick, top), (-thick, top)))
    edge.width(width, thick, Side.TOP, top)
    edge.measure(height, (thick, -radius), (thick, top), Side.RIGHT)
    return [face, edge]
