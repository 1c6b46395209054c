"""Lines that have no cells, as in a mail: `4x105V`, `105V 4 uds`, `2 DIN 471-25`."""

import re
from dataclasses import dataclass
from itertools import pairwise

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from catalog.search.codes import dotted
from catalog.snapshot import Catalog, PartData
from catalog.terms import Form
from quotes.lists.codes import may_be_figure, resolve
from quotes.lists.reading.quantities import NUMBER, PIECES

_SEARCHED = 200  # characters of a line
_MOST_PIECES = 8  # of a code
_SHORTEST_MM = 200  # from here, the number in “SEE-14 x 1000” may be a length
_MOST_STARTS = 24
_START = re.compile(r"(?<![^\s(:;\"“])(?=\w)|(?<=[0-9][x×*])(?=\w)|(?<=[^\W\d],)(?=\w)", re.IGNORECASE)
_END = re.compile(r"(?<=\w)(?=$|[\s;:=)(\"”,?!]|\.(?![0-9])|[x×*] ?[0-9]+(?![\w-]))", re.IGNORECASE)
_COUNT_BEFORE = re.compile(r"(?:^|\s)[0-9]+[x×*]$", re.IGNORECASE)
_LAST_NUMBER = re.compile(r"(\s*[x×*]\s*|[\s,]+)([0-9]+)", re.IGNORECASE)
# A code after or before these words names a related part, and not the one that is wanted.
_RELATED = re.compile(
    r"(?<!quote )(?<!price )(?<!precio )\b(?:para|for|fits|like|como|similar|equivalente?)"
    r"(?: (?:a|al|to|la|el|the))? $",
    re.IGNORECASE,
)
_ENDING = re.compile(
    rf" (?!(?i:{PIECES}|[xy]\b|x[0-9]))(?:[0-9]?[A-Z]{{1,2}}(?=$|[ ,;] ?[0-9x])|(?i:(inox|stainless)))"
)
_MARKED = re.compile(
    rf"(?:(?<![\w.,/-])|(?<=[^\W\d],))({NUMBER}) ?{PIECES}(?: (?:de|of)\b)?"
    rf"|\b(?:qty|quantity|cant|cantidad|uds|unidades)\b[.:= ]*({NUMBER})(?![\w/])",
    re.IGNORECASE,
)
_TIMES_BEFORE = re.compile(rf"(?:^|(?<=[\s:]))({NUMBER}) ?[x×*](?: ?$| (?=[^\W\d]))", re.IGNORECASE)
_TIMES_AFTER = re.compile(
    rf"(?:^[\s(]*|(?<=[^\W\d] )|(?<=\())[x×*] ?({NUMBER})(?![\w/]| ?(?:[x×]|mm\b))", re.IGNORECASE
)
_MEASURE = r"(?:mm|cm|m|in|kg|nm|rpm|eur|euros?|usd|d[ií]as|days|weeks|semanas|[x×])\b|[€$£%°\"]"
_BARE = re.compile(
    rf"(?:(?<![^\s(:;=])|(?<=[^\W\d],))({NUMBER})(?=$|[\s);:]|[.,](?:\s|$))(?! ?(?:{_MEASURE}))", re.IGNORECASE
)
_LABEL = re.compile(
    r"(?:[ø⌀€$£#]|\b(?:agujero|bore|eje|shaft|di[aá]m\w*|largo|longitud|length|precio|price|eur|din|iso))"
    r"[.:= ]*(?:de )?$",
    re.IGNORECASE,
)
_FILLER = re.compile(r"(?:ref|referencia|c[oó]d|c[oó]digo|code|part(?: no)?|p/n|del?|of)?", re.IGNORECASE)
_BETWEEN = re.compile(r"\s*;\s*|,\s+|\s+(?:y|and|\+|/)\s+")
_SPELLED = {
    word: str(count)
    for words in ("two three four five six seven eight nine ten", "dos tres cuatro cinco seis siete ocho nueve diez")
    for count, word in enumerate(words.split(), start=2)
}
_EDGES = ' \t,;:=-–—.>"“”'


@dataclass(frozen=True)
class Mention:
    start: int
    end: int
    part: PartData


@dataclass(frozen=True)
class Sentence:
    """A line cut into its code, its bare numbers and the words between them."""

    cells: list[str]
    code_at: int
    is_known: bool
    quantity: str = ""  # one that the line marks as such


def mentions(catalog: Catalog, text: str) -> list[Mention]:
    """The codes in a text, each as long as it can be read. Raises where one may or may not end in a quantity."""
    text, found = text[:_SEARCHED], list[Mention]()
    ends = [end.start() for end in _END.finditer(text)]
    for start in [start.start() for start in _START.finditer(text)][:_MOST_STARTS]:
        is_glued = text[start - 1 : start] in ("x", "X", "×", "*")
        if (found and start < found[-1].end) or (is_glued and not _COUNT_BEFORE.search(text[:start])):
            continue
        spans = [end for end in ends if end > start][:_MOST_PIECES]
        options = [Mention(start, end, part) for end in spans if (part := resolve(catalog, text[start:end]))]
        if one := _longest(text, [one for one in options if not may_be_figure(text[start : one.end], one.part)]):
            found.append(one)
    # 100x is a count before another code, even though 100X is a code too.
    counts = [
        one
        for one, after in pairwise(found)
        if _COUNT_BEFORE.fullmatch(text[one.start : one.end]) and after.start - one.end < 2
    ]
    return [one for one in found if one not in counts]


def _longest(text: str, options: list[Mention]) -> Mention | None:
    options = [one for one in options if not re.search(r"\s[xX]$", text[one.start : one.end]) or one.end == len(text)]
    if not options:
        return None
    *shorter, whole = options
    typed = text[whole.start : whole.end]
    if shorter and (last := _LAST_NUMBER.fullmatch(text[shorter[-1].end : whole.end])):
        short = shorter[-1]
        is_exact = text[short.start : short.end].casefold() == short.part.code.casefold()
        if is_exact and last[1] != "," and short.part is not whole.part:
            return short
        if typed != whole.part.code and not re.search(r"(?<!\w)[0-9]", text[: whole.start] + text[whole.end :]):
            message = _("This could be %(whole)s, or %(count)s of %(shorter)s. Put a semicolon before the quantity.")
            raise ValidationError(message % {"whole": whole.part.code, "count": last[2], "shorter": short.part.code})
    # Numbers that stand apart are not run together: DIN 471-3 5 is not DIN 471-35.
    is_run_together = dotted(typed).count(".") > dotted(whole.part.code).count(".") and re.search(r"\d[ ,]+\d", typed)
    if is_run_together and not (whole.part.table.form == Form.CIRCLIP and re.search(r"[xX×*]", typed)):
        return _longest(text, shorter)
    return whole


def wanted(catalog: Catalog, text: str) -> list[Mention]:
    """The mentions that ask for the part itself. “Cover for 105V” and “105V inox” do not."""
    return [one for one in mentions(catalog, text) if not _is_qualified(text, one)]


def _is_qualified(text: str, one: Mention) -> bool:
    after = text[one.end :]
    if one.part.table.form == Form.CIRCLIP and re.match(r"[xX×*][0-9]", after):  # a thickness that is not its own
        return True
    ending = _ENDING.match(after)
    return bool(_RELATED.search(text[: one.start]) or (ending and not (ending[1] and one.part.table.stainless)))


def several(catalog: Catalog, text: str) -> list[str]:
    """The pieces of a line that asks for one part after another, or else the line alone."""
    pieces = [piece for piece in _BETWEEN.split(text) if piece] if len(text) <= _SEARCHED else []
    try:
        return pieces if len(pieces) > 1 and all(len(wanted(catalog, piece)) == 1 for piece in pieces) else [text]
    except ValidationError:
        return [text]


def read(catalog: Catalog, text: str) -> Sentence:
    found = wanted(catalog, text)
    if len({one.part for one in found}) > 1:
        codes = {"one": found[0].part.code, "other": found[-1].part.code}
        raise ValidationError(_("It names both %(one)s and %(other)s. Put each on a line of its own.") % codes)
    if not found:
        return _unknown(catalog, text)
    before, code, after = text[: found[0].start], text[found[0].start : found[0].end], text[found[0].end :]
    before = re.sub(r"\w+", lambda word: _SPELLED.get(word[0].lower(), word[0]), before)
    before, marked = _without(_MARKED, before, [])
    after, marked = _without(_MARKED, after, marked)
    before, marked = _without(_TIMES_BEFORE, before, marked)
    is_cut_to_length = found[0].part.table.form in (Form.SHAFT, Form.SPLINE_SHAFT)
    if (
        is_cut_to_length
        and (length := _TIMES_AFTER.match(after))
        and length[1].isdigit()
        and int(length[1]) >= _SHORTEST_MM
    ):
        if not marked:
            raise ValidationError(_("%s could be a length or the quantity. Write “mm” or “pcs” after it.") % length[1])
    else:
        after, marked = _without(_TIMES_AFTER, after, marked)
    if len(marked) > 1:
        raise ValidationError(_("It gives more than one quantity."))
    if marked:
        return Sentence([code, *_words(before), *_words(after)], 0, True, marked[0])
    return Sentence([*(head := _cells(before)), code, *_cells(after.removeprefix(","))], len(head), True)


def _unknown(catalog: Catalog, text: str) -> Sentence:
    """A line with no code in it: a quantity at either end, and the rest as what is asked for."""
    rest, marked = _without(_MARKED, text, [])
    times = (rf"^({NUMBER}) ?[x×*](?: |(?=\w*[a-wyz]|0[0-9]))", rf"(?: |(?<=[a-z]))[x×*] ?({NUMBER})$")
    for pattern in times:
        if not marked:
            rest, marked = _without(re.compile(pattern, re.IGNORECASE), rest, marked)
    if len(marked) > 1:
        raise ValidationError(_("It gives more than one quantity."))
    rest = " ".join(rest.replace("()", "").split()).strip(_EDGES)
    cells, at = [rest], 0
    last = None if marked else re.fullmatch(r"(.+?)[ ,:]+(([0-9]{1,4})(?:[.,]0+)?)", rest[-_SEARCHED:])
    # After words alone, a long number is a size or a code: “bearing 6204”.
    if last and len(rest) <= _SEARCHED and (len(last[3]) < 3 or any(map(str.isdigit, last[1]))):
        cells = [last[1].strip(_EDGES), last[2]]
    if not marked and (first := re.fullmatch(r"([0-9]{1,4}) (.+)", rest)) and not resolve(catalog, cells[0]):
        cells, at = [first[1], first[2].strip(_EDGES)], 1
    return Sentence(cells, at, resolve(catalog, cells[at]) is not None, "".join(marked))


def _without(pattern: re.Pattern[str], text: str, marked: list[str]) -> tuple[str, list[str]]:
    return pattern.sub(" ", text), [*marked, *(one[one.lastindex or 0] for one in pattern.finditer(text))]


def _cells(text: str) -> list[str]:
    cells, position = [], 0
    for number in _BARE.finditer(text[:_SEARCHED]):
        if not _LABEL.search(text[: number.start()]):
            cells += [*_words(text[position : number.start()]), number[1]]
            position = number.end()
    return [*cells, *_words(text[position:])]


def _words(text: str) -> list[str]:
    text = " ".join(re.sub(r"\(\s*\)", "", text).split())
    text = text.lstrip(_EDGES) if re.search(r'[0-9]"$', text) else text.strip(_EDGES)
    if text.count("(") != text.count(")") or (text[:1], text[-1:], text.count("(")) == ("(", ")", 1):
        text = text.strip(f"(){_EDGES}")
    return [] if _FILLER.fullmatch(text) else [text]
