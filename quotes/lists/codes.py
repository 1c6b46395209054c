"""Which part a typed code stands for. A code that only looks like a part's is never taken for it."""

import re
from collections import defaultdict

from catalog import figures
from catalog.parts.price_list import with_item_number
from catalog.search.index import index_of
from catalog.snapshot import Catalog, PartData, loose, per_revision
from catalog.terms import Form, Role

LONGEST = 80
_NUMERIC = re.compile(r"[0-9]+(?:\.[0-9]+)*")
_DATE = re.compile(r"([0-9]{1,4})[-/]([0-9]{1,2})[-/]([0-9]{1,4})(?: 0?0:00(?::00)?)?")
_UNLIKELY_COUNT = re.compile(r"[0-9]{5,}(?<!00)")
_DIAMETER = re.compile(r"(?<=[0-9]{3}[ -])[øØ⌀] ?(?=[0-9])")  # as in DIN 472 Ø47
_THICKNESS = re.compile(r"(.*[0-9]) ?[x×*] ?([0-9]+(?:[.,][0-9]+)?)(?: ?mm)?", re.IGNORECASE)

_Damaged = float | tuple[int, ...]  # a number, or a day, month and year


def resolve(catalog: Catalog, typed: str) -> PartData | None:
    """The part with this order code, or else with this as the firm's item number.

    A number that is one part's item number, and could be another's damaged code, names neither.
    """
    coded = by_order_code(catalog, typed)
    holders = with_item_number(catalog, typed) if len(typed) <= LONGEST else []
    if coded and (typed == coded.code or not figures.readings(typed)):
        return coded
    parts = {*holders, *filter(None, [coded])}
    return parts.pop() if len(parts) == 1 else None


def other_holders(catalog: Catalog, typed: str, part: PartData) -> list[str]:
    """The codes of the other parts that have what was typed for this part as their item number."""
    return [one.code for one in with_item_number(catalog, typed[:LONGEST]) if one is not part]


def by_order_code(catalog: Catalog, typed: str) -> PartData | None:
    """The part that a code in a list names: as loosely as in search, or as a spreadsheet or a buyer rewrote it."""
    if not typed or len(typed) > LONGEST:
        return None
    typed = _DIAMETER.sub("", typed)
    return index_of(catalog).codes.exact(typed) or _with_thickness(catalog, typed) or _repaired(catalog, typed)


def may_be_figure(typed: str, part: PartData) -> bool:
    """Whether a text that names a part could as well be a quantity, a price or a date: 306 for 306.00."""
    if _UNLIKELY_COUNT.fullmatch(typed) and typed.lstrip("0") not in loose(part.code):  # so it is an item number
        return False
    numbers = figures.readings(typed).values()
    return typed != part.code and bool(_DATE.fullmatch(typed) or (numbers and min(numbers) < 1_000_000))


def _with_thickness(catalog: Catalog, typed: str) -> PartData | None:
    """A circlip as its standard names it: DIN 471 - 40 x 1,75. With another thickness it is another ring."""
    if not (found := _THICKNESS.fullmatch(typed)):
        return None
    part = index_of(catalog).codes.exact(found[1])
    is_ring = part is not None and part.table.form == Form.CIRCLIP
    return part if part and is_ring and part.number(Role.WIDTH) == float(found[2].replace(",", ".")) else None


def _repaired(catalog: Catalog, typed: str) -> PartData | None:
    """The one part whose code a spreadsheet would turn into this number or date."""
    keys: list[_Damaged] = [*figures.readings(typed).values()]
    if date := _DATE.fullmatch(typed):
        day, month, year = map(int, date.groups()[::-1] if len(date[1]) == 4 else date.groups())
        keys = [(day, month, year % 100), (month, day, year % 100)]
        if day == 1 and year > 1900:  # 2695.01 becomes January 2695
            keys.append(float(f"{year}.{month:02}"))
    parts = {part for key in keys for part in _by_damage(catalog).get(key, ())}
    return parts.pop() if len(parts) == 1 else None


@per_revision
def _by_damage(catalog: Catalog) -> dict[_Damaged, list[PartData]]:
    found: dict[_Damaged, list[PartData]] = defaultdict(list)
    for code, part in catalog.parts.items():
        if _NUMERIC.fullmatch(code):
            first, *others = groups = code.split(".")
            if len(others) == 1:
                found[float(code)].append(part)
            if all(len(group) == 3 for group in others):  # its points were taken to separate thousands
                found[float(first + "".join(others))].append(part)
            elif len(others) == 2 and max(map(len, groups)) == 2:
                found[tuple(map(int, groups))].append(part)
    return dict(found)
