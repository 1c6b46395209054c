from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from catalog.models.checks import finite, positive
from catalog.models.revision import Revised
from catalog.models.worded import Worded, worded
from catalog.terms import Basis, Bearing


@worded("name", "summary", "source")
class Series(Worded, Revised):
    slug = models.SlugField(_("slug"), unique=True, help_text=_("Stands in addresses and in the API."))
    name = models.CharField(_("name"), max_length=100)
    maker = models.CharField(_("maker"), max_length=100)
    summary = models.CharField(_("summary"), max_length=400, blank=True)
    source = models.CharField(_("source"), max_length=300, help_text=_("Who published the figures, and where."))
    bearing = models.CharField(_("bearing"), max_length=10, choices=Bearing, blank=True)
    stainless_on_request = models.BooleanField(_("made in stainless on request, unrated"), default=False)
    position = models.PositiveIntegerField(_("position"), default=1000, help_text=_("Order in lists."))

    class Meta(Revised.Meta):
        ordering = ["position", "slug"]
        verbose_name = _("series")
        verbose_name_plural = pgettext_lazy("plural", "series")

    def __str__(self) -> str:
        return self.name


@worded("source", "speed_angle_source", "lubrication")
class Method(Worded, Revised):
    """How a series is sized. A setting left empty is unknown."""

    series = models.OneToOneField(Series, models.CASCADE, related_name="method", verbose_name=_("series"))
    basis = models.CharField(_("what is published"), max_length=20, choices=Basis, default=Basis.TABLE)
    source = models.CharField(_("source"), max_length=300)
    double_factor = models.FloatField(
        _("share of the rating that a double carries"), default=1, validators=[positive, MaxValueValidator(1)]
    )
    max_angle_deg = models.FloatField(
        _("largest angle at one cross, °"), null=True, blank=True, validators=[positive, MaxValueValidator(89)]
    )
    max_bend_deg = models.FloatField(
        _("largest bend of a double, °"), null=True, blank=True, validators=[positive, MaxValueValidator(178)]
    )
    max_speed_rpm = models.FloatField(_("top speed, rpm"), null=True, blank=True, validators=[positive])
    speed_angle_limit = models.FloatField(
        _("limit of rpm × degrees"),
        null=True,
        blank=True,
        validators=[positive],
        help_text=_("Leave it empty if the maker states none. Our general guidance for its bearing then applies."),
    )
    speed_angle_source = models.CharField(_("origin of that limit"), max_length=300, blank=True)
    top_speed_share = models.FloatField(
        _("advised share of a size's top speed"), null=True, blank=True, validators=[positive, MaxValueValidator(1)]
    )
    top_speed_angle_deg = models.FloatField(
        _("angle at which the top speed is stated, °"), null=True, blank=True, validators=[positive]
    )
    unproven_torque_ratio = models.FloatField(
        _("multiple of a proven torque that fails"),
        null=True,
        blank=True,
        validators=[positive, MinValueValidator(1)],
        help_text=_("Only for a few proven points. If empty, our general guidance applies."),
    )
    base_life_h = models.FloatField(_("life at the rated torque, h"), null=True, blank=True, validators=[positive])
    life_torque_ratio = models.FloatField(
        _("estimated life torque as a share of the maximum torque"),
        null=True,
        blank=True,
        validators=[positive, MaxValueValidator(1)],
        help_text=_("Only orders the sizes that have no rating; it never passes or fails one."),
    )
    critical_speed_share = models.FloatField(
        _("allowed share of a shaft's critical speed"), default=0.65, validators=[positive, MaxValueValidator(1)]
    )
    balance_above_rpm = models.FloatField(_("balance tube shafts above, rpm"), default=400, validators=[positive])
    temperature_min_c = models.FloatField(_("lowest temperature, °C"), null=True, blank=True, validators=[finite])
    temperature_max_c = models.FloatField(_("highest temperature, °C"), null=True, blank=True, validators=[finite])
    temperature_ask_c = models.FloatField(
        _("highest temperature on asking the maker, °C"), null=True, blank=True, validators=[finite]
    )
    ask_on_shock = models.BooleanField(_("ask the maker about shock loads"), default=False)
    ask_on_engine = models.BooleanField(_("ask the maker about engines"), default=False)
    ask_on_double = models.BooleanField(
        _("ask the maker about double joints"),
        default=False,
        help_text=_("For a maker who does not say what a double carries. Its doubles then never pass."),
    )
    extra_angle_deg = models.FloatField(
        _("further angle on request, °"),
        null=True,
        blank=True,
        validators=[positive, MaxValueValidator(45)],
        help_text=_("Past a single or double joint's own limit, and never past the largest angle at one cross."),
    )
    extra_temperature_k = models.FloatField(
        _("further temperature on request, K"),
        null=True,
        blank=True,
        validators=[positive, MaxValueValidator(100)],
        help_text=_("Below the lowest temperature and above the highest."),
    )
    travel_ratio = models.FloatField(
        _("travel on request, as a multiple of the longest printed"),
        null=True,
        blank=True,
        validators=[finite, MinValueValidator(1), MaxValueValidator(10)],
    )
    shorter_on_request = models.BooleanField(_("shafts made shorter on request, with less travel"), default=False)
    bores_to_order = models.BooleanField(_("smaller bores made to order"), default=False)
    companion_flanges = models.BooleanField(_("companion flanges supplied on request"), default=False)
    lubrication = models.CharField(_("lubrication advice"), max_length=400, blank=True)

    class Meta(Revised.Meta):
        verbose_name = _("sizing method")
        verbose_name_plural = _("sizing methods")

    def __str__(self) -> str:
        return str(self.series)

    def clean(self) -> None:
        needed = {
            "speed_angle_source": self.speed_angle_limit is not None,
            "top_speed_angle_deg": self.top_speed_share is not None,
            "temperature_max_c": self.temperature_ask_c is not None,
        }
        errors = {
            name: _("The other settings need this one.")
            for name, is_needed in needed.items()
            if is_needed and getattr(self, name) in (None, "")
        }
        for lower, upper in (("temperature_min_c", "temperature_max_c"), ("temperature_max_c", "temperature_ask_c")):
            low, high = getattr(self, lower), getattr(self, upper)
            if isinstance(low, float) and isinstance(high, float) and high <= low:
                errors[upper] = _("The temperatures must rise from the lowest to the highest.")
        if errors:
            raise ValidationError(errors)
