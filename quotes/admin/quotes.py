"""Quotes as staff see them. Nothing here changes what a quote froze."""

import re
from collections.abc import Callable
from typing import Any

from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.db.models import Exists, OuterRef, Q, QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import URLPattern, path, re_path
from django.utils import timezone
from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from quotes import mail
from quotes.admin.deleting import confirm_and_delete
from quotes.admin.offer_pages import OfferPages, warn_without_server
from quotes.documents.document import document, written_date
from quotes.links import erasure
from quotes.models import Mail, Quote
from quotes.models.quote import CONTACT_FIELDS
from quotes.offers import answers

STATES = {
    "new": _("New request"),
    "change": _("Change requested"),
    "offered": _("Offered"),
    "accepted": pgettext_lazy("quote", "Accepted"),
    "declined": pgettext_lazy("quote", "Declined"),
    "expired": pgettext_lazy("quote", "Expired"),
    "revoked": _("Revoked"),
    "link": _("Link only"),
}


class StateFilter(admin.SimpleListFilter):
    title = _("state")
    parameter_name = "state"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, Any]]:
        return [*STATES.items(), ("unsent", _("Mail not sent"))]

    def queryset(self, request: HttpRequest, queryset: Any) -> Any:
        """The new ones are all that wait for an offer, so a request for a change is among them."""
        states = {state: Q(state=state) for state in STATES}
        states |= {"new": Q(state__in=["new", "change"]), "unsent": Q(has_unsent=True), "revoked": Q(revoked=True)}
        return queryset.filter(states.get(self.value() or "", Q()))


@admin.register(Quote)
class QuoteAdmin(OfferPages):
    list_display = ["__str__", "state", "offer_number", "whose", "title", "day", "mail_state"]
    list_filter = [StateFilter]
    search_fields = ["=id", "=token", "title", "name", "email", "company"]
    search_fields += ["offers__number", "offers__addressee", "offers__reference", "offers__answers__order_number"]
    ordering = ["-made", "-pk"]
    actions = ["export_csv", "export_xlsx", "delete_selected"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Quote]:
        mails = Mail.objects.filter(quote=OuterRef("pk"))
        unsent = mails.filter(Q(sent=None) | Q(due__isnull=False) | Q(channel="file") | ~Q(error=""))
        quotes = Quote.objects.defer("snapshot", "sized_lines").prefetch_related("mails")
        return quotes.annotate(has_unsent=Exists(unsent)).with_state()

    def get_search_results(self, request: HttpRequest, queryset: Any, search_term: str) -> tuple[Any, bool]:
        number = re.fullmatch(r"\s*Q-?0*([0-9]+)\s*", search_term, re.IGNORECASE)
        if number and len(number[1]) < 10:
            return queryset.filter(pk=number[1]), False
        return super().get_search_results(request, queryset, search_term)

    @admin.display(description=_("state"))
    def state(self, quote: Any) -> str:
        if quote.state == "offered":
            return gettext("Offered, revision %s") % int(quote.last_revision)
        return str(STATES[quote.state])

    @admin.display(description=_("Offer"))
    def offer_number(self, quote: Any) -> str:
        return quote.last_number or ""

    @admin.display(description=_("Customer"), ordering="company")
    def whose(self, quote: Quote) -> str:
        return " · ".join(filter(None, (quote.company, quote.name)))

    @admin.display(description=_("made"), ordering="made")
    def day(self, quote: Quote) -> str:
        return written_date(timezone.localdate(quote.made))

    @admin.display(description=_("mail"))
    def mail_state(self, quote: Any) -> str:
        states = {one.state for one in quote.mails.all()}
        if "failed" in states:
            return gettext("Not sent")
        if states & {"waiting", "sending"}:
            return gettext("Waiting to be sent")
        return gettext("Only saved as a file") if "saved" in states else ""

    def has_add_permission(self, request: HttpRequest) -> bool:
        return request.user.has_perms(["quotes.add_quote", "quotes.view_quote", "quotes.add_offer"])

    @admin.action(description=_("Delete the selected quotes"), permissions=["delete"])
    def delete_selected(self, request: HttpRequest, queryset: QuerySet[Quote]) -> HttpResponse:
        """Takes the place of Django's own action, which would load every snapshot and leave the mail files."""
        return confirm_and_delete(self, request, queryset)

    def delete(self, request: HttpRequest, quote: Quote) -> HttpResponse:
        return confirm_and_delete(self, request, Quote.objects.filter(pk=quote.pk))

    def get_urls(self) -> list[URLPattern]:
        views = {
            "change": (self.show, "view_quote"),
            "price": (self.price, "add_offer"),
            "pdf": (self.offer_pdf, "view_quote"),
            "answer": (self.answer, "change_quote"),
            "customer": (self.customer, "change_quote"),
            "revoke": (self.revoke, "change_quote"),
            "resend": (self.resend, "change_quote"),
            "erase": (self.erase, "change_quote"),
            "delete": (self.delete, "delete_quote"),
        }
        own = [
            path(f"<int:pk>/{name}/", self._guarded(view, needed), name=f"quotes_quote_{name}")
            for name, (view, needed) in views.items()
        ]
        guard = self.admin_site.admin_view
        own += [
            path("add/", guard(self.enquiry), name="quotes_quote_add"),
            re_path(r"^accepted\.(?P<extension>csv|xlsx)$", guard(self.accepted_lines), name="quotes_quote_accepted"),
        ]
        return own + [
            url for url in super().get_urls() if url.name in ("quotes_quote_changelist", "quotes_quote_history")
        ]

    def _guarded(self, view: Callable[[HttpRequest, Quote], HttpResponse], needed: str) -> Callable[..., HttpResponse]:
        def guarded(request: HttpRequest, pk: int) -> HttpResponse:
            if not request.user.has_perms(["quotes.view_quote", f"quotes.{needed}"]):
                raise PermissionDenied
            try:
                return view(request, get_object_or_404(Quote, pk=pk))
            except Quote.DoesNotExist as error:  # it was deleted while the view ran
                raise Http404 from error

        return self.admin_site.admin_view(guarded)

    def show(self, request: HttpRequest, quote: Quote) -> HttpResponse:
        offers = list(quote.offers.prefetch_related("answers"))
        issued = [offer for offer in offers if offer.issued]
        context: dict[str, Any] = {
            "document": document(request, quote, issued[-1] if issued else None, lean=True, private=True),
            "contact": [(Quote._meta.get_field(name).verbose_name, getattr(quote, name)) for name in CONTACT_FIELDS],  # type: ignore[union-attr]
            "draft": next((offer for offer in offers if not offer.issued), None),
            "offers": offers[::-1],
            "state": Quote.objects.with_state().values_list("state", flat=True).get(pk=quote.pk),
            "can_answer": bool(issued) and not answers.why_closed(quote, issued[-1]),
        }
        return self._page(request, quote, "quote", str(quote), state_name=STATES[context["state"]], **context)

    def revoke(self, request: HttpRequest, quote: Quote) -> HttpResponse:
        if request.method != "POST":
            return redirect("admin:quotes_quote_change", quote.pk)
        revoked = "restore" not in request.POST
        Quote.objects.filter(pk=quote.pk).update(revoked=revoked)
        if revoked:
            mail.stop_offers(quote)
        return self._done(
            request, quote, gettext("The link is revoked.") if revoked else gettext("The link works again.")
        )

    def resend(self, request: HttpRequest, quote: Quote) -> HttpResponse:
        for due in quote.mails.all():
            if request.POST.get("mail") == str(due.pk) and mail.queue(request, due):
                mail.dispatch(due)
                warn_without_server(request)
                return self._done(request, quote, gettext("The mail is in the outbox."))
        return redirect("admin:quotes_quote_change", quote.pk)

    def erase(self, request: HttpRequest, quote: Quote) -> HttpResponse:
        quotes = list(erasure.of_same_customer(quote).defer("snapshot"))
        if request.method != "POST":
            return self._page(request, quote, "erase", gettext("Erase this customer's personal data"), quotes=quotes)
        for one in quotes:
            erasure.erase(one, notes_too="notes" in request.POST)
        return self._done(request, quote, gettext("Personal data is erased from: %s.") % ", ".join(map(str, quotes)))
