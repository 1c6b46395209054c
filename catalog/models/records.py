"""What has been loaded into this database, and what has been changed since."""

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext, pgettext_lazy


class Shipped(models.Model):
    """A shipped file as it was when seeded, so that a later release can tell its corrections from staff edits."""

    name = models.CharField(max_length=120, unique=True)
    text = models.TextField()

    def __str__(self) -> str:
        return self.name


class Way(models.TextChoices):
    GRID = "grid", _("Grid")
    FILE = "file", _("Import")
    FORM = "form", pgettext_lazy("way of editing", "Form")
    UPGRADE = "upgrade", _("Upgrade")
    UNDO = "undo", _("Undo")


class Change(models.Model):
    """One save to the catalogue, however many cells it touched."""

    made = models.DateTimeField(_("when"), auto_now_add=True)
    # Stored as a name and not a foreign key, so that the history outlives the account.
    author = models.CharField(_("who"), max_length=150, blank=True)
    way = models.CharField(_("how"), max_length=10, choices=Way)
    reason = models.TextField(_("why"), blank=True)
    places = models.TextField(_("where"))  # series and tables, each between spaces
    cells = models.JSONField()  # for people: see `catalog.editing.cells`
    deltas = models.JSONField()  # for undoing: see `catalog.editing.state`
    undoes = models.ForeignKey("self", models.PROTECT, null=True, blank=True, related_name="undone_by")

    class Meta:
        ordering = ["-pk"]
        verbose_name = _("change")
        verbose_name_plural = _("changes")
        default_permissions = ["view"]
        permissions = [
            ("edit_tables", "Can edit tables in the grid"),
            ("import_tables", "Can import tables"),
            ("export_tables", "Can export tables"),
            ("undo_change", "Can undo a change"),
            ("upgrade_tables", "Can take a release's corrections"),
        ]

    def __str__(self) -> str:
        return pgettext("numbered", "Change %s") % self.pk

    def get_absolute_url(self) -> str:
        return reverse("admin:catalog_change_detail", args=[self.pk])

    @property
    def who(self) -> str:
        return self.author or str(_("command line"))

    @property
    def where(self) -> str:
        places = self.places.split()
        if len(places) > 3:
            return _("%(first)s and %(count)s more") % {"first": ", ".join(places[:2]), "count": len(places) - 2}
        return ", ".join(places)


class SheetMapping(models.Model):
    """What staff said that the columns of a sheet mean. See `catalog.sheets.mappings`."""

    purpose = models.CharField(max_length=200, db_index=True)
    headings = models.JSONField()
    meaning = models.JSONField()

    class Meta:
        ordering = ["-pk"]
        default_permissions = ()

    def __str__(self) -> str:
        return self.purpose


class Upload(models.Model):
    """A file that waits between its preview and its save, since a browser cannot send it twice."""

    batch = models.UUIDField(db_index=True)
    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    made = models.DateTimeField(auto_now_add=True)
    name = models.CharField(max_length=255)
    data = models.BinaryField()

    class Meta:
        ordering = ["pk"]
        default_permissions = ()

    def __str__(self) -> str:
        return self.name
