"""A part's drawing as a file."""

import re

from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import render
from django.utils.cache import patch_cache_control
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from catalog import drawings, snapshot
from catalog.drawings.ordered import PARAMETERS
from catalog.values.reading import read
from catalog.values.units import UNITS, Quantity
from catalog.views.unknown_code import unknown_code
from catalog.web.downloads import attachment
from catalog.web.fields import SwitchField

NUMBER = re.compile(r"-?[0-9]{1,12}(?:\.[0-9]{1,30})?")
_LONGEST_MM = 1e12


@require_safe
def drawing_file(request: HttpRequest, code: str, suffix: str) -> HttpResponse:
    catalog = snapshot.current()
    part = catalog.find(code)
    if part is None:
        return unknown_code(request, catalog, code)
    units = request.GET.get("units") or "mm"
    if units != "mm" and (units, suffix) != ("in", "svg"):
        return _refusal(request, part, _("An SVG comes in “mm” or “in”, and a DXF in “mm”."), status=400)
    try:
        ordered = read_order(request.GET)
        drawing = drawings.draw(part, ordered)
    except drawings.BadOrder as error:
        return _refusal(request, part, str(error), status=400)
    if drawing is None:
        return _refusal(request, part, _("Too few of its dimensions are published to draw it."), status=404)
    name = f"{file_stem(part.code)}{'-as-ordered' if ordered else ''}{'-inches' if units == 'in' else ''}.{suffix}"
    if suffix == "svg":
        response = attachment(drawings.svg(drawing, inches=units == "in"), "image/svg+xml", name)
    else:
        response = attachment(drawings.dxf(drawing), "image/vnd.dxf", name)
    if ordered:
        # Pages show this SVG as a picture. Its address does not change with the catalogue, so no cache may reuse it.
        response["Content-Disposition"] = content_disposition_header(suffix != "svg", name) or ""
        patch_cache_control(response, no_cache=True)
    return response


def read_order(query: QueryDict) -> drawings.Ordered | None:
    """Read the order in an address, or None if it has none. Programs write these, so the decimal mark is a point."""
    given = {name: text for name in PARAMETERS if (text := query.get(name, "").strip())}
    if not given:
        return None
    try:
        keyed = SwitchField().to_python(given.pop("keyed", ""))
    except ValidationError:
        raise drawings.BadOrder("keyed", _("give true or false.")) from None
    return drawings.Ordered(**{name: millimetres(name, text) for name, text in given.items()}, keyed=keyed)


def millimetres(name: str, text: str) -> float:
    if NUMBER.fullmatch(text):
        return float(text)
    found = read(text)
    if found and found.unit and found.unit.quantity == Quantity.LENGTH and (found.number or "," not in text):
        lengths = found.numbers_in(UNITS["mm"])
        if abs(mm := lengths.get(".") or lengths.get(",", 0)) < _LONGEST_MM:
            return mm
    raise drawings.BadOrder(name, _("give a number of mm with a decimal point, such as 12.5."))


def file_stem(code: str) -> str:
    """Turn a code into a file name that every file system and header takes.

    >>> file_stem("111/1A"), file_stem("CF12M12×1,25"), file_stem("DIN 471-25"), file_stem('..".ñ')
    ('111_1A', 'CF12M12x1.25', 'DIN_471-25', 'part')
    """
    plain = code.replace("×", "x").replace(",", ".")
    return re.sub(r"[^A-Za-z0-9.-]+", "_", plain).strip("._-") or "part"


def _refusal(request: HttpRequest, part: snapshot.PartData, reason: str, status: int) -> HttpResponse:
    return render(request, "catalog/part_no_drawing.html", {"part": part, "reason": reason}, status=status)
