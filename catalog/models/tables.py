from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext_lazy as _

from catalog import figures
from catalog.models.checks import one_line
from catalog.models.revision import Revised
from catalog.models.series import Series
from catalog.models.worded import Worded, worded
from catalog.terms import ANGLE_KINDS, FACTOR_KINDS, Feature, Form, Hub, Kind, Role, Shank, role_choices, unit_of

KEY_HEADING = "size"


@worded("title", "source", "material")
class Table(Worded, Revised):
    """One printed table, and one CSV file."""

    series = models.ForeignKey(Series, models.PROTECT, related_name="tables", verbose_name=_("series"))
    slug = models.SlugField(_("slug"), help_text=_("Names the table's file."))
    title = models.CharField(_("title"), max_length=200)
    kind = models.CharField(_("kind"), max_length=20, choices=Kind)
    source = models.CharField(_("source"), max_length=400)
    position = models.PositiveIntegerField(_("position"), default=1000)
    form = models.CharField(_("form of its parts"), max_length=20, choices=Form, blank=True)
    quick_release = models.BooleanField(_("quick release"), default=False)
    keyway_on_request = models.BooleanField(_("keyway cut on request"), default=False)
    longer_to_order = models.BooleanField(_("made longer to order, with the printed travel"), default=False)
    mixed_bores_to_order = models.BooleanField(_("two different bores made to order"), default=False)
    stainless = models.BooleanField(_("stainless"), default=False)
    special_lengths = models.BooleanField(_("keys of special length"), default=False)
    shank = models.CharField(
        _("shank of its rod ends"),
        max_length=10,
        choices=Shank,
        blank=True,
        help_text=_("If empty, as in the drawing."),
    )
    material = models.CharField(_("material"), max_length=300, blank=True)
    drawing = models.SlugField(_("drawing"), blank=True)

    class Meta(Revised.Meta):
        ordering = ["series__position", "series__slug", "position", "slug"]
        constraints = [models.UniqueConstraint(fields=["series", "slug"], name="one_table_per_slug")]
        verbose_name = _("table")

    def __str__(self) -> str:
        return f"{self.series.slug}/{self.slug}"

    def clean(self) -> None:
        if (self.kind == Kind.PARTS) != bool(self.form):
            raise ValidationError({"form": _("A table of parts needs a form, and no other table has one.")})
        if self.pk and not Table.objects.filter(pk=self.pk, kind=self.kind).exists():
            raise ValidationError({"kind": _("A table's kind cannot change. Add a new table.")})
        if self.kind in FACTOR_KINDS and self.series_id:
            rivals = ANGLE_KINDS if self.kind in ANGLE_KINDS else (self.kind,)
            if self.series.tables.filter(kind__in=rivals).exclude(pk=self.pk).exists():
                raise ValidationError({"kind": _("This series already has a table for that factor.")})


@worded("meaning")
class Column(Worded, Revised):
    """A column of a parts or reference table: a dimension, or the order codes of one variant."""

    table = models.ForeignKey(Table, models.CASCADE, related_name="columns", verbose_name=_("table"))
    letter = models.CharField(_("letter"), max_length=40, validators=[one_line])
    meaning = models.CharField(_("meaning"), max_length=300)
    unit = models.CharField(_("unit"), max_length=20, blank=True, help_text=_("Empty for a column of text."))
    tolerance = models.CharField(_("tolerance"), max_length=100, blank=True)
    role = models.CharField(_("role"), max_length=30, choices=role_choices, blank=True)
    hub = models.CharField(_("hub"), max_length=10, choices=Hub, blank=True)
    feature = models.CharField(
        _("feature"),
        max_length=30,
        choices=Feature,
        blank=True,
        help_text=_("What drawings and search take the column for, where no role says it."),
    )
    inferred = models.BooleanField(
        _("meaning inferred"), default=False, help_text=_("The source does not define it, and drawings say so.")
    )
    position = models.PositiveIntegerField(_("position"), default=1000)

    class Meta(Revised.Meta):
        ordering = ["position", "pk"]
        constraints = [models.UniqueConstraint(fields=["table", "letter"], name="one_column_per_letter")]
        verbose_name = _("column")

    def __str__(self) -> str:
        return self.letter

    @property
    def label(self) -> str:
        """Its letter as a reader is shown it: some are words, such as “weight”."""
        return self.say(self.letter)

    @property
    def shown_unit(self) -> str:
        return self.say(self.unit)

    @property
    def shown_tolerance(self) -> str:
        return figures.localised(self.say(self.tolerance))

    def shown(self, text: str) -> str:
        """One of its cells in the reader's language. A code is the same in any."""
        if self.unit:
            return figures.grouped(text)
        if self.role == Role.HUB:
            return str(Hub(text).label)
        return text if self.role in (Role.CODE, Role.COVER) else figures.localised(self.say(text))

    def clean(self) -> None:
        if str(self.letter).casefold() == KEY_HEADING or "[" in str(self.letter):
            raise ValidationError({"letter": _("“size” and “[” are kept for a file's first heading.")})
        if self.pk and Column.objects.filter(pk=self.pk, role=Role.CODE).exists() != (self.role == Role.CODE):
            raise ValidationError({"role": _("A column cannot change between codes and figures.")})
        unit = unit_of(self.role) if self.role else None
        if unit is not None and unit != self.unit:
            message = _("This role needs the unit %(unit)s.") if unit else _("This role is text, with no unit.")
            raise ValidationError({"unit": message % {"unit": unit}})
