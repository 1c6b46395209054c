"""What anyone with the link can do."""

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.cache import patch_cache_control
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from catalog import snapshot
from catalog.browse.query import page_number
from catalog.web.downloads import attachment, spreadsheet
from quotes.documents import pdf, spreadsheets, workings
from quotes.documents.document import document
from quotes.links import creation, drift, frozen
from quotes.lists import visitor
from quotes.models import Company, Offer, Quote
from quotes.views.privacy import by_token


@require_safe
@by_token
def quote(request: HttpRequest, quote: Quote, extension: str = "") -> HttpResponse:
    """Show or download a quote with its latest issued offer, or the revision asked for.

    Revision 0 is the quote before any offer.
    """
    revision, offer = asked_revision(request, quote)
    if revision != "0" and offer is None:
        return render(request, "quotes/gone.html", {"quote": quote}, status=404)
    name = f"{quote}-{revision}" if offer else str(quote)
    if extension == "pdf":
        made = pdf.queued_report(quote, lambda: document(request, quote, offer, lean=True))
        return attachment(made, "application/pdf", f"{name}.pdf")
    opened = page_number(request.GET.get("working", ""))
    shown = document(request, quote, offer, lean=True, opened=opened)
    if extension:
        return spreadsheet(spreadsheets.rows(shown), name, extension)
    context = {"document": shown, "quote": quote, "revision": revision, "can_ask": _can_ask(request, quote)}
    holds_workings = sum(item.steps for item in shown.items) <= workings.MOST_STEPS
    return render(request, "quotes/quote.html", context | {"holds_workings": holds_workings, "opened": opened})


def asked_revision(request: HttpRequest, quote: Quote) -> tuple[str, Offer | None]:
    """The revision in the address, or else the latest, and its offer if one is issued."""
    issued = {str(offer.revision): offer for offer in quote.offers.exclude(issued=None)}
    revision = request.GET.get("revision", next(reversed(issued), "0"))
    return revision, issued.get(revision)


def _can_ask(request: HttpRequest, quote: Quote) -> bool:
    return quote.requested is None and quote.pk in visitor.made(request)


@by_token
def ask(request: HttpRequest, quote: Quote) -> HttpResponse:
    """Take a request for prices on a quote.

    Only whoever made the link may ask for prices on it. Others start a list of their own from it.
    """
    if not _can_ask(request, quote):
        return redirect(quote)
    contact = creation.ContactForm(request.POST if request.method == "POST" else None)
    if contact.is_valid():
        creation.ask_for_prices(request, quote, contact)
        return redirect(quote)
    return render(request, "quotes/ask.html", {"quote": quote, "contact": contact})


@by_token
def copy(request: HttpRequest, quote: Quote) -> HttpResponse:
    frozen_copy, catalog = frozen.thaw_lazily(quote.snapshot), snapshot.current()
    parts = {code: drift.todays_part(catalog, part) for code, part in frozen_copy["parts"].items()}
    lines = [drift.line_of(line, parts.get(line["code"])) for line in frozen_copy["lines"]]
    lines = [line for line in lines if line.name]  # an erased description leaves nothing to order
    context = {"quote": quote, "count": len(lines), "present": len(visitor.lines(request))}
    if request.method != "POST":
        return render(request, "quotes/copy.html", context)
    if "replace" in request.POST:
        visitor.keep(request, visitor.with_more({}, lines))
    else:
        try:
            visitor.add_once(request, lines)
        except ValidationError as error:
            return render(request, "quotes/copy.html", {**context, "refusal": error.messages[0]})
    messages.info(request, _("The lines of %s are now in your list, judged by today's catalogue.") % quote)
    return redirect("list")


@require_safe
def logo(request: HttpRequest) -> HttpResponse:
    if not (company := Company.current()).logo:
        raise Http404
    response = HttpResponse(bytes(company.logo), "image/png")
    is_versioned = request.GET.get("v") == company.logo_version
    patch_cache_control(response, public=True, max_age=60 * 60 * 24 * 365 if is_versioned else 300)
    return response
