"""What buyers ask a seller of joints for, and the catalogue may not have: neighbouring products, and other makers.

Nothing here says that a kind is absent. Titles and makers' names are read with the same phrases as queries, so a
kind is absent only while no series names it.
"""

import functools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from django.utils.functional import Promise
from django.utils.translation import gettext_lazy as _

from catalog.search import text
from catalog.search.text import Word
from catalog.search.vocabulary import NEGATIONS

_LONGEST_PHRASE = 5
_JOINTS = ("form:single", "form:double", "form:shaft")
_SPLINES = ("form:spline_shaft", "form:spline_hub")
_NOTHING_UNDER = _("The catalogue has nothing under “%(typed)s”.")


@dataclass(frozen=True, eq=False)
class Kind:
    key: str  # in the index
    phrases: str
    absent: str | Promise  # may quote what was typed, as %(typed)s
    nearest: tuple[str, ...] = ()  # index keys
    advice: str | Promise = ""


PTO = Kind(
    "kind:pto",
    "pto, p t o, pto shaft, pto drive shaft, pto driveshaft, pto yoke, power take off, power takeoff, tdf, t d f, "
    "toma de fuerza, toma fuerza, tomafuerza, toma de potencia, eje de toma de fuerza, tractor, agricultural, agrícola",
    _("The catalogue has no PTO shafts."),
    ("is:sliding",),
    _("Nearest are the telescopic shafts, which are made for machines and not for a tractor's power take-off."),
)
CROSS = Kind(
    "kind:cross",
    "loose cross, spare cross, replacement cross, cross kit, cross and bearing, cross bearing, cross assembly, "
    "journal cross, joint cross, spider kit, joint spider, joint kit, repair kit, bearing cap, bearing cup, trunnion, "
    "cruceta suelta, cruceta de repuesto, cruceta de recambio, repuesto cruceta, recambio cruceta, "
    "repuesto de cruceta, recambio de cruceta, kit de cruceta, kit cruceta, kit de reparación, dado de cruceta, "
    "dado cardán, dado de cardán",
    _("The catalogue has no loose crosses."),
    ("bearing:needle",),
    _("Nearest are complete joints with needle bearings. Their crosses are not known to fit your yokes."),
)
WHOLE_JOINTS = _("These are complete joints.")
INVOLUTE = Kind(
    "kind:involute",
    "involute, evolvente, envolvente, din 5480, din5480, din 5482, din5482, iso 4156, ansi b92, ansi b92.1",
    _("The catalogue has no shafts or hubs with involute splines."),
    _SPLINES,
    _("Nearest are the straight-sided splines, which do not mate with them."),
)
INCH_SPLINE = Kind(
    "kind:inch_spline",
    "sae spline, spline sae, inch spline, imperial spline, estriado sae, estriado en pulgadas, sae j499",
    _("The catalogue has no inch spline of that size."),
    _SPLINES,
    _("Nearest are the metric splines, which do not mate with inch ones."),
)
_NEIGHBOURS = (
    PTO,
    CROSS,
    INVOLUTE,
    INCH_SPLINE,
    Kind(
        "kind:yoke",
        "slip yoke, weld yoke, end yoke, tube yoke, loose yoke, spare yoke, replacement yoke, horquilla suelta, "
        "horquilla deslizante, horquilla para soldar, horquilla de repuesto, horquilla de recambio",
        _NOTHING_UNDER,
        _JOINTS,
    ),
    Kind(
        "kind:key_stock",
        "keystock, key stock, key steel, barra de chaveta, chaveta en barra",
        _NOTHING_UNDER,
        ("form:parallel_key",),
    ),
    Kind(
        "kind:constant_velocity",
        "constant velocity, constant velocity joint, cv, c v joint, cv joint, cv axle, cv shaft, cvj, homokinetic, "
        "homocinética, homocinético, junta homocinética, velocidad constante, rzeppa, birfield, tripod, tripode, "
        "triceta, tulipa, palier, semieje, half shaft, halfshaft",
        _("The catalogue has no constant-velocity joints."),
        ("form:double",),
        _("Nearest are the double joints, which turn evenly when both halves bend alike and in one plane."),
    ),
    *(
        Kind(
            f"kind:{name}_coupling",
            phrases,
            _("The catalogue has no couplings of the kind “%(typed)s”."),
            ("form:single", "form:double"),
            _("Nearest are the universal joints, which take an angle but damp no shocks."),
        )
        for name, phrases in {
            "jaw": "jaw, jaw coupling, claw coupling, spider coupling, coupling spider, acoplamiento de garras, "
            "acoplamiento de mordazas, acoplamiento de estrella, acoplamiento estrella, rotex",
            "elastic": "flexible coupling, flex coupling, elastic coupling, elastomer coupling, rubber coupling, "
            "tyre coupling, tire coupling, rag joint, giubo, guibo, flector, acoplamiento elástico, "
            "acoplamiento flexible, acople flexible, acople elástico, junta elástica",
            "oldham": "oldham, oldham coupling, acoplamiento oldham",
            "beam": "beam coupling, helical coupling, acoplamiento helicoidal",
            "bellows": "bellows coupling, acoplamiento de fuelle",
            "disc": "disc coupling, disk coupling, acoplamiento de láminas, acoplamiento de discos",
            "gear": "gear coupling, acoplamiento de dientes, acoplamiento dentado, acoplamiento de engranajes",
            "grid": "grid coupling, acoplamiento de rejilla",
            "chain": "chain coupling, acoplamiento de cadena",
            "rigid": "rigid coupling, acoplamiento rígido",
            "fluid": "fluid coupling, acoplamiento hidráulico",
        }.items()
    ),
)
# A query that also names a family of ours only mentions these: "key for a pulley".
PRODUCTS = tuple(
    Kind(f"kind:{phrases.partition(',')[0]}", phrases, _NOTHING_UNDER)
    for phrases in (
        (
            "ball bearing, rodamiento de bolas, tapered roller bearing, rodamiento cónico",
            "pillow block, plummer block, chumacera, soporte de rodamiento",
            "centre bearing, center bearing, carrier bearing, soporte central",
            "torque limiter, limitador de par",
            "clutch, embrague",
            "freewheel, rueda libre",
            "flexible shaft, eje flexible",
            "gearbox, gear box, reducer, reductor, reductora",
            "gear, engranaje",
            "sprocket, pinion, piñón",
            "pulley, sheave, polea",
            "belt, correa",
            "chain, cadena",
            "o ring, oring, junta tórica, tórica",
            "gasket, junta de culata, junta plana",
            "oil seal, retén",
            "expansion joint, junta de dilatación",
            "rotary union, junta rotativa",
            "taper lock, taper bush, casquillo cónico",
            "split pin, cotter pin, roll pin, dowel, pasador",
            "grease nipple, grease fitting, zerk, engrasador",
        )
    )
)
MAKERS = tuple(
    Kind(
        f"kind:{text.fold(name)}",
        name,
        _("The catalogue has no parts by %(typed)s, and no list of their equivalents."),
        _JOINTS,
        _("Another maker's joint may replace yours: compare the measurements and the torque."),
    )
    for name in (  # noqa: SIM905
        "spicer, hardy spicer, dana, gkn, walterscheid, bondioli, bondioli pavesi, pavesi, lovejoy, belden, ruland, "
        "elbe, neapco, weasler, meritor, rockwell, moog, gmb, gwb, voith, welte, huco, ktr, curtis, boston gear, "
        "apex, eurocardan, benzi, binacchi, aemco, maina, lenze, mädler, maedler, misumi, norelem, ganter, "
        "elesa, mcmaster, skf, ina, fag, nsk, ntn, koyo, timken, rexnord, flender, löbro, borgeson, igus, aurora"
    ).split(", ")
)

KINDS = {kind.key: kind for kind in (*_NEIGHBOURS, *PRODUCTS, *MAKERS)}
ROLLING_BEARING = KINDS["kind:ball bearing"]
_BY_PHRASE = {tuple(text.stems(phrase)): kind for kind in KINDS.values() for phrase in kind.phrases.split(", ")}
_FIRST_WORDS = {phrase[0] for phrase in _BY_PHRASE}
# The long names that a slip may be corrected to.
SPELLINGS = {
    text.fold(word): word
    for kind in (*_NEIGHBOURS, *MAKERS)
    for word in kind.phrases.split(", ")
    if word.isalpha() and len(word) >= 6
}
WORDS = {stem for phrase in _BY_PHRASE for stem in phrase}

# Each of these means a loose cross to some buyers, and the whole joint to others.
CROSS_WORDS = frozenset(text.stems("cross cruceta cruz spider"))
JOINT_WORDS = frozenset(text.stems("joint junta"))
# The trade's series of crosses, which buyers give without a maker.
CROSS_SERIES = frozenset("1210 1280 1310 1330 1350 1410 1480 1550 1610 1710 1760 1810 1880 7260 7290".split())  # noqa: SIM905


def merged(words: Sequence[Word]) -> Iterator[Word]:
    """Yield the words, with each phrase that names a kind as one word whose plain form is the kind's key."""
    stems, start = tuple(text.stem(word.plain) for word in words), 0
    while start < len(words):
        ends = range(min(start + _LONGEST_PHRASE, len(words)), start, -1) if stems[start] in _FIRST_WORDS else ()
        end = next((end for end in ends if stems[start:end] in _BY_PHRASE), None)
        if end is None:
            yield words[start]
        else:
            yield Word(" ".join(word.typed for word in words[start:end]), _BY_PHRASE[stems[start:end]].key)
        start = end or start + 1


@functools.lru_cache(maxsize=1024)
def named_in(title: str) -> list[str]:
    """The keys of the kinds that a title or a name says its parts are.

    >>> named_in("PTO shafts"), named_in("Crucetas"), named_in("Cross joints"), named_in("Joints without a cross kit")
    (['kind:pto'], ['kind:cross'], [], [])
    """
    words = text.words(title)
    words = words[: next((at for at, word in enumerate(words) if word.plain in NEGATIONS), None)]
    stems = {text.stem(word.plain) for word in words}
    keys = [word.plain for word in merged(words) if word.plain in KINDS]
    return [*keys, CROSS.key] if stems & CROSS_WORDS and not stems & JOINT_WORDS else keys
