"""Taking a whole change back."""

from collections.abc import Iterable
from typing import Any

from django.core.exceptions import ValidationError
from django.db import IntegrityError, transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from catalog import rows
from catalog.editing import state
from catalog.editing.cells import changed_cells
from catalog.editing.review import Review
from catalog.editing.state import Delta, Key, State
from catalog.models import Change, Part, Table
from catalog.models.ratings import check_factors
from catalog.terms import Kind


def undo(change: Change, review: Review) -> None:
    """Put back what a change replaced. Later edits stay, unless they are to the same cells: that is warned of."""
    deltas = [Delta(tuple(key), old, new) for key, old, new in change.deltas]
    with review.checking(str(change)):
        try:
            with transaction.atomic():
                _revert(deltas, review.before)
                _check_tables(change.places.split())
        except IntegrityError as error:
            raise ValidationError(_("Later changes build on this one. Undo those first.")) from error
        review.warnings += _overwritten(deltas, review.before)


def _revert(deltas: list[Delta], now: State) -> None:
    added = [delta.key for delta in deltas if not delta.old and delta.key in now]
    kept = _kept(set(added), now)
    Part.objects.filter(pk__in=[key[1] for key in added if key[0] == "Part"]).update(withdrawn=True)
    for key in reversed(added):
        if key not in kept:
            _stored(key).delete()
    # Restore all the records before checking any, since each one's checks read the others.
    for record in [_restore(delta) for delta in deltas if delta.old]:
        try:
            record.clean_fields()
            record.clean()
        except ValidationError as error:
            message = _("It no longer fits the catalogue, so undo the later changes first. %s")
            raise ValidationError(message % " ".join(error.messages)) from error


def _kept(added: set[Key], now: State) -> set[Key]:
    """Return the added records that an undo must keep.

    A part is withdrawn and never deleted, so it keeps all that its page needs.
    """
    parts = {key for key in added if key[0] == "Part"}
    new_rows = {("Row", now[key]["row_id"]) for key in parts} & added
    kept = parts | {key for key in added if key[0] == "Cell" and ("Row", key[1]) in new_rows}
    for parent in ("Row", "Column", "Table", "Series"):
        kept |= {(parent, pk) for key in kept if (pk := now[key].get(f"{parent.lower()}_id"))}
    return kept


def _stored(key: Key) -> QuerySet[Any]:
    model = state.MODELS[key[0]]
    return model._base_manager.filter(**dict(zip(state.KEY_FIELDS[model], key[1:], strict=True)))


def _restore(delta: Delta) -> Any:
    """Put back the fields of one record that the change touched, as far as this release still has them."""
    stored = _stored(delta.key).first()
    record = stored or state.MODELS[delta.key[0]]()
    # Refuse if a later change removed the record: only that change knows what went with it, such as a rating's points.
    if stored is None and delta.new and record._meta.related_objects:
        raise IntegrityError
    for field in record._meta.fields:
        if field.attname in delta.old and (stored is None or field.attname in delta.fields):
            setattr(record, field.attname, delta.old[field.attname])
            # Check that the parent exists, which the database would notice only at the commit.
            if field.is_relation and (pk := delta.old[field.attname]) and not _exists(field.related_model, pk):
                raise IntegrityError
    record.save()
    return record


def _exists(model: Any, pk: int) -> bool:
    return bool(model._base_manager.filter(pk=pk).exists())


def _check_tables(places: Iterable[str]) -> None:
    for table in (table for table in Table.objects.select_related("series") if str(table) in places):
        check_factors(table.kind, table.factor_points.values_list("at", "factor"))
        rows.check_columns(table, table.columns.all())
        entries = rows.reread(table)
        if table.kind == Kind.REFERENCE and len({entry.row.size for entry in entries}) < len(entries):
            raise ValidationError(_("Two rows of %s would have the same size.") % table)
        rows.save_entries(entries)


def _overwritten(deltas: list[Delta], now: State) -> list[str]:
    left = {delta.key: delta.new for delta in deltas}
    undone = state.read()
    later = [
        delta
        for delta in state.deltas(now, undone)
        if delta.key not in left or any(delta.old.get(name) != left[delta.key].get(name) for name in delta.fields)
    ]
    return [_("This overwrites a later edit. %s") % str(cell) for cell in changed_cells(later, now | undone)]
