import secrets
from datetime import date, timedelta
from typing import Any, Self

from django.apps import apps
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
    def with_state(self) -> "models.QuerySet[Any]":
        """Add `state`, which goes by the latest issued offer and its last answer, and some figures of that offer."""
        offers = apps.get_model("quotes.Offer").objects.filter(quote=models.OuterRef("pk")).exclude(issued=None)
        answers = apps.get_model("quotes.Answer").objects.filter(offer=models.OuterRef("last_offer"))
        names = {"last_offer": "pk", "last_revision": "revision", "last_number": "number", "last_day": "valid_until"}
        latest = {name: models.Subquery(offers.order_by("-revision").values(of)[:1]) for name, of in names.items()}
        states = {
            "accepted": models.Q(last_answer="accepted"),
            "declined": models.Q(last_answer="declined"),
            "revoked": models.Q(revoked=True),
            "change": models.Q(last_answer="change"),
            "expired": models.Q(last_day__lt=timezone.localdate()),
            "offered": models.Q(last_offer__isnull=False),
            "new": models.Q(requested__isnull=False),
        }
        cases = (models.When(when, then=models.Value(state)) for state, when in states.items())
        quotes: models.QuerySet[Any] = self.annotate(
            **latest,
            last_answer=models.Subquery(answers.order_by("-pk").values("kind")[:1]),
            state=models.Case(*cases, default=models.Value("link")),
        )
        return quotes

    def awaiting_offer(self) -> Self:
        """The requests that have no offer yet, and the offers to which the customer has asked for a change."""
        issued = Quote.objects.filter(offers__issued__isnull=False)
        unanswered = models.Q(requested__isnull=False, revoked=False) & ~models.Q(pk__in=issued)
        changed = Quote.objects.filter(offers__answers__kind="change").with_state().filter(state="change")
        return self.filter(unanswered | models.Q(pk__in=changed.values("pk")))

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
        if self.answer_id:
            return str(_("Answer, to the customer") if self.offer_id else _("Answer, to staff"))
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
