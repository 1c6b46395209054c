"""All that the product asks of Open CASCADE: to build a form, to mesh it, and to write an assembly as STEP.

Importing this loads the kernel, so only a job's child process does it.
"""

import io
import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from OCP.BRep import BRep_Builder, BRep_Tool
from OCP.BRepAlgoAPI import BRepAlgoAPI_Cut, BRepAlgoAPI_Fuse
from OCP.BRepBuilderAPI import (
    BRepBuilderAPI_MakeEdge,
    BRepBuilderAPI_MakeFace,
    BRepBuilderAPI_MakeWire,
    BRepBuilderAPI_Transform,
)
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepLib import BRepLib_ToolTriangulatedShape
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.BRepPrimAPI import BRepPrimAPI_MakePrism, BRepPrimAPI_MakeRevol
from OCP.collections import List_TopoDS_Shape
from OCP.GC import GC_MakeArcOfCircle
from OCP.gp import gp_Ax1, gp_Ax2, gp_Circ, gp_Dir, gp_Pln, gp_Pnt, gp_Trsf, gp_Vec
from OCP.Interface import Interface_Static
from OCP.Message import Message
from OCP.ShapeUpgrade import ShapeUpgrade_UnifySameDomain
from OCP.STEPControl import STEPControl_AsIs, STEPControl_Writer
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FACE, TopAbs_REVERSED, TopAbs_SOLID
from OCP.TopExp import TopExp_Explorer
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS, TopoDS_Compound

from catalog.solids.model import Pose
from catalog.solids.shapes import Form

Shape = Any  # a TopoDS_Shape
Vector = tuple[float, float, float]

_X, _Y, _Z = gp_Vec(1, 0, 0), gp_Vec(0, 1, 0), gp_Vec(0, 0, 1)
_PLANES = {"x": (_X, _Z, _Y), "y": (_Y, _X, _Z), "z": (_Z, _X, _Y)}  # the axis, and a profile's u and v
_MESH_ANGLE_RAD = 0.3


class Unsound(Exception):
    """The kernel made no valid solid of a form."""


class Mesh(NamedTuple):
    points: list[Vector]
    normals: list[Vector]
    triangles: list[int]  # three indices each, anticlockwise from outside
    lines: list[int]  # two indices each, along the true edges


def solid(form: Form) -> Shape:
    """Build a form, and check it, so that no broken body reaches a file."""
    shape = _built(form)
    solids = list(_within(shape, TopAbs_SOLID))
    if len(solids) != 1 or not BRepCheck_Analyzer(solids[0]).IsValid():
        raise Unsound
    return solids[0]


@lru_cache(maxsize=2048)  # yokes share their blanks
def _built(form: Form) -> Shape:
    match form:
        case ("revolve", axis, profile):
            along, _u, radial = _PLANES[axis]
            face = _face(gp_Vec(), along, radial, [profile], spheres=True)
            return BRepPrimAPI_MakeRevol(face, gp_Ax1(gp_Pnt(), gp_Dir(along))).Shape()
        case ("extrude", axis, start, end, *loops):
            along, u, v = _PLANES[axis]
            return BRepPrimAPI_MakePrism(_face(along * start, u, v, loops), along * (end - start)).Shape()
        case ("cut", body, *tools):
            return _boolean(BRepAlgoAPI_Cut(), body, tools)
        case ("join", body, *others):
            merged = ShapeUpgrade_UnifySameDomain(_boolean(BRepAlgoAPI_Fuse(), body, others), False, True)
            merged.Build()
            return merged.Shape()
        case ("place", x, reverse, roll, body):
            way, (cos, sin) = -1 if reverse else 1, (0, 1) if roll else (1, 0)
            move = gp_Trsf()
            move.SetValues(way, 0, 0, x, 0, cos, -sin, 0, 0, way * sin, way * cos, 0)
            return BRepBuilderAPI_Transform(_built(body), move, True).Shape()
    raise ValueError(f"No such operation: {form[0]}")


def _boolean(operation: Any, body: Form, tools: Sequence[Form]) -> Shape:
    for give, forms in ((operation.SetArguments, [body]), (operation.SetTools, tools)):
        shapes = List_TopoDS_Shape()
        for form in forms:
            shapes.Append(_built(form))
        give(shapes)
    operation.SetNonDestructive(True)
    operation.SetToFillHistory(False)
    operation.Build()
    if not operation.IsDone():
        raise Unsound
    return operation.Shape()


def _face(origin: Any, u: Any, v: Any, loops: Sequence[Form], *, spheres: bool = False) -> Shape:
    """A flat face inside the first loop and outside the others. With `spheres` it is to be turned about u."""
    normal = gp_Dir(u.Crossed(v))

    def point(at: complex) -> Any:
        return gp_Pnt((origin + u * at.real + v * at.imag).XYZ())

    def wire(loop: Form, anticlockwise: bool) -> Shape:
        made, area = BRepBuilderAPI_MakeWire(), 0.0
        corners = [(complex(*corner[:2]), corner[2] if len(corner) > 2 else 0) for corner in loop]
        if [bulge for _at, bulge in corners] == [1, 1]:
            (one, _bulge), (other, _bulge) = corners
            circle = gp_Circ(gp_Ax2(point((one + other) / 2), normal, gp_Dir(u)), abs(one - other) / 2)
            made.Add(BRepBuilderAPI_MakeEdge(circle).Edge())
            corners, area = [], 1
        for (start, bulge), (end, _next) in zip(corners, corners[1:] + corners[:1], strict=True):
            middle = _arc_middle(start, end, bulge, spheres)
            ends = point(start), point(end)
            curve = (GC_MakeArcOfCircle(ends[0], point(middle), ends[1]).Value(),) if bulge else ends
            made.Add(BRepBuilderAPI_MakeEdge(*curve).Edge())
            area += (start.conjugate() * end).imag / 2
            if bulge:
                sweep = 4 * math.atan(bulge)
                area += (abs(end - start) / 2 / math.sin(sweep / 2)) ** 2 * (sweep - math.sin(sweep)) / 2
        return made.Wire() if (area > 0) == anticlockwise else TopoDS.Wire(made.Wire().Reversed())

    face = BRepBuilderAPI_MakeFace(gp_Pln(point(0j), normal), wire(loops[0], True), False)
    for hole in loops[1:]:
        face.Add(wire(hole, False))
    return face.Face()


def _arc_middle(start: complex, end: complex, bulge: float, spheres: bool) -> complex:
    middle = (start + end) / 2 - 0.5j * bulge * (end - start)
    if not (spheres and bulge and start.real != end.real):
        return middle
    # Rounding moves an arc's centre off the axis. Put it back, or the face would not be written as a sphere.
    centre = (abs(end) ** 2 - abs(start) ** 2) / (2 * (end.real - start.real))
    share = abs(start - centre) / abs(middle - centre)
    return centre + (middle - centre) * share if abs(share - 1) < 1e-6 else middle


def posed(shape: Shape, pose: Pose) -> Shape:
    move = gp_Trsf()
    move.SetRotation(gp_Ax1(gp_Pnt(), gp_Dir(_Z)), pose.angle_rad)
    move.SetTranslationPart(gp_Vec(pose.x, pose.y, 0))
    return shape.Moved(TopLoc_Location(move))


def step_text(shapes: Sequence[Shape]) -> str:
    """AP214 in mm: one product, or an assembly that is followed by a product for each shape, in their order."""
    Message.DefaultMessenger_s().ChangePrinters().Clear()
    writer = STEPControl_Writer()
    Interface_Static.SetCVal_s("write.step.schema", "AP214IS")
    Interface_Static.SetCVal_s("write.step.unit", "MM")
    Interface_Static.SetIVal_s("write.step.assembly", int(len(shapes) > 1))
    Interface_Static.SetIVal_s("write.surfacecurve.mode", 0)  # readers work these curves out, and they double a file
    writer.Model(True)
    whole = TopoDS_Compound()
    BRep_Builder().MakeCompound(whole)
    for shape in shapes:
        BRep_Builder().Add(whole, shape)
    writer.Transfer(whole if len(shapes) > 1 else shapes[0], STEPControl_AsIs)
    stream = io.BytesIO()
    writer.WriteStream(stream)
    return stream.getvalue().decode("ascii")


def mesh(shape: Shape) -> Mesh:
    # The angle alone sets the fineness, so that parts of every size look alike.
    BRepMesh_IncrementalMesh(shape, 0.02, True, _MESH_ANGLE_RAD, False)
    found = Mesh([], [], [], [])
    drawn: set[int] = set()
    for face in map(TopoDS.Face, _within(shape, TopAbs_FACE)):
        place, before = TopLoc_Location(), len(found.points) - 1
        net = BRep_Tool.Triangulation_s(face, place)
        if net is None:
            raise Unsound
        BRepLib_ToolTriangulatedShape.ComputeNormals_s(face, net)
        move, way = place.Transformation(), -1 if face.Orientation() == TopAbs_REVERSED else 1
        for node in range(1, net.NbNodes() + 1):
            found.points.append(net.Node(node).Transformed(move).Coord())
            x, y, z = net.Normal(node).Transformed(move).Coord()
            found.normals.append((way * x, way * y, way * z))
        for index in range(1, net.NbTriangles() + 1):
            found.triangles.extend(before + node for node in net.Triangle(index).Get()[::way])
        for edge in map(TopoDS.Edge, _within(face, TopAbs_EDGE)):
            # A seam is where a round face closes on itself, and no edge that one could see.
            if hash(edge) not in drawn and not BRep_Tool.IsClosed_s(edge, face) and not BRep_Tool.Degenerated_s(edge):
                drawn.add(hash(edge))
                path = BRep_Tool.PolygonOnTriangulation_s(edge, net, place)
                for index in range(1, path.NbNodes()):
                    found.lines.extend((before + path.Node(index), before + path.Node(index + 1)))
    return found


def _within(shape: Shape, kind: Any) -> Iterator[Shape]:
    explorer = TopExp_Explorer(shape, kind)
    while explorer.More():
        yield explorer.Current()
        explorer.Next()
