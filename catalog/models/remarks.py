"""Notes, and corrections to the print."""

from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext_lazy as _

from catalog.models.parts import Row
from catalog.models.ratings import Rating
from catalog.models.revision import Revised
from catalog.models.tables import Column, Table
from catalog.models.worded import Worded, worded
from catalog.terms import Finding, Kind


@worded("topic", "text")
class Note(Worded, Revised):
    table = models.ForeignKey(
        Table, models.CASCADE, related_name="notes", limit_choices_to={"kind": Kind.NOTES}, verbose_name=_("table")
    )
    topic = models.CharField(_("topic"), max_length=100)
    text = models.TextField(_("text"))
    position = models.PositiveIntegerField(_("position"), default=1000)

    class Meta(Revised.Meta):
        ordering = ["position", "pk"]
        constraints = [models.UniqueConstraint(fields=["table", "topic"], name="one_note_per_topic")]
        verbose_name = _("note")

    def __str__(self) -> str:
        return self.topic


class Correction(Revised):
    """Where the catalogue departs from the print, or doubts it: on a cell, a whole row or a rating."""

    table = models.ForeignKey(
        Table,
        models.CASCADE,
        related_name="corrections",
        limit_choices_to={"kind": Kind.CORRECTIONS},
        verbose_name=_("listed in"),
    )
    row = models.ForeignKey(
        Row, models.CASCADE, null=True, blank=True, related_name="corrections", verbose_name=_("row")
    )
    column = models.ForeignKey(
        Column, models.CASCADE, null=True, blank=True, related_name="corrections", verbose_name=_("column")
    )
    rating = models.ForeignKey(
        Rating, models.CASCADE, null=True, blank=True, related_name="corrections", verbose_name=_("rating")
    )
    speed_rpm = models.PositiveIntegerField(_("speed, rpm"), null=True, blank=True)
    kind = models.CharField(_("kind"), max_length=10, choices=Finding)
    printed = models.CharField(_("printed as"), max_length=200, blank=True)
    reason = models.TextField(_("reason"))

    class Meta(Revised.Meta):
        ordering = ["pk"]
        verbose_name = _("correction")
        verbose_name_plural = _("corrections")

    def __str__(self) -> str:
        return f"{self.row or self.rating} {self.column or self.speed_rpm or ''}".strip()

    def clean(self) -> None:
        target = self.row or self.rating
        if target is None or (self.row and self.rating):
            raise ValidationError(_("Choose either a row or a rating."))
        if self.table_id and target.table.series_id != self.table.series_id:
            raise ValidationError(_("The row or rating belongs to another series."))
        if self.column and self.column.table_id != target.table_id:
            raise ValidationError({"column": _("This column is not in the row's table.")})
        if self.speed_rpm and not self.rating:
            raise ValidationError({"speed_rpm": _("Only a rating has speeds.")})
        place = {"row": self.row, "column": self.column, "rating": self.rating, "speed_rpm": self.speed_rpm}
        if Correction.objects.filter(kind=self.kind, **place).exclude(pk=self.pk).exists():
            raise ValidationError(_("That place already has a remark of this kind."))
