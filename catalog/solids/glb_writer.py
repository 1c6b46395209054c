"""Packs a model's meshes as binary glTF 2.0. docs/solids.md lists what the viewer may rely on."""

import json
import math
import struct
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from catalog.solids.model import COLOURS, Model, Pose

if TYPE_CHECKING:
    from catalog.solids.kernel import Mesh, Vector

_LINES, _TRIANGLES = 1, 4
_SHORT, _INT, _FLOAT = 5123, 5125, 5126
_VERTICES, _INDICES = 34962, 34963
_EDGE_COLOUR = (0.13, 0.16, 0.2)
_EXTRAS = ("crosses_mm", "travel_mm", "largest_angle_deg", "clear_angle_deg", "angle_deg", "arrangement", "form")


class _Buffer:
    def __init__(self) -> None:
        self.data = bytearray()
        self.views: list[dict[str, Any]] = []
        self.accessors: list[dict[str, Any]] = []

    def vectors(self, vectors: Sequence["Vector"]) -> int:
        data = b"".join(struct.pack("<3f", *vector) for vector in vectors)
        columns = list(zip(*struct.iter_unpack("<3f", data), strict=True))
        bounds = {"min": list(map(min, columns)), "max": list(map(max, columns))}
        return self._add(data, _VERTICES, componentType=_FLOAT, count=len(vectors), type="VEC3", **bounds)

    def indices(self, indices: Sequence[int]) -> int:
        code, kind = ("H", _SHORT) if max(indices) < 0xFFFF else ("I", _INT)
        data = struct.pack(f"<{len(indices)}{code}", *indices)
        return self._add(data, _INDICES, componentType=kind, count=len(indices), type="SCALAR")

    def _add(self, data: bytes, target: int, **accessor: Any) -> int:
        self.views.append({"buffer": 0, "byteOffset": len(self.data), "byteLength": len(data), "target": target})
        self.accessors.append({"bufferView": len(self.views) - 1, **accessor})
        self.data += data + bytes(-len(data) % 4)
        return len(self.accessors) - 1


def packed(model: Model, meshes: Sequence["Mesh"]) -> bytes:
    """`meshes` are those of the pieces, in their order. A link has two primitives, faces and edges, for each piece."""
    buffer, finishes = _Buffer(), list(dict.fromkeys(piece.finish for piece in model.pieces))
    links: dict[Any, list[dict[str, Any]]] = {}
    for piece, mesh in zip(model.pieces, meshes, strict=True):
        points = {"POSITION": buffer.vectors(mesh.points)}
        faces = {"attributes": points | {"NORMAL": buffer.vectors(mesh.normals)}, "mode": _TRIANGLES}
        links.setdefault(piece.link, []).extend(
            (
                faces | {"indices": buffer.indices(mesh.triangles), "material": finishes.index(piece.finish)},
                {
                    "attributes": points,
                    "mode": _LINES,
                    "indices": buffer.indices(mesh.lines),
                    "material": len(finishes),
                },
            )
        )
    root = {"name": model.name, "scale": [0.001] * 3, "children": list(range(1, len(links) + 1))}
    nodes = [
        {"name": link, "mesh": index, "matrix": _matrix(model.pose(link)), "extras": {"link": link}}
        for index, link in enumerate(links)
    ]
    extras = {name: getattr(model, name) for name in (*_EXTRAS, "extension_mm", "code", "maker", "notes")}
    document = {
        "asset": {"version": "2.0", "generator": "Cruceta"},
        "scene": 0,
        "scenes": [{"nodes": [0], "extras": extras}],
        "nodes": [root, *nodes],
        "meshes": [{"primitives": primitives} for primitives in links.values()],
        "materials": [*(_material(name, COLOURS[name]) for name in finishes), _material("edge", _EDGE_COLOUR)],
        "accessors": buffer.accessors,
        "bufferViews": buffer.views,
        "buffers": [{"byteLength": len(buffer.data)}],
    }
    head = json.dumps(document, separators=(",", ":")).encode()
    head += b" " * (-len(head) % 4)
    chunks = struct.pack("<I4s", len(head), b"JSON") + head + struct.pack("<I4s", len(buffer.data), b"BIN\0")
    return struct.pack("<4sII", b"glTF", 2, 12 + len(chunks) + len(buffer.data)) + chunks + buffer.data


def _matrix(pose: Pose) -> list[float]:
    cos, sin = math.cos(pose.angle_rad), math.sin(pose.angle_rad)
    return [cos, sin, 0, 0, -sin, cos, 0, 0, 0, 0, 1, 0, pose.x, pose.y, 0, 1]


def _material(name: str, colour: Sequence[float]) -> dict[str, Any]:
    linear = [round(((part + 0.055) / 1.055) ** 2.4, 4) for part in colour]  # glTF's colours are not sRGB
    surface = {"baseColorFactor": [*linear, 1], "metallicFactor": 0.2, "roughnessFactor": 0.6}
    return {"name": name, "pbrMetallicRoughness": surface}
