"""The one gate for writes: try the change in a transaction, judge it, then keep and record it or roll it back.

A preview is the same write with the rollback certain, so it cannot differ from the save.
"""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from django.db import transaction
from django.utils.translation import gettext as _

from catalog import snapshot
from catalog.audit import AuditFinding, audit_series
from catalog.audit.findings import ERROR
from catalog.editing import state
from catalog.editing.cells import CellChange, changed_cells
from catalog.editing.effects import effects
from catalog.models import Change, Revision, Way
from catalog.models.revision import revising
from catalog.snapshot import Catalog
from catalog.tables.report import Report
from catalog.terms import JOINT_FORMS


@dataclass(frozen=True)
class Intent:
    way: Way
    author: str = ""
    reason: str = ""
    dry_run: bool = False
    # The digest of the preview that the author saw: empty if they saw none, None where none is ever shown.
    seen: str | None = None
    undoes: Change | None = None


@dataclass
class Review(Report):
    """What a trial write changes, and what is wrong with it. Errors block a save, and warnings need a reason."""

    before: state.State = field(default_factory=dict, repr=False)
    deltas: list[state.Delta] = field(default_factory=list, repr=False)
    cells: list[CellChange] = field(default_factory=list)
    findings: list[AuditFinding] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    effects: list[str] = field(default_factory=list)
    digest: str = ""
    held: str = ""  # why a change with no error is not saved yet
    saved: Change | None = None

    @property
    def places(self) -> list[str]:
        return list(dict.fromkeys(cell.place for cell in self.cells))

    @property
    def can_save(self) -> bool:
        return bool(self.deltas) and not self.errors


@contextmanager
def reviewing(intent: Intent) -> Iterator[Review]:
    """Review the writes made inside the block, and keep them or roll them back.

    Other writers wait meanwhile, so `before` is what the write really starts from.
    """
    with transaction.atomic():
        Revision.objects.select_for_update().first()
        review, catalog = Review(before=state.current()), snapshot.current()
        with revising():
            yield review
            after = None if review.errors else _assess(review, catalog)
            if after and not intent.dry_run:
                _add_effects(review, catalog, after)
            if review.can_save and not intent.dry_run:
                review.held = review.held or _objection(review, intent)
                review.saved = None if review.held else _record(review, intent)
        if not review.saved:
            transaction.set_rollback(True)
    if after and intent.dry_run:  # both catalogues are in memory, so other writers need not wait for this
        _add_effects(review, catalog, after)


def _assess(review: Review, before: Catalog) -> Catalog | None:
    """Returns the catalogue as the write leaves it, or None if that changed nothing."""
    written = state.read()
    review.deltas = state.deltas(review.before, written)
    if not review.deltas:
        return None
    review.cells = changed_cells(review.deltas, review.before | written)
    after = snapshot.private()
    series = dict.fromkeys(place.partition("/")[0] for place in review.places)
    known = set(_unexplained(before, series))
    review.findings = [finding for finding in _unexplained(after, series) if finding not in known]
    for finding in review.findings:
        (review.errors if finding.severity == ERROR else review.warnings).append(finding_text(finding))
    known_strays = set(_stray_ratings(before))
    review.errors += [stray for stray in _stray_ratings(after) if stray not in known_strays]
    return after


def _add_effects(review: Review, before: Catalog, after: Catalog) -> None:
    for effect in effects(before, after):
        (review.warnings if effect.warns else review.effects).append(effect.text)
    # Digest what the author is shown, and not the deltas: a new record may get another key at each try.
    review.digest = state.digest((review.cells, review.warnings, state.version(review.before, set(review.places))))


def _unexplained(catalog: Catalog, slugs: Iterable[str]) -> list[AuditFinding]:
    found = (finding for slug in slugs if slug in catalog.series for finding in audit_series(catalog.series[slug]))
    return [finding for finding in found if not finding.explanation]


def _stray_ratings(catalog: Catalog) -> Iterator[str]:
    """Yield an error for each rated size that no row has any more, and each size that no rating could name.

    A rating gets the same check when it is saved itself.
    """
    message = _("%(table)s rates the size %(size)s, which no row would have. Take it out of the rating first.")
    for series in catalog.series.values():
        sizes = {row.size for row in series.rows}
        for rating in (rating for table in series.tables for rating in table.ratings):
            yield from (message % {"table": rating.table, "size": size} for size in rating.sizes if size not in sizes)
        for row in (row for row in series.rows if row.table.record.form in JOINT_FORMS):
            if len(words := row.size.split()) > 1 and sizes.issuperset(words):
                yield _("A rating could not tell the size %s from the sizes that are its words. Rename one.") % row.size


def finding_text(finding: AuditFinding) -> str:
    words = {"table": f"{finding.series}/{finding.table}", "row": finding.row, "column": finding.letter}
    place = _("%(table)s, row %(row)s, column %(column)s") if finding.letter else _("%(table)s, row %(row)s")
    return f"{place % words}: {finding.message}"


def _objection(review: Review, intent: Intent) -> str:
    if intent.seen and intent.seen != review.digest:
        return _("The table or your input has changed since the preview. Check this one, then save again.")
    if review.warnings and not intent.reason.strip():
        return _("There are warnings. Give a reason to save all the same.")
    if intent.seen == "" and review.warnings:
        return _("There are warnings. Check them, then save again.")
    return ""


def _record(review: Review, intent: Intent) -> Change:
    return Change.objects.create(
        author=intent.author,
        way=intent.way,
        reason=intent.reason.strip(),
        places=f" {' '.join(review.places)} ",
        cells=review.cells,
        deltas=review.deltas,
        undoes=intent.undoes,
    )
