"""A row of a table as a line of the list, or the reason that it cannot be one."""

import hashlib
import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field

from django.conf import settings
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from django.utils.translation import override

from catalog import figures
from catalog.search import near_codes
from catalog.snapshot import Catalog, PartData, loose
from catalog.values import reading
from catalog.values.units import UNITS, Quantity, split_heading
from quotes.lists.codes import other_holders, resolve
from quotes.lists.judging import detail_wordings
from quotes.lists.lines import DescriptionForm, Line, LineForm, no_such_code, offered_part
from quotes.lists.reading import headings, quantities, sentences
from quotes.lists.reading.columns import Columns, figures_of, part_in
from quotes.lists.reading.headings import Meaning
from quotes.lists.reading.layout import Table
from quotes.lists.reading.rows import SENTENCE, SPACE, Row

AS_TEXT = "text"  # the answer that keeps an unknown code for the distributor to identify
ALL_UNKNOWN = "unknown"  # the name of an answer for every unknown code that has none of its own
_TOLERANCE_MM = 0.05
_MOST_SUGGESTED = 3
_PACKS = re.compile(
    r"(?:cajas?|bolsas?|paquetes?|juegos?|pares|docenas?|cientos?|millar(?:es)?"
    r"|box(?:es)?|bags?|packs?|pkgs?|sets?|pairs?|dozens?|doz|hundred|thousand)\b",
    re.IGNORECASE,
)
_UNIT_OF_SALE = re.compile(rf"{_PACKS.pattern}\.?(?: ?(?:de |of |/)?[0-9]+.*)?", re.IGNORECASE)  # a whole cell


@dataclass
class Entry:
    row: Row
    line: Line | None = None
    fault: str = ""
    unknown: str = ""  # what was asked for, if the catalogue does not have it
    suggested: list[PartData] = field(default_factory=list)
    answer: str = ""
    remarks: list[str] = field(default_factory=list)

    @property
    def question(self) -> str:
        """The name of the field that says what to do with its unknown code. It outlasts edits to other lines."""
        return f"{ALL_UNKNOWN}-{hashlib.sha256(self.unknown.encode(errors='replace')).hexdigest()[:10]}"


def entry(catalog: Catalog, table: Table, columns: Columns, row: Row, answers: Mapping[str, str]) -> Entry | None:
    """None for a row that asks for nothing, such as a footnote."""

    def cells(*meanings: Meaning) -> list[str]:
        return [row.cell(at) for meaning in meanings for at in columns.places(meaning) if row.cell(at)]

    found = Entry(row, fault=row.fault)
    if row.fault:
        return found
    typed, count = "".join(cells(Meaning.CODE)), "".join(cells(Meaning.QUANTITY))
    own = [at for at in columns.places(Meaning.DESCRIPTION) if headings.plain(table.heading(at)) in headings.ORDER_LINE]
    order_line = row.cell(own[0]) if own else ""
    notes = [cell for cell in cells(Meaning.DESCRIPTION, Meaning.NOTE) if cell != order_line]
    part = part_in(catalog, typed)
    if part is None and table.header and not quantities.numbers(count) and _is_remark(row, typed):
        return None
    try:
        if part is None and order_line and not typed:  # a quote's own line with no code
            given = _described(order_line)
        elif part is None or part.withdrawn:
            found.unknown = typed or " ".join(notes[:1] or cells(Meaning.OTHER)[:1])
            given = _unknown(catalog, found, part, answers)
            notes = notes if typed else notes[1:]
        else:
            given = Line(part.code)
            if not resolve(catalog, typed):
                notes.insert(0, typed)
            elif not loose(typed).startswith(loose(part.code)):
                found.remarks.append(_("%(typed)s was read as %(code)s.") % {"typed": typed, "code": part.code})
            if others := other_holders(catalog, typed, part):
                message = _("%(typed)s was read as an order code. It is also our item number for %(codes)s.")
                found.remarks.append(message % {"typed": typed, "codes": ", ".join(others)})
            found.remarks += _disagreements(table, columns, row, part) + _other_sizes(notes, part)
        has_counts = columns.places(Meaning.QUANTITY) and table.delimiter != SENTENCE
        data = {"quantity": quantities.quantity(count) if count or has_counts else 1, "note": " · ".join(notes)}
        form = LineForm(catalog, given, data | (_details(order_line) if given.code else {}))
        if not form.is_valid():
            raise ValidationError([f"{form.fields[name].label}: {errors[0]}" for name, errors in form.errors.items()])
        found.line = form.line()
    except ValidationError as error:
        found.fault = " ".join(error.messages)
        return found
    if not table.header and not count and notes:
        found.remarks.append(_("It has no quantity, so it counts as one piece."))
    sold_in = (_UNIT_OF_SALE.fullmatch(cell) for cell in row.cells)
    if packs := _PACKS.match(found.line.note) or next(filter(None, sold_in), None):
        found.remarks.append(_("It speaks of “%s”, but the list counts single pieces.") % packs[0])
    is_bare = table.delimiter == SPACE and not table.header and len(table.rows) == 1 and not columns.doubt
    if part and is_bare and found.line.quantity in (*figures_of(part, Meaning.BORE), part.length_mm):
        message = _("%(count)s was read as the quantity, though it is also a size of %(code)s.")
        found.remarks.append(message % {"count": count, "code": part.code})
    return found


def _is_remark(row: Row, typed: str) -> bool:
    """Whether a row with no known code and no quantity is a subtitle or a footnote."""
    is_lone = sum(map(bool, row.cells)) == 1
    return not typed or (is_lone and (len(typed.split()) > 3 or not any(map(str.isdigit, typed))))


def _described(text: str) -> Line:
    form = DescriptionForm({"description": " ".join(text.split())})
    if not form.is_valid():
        raise ValidationError(str(form.errors["description"][0]))
    return Line("", description=form.cleaned_data["description"])


def _unknown(catalog: Catalog, found: Entry, withdrawn: PartData | None, answers: Mapping[str, str]) -> Line:
    if not found.unknown:
        raise ValidationError(_("A line needs a code or a description."))
    named = []
    with suppress(ValidationError):
        named = [one.part for one in sentences.mentions(catalog, found.unknown)]
    near = dict.fromkeys([*named, *near_codes(catalog, found.unknown, _MOST_SUGGESTED)])
    found.suggested = [part for part in near if not part.withdrawn][:_MOST_SUGGESTED]
    found.answer = answers.get(found.question) or answers.get(ALL_UNKNOWN, "")
    if found.answer == AS_TEXT:
        return _described(found.unknown)
    if found.answer in [part.code for part in found.suggested]:
        return Line(found.answer)
    if withdrawn:
        offered_part(catalog, withdrawn.code)  # raises, and says why
    raise no_such_code(found.unknown, found.suggested)


def _disagreements(table: Table, columns: Columns, row: Row, part: PartData) -> list[str]:
    messages = {
        Meaning.BORE: _("Your list gives a bore of %(typed)s, but that of %(code)s is %(own)s mm."),
        Meaning.LENGTH: _("Your list gives a length of %(typed)s, but that of %(code)s is %(own)s mm."),
    }
    found = []
    for meaning, message in messages.items():
        own = figures_of(part, meaning)
        for at in columns.places(meaning):
            if not any(map(str.isalnum, cell := row.cell(at))):
                continue
            sizes = _millimetres(cell, table.heading(at))
            if not own:
                message = _("%(typed)s was passed over for %(code)s. If it must be made so, say it on its line.")
            if not any(abs(size - one) <= _TOLERANCE_MM for size in sizes for one in own):
                found.append(
                    message % {"typed": cell[:40], "code": part.code, "own": " / ".join(map(figures.rounded, own))}
                )
    return found


def _other_sizes(notes: list[str], part: PartData) -> list[str]:
    """Warn of a note that is only a size, as in `105V 3/4"`, where the part has no such figure."""
    bores = figures_of(part, Meaning.BORE)
    own = [*bores, *figures_of(part, Meaning.LENGTH), part.outer_diameter_mm or 0]
    message = _("Your list gives a size of %(typed)s, but the bore of %(code)s is %(own)s mm.")
    return [
        message % {"typed": note, "code": part.code, "own": " / ".join(map(figures.rounded, bores))}
        for note in notes
        if bores and (value := reading.read(note, Quantity.LENGTH))
        # Any other size of a drive shaft may be the length that is wanted.
        if value.is_diameter or value.is_fraction or (value.unit and not part.row.stock_lengths)
        if (sizes := _millimetres(note, ""))
        and not any(abs(size - one) <= _TOLERANCE_MM for size in sizes for one in own)
    ]


def _millimetres(cell: str, heading: str) -> list[float]:
    value = reading.read(re.sub(r"(?<=[0-9]) ?[Hh][0-9]{1,2}$", "", cell), Quantity.LENGTH)  # 14 H7 is 14
    if value is None:
        return []
    unit = value.unit or split_heading(heading)[1] or UNITS["in" if value.is_fraction else "mm"]
    return [
        number * unit.factor / UNITS["mm"].factor
        for number in value.numbers.values()
        if unit.quantity == Quantity.LENGTH
    ]


def _details(order_line: str) -> dict[str, str]:
    """The bore, length and balancing speed that a quote's own order line states, in whichever language it has."""
    found = {}
    for language, _name in settings.LANGUAGES if order_line else ():
        with override(language):
            wordings, mark = detail_wordings(), "," if figures.uses_comma() else "."
        for name, wording in wordings.items():
            stated = re.search(re.escape(wording).replace("%s", r"([0-9][0-9.,\s]{0,12}?)"), order_line)
            if stated and (number := figures.readings(stated[1]).get(mark)):
                found[name] = figures.unambiguous(number)
    return found
