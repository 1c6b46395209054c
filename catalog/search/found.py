"""What a search found, and in plain sentences what it made of the query."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from urllib.parse import urlencode

from django.urls import reverse
from django.utils.translation import gettext as _

from catalog import figures
from catalog.search.duties import Duty
from catalog.search.lacking import Lack
from catalog.snapshot import PartData, SeriesData
from catalog.terms import JOINT_FORMS

_LONGEST_ASKED = 200


@dataclass(frozen=True)
class Found:
    parts: list[PartData] = field(default_factory=list)  # best first; a withdrawn one only by its exact code
    series: list[SeriesData] = field(default_factory=list)  # those whose name or family matches
    exact: PartData | None = None  # the part whose code the query is
    near: bool = False  # nothing matched as typed, and these are near matches
    reading: str = ""  # the query that was answered, if words were respelled or dropped
    unused: list[str] = field(default_factory=list)  # what was typed, and had no say in the answer
    converted: list[tuple[str, float]] = field(default_factory=list)  # lengths in other units, and their mm
    shafts_mm: list[float] = field(default_factory=list)  # that some of the parts take only when bored to order
    by_spline: bool = False
    by_travel: bool = False  # some of the parts have the length only when partly extended
    lacks: list[Lack] = field(default_factory=list)  # kinds of product that the catalogue has none of
    unmet: list[str] = field(default_factory=list)  # sizes that nothing has, and for which no near one will do
    # Where there are lacks or unmet sizes, these come in place of `parts` and `series`. They are no matches.
    nearest: list[PartData] = field(default_factory=list)
    nearest_series: list[SeriesData] = field(default_factory=list)
    advice: str = ""  # how the nearest differ
    duty: Duty | None = None
    questions: list[str] = field(default_factory=list)  # queries that each settle what is in doubt
    by_item_number: list[PartData] = field(default_factory=list)  # the parts whose item number the query is

    @property
    def is_duty(self) -> bool:
        """Whether the selector has the answer. Any `parts` then match the words alone, and may be too weak."""
        return self.duty is not None and self.duty.has_load

    @property
    def is_plain_duty(self) -> bool:
        """Whether the selector can be given all that was typed, with nothing left to say or ask."""
        return self.is_duty and not (self.unused or self.questions or self.lacks)

    @property
    def notes(self) -> list[str]:
        return list(self._notes())

    def _notes(self) -> Iterator[str]:
        if self.by_item_number:
            yield _("That is our item number for %s.") % ", ".join(part.code for part in self.by_item_number[:10])
        yield from (str(lack.kind.absent) % {"typed": lack.typed} for lack in self.lacks)
        for typed, mm in self.converted:
            yield _("%(typed)s is %(mm)s mm.") % {"typed": typed, "mm": figures.rounded(mm, 5)}
        if self.unmet:
            yield _("Nothing that you describe is listed in the size %s.") % _quoted(self.unmet)
        if self.advice:
            yield self.advice
        if self.by_travel and not self.is_duty:
            yield _("Telescopic shafts that slide to that length are included. The length shown is the closed one.")
        joints = (part for part in (*self.parts, *self.nearest) if part.table.form in JOINT_FORMS)
        if self.shafts_mm and not self.is_duty and any(joints):
            yield _("A joint whose stock bore is another size must be ordered bored for your shaft.")
        if self.is_duty:
            yield _("That is a duty: the selector finds the joints that carry it.")
        if self.unused:
            yield _("Not used: %s.") % _quoted(self.unused)


def ask_url(wanted: str) -> str:
    """The page that puts a text on the visitor's list, for the distributor to identify."""
    return f"{reverse('list-add')}?{urlencode({'text': wanted[:_LONGEST_ASKED]})}"


def _quoted(texts: list[str]) -> str:
    return ", ".join(_("“%s”") % text for text in texts)
