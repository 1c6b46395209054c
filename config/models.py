"""The site's own records: the set-up link and the shared secret key."""

from django.db import models


class SetupLink(models.Model):
    """A one-time link that creates the first staff account. Only its hash is stored."""

    digest = models.CharField(max_length=64, unique=True)
    made = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return f"{self.made:%Y-%m-%d %H:%M}"


class SharedKey(models.Model):
    """One row, by which the servers on one database agree on a secret key."""

    generated = models.CharField(max_length=200, blank=True)
    last_digest = models.CharField(max_length=64, blank=True)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.last_digest[:8]
