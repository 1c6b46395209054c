"""The limit on failed logins."""

from datetime import timedelta
from typing import Any

from django.conf import settings
from django.contrib.admin.forms import AdminAuthenticationForm
from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.http import HttpRequest
from django.utils.translation import gettext as _

from config.staff.accounts.colleagues import username_for
from quotes import rate_limits
from quotes.models import Attempt

WINDOW = timedelta(minutes=15)


class LimitedLoginForm(AdminAuthenticationForm):
    def clean_username(self) -> str:
        """A colleague's user name is made from their mail address, which they may type with capitals."""
        typed: str = self.cleaned_data["username"]
        return username_for(typed) if "@" in typed and not User.objects.filter(username=typed).exists() else typed

    def clean(self) -> dict[str, Any]:
        """Check the login, within the rate limits.

        An attempt counts before its password is tried, so that guesses sent together cannot slip past.
        """
        name = self.cleaned_data.get("username")
        if self.request is None or name is None or not self.cleaned_data.get("password"):
            return super().clean()
        counted = _limits(self.request, name)
        try:
            spent = rate_limits.spend(self.request, _("There have been too many failed logins."), *counted)
        except rate_limits.OverLimit as refusal:
            raise ValidationError(str(refusal), code="locked_out") from refusal
        cleaned = super().clean()
        Attempt.objects.filter(pk__in=[attempt.pk for attempt in spent]).delete()
        Attempt.objects.filter(key=counted[0].key).delete()
        return cleaned


def _limits(request: HttpRequest, name: str) -> list[rate_limits.Limit]:
    """Return the limits that a login to this account counts against.

    The wider limits are higher, so that neither a colleague's slips nor one stranger can lock somebody out.
    """
    client, most = rate_limits.client(request), settings.LOGIN_ATTEMPTS
    return [
        rate_limits.Limit(
            "failed logins to one account from one address", rate_limits.digest(client, name), most, WINDOW
        ),
        rate_limits.Limit(
            "failed logins from one address", rate_limits.digest("logins from", client), 4 * most, WINDOW
        ),
        rate_limits.Limit("failed logins to one account", rate_limits.digest("logins to", name), 20 * most, WINDOW),
    ]
