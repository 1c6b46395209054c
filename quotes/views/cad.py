"""A quote's solids and drawings, as one download."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from catalog import snapshot
from catalog.web import job_cache, jobs
from catalog.web.downloads import attachment
from quotes.cad import contents, zipping
from quotes.documents import offered, pdf
from quotes.models import Quote
from quotes.views.privacy import by_token
from quotes.views.quote import asked_revision
from selector.cad import availability, delivery


@require_safe
@by_token
def cad_zip(request: HttpRequest, quote: Quote) -> HttpResponse:
    """It has the lines of the revision that the quote's page would show."""
    revision, offer = asked_revision(request, quote)
    if revision != "0" and offer is None:
        return render(request, "quotes/gone.html", {"quote": quote}, status=404)
    name = f"{quote}-{revision}" if offer else str(quote)
    try:
        first, lines = _lines(request, offered.read(quote, offer, lean=True).lines)
        made = _made(request, quote, name, lines)
    except delivery.NotMade as error:
        return delivery.refusal(request, error, quote.get_absolute_url(), str(quote))
    return attachment(made, "application/zip", f"{name}-cad{f'-from-line-{first}' if first > 1 else ''}.zip")


def _lines(request: HttpRequest, shown: list[offered.Shown]) -> tuple[int, list[contents.Source]]:
    numbers = {str(number): number for number in range(1, max(len(shown), 1) + 1)}
    first = numbers.get(request.GET.get("from_line", "").strip() or "1")
    if first is None:
        raise delivery.NotMade(_("from_line: give a line's number, from 1 to %s.") % len(numbers), 400)
    return first, list(contents.sources(snapshot.current(), shown, first))


def _made(request: HttpRequest, quote: Quote, name: str, lines: list[contents.Source]) -> bytes:
    with_solids, owner = availability.has_kernel(), pdf.owner(quote)

    def prepare() -> jobs.Job:
        return jobs.Job(zipping.zipped, contents.plan(snapshot.current(), name, lines, with_solids=with_solids), owner)

    key = delivery.key_of(repr((name, lines, with_solids, get_language())).encode())
    made = delivery.fetch(request, key, owner, prepare)
    if not Quote.objects.filter(pk=quote.pk).exists():  # deleted while it was made
        job_cache.forget(owner)
    return made
