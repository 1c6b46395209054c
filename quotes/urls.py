from django.urls import path, re_path

from quotes.views import add, cad, customer, listing, quote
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
    path("q/<slug:token>/offer/<slug:secret>/", customer.offer_page, name="offer"),
    path(
        "q/<slug:token>/offer/<slug:secret>/offer.pdf",
        rationing_pdfs(customer.offer_pdf),
        {"extension": "pdf"},
        name="offer-pdf",
    ),
    path("q/<slug:token>/cad.zip", cad.cad_zip, name="quote-cad"),
    path("q/<slug:token>/ask/", quote.ask, name="quote-ask"),
    path("q/<slug:token>/copy/", quote.copy, name="quote-copy"),
    path("logo.png", quote.logo, name="logo"),
]
