"""The yearly numbers of offers."""

from collections.abc import Mapping

from django.db import connection

from quotes.locks import take_turn
from quotes.models import OfferCount


def written(prefix: str, year: int, count: int) -> str:
    """
    >>> written("OF", 2026, 7), written("V/", 2026, 12345), written("", 2026, 1)
    ('OF-2026-0007', 'V/2026-12345', '2026-0001')
    """
    return f"{prefix}{'-' if prefix[-1:].isalnum() else ''}{year}-{count:04}"


def take(prefix: str, year: int) -> str:
    """Give out the year's next number. Call it in the transaction that issues the offer, so that none is skipped."""
    take_turn("offer numbers")
    count, _created = OfferCount.objects.get_or_create(year=year)
    count.last += 1
    count.save()
    return written(prefix, year, count.last)


def given_out() -> dict[int, int]:
    """Each year's last count. It is empty in a database that has no table for it yet."""
    if OfferCount._meta.db_table not in connection.introspection.table_names():
        return {}
    return dict(OfferCount.objects.values_list("year", "last"))


def count_on_from(counts: Mapping[int, int]) -> None:
    """Give out only numbers above these, which customers already hold."""
    for year, last in counts.items():
        OfferCount.objects.get_or_create(year=year)
        OfferCount.objects.filter(year=year, last__lt=last).update(last=last)
