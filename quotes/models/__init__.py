from quotes.models.answer import Answer
from quotes.models.attempt import Attempt
from quotes.models.company import Company, ListPrice
from quotes.models.deleted import DeletedLink
from quotes.models.offer import Offer, OfferCount, OfferLine, OfferPrice
from quotes.models.prices import PriceChange, StockItem
from quotes.models.quote import Mail, Quote

__all__ = [
    "Answer",
    "Attempt",
    "Company",
    "DeletedLink",
    "ListPrice",
    "Mail",
    "Offer",
    "OfferCount",
    "OfferLine",
    "OfferPrice",
    "PriceChange",
    "Quote",
    "StockItem",
]
