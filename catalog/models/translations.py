from django.core.exceptions import ValidationError
from django.db import models
from django.utils.text import Truncator
from django.utils.translation import gettext_lazy as _

from catalog.models.checks import is_control
from catalog.models.revision import Revised
from catalog.wording import key


class Translation(Revised):
    """The staff's Spanish for a text of the catalogue, wherever that text stands. It overrides the shipped one."""

    # Not unique in the database, since a note can be longer than PostgreSQL lets an index entry be.
    english = models.TextField(_("text as stored"), help_text=_("Exactly as it stands in the catalogue."))
    spanish = models.TextField(_("in Spanish"))

    class Meta(Revised.Meta):
        ordering = ["pk"]
        verbose_name = _("translation")
        verbose_name_plural = _("translations")

    def __str__(self) -> str:
        return Truncator(self.english).chars(80)

    def clean(self) -> None:
        if any(is_control(character) and character not in "\r\n" for character in self.spanish):
            raise ValidationError({"spanish": _("Remove the line break or invisible character.")})
        others = Translation.objects.exclude(pk=self.pk).values_list("english", flat=True)
        if key(self.english) in map(key, others):
            raise ValidationError({"english": _("This text already has a translation. Change that one.")})
