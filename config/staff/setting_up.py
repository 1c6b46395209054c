"""What a new site has left to set up, for the admin's first page."""

from collections.abc import Callable
from typing import NamedTuple

from django.conf import settings
from django.contrib.auth.models import User
from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext as _

from quotes.models import Company, ListPrice, Offer


class Step(NamedTuple):
    title: str
    advice: str
    is_done: bool
    url: str = ""
    variables: tuple[str, ...] = ()  # of the server's environment, each with an example
    is_optional: bool = False  # a firm may be one person, or price each offer by hand


def _company() -> Step:
    is_done = Company.objects.exclude(email="").exclude(address="").exists()
    advice = _("Its name, address and tax number head each offer, and requests go to its mail address.")
    return Step(_("Fill in the company's details"), advice, is_done, reverse("admin:quotes_company_changelist"))


def _mail() -> Step:
    given = {
        "EMAIL_URL=smtp+tls://user:password@mail.example.com:587": settings.MAIL_DIR is None,
        "CRUCETA_MAIL_FROM=sales@example.com": not settings.DEFAULT_FROM_EMAIL.endswith("@localhost"),
    }
    lacking = tuple(variable for variable, is_given in given.items() if not is_given)
    advice = _("Give the server these settings, and start it again:")
    return Step(_("Connect a mail server"), advice, not lacking, variables=lacking)


def _prices() -> Step:
    advice = _("Import the price list as your ERP exports it, and offers start with its prices.")
    url = reverse("admin:quotes_import_prices")
    return Step(_("Load your prices"), advice, ListPrice.objects.exists(), url, is_optional=True)


def _colleagues() -> Step:
    is_done = User.objects.filter(is_staff=True, is_active=True).count() > 1
    advice = _("Each needs only a name, a mail address and a role.")
    return Step(_("Add your colleagues"), advice, is_done, reverse("admin:auth_user_add"), is_optional=True)


_STEPS: list[tuple[str, Callable[[], Step]]] = [
    ("quotes.change_company", _company),
    ("quotes.change_company", _mail),
    ("quotes.change_listprice", _prices),
    ("auth.add_user", _colleagues),
]


def steps_for(request: HttpRequest) -> list[Step]:
    """The steps that this user may take, or none once all are done. The first offer ends the optional ones."""
    steps = [step() for permission, step in _STEPS if request.user.has_perm(permission)]
    left = [step for step in steps if not step.is_done]
    if not left or (all(step.is_optional for step in left) and Offer.objects.exclude(issued=None).exists()):
        return []
    return steps
