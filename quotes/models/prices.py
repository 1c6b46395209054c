"""What a price list holds beside prices, and its history."""

from typing import Any

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from catalog.models import Part
from catalog.models.checks import one_line
from catalog.models.revision import revising
from quotes.models.stored import CompressedJSONField


class StockItem(models.Model):
    """What the firm's own system says of a part. A part whose price is on request has this and no list price."""

    part = models.OneToOneField(Part, models.PROTECT, related_name="+", verbose_name=_("part"))
    item_number = models.CharField(_("item number"), max_length=60, blank=True, validators=[one_line])
    stock = models.PositiveIntegerField(_("stock"), null=True, blank=True)
    lead_time = models.CharField(_("lead time"), max_length=60, blank=True, validators=[one_line])

    class Meta:
        ordering = ["part__code"]
        verbose_name = _("item number and stock")
        verbose_name_plural = _("item numbers and stock")

    def __str__(self) -> str:
        return str(self.part)

    def save(self, *args: Any, **kwargs: Any) -> None:
        with revising():  # workers remember the item numbers for a revision of the catalogue
            super().save(*args, **kwargs)


class PriceChange(models.Model):
    """One import, edit or undo of the price list."""

    made = models.DateTimeField(_("when"), default=timezone.now)
    author = models.CharField(_("who"), max_length=150, blank=True)
    file_name = models.CharField(_("file"), max_length=255, blank=True)
    undoes = models.OneToOneField("self", models.PROTECT, null=True, blank=True, related_name="undone_by")
    count = models.PositiveIntegerField(_("parts"))
    # By the part's id, what the list said of it before and after: see `quotes.prices.history`.
    entries = CompressedJSONField(editable=False)

    class Meta:
        ordering = ["-pk"]
        default_permissions = ("view",)
        verbose_name = _("change of prices")
        verbose_name_plural = _("changes of prices")

    def __str__(self) -> str:
        return _("Change of prices %s") % self.pk
