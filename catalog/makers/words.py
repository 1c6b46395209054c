"""The words by which makers head their tables and columns, in English and Spanish."""

import re
import unicodedata

from catalog.terms import Form, Hub, Role


def plain(text: str) -> str:
    """A text in lower case and without accents.

    >>> plain("Ángulo  máx. 45º")
    'angulo max. 45°'
    """
    letters = unicodedata.normalize("NFD", text.replace("º", "°").replace("_", " ").lower())
    return " ".join("".join(letter for letter in letters if not unicodedata.combining(letter)).split())


class Words:
    """Finds any of some words at the start of a word, whatever the text's case and accents."""

    def __init__(self, pattern: str) -> None:
        self._pattern = re.compile(rf"(?<![a-z])(?:{pattern})")

    def __call__(self, *texts: str) -> bool:
        return any(self._pattern.search(plain(text)) for text in texts)


CODE = Words(r"ref|cod|part\b|pieza|p/?n\b|model|item|art\b|articul|article|order|pedido|sku|designa|denomina|catalog")
SIZE = Words(r"size|tamano|talla|medida\b|type\b|tipo\b|joint\b|junta\b")
PRICE = Words(r"price|precio|pvp|p\.v\.p|tarifa|cost|eur\b|usd\b|€|\$|stock|existencias|discount|descuento|dto|ean\b")
ANGLE = Words(r"ang(?:le|ul|\b)|β|α|beta|grados|degrees|deflection|inclinaci")
SPEED = Words(r"speed|veloc|vel\b|rpm|r\.p\.m|revol|min-1|min⁻¹|1/min|r/min|giro")
LIFE = Words(r"life|vida|duraci|hours|horas|lh\b")
FACTOR = Words(r"factor|coef|correc|multipl|[kfd]$")
TORQUE = Words(r"torque|par(?:es)?\b|moment|rating|capaci|m[td]\b")
POWER = Words(r"power|potencia")
MOST = Words(r"max|up to|hasta|limit|exceed|super(?:ar|e)|sobrepas|above|por encima|top\b|≤|<")
LEAST = Words(r"min(?:im|\.|\b(?![-⁻]))|lowest|desde|from|down to")
STAINLESS = Words(r"stainless|inox")
# What makes joints of one size differ in strength.
MATERIALS = {
    "stainless": STAINLESS,
    "plastic": Words(r"plastic|acetal|n[yi]lon|nailon|pom\b|delrin|pol[iy](?:mer|amid|acet)"),
    "bronze": Words(r"bron[zc]e|brass|laton"),
    "light alloy": Words(r"alumin|zinc alloy|zamak"),
}
BREAKING = Words(r"break|rotura|ultimate|static|estatic")
LESS = Words(r"reduc|less|lower|derat|de-rat|lose|loss|menos|menor|inferior|disminu|pierd|rest[ae]")
PART_TIME = Words(r"intermit|short (?:period|time)|(?:corta|breve) duracion|periodos (?:cortos|breves)")
AMONG_OTHERS = Words(r"(?:and|or|y|e|o|also|tambien|request|pedido|demanda)\b|&")
QUICK_RELEASE = Words(r"quick|(?:cambio|cierre|acoplamiento|enganche) rapido")
OTHER_GOODS = Words(r"fuelle|funda|covers?\b|boots?\b|gaiter|bellow|recambio|repuesto|spare|accesorio|accessor")
NEEDLE = Words(r"needle|agujas?\b")
PLAIN = Words(
    r"(?:plain|sliding|friction|sleeve)[ -]bearing|pin (?:and|&) block|bushing|bearings?\W+plain"
    r"|cojinetes?\W+(?:de )?(?:liso|friccion|desliza)|casquillo"
)
BEARING = Words(r"bearing|cojinete|rodamiento")
GRADES = {
    "heavy": Words(r"heavy|reinforced|pesad|reforzad"),
    "light": Words(r"light|liger|econom"),
    "unhardened": Words(r"unhardened|sin templ|no templ"),
    "needle": NEEDLE,
    "plain": PLAIN,
}

_FORMS = {
    Form.SHAFT: Words(
        r"telesc|extensib|transmision(?:es)? cardan|transmisiones|shafts\b|(?:drive|cardan) ?shaft|arbol"
    ),
    Form.DOUBLE: Words(r"double|doble"),
    Form.SINGLE: Words(r"single|simple|sencill"),
}
_HUBS = {
    Hub.ROUND: Words(r"(?:without|no|sin) (?:key|chavet)"),
    Hub.KEYED: Words(r"key|chavet"),
    Hub.SQUARE: Words(r"square|cuadr|□"),
    Hub.HEXAGON: Words(r"hex"),
    Hub.FLANGE: Words(r"flange|brida"),
}
_ROUND = Words(r"round|redond|lis[oa]|plain|cilindr|bored\b")

# The first that matches a heading is its role.
ROLES: tuple[tuple[Role, Words], ...] = (
    (Role.WEIGHT, Words(r"weight|peso|mas[as]\b|wt\b")),
    # A static torque may be where the joint breaks, so it is never taken for one that it may carry.
    (Role.BREAKING_TORQUE, BREAKING),
    (Role.MAX_TORQUE, TORQUE),
    (Role.MAX_ANGLE, ANGLE),
    (Role.MAX_SPEED, Words(r"speed|veloc|rpm|n ?max")),
    (Role.TUBE, Words(r"tub[eo]")),
    (Role.SPLINE, Words(r"spline|estria|perfil|profile")),
    (
        Role.KEYWAY_HEIGHT,
        Words(r"(?:height|altura|depth|prof).*(?:key|chavet)|(?:key|chavet).*(?:height|depth|\bt\d?$)"),
    ),
    (Role.KEYWAY_WIDTH, Words(r"key|chavet")),
    (Role.BORE_DEPTH, Words(r"depth|prof|(?:hub|bore) length|long\S* (?:del? )?(?:cubo|agujero|taladro)")),
    (Role.ACROSS_FLATS, Words(r"across flats|entre ?caras|square|cuadr|hex|□|sw\b|a/f")),
    (Role.BOLT_CIRCLE, Words(r"bolt circle|pcd|circulo de")),
    (Role.FLANGE_DIAMETER, Words(r"flange|brida")),
    (Role.BORE, Words(r"bore|agujero|taladro|int(?:erior|\b)|inner|inside|i\.?d\b")),
    (Role.OPEN_LENGTH, Words(r"extended|extendid|abiert|open\b|l(?:ength|ong\S*)?[ .]*max|max\S* l(?:ength|ong)")),
    (Role.OUTER_DIAMETER, Words(r"outer|outside|ext(?:erior|ernal|\b)|o\.?d\b|hub dia")),
    (Role.TRAVEL, Words(r"travel|stroke|carrera|recorrido|slip\b|slide|extension")),
    (
        Role.CLOSED_LENGTH,
        Words(r"closed|cerrad|compr[ei]|collaps|l(?:ength|ong\S*)?[ .]*min|min\S* l(?:ength|ong)|lz$"),
    ),
    (
        Role.CROSS_SPACING,
        Words(r"between (?:cent|cross)|entre (?:centros|crucetas)|cent(?:re|er) (?:distance|to cent)"),
    ),
    (Role.LENGTH, Words(r"overall|total|(?:length|longitud|largo|long\.?)(?: l\d?)?$")),
)


def forms_named(text: str) -> list[str]:
    return [form.value for form, names in _FORMS.items() if names(text)]


def hub_named(text: str) -> str:
    return next((hub.value for hub, names in _HUBS.items() if names(text)), Hub.ROUND.value if _ROUND(text) else "")
