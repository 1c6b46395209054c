"""The visitor's list: one form, so that no button loses what was typed beside another."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext
from django.views.decorators.cache import never_cache

from catalog import snapshot
from quotes.links import creation
from quotes.lists import kits, visitor
from quotes.models import Quote
from quotes.models.quote import CONTACT_FIELDS
from quotes.prices.public import priced_list
from quotes.views.pasting import Paste, PasteForm
from quotes.views.rows import row


class _ListPage:
    def __init__(self, request: HttpRequest) -> None:
        self.request, self.catalog = request, snapshot.current()
        self.data = request.POST if request.method == "POST" else None
        self.action = request.POST.get("action", "")
        lines = visitor.lines(request)
        kept = [key for key in lines if self.action not in ("empty", f"remove-{key}")]
        self.rows = [row(self.catalog, key, lines[key], self.data) for key in kept]
        self.is_stale = self.data is not None and set(lines) != set(request.POST.getlist("line"))
        self.is_stale = self.is_stale or any(one.is_news for one in self.rows)
        self.title, self.pasting = creation.TitleForm(self.data), Paste(request, self.catalog)
        self.question = kits.question(self.catalog, visitor.asked_about(request).values())
        self.typed = {name: request.POST.get(name, "") for name in CONTACT_FIELDS}
        if self.typed["message"].split() == self.question.split():
            self.typed["message"] = ""  # an unedited question follows the lines, as they change or go
        self.contact = creation.ContactForm(self.data if self.action == "ask" else None, initial=self.typed)
        self.refusals: list[str] = []

    def offer_question(self) -> None:
        """Put the question for the maker in the request's message, unless the visitor has typed another."""
        if self.data is not None:  # the lines may have changed
            self.question = kits.question(self.catalog, visitor.asked_about(self.request).values())
        if self.question:
            self.contact.initial["message"] = self.typed["message"] or self.question
            self.contact.fields["message"].widget.attrs["rows"] = 9

    def save(self) -> None:
        """Store the lines that are right. A wrong value stays in its field, beside its message."""
        visitor.keep(self.request, {one.key: one.line for one in self.rows})
        if self.request.POST.get("message") == "" and self.question and not self.is_stale:
            visitor.drop_questions(self.request)
        if self.pasting.take():
            shown, stored = {one.key for one in self.rows}, visitor.lines(self.request)
            self.rows += [row(self.catalog, key, line) for key, line in stored.items() if key not in shown]
            self.is_stale = True

    @property
    def paste(self) -> PasteForm:
        return self.pasting.form

    def make_quote(self, key: str) -> Quote | None:
        contact = self.contact if self.action == "ask" else None
        if self.is_stale:
            self.refusals.append(gettext("Your list has changed. Check it, then press the button again."))
        elif not self.rows:
            self.refusals.append(gettext("The list is empty."))
        elif self.has_errors or not all(one.is_sound for one in self.rows):
            self.refusals.append(gettext("No link was made. Put right what is marked below."))
        else:
            lines = [one.assessed for one in self.rows if one.assessed]
            try:
                return creation.make_quote(
                    self.request, self.catalog, lines, key, self.title.cleaned_data["title"], contact
                )
            except creation.TooManyQuotes as refusal:
                self.refusals.append(f"{refusal} {gettext('Your list is kept.')}")
        return None

    @property
    def has_errors(self) -> bool:
        forms = (self.title, self.paste, self.contact, *(one.form for one in self.rows))
        return self.pasting.review is not None or any(form.errors for form in forms)

    @property
    def holds_typing(self) -> bool:
        """Whether a fresh page would lose something that is not stored."""
        typed = (self.request.POST.get("title"), *self.typed.values())
        return bool(self.refusals) or self.has_errors or any(typed)


@never_cache
def listing(request: HttpRequest) -> HttpResponse:
    # Make the key by which a repeated submission is known. The lines' ids are new for each list, so it is the same for
    # two clicks or two tabs, and for nothing else.
    sent = sorted(field for field in request.POST.lists() if field[0] != "csrfmiddlewaretoken")
    key = creation.submission(request.session.session_key, sent)
    makes_link = request.POST.get("action") in ("link", "ask")
    if makes_link and (made := creation.earlier(key)):
        return _hand_over(request, made)
    page = _ListPage(request)
    if request.method == "POST":
        page.save()
        if makes_link and (made := page.make_quote(key)):
            return _hand_over(request, made)
        if not page.holds_typing:
            return redirect("list")
    page.offer_question()
    own = Quote.objects.filter(pk__in=visitor.made(request), revoked=False).defer("snapshot")
    prices = priced_list(page.catalog, {one.key: one.assessed for one in page.rows})
    return render(request, "quotes/list.html", {"page": page, "own_quotes": own, "prices": prices})


def _hand_over(request: HttpRequest, quote: Quote) -> HttpResponse:
    sent = request.POST.getlist("line")
    visitor.keep(request, {key: line for key, line in visitor.lines(request).items() if key not in sent})
    visitor.remember(request, quote)
    return redirect(quote)
