"""One workbook on its way in: how it is read, and into which series."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from catalog.makers import editions
from catalog.makers.cells import Figures, decimal_marks
from catalog.makers.columns import RATING
from catalog.makers.drafts import Drafts
from catalog.makers.editions import Edition
from catalog.makers.limits import Stated, lowers_ratings, stated_limits
from catalog.makers.printed import Sentence, Workbook, workbook_of
from catalog.makers.proposals import ANGLE, LIFE, RATINGS, Reading, propose, propose_all
from catalog.models import Table
from catalog.sheets.pages import read_pages
from catalog.snapshot import Catalog, SeriesData
from catalog.terms import ANGLE_KINDS, JOINT_FORMS, Form, Kind


@dataclass
class Intake:
    book: Workbook
    readings: list[Reading]
    series: SeriesData | None = None  # None for a new one
    edition: Edition | None = None
    target: Table | None = None  # the empty table that it was pasted into
    limits: dict[str, Stated] = field(default_factory=dict)

    @property
    def is_retry(self) -> bool:
        return self.target is None and self.series is not None and is_undone(self.series)

    @property
    def is_certain(self) -> bool:
        return self.edition is not None and self.edition.is_certain and not self.is_retry

    def drafts(self, mark: str = "", *, by_number: bool = True) -> Drafts:
        marks = decimal_marks(reading.table for reading in self.readings if reading.use)
        reader = Figures(marks.pop() if len(marks) == 1 else mark)
        drafts = Drafts(reader, None if self.is_retry else self.series, by_number, adds_tables=self.target is None)
        drafts.read(self.readings)
        if not (drafts.of_kind(Kind.PARTS) or (drafts.tables and drafts.stored) or drafts.report.errors):
            drafts.report.errors.append(_("No table is read as parts. Choose what each table holds."))
        return drafts

    def passed_over(self) -> list[str]:
        """All in the workbook that is neither stored nor the source of a limit."""
        found = [_("The sheet %s is empty.") % title for title in self.book.empty_pages]
        for source in self.book.tables:
            used = [reading for reading in self.readings if reading.source is source and reading.use]
            if not used:
                found.append(
                    _("%(place)s: the whole table (%(headings)s).")
                    % {"place": source.place, "headings": ", ".join(filter(None, source.headings))}
                )
            elif names := [
                used[0].table.name(at)
                for at in range(len(used[0].columns))
                if not any(_has_role(one, at) for one in used)
            ]:
                found.append(
                    _("%(place)s: the columns %(headings)s.") % {"place": source.place, "headings": ", ".join(names)}
                )
        return found + [f"{one.place}: “{one.text}”" for one in self.book.sentences if not self._is_read(one)]

    def warnings(self) -> list[str]:
        """The remarks that may lower the ratings, for which a series has no setting."""
        if not any(reading.having(RATING) for reading in self.readings):
            return []
        of_factors = [reading.source.context[0] for reading in self.readings if reading.use in (ANGLE, LIFE)]
        message = _("%(place)s: “%(text)s” is not applied. If it lowers the ratings, lower them in the workbook first.")
        return [
            message % {"place": one.place, "text": one.text}
            for one in self.book.sentences
            if one.text not in of_factors and lowers_ratings(one.text)
        ]

    def _is_read(self, sentence: Sentence) -> bool:
        is_title = sentence.table is not None and sentence.text == sentence.table.context[0]
        return is_title or any(stated.sentence is sentence for stated in self.limits.values())


def _has_role(reading: Reading, index: int) -> bool:
    return index < len(reading.columns) and bool(reading.columns[index].role)


def is_undone(series: SeriesData) -> bool:
    """Whether a series is only what an undo leaves: withdrawn parts, and no method."""
    parts = [part for row in series.rows for part in row.parts]
    return series.method is None and bool(parts) and all(part.withdrawn for part in parts)


def takes_paste(table: Table) -> bool:
    return table.kind not in (Kind.REFERENCE, Kind.NOTES, Kind.CORRECTIONS)


def opened(
    files: Iterable[tuple[str, bytes]], catalog: Catalog, target: Table | None = None, *, anew: bool = False
) -> Intake:
    """Read files as one workbook. Unless `anew`, it is read as its last edition was."""
    pages, files = [], list(files)
    for name, data in files:
        try:
            title = name.rpartition(".")[0] if len(files) > 1 else ""
            pages += [replace(page, title=page.title or title) for page in read_pages(data)]
        except ValidationError as error:
            raise ValidationError(f"{name}: {error.messages[0]}") from error
    book = workbook_of(pages)
    intake = Intake(book, _pasted(book, target) if target else propose_all(book), target=target)
    if target:
        intake.series = catalog.series[target.series.slug]
    elif not anew and (edition := editions.recall(book, intake.readings, catalog)):
        intake.edition, intake.series, intake.readings = edition, edition.series, edition.readings
    intake.limits = stated_limits(book, intake.readings)
    return intake


def _pasted(book: Workbook, target: Table) -> list[Reading]:
    """Read the longest of the pasted tables as the kind of table that it was pasted into."""
    if target.kind == Kind.PARTS:
        use = target.form if target.form in JOINT_FORMS else Form.SINGLE.value
    else:
        use = RATINGS if target.kind == Kind.RATINGS else ANGLE if target.kind in ANGLE_KINDS else LIFE
    longest = max(book.tables, key=lambda table: len(table.lines))
    readings = [propose(book, table, use if table is longest else "") for table in book.tables]
    next(reading for reading in readings if reading.use).slug = target.slug
    return readings
