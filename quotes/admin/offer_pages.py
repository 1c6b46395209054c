"""The staff's pages that make an offer and follow it to an order."""

from typing import Any

from django.conf import settings
from django.contrib import admin, messages
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect
from django.template.response import TemplateResponse
from django.utils.translation import gettext, override
from django.utils.translation import gettext_lazy as _

from catalog.web import jobs
from catalog.web.downloads import attachment, spreadsheet
from quotes import mail
from quotes.admin import offer_editor
from quotes.admin.enquiry import CustomerForm, EnquiryForm
from quotes.admin.pricing import OfferForm, OvertakenError, last_id
from quotes.documents import pdf
from quotes.documents.document import document
from quotes.models import Quote
from quotes.offers import answers, orders


def warn_without_server(request: HttpRequest) -> None:
    if settings.MAIL_DIR is not None:
        messages.warning(request, gettext("There is no mail server, so the mail is only saved as a file."))


def _posted(request: HttpRequest) -> Any:
    return request.POST if request.method == "POST" else None


class OfferPages(admin.ModelAdmin):
    """A part of `QuoteAdmin`, which gives these views their addresses and permissions."""

    def _page(self, request: HttpRequest, quote: Quote | None, name: str, title: str, **context: Any) -> HttpResponse:
        context |= {**self.admin_site.each_context(request), "opts": self.opts, "quote": quote, "title": title}
        return TemplateResponse(request, f"admin/quotes/{name}.html", context)

    def _done(self, request: HttpRequest, quote: Quote, what: str) -> HttpResponse:
        self.log_change(request, quote, what)
        messages.success(request, what)
        return redirect("admin:quotes_quote_change", quote.pk)

    def enquiry(self, request: HttpRequest) -> HttpResponse:
        if not self.has_add_permission(request):
            raise PermissionDenied
        form = EnquiryForm(_posted(request))
        if form.is_valid():
            self.log_addition(request, quote := form.start(), gettext("Phone enquiry"))
            return redirect("admin:quotes_quote_price", quote.pk)
        return self._page(request, None, "form", gettext("Phone enquiry"), form=form, button=_("Go on to the prices"))

    def customer(self, request: HttpRequest, quote: Quote) -> HttpResponse:
        if quote.erased:
            return redirect("admin:quotes_quote_change", quote.pk)
        form = CustomerForm(_posted(request), quote)
        if form.is_valid():
            form.correct()
            return self._done(request, quote, gettext("The customer's details are saved."))
        note = _("If you change the mail address, the links sent to the old one close. Then send the offer again.")
        return self._page(request, quote, "form", gettext("Customer"), form=form, button=_("Save"), note=note)

    def price(self, request: HttpRequest, quote: Quote) -> HttpResponse:
        form, theirs = OfferForm(quote, _posted(request)), None
        if request.POST.get("do") == "figures":
            return JsonResponse(offer_editor.figures(form))
        if form.is_valid() and not form.editing:
            try:
                return self._store(request, quote, form)
            except OvertakenError:
                # Bring `opened_on` up to date, so that the form is accepted if staff send it again.
                now, opened_on = last_id(quote), form.cleaned_data["opened_on"]
                issue = {"issue": "1"} if form.issuing else {}
                form = OfferForm(quote, {**form.data, **issue, "opened_on": now})
                if now != opened_on:
                    theirs = document(request, quote, quote.offers.filter(pk=now).first(), lean=True, private=True)
                    message = gettext("Other prices were saved or issued meanwhile. Send yours again to replace them.")
                    form.add_error(None, message)
        asked = document(request, quote, None, lean=True)
        title = gettext("Price %(quote)s, revision %(revision)s") % {"quote": quote, "revision": form.instance.revision}
        last = quote.offers.exclude(issued=None).last()
        context = offer_editor.context(form, asked) | {"theirs": theirs, "answers": last.answers.all() if last else ()}
        return self._page(request, quote, "price", title, form=form, document=asked, **context)

    def _store(self, request: HttpRequest, quote: Quote, form: OfferForm) -> HttpResponse:
        form.instance.snapshot = form.own_parts
        with transaction.atomic():
            if due := form.store():
                mail.queue(request, due)
        if due:
            mail.dispatch(due)
            warn_without_server(request)
        if form.issuing:
            return self._done(request, quote, gettext("Revision %s is issued.") % form.instance.revision)
        messages.success(request, gettext("The draft is saved. The customer cannot see it."))
        return redirect("admin:quotes_quote_price", quote.pk)

    def offer_pdf(self, request: HttpRequest, quote: Quote) -> HttpResponse:
        """A revision, the draft included, as the customer gets it: with their address, and in their language."""
        offers = {str(offer.revision): offer for offer in quote.offers.all()}
        if offer := offers.get(request.GET.get("revision", next(reversed(offers), ""))):
            try:
                with override(quote.language if quote.requested else request.LANGUAGE_CODE):
                    made = pdf.queued_report(quote, lambda: document(request, quote, offer, lean=True, private=True))
                return attachment(made, "application/pdf", pdf.file_name(offer))
            except jobs.Busy:
                messages.warning(request, gettext("Other PDFs are being made. Try again in a moment."))
            except jobs.Failed:
                messages.error(request, gettext("The PDF was not made"))
        return redirect("admin:quotes_quote_change", quote.pk)

    def answer(self, request: HttpRequest, quote: Quote) -> HttpResponse:
        """Record what the customer said by phone or mail. It is for the revision that the page was opened on."""
        issued = {str(offer.revision): offer for offer in quote.offers.exclude(issued=None)}
        revision = request.GET.get("revision", next(reversed(issued), ""))
        if (offer := issued.get(revision)) is None:
            return redirect("admin:quotes_quote_change", quote.pk)
        form = answers.AnswerForm(_posted(request))
        if form.is_valid():
            try:
                answers.record(request, form.answer_to(offer, recorded_by=request.user.get_username()))
                warn_without_server(request)
                return self._done(request, quote, gettext("The answer to revision %s is recorded.") % revision)
            except answers.ClosedError as error:
                form.add_error(None, str(error))
        note = _("For an answer that came by phone or mail. It is marked as recorded by you, and the customer is told.")
        context = {"form": form, "button": _("Record the answer"), "note": note, "action": f"?revision={revision}"}
        return self._page(request, quote, "form", offer.title, **context)

    def accepted_lines(self, request: HttpRequest, extension: str) -> HttpResponse:
        """Those of every accepted offer, or with `?quote=` of one."""
        if not self.has_view_permission(request):
            raise PermissionDenied
        quotes = Quote.objects.all()
        if (number := request.GET.get("quote")) is not None:
            is_number = number.isascii() and number.isdigit() and len(number) < 10
            quotes = quotes.filter(pk=number) if is_number else quotes.none()
        return spreadsheet(orders.rows(quotes), "accepted-lines", extension)

    @admin.action(description=_("Export the accepted lines as CSV"), permissions=["view"])
    def export_csv(self, request: HttpRequest, queryset: QuerySet[Quote]) -> HttpResponse:
        return spreadsheet(orders.rows(queryset), "accepted-lines", "csv")

    @admin.action(description=_("Export the accepted lines as XLSX"), permissions=["view"])
    def export_xlsx(self, request: HttpRequest, queryset: QuerySet[Quote]) -> HttpResponse:
        return spreadsheet(orders.rows(queryset), "accepted-lines", "xlsx")
