"""Export and import in the admin."""

import uuid
from datetime import timedelta

from django.contrib.auth.decorators import permission_required
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import UploadedFile
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from catalog.admin.reviews import intent_of, saved, staff_page
from catalog.editing.review import reviewing
from catalog.models import Series, Table, Upload, Way
from catalog.sheets.workbook import CONTENT_TYPE
from catalog.tables import definitions, transfer
from catalog.tables.sheet import MAX_BYTES
from catalog.web.downloads import attachment

_KEPT_FOR = timedelta(days=1)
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


def uploads_of(request: HttpRequest) -> list[Upload]:
    """The files just sent, or else those of the preview."""
    if files := request.FILES.getlist("files"):
        return _keep(files, request.user.pk or 0)
    try:
        batch = uuid.UUID(request.POST.get("batch", ""))
    except ValueError as error:
        raise ValidationError(_("Choose a file.")) from error
    if uploads := list(Upload.objects.filter(batch=batch, owner=request.user.pk)):
        return uploads
    raise ValidationError(_("Those files are already saved, or no longer here. Choose them again."))


def _keep(files: list[UploadedFile], owner: int) -> list[Upload]:
    if sum(file.size or 0 for file in files) > MAX_BYTES:
        raise ValidationError(_("The upload is larger than 20 MB."))
    Upload.objects.filter(made__lt=timezone.now() - _KEPT_FOR).delete()
    batch = uuid.uuid4()
    uploads = [Upload(batch=batch, owner_id=owner, name=file.name or "", data=file.read()) for file in files]
    return Upload.objects.bulk_create(uploads)
