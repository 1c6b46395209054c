"""Fills a draft's tube in from a shaft of the catalogue."""

from dataclasses import replace

from django.utils.translation import gettext as _

from catalog import snapshot
from catalog.figures import rounded, unambiguous
from selector.driveline.draft import Draft
from selector.driveline.forms import ANGLES
from selector.joints import joint_of
from selector.sizing.whirl import between_crosses_mm


def with_tube_of(draft: Draft, code: str) -> Draft:
    """The draft with that shaft's standard tube, and with its longest stock length if the draft has no length."""
    part = snapshot.current().find(code.strip())
    shaft = joint_of(part).shaft if part and part.outer_diameter_mm else None
    if part is None or shaft is None:
        return draft.noting(_("The catalogue has no drive shaft “%s”, so no tube was filled in.") % code[:40])
    tube = next((section for section in shaft.sections if section.inner_mm), None)
    if tube is None:
        return draft.noting(_("No tube is published for %s. The selector checks its critical speed.") % part.code)
    filled = {"tube_outer_mm": tube.outer_mm, "tube_wall_mm": round(tube.wall_mm, 6)}
    values = {"code": part.code, "outer": rounded(tube.outer_mm), "wall": rounded(tube.wall_mm)}
    draft = draft.noting(_("The tube is that of %(code)s: %(outer)s × %(wall)s mm.") % values)
    if draft.entry == ANGLES and not draft.extras.get("length_mm") and shaft.lengths_mm:
        longest = max(extended for _closed, extended in shaft.lengths_mm)
        filled["length_mm"] = round(between_crosses_mm(shaft, longest), 6)
        draft = draft.noting(_("The length is that of its longest stock size, fully extended. Change it to yours."))
    unit = " mm" if draft.inches else ""
    return replace(draft, extras=draft.extras | {name: unambiguous(number) + unit for name, number in filled.items()})
