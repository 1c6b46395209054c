"""How to name a part on an order, where Cruceta's code says more than the maker's does."""

from django.utils.translation import gettext as _

from catalog.lengths import Lengths
from catalog.snapshot import PartData
from catalog.terms import JOINT_FORMS, Finding, Form, Hub


def makers_code(part: PartData) -> str:
    """The code without what Cruceta added to tell hubs or bores apart: 105V for 105V-K."""
    for remark in part.row.remarks:
        is_built = remark.kind == Finding.INFERRED and remark.letter == part.variant.letter
        if is_built and remark.printed and part.code.startswith(remark.printed):
            return remark.printed
    stems = (one.code for one in part.row.parts if one.hub != part.hub and part.code.startswith(f"{one.code}-"))
    return next(stems, part.code)


def variant(part: PartData) -> str:
    """Return the words that tell a part from the other codes of its row, or "" where there is nothing to tell."""
    if len(part.row.table.variants) > 1 or part.variant.hub not in ("", Hub.FLANGE):
        return part.variant.meaning
    return ""


def order_line(part: PartData) -> str:
    """Write the line that orders a part. It is always in mm, which is what the maker reads."""
    bores = Lengths().bores(part) if part.table.form in JOINT_FORMS and not part.alt_bore_mm else ""
    words = (
        str(Form(part.table.form).label),
        variant(part),
        _("bore %s mm") % bores if bores else "",
        _("stainless") if part.table.stainless else "",
    )
    described = ", ".join(word[0].lower() + word[1:] for word in words if word)
    return f"{part.series.record.maker} {makers_code(part)}: {described}"


def to_state(part: PartData) -> list[str]:
    """Return advice on what an order must also state, and on why its line may differ from the code."""
    advice = []
    if (own := makers_code(part)) != part.code:
        advice.append(_("The ending %s is Cruceta's own, and the maker does not use it.") % part.code.removeprefix(own))
    if part.alt_bore_mm:
        advice.append(_("State the bore: %s mm.") % Lengths().bores(part))
    if len(part.hubs) > 1:
        advice.append(_("Say so if you want a keyway."))
    if part.table.form in (Form.SHAFT, Form.SPLINE_SHAFT):
        advice.append(_("State the length."))
    return advice
