"""A table's rows and cells, and the parts and stock lengths in them."""

from typing import Any, NoReturn
from urllib.parse import quote

from django.core.exceptions import ValidationError
from django.db import models
from django.db.models.signals import pre_delete
from django.dispatch import receiver
from django.utils.translation import gettext_lazy as _

from catalog.models.checks import one_line
from catalog.models.revision import Revised
from catalog.models.tables import Column, Table
from catalog.terms import Hub


class Row(Revised):
    """A printed row. Parts that differ only in hub, finish or hand share one, so each figure stands once."""

    table = models.ForeignKey(Table, models.PROTECT, related_name="rows", verbose_name=_("table"))
    size = models.CharField(
        _("size"), max_length=60, validators=[one_line], help_text=_("Ties the row to the rating of that size.")
    )
    position = models.PositiveIntegerField(_("position"), default=1000)

    class Meta(Revised.Meta):
        ordering = ["position", "pk"]
        verbose_name = _("table row")
        verbose_name_plural = _("table rows")

    def __str__(self) -> str:
        return f"{self.table} {self.size}"


class Cell(Revised):
    """A known figure or text. An unknown one has no cell."""

    row = models.ForeignKey(Row, models.CASCADE, related_name="cells")
    column = models.ForeignKey(Column, models.PROTECT, related_name="cells")
    text = models.CharField(max_length=200, validators=[one_line])
    number = models.FloatField(null=True, blank=True)
    alt_number = models.FloatField(null=True, blank=True)  # the second of two standard values, as in 40/35

    class Meta(Revised.Meta):
        constraints = [models.UniqueConstraint(fields=["row", "column"], name="one_cell_per_place")]

    def __str__(self) -> str:
        return self.text


def part_url(code: str) -> str:
    """Return the path of a part's page. It is written out here, as `reverse` would be called for dozens of links."""
    return f"/parts/{quote(code)}/"


def valid_code(code: str) -> None:
    if not code.isprintable():  # two codes must never look the same
        raise ValidationError(_("Remove the line break or invisible character."))
    if not any(character.isalnum() for character in code) or {"", ".", ".."} & set(code.split("/")):
        raise ValidationError(_("A code needs letters or digits, also on both sides of a slash."))


def _figure(name: Any) -> "models.FloatField[float | None, float | None]":
    return models.FloatField(name, null=True, blank=True, editable=False)


class Part(Revised):
    """One thing that a buyer can order. Its typed figures follow from its row: see `catalog.rows`."""

    row = models.ForeignKey(Row, models.PROTECT, related_name="parts", verbose_name=_("row"))
    column = models.ForeignKey(Column, models.PROTECT, related_name="parts", verbose_name=_("variant"))
    code = models.CharField(_("order code"), max_length=60, unique=True, validators=[valid_code])
    withdrawn = models.BooleanField(
        _("withdrawn"), default=False, help_text=_("A withdrawn part keeps its page, but is no longer offered.")
    )
    hub = models.CharField(_("hub"), max_length=10, choices=Hub, blank=True, editable=False)
    bore_mm = _figure(_("bore, mm"))
    alt_bore_mm = _figure(_("second standard bore, mm"))
    release_bore_mm = _figure(_("quick-release bore, mm"))
    outer_diameter_mm = _figure(_("outer diameter, mm"))
    length_mm = _figure(_("length, mm"))
    max_torque_nm = _figure(_("maximum torque, Nm"))
    breaking_torque_nm = _figure(_("breaking torque, Nm"))
    life_torque_nm = _figure(_("life torque, Nm"))
    max_angle_deg = _figure(_("largest angle at one cross, °"))
    max_bend_deg = _figure(_("largest bend of a double, °"))
    max_speed_rpm = _figure(_("top speed, rpm"))

    class Meta(Revised.Meta):
        constraints = [models.UniqueConstraint(fields=["row", "column"], name="one_part_per_place")]
        verbose_name = _("part")

    def __str__(self) -> str:
        return self.code

    def get_absolute_url(self) -> str:
        return part_url(self.code)

    def clean(self) -> None:
        if Part.objects.filter(code__iexact=self.code).exclude(pk=self.pk).exists():
            raise ValidationError({"code": _("Another part already has the code %s.") % self.code})


@receiver(pre_delete, sender=Part)
def _refuse_deletion(instance: Part, **kwargs: Any) -> NoReturn:
    raise models.ProtectedError("Parts are withdrawn, not deleted.", {instance})


class StockLength(Revised):
    """A length in which a shaft is stocked. It follows from the row's cells; a fixed shaft opens no further."""

    row = models.ForeignKey(Row, models.CASCADE, related_name="stock_lengths")
    closed_mm = models.FloatField()
    open_mm = models.FloatField()

    class Meta(Revised.Meta):
        ordering = ["closed_mm", "open_mm"]

    def __str__(self) -> str:
        return f"{self.closed_mm:g}–{self.open_mm:g} mm"
