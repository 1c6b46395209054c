"""The tasks that `catalog.web.jobs` runs. Each takes `Model.to_bytes()`, and loads the kernel only when called."""

from catalog.solids.glb_writer import packed
from catalog.solids.model import Model
from catalog.solids.step_writer import labelled


def step(data: bytes) -> bytes:
    """The model as fitted, in AP214 and mm. The same data gives the same bytes."""
    from catalog.solids import kernel

    model = Model.from_bytes(data)
    shapes = [kernel.solid(piece.form) for piece in model.pieces]
    if len(shapes) > 1:
        shapes = [kernel.posed(one, model.pose(piece.link)) for one, piece in zip(shapes, model.pieces, strict=True)]
    return labelled(kernel.step_text(shapes), model).encode("ascii")


def glb(data: bytes) -> bytes:
    """The model as binary glTF, with a node for each rigid link."""
    from catalog.solids import kernel

    model = Model.from_bytes(data)
    return packed(model, [kernel.mesh(kernel.solid(piece.form)) for piece in model.pieces])
