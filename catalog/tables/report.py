from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from django.core.exceptions import NON_FIELD_ERRORS, ValidationError
from django.utils.translation import gettext as _

from catalog.tables.codes import TakenCodes


@dataclass(frozen=True)
class Unnamed:
    """A sheet that does not name its table. Tables are written as `series/table`, and are empty where there is none."""

    number: int  # among the unnamed sheets of one import, from 1
    name: str
    headings: str
    likely: str
    chosen: str


@dataclass
class Report:
    """What an import changes, and what stops it."""

    changes: list[str] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    matched: set[object] = field(default_factory=set, repr=False)  # the stored rows that a line stands for
    codes: TakenCodes = field(default_factory=TakenCodes, repr=False, compare=False)
    passed_over: list[str] = field(default_factory=list, kw_only=True)  # all in the files that is not read
    readings: list[str] = field(default_factory=list, kw_only=True)  # converted units, and headings taken for others
    unnamed: list[Unnamed] = field(default_factory=list, kw_only=True)

    def changed(self, place: str, old: object, new: object) -> None:
        if old != new:
            self.changes.append(f"{place}: {_shown(old)} → {_shown(new)}")

    def added(self, place: str) -> None:
        self.changes.append(_("%s: added") % place)

    def error(self, place: str, message: str) -> None:
        self.errors.append(f"{place}: {message}")

    def pass_over(self, place: str, message: str) -> None:
        self.passed_over.append(f"{place}: {message}")

    def explain(self, place: str, message: str) -> None:
        self.readings.append(f"{place}: {message}")

    @contextmanager
    def checking(self, place: str) -> Iterator[None]:
        """Record a validation error under its place, and carry on after the block."""
        try:
            yield
        except ValidationError as error:
            by_field = error.message_dict if hasattr(error, "error_dict") else {NON_FIELD_ERRORS: error.messages}
            for name, messages in by_field.items():
                self.error(place if name == NON_FIELD_ERRORS else f"{place}, {name}", " ".join(messages))


def _shown(value: object) -> str:
    return _("(empty)") if value in (None, "") else str(value)
