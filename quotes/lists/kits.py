"""A recommended part with all that goes with it, as lines of a list, and the question for its maker."""

from collections.abc import Iterable
from dataclasses import replace

from django.conf import settings
from django.core.exceptions import ValidationError
from django.utils.translation import override

from catalog.snapshot import Catalog
from catalog.wording import STORED
from quotes.lists.judging import Assessed, assess
from quotes.lists.lines import LONGEST_MESSAGE, Line
from selector.companions.calculators import KEY
from selector.duty import kit
from selector.sizing.drives import Drive


def with_kit(catalog: Catalog, line: Line) -> list[Line]:
    """The line, then the rest of its kit. A line that is no joint under a readable duty stays alone."""
    if (drive := _drive(catalog, line)) is None:
        return [line]
    worded = {}
    for language, _name in settings.LANGUAGES:
        with override(language):
            worded[language] = [one.description for one in kit.kit(catalog, drive)]
    lines = [
        _line(catalog, one, {language: texts[index] for language, texts in worded.items()})
        for index, one in enumerate(kit.kit(catalog, drive))
    ]
    return [line, *lines[1:]]


def _line(catalog: Catalog, one: kit.KitLine, descriptions: dict[str, str]) -> Line:
    if one.code is None:
        return Line("", one.quantity, one.note, description=descriptions[STORED], translations=descriptions)
    plain = Line(one.code, one.quantity, one.note)
    sized = replace(plain, duty=one.key_duty, calculator=KEY.name)
    # A key that the calculator does not list is still ordered. The part's own line shows its check.
    return sized if one.key_duty and _assessed(catalog, sized) else plain


def question(catalog: Catalog, lines: Iterable[Line]) -> str:
    """What to ask the makers of those lines that are to be confirmed, cut to the length of a request's message."""
    questions = (kit.question(catalog, drive) for line in lines if (drive := _drive(catalog, line)))
    text = "\n\n".join(filter(None, dict.fromkeys(questions)))
    return text if len(text) <= LONGEST_MESSAGE else f"{text[: LONGEST_MESSAGE - 1]}…"


def _drive(catalog: Catalog, line: Line) -> Drive | None:
    assessed = _assessed(catalog, line)
    return assessed.sizing.drive if assessed and assessed.sizing else None


def _assessed(catalog: Catalog, line: Line) -> Assessed | None:
    """None for a line that cannot be quoted. Its row on the page says why."""
    try:
        return assess(catalog, line)
    except ValidationError:
        return None
