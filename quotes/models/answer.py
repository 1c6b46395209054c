from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from catalog.models.checks import one_line
from quotes.models.offer import Offer


class Answer(models.Model):
    """What the customer said to an offer. They may ask for changes until they accept or decline it, which is final."""

    class Kind(models.TextChoices):
        ACCEPTED = "accepted", pgettext_lazy("offer", "Accepted")
        DECLINED = "declined", pgettext_lazy("offer", "Declined")
        CHANGE = "change", _("Change requested")

    PERSONAL_FIELDS = ("order_number", "message")

    offer = models.ForeignKey(Offer, models.CASCADE, related_name="answers")
    kind = models.CharField(max_length=8, choices=Kind)
    made = models.DateTimeField(default=timezone.now)
    order_number = models.CharField(_("order number"), max_length=60, blank=True, validators=[one_line])
    message = models.TextField(_("message"), max_length=2000, blank=True)
    recorded_by = models.CharField(max_length=150, blank=True)  # a colleague's username; empty if the customer sent it

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint("offer", condition=~models.Q(kind="change"), name="one_final_answer")]
        default_permissions = ()

    def __str__(self) -> str:
        return f"{self.offer} {self.kind}"

    @property
    def is_final(self) -> bool:
        return self.kind != self.Kind.CHANGE
