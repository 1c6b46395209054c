"""The part of the list's page that takes a pasted or uploaded list."""

from django import forms
from django.conf import settings
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest
from django.utils.translation import gettext, ngettext
from django.utils.translation import gettext_lazy as _

from catalog.snapshot import Catalog
from quotes import rate_limits
from quotes.lists import visitor
from quotes.lists.pasting import Reading, read_list
from quotes.lists.reading import uploads
from quotes.lists.reading.entries import ALL_UNKNOWN, AS_TEXT
from quotes.lists.reading.headings import Meaning

_MOST_REMARKS = 20


class PasteForm(forms.Form):
    pasted = forms.CharField(
        label=_("Codes and quantities"),
        required=False,
        strip=False,  # empty lines and cells at the start count
        max_length=uploads.LONGEST_TEXT,
        widget=forms.Textarea({"rows": 4, "placeholder": "105V 2\nDIN 471-25 10", "spellcheck": "false"}),
        help_text=_("One part a line, from a spreadsheet or a mail. Columns may be in any order."),
    )
    parts_file = forms.FileField(
        label=_("Or a file"),
        required=False,
        widget=forms.FileInput(
            {
                "accept": ".csv,.tsv,.txt,.xlsx,.xls,.ods",
                "data-most-bytes": uploads.LIMITS.size,
                "data-too-large": _("The file is larger than 1 MB."),
            }
        ),
        help_text=_("CSV, XLSX, XLS or ODS, up to 1 MB. The file is not kept."),
    )


class Paste:
    """Between requests, the text box alone holds the list that is being corrected."""

    meanings = Meaning.choices

    def __init__(self, request: HttpRequest, catalog: Catalog) -> None:
        self.request, self.catalog, self.action = request, catalog, request.POST.get("action", "")
        is_sent = request.method == "POST" and self.action != "discard"
        self.form = PasteForm(request.POST, request.FILES) if is_sent else PasteForm()
        self.review: Reading | None = None  # shown for correction, with nothing added yet
        self.left: Reading | None = None  # its good lines were added, and the others are left to mend

    def take(self) -> bool:
        """Add what was sent, as far as it is certain. Returns whether any line was added."""
        if not self.form.is_valid():
            return False
        text, file = self.form.cleaned_data["pasted"], self.form.cleaned_data["parts_file"]
        try:
            if file:
                text = self._with_file(text)
        except (ValidationError, rate_limits.OverLimit) as error:
            self.form.add_error("parts_file", error if isinstance(error, ValidationError) else str(error))
            return False
        try:
            return bool(text.strip()) and self._add(text)
        except ValidationError as error:
            self.form.add_error("pasted", error)
            return False

    def _with_file(self, typed: str) -> str:
        most = settings.UPLOADS_PER_HOUR
        limit = rate_limits.Limit(
            "uploads for one address", rate_limits.digest("upload", rate_limits.client(self.request)), most
        )
        rate_limits.spend(self.request, gettext("At most %s files an hour can be read for one address.") % most, limit)
        text, unread, hidden = uploads.text_of(self.catalog, self.form.cleaned_data["parts_file"])
        if unread:
            message = gettext("Only one worksheet was read. To add another, paste it. Passed over: %s.")
            messages.warning(self.request, message % ", ".join(f"“{title[:40]}”" for title in unread[:_MOST_REMARKS]))
        if hidden:
            message = gettext("The file hides these rows: %s. If they are not wanted, delete them from the text.")
            rows = ", ".join(map(str, hidden[:_MOST_REMARKS])) + ("…" if hidden[_MOST_REMARKS:] else "")
            messages.warning(self.request, message % rows)
            self.action = "review"
        # The typed lines go first, or the file's headings would be taken for theirs.
        self._show(text := f"{typed.rstrip()}\n{text}" if typed.strip() else text)
        return text

    def _add(self, text: str) -> bool:
        answers = self.request.POST.dict() | ({ALL_UNKNOWN: AS_TEXT} if self.action == "keep-text" else {})
        reading = read_list(self.catalog, text, answers)
        if not reading.sections:
            raise ValidationError([gettext("No part was found in this."), *reading.passed_over])
        is_unconfirmed = "reviewed" in answers and self.action != "confirm"
        if not reading.is_certain or is_unconfirmed or self.action == "review":
            self.review = reading
            return False
        if lines := reading.lines:
            visitor.add_once(self.request, lines)
            added = ngettext("%s line added.", "%s lines added.", len(lines)) % len(lines)
            messages.info(self.request, " ".join([added, *reading.passed_over]))
        elif reading.passed:
            messages.info(self.request, " ".join(reading.passed_over))
        remarks = reading.remarks
        if len(remarks) > _MOST_REMARKS:
            remarks = [*remarks[: _MOST_REMARKS - 1], " ".join(remarks[_MOST_REMARKS - 1 :])]
        for remark in remarks:
            messages.warning(self.request, remark)
        self._show(reading.left_over)
        for fault in reading.faults:
            self.form.add_error("pasted", f"{fault}\n")  # the page shows each on a line of its own
        self.left = reading if reading.faults else None
        return bool(lines)

    def _show(self, text: str) -> None:
        self.form = PasteForm({"pasted": text})
        self.form.full_clean()
