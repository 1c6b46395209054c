"""Torque ratings, and the points of factor tables."""

from collections.abc import Collection, Iterable, Sequence
from itertools import pairwise

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from catalog.figures import written
from catalog.models.checks import LARGEST, finite, one_line, positive
from catalog.models.parts import Row
from catalog.models.revision import Revised
from catalog.models.tables import Table
from catalog.terms import FACTOR_KINDS, Kind


def sizes_in(text: str, known: Collection[str]) -> list[str]:
    """The sizes that a rating lists, given the `known` sizes of its series.

    Spaces separate sizes, unless they stand within a known one. Semicolons separate those.

    >>> sizes_in("105A 105AD", {"105A", "105AD"}), sizes_in("KG 10", {"KG 10"}), sizes_in("KG 10; 12", {"KG 10", "12"})
    (['105A', '105AD'], ['KG 10'], ['KG 10', '12'])
    """
    if all(word in known for word in text.split()):
        return text.split()
    pieces = [text] if text in known else [piece.strip() for piece in text.split(";")]
    return [size for piece in pieces for size in ([piece] if _is_one(piece, known) else piece.split())]


def _is_one(piece: str, known: Collection[str]) -> bool:
    """Whether a text is one size. So is one that names no size at all, which an error should then quote whole."""
    return piece in known or (bool(piece) and not any(word in known for word in piece.split()))


def sizes_text(sizes: Sequence[str]) -> str:
    """List sizes so that `sizes_in` reads them back."""
    return ("; " if any(len(size.split()) > 1 for size in sizes) else " ").join(sizes)


def known_sizes(series_id: int) -> set[str]:
    return set(Row.objects.filter(table__series=series_id).values_list("size", flat=True))


class Rating(Revised):
    """A row of a torque table."""

    table = models.ForeignKey(
        Table, models.PROTECT, related_name="ratings", limit_choices_to={"kind": Kind.RATINGS}, verbose_name=_("table")
    )
    sizes = models.CharField(
        _("sizes"),
        max_length=200,
        validators=[one_line],
        help_text=_("The sizes that it rates, separated by spaces, or by semicolons if they hold spaces."),
    )
    position = models.PositiveIntegerField(_("position"), default=1000)

    class Meta(Revised.Meta):
        ordering = ["position", "pk"]
        verbose_name = _("rating")
        verbose_name_plural = _("ratings")

    def __str__(self) -> str:
        return self.sizes

    def clean(self) -> None:
        if not self.table_id:
            return
        series = self.table.series_id
        known = known_sizes(series)
        others = Rating.objects.filter(table__series=series).exclude(pk=self.pk)
        rated = {size for sizes in others.values_list("sizes", flat=True) for size in sizes_in(sizes, known)}
        for size in sizes_in(self.sizes, known):
            if size not in known:
                raise ValidationError({"sizes": _("No row of this series has the size %s.") % size})
            if size in rated:
                raise ValidationError({"sizes": _("Size %s already has a rating.") % size})


class RatingPoint(Revised):
    rating = models.ForeignKey(Rating, models.CASCADE, related_name="points")
    speed_rpm = models.PositiveIntegerField(_("speed, rpm"), validators=[positive])
    torque_nm = models.FloatField(_("torque, Nm"), validators=[positive])

    class Meta(Revised.Meta):
        ordering = ["speed_rpm"]
        constraints = [models.UniqueConstraint(fields=["rating", "speed_rpm"], name="one_torque_per_speed")]
        verbose_name = _("rating point")
        verbose_name_plural = _("rating points")

    def __str__(self) -> str:
        return f"{written(self.torque_nm)} Nm, {self.speed_rpm} rpm"


class FactorPoint(Revised):
    table = models.ForeignKey(
        Table, models.CASCADE, related_name="factor_points", limit_choices_to={"kind__in": FACTOR_KINDS}
    )
    at = models.FloatField(
        _("angle in ° or life in h"), validators=[finite, MinValueValidator(0), MaxValueValidator(LARGEST)]
    )
    factor = models.FloatField(_("factor"), validators=[positive, MaxValueValidator(100)])

    class Meta(Revised.Meta):
        ordering = ["at"]
        constraints = [models.UniqueConstraint(fields=["table", "at"], name="one_factor_per_point")]
        verbose_name = _("factor point")
        verbose_name_plural = _("factor points")

    def __str__(self) -> str:
        return f"{written(self.at)}: {written(self.factor)}"


def check_factors(kind: str, points: Iterable[tuple[float, float]]) -> None:
    """Raise if a larger angle or a longer life would ask less of a joint."""
    for (before, low), (at, high) in pairwise(sorted(points)):
        if (high > low) if kind == Kind.ANGLE_F else (high < low):
            message = _("The factor at %(at)s asks less of a joint than that at %(before)s.")
            raise ValidationError(message % {"at": written(at), "before": written(before)})
