"""Quotes as staff see them. Nothing here changes what a quote froze."""

import re
from collections.abc import Callable
from typing import Any

from django.conf import settings
from django.contrib import admin, messages
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import Exists, Max, OuterRef, Q, QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.template.response import TemplateResponse
from django.urls import URLPattern, path
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from quotes import mail
from quotes.admin.deleting import confirm_and_delete
from quotes.admin.pricing import OfferForm, OvertakenError, last_id
from quotes.documents.document import document
from quotes.links import erasure
from quotes.models import Mail, Quote
from quotes.models.quote import CONTACT_FIELDS


class StateFilter(admin.SimpleListFilter):
    title = _("state")
    parameter_name = "state"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, Any]]:
        return [
            ("new", _("New request")),
            ("offered", _("Offered")),
            ("unsent", _("Mail not sent")),
            ("revoked", _("Revoked")),
        ]

    def queryset(self, request: HttpRequest, queryset: Any) -> Any:
        if self.value() == "new":
            return queryset.awaiting_offer()
        states = {"offered": Q(last_revision__isnull=False), "unsent": Q(has_unsent=True), "revoked": Q(revoked=True)}
        return queryset.filter(states.get(self.value() or "", Q()))


def _warn_without_server(request: HttpRequest) -> None:
    if settings.MAIL_DIR is not None:
        messages.warning(request, gettext("There is no mail server, so the mail is only saved as a file."))


@admin.register(Quote)
class QuoteAdmin(admin.ModelAdmin):
    list_display = ["__str__", "state", "made", "title", "name", "company", "mail_state"]
    list_filter = [StateFilter]
    search_fields = ["=id", "=token", "title", "name", "email", "company"]
    ordering = ["-made", "-pk"]
    actions = ["delete_selected"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Quote]:
        mails = Mail.objects.filter(quote=OuterRef("pk"))
        return (
            Quote.objects.defer("snapshot", "sized_lines")
            .annotate(
                last_revision=Max("offers__revision", filter=Q(offers__issued__isnull=False)),
                has_unsent=Exists(mails.filter(Q(sent=None) | Q(due__isnull=False) | Q(channel="file") | ~Q(error=""))),
            )
            .prefetch_related("mails")
        )

    def get_search_results(self, request: HttpRequest, queryset: Any, search_term: str) -> tuple[Any, bool]:
        number = re.fullmatch(r"\s*Q-?0*([0-9]+)\s*", search_term, re.IGNORECASE)
        return super().get_search_results(request, queryset, number[1] if number else search_term)

    @admin.display(description=_("state"))
    def state(self, quote: Any) -> str:
        if quote.revoked:
            return gettext("Revoked")
        if quote.last_revision:
            return gettext("Offered, revision %s") % int(quote.last_revision)
        return gettext("New request") if quote.requested else gettext("Link only")

    @admin.display(description=_("mail"))
    def mail_state(self, quote: Any) -> str:
        states = {one.state for one in quote.mails.all()}
        if "failed" in states:
            return gettext("Not sent")
        if states & {"waiting", "sending"}:
            return gettext("Waiting to be sent")
        return gettext("Only saved as a file") if "saved" in states else ""

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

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
            "revoke": (self.revoke, "change_quote"),
            "resend": (self.resend, "change_quote"),
            "erase": (self.erase, "change_quote"),
            "delete": (self.delete, "delete_quote"),
        }
        own = [
            path(f"<int:pk>/{name}/", self._guarded(view, needed), name=f"quotes_quote_{name}")
            for name, (view, needed) in views.items()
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

    def _page(self, request: HttpRequest, quote: Quote, name: str, title: str, **context: Any) -> HttpResponse:
        context |= {**self.admin_site.each_context(request), "opts": self.opts, "quote": quote, "title": title}
        return TemplateResponse(request, f"admin/quotes/{name}.html", context)

    def _done(self, request: HttpRequest, quote: Quote, what: str) -> HttpResponse:
        self.log_change(request, quote, what)
        messages.success(request, what)
        return redirect("admin:quotes_quote_change", quote.pk)

    def show(self, request: HttpRequest, quote: Quote) -> HttpResponse:
        shown = document(request, quote, quote.offers.exclude(issued=None).last(), lean=True)
        contact = [(Quote._meta.get_field(name).verbose_name, getattr(quote, name)) for name in CONTACT_FIELDS]  # type: ignore[union-attr]
        draft = quote.offers.filter(issued=None).first()
        return self._page(request, quote, "quote", str(quote), document=shown, contact=contact, draft=draft)

    def price(self, request: HttpRequest, quote: Quote) -> HttpResponse:
        form = OfferForm(quote, request.POST if request.method == "POST" else None)
        if form.is_valid():
            try:
                return self._store(request, quote, form)
            except OvertakenError:
                # Bring `opened_on` up to date, so that the form is accepted if staff send it again.
                data = request.POST.copy()
                data["opened_on"] = str(last_id(quote))
                form = OfferForm(quote, data)
                form.add_error(
                    None,
                    gettext("Other prices were saved or issued meanwhile. Send yours again to replace them."),
                )
        shown = document(request, quote, quote.offers.filter(issued=None).first(), lean=True)
        title = gettext("Price %(quote)s, revision %(revision)s") % {"quote": quote, "revision": form.instance.revision}
        rows = list(zip(shown.items, form.prices(), strict=True))
        return self._page(request, quote, "price", title, form=form, document=shown, rows=rows)

    def _store(self, request: HttpRequest, quote: Quote, form: OfferForm) -> HttpResponse:
        with transaction.atomic():
            if due := form.store():
                mail.queue(request, due)
        if due:
            mail.dispatch(due)
            _warn_without_server(request)
        if form.issuing:
            return self._done(request, quote, gettext("Revision %s is issued.") % form.instance.revision)
        messages.success(request, gettext("The draft is saved. The customer cannot see it."))
        return redirect("admin:quotes_quote_price", quote.pk)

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
                _warn_without_server(request)
                return self._done(request, quote, gettext("The mail is in the outbox."))
        return redirect("admin:quotes_quote_change", quote.pk)

    def erase(self, request: HttpRequest, quote: Quote) -> HttpResponse:
        quotes = list(erasure.of_same_customer(quote).defer("snapshot"))
        if request.method != "POST":
            return self._page(request, quote, "erase", gettext("Erase this customer's personal data"), quotes=quotes)
        for one in quotes:
            erasure.erase(one, notes_too="notes" in request.POST)
        return self._done(request, quote, gettext("Personal data is erased from: %s.") % ", ".join(map(str, quotes)))
