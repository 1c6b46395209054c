from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from catalog.models.checks import one_line
from quotes.models.fields import currency_field, percent_field, price_field
from quotes.models.quote import Quote


class Offer(models.Model):
    """One revision of a quote's prices. Until it is issued it is a private draft; after that it never changes."""

    quote = models.ForeignKey(Quote, models.CASCADE, related_name="offers")
    revision = models.PositiveIntegerField()
    issued = models.DateTimeField(null=True, blank=True)
    currency = currency_field()
    discount_percent = percent_field(_("discount, %"))
    tax_percent = percent_field(_("tax, %"))
    lead_time = models.CharField(_("lead time"), max_length=120, blank=True, validators=[one_line])
    valid_until = models.DateField(_("valid until"))
    remark = models.TextField(_("remark"), max_length=2000, blank=True, help_text=_("Anyone with the link sees it."))
    # The company's details, as they were when the offer was issued.
    seller = models.CharField(max_length=150, blank=True)
    seller_address = models.TextField(blank=True)
    terms = models.TextField(blank=True)

    class Meta:
        ordering = ["revision"]
        constraints = [models.UniqueConstraint(fields=["quote", "revision"], name="one_offer_per_revision")]
        default_permissions = ("add",)

    def __str__(self) -> str:
        return f"{self.quote}/{self.revision}"

    @property
    def has_expired(self) -> bool:
        return self.valid_until < timezone.localdate()


class OfferPrice(models.Model):
    """The price of one line in an offer. A line without one reads “price on request”."""

    offer = models.ForeignKey(Offer, models.CASCADE, related_name="prices")
    line = models.PositiveIntegerField()  # from 1
    unit_price = price_field()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["offer", "line"], name="one_price_per_line")]
        default_permissions = ()

    def __str__(self) -> str:
        return f"{self.offer} {self.line}"
