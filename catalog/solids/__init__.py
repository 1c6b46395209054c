"""A part as a solid, made from the figures that its drawing reads.

`describe` gives a `Model`, which is plain data and needs no kernel. `catalog.solids.files` turns that into STEP or GLB.
"""

from typing import TYPE_CHECKING

from catalog.solids.model import Fitted, Model

if TYPE_CHECKING:
    from catalog.drawings import Ordered
    from catalog.snapshot import PartData

__all__ = ["Fitted", "Model", "describe"]


def describe(part: "PartData", ordered: "Ordered | None" = None, fitted: Fitted | None = None) -> Model | None:
    """The part's solid, as printed or as `ordered`, and straight or as `fitted`. None if the part has no drawing.

    Its names and notes are in the active language. Raises `drawings.BadOrder` for a figure that the part cannot have.
    """
    # Imported here because it needs Django, which the child process that writes the files does not load.
    from catalog.solids.families import model_of

    return model_of(part, ordered, fitted or Fitted())
