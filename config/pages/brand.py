"""The name and logo that head the public pages: Cruceta's, or the company's if it has chosen so."""

import functools
import struct
import uuid
from contextlib import suppress
from typing import NamedTuple

from django import db
from django.http import HttpRequest
from django.templatetags.static import static

from catalog.models import Revision
from quotes.models import Company


class Brand(NamedTuple):
    name: str
    logo: str = ""  # its address
    width: int = 0
    height: int = 0


_LOGO_BOX = (160, 36)
_known: tuple[uuid.UUID | None, Brand] | None = None  # with the stamp of the revision that it was read at


def brand(request: HttpRequest | None) -> Brand:
    """Return the brand. It is read once for each revision, whose stamp the page has usually read already.

    The pages for faults and outages have no request. They get the last one known, as does any page if the query fails.
    """
    global _known
    if request:
        with suppress(db.Error):
            stamp = Revision.recent_stamp()
            if _known is None or _known[0] != stamp:
                _known = stamp, _read()
    return _known[1] if _known else _our_own()


@functools.cache
def _our_own() -> Brand:
    return Brand("Cruceta", static("cruceta.svg"), 26, 26)


def _read() -> Brand:
    company = Company.objects.filter(pk=1, heads_site=True).only("name", "logo").first()
    if company is None:
        return _our_own()
    size = bytes(company.logo[16:24])  # where a PNG states its width and height
    if len(size) < 8:
        return Brand(company.name)
    width, height = struct.unpack(">II", size)
    scale = max(width / _LOGO_BOX[0], height / _LOGO_BOX[1], 1)
    return Brand(company.name, company.logo_url, round(width / scale), round(height / scale))
