"""Deleting quotes: those that staff choose, and links that have outlived the time for which they are kept."""

from collections.abc import Sequence
from datetime import datetime, time, timedelta

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from quotes import mail
from quotes.models import Company, DeletedLink, Quote

BATCH = 25  # quotes in one transaction, so that other writers never wait long
MOST_BATCHES = 200  # in one round of housekeeping


def delete(quotes: QuerySet[Quote]) -> int:
    """With their offers, mails and mail files. Returns how many were deleted."""
    numbers = list(quotes.values_list("pk", flat=True))
    return sum(_delete_batch(numbers[start : start + BATCH]) for start in range(0, len(numbers), BATCH))


def _delete_batch(numbers: Sequence[int], among: QuerySet[Quote] | None = None) -> int:
    with transaction.atomic():
        chosen = Quote.objects.filter(pk__in=numbers).order_by("pk").only("token")
        list(chosen.select_for_update())  # waits for a request or an offer that is being saved
        if among is not None:
            chosen = chosen.filter(pk__in=among)
        quotes = list(chosen)
        DeletedLink.objects.bulk_create(map(DeletedLink.of, (one.token for one in quotes)), ignore_conflicts=True)
        chosen.delete()
    for quote in quotes:
        mail.erase_files(quote)
    return len(quotes)


def delete_expired() -> int:
    """The oldest first. What one round leaves, the next deletes."""
    days = Company.current().keep_links_days
    if days is None:
        return 0
    oldest_kept = timezone.make_aware(datetime.combine(timezone.localdate() - timedelta(days=days), time.min))
    expired, deleted = Quote.objects.link_only().filter(made__lt=oldest_kept), 0
    for _batch in range(MOST_BATCHES):
        numbers = list(expired.order_by("made").values_list("pk", flat=True)[:BATCH])
        if not numbers:
            break
        deleted += _delete_batch(numbers, among=expired.filter(pk__in=numbers))
    return deleted
