"""What only the customer can do, by the link in their mail."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import render
from django.views.decorators.http import require_http_methods, require_safe

from catalog.browse.query import page_number
from catalog.web.downloads import attachment
from quotes import rate_limits
from quotes.documents import pdf, workings
from quotes.documents.document import document
from quotes.models import Answer, Offer, Quote
from quotes.offers import answers, customer_link
from quotes.views.privacy import View, by_token


def by_secret(view: Callable[..., HttpResponse]) -> View:
    """Hand a view the offer whose secret is in the address. A wrong secret reads as an unknown link."""

    @by_token
    @wraps(view)
    def guarded(request: HttpRequest, quote: Quote, secret: str, **kwargs: Any) -> HttpResponse:
        if (offer := customer_link.opened_by(quote, secret)) is None:
            return render(request, "quotes/gone.html", status=404)
        response = view(request, offer, **kwargs)
        # Only the origin, which the CSRF check needs: the address must not reach even this site as a referrer.
        response["Referrer-Policy"] = "strict-origin"
        return response

    return guarded


@require_http_methods(["GET", "HEAD", "POST"])
@by_secret
def offer_page(request: HttpRequest, offer: Offer) -> HttpResponse:
    quote, refusal, status = offer.quote, "", 200
    forms = {kind: answers.AnswerForm(auto_id=f"{kind}_%s") for kind in Answer.Kind.values}
    if request.method == "POST":
        kind = request.POST.get("answer", "")
        form = forms[kind] = answers.AnswerForm(request.POST, auto_id=f"{kind}_%s" if kind in forms else "")
        try:
            if form.is_valid():
                answers.record(request, form.answer_to(offer))
                return HttpResponseRedirect("./")  # relative, so that no header holds the secret
            refusal = " ".join(f"{form.fields[name].label}: {errors[0]}" for name, errors in form.errors.items())
        except answers.ClosedError as error:
            refusal, status = str(error), 409
        except rate_limits.OverLimit as error:
            refusal = str(error)
        except Quote.DoesNotExist:
            return render(request, "quotes/gone.html", {"deleted": True}, status=410)
    opened = page_number(request.GET.get("working", ""))
    shown = document(request, quote, offer, lean=True, opened=opened, private=True)
    context = {
        "document": shown,
        "quote": quote,
        "revision": offer.revision,
        "holds_workings": sum(item.steps for item in shown.items) <= workings.MOST_STEPS,
        "opened": opened,
        "forms": forms,
        "refusal": refusal,
        "closed": answers.why_closed(quote, offer),
    }
    return render(request, "quotes/offer.html", context, status=status)


@require_safe
@by_secret
def offer_pdf(request: HttpRequest, offer: Offer, extension: str = "pdf") -> HttpResponse:
    made = pdf.queued_report(offer.quote, lambda: document(request, offer.quote, offer, lean=True, private=True))
    return attachment(made, "application/pdf", pdf.file_name(offer))
