"""The child process in which the tests use the kernel. It answers each line of JSON on its input with one line."""

import functools
import io
import itertools
import json
import math
import os
import sys

from OCP.Bnd import Bnd_Box
from OCP.BRep import BRep_Builder
from OCP.BRepAlgoAPI import BRepAlgoAPI_Common
from OCP.BRepBndLib import BRepBndLib
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepGProp import BRepGProp
from OCP.gp import gp_Ax3, gp_Dir, gp_Lin, gp_Pnt, gp_Trsf, gp_Vec
from OCP.GProp import GProp_GProps
from OCP.IntCurvesFace import IntCurvesFace_ShapeIntersector
from OCP.STEPControl import STEPControl_Reader
from OCP.TopAbs import TopAbs_SOLID
from OCP.TopExp import TopExp_Explorer
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS_Compound

from catalog.solids import files, kernel
from catalog.solids.model import Model


def step(data):
    return files.step(data.encode()).decode()


def glb(data):
    return files.glb(data.encode()).hex()


def measure(data, rays):
    """Whether each solid is valid, the box round all, and how far each ray goes before it meets one."""
    reader = STEPControl_Reader()
    reader.ReadStream("part", io.BytesIO(files.step(data.encode())))
    reader.TransferRoots()
    whole, valid = reader.OneShape(), []
    explorer = TopExp_Explorer(whole, TopAbs_SOLID)
    while explorer.More():
        valid.append(BRepCheck_Analyzer(explorer.Current()).IsValid() and _volume(explorer.Current()) > 0)
        explorer.Next()
    return _measured(whole, valid, rays)


def measure_built(data, rays):
    """The same of the solids as they are built, without the file. It takes a third of the time."""
    whole, valid = TopoDS_Compound(), []
    BRep_Builder().MakeCompound(whole)
    for piece in Model.from_bytes(data.encode()).pieces:
        solid, volume = _solid(piece.form)
        BRep_Builder().Add(whole, solid)
        valid.append(volume > 0)
    return _measured(whole, valid, rays)


@functools.lru_cache(maxsize=256)
def _solid(form):
    solid = kernel.solid(form)  # which raises unless it is one valid solid
    return solid, _volume(solid)


def _measured(whole, valid, rays):
    box = Bnd_Box()
    BRepBndLib.AddOptimal_s(whole, box, False, False)
    faces, reached = IntCurvesFace_ShapeIntersector(), []
    faces.Load(whole, 1e-6)
    for start, direction in rays:
        faces.Perform(gp_Lin(gp_Pnt(*start), gp_Dir(*direction)), 0, 1e9)
        reached.append(min((faces.WParameter(hit + 1) for hit in range(faces.NbPnt())), default=math.inf))
    return {"valid": valid, "low": box.CornerMin().Coord(), "high": box.CornerMax().Coord(), "reached": reached}


def overlap(data, angle_deg, phases_deg):
    """The largest volume that two pieces share while the part turns, with each of its crosses at this angle."""
    model = Model.from_bytes(data.encode())
    solids = [kernel.solid(piece.form) for piece in model.pieces]
    largest = 0
    for phase in phases_deg:
        moves = _turned(model, math.radians(angle_deg), math.radians(phase)) if model.crosses_mm else {}
        moved = [
            solid.Moved(TopLoc_Location(moves.get(piece.link, gp_Trsf())))
            for solid, piece in zip(solids, model.pieces, strict=True)
        ]
        for one, other in itertools.combinations(moved, 2):
            if not _box(one).IsOut(_box(other)):
                common = BRepAlgoAPI_Common(one, other)
                assert common.IsDone()
                largest = max(largest, _volume(common.Shape()))
    return largest


def _turned(model, angle, phase):
    """Each link's move in a W, from the one fact that the two pins of a cross are at right angles."""

    def move(axis, z, centre, straight_mm):
        found = gp_Trsf()
        found.SetDisplacement(
            gp_Ax3(gp_Pnt(straight_mm, 0, 0), gp_Dir(0, 0, 1), gp_Dir(1, 0, 0)),
            gp_Ax3(gp_Pnt(centre.XYZ()), gp_Dir(z), gp_Dir(axis)),
        )
        return found

    axes = [gp_Vec(math.cos(index * angle), math.sin(index * angle), 0) for index in range(3)]
    first, last = model.crosses_mm[0], model.crosses_mm[-1]
    centre, pin = gp_Vec(first, 0, 0), gp_Vec(0, math.cos(phase), math.sin(phase))
    second_pin = axes[1].Crossed(pin)
    moves = {
        "input": move(axes[0], axes[0].Crossed(pin), centre, first),
        "cross": move(pin.Crossed(second_pin), second_pin, centre, first),
    } | dict.fromkeys(("middle", "slider", "output"), move(axes[1], second_pin, centre, first))
    if last != first:
        centre, pin = centre + axes[1] * (last - first), second_pin.Crossed(axes[2])
        moves["cross2"] = move(pin.Crossed(second_pin), second_pin, centre, last)
        moves["output"] = move(axes[2], axes[2].Crossed(pin), centre, last)
    return moves


def _box(shape):
    box = Bnd_Box()
    BRepBndLib.Add_s(shape, box)
    return box


def _volume(shape):
    properties = GProp_GProps()
    BRepGProp.VolumeProperties_s(shape, properties)
    return properties.Mass()


if __name__ == "__main__":
    answers = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)
    print(json.dumps("ready"), file=answers, flush=True)
    for line in sys.stdin:
        task, *arguments = json.loads(line)
        try:
            answer = {"result": {f.__name__: f for f in (step, glb, measure, measure_built, overlap)}[task](*arguments)}
        except Exception as error:
            answer = {"error": repr(error)}
        print(json.dumps(answer), file=answers, flush=True)
