"""Rows that a file leaves out."""

from django.db.models import Model

from catalog.models import Part, Row, Table
from catalog.tables.report import Report
from catalog.terms import Kind


def stored_records(table: Table) -> set[Model]:
    """Return the records of a table that a file may leave out.

    Factors are not among them, since their file always replaces them all.
    """
    return {*table.rows.all(), *table.ratings.all(), *table.notes.all(), *table.corrections.all()}


def withdraw(table: Table, stored: set[Model], report: Report) -> None:
    """Withdraw the parts that the file left out, and delete its other missing records, which the history keeps."""
    missing = [record for record in stored if record not in report.matched]
    if table.kind == Kind.PARTS:
        parts = Part.objects.filter(row__in=[row for row in missing if isinstance(row, Row)], withdrawn=False)
        for code in parts.values_list("code", flat=True):
            report.changed(f"{table} {code}, withdrawn", False, True)
        parts.update(withdrawn=True)
        return
    for record in missing:
        report.changed(str(table), str(record), None)
        record.delete()
