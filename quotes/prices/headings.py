"""What a price list's heading says of its column, in English or Spanish.

A heading is the list price only if every word of it is known to mean that. “Cost price”, “Neto” and “PVP con IVA” are
prices of some other kind, which only staff can choose.
"""

import re
import unicodedata
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from catalog.values.money import currencies_named


class Kind(Enum):
    CODE = auto()  # the maker's
    ITEM = auto()  # the firm's own
    EITHER_CODE = auto()
    PRICE = auto()
    BREAK = auto()
    PRICE_AT = auto()  # “Price 100 pcs”, which may be for 100 or from 100
    OTHER_PRICE = auto()
    LEAST = auto()
    QUANTITY = auto()
    PER = auto()
    UNIT = auto()
    CURRENCY = auto()
    STOCK = auto()
    LEAD_TIME = auto()
    UNKNOWN = auto()


class Heading(NamedTuple):
    kind: Kind
    quantity: int | None = None  # of a break


CODES = (Kind.CODE, Kind.ITEM, Kind.EITHER_CODE)
_LONGEST = 80
_PIECES = r"(?:u|ud|uds|un|unid|unidad|unidades|pc|pcs|pz|pzs|pza|pzas|piezas?|pieces?|units?|off)"
_COUNT = r"([1-9][0-9]{0,6})"
_YEAR = re.compile(
    rf"\b(?:(?:desde|from) )?(?:[0-9]{{1,2}}[/-]){{0,2}}20[2-4][0-9](?:[/-][0-9]+)*\b(?! ?\+| {_PIECES}\b)"
)
_PER = re.compile(
    r"(?:/|\bper|\bpor(?: cada)?|\bcada|\bx) ?(10{1,3}|cien|ciento|hundred|mil|millar|thousand)\b(?! ?\+)"
)
_SIZES = {"cien": 100, "ciento": 100, "hundred": 100, "mil": 1000, "millar": 1000, "thousand": 1000}
_UNTAXED = re.compile(
    r"(?:\b(?:sin|s/|excl|excluding|ex|before|without|antes de)|\+) ?(?:iva|vat|tax|impuestos)\b|\biva "
    r"(?:no incluido|excluido)"
)
_TAXED = re.compile(
    r"\b(?:con|c/|incl?|including|includes?|incluyen?)(?: el)? ?(?:iva|vat|tax)\b|\b(?:iva|vat|tax) incl"
)
_FROM = re.compile(
    rf"(?:\b(?:desde|from|a partir de|min|qty|cant|cantidad|break)|>=|≥|\+) ?{_COUNT}(?: ?(?:-|a|to) ?[0-9]+)?"
    rf"|{_COUNT}(?: ?{_PIECES})? ?(?:\+|o mas|or more|and up|(?:-|a|to) ?[0-9]+)|(?:>|\bmas de|\bover) ?{_COUNT}"
)
_UP_TO = re.compile(r"(?:\bhasta|\bup to|<=?|≤) ?[0-9]+")
_AT = re.compile(rf"{_COUNT} ?{_PIECES}\b")
_PRICE_WORDS = frozenset({"precio", "precios", "price", "prices", "pvp", "pvr", "tarifa", "rrp", "msrp", "list"})
_BESIDE_PRICE = re.compile(
    rf"{_PIECES}|lista|unitario|unit|venta|sales?|sell|selling|retail|base|nuevo|nueva|new|actual|current|each"
    r"|ea|per|por"
    r"|de|al|en|in|publico|recomendado|recommended|standard|general|vigente|qty|cant|cantidad|p|c"
)
_MONEY = re.compile(
    r"\b(?:precios?|prices?|pvp[0-9]?|pvd|tarifa|coste?|costos?|net[oa]?|importe|amount|dto|descuento|discount)\b"
)
_NUMBER = r"(?:n|no|nr|num|numero|number|code|cod|codigo|ref|referencia|reference|id)"
_MAKER = (
    r"(?:fabricante|fab|fabr|proveedor|prov|manufacturer|manufacturers|mfr|mfg|maker|makers|supplier|vendor|catalogo)"
)
_OWN = r"(?:articulo|art|item|sku|intern[oa]|internal|propi[oa]|own|our|nuestr[oa]|erp|stock)"
_PATTERNS = {
    Kind.CODE: rf"(?:{_NUMBER} )?{_MAKER} (?:part )?{_NUMBER}|{_NUMBER} {_MAKER}|mpn|order (?:code|{_NUMBER})",
    Kind.ITEM: rf"(?:{_NUMBER} )?{_OWN}(?: {_OWN})?(?: {_NUMBER})?",
    Kind.EITHER_CODE: (
        r"(?:(?:part|product) )?(?:code|cod|codigo|ref|referencia|reference)(?: producto| pieza)?|part"
        rf"(?: {_NUMBER})?|p n|pn|modelo?"
    ),
    Kind.PER: r"price (?:unit|per|basis|qty|quantity)|(?:unidad|ud|uds|base|cantidad) precio|precio por|per|por|up",
    Kind.LEAST: (
        r"(?:(?:cantidad|cant|qty|quantity|unidades|uds|pedido|order) )?(?:min|minim[oa]|minimum|desde|from"
        r"|a partir)(?: (?:order )?(?:cantidad|cant|qty|quantity|unidades|uds))?|moq|escalado|tramo|(?:qty "
        r"|quantity |price )?break(?: qty| quantity)?|(?:cantidad|cant|ctd) escala|scale (?:qty|quantity)"
    ),
    Kind.QUANTITY: r"cantidad|cant|qty|quantity|unidades|uds",
    Kind.UNIT: r"unit|unidad|ud|um|u m|uom|unidad medida",
    Kind.CURRENCY: r"currency|curr|crcy|moneda|mon|divisa",
    Kind.STOCK: (
        r"(?:(?:qty|quantity|cantidad|uds|unidades|free|available) )?(?:in |en )?(?:stock|existencias?|exist"
        r"|disponibles?|available|on hand|a mano|inventory|inventario)(?: (?:actual|disponible|real|total|qty|quantity"
        r"|level|uds|pcs|unidades|almacen))?"
    ),
    Kind.LEAD_TIME: (
        r"(?:plazo(?: entrega)?|(?:tiempo |dias )?entrega|lead ?time|delivery(?: time)?)(?: (?:en|in))?(?: "
        r"(?:dias|days|semanas|weeks|horas|hours|h))?"
    ),
}
_COMMON = ("eur", "usd", "gbp", "chf")
_TIME_UNIT = re.compile(r"\b(?:d[ií]as|days|semanas|weeks|horas|hours|h)\b", re.IGNORECASE)


def _plain(text: str) -> str:
    """In lower case, with no accents, points, brackets or thousands separators."""
    text = unicodedata.normalize("NFKD", text.casefold().replace("º", " ").replace("°", " ").replace("–", "-"))
    text = re.sub(r"[\u0300-\u036f'’]|(?<=[0-9])[., ](?=[0-9]{3}\b)|(?<=\b[a-z])\.(?=[a-z]\b)", "", text)
    return " ".join(re.sub(r"[._:,*#()\[\]]", " ", text).split())


@lru_cache(maxsize=1024)
def read_heading(heading: str) -> Heading:
    """
    >>> [read_heading(text).kind.name for text in ("P.V.P. 2027 (€)", "Precio coste", "Nº de artículo", "Stock mínimo")]
    ['PRICE', 'OTHER_PRICE', 'ITEM', 'UNKNOWN']
    >>> [read_heading(text).quantity for text in ("PVP desde 10", "1.000+", "50-99 uds", "> 10", "Dto. desde 10")]
    [10, 1000, 50, 11, None]
    """
    if own := re.fullmatch(rf"unit_price_from_{_COUNT}", heading):
        return Heading(Kind.BREAK, int(own[1]))
    text = _plain(heading) if len(heading) <= _LONGEST else ""
    words = " ".join(word for word in re.split(r"[ /-]+", text) if word not in ("de", "del", "of", ""))
    kinds = [kind for kind, pattern in _PATTERNS.items() if re.fullmatch(pattern, words)]
    return Heading(kinds[-1]) if kinds else _price_heading(text)


def _price_heading(text: str) -> Heading:
    rest, quantity, kind = _PER.sub(" ", _YEAR.sub(" ", _UNTAXED.sub(" ", text))), None, Kind.PRICE
    if found := _FROM.search(rest):
        quantity, kind = int(found[1] or found[2]) if found[3] is None else int(found[3]) + 1, Kind.BREAK
    elif found := _UP_TO.search(rest):
        quantity, kind = 1, Kind.BREAK
    elif found := _AT.search(rest):
        quantity, kind = int(found[1]), Kind.PRICE_AT
    words = re.findall(r"[^\s/-]+", re.sub(r"[€$£]", r" \g<0> ", rest.replace(found[0], " ") if found else rest))
    is_named = any(word in _PRICE_WORDS or currencies_named(word) for word in words) or "unitario" in words
    is_known = all(word in _PRICE_WORDS or currencies_named(word) or _BESIDE_PRICE.fullmatch(word) for word in words)
    if is_known and (is_named or found):
        return Heading(Kind.PRICE) if quantity == 1 else Heading(kind, quantity)
    return Heading(Kind.OTHER_PRICE if _MONEY.search(text) else Kind.UNKNOWN)


def pieces_priced(text: str) -> int | None:
    """For how many pieces a heading, title or cell says that prices are.

    >>> [pieces_priced(text) for text in ("€/100", "Precios por millar", "PVP", "Tarifa 01/10/2027")]
    [100, 1000, None, None]
    """
    found = _PER.search(re.sub(r"[0-9]+/[0-9]+/[0-9]+", "", _plain(text)))
    return (_SIZES.get(found[1]) or int(found[1])) if found else None


def says_taxed(text: str) -> bool:
    return bool(_TAXED.search(_UNTAXED.sub(" ", re.sub(r"\b(?:no|not) incl", "", _plain(text)))))


def currency_signs(text: str) -> list[str]:
    """The currencies that a heading or title names. Three letters count in capitals only, as “try” is a word too."""
    words = re.findall(r"(?:US|R)?[€$£¥₹]|[^\W\d_]+", text)
    return [word for word in words if currencies_named(word) and (len(word) != 3 or word.isupper() or word in _COMMON)]


def time_unit(heading: str) -> str:
    return found[0] if (found := _TIME_UNIT.search(heading)) else ""
