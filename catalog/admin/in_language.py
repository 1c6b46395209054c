"""A table's stored headings and figures, as staff read them in their own language."""

import re

from django.utils.translation import gettext_lazy as _

from catalog import figures
from catalog.terms import Hub
from catalog.wording import Wording

# The headings that a table file has by its kind, and the usual ones of a column of order codes.
_HEADINGS = {
    "size": _("size"),
    "code": _("order code"),
    "angle_deg": _("angle, °"),
    "life_h": _("life, h"),
    **dict(Hub.choices),
}
_FIGURES = re.compile(r"-?(0|[1-9]\d*)(\.\d+)?(/-?\d+(\.\d+)?)?")


def heading_name(heading: str, say: Wording) -> str:
    """In English it stays as the table's file has it."""
    if not figures.uses_comma():
        return heading
    return str(_HEADINGS[heading]).lower() if heading in _HEADINGS else say(heading)


def figure_text(text: str) -> str:
    """Give the reader's decimal mark to a text that is only a figure, or a pair of them."""
    return figures.localised(text) if _FIGURES.fullmatch(text) else text
