"""Export and import in the admin."""

from django.contrib.auth.decorators import permission_required
from django.core.exceptions import ValidationError
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils.translation import gettext as _

from catalog.admin.new_maker import next_edition
from catalog.admin.reviews import intent_of, saved, staff_page
from catalog.admin.uploads import uploads_of
from catalog.editing.review import reviewing
from catalog.models import Series, Table, Upload, Way
from catalog.sheets.workbook import CONTENT_TYPE
from catalog.tables import definitions, transfer
from catalog.web.downloads import attachment

_MOST_MENUS = 50


@permission_required("catalog.export_tables", raise_exception=True)
def export_view(request: HttpRequest, pk: int, suffix: str) -> HttpResponse:
    table = get_object_or_404(Table.objects.select_related("series"), pk=pk)
    name = f"{table.series.slug}-{table.slug}.{suffix}"
    if suffix == "xlsx":
        return attachment(transfer.table_workbook(table), CONTENT_TYPE, name)
    if suffix == "csv":
        # Send the CSV with a byte order mark, without which Excel takes UTF-8 for its own code page.
        text = transfer.table_text(table).removeprefix("\ufeff")
        return attachment(text.encode("utf-8-sig"), "text/csv; charset=utf-8", name)
    raise Http404


@permission_required("catalog.export_tables", raise_exception=True)
def definition_view(request: HttpRequest, pk: int) -> HttpResponse:
    series = get_object_or_404(Series, pk=pk)
    return attachment(definitions.definition_text(series), "application/toml", f"{series.slug}.toml")


@permission_required("catalog.import_tables", raise_exception=True)
def import_view(request: HttpRequest) -> HttpResponse:
    withdraw_missing = "withdraw_missing" in request.POST
    context: dict[str, object] = {"withdraw_missing": withdraw_missing}
    if request.method == "POST":
        try:
            uploads = uploads_of(request)
        except ValidationError as error:
            context["fault"] = error.messages[0]
        else:
            if request.FILES and (edition := next_edition(uploads)):
                return edition
            with reviewing(intent_of(request, Way.FILE)) as review:
                files = [(upload.name, bytes(upload.data)) for upload in uploads]
                transfer.load_files(files, review, withdraw_missing=withdraw_missing, tables=_chosen(request))
            if review.saved:
                Upload.objects.filter(batch=uploads[0].batch).delete()
                return saved(request, review.saved, reverse("admin:catalog_table_changelist"))
            context |= {"review": review, "batch": uploads[0].batch, "names": [upload.name for upload in uploads]}
            if review.unnamed:
                context |= {"tables": Table.objects.select_related("series"), "sheets": review.unnamed[:_MOST_MENUS]}
    return staff_page(request, "import", _("Import tables"), context)


def _chosen(request: HttpRequest) -> list[str]:
    """The tables picked for the preview's unnamed sheets, each as `NUMBER=SERIES/TABLE`. New files start with none."""
    if request.FILES:
        return []
    # The button that accepts a proposal comes last, so that it wins over its sheet's menu.
    picks = [*request.POST.getlist("table"), *request.POST.getlist("proposed")]
    return list({pick.partition("=")[0]: pick for pick in picks if pick}.values())
