"""Reading a query as terms, each of which a part must match."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace

from catalog import bitsets
from catalog.bitsets import Bits, union
from catalog.search import kinds, sizes, spelling, text
from catalog.search.features import BEST, FAIR, GOOD, REMOTE, WEAK
from catalog.search.index import Index, Tier
from catalog.search.text import Profile, Word
from catalog.search.vocabulary import FILLERS, LABELS, MEASURES, NEGATIONS, SYNONYMS
from catalog.values.reading import Reading
from catalog.values.units import MM_PER_INCH

_LONGEST_PHRASE = 4
_SHAFT_MEASURES = ("bore", "shaft", "diameter")
_LARGEST_SHAFT_MM = sizes.LARGEST_INCH_SHAFT * MM_PER_INCH
_SPLINE_KEYS = {"is:splined", "form:spline_shaft", "form:spline_hub"}
_GLUED = re.compile(r"([^\W\d]{3,})(\d.*)|(\d[\d.,×]*)([^\W\d]{3,})")


@dataclass(frozen=True)
class Term:
    at: tuple[int, ...]  # the query's words that it was read from; a number comes last
    tiers: list[Tier]
    keys: set[str] = field(default_factory=set)
    measure: str = ""
    number: float | None = None
    is_inch: bool = False
    is_bored: bool = False  # it matches joints that are bored to order for this shaft
    is_reached: bool = False  # it matches telescopic shafts that slide to this length

    @property
    def forms(self) -> set[str]:
        """The families that it names."""
        return {key.removeprefix("form:") for key in self.keys if key.startswith("form:")}

    @property
    def is_spline(self) -> bool:
        return not self.keys.isdisjoint(_SPLINE_KEYS)

    def among(self, places: Bits) -> Bits:
        return places & union(matching for _cost, matching in self.tiers)


def split(index: Index, query: str) -> list[Word]:
    """The words of a query, with a name and a number that were run together taken apart."""
    words = [piece for word in sizes.words(query, index.spline_sizes) for piece in _unglued(index, word)]
    return _with_inch_splines(_with_two_bores(list(kinds.merged(words))))


def _with_two_bores(words: list[Word]) -> list[Word]:
    """Beside a joint, two like sizes in inches are its two bores: “u-joint 1/2 x 3/4”."""
    pairs = {word: sizes.pair_mm(word) for word in words if word.plain == sizes.UNMATCHABLE and not word.value}
    if not pairs or not any("form:single" in SYNONYMS.get(text.stem(word.plain), ()) for word in words):
        return words
    if any(text.stem(word.plain) in kinds.CROSS_WORDS for word in words):
        return words
    parted = []
    for word in words:
        pair = None if word.value else pairs.get(word)
        parted += sizes.inch_words(word) if pair and max(pair) <= 2 * min(pair) else [word]
    return parted


def _with_inch_splines(words: list[Word]) -> list[Word]:
    """Beside a spline, a shaft's size in inches is the spline's, and no bore."""
    if not any(map(sizes.is_inch, words)) or not any(map(_names_spline, words)):
        return words
    return [
        Word(word.typed, sizes.UNMATCHABLE, Profile(major_mm=float(word.plain), is_inch=True))
        if sizes.is_inch(word) and float(word.plain) < _LARGEST_SHAFT_MM
        else word
        for word in words
    ]


def _names_spline(word: Word) -> bool:
    return isinstance(word.value, Profile) or "is:splined" in SYNONYMS.get(text.stem(word.plain), ())


def _unglued(index: Index, word: Word) -> list[Word]:
    if re.fullmatch(r"d\d\d+", word.plain) and word.plain not in index.phrases and not index.codes.begun(word.plain):
        return [Word(word.typed[0], "ø"), Word(word.typed[1:], word.plain[1:])]
    glued = _GLUED.fullmatch(word.typed)
    if not glued or word.value or word.plain in index.phrases or index.codes.headed(word.plain):
        return [word]
    is_name = text.fold(glued[1] or glued[4]) in index.spellings
    return text.words(" ".join(filter(None, glued.groups()))) if is_name else [word]


def read(index: Index, words: Sequence[Word]) -> list[Term]:
    terms = _with_travel(index, words, _with_measures(index, list(_phrases(index, words))))
    return list(_with_negations(index, words, terms))


def ranked(index: Index, terms: Sequence[Term]) -> list[int]:
    """The parts that match every term: the cheapest first, and equals in the order of the catalogue."""
    by_cost = {0: index.everything} if terms else {}
    for term in terms:
        by_cost = _narrowed(by_cost, term)
    return [place for cost in sorted(by_cost) for place in bitsets.places(by_cost[cost])]


def _narrowed(by_cost: dict[int, Bits], term: Term) -> dict[int, Bits]:
    """Keep the parts that match a term, adding to each one's cost that of its cheapest tier."""
    narrowed: dict[int, Bits] = {}
    seen = 0
    for extra in sorted({extra for extra, _matching in term.tiers}):
        matching = union(places for cost, places in term.tiers if cost == extra) & ~seen
        seen |= matching
        for cost, places in by_cost.items():
            if fresh := places & matching:
                narrowed[cost + extra] = narrowed.get(cost + extra, 0) | fresh
    return narrowed


def _phrases(index: Index, words: Sequence[Word]) -> Iterator[Term]:
    stems = [text.stem(word.plain) for word in words]
    start = 0
    while start < len(words):
        if term := _phrase(index, stems, start) or _word(index, words, start):
            yield term
        start = term.at[-1] + 1 if term else start + 1


def _phrase(index: Index, stems: list[str], start: int) -> Term | None:
    """The longest phrase of several words from here. One that ends the query may be half typed."""
    for end in range(min(start + _LONGEST_PHRASE, len(stems)), start + 1, -1):
        phrase, at = " ".join(stems[start:end]), tuple(range(start, end))
        if phrase in index.phrases:
            return _meaning(index, at, phrase)
        is_open = end == len(stems) and (len(stems[-1]) <= 2 or stems[-1] not in index.phrases)
        if is_open and stems[-1] not in FILLERS and (endings := _completed(index, at, phrase)).tiers:
            # The last word may as well begin a phrase of its own: "junta c" could be "junta cuadrada".
            return endings if end - start > 2 or stems[start] not in index.phrases else None
    return None


def _word(index: Index, words: Sequence[Word], at: int) -> Term | None:
    plain, is_last = words[at].plain, at == len(words) - 1
    if plain in NEGATIONS or (len(words) > 1 and _is_filler(index, words, at)):
        return None
    if words[at].value or plain == sizes.UNMATCHABLE or plain in kinds.KINDS:
        return _figure_or_kind(index, words[at], (at,))
    number = text.size(plain)
    term = _meaning(index, (at,), text.stem(plain)) if number is None else number_term(index, (at,), "", number)
    if (pair := text.pair(plain)) and (crosses := _crosses(index, pair)):
        term.tiers.append((BEST, crosses))
    if not term.keys & SYNONYMS.keys() and (heads := index.codes.headed(plain)):
        term.tiers.append((BEST if len(plain) > 2 else WEAK, heads))
    if is_last and (not term.tiers or (len(plain) <= 2 and plain.isalpha() and not _follows_label(index, words, at))):
        term = _half_typed(index, words, term)
    elif not term.tiers and number is None and not plain.isalpha():
        term.tiers.append((WEAK, index.codes.begun(plain)))
    return term


def _figure_or_kind(index: Index, word: Word, at: tuple[int, ...]) -> Term:
    if isinstance(word.value, Profile):
        only_teeth = word.value.teeth and not word.value.major_mm
        toothed = index.tiers(f"teeth={text.by(word.value.teeth or 0)}", FAIR) if only_teeth else []
        return Term(at, [*index.with_spline(word.value), *toothed], {"is:splined"})
    if isinstance(word.value, Reading) and word.plain != sizes.UNMATCHABLE:
        measure = "diameter" if word.value.is_diameter else ""
        return number_term(index, at, measure, float(word.plain), is_inch=sizes.is_inch(word))
    # A code may carry a kind's name, as PTO-40 does.
    heads = index.codes.headed(word.typed) if word.plain in kinds.KINDS else 0
    return Term(at, index.tiers(word.plain) + [(GOOD, heads)] * bool(heads), {word.plain})


def _crosses(index: Index, pair: tuple[float, float]) -> Bits:
    """The loose crosses with this cap and span. No role names those, so any two figures of the row will do."""
    places = bitsets.places(union(places for _cost, places in index.tiers(kinds.CROSS.key)))
    return bitsets.bits(
        [at for at in places if {one.number for one in index.parts[at].row.values.values()} >= set(pair)]
    )


def _is_filler(index: Index, words: Sequence[Word], at: int) -> bool:
    plain = words[at].plain
    if plain in ("a", "al") and at:
        return not (
            _follows_label(index, words, at)
            or (not words[at - 1].value and index.codes.headed(words[at - 1].plain + plain))
        )
    return plain in FILLERS


def _follows_label(index: Index, words: Sequence[Word], at: int) -> bool:
    before = words[at - 1].plain if at else ""
    return before in LABELS or text.stem(before) in index.makers


def _half_typed(index: Index, words: Sequence[Word], term: Term) -> Term:
    plain = words[-1].plain
    if len(plain) == 1 and len(words) == 2 and words[0].plain[2:].isdigit() and index.codes.headed(words[0].plain):
        return term  # the end of a code, as in "105 v"
    if len(words) > 1 and (term.number or 100) < 100 and not _follows_label(index, words, len(words) - 1):
        return term  # a size, which must not pass for the start of a code
    if spelling.is_trade_word(plain):
        endings = _completed(index, term.at, f"{text.stem(plain)} ")
        return replace(term, tiers=[*term.tiers, *endings.tiers], keys=term.keys | endings.keys)
    endings = _completed(index, term.at, text.stem(plain))
    tiers = [*term.tiers, *endings.tiers, (WEAK, index.codes.begun(plain))]
    if len(words) > 1 and any(word.startswith(plain) for word in (*FILLERS, *NEGATIONS)):
        tiers.append((WEAK, index.everything))
    return replace(term, tiers=tiers, keys=term.keys | endings.keys)


def _completed(index: Index, at: tuple[int, ...], start: str) -> Term:
    costs: dict[str, int] = {}
    # The fewer words that a phrase still lacks, the likelier it is meant.
    for phrase in index.phrases_from(start):
        extra = FAIR + phrase.count(" ", len(start)) * GOOD
        for key, cost in _keys(phrase):
            costs[key] = min(cost + extra, costs.get(key, cost + extra))
    return _term(index, at, costs.items())


def _keys(phrase: str) -> list[tuple[str, int]]:
    if phrase in SYNONYMS:
        return [(key, rank * GOOD) for rank, key in enumerate(SYNONYMS[phrase])]
    if phrase in MEASURES:
        return [(text.stem(MEASURES[phrase]), BEST), (f"{MEASURES[phrase]}=", BEST)]
    return [(phrase, BEST)]


def _meaning(index: Index, at: tuple[int, ...], phrase: str) -> Term:
    term = _term(index, at, _keys(phrase))
    if phrase in SYNONYMS:
        # A series that bears a word of the trade in its name is found by it, whatever the word means elsewhere.
        named = (entry.places for entry in index.series if phrase in entry.names)
        term.tiers.extend((REMOTE, places) for places in named if not term.among(places))
    return replace(term, keys=term.keys | {phrase}, measure=MEASURES.get(phrase, ""))


def _term(index: Index, at: tuple[int, ...], costs: Iterable[tuple[str, int]]) -> Term:
    costs = list(costs)
    return Term(at, [tier for key, cost in costs for tier in index.tiers(key, cost)], {key for key, _cost in costs})


def number_term(
    index: Index, at: tuple[int, ...], measure: str, number: float, *, is_inch: bool = False, is_stock: bool = False
) -> Term:
    """The parts with this measure. `is_stock` leaves out those that would be bored to order for it."""
    written = text.by(number)
    if is_inch and measure in ("", *_SHAFT_MEASURES):
        # Ranges of shafts are left out: an inch shaft takes an inch key and an inch ring.
        bored = index.bored_to(number)
        return Term(at, index.stock_bore(number) + bored, set(), measure, number, True, True)
    tiers = index.tiers(f"{measure}={written}")
    if measure in ("", "shaft", "diameter"):
        tiers += index.for_shaft(number)
    if not measure:
        tiers += index.tiers(written)
    term = Term(at, tiers, set() if measure else {written}, measure, number, is_inch)
    # A shaft that no joint is stocked for may still be bored. A bare whole number is too many other things for that.
    is_shaft = measure in ("bore", "shaft") or (measure in ("", "diameter") and number % 1 > 0)
    if (
        is_shaft
        and not is_stock
        and not Term(at, index.stock_bore(number)).among(index.joints)
        and (bored := index.bored_to(number))
    ):
        return replace(term, tiers=tiers + bored, is_bored=True)
    return term


def _with_measures(index: Index, terms: list[Term]) -> list[Term]:
    """Join each measure with its number: "bore 20", or "25 mm shaft"."""
    joined: list[Term] = []
    while terms:
        term, *terms = terms
        if term.number is not None:
            joined.append(term)
        elif term.measure and joined and (number := _number_before(index, joined[-1], term, terms)):
            at = (*term.at, *joined[-1].at)
            joined[-1] = number_term(index, at, term.measure, number, is_inch=joined[-1].is_inch)
        elif term.measure and terms and terms[0].number is not None:
            at = (*term.at, *terms[0].at)
            joined.append(number_term(index, at, term.measure, terms[0].number, is_inch=terms[0].is_inch))
            del terms[0]
        else:
            joined.append(term)
    return joined


def _with_travel(index: Index, words: Sequence[Word], terms: list[Term]) -> list[Term]:
    """Let a length match the telescopic shafts that slide to it. Two lengths are the ends of the travel."""
    names_shaft = any(term.forms == {"shaft"} or "is:sliding" in term.keys for term in terms)
    lengths = {
        term.at: term.number
        for term in terms
        if term.number and term.number > _LARGEST_SHAFT_MM and term.measure in ("", "length", "shaft")
        if names_shaft or term.measure == "length" or not words[term.at[-1]].typed.isdigit()
    }
    if not lengths or not (places := index.reaching(min(lengths.values()), max(lengths.values()))):
        return terms

    def reached(term: Term) -> Term:
        tiers = term.tiers
        if not words[term.at[-1]].typed.isdigit() and not term.measure:  # with its unit, 610 is no piece of a code
            size = text.by(lengths[term.at])
            tiers = index.tiers(f"length={size}") + index.tiers(f"diameter={size}")
        return replace(term, tiers=[*tiers, (REMOTE, places)], is_bored=False, is_reached=True)

    return [reached(term) if term.at in lengths else term for term in terms]


def _number_before(index: Index, before: Term, term: Term, after: list[Term]) -> float | None:
    if before.number is None or before.measure:
        return None
    if after and after[0].number is not None and not (after[1:] and after[1].measure):
        return None
    # In "DIN 471 shaft" the number is a name.
    is_name = text.by(before.number) in index.phrases
    return None if is_name and not number_term(index, (), term.measure, before.number).tiers else before.number


def _with_negations(index: Index, words: Sequence[Word], terms: list[Term]) -> Iterator[Term]:
    for term in terms:
        before = min(term.at) - 1
        while before > 0 and words[before].plain in FILLERS:
            before -= 1
        if before < 0 or words[before].plain not in NEGATIONS:
            yield term
        else:
            # What is made only on request can be had without.
            having = union(places for cost, places in term.tiers if cost < FAIR) or term.among(index.everything)
            yield Term((before, *term.at), [(BEST, index.everything & ~having)] if having else [])
