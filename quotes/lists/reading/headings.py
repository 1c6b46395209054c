"""What buyers call the columns of a list, in English and Spanish."""

import re

from django.db.models import TextChoices
from django.utils.translation import gettext_lazy as _

from catalog.search.text import fold


class Meaning(TextChoices):
    CODE = "code", _("Code")
    QUANTITY = "quantity", _("Quantity")
    DESCRIPTION = "description", _("Description")
    NOTE = "note", _("Note")
    POSITION = "position", _("Item no.")
    BORE = "bore", _("Bore")
    LENGTH = "length", _("Length")
    PRICE = "price", _("Price")
    OTHER = "other", _("Pass over")


ORDER_LINE = ("order line", "linea de pedido")  # in a quote's own spreadsheets
_LONGEST = 60
_MOST_WORDS = 5
_NUMBER = r"(?:n|no|nr|num|numero|number)"
# The first pattern that is found in a heading gives its meaning, so a unit price is a price and not a count of units.
_PATTERNS = {
    Meaning.PRICE: r"precios?|prices?|pvp|p v p|p u|p unit\w*|importe|amount|coste?|costo|eur|euros|usd|neto|tarifa"
    r"|^(?:sub)?total$|dto|descuento|discount",
    Meaning.OTHER: r"stock|existencias?|disponibles?|available|on hand|caja|box|pack|embalaje|envase|minim[ao]|min|moq"
    r"|servidas?|recibidas?|entregadas?|delivered|received|shipped|peso|weight|fecha|date|plazo|lead time"
    r"|^(?:unidad|unit|um|u m|uom|marca|brand|maker|fabricante|proveedor|supplier|verdict|duty)$"
    r"|(?:unidad|unit) (?:de medida|of measure)|pass over|omitir",
    Meaning.BORE: r"agujero|bore|taladro|ø|diam|diametro|diameter|dia|eje|shaft|^d$",
    Meaning.LENGTH: r"longitud|largo|length|long|^l$",
    Meaning.QUANTITY: r"cant|cantidad(?:es)?|ctd|ctdad|cdad|qty|q ty|qnty|qte|quantity|quantities|quant|uds?|unds?|unid"
    rf"|unidades|pcs|pzas?|pieces|piezas|units|menge|^(?:q|count|{_NUMBER} off|a pedir|to order)$",
    Meaning.DESCRIPTION: r"descripcion|description|descr?|descrip|denominacion|designacion|designation|concepto|nombre"
    rf"|name|detalle|texto|text|{'|'.join(ORDER_LINE)}",
    Meaning.NOTE: r"observacion(?:es)?|obs|observ|notas?|notes?|comentarios?|comments?|remarks?",
    Meaning.POSITION: rf"pos|posicion|position|partida|^(?:{_NUMBER} (?:de )?)?(?:item|it|line|linea|lin|orden|row)"
    rf"(?: {_NUMBER})?$|^{_NUMBER}$",
    Meaning.CODE: r"refs?|refa|referencias?|references?|cod|codigos?|codes?|sku|p n|pn|mpn|art|articulos?|articles?"
    r"|parts?|partno|parte|pieza|modelo|model|productos?|products?|material",
}
_COMPILED = {meaning: re.compile(rf"(?<!\w)(?:{pattern})(?!\w)") for meaning, pattern in _PATTERNS.items()}
_SIGNS = str.maketrans({"#": " no ", "€": " eur ", "$": " usd ", "ø": " ø ", "∅": " ø "})
_SECOND_WORD = re.compile(rf"{_NUMBER}|code|agujero|mm|unitario", re.IGNORECASE)


def plain(heading: str) -> str:
    return " ".join(re.findall(r"[^\W_]+", fold(heading[:_LONGEST]).translate(_SIGNS)))


def meaning_of(heading: str) -> Meaning | None:
    """
    >>> [str(meaning_of(one)) for one in ("Cant.", "Part no.", "Ø agujero", "Unit price", "Uds/caja", "Nº", "Junta")]
    ['quantity', 'code', 'bore', 'price', 'other', 'position', 'None']
    """
    words = plain(heading)
    if len(heading) > _LONGEST or len(words.split()) > _MOST_WORDS:
        return None
    return next((meaning for meaning, pattern in _COMPILED.items() if pattern.search(words)), None)


def spaced(text: str) -> list[str]:
    """The headings of a line that has only spaces between them. Empty if any word is none.

    >>> spaced("Pos Part no. Qty"), spaced("Parts for Monday")
    (['Pos', 'Part no.', 'Qty'], [])
    """
    found: list[str] = []
    for word in re.sub(r"(?i)\border (?=code)|\bunit (?=price)", "", text[: 3 * _LONGEST]).split():
        if found and _SECOND_WORD.fullmatch(plain(word)) and meaning_of(f"{found[-1]} {word}") == meaning_of(found[-1]):
            found[-1] += f" {word}"
        elif meaning_of(word) and not any(map(str.isdigit, word)):
            found.append(word)
        else:
            return []
    return found
