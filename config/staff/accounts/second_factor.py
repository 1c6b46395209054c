"""A user's second factor: an authenticator app, and recovery codes for when it is lost. django-otp stores both."""

import math
from datetime import timedelta

from django.conf import settings
from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.db import transaction
from django.http import HttpRequest
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django_otp import DEVICE_ID_SESSION_KEY
from django_otp.oath import TOTP
from django_otp.plugins.otp_static.models import StaticDevice, StaticToken
from django_otp.plugins.otp_totp.models import TOTPDevice

from quotes import rate_limits
from quotes.locks import take_turn
from quotes.models import Attempt

RECOVERY_CODES = 10
_WINDOW = timedelta(minutes=15)


def app_of(user: User) -> TOTPDevice | None:
    """The user's authenticator app, or None if their second factor is off."""
    app: TOTPDevice | None = TOTPDevice.objects.filter(user=user, confirmed=True).first()
    return app


def is_owed(request: HttpRequest, user: User) -> bool:
    """Whether the user has a second factor that this session has not given."""
    app = app_of(user)
    return app is not None and request.session.get(DEVICE_ID_SESSION_KEY) != app.persistent_id


def mark_given(request: HttpRequest, user: User) -> None:
    if app := app_of(user):
        request.session.cycle_key()
        request.session[DEVICE_ID_SESSION_KEY] = app.persistent_id


def turn_on(user: User, key: str, code: str) -> list[str]:
    """Store an app's key, if the code proves that the app has it. Returns the recovery codes."""
    app, code = TOTPDevice(user=user, name="app", key=key), _bare(code)
    clock = TOTP(app.bin_key)
    if not (_is_from_app(code) and clock.verify(int(code), app.tolerance)):
        raise ValidationError(_("That code is wrong. Check that the phone's clock is right, and type the newest."))
    app.last_t = clock.t()  # a code serves once
    with transaction.atomic():
        take_turn(f"second factor {user.pk}")
        if app_of(user):
            raise ValidationError(_("The second factor is on already."))
        app.save()
        return new_recovery_codes(user)


@transaction.atomic
def turn_off(user: User) -> None:
    TOTPDevice.objects.filter(user=user).delete()
    StaticDevice.objects.filter(user=user).delete()
    Attempt.objects.filter(key=_limit(user).key).delete()


@transaction.atomic
def new_recovery_codes(user: User) -> list[str]:
    take_turn(f"second factor {user.pk}")
    StaticDevice.objects.filter(user=user).delete()
    sheet = StaticDevice.objects.create(user=user, name="recovery")
    codes = [StaticToken.random_token() for _one in range(RECOVERY_CODES)]
    StaticToken.objects.bulk_create(StaticToken(device=sheet, token=code) for code in codes)
    return [f"{code[:4]}-{code[4:]}" for code in codes]


def recovery_codes_left(user: User) -> int:
    return int(StaticToken.objects.filter(device__user=user).count())


def prove(request: HttpRequest, user: User, *, code: str = "", password: str = "") -> None:
    """Check the user's password, or else use up a code. Raises ValidationError if it is wrong.

    A try counts before it is checked, so that guesses sent together cannot slip past the limit.
    """
    try:
        spent = rate_limits.spend(request, _("There have been too many wrong tries."), _limit(user))
    except rate_limits.OverLimit as refusal:
        raise ValidationError(str(refusal)) from refusal
    if password and not user.check_password(password):
        raise ValidationError(_("That password is wrong."))
    if not password and not _use_code(user, _bare(code)):
        raise ValidationError(_("That code is wrong, or has been used."))
    Attempt.objects.filter(pk=spent[0].pk).delete()


def _limit(user: User) -> rate_limits.Limit:
    key = rate_limits.digest("second factor", user.pk)
    return rate_limits.Limit("wrong codes for one account", key, settings.LOGIN_ATTEMPTS, _WINDOW)


@transaction.atomic
def _use_code(user: User, code: str) -> bool:
    """The device's row is locked, so that two requests cannot both use one code."""
    kind = TOTPDevice if _is_from_app(code) else StaticDevice
    device = kind.objects.select_for_update().filter(user=user, confirmed=True).first()
    if device is None:
        return False
    allowed, why = device.verify_is_allowed()
    if not allowed:  # django-otp doubles the wait at each wrong code in a row
        minutes = max(math.ceil((why["locked_until"] - timezone.now()).total_seconds() / 60), 1)
        wait = ngettext("Try again in %s minute.", "Try again in %s minutes.", minutes) % minutes
        raise ValidationError(f"{_('There have been too many wrong tries.')} {wait}")
    return bool(device.verify_token(code))


def _bare(code: str) -> str:
    return "".join(code.split()).replace("-", "").lower()


def _is_from_app(code: str) -> bool:
    return len(code) == 6 and code.isdecimal()
