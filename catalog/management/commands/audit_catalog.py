from typing import Any

from django.core.management import CommandError

from catalog import snapshot
from catalog.audit import AuditFinding, audit
from catalog.management.base import CatalogCommand


class Command(CatalogCommand):
    help = "Check the catalogue against physics and standards. With -v2, also list what a remark explains."

    def handle(self, *args: Any, **options: Any) -> None:
        if not (catalog := snapshot.current()).series:
            raise CommandError("The catalogue is empty, so there is nothing to audit. Run seed_tables first.")
        findings = audit(catalog)
        unexplained = sum(not finding.explanation for finding in findings)
        for finding in findings:
            if not finding.explanation or options["verbosity"] > 1:
                self.stdout.write(_line(finding))
        summary = f"Unexplained findings: {unexplained}. Explained by a remark: {len(findings) - unexplained}."
        if unexplained:
            raise CommandError(summary)
        if options["verbosity"]:
            self.stdout.write(summary)


def _line(finding: AuditFinding) -> str:
    place = ", ".join(filter(None, (f"{finding.series}/{finding.table}", finding.row, finding.letter)))
    line = f"{place}: {finding.severity} [{finding.rule}] {finding.message}"
    return f"{line}\n    Explained: {finding.explanation}" if finding.explanation else line
