from django.urls import path, re_path

from quotes.views import add, listing, quote
from quotes.views.rationing import rationing_pdfs

urlpatterns = [
    path("list/", listing.listing, name="list"),
    path("list/add/", add.add, name="list-add"),
    path("q/<slug:token>/", quote.quote, name="quote"),
    re_path(
        r"^q/(?P<token>[-a-zA-Z0-9_]+)/quote\.(?P<extension>pdf|xlsx|csv)$",
        rationing_pdfs(quote.quote),
        name="quote-file",
    ),
    path("q/<slug:token>/ask/", quote.ask, name="quote-ask"),
    path("q/<slug:token>/copy/", quote.copy, name="quote-copy"),
    path("logo.png", quote.logo, name="logo"),
]
