import hashlib

from django.db import models


class DeletedLink(models.Model):
    """All that is left of a deleted quote: a hash of its token, by which its link can say that it is gone."""

    digest = models.CharField(max_length=32, primary_key=True)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.digest

    @staticmethod
    def of(token: str) -> "DeletedLink":
        return DeletedLink(hashlib.sha256(token.encode()).hexdigest()[:32])

    @staticmethod
    def has(token: str) -> bool:
        return DeletedLink.objects.filter(pk=DeletedLink.of(token).pk).exists()
