"""What the 3D viewer draws, against `selector.engineering`."""

import json
import math
import struct
from itertools import pairwise
from urllib.parse import parse_qsl, urlsplit

import pytest
from playwright.sync_api import expect

from selector.engineering import space
from selector.engineering.driveline import Driveline
from selector.engineering.kinematics import speed_ratio
from tests.browser.watched_viewer import Watched

X, Y, Z = (1, 0, 0), (0, 1, 0), (0, 0, 1)
TURNS_DEG = (25, 90, 251)
SINGLE, DOUBLE, SHAFT = "105V", "105DV", "01.020.300"


def near(expected):
    return pytest.approx(expected, abs=1e-6)


def drawn_links(viewer):
    """The matrix of each link of a part, and the facts in its GLB."""
    data = viewer.page.request.get(viewer.page.locator(".viewer").get_attribute("data-model")).body()
    gltf = json.loads(data[20 : 20 + struct.unpack_from("<I", data, 12)[0]])
    nodes = [node for node in gltf["nodes"] if "mesh" in node]
    names = [node["extras"]["link"] for node in nodes for _ in gltf["meshes"][node["mesh"]]["primitives"][::2]]
    links = dict(zip(names, viewer.matrices(), strict=True))
    return links, gltf["scenes"][0]["extras"], {node["extras"]["link"]: node["matrix"] for node in nodes}


def assert_held(before, cross, after, centre, pin):
    """Each of a cross's pins lies in its yoke's holes. `centre` and the driving `pin` are of the straight pose."""
    for yoke, way in ((before, pin), (after, space.cross(X, pin))):
        for end in (space.add(centre, way, 10), space.add(centre, way, -10)):
            assert cross.point(end) == near(yoke.point(end))


def assert_turned(swing, shaft, at_zero, turn_deg):
    turned = space.turn_deg(at_zero.way(Y), shaft.way(Y), shaft.way(X))
    expected = turn_deg + swing.lead_deg(turn_deg) - swing.lead_deg(0)
    assert math.remainder(turned - expected, 360) == near(0)
    return expected


def assert_readout(viewer, swing, turn_deg, output_deg):
    assert viewer.reading("Input angle") == f"{turn_deg:.1f}°"
    assert viewer.reading("Output angle") == f"{output_deg % 360:.1f}°"
    assert viewer.reading("Speed ratio") == f"{swing.ratio(turn_deg):.3f}"


@pytest.mark.parametrize(
    ("code", "bend_deg", "arrangement", "slopes_deg"),
    [
        (SINGLE, 35, "", (0, 35)),
        (DOUBLE, 70, "", (0, 35, 70)),
        (SHAFT, 20, "Z", (0, 20, 0)),
        (SHAFT, 20, "W", (0, 20, 40)),
    ],
)
def test_a_part_turns_as_the_formulas_say(page, code, bend_deg, arrangement, slopes_deg):
    viewer = Watched(page, f"/parts/{code}/").open()
    viewer.slide("end", bend_deg)
    extension = 15 if arrangement else 0
    if arrangement:
        viewer.press(arrangement)
        viewer.slide("Drawn out", extension)
    line = Driveline(tuple(space.turned(X, Z, slope) for slope in slopes_deg))
    swings = line.swings([0] * (len(slopes_deg) - 2))
    shafts = ["input", "middle", "output"] if len(swings) == 2 else ["input", "output"]
    at_zero, facts, _poses = drawn_links(viewer)
    centres = [(x, 0, 0) for x in facts["crosses_mm"]]
    assert at_zero["input"].way(Y) == near(Y)

    for turn in TURNS_DEG:
        viewer.slide("Turn by hand", turn)
        links = drawn_links(viewer)[0]
        assert links["input"].way(Y) == near(space.turned(Y, X, turn))
        assert [links[name].way(X) for name in shafts] == [near(way) for way in line.directions]
        for name, swing in zip(shafts[1:], swings, strict=True):
            output = assert_turned(swing, links[name], at_zero[name], turn)
        assert_readout(viewer, swings[-1], turn, output)
        assert_held(links["input"], links["cross"], links[shafts[1]], centres[0], Y)
        if code == SINGLE:
            assert viewer.reading("Speed ratio") == f"{speed_ratio(bend_deg, turn):.3f}"
            continue
        far = links.get("slider", links["middle"])
        assert_held(far, links["cross2"], links["output"], centres[1], Z)
        on_tube = space.add(centres[1], Y)
        assert far.point(on_tube) == near(links["middle"].point(space.add(on_tube, X, extension)))


@pytest.mark.deep
def test_the_step_link_gives_the_pose_on_the_screen(page):
    viewer = Watched(page, f"/parts/{SHAFT}/").open()
    viewer.slide("Bend at each joint", 17)
    viewer.press("W")
    viewer.slide("Drawn out", 12)
    link = page.get_by_role("link", name="Download STEP as fitted here")
    address = link.get_attribute("href")
    assert dict(parse_qsl(urlsplit(address).query)) == {"angle_deg": "17", "arrangement": "W", "extension_mm": "12"}
    assert page.request.get(address).body().startswith(b"ISO-10303-21")

    # The GLB of the same address is posed by the code that poses the STEP.
    page.locator(".viewer").evaluate("(host, url) => host.dataset.model = url", address.replace(".step", ".glb"))
    links, _facts, poses = drawn_links(viewer)
    for name in ("input", "middle", "slider", "output"):
        assert links[name].columns == near(poses[name])

    for name in ("Bend at each joint", "Drawn out"):
        page.get_by_role("slider", name=name).press("End")
    expect(link).not_to_have_attribute("href", address)
    assert page.request.get(link.get_attribute("href")).status == 200


@pytest.mark.deep
def test_a_recommendation_opens_at_its_dutys_angle(page):
    viewer = Watched(page, "/select/?power_kw=0.5&speed_rpm=500&angle_deg=12.5&form=single").open()
    assert space.angle_deg(X, drawn_links(viewer)[0]["output"].way(X)) == near(12.5)
    expect(page.get_by_role("slider", name="Bend")).to_have_attribute("aria-valuetext", "12.5°")


def in_page_axes(vector):
    """The viewer's y is up, and the page's z."""
    return vector[0], -vector[2], vector[1]


def hinge(before, after):
    """The x of the straight pose at which two shafts are drawn joined."""
    gap, parting = (
        space.add(after.point((0, 0, 0)), before.point((0, 0, 0)), -1),
        space.add(before.way(X), after.way(X), -1),
    )
    return space.dot(gap, parting) / space.dot(parting, parting)


POINTS = ((0, 0, 0), (300, 40, 30), (900, -60, -150), (1500, 100, -150), (1900, 100, 20), (2400, 250, 60))
SLOPES = ((8, 6), (-14, 0), (3, 17), (20, -5), (0, 0), (-10, -12), (5, 5))
LAYOUTS = {
    "one joint": (SLOPES[:2], (), ()),
    "a straight first joint": (((5, 5), (5, 5), (-20, 10)), (30,), ()),
    "six joints": (SLOPES, (25, -70, 90, 0, 140), (1, 4)),
    "points": (POINTS, (35, 0, -50), (2,)),
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_a_driveline_turns_as_the_formulas_say(page, name):
    rows, phases, doubles = LAYOUTS[name]
    by_points = rows is POINTS
    columns = "xyz" if by_points else ("vertical", "horizontal")
    query = [
        f"{column}_{row}={value}"
        for row, cells in enumerate(rows)
        for column, value in zip(columns, cells, strict=True)
    ]
    query += [f"phase_{shaft}={phase}" for shaft, phase in enumerate(phases, 1)] + [
        f"double_{joint}=on" for joint in doubles
    ]
    viewer = Watched(page, f"/driveline/?entry={'points' if by_points else 'angles'}&{'&'.join(query)}").open()
    if by_points:
        directions = [space.unit(space.add(end, start, -1)) for start, end in pairwise(rows)]
    else:
        directions = [space.direction(*slope) for slope in rows]
    line = Driveline(tuple(directions), frozenset(joint - 1 for joint in doubles))
    swings, joints = line.swings(phases), range(1, len(directions))
    # Shafts and crosses are drawn in turn. A double cardan adds a centre piece and a cross.
    places = [0, *(2 * (joint + sum(double <= joint for double in doubles)) for joint in joints)]
    at_zero = viewer.matrices()
    assert len(at_zero) == places[-1] + 1

    for turn in TURNS_DEG:
        viewer.slide("Turn by hand", turn)
        drawn = viewer.matrices()
        assert [in_page_axes(drawn[place].way(X)) for place in places] == [near(way) for way in directions]
        for place, swing in zip(places[1:], swings, strict=True):
            output = assert_turned(swing, drawn[place], at_zero[place], turn)
        assert_readout(viewer, swings[-1], turn, output)

        pin, phase_at = Y, dict(zip(places[1:], phases, strict=False))
        for place in range(2, len(drawn), 2):
            before, cross, after = drawn[place - 2 : place + 1]
            centre = (0 if place == 2 else hinge(before, after), 0, 0)
            assert_held(before, cross, after, centre, pin)
            if by_points and place in places and places.index(place) not in doubles:
                assert in_page_axes(cross.point(centre)) == near(POINTS[places.index(place)])
            pin = space.turned(pin, X, 90 + phase_at.get(place, 0))
