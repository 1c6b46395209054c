"""The pages that ask for the second factor, and that turn it on and off."""

from base64 import b32encode
from textwrap import wrap
from typing import Any, cast

from django import forms
from django.contrib import auth, messages
from django.contrib.auth.models import User
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext_lazy
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters
from django_otp.plugins.otp_totp.models import TOTPDevice, default_key

from config.staff.accounts import second_factor
from config.staff.accounts.pages import account_page

_NEW_KEY = "second_factor_key"  # in the session, so that no other session of the account sees it


def _code_field(**options: Any) -> forms.CharField:
    widget = forms.TextInput({"autocomplete": "one-time-code", "autocapitalize": "none", "spellcheck": "false"})
    return forms.CharField(label=pgettext_lazy("of a second factor", "Code"), max_length=30, widget=widget, **options)


def _password_field(**options: Any) -> forms.CharField:
    widget = forms.PasswordInput({"autocomplete": "current-password"})
    return forms.CharField(label=gettext_lazy("Your password"), strip=False, widget=widget, **options)


class CodeForm(forms.Form):
    code = _code_field(help_text=gettext_lazy("The six digits in your authenticator app, or a recovery code."))


class TurnOnForm(forms.Form):
    code = _code_field(help_text=gettext_lazy("The six digits that the app now shows."))
    password = _password_field()


class ProofForm(forms.Form):
    password = _password_field(required=False)
    code = _code_field(required=False)

    def clean(self) -> None:
        if not any(self.cleaned_data.values()):
            raise forms.ValidationError(_("Give your password or a code."))


def waiting_user(request: HttpRequest) -> User | None:
    """The user who has given their password in this session, and still owes the second factor."""
    user = auth.get_user(request)
    return user if isinstance(user, User) and second_factor.is_owed(request, user) else None


def _posted(request: HttpRequest) -> Any:
    return request.POST if request.method == "POST" else None


@sensitive_post_parameters()
@never_cache
def ask_for_code(request: HttpRequest) -> HttpResponse:
    if "leave" in request.POST:
        auth.logout(request)
    if (user := waiting_user(request)) is None:
        return redirect("admin:login")
    form = CodeForm(_posted(request))
    form.fields["code"].widget.attrs["autofocus"] = True
    if form.is_valid():
        try:
            second_factor.prove(request, user, code=form.cleaned_data["code"])
        except forms.ValidationError as error:
            form.add_error("code", error)
        else:
            second_factor.mark_given(request, user)
            wanted = request.GET.get("next", "")
            is_ours = url_has_allowed_host_and_scheme(wanted, request.get_host(), request.is_secure())
            return HttpResponseRedirect(wanted if is_ours else reverse("admin:index"))
    return account_page(request, "code", _("Second factor"), form=form)


@sensitive_post_parameters()
def manage(request: HttpRequest) -> HttpResponse:
    user = cast(User, request.user)
    return _while_on(request, user) if second_factor.app_of(user) else _while_off(request, user)


def _while_off(request: HttpRequest, user: User) -> HttpResponse:
    import segno  # here, so that a worker that shows no QR code does not load it

    key, form = request.session.setdefault(_NEW_KEY, default_key()), TurnOnForm(_posted(request))
    if form.is_valid():
        try:
            second_factor.prove(request, user, password=form.cleaned_data["password"])
            codes = second_factor.turn_on(user, key, form.cleaned_data["code"])
        except forms.ValidationError as error:
            form.add_error(None, error)
        else:
            del request.session[_NEW_KEY]
            second_factor.mark_given(request, user)
            return account_page(request, "recovery_codes", _("The second factor is on"), codes=codes)
    app = TOTPDevice(user=user, key=key)
    picture = segno.make(app.config_url, micro=False).svg_data_uri(scale=4, light="#fff")
    typed = " ".join(wrap(b32encode(app.bin_key).decode(), 4))
    return account_page(request, "second_factor_off", _("Second factor"), form=form, picture=picture, key=typed)


def _while_on(request: HttpRequest, user: User) -> HttpResponse:
    form = ProofForm(request.POST if {"off", "renew"} & set(request.POST) else None)
    if form.is_valid():
        try:
            second_factor.prove(request, user, **form.cleaned_data)
        except forms.ValidationError as error:
            form.add_error(None, error)
        else:
            if "renew" in request.POST:
                codes = second_factor.new_recovery_codes(user)
                return account_page(request, "recovery_codes", _("New recovery codes"), codes=codes)
            second_factor.turn_off(user)
            messages.success(request, _("The second factor is off."))
            return redirect("admin:index")
    left = second_factor.recovery_codes_left(user)
    return account_page(request, "second_factor_on", _("The second factor is on"), form=form, left=left)
