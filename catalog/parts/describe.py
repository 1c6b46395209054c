"""A part's figures in words."""

from django.utils.translation import gettext as _

from catalog.figures import rounded
from catalog.snapshot import PartData
from catalog.terms import Form, Hub


def hub(part: PartData) -> str:
    if not part.hub:
        return ""
    return _("Round, or keyed on request") if len(part.hubs) > 1 else str(Hub(part.hub).label)


def bore(part: PartData) -> str:
    """Write a part's bores in mm. Two standard bores read “40 or 35”, and two different ends “14 and 12”."""
    plain = _(" or ").join(rounded(size) for size in (part.bore_mm, part.alt_bore_mm) if size)
    if part.release_bore_mm in (None, part.bore_mm):
        return plain
    return _(" and ").join(filter(None, (plain, rounded(part.release_bore_mm or 0))))


def kind(part: PartData) -> str:
    form = str(Form(part.table.form).label)
    return _("%s with quick release") % form if part.table.quick_release else form
