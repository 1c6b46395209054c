"""The catalogue's revision, and the base class that bumps it on every write."""

import threading
import time
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, ClassVar, Self, TypeVar

from django.core.signals import request_started
from django.db import models, transaction
from django.dispatch import receiver

Model = TypeVar("Model", bound=models.Model)

_RECENT_SECONDS = 1.0


class _LastRead(threading.local):
    """The stamp that this thread last read, and when. The time is None once it no longer counts as recent."""

    stamp: uuid.UUID | None = None
    at: float | None = None


_last_read = _LastRead()


@receiver(request_started)
def _age_last_read(**kwargs: object) -> None:
    if _last_read.at is not None and time.monotonic() - _last_read.at > _RECENT_SECONDS:
        _last_read.at = None


class Revision(models.Model):
    """The one row that counts the catalogue's changes.

    Processes compare its stamp with that of their in-memory copy.
    """

    number = models.PositiveBigIntegerField(default=0)
    # Random at each write. The number cannot serve, since a rolled-back write gives its number to the next one.
    stamp = models.UUIDField(default=uuid.uuid4)

    def __str__(self) -> str:
        return str(self.number)

    @classmethod
    def current_stamp(cls) -> uuid.UUID | None:
        _last_read.stamp = cls.objects.filter(pk=1).values_list("stamp", flat=True).first()
        _last_read.at = time.monotonic()
        return _last_read.stamp

    @classmethod
    def recent_stamp(cls) -> uuid.UUID | None:
        """The stamp as it was read during this request, or in the second before it. Failing that, it is read now."""
        return cls.current_stamp() if _last_read.at is None else _last_read.stamp


_revising = ContextVar("revising", default=False)


@contextmanager
def revising() -> Iterator[None]:
    """One transaction that bumps the revision. Bumping first locks the row, so writers take turns."""
    if _revising.get():
        yield
        return
    token = _revising.set(True)
    try:
        with transaction.atomic():
            if not Revision.objects.filter(pk=1).update(number=models.F("number") + 1, stamp=uuid.uuid4()):
                Revision.objects.get_or_create(pk=1, defaults={"number": 1})
            yield
            if not transaction.get_rollback():  # a copy that was loaded halfway through must not pass as current
                Revision.objects.filter(pk=1).update(stamp=uuid.uuid4())
    finally:
        _revising.reset(token)
        _last_read.at = None


class RevisedQuerySet(models.QuerySet[Model]):
    def update(self, **kwargs: Any) -> int:  # bulk_update comes through here too
        with revising():
            return super().update(**kwargs)

    def delete(self) -> tuple[int, dict[str, int]]:
        with revising():
            return super().delete()

    def bulk_create(self, *args: Any, **kwargs: Any) -> list[Model]:
        with revising():
            return super().bulk_create(*args, **kwargs)


class RevisedManager(models.Manager[Model]):
    def get_queryset(self) -> RevisedQuerySet[Model]:
        return RevisedQuerySet(self.model, using=self._db)


class Revised(models.Model):
    """Catalogue data: any write to it bumps the revision in the same transaction."""

    objects: ClassVar[RevisedManager[Self]] = RevisedManager()

    class Meta:
        abstract = True
        base_manager_name = "objects"

    def save(self, *args: Any, **kwargs: Any) -> None:
        with revising():
            super().save(*args, **kwargs)

    def delete(self, *args: Any, **kwargs: Any) -> tuple[int, dict[str, int]]:
        with revising():
            return super().delete(*args, **kwargs)
