from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from catalog.models.checks import one_line
from quotes.models.fields import currency_field, percent_field, phrase_field, price_field
from quotes.models.quote import Quote
from quotes.models.stored import CompressedJSONField, SizedLinesField


class Offer(models.Model):
    """One revision of a quote's prices. Until it is issued it is a private draft; after that it never changes."""

    # Shown only to staff and at the customer's own link.
    PERSONAL_FIELDS = ("addressee", "tax_number", "address", "reference")

    quote = models.ForeignKey(Quote, models.CASCADE, related_name="offers")
    # Given at the first issue, and shared by the revisions. The offers of early releases have none.
    number = models.CharField(max_length=40, blank=True, db_index=True)
    revision = models.PositiveIntegerField()
    issued = models.DateTimeField(null=True, blank=True)
    currency = currency_field()
    discount_percent = percent_field(_("discount, %"))
    tax_percent = percent_field(_("tax, %"))
    lead_time = models.CharField(_("lead time"), max_length=120, blank=True, validators=[one_line])
    valid_until = models.DateField(_("valid until"))
    remark = models.TextField(_("remark"), max_length=2000, blank=True, help_text=_("Anyone with the link sees it."))
    tax_name = phrase_field(_("name of the tax"), 20)
    payment_terms = phrase_field(_("payment terms"), 200)
    delivery_terms = phrase_field(_("delivery terms"), 200)
    addressee = phrase_field(_("addressee"), 150)
    tax_number = phrase_field(_("tax number"), 40)
    address = models.TextField(_("postal address"), max_length=300, blank=True)
    reference = phrase_field(_("customer's reference"), 80)
    secret = models.CharField(max_length=64, blank=True, editable=False)  # see `quotes.offers.customer_link`
    # The substitutes and the added parts, frozen as a quote's lines are. Empty if there are none.
    snapshot = CompressedJSONField(default=dict, editable=False)
    sized_lines = SizedLinesField(default=list, editable=False)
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
    def title(self) -> str:
        return _("Offer %(quote)s, revision %(revision)s") % {
            "quote": self.number or self.quote,
            "revision": self.revision,
        }

    @property
    def has_expired(self) -> bool:
        return self.valid_until < timezone.localdate()


class OfferLine(models.Model):
    """A line as requested, a substitute for one, an added part, or a free line such as carriage.

    An offer with no such records has the request's lines as they stand.
    """

    offer = models.ForeignKey(Offer, models.CASCADE, related_name="lines")
    position = models.PositiveIntegerField()  # from 1; `OfferPrice.line` is the same number
    requested = models.PositiveIntegerField(null=True, blank=True)  # the line of the request that it answers, from 1
    frozen = models.PositiveIntegerField(null=True, blank=True)  # its line in the offer's own snapshot, from 1
    description = phrase_field(_("description"), 300)  # of a free line
    quantity = models.PositiveIntegerField(_("quantity"))
    discount_percent = percent_field(_("discount, %"))
    lead_time = phrase_field(_("lead time"), 60)
    item_number = phrase_field(_("item number"), 60)

    class Meta:
        ordering = ["position"]
        constraints = [models.UniqueConstraint(fields=["offer", "position"], name="one_line_per_position")]
        default_permissions = ()

    def __str__(self) -> str:
        return f"{self.offer} {self.position}"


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


class OfferCount(models.Model):
    """How many offers a year has numbered. Deleting an offer leaves it, so no number is given out twice."""

    year = models.PositiveIntegerField(primary_key=True)
    last = models.PositiveIntegerField(default=0)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return f"{self.year}: {self.last}"
