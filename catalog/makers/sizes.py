"""Ties each row of parts to the row of ratings that names its code, its size or, failing those, its number."""

import re
from collections import defaultdict
from dataclasses import dataclass, field

from catalog.snapshot import loose


@dataclass(eq=False)
class Sized:
    """A row of parts. Its size is its first code, until a size column or a rating gives it another."""

    size: str
    codes: list[str]
    form: str
    table: str
    is_stored_only: bool = False  # the workbook lacks it, so its size stays
    is_rated: bool = False
    material: str = ""
    grade: str = ""  # such as heavy or light
    is_named: bool = False  # its rating is printed for its own code or form


@dataclass
class Ties:
    rows: list[Sized]
    by_number: bool = True
    guessed: list[tuple[str, str]] = field(default_factory=list)  # a code, and the rating that only its number finds
    _taken: set[str] = field(default_factory=set)

    def sizes_for(self, names: list[str], form: str = "", *, material: str = "", grade: str = "") -> list[list[str]]:
        """For each name in a table of ratings, the sizes that it rates. With a `form`, only such parts are rated."""
        free = [row for row in self.rows if not row.is_rated and form in ("", row.form)]
        named, numbered = defaultdict(list), defaultdict(list)
        others = self._of_another_kind(material, grade)
        for row in free:
            for key in {_key(text) for text in (*row.codes, *([] if row in others else [row.size]))}:
                named[key].append(row)
            if row not in others:
                numbered[_numbers(row.size)[:1]].append(row)
        exact = [
            named.get(_key(name)) or [row for piece in _pieces(name) for row in named[_key(piece)]] for name in names
        ]
        claimed, found = {row for rows in exact for row in rows}, []
        numbers = [_numbers(name) for name in names]
        for name, rows, number in zip(names, exact, numbers, strict=True):
            # Another joint of the same form and number may well be weaker.
            forms = {row.form for row in rows}
            alike = numbered[number[:1]] if number and numbers.count(number) == 1 else []
            alike = [row for row in alike if _numbers(row.size)[: len(number)] == number and row.form not in forms]
            alike = [row for row in alike if row not in claimed and not row.is_rated]
            first_tables = {row.form: row.table for row in reversed(alike)}
            alike = [row for row in alike if row.table == first_tables[row.form]]
            self.guessed += [(row.codes[0], name) for row in alike]
            rated, keys = [*rows, *(alike if self.by_number else [])], {_key(one) for one in (name, *_pieces(name))}
            for row in rated:
                row.is_named = row.form == form or any(_key(code) in keys for code in row.codes)
            found.append(self._rate(rated))
        return found

    def _of_another_kind(self, material: str, grade: str) -> set[Sized]:
        """The rows that only their own code can name, as the rating of one material or grade says nothing of another.

        Ratings that name no grade are for the first table of each form.
        """
        is_mixed = len({row.material for row in self.rows}) > 1
        alike = [row for row in self.rows if not is_mixed or row.material == material]
        grades = {row.form: row.grade for row in reversed(alike)}
        grades |= {row.form: grade for row in alike if grade and row.grade == grade}
        return set(self.rows) - {row for row in alike if row.grade == grades[row.form]}

    def _rate(self, rows: list[Sized]) -> list[str]:
        """Give the rows one size, since a double is compared with the single joint of its size."""
        if not rows:
            return []
        first = next((row for row in rows if row.is_stored_only), rows[0])
        size = first.codes[0] if first.size in self._taken and not first.is_stored_only else first.size
        for row in rows:
            row.is_rated, row.size = True, row.size if row.is_stored_only else size
        self._taken |= {row.size for row in rows}
        return list(dict.fromkeys(row.size for row in rows))

    def set_apart(self) -> None:
        """Keep the rows that no rating named from taking one through a size that they share."""
        for row in self.rows:
            if not row.is_rated and not row.is_stored_only and row.size in self._taken:
                row.size = row.codes[0]


def _pieces(name: str) -> list[str]:
    return re.split(r"[,;/]| y | and ", name)


def _key(text: str) -> tuple[str, tuple[str, ...]]:
    """A name without its case and punctuation, except that 1.5 is not 15."""
    return loose(text), _numbers(text)


def _numbers(text: str) -> tuple[str, ...]:
    return tuple(number.replace(",", ".").lstrip("0") for number in re.findall(r"[0-9]+(?:[.,/][0-9]+)*", text))
