import hashlib
from typing import Any

from django.core.validators import MaxValueValidator, MinValueValidator, RegexValidator
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from catalog.models import Part
from catalog.models.checks import one_line
from catalog.models.revision import revising
from quotes.models.fields import currency_field, language_field, percent_field, phrase_field, price_field


class Company(models.Model):
    """The distributor. There is one row, or none until staff fill it in."""

    name = models.CharField(_("name"), max_length=150, validators=[one_line])
    email = models.EmailField(_("mail address"), blank=True, help_text=_("Requests go here, and replies to offers."))
    address = models.TextField(_("address and tax number"), max_length=500, blank=True)
    terms = models.TextField(_("terms"), max_length=10_000, blank=True, help_text=_("Copied into each offer."))
    currency = currency_field()
    tax_percent = percent_field(_("usual tax, %"))
    tax_name = phrase_field(_("name of the tax"), 20, _("Such as VAT or IGIC. Left empty, it is IVA in Spanish."))
    payment_terms = phrase_field(
        _("payment terms"), 200, _("Each offer starts with this, and you can change it there.")
    )
    delivery_terms = phrase_field(
        _("delivery terms"), 200, _("Each offer starts with this, and you can change it there.")
    )
    offer_prefix = models.CharField(
        _("prefix of offer numbers"),
        max_length=12,
        blank=True,
        default="OF",
        validators=[
            RegexValidator(r"\A[A-Za-z0-9./-]*\Z", _("Use only letters, digits, points, hyphens and slashes."))
        ],
        help_text=_("The year and a count follow it, as in OF-2026-0001. The count starts again each year."),
    )
    language = language_field(_("language of mail to staff"), _("A customer's mail is in the customer's own language."))
    keep_links_days = models.PositiveIntegerField(
        _("days to keep links"),
        null=True,
        blank=True,
        validators=[MinValueValidator(1), MaxValueValidator(36_500)],
        help_text=_(
            "A link with no request for prices and no offer is deleted for good this many days after it was made. "
            "This applies to existing links too. Leave it empty to keep them for ever."
        ),
    )
    public_prices = models.BooleanField(
        _("show list prices to visitors"),
        default=False,
        help_text=_(
            "Anyone then sees prices, stock and lead times on part pages, results, lists and links. "
            "Otherwise a customer sees prices only in an offer that you issue."
        ),
    )
    heads_site = models.BooleanField(
        _("head the public site with this name and logo"),
        default=False,
        help_text=_("Otherwise its pages are headed Cruceta."),
    )
    # True on a site whose prices were public before there was a choice, until staff make one.
    public_prices_inherited = models.BooleanField(default=False, editable=False)
    logo = models.BinaryField(default=b"", blank=True)  # a PNG; in the database, so that every server has it

    class Meta:
        verbose_name = verbose_name_plural = _("company")

    def __str__(self) -> str:
        return self.name

    def save(self, *args: Any, **kwargs: Any) -> None:
        """Workers remember what the public sees for a revision of the catalogue, so changing that starts a new one."""
        if self._public() == Company.current()._public():
            super().save(*args, **kwargs)
            return
        with revising():
            super().save(*args, **kwargs)

    def _public(self) -> tuple[object, ...]:
        return self.public_prices, self.heads_site and (self.name, bytes(self.logo))

    @property
    def logo_version(self) -> str:
        return hashlib.sha256(self.logo).hexdigest()[:16]

    @property
    def logo_url(self) -> str:
        """An address that changes with the logo, so that browsers may keep it for good."""
        return reverse("logo", query={"v": self.logo_version})

    @staticmethod
    def current() -> "Company":
        return Company.objects.filter(pk=1).first() or Company(pk=1)


class ListPrice(models.Model):
    """A part's list price, in the company's currency, before tax."""

    part = models.OneToOneField(Part, models.PROTECT, related_name="+", verbose_name=_("part"))
    unit_price = price_field()
    # Pairs of a least quantity and the unit price from there on, rising: [[10, "31.05"], [50, "28.00"]].
    breaks = models.JSONField(_("quantity breaks"), default=list, blank=True)

    class Meta:
        ordering = ["part__code"]
        verbose_name = _("list price")
        verbose_name_plural = _("list prices")

    def __str__(self) -> str:
        return str(self.part)
