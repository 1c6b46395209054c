"""A part as a schema.org Product, for search engines. What is unknown is left out."""

import json
from typing import Any

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from catalog.parts import describe
from catalog.parts.price_list import PublicPrice
from catalog.snapshot import PartData
from catalog.terms import JOINT_FORMS, Form

_SCHEMA = "https://schema.org"
_NO_MARKUP = {ord(character): f"\\u{ord(character):04x}" for character in "<>&"}  # so no text can end the script


def product(part: PartData, price: PublicPrice | None, site: str) -> SafeString:
    """The JSON-LD for a script element. `site` is the scheme and host."""
    kind, series = describe.kind(part), part.series.record
    data = {
        "@context": _SCHEMA,
        "@type": "Product",
        "name": f"{part.code} {kind}",
        "description": f"{kind}, {series.name}",
        "category": kind,
        "sku": part.code,
        "mpn": part.code,
        "url": site + part.url,
        "brand": series.maker and {"@type": "Brand", "name": series.maker},
        "material": part.table.material,
        "additionalProperty": _sizes(part),
        "offers": price and _offer(price, site + part.url),
    }
    known = {name: value for name, value in data.items() if value}
    return SafeString(json.dumps(known, ensure_ascii=False, separators=(",", ":")).translate(_NO_MARKUP))


def _sizes(part: PartData) -> list[dict[str, Any]]:
    if part.table.form not in JOINT_FORMS:
        return []
    sizes = (
        (_("Bore"), part.bore_mm if len(part.bores_mm) == 1 else None),
        (_("Outer diameter"), part.outer_diameter_mm),
        (_("Length"), part.length_mm if part.table.form != Form.SHAFT else None),
    )
    return [{"@type": "PropertyValue", "name": name, "value": mm, "unitCode": "MMT"} for name, mm in sizes if mm]


def _offer(price: PublicPrice, url: str) -> dict[str, Any] | None:
    if price.unit_price is None:
        return None
    amount = {"price": f"{price.unit_price.normalize():f}", "priceCurrency": price.currency}
    offer = {
        "@type": "Offer",
        "url": url,
        **amount,
        "priceSpecification": {"@type": "UnitPriceSpecification", **amount, "valueAddedTaxIncluded": False},
    }
    if price.stock is not None:
        offer["availability"] = f"{_SCHEMA}/{'InStock' if price.stock else 'OutOfStock'}"
    return offer
