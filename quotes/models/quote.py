import secrets
from datetime import date, timedelta
from typing import Self

from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from catalog.models.checks import one_line
from quotes.models.fields import language_field
from quotes.models.stored import CompressedJSONField, SizedLinesField

CONTACT_FIELDS = ("name", "email", "company", "phone", "message")
OPEN_FOR = timedelta(days=90)


def new_token() -> str:
    return secrets.token_urlsafe(24)  # 192 bits


class QuoteQuerySet(models.QuerySet["Quote"]):
    def awaiting_offer(self) -> Self:
        issued = Quote.objects.filter(offers__issued__isnull=False)
        return self.filter(requested__isnull=False, revoked=False).exclude(pk__in=issued)

    def link_only(self) -> Self:
        """Those with no request for prices and no offer, not even a draft. Only these can expire."""
        return self.filter(requested=None).exclude(pk__in=Quote.objects.filter(offers__isnull=False))

    def open(self) -> Self:
        """Filter to the quotes that someone may still order from: awaiting an offer, holding a valid one, or recent."""
        today = timezone.localdate()
        valid = Quote.objects.filter(offers__issued__isnull=False, offers__valid_until__gte=today)
        recent = models.Q(made__gte=timezone.now() - OPEN_FOR)
        return self.filter(recent | models.Q(pk__in=valid) | models.Q(pk__in=self.awaiting_offer()), revoked=False)


class Quote(models.Model):
    """A list of parts, frozen. Its link shows `snapshot` and the issued offers; the rest is for staff alone."""

    token = models.CharField(max_length=64, unique=True, default=new_token, editable=False)
    made = models.DateTimeField(_("made"), default=timezone.now, db_index=True)
    title = models.CharField(_("title"), max_length=120, blank=True, validators=[one_line])
    snapshot = CompressedJSONField(editable=False)  # see `quotes.links.frozen`
    sized_lines = SizedLinesField(editable=False)  # so that a preview of an edit need not read the snapshots
    revoked = models.BooleanField(_("revoked"), default=False)
    # Identifies the request, so that sending it twice makes one quote.
    submission = models.CharField(max_length=64, unique=True, editable=False)
    client = models.CharField(max_length=64, blank=True, db_index=True, editable=False)  # a keyed hash of its address

    requested = models.DateTimeField(_("prices asked for"), null=True, blank=True)
    name = models.CharField(_("name"), max_length=100, blank=True, validators=[one_line])
    email = models.EmailField(_("mail address"), blank=True)
    company = models.CharField(_("company"), max_length=150, blank=True, validators=[one_line])
    phone = models.CharField(_("phone"), max_length=40, blank=True, validators=[one_line])
    message = models.TextField(_("message"), max_length=2000, blank=True)
    language = language_field(_("language"))  # the one in which the customer asked for prices
    erased = models.DateTimeField(_("personal data erased"), null=True, blank=True)

    objects = QuoteQuerySet.as_manager()

    class Meta:
        ordering = ["-made", "-pk"]
        verbose_name = _("quote")

    def __str__(self) -> str:
        return f"Q-{self.pk:05}"

    def get_absolute_url(self) -> str:
        return reverse("quote", args=[self.token])

    def kept_until(self, days: int | None) -> date | None:
        """Its last day, if links are kept for so many days and it can expire."""
        if days is None or not Quote.objects.link_only().filter(pk=self.pk).exists():
            return None
        return timezone.localdate(self.made) + timedelta(days=days)


class Mail(models.Model):
    """A mail in the outbox. Its text is composed when it is sent, so only an error can hold personal data."""

    class Channel(models.TextChoices):
        SERVER = "server"
        FILE = "file"

    quote = models.ForeignKey(Quote, models.CASCADE, related_name="mails")
    # A mail with an offer goes to the customer, and one without to staff. With an answer, it tells them of that.
    offer = models.ForeignKey("Offer", models.CASCADE, null=True, blank=True, related_name="+")
    answer = models.ForeignKey("Answer", models.CASCADE, null=True, blank=True, related_name="+")
    sent = models.DateTimeField(null=True, blank=True)
    channel = models.CharField(
        max_length=8, choices=Channel, blank=True
    )  # how it went; early releases did not record it
    error = models.TextField(blank=True)  # of the last try

    site = models.TextField(blank=True)  # the address that its links start with
    key = models.CharField(max_length=32, blank=True)  # makes its Message-ID
    due = models.DateTimeField(null=True, blank=True, db_index=True)  # the next try, or the end of the claim
    tries = models.PositiveSmallIntegerField(default=0)
    tried = models.DateTimeField(null=True, blank=True)
    claim = models.CharField(max_length=32, blank=True)  # see `quotes.mail.claims`
    silent = models.BooleanField(default=False)

    class Meta:
        ordering = ["pk"]
        default_permissions = ()

    def __str__(self) -> str:
        if self.offer:
            return _("Offer %s, to the customer") % self.offer.revision
        return str(_("Request, to staff"))

    @property
    def state(self) -> str:
        """`sending`, `waiting`, `failed`, `sent`, `saved`, or `unknown` for one that was either sent or saved."""
        if self.due:
            return "sending" if self.claim else "waiting"
        if self.error or not self.sent:
            return "failed"
        return {"server": "sent", "file": "saved"}.get(self.channel, "unknown")
