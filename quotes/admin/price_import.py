"""The page that imports a price list: a file, its columns as menus, a preview, and the save."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from django.contrib import admin, messages
from django.contrib.auth.decorators import permission_required
from django.core.exceptions import ValidationError
from django.db import transaction
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect
from django.template.response import TemplateResponse
from django.urls import reverse
from django.utils.html import format_html
from django.utils.translation import gettext as _

from catalog import snapshot
from catalog.admin.uploads import uploads_of
from catalog.models import Upload
from catalog.web.downloads import spreadsheet
from quotes.models import Company
from quotes.prices import cells
from quotes.prices.layout import Layout, Meaning
from quotes.prices.preview import Preview, StaleError, preview, save
from quotes.prices.reading import layouts_of

MOST_SHOWN = 200  # rows of each kind
_MOST_TABLES = 30  # with menus


class Section(NamedTuple):
    name: str
    title: str
    rows: Sequence[Any]
    is_open: bool = True

    @property
    def shown(self) -> Sequence[Any]:
        return self.rows[:MOST_SHOWN]

    @property
    def left_out(self) -> int:
        return max(len(self.rows) - MOST_SHOWN, 0)


def price_page(request: HttpRequest, template: str, title: str, **context: Any) -> HttpResponse:
    context |= {**admin.site.each_context(request), "title": title}
    return TemplateResponse(request, f"admin/quotes/prices/{template}.html", context)


@permission_required("quotes.change_listprice", raise_exception=True)
def import_view(request: HttpRequest) -> HttpResponse:
    title, company = _("Import a price list"), Company.current()
    if request.method != "POST":
        return price_page(request, "import", title)
    catalog = snapshot.current()
    try:
        upload = uploads_of(request)[0]
        layouts = layouts_of(catalog, bytes(upload.data), company.currency)
    except ValidationError as error:
        return price_page(request, "import", title, fault=error.messages[0])
    if "menus" in request.POST and not request.FILES:
        for number, layout in enumerate(layouts[:_MOST_TABLES]):
            _as_chosen(layout, request.POST, number)
    shown, is_stale = preview(catalog, layouts, company.currency), False
    if "_report" in request.POST:
        return spreadsheet(list(_report(shown)), "preview", "csv")
    can_save = not shown.reading.errors and any(layout.is_used for layout in layouts)
    if "_save" in request.POST and can_save and not request.FILES:
        try:
            return _save(request, shown, upload)
        except StaleError:
            shown, is_stale = preview(catalog, layouts, Company.current().currency), True
    sections = _sections(shown)
    context = {
        "upload": upload,
        "preview": shown,
        "layouts": layouts[:_MOST_TABLES],
        "sections": sections,
        "errors": Section("errors", "", shown.reading.errors),
        "jumps": sum(one.is_jump for one in shown.differences),
        "meanings": Meaning.choices,
        "columns_need_a_look": bool(shown.doubts or shown.reading.errors) or not layouts[0].is_remembered,
    }
    return price_page(request, "import", title, can_save=can_save, is_stale=is_stale, company=company, **context)


def _as_chosen(layout: Layout, data: QueryDict, number: int) -> None:
    layout.is_used = f"use-{number}" in data
    layout.per = cells.least_in(data.get(f"per-{number}", ""))
    layout.mark = mark if (mark := data.get(f"mark-{number}", "")) in (".", ",") else ""
    for column in layout.columns:
        if (chosen := data.get(f"column-{number}-{column.index}")) in Meaning.values:
            column.meaning, column.is_settled = Meaning(chosen), True
            least = cells.least_in(data.get(f"from-{number}-{column.index}", "").strip())
            column.quantity = least if column.meaning == Meaning.BREAK else None


def _save(request: HttpRequest, shown: Preview, upload: Upload) -> HttpResponse:
    if request.POST.get("_seen") != shown.digest:
        raise StaleError
    catalog = snapshot.current()
    with transaction.atomic():
        change = save(catalog, shown, request.user.get_username(), upload.name)
        for layout in shown.layouts:
            if layout.is_used:
                layout.remember()
        Upload.objects.filter(batch=upload.batch).delete()
    if change:
        address = reverse("admin:quotes_pricechange_change", args=[change.pk])
        link = format_html('<a href="{}">{}</a>', address, _("See or undo the change."))
        messages.success(request, format_html("{} {}", _("Saved."), link))
    else:
        messages.success(request, _("Nothing changes."))
    return redirect("admin:quotes_listprice_changelist")


def _sections(shown: Preview) -> list[Section]:
    return [
        Section("changed", _("Changed prices and stock"), shown.changed),
        Section("new", _("New prices"), shown.new),
        Section("on-request", _("Price on request"), list(shown.on_request.values())),
        Section("unknown", _("Unknown codes"), shown.reading.unknown),
        Section("notes", _("To check"), shown.notes),
        Section("passed-over", _("Passed over"), shown.reading.passed_over),
        Section("unchanged", _("Unchanged"), shown.unchanged, is_open=False),
    ]


def _report(shown: Preview) -> Iterator[list[str]]:
    """The whole preview, of which the page shows the start."""
    for section in (Section("errors", _("Errors"), shown.reading.errors), *_sections(shown)):
        for row in section.rows:
            yield [section.title, str(row), _("large jump") if getattr(row, "is_jump", False) else ""]
