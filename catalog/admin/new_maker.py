"""The guided import of a maker's own workbook: upload it, check the reading, preview, and save once."""

from typing import Any

from django.contrib.auth.decorators import permission_required
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import SimpleUploadedFile
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils.translation import gettext as _

from catalog import snapshot
from catalog.admin import maker_menus
from catalog.admin.maker_form import MakerForm
from catalog.admin.reviews import intent_of, saved, staff_page
from catalog.admin.uploads import keep, uploads_of
from catalog.editing import state
from catalog.editing.review import Review, reviewing
from catalog.makers import editions, saving
from catalog.makers.drafts import Drafts
from catalog.makers.intake import Intake, opened, takes_paste
from catalog.models import Table, Upload, Way

_MOST_LISTED = 200  # errors, or things passed over


def _address(**query: object) -> str:
    return reverse("admin:catalog_new_maker", query={name: str(value) for name, value in query.items()})


def _files(uploads: list[Upload]) -> list[tuple[str, bytes]]:
    return [(upload.name, bytes(upload.data)) for upload in uploads]


def next_edition(uploads: list[Upload]) -> HttpResponse | None:
    """Send files from the ordinary import here, if they are another edition of a workbook that came in here."""
    if not editions.any_remembered():
        return None
    try:
        intake = opened(_files(uploads), snapshot.current())
    except ValidationError:
        return None
    if intake.edition is None:
        return None
    own_name = f"[{intake.edition.series.record.slug}/"  # as in the first heading of an export
    is_export = any(own_name in heading.lower() for table in intake.book.tables for heading in table.headings)
    return None if is_export else HttpResponseRedirect(_address(batch=uploads[0].batch))


def pasted(request: HttpRequest, table: Table, text: str) -> HttpResponse:
    """Send a table that was pasted into an empty grid here."""
    file = SimpleUploadedFile("pasted.txt", text.replace("\0", "").encode("utf-8-sig", "replace"))
    return HttpResponseRedirect(_address(batch=keep([file], request.user.pk or 0)[0].batch, table=table.pk))


@permission_required("catalog.import_tables", raise_exception=True)
def new_maker_view(request: HttpRequest) -> HttpResponse:
    if "saved" in request.GET:
        return _done(request, request.GET["saved"])
    if request.method != "POST" and "batch" not in request.GET:
        return staff_page(request, "maker_upload", _("A new maker"), {})
    target = _target(request)
    try:
        uploads = uploads_of(request)
        intake = opened(_files(uploads), snapshot.current(), target, anew="anew" in request.GET)
    except ValidationError as error:
        return staff_page(request, "maker_upload", _("A new maker"), {"fault": error.messages[0], "target": target})
    if request.FILES:
        return HttpResponseRedirect(_address(batch=uploads[0].batch))
    return _reading(request, intake, uploads)


def _target(request: HttpRequest) -> Table | None:
    pk = request.GET.get("table", "")
    if not pk:
        return None
    table = get_object_or_404(Table.objects.select_related("series"), pk=pk if pk.isdecimal() and len(pk) < 10 else 0)
    if not takes_paste(table):
        raise Http404
    return table


def _reading(request: HttpRequest, intake: Intake, uploads: list[Upload]) -> HttpResponse:
    post = request.POST.copy() if request.method == "POST" else None
    has_news = post is not None and maker_menus.apply(intake, post)
    by_number = intake.edition is None or intake.edition.by_number
    if post is not None and "ties" in post:
        by_number = "by_number" in post
    mark = request.POST.get("mark", "")
    drafts = intake.drafts(mark if mark in (".", ",") else "", by_number=by_number)
    ties = state.digest(drafts.guessed) if drafts.guessed else ""
    if post is not None and (has_news or (ties and ties != post.get("ties"))):
        # The tick was for another reading than this one.
        has_news = True
        post.pop("confirmed", None)
    form = MakerForm(intake, post, drafts.codes)
    only_shows = has_news or "_again" in request.POST
    review = None
    if form.is_bound and not only_shows and form.is_valid() and not drafts.report.errors:
        review = _review(request, intake, drafts, form.settings())
        if review.saved:
            Upload.objects.filter(batch=uploads[0].batch).delete()
            return saved(request, review.saved, _address(saved=form.settings().slug))
    passed_over = [*intake.passed_over(), *drafts.passed_over]
    context: dict[str, Any] = {
        "intake": intake,
        "names": [upload.name for upload in uploads],
        "anew": _address(batch=uploads[0].batch, anew=1),
        "form": form,
        "shows_errors": form.is_bound and not only_shows,
        "has_news": has_news,
        "tables": maker_menus.shown(intake, drafts),
        "drafts": drafts,
        "faults": _listed(drafts.report.errors),
        "passed_over": _listed(passed_over),
        "asks_mark": drafts.reader.needs_mark or bool(mark),
        "ties": ties,
        "review": review,
    }
    title = intake.series.record.name if intake.series else _("A new maker")
    return staff_page(request, "maker_reading", title, context)


def _listed(texts: list[str]) -> list[str]:
    rest = len(texts) - _MOST_LISTED
    return [*texts[:_MOST_LISTED], _("And %s more.") % rest] if rest > 0 else texts


def _review(request: HttpRequest, intake: Intake, drafts: Drafts, settings: saving.Settings) -> Review:
    with reviewing(intent_of(request, Way.GRID if intake.target else Way.FILE)) as review:
        saving.save(drafts, settings, review)
        review.warnings += intake.warnings()
        if not review.errors and not intake.target:
            editions.remember(settings.slug, intake.book, intake.readings, intake.limits, by_number=drafts.by_number)
    return review


def _done(request: HttpRequest, slug: str) -> HttpResponse:
    if (series := snapshot.current().series.get(slug)) is None:
        raise Http404
    parts = [part for row in series.rows for part in row.parts if not part.withdrawn]
    return staff_page(request, "maker_done", series.record.name, {"series": series, "parts": parts})
