"""A part's drawing as a file."""

import re

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from catalog import drawings, snapshot
from catalog.views.unknown_code import unknown_code
from catalog.web.downloads import attachment


@require_safe
def drawing_file(request: HttpRequest, code: str, suffix: str) -> HttpResponse:
    catalog = snapshot.current()
    part = catalog.find(code)
    if part is None:
        return unknown_code(request, catalog, code)
    units = request.GET.get("units") or "mm"
    if units != "mm" and (units, suffix) != ("in", "svg"):
        return _refusal(request, part, _("An SVG comes in “mm” or “in”, and a DXF in “mm”."), status=400)
    drawing = drawings.draw(part)
    if drawing is None:
        return _refusal(request, part, _("Too few of its dimensions are published to draw it."), status=404)
    name = f"{file_stem(part.code)}{'-inches' if units == 'in' else ''}.{suffix}"
    if suffix == "svg":
        return attachment(drawings.svg(drawing, inches=units == "in"), "image/svg+xml", name)
    return attachment(drawings.dxf(drawing), "image/vnd.dxf", name)


def file_stem(code: str) -> str:
    """Turn a code into a file name that every file system and header takes.

    >>> file_stem("111/1A"), file_stem("CF12M12×1,25"), file_stem("DIN 471-25"), file_stem('..".ñ')
    ('111_1A', 'CF12M12x1.25', 'DIN_471-25', 'part')
    """
    plain = code.replace("×", "x").replace(",", ".")
    return re.sub(r"[^A-Za-z0-9.-]+", "_", plain).strip("._-") or "part"


def _refusal(request: HttpRequest, part: snapshot.PartData, reason: str, status: int) -> HttpResponse:
    return render(request, "catalog/part_no_drawing.html", {"part": part, "reason": reason}, status=status)
