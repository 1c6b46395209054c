from django.db import models
from django.utils import timezone


class Attempt(models.Model):
    """One use of something that has a rate limit. It is in the database so that every server counts it."""

    key = models.CharField(max_length=64)  # a keyed hash of what is limited, and for whom
    made = models.DateTimeField(default=timezone.now)

    class Meta:
        indexes = [models.Index(fields=["key", "made"], name="attempts_by_key")]
        default_permissions = ()

    def __str__(self) -> str:
        return f"{self.made:%Y-%m-%d %H:%M}"
