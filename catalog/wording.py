"""The catalogue's own text in the reader's language.

A translation is found by the stored text itself, so a text that staff have edited never shows a stale one.
"""

import functools
import gettext
from collections.abc import Iterable

from django.conf import settings
from django.utils.translation import get_language

STORED, SPANISH = "en", "es"


def key(text: str) -> str:
    """Return the key of a text's translation: the text with its white space evened out.

    A browser's text box changes line ends.
    """
    return " ".join(text.split())


class _Missing(gettext.NullTranslations):
    """Tells a text with no translation from one that reads the same in both languages."""

    def gettext(self, message: str) -> str:
        return ""


@functools.cache
def shipped() -> gettext.NullTranslations:
    found = gettext.translation("catalogue", settings.LOCALE_PATHS[0], [SPANISH], fallback=True)
    found.add_fallback(_Missing())
    return found


class Wording:
    """Translates the catalogue's texts: by the staff's translation, or else the shipped one, or else not at all."""

    def __init__(self, own: Iterable[tuple[str, str]] = ()) -> None:
        self._own = {key(english): spanish for english, spanish in own}
        self._found = {"": ""}

    def __call__(self, text: str) -> str:
        return self.spanish(text) or text if get_language() == SPANISH else text

    def spanish(self, text: str) -> str:
        """Return a text's Spanish, or "" if there is none.

        Every text is cached for good, so it must come from the catalogue.
        """
        if (found := self._found.get(text)) is None:
            found = self._found[text] = self._own.get(key(text)) or shipped().gettext(text)
        return found
