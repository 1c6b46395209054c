"""A sender's sole right to one mail, across workers and servers, with no lock held while it talks.

A claim is one conditional UPDATE, and its holder renews it every few seconds. A claim that runs out is first marked as
silent and given one more term, and only then taken over. So a holder that a database outage or a long write kept from
renewing has time to speak up. All times are the database's, as servers' clocks may differ.
"""

import secrets
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from datetime import timedelta
from typing import Any, Self

from django import db
from django.db.models import F, Q, QuerySet
from django.db.models.functions import Now

from quotes.models import Mail

TERM = timedelta(seconds=15)
RENEWING_SECONDS = 3.0


@dataclass(frozen=True)
class Claim:
    pk: int
    token: str

    @classmethod
    def take(cls, pk: int) -> Self | None:
        """None if the mail is not due, or is another sender's."""
        claim, due = cls(pk, secrets.token_hex(16)), Mail.objects.filter(pk=pk, due__lte=Now())
        free = due.filter(Q(claim="") | Q(silent=True))
        if free.update(claim=claim.token, silent=False, due=Now() + TERM, tries=F("tries") + 1, tried=Now()):
            return claim
        due.exclude(claim="").filter(silent=False).update(silent=True, due=Now() + TERM)
        return None

    @property
    def held(self) -> QuerySet[Mail]:
        """The mail, or nothing once it has been erased or taken over."""
        return Mail.objects.filter(pk=self.pk, claim=self.token)

    def renew(self) -> bool:
        return bool(self.held.update(silent=False, due=Now() + TERM))

    @contextmanager
    def kept(self) -> Iterator[None]:
        """Renew the claim from a second thread for as long as the block takes."""
        done = threading.Event()

        def keep() -> None:
            while not done.wait(RENEWING_SECONDS):
                with suppress(db.Error):
                    self.renew()
                db.connection.close()

        threading.Thread(target=keep, name="mail claim", daemon=True).start()
        try:
            yield
        finally:
            done.set()

    def release(self, **outcome: Any) -> None:
        """Record how the try ended. This waits out an outage, as a sent mail that is not recorded would go again."""
        while True:
            try:
                self.held.update(claim="", silent=False, **outcome)
                return
            except db.Error:
                if db.connection.in_atomic_block:
                    raise
                db.connection.close()
                time.sleep(RENEWING_SECONDS)
