"""What a spreadsheet makes of text that it takes for a number or a date."""

import re
from collections import defaultdict
from collections.abc import Iterable

from catalog import figures
from catalog.sheets.cells import Number, Unreadable, starts_like_formula

_NUMERAL = re.compile(r"[+-]?[.,]?[0-9]+(?:[.,][0-9]+)*[.,]?(?:[eE][+-]?[0-9]+)?")
# Matches grouped digits. Some programs take any run of three or more for a group of thousands.
_GROUPS = re.compile(r"[+-]?[0-9]+([.,])[0-9]{3,}(?:\1[0-9]{3,})*")
# A spreadsheet writes a number with no plus sign, no leading zero and no zero after its last decimal.
# Scripts write 42 as 42.0.
_WRITTEN = re.compile(r"-?(?:0|[1-9][0-9]*)(?:[.,](?:[0-9]*[1-9]|0))?|-?[1-9](?:[.,][0-9]+)?[eE][+-][0-9]{1,3}")
_WRITTEN_IN_GROUPS = re.compile(r"-?[1-9][0-9]{0,2}([.,])[0-9]{3}(?:\1[0-9]{3})*")
_MONTH_NAMES = ("jan feb mar apr may jun jul aug sep oct nov dec", "ene feb mar abr may jun jul ago sep oct nov dic")
_MONTHS = {name: number for names in _MONTH_NAMES for number, name in enumerate(names.split(), start=1)}
_MONTH = rf"(?:{'|'.join(_MONTHS)})t?\.?"
_DATE = re.compile(
    r"(?:[0-9]{1,2}([/-])[0-9]{1,2}\1(?:[0-9]{2}|[0-9]{4})|[0-9]{4}-[0-9]{2}-[0-9]{2})(?:[ T]0?0:00(?::00)?)?"
    rf"|[0-9]{{1,2}}[-/ ]{_MONTH}(?:[-/ ][0-9]{{2,4}})?|{_MONTH}[-/][0-9]{{2,4}}",
    re.IGNORECASE,
)
_DATE_SOURCE = re.compile(r"[0-9]{1,4}(?:[-/.x×][0-9]{1,4}){1,2}")
_ERROR = re.compile(r"#(?:N/[AD]|[¡¿]?(?:DIV/0|REF|VALUE|VALOR|NUM|NULL|NULO|NAME|NOMBRE)[!?]|#{2,})|Err:5[0-9]{2}")


def is_error(cell: str) -> bool:
    """Whether this is how a spreadsheet, in English or Spanish, writes a failed formula into a CSV file."""
    return bool(_ERROR.fullmatch(cell))


def numbers_from(text: str) -> set[float]:
    """The numbers that this text may become, whichever mark the spreadsheet takes for decimal.

    >>> sorted(numbers_from("01.020")), numbers_from("0734.00"), numbers_from("105V")
    ([1.02, 1020.0], {734.0}, set())
    """
    found = set(figures.readings(text).values()) if _NUMERAL.fullmatch(text) else set()
    return found | ({float(re.sub("[.,]", "", text))} if _GROUPS.fullmatch(text) else set())


def numbers_in(cell: str) -> set[float]:
    """The numbers that this cell may hold, if it is spelt as a spreadsheet spells one.

    >>> numbers_in("1,02"), numbers_in("1.020"), numbers_in("01.020"), numbers_in("306.00")
    ({1.02}, {1020.0}, set(), set())
    """
    if isinstance(cell, Number):
        return {cell.value}
    found = {float(cell.replace(",", "."))} if _WRITTEN.fullmatch(cell) else set()
    return found | ({float(re.sub("[.,]", "", cell))} if _WRITTEN_IN_GROUPS.fullmatch(cell) else set())


def is_fragile(text: str) -> bool:
    """Whether the text cannot be told from the number that it becomes.

    >>> [is_fragile(text) for text in ("01.020", "306.00", "+0.1", "42", "1.5", "M5")]
    [True, True, True, False, False, False]
    """
    numbers = numbers_from(text)
    return bool(numbers) and (len(numbers) > 1 or text.replace(",", ".") != figures.exact(*numbers))


def date_parts(cell: str) -> list[int]:
    """The day and month in either order, then the year; or the two of them that are shown. Empty if it is no date.

    >>> date_parts("08/10/26"), date_parts("8-oct"), date_parts("2026-10-08"), date_parts("8/10")
    ([8, 10, 26], [8, 10], [8, 10, 26], [])
    """
    if isinstance(cell, Unreadable):
        return [cell.day.day, cell.day.month, cell.day.year % 100] if cell.day else []
    if not _DATE.fullmatch(cell):
        return []
    words = re.findall(r"[0-9]+|[a-z]{3,4}", cell.lower())[:3]
    parts = [int(word) % 100 if word.isdigit() else _MONTHS[word[:3]] for word in words]
    return parts[::-1] if len(words[0]) == 4 and words[0].isdigit() else parts


def _could_be_dated(text: str, date: list[int]) -> bool:
    if not date or not _DATE_SOURCE.fullmatch(text):
        return False
    parts = sorted(int(word) % 100 for word in re.findall("[0-9]+", text))
    # The program supplies what the text lacks: this year, or the first of the month.
    supplied = [date, date[:2], *(date[:index] + date[index + 1 :] for index in (0, 1) if date[index] == 1)]
    return any(parts == sorted(option) for option in supplied)


def could_become(text: str, cell: str) -> bool:
    """Whether a spreadsheet may have made this cell of this text.

    >>> could_become("01.020", "1020"), could_become("8/10", "10-Aug"), could_become("01.020", "102")
    (True, True, False)
    """
    return bool(text) and text in Known([text]).sources(cell)


class Known:
    """Stored texts, found by what a spreadsheet may make of them."""

    def __init__(self, texts: Iterable[str]) -> None:
        self.texts = set(texts) - {""}
        # A tolerance such as -0.004/-0.029, typed without its apostrophe, is worked out as a division.
        self.has_fragile = any(is_fragile(text) or (starts_like_formula(text) and "/" in text) for text in self.texts)
        self._shapes = {_shape(text) for text in self.texts if _NUMERAL.fullmatch(text)}
        self._datable = [text for text in self.texts if _DATE_SOURCE.fullmatch(text)]
        self._by_number: dict[float, set[str]] = defaultdict(set)
        for text in self.texts:
            for number in numbers_from(text):
                self._by_number[number].add(text)

    def sources(self, cell: str) -> set[str]:
        """The stored texts that may have become this cell. Text that is stored as it stands is its only source."""
        if not isinstance(cell, Number | Unreadable):
            if cell in self.texts:
                return {cell}
            if _NUMERAL.fullmatch(cell) and cell.replace(",", ".") in self.texts:
                return {cell.replace(",", ".")}
        if date := date_parts(cell):
            return {text for text in self._datable if _could_be_dated(text, date)}
        return {text for number in numbers_in(cell) for text in self._by_number.get(number, ())}

    def may_be_damaged(self, cell: str) -> bool:
        """Whether a number that comes from no stored text may have lost zeros or points on its way."""
        if not numbers_in(cell):
            return False
        if isinstance(cell, Number):
            return self.has_fragile or not (cell.value.is_integer() or _shape(cell) in self._shapes)
        return _shape(cell) not in self._shapes and (self.has_fragile or "," in cell or "E" in cell.upper())


def _shape(text: str) -> str:
    """The zeros in front and the digits after each point.

    >>> _shape("306.00"), _shape("0734.01"), _shape("42")
    ('9.99', '09.99', '9')
    """
    return re.sub(r"(?<=[.,])[0-9]+", lambda digits: "9" * len(digits[0]), re.sub(r"^(0*)[1-9][0-9]*", r"\g<1>9", text))
