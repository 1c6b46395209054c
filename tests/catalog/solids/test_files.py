"""The STEP and GLB files. arris, which shares no code with Open CASCADE, is the second reader."""

import json
import math
import os
import struct
from dataclasses import replace

import pytest

from catalog.drawings import DRAWING_NAMES
from catalog.solids import Fitted, describe
from tests.catalog.solids.child import kernel_child
from tests.catalog.solids.tabled import TOLERANCE_MM, tabled


@pytest.fixture
def read_step():
    try:
        import arris
    except ImportError:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("arris, the second STEP reader, is not installed.")

    def read(text):
        reader = arris.Model()
        return reader, reader.read_step(text)

    return read


# arris takes a second or more to read each yoke.
@pytest.mark.parametrize(
    "name",
    [pytest.param(name, marks=[pytest.mark.deep] * (0 < index < 10)) for index, name in enumerate(DRAWING_NAMES)],
)
def test_a_second_reader_opens_each_shape(shipped, kernel, read_step, name):
    part = next(part for part in shipped.parts.values() if part.table.drawing == name and part.row.values)
    model = describe(part)
    reader, found = read_step(kernel("step", model))
    assert [solid.refusal for solid in found.solids] == [None] * len(model.pieces)
    assert all(reader.check(solid.body).ok for solid in found.solids)
    (product,) = found.products
    assert product.name == model.name
    if len(model.pieces) > 1:
        assert [child.name for child in product.children] == [f"{model.name} {piece.name}" for piece in model.pieces]
    corners = [corner for solid in found.solids for corner in reader.tessellate(solid.body, TOLERANCE_MM / 4).bounds()]
    for mm, along in zip(tabled(part).box, zip(*corners, strict=True), strict=True):
        assert mm is None or max(along) - min(along) == pytest.approx(mm, abs=TOLERANCE_MM)


def test_a_step_file_says_what_it_is(shipped, kernel):
    text = kernel("step", describe(shipped.parts["SEE-14"]))
    header, data = text.split("\nDATA;")
    assert "FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));" in header
    assert "'2000-01-01T00:00:00'" in header
    assert "SI_UNIT(.MILLI.,.METRE.)" in data
    for section in header, data:
        assert "SEE-14 (length not published)" in section
        assert shipped.parts["SEE-14"].series.record.maker in section
        assert "do not design to it" in section


def test_the_same_model_gives_the_same_bytes_in_any_process(shipped, kernel):
    model = describe(shipped.parts["125A"], None, Fitted(20, "W", 45))
    kernel("step", describe(shipped.parts["G5"]))
    with kernel_child() as fresh:
        assert fresh("step", model) == kernel("step", model)


def test_typed_text_stays_text(shipped, kernel, read_step):
    name = "O'Neil \\X2\\ \"Ø½ñ\" 軸 🔧 ');#1 = PRODUCT('a','b','c',( /* ENDSEC;"
    model = replace(describe(shipped.parts["G5"]), code=name, name=name, maker="A\r\nB\0\ud800", notes=(name * 9,))
    text = kernel("step", model)
    assert text.isascii()
    assert text.replace("\n", "").isprintable()
    _reader, found = read_step(text)
    assert [solid.ok for solid in found.solids] == [True, True]
    assert [one.name for one in (*found.products, *found.products[0].children)] == [
        name,
        f"{name} outer ring",
        f"{name} ball",
    ]


def test_a_glb_has_a_posed_node_for_each_link(shipped, kernel):
    data = bytes.fromhex(kernel("glb", describe(shipped.parts["125A"], None, Fitted(30, "W", 45))))
    magic, version, size, length = struct.unpack_from("<4sIII", data)
    assert (magic, version, size, length % 4) == (b"glTF", 2, len(data), 0)
    gltf, buffer = json.loads(data[20 : 20 + length]), data[28 + length :]
    root, *links = gltf["nodes"]
    assert root["scale"] == [0.001] * 3
    assert [node["extras"]["link"] for node in links] == ["input", "cross", "middle", "slider", "cross2", "output"]
    turns = [math.degrees(math.atan2(node["matrix"][1], node["matrix"][0])) for node in links]
    assert turns == pytest.approx([0, 0, 30, 30, 60, 60])
    facts = {"crosses_mm": [22.5, 107.5], "travel_mm": 20, "largest_angle_deg": 45, "arrangement": "W", "form": "shaft"}
    assert facts.items() <= gltf["scenes"][0]["extras"].items()

    def values(index, layout):
        view = gltf["bufferViews"][gltf["accessors"][index]["bufferView"]]
        return list(struct.iter_unpack(layout, buffer[view["byteOffset"] :][: view["byteLength"]]))

    faces, edges = gltf["meshes"][0]["primitives"]
    assert (faces["mode"], edges["mode"]) == (4, 1)
    points, normals = (values(faces["attributes"][name], "<3f") for name in ("POSITION", "NORMAL"))
    assert max(y for _x, y, _z in points) == pytest.approx(11, abs=0.1)
    assert {round(x) for (x, _y, _z), point in zip(normals, points, strict=True) if point[0] == 0} == {-1, 0}
    assert all(math.hypot(*normal) == pytest.approx(1, abs=1e-4) for normal in normals)
    assert all(0 <= index < len(points) for line in values(edges["indices"], "<2H") for index in line)
