"""The trade's words in English and Spanish, and what each stands for in the index.

No series is named here: names, makers, materials and variants come from the catalogue. Write words in the
singular; case and accents do not matter.
"""

from collections.abc import Mapping
from typing import TypeVar

from catalog.search.text import fold, stems

Meaning = TypeVar("Meaning")

_JOINTS = "form:single form:double form:shaft"

# Index keys, the likeliest first, and the words that ask for any of them.
_SYNONYMS = {
    _JOINTS: "cardán, universal joint, u joint, ujoint, uj, universal, junta universal, junta cardán, cardan joint, "
    "junta de cardán, hooke joint, gimbal, coupling, coupler, acoplamiento, acople, nudo, yoke, horquilla",
    f"{_JOINTS} joint": "joint, junta, articulación, unión",
    f"kind:cross cross {_JOINTS}": "cruceta, cruz, spider, cross",
    f"cross {_JOINTS} joint": "cross joint, junta de cruceta",
    "form:single": "single, simple, sencilla, sencillo",
    "form:double": "double, doble, twin",
    "form:shaft": "drive shaft, driveshaft, cardan shaft, propshaft, propeller shaft, prop shaft, transmisión, "
    "eje cardán, árbol cardán, eje de transmisión, árbol de transmisión, barra cardán",
    "form:cover": "cover, boot, gaiter, bellows, fuelle, funda, guardapolvo, protector, protección, "
    "joint cover, joint boot, dust cover, manguito protector, manguito de protección",
    "form:spline_shaft": "spline shaft, splined shaft, spline bar, eje estriado, eje nervado, eje acanalado, "
    "eje ranurado, barra estriada",
    "form:spline_hub": "spline hub, splined hub, spline bush, splined bush, casquillo estriado, casquillo nervado, "
    "casquillo brochado, cubo estriado, manguito estriado",
    "form:spline_shaft form:spline_hub is:splined": "spline, splined, estriado, estriada, nervado, acanalado, brochado",
    "form:rod_end form:ball_joint form:spherical_bearing": "rótula",
    "form:rod_end": "rod end, rodend, rod end bearing, rose joint, heim joint, uniball, cabeza de rótula, "
    "cabeza de articulación, terminal de rótula, terminal",
    "form:ball_joint": "ball joint, balljoint, rótula de bola, articulación de bola, articulación angular",
    "form:spherical_bearing": "spherical, spherical bearing, spherical plain bearing, rótula esférica, rótula radial, "
    "esférica, esférico, cojinete esférico, rodamiento esférico",
    "form:circlip": "circlip, snap ring, retaining ring, ring, seeger, anillo, anillo elástico, anillo de seguridad, "
    "anillo de retención, arandela, elástico, elástica, grupilla",
    "form:circlip clip": "clip",
    "e": "e clip, eclip, e ring, retaining washer, arandela de seguridad, arandela de retención",
    "form:parallel_key form:woodruff_key": "key, chaveta, cuña",
    "form:parallel_key": "parallel key, feather key, machine key, chaveta paralela, chaveta plana, paralela, lengüeta",
    "form:woodruff_key": "woodruff, half moon, media luna, medialuna, chaveta de disco, semicircular",
    "hub:round round": "round, redondo, redonda, cilíndrico, liso, plain bore",
    "hub:keyed": "keyed, cuñero, keyway, keyseat, with key, chavetero, con chaveta",
    "hub:square square": "square, cuadrado, cuadrada",
    "hub:hexagon": "hexagon, hexagonal, hex, hexágono, exagonal",
    "hub:flange flanged": "flanged, flange, brida, embridado, plato",
    "hub:flats": "flats, two flats, plano",
    "hub:serrated": "serrated, serration, dentado, dentada, moleteado",
    "is:stainless": "stainless, stainless steel, ss, inox, inoxidable, acero inoxidable, acero inox",
    "is:quick": "quick release, quick, rápido, rápida, cambio rápido, cierre rápido, acoplamiento rápido, "
    "enganche rápido, desmontaje rápido",
    "is:sliding": "telescopic, telescoping, extensible, extendable, sliding, telescópico, telescópica, "
    "telescopic shaft, extensible shaft, sliding shaft, eje telescópico, eje extensible",
    "is:internal female": "internal, inner, inside, interior, interno, interna",
    "is:external male": "external, outer, outside, exterior, externo, externa",
    "bearing:needle": "needle, needle bearing, needle roller, aguja, rodamiento de agujas, cojinete de agujas",
    "bearing:plain": "plain bearing, friction bearing, cojinete liso, fricción, deslizamiento",
    "bearing": "rodamiento, cojinete",
    "left": "left hand, left handed, lefthand, lh, izquierda, izquierdo, mano izquierda",
    "right": "right hand, right handed, righthand, rh, derecha, derecho, mano derecha",
    "female": "hembra",
    "male": "macho",
    "steel": "acero",
    "bronze": "bronce",
    "rubber": "goma, caucho",
    "zinc": "cincado, zincado, galvanised, galvanized, galvanizado",
    "painted": "pintado, pintada",
    "screw": "tornillo, bolt",
    "clamp": "abrazadera, apriete",
    "welding": "weld, weld on, soldar, soldable",
    "fixed": "fijo, fija, longitud fija, fixed length",
    "short": "corto, corta",
    "special": "especial",
    "sleeve": "bush, bushing, casquillo",
    "sleeve form:cover": "manguito",
    "hub": "cubo, moyú",
    "spring": "muelle, resorte",
    "straight": "recta, recto, axial",
    "angle": "angular, ángulo, acodada",
    "ball": "bola",
    "safety": "seguridad, seguro",
}

# Words that say what the number beside them measures.
_MEASURES = {
    "bore": "bore, hole, housing, id, bore diameter, inner diameter, inside diameter, agujero, taladro, orificio, "
    "alojamiento, diámetro interior",
    "shaft": "shaft, axle, shaft diameter, eje, árbol",
    "diameter": "diameter, dia, ø, diámetro",
    "outside": "od, outer diameter, outside diameter, diámetro exterior",
    "length": "length, long, longitud, largo, larga",
    "width": "width, wide, thickness, thick, ancho, anchura, espesor",
    "height": "height, high, alto, altura",
    "flange": "flange, brida, plato",
    "thread": "thread, rosca, métrica",
    "teeth": "teeth, tooth, diente, estría",
}


def _listed(text: str) -> list[str]:
    return text.split(", ")


def _by_phrase(entries: Mapping[Meaning, str]) -> dict[str, Meaning]:
    return {" ".join(stems(phrase)): meaning for meaning, phrases in entries.items() for phrase in _listed(phrases)}


def _keys(text: str) -> tuple[str, ...]:
    return tuple(key if ":" in key else stems(key)[0] for key in text.split())


SYNONYMS = _by_phrase({_keys(keys): phrases for keys, phrases in _SYNONYMS.items()})
MEASURES = _by_phrase(_MEASURES)

# After one of these, "A" and "AL" are names and not articles.
LABELS = frozenset(_listed("type, tipo, form, forma, series, serie, model, modelo"))
FILLERS = LABELS | frozenset(
    _listed(
        "a, an, the, for, of, to, with, and, in, on, by, i, need, want, fit, fits, size, mm, code, part, at, "
        "looking, please, price, buy, my, that, quiero, precio, comprar, hola, mi, que, "
        "al, el, la, los, las, un, una, de, del, para, por, con, y, en, necesito, busco, tamano, medida, codigo, ref"
    )
)
NEGATIONS = frozenset(_listed("without, sin"))

# Each word as it is written, by its folded form: what a slip can be corrected to.
SPELLINGS = {
    fold(word): word
    for phrases in (*_SYNONYMS.values(), *_MEASURES.values(), *NEGATIONS)
    for word in phrases.replace(",", "").split()
}
